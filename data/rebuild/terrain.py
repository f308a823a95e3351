"""NOAA's GLOBE terrain around Iran."""

import numpy as np
import shapely

from engine.climate.elevation import CELLS_PER_DEG
from engine.climate.fields import Raster

from .sources import globe_heights_m

SOUTH, NORTH, WEST, EAST = 24.5, 40.5, 43.5, 64.0
_TILE_NORTH, _TILE_WEST = 50, 0


def globe_terrain() -> Raster:
    """Metres, at the centres of 30″ cells, from south to north. The sea, and land below its level, are at 0."""
    rows = np.arange((_TILE_NORTH - NORTH) * CELLS_PER_DEG, (_TILE_NORTH - SOUTH) * CELLS_PER_DEG).astype(int)[::-1]
    columns = np.arange((WEST - _TILE_WEST) * CELLS_PER_DEG, (EAST - _TILE_WEST) * CELLS_PER_DEG).astype(int)
    height_m = np.maximum(globe_heights_m()[np.ix_(rows, columns)], 0).astype(float)
    return Raster(_TILE_NORTH - (rows + 0.5) / CELLS_PER_DEG, _TILE_WEST + (columns + 0.5) / CELLS_PER_DEG, height_m)


def within(terrain: Raster, outline: shapely.Geometry) -> Raster:
    """Zero more than 0.15° beyond the outline, where no position is looked up, which halves the file."""
    near = shapely.contains_xy(outline.buffer(0.15), *np.meshgrid(terrain.longitudes, terrain.latitudes))
    return Raster(terrain.latitudes, terrain.longitudes, terrain.values * near)
