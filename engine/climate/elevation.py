"""Heights: Iran's in cells of 30″, about 900 m, and the world's in cells of 5′, about 9 km."""

from functools import cache
from pathlib import Path

import h5py
import numpy as np
import pvlib
from numpy.typing import ArrayLike, NDArray
from scipy.ndimage import map_coordinates

from ..core.arrays import read_only
from ..core.paths import DATA_DIR
from ..geo.kriging import Floats
from .fields import Raster

CELLS_PER_DEG = 120
WORLD_CELLS_PER_DEG = 12
_SEA, _SEA_LEVEL = 255, 16  # codes in pvlib's file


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


def world_elevation_m(latitude: ArrayLike, longitude: ArrayLike) -> Floats:
    """In the positions' shape, to the metre. The sea is at 0."""
    north, east = np.broadcast_arrays(latitude, longitude)
    cells = np.array([90 - north.ravel(), 180 + east.ravel()]) * WORLD_CELLS_PER_DEG - 0.5
    heights = map_coordinates(world_heights_m(), cells, output=float, order=1, mode="grid-wrap")
    return heights.round().reshape(north.shape)


@cache
def world_heights_m() -> NDArray[np.int16]:
    """(2160, 4320), from 90° N and 180° W. The sea is at 0, and no land is: its heights are −2 m, 26 m and so on."""
    # pvlib's `lookup_altitude` opens this file anew for each position.
    with h5py.File(Path(pvlib.__file__).parent / "data" / "Altitude.h5") as source:
        codes = source["Altitude"][:]
    # A cell on a steep coast averages in the sea floor, so there it is raised to sea level.
    rows, columns = np.nonzero(codes < _SEA_LEVEL)
    north, east = np.mgrid[-2:3, -2:3].reshape(2, -1, 1)
    on_coast = (codes[(rows + north) % codes.shape[0], (columns + east) % codes.shape[1]] == _SEA).any(axis=0)
    codes[rows[on_coast], columns[on_coast]] = _SEA_LEVEL
    return read_only((28 * codes.astype(np.int16) - 450) * (codes != _SEA))
