"""Slopes from NOAA's GLOBE terrain, of which a package ships tile G alone."""

import numpy as np

from engine.cells.lattice import Lattice
from engine.cells.pixels import MEASURED, SLOPE_RANKS
from engine.core.arrays import Array
from engine.settings.land import SLOPE_STEPS_PCT

_SEA_M = -500
_SEA = len(SLOPE_STEPS_PCT)


def slope_steps(heights_m: Array, lattice: Lattice) -> Array:
    """An image of a part of the tile, from the heights of each pixel's four neighbours. None is below sea level."""
    latitude = lattice.latitude_of(np.arange(-1, lattice.pixels[0] + 1))
    rows = MEASURED.row_of(latitude).clip(0, MEASURED.pixels[0] - 1)
    columns = MEASURED.column_of(lattice.longitude_of(np.arange(-1, lattice.pixels[1] + 1)))
    height_m = np.maximum(heights_m[np.ix_(rows, columns.clip(0, MEASURED.pixels[1] - 1))], 0)
    down, across = np.gradient(height_m.astype(float), 1000 * lattice.pixel_km)
    slope_pct = 100 * np.hypot(down, across / np.cos(np.radians(latitude))[:, None])[1:-1, 1:-1]
    return np.searchsorted(SLOPE_STEPS_PCT[:-1], slope_pct).astype(np.uint8)


def ranked_slopes(heights_m: Array) -> Array:
    """(rows, columns, SLOPE_RANKS) of the tile's cells: the step of each equal part of the land, flattest first."""
    columns, rows = np.arange(MEASURED.cells[1]), []
    for row, heights in enumerate(np.split(heights_m, MEASURED.cells[0])):
        band = Lattice(MEASURED.west, MEASURED.north - row * MEASURED.cell_deg, 120, (1, len(columns)))
        steps = np.sort(
            band.by_cell(np.where(heights == _SEA_M, _SEA, slope_steps(heights_m, band)), 0 * columns, columns)
        )
        land = (steps < _SEA).sum(axis=1, keepdims=True)
        middles = (land * (np.arange(SLOPE_RANKS) + 0.5) / SLOPE_RANKS).astype(int)
        rows.append(np.take_along_axis(steps, middles, axis=1) * (land > 0))
    return np.array(rows, np.uint8)
