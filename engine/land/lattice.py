"""The two grids of the land: pixels of 30″, and cells of 10 × 10 pixels. Rows run from north to south."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..geo.kriging import EARTH_RADIUS_KM

WEST, NORTH = 44.0, 40.0
PIXELS_PER_DEG = 120
SIDE = 10  # of a cell, in pixels
PIXELS = (1800, 2340)
CELLS = (PIXELS[0] // SIDE, PIXELS[1] // SIDE)
PIXEL_KM = np.radians(1 / PIXELS_PER_DEG) * EARTH_RADIUS_KM  # from north to south


def latitude_of(row: ArrayLike) -> Array:
    """Of the middle of a pixel."""
    return NORTH - (np.asarray(row) + 0.5) / PIXELS_PER_DEG


def longitude_of(column: ArrayLike) -> Array:
    return WEST + (np.asarray(column) + 0.5) / PIXELS_PER_DEG


def row_of(latitude: ArrayLike) -> Array:
    """The pixels' row, which may lie beyond the grid."""
    return np.floor((NORTH - np.asarray(latitude)) * PIXELS_PER_DEG).astype(int)


def column_of(longitude: ArrayLike) -> Array:
    return np.floor((np.asarray(longitude) - WEST) * PIXELS_PER_DEG).astype(int)


def on_grid(row: Array, column: Array) -> Array:
    return (row >= 0) & (row < PIXELS[0]) & (column >= 0) & (column < PIXELS[1])


def by_cell(image: Array) -> Array:
    """An image of pixels as (rows of cells, columns of cells, the cell's pixels)."""
    return image.reshape(CELLS[0], SIDE, CELLS[1], SIDE).swapaxes(1, 2).reshape(*CELLS, SIDE**2)


def middle_of(row: Array, column: Array, eligible: Array) -> tuple[Array, Array]:
    """The latitude and longitude of each cell's middle or, unless the pixels around that are all eligible, of the
    eligible pixel nearest to it. `eligible` is (cells, pixels)."""
    down, across = np.divmod(np.arange(SIDE**2), SIDE)
    middle = (SIDE - 1) / 2
    inside_out = np.argsort(np.hypot(down - middle, across - middle), kind="stable")
    nearest, whole = inside_out[eligible[:, inside_out].argmax(axis=1)], eligible[:, inside_out[:4]].all(axis=1)
    return (
        latitude_of(SIDE * row + np.where(whole, middle, down[nearest])),
        longitude_of(SIDE * column + np.where(whole, middle, across[nearest])),
    )


def is_speck(areas: ArrayLike) -> Array:
    """Under half a pixel."""
    return shapely.area(np.asarray(areas, dtype=object)) < 0.5 / PIXELS_PER_DEG**2


def pixels_in(areas: ArrayLike) -> Array:
    """An image of the pixels whose middle lies in any of the polygons. One too small for that takes its own pixel."""
    image, areas = np.zeros(PIXELS, bool), np.asarray(areas, dtype=object)
    west, south, east, north = shapely.bounds(areas).T
    rows = np.column_stack([row_of(north), row_of(south) + 1]).clip(0, PIXELS[0])
    columns = np.column_stack([column_of(west), column_of(east) + 1]).clip(0, PIXELS[1])
    latitudes, longitudes = latitude_of(np.arange(PIXELS[0]))[:, None], longitude_of(np.arange(PIXELS[1]))
    missed = []
    for area, (top, bottom), (left, right) in zip(areas, rows.tolist(), columns.tolist(), strict=True):
        if image[top:bottom, left:right].all():
            continue
        shapely.prepare(area)
        inside = shapely.intersects_xy(area, longitudes[left:right], latitudes[top:bottom])
        shapely.destroy_prepared(area)
        image[top:bottom, left:right] |= inside
        if not inside.any():
            missed.append(area)
    east, north = shapely.get_coordinates(shapely.point_on_surface(np.array(missed, dtype=object))).T
    row, column = row_of(north), column_of(east)
    image[row[on_grid(row, column)], column[on_grid(row, column)]] = True
    return image
