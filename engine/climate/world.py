"""The monthly climate of land outside Iran. The method, its sources and its errors are in docs/climate.md.

The coefficients were fitted to the Global Solar Atlas (World Bank and Solargis, CC BY 4.0) and to monthly normals.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.arrays import Array, ratio
from ..core.errors import InputError
from ..core.language import tr
from ..core.paths import DATA_DIR
from ..geo.kriging import Floats
from ..settings.climate import Climate
from .elevation import WORLD_CELLS_PER_DEG, world_elevation_m
from .estimate import Spots, wetness
from .fields import LAPSE_RATE_K_PER_M, GridClimate
from .irradiation import shares
from .sun import ceiling_kwh_m2
from .world_fields import world_fields

SOUTH, NORTH = -57, 72  # where MERRA-2's table ends
HIGH_MOUNTAINS_M = 2500
MASK_FILE = DATA_DIR / "world" / "climate_mask.npz"
_LOWEST_M, _HIGHEST_M = -500, 8900  # just beyond the Dead Sea's shore and Everest


def has_climate(latitude: ArrayLike, longitude: ArrayLike) -> NDArray[np.bool_]:
    """Whether each position lies within the data's latitudes, and on land or within about 10 km of it."""
    north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
    within = (north >= SOUTH) & (north <= NORTH) & np.isfinite(east)
    within[within] = _land()[holding_cells(north[within], east[within])]
    return within


def world_spots(
    latitude: ArrayLike, longitude: ArrayLike, elevation_m: ArrayLike | None, names: Sequence[str]
) -> Spots:
    """Positions that have a climate, or an error that names the first that has none. A NaN height is the terrain's."""
    given = (np.asarray(values, dtype=float) for values in (latitude, longitude, elevation_m))
    north, east, height_m = (values.ravel() for values in np.broadcast_arrays(*given))
    for row in np.flatnonzero(~has_climate(north, east)).tolist():
        if SOUTH <= north[row] <= NORTH:
            problem = tr("{site} is at sea, where the embedded climate has no data.", site=names[row])
        else:
            problem = tr(
                "{site} is beyond the embedded climate, which runs from {south}° S to {north}° N.",
                site=names[row],
                south=-SOUTH,
                north=NORTH,
            )
        raise InputError(f"{problem} {tr('Check the position, or bring a weather file for this place.')}")
    for row in np.flatnonzero((height_m < _LOWEST_M) | (height_m > _HIGHEST_M)).tolist():
        raise InputError(
            tr(
                "{site} cannot lie at {height:g} m. Give an elevation from {lowest} to {highest} m, or leave it out to "
                "use the terrain's.",
                site=names[row],
                height=height_m[row],
                lowest=_LOWEST_M,
                highest=_HIGHEST_M,
            )
        )
    return Spots(north, east, np.where(np.isnan(height_m), world_elevation_m(north, east), height_m))


def holding_cells(latitude: Floats, longitude: Floats) -> tuple[Array, Array]:
    """Rows and columns in an image of the world in cells of 5′."""
    rows, columns = (90 - latitude) * WORLD_CELLS_PER_DEG, (longitude + 180) % 360 * WORLD_CELLS_PER_DEG
    return rows.astype(int), columns.astype(int)


def climate_of(spots: Spots) -> GridClimate:
    """Of spots from `world_spots`. Elsewhere the fields hold no meaning."""
    fields, position = world_fields(), (spots.latitude, spots.longitude)
    temp_air_c = fields.sea_level_temp_c.at(*position) - LAPSE_RATE_K_PER_M * spots.elevation_m[:, None]
    rain_mm = fields.root_rain_mm.at(*position) ** 2
    ghi_kwh_m2 = _ghi_kwh_m2(spots, rain_mm, temp_air_c)
    return GridClimate(
        ghi_kwh_m2=ghi_kwh_m2,
        dni_kwh_m2=direct_kwh_m2(spots, ghi_kwh_m2),
        temp_air_c=temp_air_c,
        rain_mm=rain_mm,
        study_ghi_kwh_m2=ghi_kwh_m2,
        elevation_m=spots.elevation_m,
        wind_factor=(1.61 + 0.62 * fields.gldas_wind_m_s.at(*position)[:, 0]) / Climate().wind_m_s,
    )


def direct_kwh_m2(spots: Spots, ghi_kwh_m2: Floats) -> Floats:
    """The monthly DNI that goes with this GHI: a cloudless sky's, less what haze, dust and cloud take."""
    fields, position, air = world_fields(), (spots.latitude, spots.longitude), (spots.latitude, spots.elevation_m)
    haze = 0.204 + 1.276 * fields.log_bright_clearness.at(*position) - 0.238 * fields.barren_share.at(*position)
    cloud = np.minimum(ratio(ghi_kwh_m2, fields.clear_ghi_kwh_m2.at(*air)), 1.05) ** 1.926
    return fields.clear_dni_kwh_m2.at(*air) * np.exp(haze) * cloud


def climate_zones(spots: Spots, climate: GridClimate) -> Array:
    """The kind of climate at each spot, which decides its errors. Dry and monsoon climates are drawn as by Köppen."""
    rain_mm, year_mm = climate.rain_mm, climate.rain_mm.sum(axis=1)
    april_to_september = ratio(rain_mm[:, 3:9].sum(axis=1), year_mm)
    summer_share = np.where(spots.latitude >= 0, april_to_september, 1 - april_to_september)
    dry_below_mm = 20 * climate.temp_air_c.mean(axis=1) + 140 * np.digitize(summer_share, (0.3, 0.7))
    is_tropical = climate.temp_air_c.min(axis=1) >= 18
    first_that_holds = {
        "island": world_fields().gldas_distance_deg.at(spots.latitude, spots.longitude)[:, 0] > 1,
        "mountain": spots.elevation_m > HIGH_MOUNTAINS_M,
        "high_latitude": np.abs(spots.latitude) > 50,
        "desert": year_mm < dry_below_mm / 2,
        "steppe": year_mm < dry_below_mm,
        "humid_tropics": is_tropical & (rain_mm.min(axis=1) >= 30),
        "monsoon": is_tropical | (summer_share >= 0.7),
    }
    return np.select(list(first_that_holds.values()), list(first_that_holds), "temperate")


def _ghi_kwh_m2(spots: Spots, rain_mm: Floats, temp_air_c: Floats) -> Floats:
    fields, position, ceiling = world_fields(), (spots.latitude, spots.longitude), ceiling_kwh_m2(spots.latitude)
    wet, merra = wetness(rain_mm, temp_air_c, ceiling, coldest_c=-20), fields.merra_clearness.at(*position)
    mean_wet, mean_merra = (np.average(each, axis=1, weights=ceiling, keepdims=True) for each in (wet, merra))
    log_clearness = (
        -0.078 + 0.716 * fields.log_gldas_clearness.at(*position) - 0.333 * mean_wet**2 + 0.109 * np.log(mean_merra)
    )
    # MERRA-2's seasons count for little in the tropics.
    beyond_tropics = np.clip((np.abs(spots.latitude) - 15) / 20, 0, 1)[:, None]
    seasons = shares(ceiling * merra ** (0.04 + 0.38 * beyond_tropics) * np.exp(-0.40 * wet))
    return ceiling.sum(axis=1, keepdims=True) * np.exp(log_clearness) * seasons


@cache
def _land() -> NDArray[np.bool_]:
    with np.load(MASK_FILE) as stored:
        return np.unpackbits(stored["land"], axis=1).view(bool)
