"""The slope and the cover of each pixel of a country's cells."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from .cells import LAND_DIR, Cells

COVERS = ("open", "water", "towns", "forest", "cropland", "salt_flats")


@dataclass(frozen=True, eq=False)
class Pixels:
    slope: Array  # (cells, pixels): the index of the least of SLOPE_STEPS_PCT that it does not pass
    cover: Array  # (cells, pixels): an index into COVERS


@bounded_cache(32)
def pixels_of(cells: Cells) -> Pixels:
    with np.load(LAND_DIR / "ground.npz") as stored:
        return Pixels(*(read_only(cells.pixels_of(stored[name])) for name in ("slope", "cover")))
