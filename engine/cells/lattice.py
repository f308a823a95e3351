"""The two grids of a country's land: pixels, and cells of 10 × 10 pixels. Rows run from north to south."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..geo.kriging import EARTH_RADIUS_KM
from ..geo.regions import Regions

SIDE = 10  # of a cell, in pixels
_FINEST_PIXELS_PER_DEG = 120
_MOST_CELLS = 24_000  # about as many as Iran has, so that no country is slower


@dataclass(frozen=True)
class Lattice:
    """Its longitudes rise from `west` without a break, and so pass 180 where the country does."""

    west: float
    north: float
    pixels_per_deg: float
    cells: tuple[int, int]  # rows and columns

    @property
    def pixels(self) -> tuple[int, int]:
        return SIDE * self.cells[0], SIDE * self.cells[1]

    @property
    def cell_deg(self) -> float:
        return SIDE / self.pixels_per_deg

    @property
    def pixel_km(self) -> float:
        """From north to south."""
        return float(np.radians(1 / self.pixels_per_deg) * EARTH_RADIUS_KM)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        height, width = (count * self.cell_deg for count in self.cells)
        return self.west, self.north - height, self.west + width, self.north

    def latitude_of(self, row: ArrayLike) -> Array:
        """Of the middle of a pixel."""
        return self.north - (np.asarray(row) + 0.5) / self.pixels_per_deg

    def longitude_of(self, column: ArrayLike) -> Array:
        return self.west + (np.asarray(column) + 0.5) / self.pixels_per_deg

    def unbroken(self, longitude: ArrayLike) -> Array:
        """The same meridian, within half a turn of the lattice's middle."""
        east = np.asarray(longitude, dtype=float)
        return east - 360 * np.round((east - self.west - self.cells[1] * self.cell_deg / 2) / 360)

    def row_of(self, latitude: ArrayLike) -> Array:
        """The pixels' row, which may lie beyond the grid."""
        return np.floor((self.north - np.asarray(latitude)) * self.pixels_per_deg).astype(int)

    def column_of(self, longitude: ArrayLike) -> Array:
        return np.floor((self.unbroken(longitude) - self.west) * self.pixels_per_deg).astype(int)

    def on_grid(self, row: Array, column: Array) -> Array:
        return (row >= 0) & (row < self.pixels[0]) & (column >= 0) & (column < self.pixels[1])

    def by_cell(self, image: Array, row: Array, column: Array) -> Array:
        """(cells, pixels) of these cells, from an image of pixels."""
        return image.reshape(self.cells[0], SIDE, self.cells[1], SIDE)[row, :, column].reshape(-1, SIDE**2)

    def numbered(self, row: Array, column: Array) -> Array:
        """An image of cells: the number of each of these, and -1 elsewhere."""
        index = np.full(self.cells, -1, np.int32)
        index[row, column] = np.arange(len(row))
        return index

    def look_up(self, index: Array, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """What such an image has at these positions: -1 too beyond it, and for NaN."""
        north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
        known = np.isfinite(north + east)
        row, column = self.row_of(np.where(known, north, 0)), self.column_of(np.where(known, east, 0))
        known &= self.on_grid(row, column)
        return np.where(known, index[row * known // SIDE, column * known // SIDE], -1)

    def touched(self, image: Array) -> tuple[Array, Array]:
        """The rows and columns of the cells in which an image of pixels has anything."""
        rows = image.reshape(self.cells[0], SIDE, -1).any(axis=1)
        row, column = np.nonzero(rows.reshape(*self.cells, SIDE).any(axis=-1))
        return row, column

    def middle_of(self, row: Array, column: Array, eligible: Array) -> tuple[Array, Array]:
        """The latitude and longitude (within ±180) of each cell's middle or, unless the pixels around that are all
        eligible, of the eligible pixel nearest to it. `eligible` is (cells, pixels)."""
        down, across = np.divmod(np.arange(SIDE**2), SIDE)
        middle = (SIDE - 1) / 2
        inside_out = np.argsort(np.hypot(down - middle, across - middle), kind="stable")
        nearest, whole = inside_out[eligible[:, inside_out].argmax(axis=1)], eligible[:, inside_out[:4]].all(axis=1)
        return (
            self.latitude_of(SIDE * row + np.where(whole, middle, down[nearest])),
            wrapped(self.longitude_of(SIDE * column + np.where(whole, middle, across[nearest]))),
        )

    def painted(self, shapes: ArrayLike) -> Array:
        """An image of the shape, counted from 1, that holds each pixel's middle. One too small takes its own pixel.

        Each row is filled between the shapes' edges, which is many times faster than asking about every pixel.
        """
        shapes, image = np.asarray(shapes, dtype=object), np.zeros(self.pixels, np.int16)
        polygons, shape_of = shapely.get_parts(shapes, return_index=True)
        rings, polygon_of = shapely.get_rings(polygons, return_index=True)
        corners, ring_of = shapely.get_coordinates(rings, return_index=True)
        across, down = ((corners - [self.west, self.north]) * [1, -1] * self.pixels_per_deg - 0.5).T
        edges, below = np.flatnonzero(np.diff(ring_of) == 0), np.ceil(down).clip(0, self.pixels[0]).astype(int)
        crossing, row = runs(np.minimum(below[edges], below[edges + 1]), np.abs(np.diff(below)[edges]))
        edge = edges[crossing]
        at = across[edge] + (row - down[edge]) * np.diff(across)[edge] / np.diff(down)[edge]
        column, polygon = np.ceil(at).clip(0, self.pixels[1]).astype(int), polygon_of[ring_of[edge]]
        enters, leaves = np.lexsort((column, row, polygon)).reshape(-1, 2).T
        shape, lengths = shape_of[polygon[enters]], column[leaves] - column[enters]
        span, pixel = runs(row[enters] * self.pixels[1] + column[enters], lengths)
        image.flat[pixel] = (shape + 1)[span]
        missed = np.setdiff1d(shape_of, shape[lengths > 0])
        east, north = shapely.get_coordinates(shapely.point_on_surface(shapes[missed])).T
        row, column = self.row_of(north), self.column_of(east)
        seen = self.on_grid(row, column)
        image[row[seen], column[seen]] = missed[seen] + 1
        return image


def lattice_over(regions: Regions) -> Lattice:
    """With cells of 5′, or of the least multiple of that which keeps their number in bounds."""
    finest_cells = shapely.area(regions.shapes).sum() * (_FINEST_PIXELS_PER_DEG / SIDE) ** 2
    pixels_per_deg = _FINEST_PIXELS_PER_DEG / max(1, math.ceil(math.sqrt(finest_cells / _MOST_CELLS)))
    cell_deg = SIDE / pixels_per_deg
    west, south, east, north = (math.floor(edge / cell_deg) for edge in regions.bounds)
    return Lattice(west * cell_deg, (north + 1) * cell_deg, pixels_per_deg, (north + 1 - south, east + 1 - west))


def runs(starts: Array, lengths: Array) -> tuple[Array, Array]:
    """Many ranges at once: for each of their members, the index of its range and its own value."""
    run = np.repeat(np.arange(len(starts)), lengths)
    return run, np.arange(len(run)) + (starts + lengths - np.cumsum(lengths))[run]


def wrapped(longitude: Array) -> Array:
    """Within ±180."""
    return longitude - 360 * np.round(longitude / 360)
