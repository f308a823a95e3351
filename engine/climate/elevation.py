"""Iran's terrain in cells of 30″, about 900 m."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.ndimage import map_coordinates

from ..core.paths import DATA_DIR
from ..geo.kriging import Floats
from .fields import Raster

CELLS_PER_DEG = 120


def terrain_elevation_m(latitude: ArrayLike, longitude: ArrayLike) -> Floats:
    """Of positions in Iran, to the metre. Land below sea level is at 0."""
    south, west, height_m = _terrain()
    cells = [(np.ravel(latitude) - south) * CELLS_PER_DEG, (np.ravel(longitude) - west) * CELLS_PER_DEG]
    return map_coordinates(height_m, cells, output=float, order=1, mode="nearest").round()


def save_terrain(path: Path, terrain: Raster) -> None:
    """Steps between neighbours compress far better than heights."""
    steps_m = np.diff(terrain.values, prepend=0).astype(np.int16)
    np.savez_compressed(path, south=terrain.latitudes[0], west=terrain.longitudes[0], steps_m=steps_m)


@cache
def _terrain() -> tuple[float, float, NDArray[np.int16]]:
    with np.load(DATA_DIR / "terrain.npz") as stored:
        return float(stored["south"]), float(stored["west"]), stored["steps_m"].cumsum(axis=1, dtype=np.int16)
