"""The gridded fields behind the climate of any place in Iran. Sources and methods are in docs/climate.md."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import RegularGridInterpolator

from ..geo.kriging import Floats

LAPSE_RATE_K_PER_M = 0.0065  # the standard atmosphere's


@dataclass(frozen=True, eq=False)
class GridClimate:
    """Monthly values, (places, 12), at the heights `elevation_m`."""

    ghi_kwh_m2: Floats
    dni_kwh_m2: Floats
    temp_air_c: Floats
    rain_mm: Floats
    study_ghi_kwh_m2: Floats  # the study's at its centres, kriged between them, and our own GHI abroad
    elevation_m: Floats  # (places,)
    wind_factor: Floats  # (places,): the wind over Iran's mean


@dataclass(frozen=True, eq=False)
class Raster:
    """Values of shape (latitudes, longitudes, ...) on axes in degrees."""

    latitudes: Floats
    longitudes: Floats
    values: Floats

    def at(self, latitude: ArrayLike, longitude: ArrayLike) -> Floats:
        """Bilinear samples, in the positions' shape followed by the values' further axes."""
        sample = RegularGridInterpolator((self.latitudes, self.longitudes), self.values)
        return sample((np.asarray(latitude, dtype=float), np.asarray(longitude, dtype=float)))


@dataclass(frozen=True, eq=False)
class ClimateFields:
    """What the reanalyses say of Iran, and the light of a cloudless sky there."""

    sea_level_temp_c: Raster  # ERA5, by month
    rain_mm: Raster  # ERA5, by month
    merra_ghi_kwh_m2: Raster  # by month
    gldas_ghi_kwh_m2: Raster  # a year
    wind_factor: Raster  # GLDAS's wind over its national mean
    clear_dni_kwh_m2: Raster  # by month; its second axis is height in metres, not longitude

    def temp_air_c(self, latitude: ArrayLike, longitude: ArrayLike, elevation_m: ArrayLike) -> Floats:
        """Monthly mean air temperature, (positions, 12), at the given heights above sea level."""
        cooling_k = LAPSE_RATE_K_PER_M * np.asarray(elevation_m, dtype=float)
        return self.sea_level_temp_c.at(latitude, longitude) - cooling_k[:, None]

    def save(self, path: Path) -> None:
        arrays: dict = {
            f"{quantity.name}.{part.name}": getattr(getattr(self, quantity.name), part.name).astype(np.float32)
            for quantity in fields(self)
            for part in fields(Raster)
        }
        np.savez_compressed(path, **arrays)

    @classmethod
    def load(cls, path: Path) -> Self:
        with np.load(path) as arrays:
            return cls(
                *(
                    Raster(*(arrays[f"{quantity.name}.{part.name}"].astype(float) for part in fields(Raster)))
                    for quantity in fields(cls)
                )
            )


def late_summer_rain_mm(rain_mm: Floats) -> Floats:
    """From July to October, when only the Caspian side of the Alborz has much. It marks the cloudy north."""
    return rain_mm[:, 6:10].sum(axis=1)
