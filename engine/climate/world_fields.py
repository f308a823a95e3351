"""The gridded fields behind the world's climate. Sources and methods are in docs/climate.md."""

from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import map_coordinates

from ..core.paths import DATA_DIR
from ..geo.kriging import Floats

WORLD_CLIMATE_FILE = DATA_DIR / "world" / "climate.npz"


@dataclass(frozen=True, eq=False)
class Layer:
    """A raster in whole multiples of `unit`, which takes a quarter of the memory. Its longitudes go round the globe."""

    counts: NDArray[np.int16]  # (12 months or 1, latitudes, longitudes)
    unit: float
    first: tuple[float, float]  # latitude and longitude
    step: tuple[float, float]

    def at(self, latitude: Floats, longitude: Floats) -> Floats:
        """Bilinear samples, (positions, 12 or 1)."""
        cells = ((np.column_stack([latitude, longitude]) - self.first) / self.step).T
        samples = [map_coordinates(plane, cells, output=float, order=1, mode="grid-wrap") for plane in self.counts]
        return self.unit * np.column_stack(samples)


@dataclass(frozen=True, eq=False)
class WorldFields:
    """What the reanalyses say of the world's land, and the light of a cloudless sky."""

    sea_level_temp_c: Layer  # ERA5, by month
    root_rain_mm: Layer  # the square root of ERA5's, by month, so that small amounts keep their detail
    log_gldas_clearness: Layer  # of the year, smoothed
    gldas_wind_m_s: Layer  # root mean square
    gldas_distance_deg: Layer  # to the nearest land that GLDAS has
    merra_clearness: Layer  # by month
    log_bright_clearness: Layer  # of MERRA-2's 95th-percentile day, over the year
    barren_share: Layer  # of MODIS's cells, smoothed
    clear_ghi_kwh_m2: Layer  # by month; the second axis of these two is height in metres, not longitude
    clear_dni_kwh_m2: Layer

    def save(self, path: Path) -> None:
        """Steps from month to month and from west to east compress far better than values."""
        arrays: dict = {}
        for name, layer in vars(self).items():
            steps = np.diff(np.diff(layer.counts, axis=0, prepend=0), axis=2, prepend=0)
            small = np.array_equal(steps, steps.astype(np.int8))
            arrays[name] = steps.astype(np.int8 if small else np.int16)
            arrays[f"{name}.axes"] = [layer.unit, *layer.first, *layer.step]
        np.savez_compressed(path, **arrays)

    @classmethod
    def load(cls, path: Path) -> Self:
        with np.load(path) as arrays:
            return cls(*(_layer(arrays[each.name], *arrays[f"{each.name}.axes"]) for each in fields(cls)))


def _layer(steps: NDArray, unit: float, *axes: float) -> Layer:
    counts = steps.cumsum(axis=2, dtype=np.int16)
    for month in range(1, len(counts)):  # several times quicker than `cumsum` along this axis
        counts[month] += counts[month - 1]
    return Layer(counts, unit, (axes[0], axes[1]), (axes[2], axes[3]))


@cache
def world_fields() -> WorldFields:
    return WorldFields.load(WORLD_CLIMATE_FILE)
