"""Monthly sunlight under a cloudless sky, by Bird's model."""

from dataclasses import dataclass

import numpy as np
from pvlib import atmosphere, clearsky

from engine.climate.fields import Raster
from engine.climate.sun import dni_extra, sun_path
from engine.core.timeline import FULL_YEAR
from engine.geo.kriging import Floats

WATER_CM, WATER_HEIGHT_M = 2.0, 2300  # at sea level, and the height over which it falls by e


@dataclass(frozen=True)
class Aerosol:
    depth_550: float  # at sea level
    height_m: float  # over which it falls by e
    angstrom_exponent: float


IRAN_AEROSOL = Aerosol(0.35, 3000, 0.6)  # the depth is MERRA-2's mean over Iran
WORLD_AEROSOL = Aerosol(0.1, np.inf, 1.0)


def clear_sky_kwh_m2(latitudes: Floats, heights_m: Floats, aerosol: Aerosol) -> dict[str, Raster]:
    """`ghi` and `dni`, by latitude, height and month."""
    sun, above = sun_path(latitudes[:, None], FULL_YEAR), dni_extra(FULL_YEAR.day_of_year)
    air_mass, months = atmosphere.get_relative_airmass(sun.zenith), []
    for height_m in heights_m:
        depth_550 = aerosol.depth_550 * np.exp(-height_m / aerosol.height_m)
        depth_380, depth_500 = (
            atmosphere.angstrom_aod_at_lambda(depth_550, 550, aerosol.angstrom_exponent, nm) for nm in (380, 500)
        )
        water_cm, pressure = WATER_CM * np.exp(-height_m / WATER_HEIGHT_M), atmosphere.alt2pres(height_m)
        sky = clearsky.bird(sun.zenith, air_mass, depth_380, depth_500, water_cm, pressure=pressure, dni_extra=above)
        months.append(FULL_YEAR.monthly_sum(np.nan_to_num([sky["ghi"], sky["dni"]])) / 1000)
    ghi, dni = np.stack(months, axis=2).round(2)
    return {"ghi": Raster(latitudes, heights_m, ghi), "dni": Raster(latitudes, heights_m, dni)}
