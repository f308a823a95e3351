"""The two grids of a country's land: pixels, and cells of 10 × 10 pixels. Rows run from north to south."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..geo.kriging import EARTH_RADIUS_KM

SIDE = 10  # of a cell, in pixels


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

    def pixels_in(self, areas: ArrayLike) -> Array:
        """An image of the pixels whose middle lies in any of the polygons. One too small for that takes its own."""
        image, areas = np.zeros(self.pixels, bool), np.asarray(areas, dtype=object)
        west, south, east, north = shapely.bounds(areas).T
        rows = np.column_stack([self.row_of(north), self.row_of(south) + 1]).clip(0, self.pixels[0])
        turns = self.unbroken((west + east) / 2) - (west + east) / 2
        columns = np.floor((np.column_stack([west, east]) + turns[:, None] - self.west) * self.pixels_per_deg)
        columns = (columns.astype(int) + np.arange(2)).clip(0, self.pixels[1])
        latitudes, longitudes = self.latitude_of(np.arange(self.pixels[0])), self.longitude_of(range(self.pixels[1]))
        missed = []
        for area, turn, (top, bottom), (left, right) in zip(areas, turns, rows.tolist(), columns.tolist(), strict=True):
            if image[top:bottom, left:right].all():
                continue
            shapely.prepare(area)
            inside = shapely.intersects_xy(area, longitudes[left:right] - turn, latitudes[top:bottom, None])
            shapely.destroy_prepared(area)
            image[top:bottom, left:right] |= inside
            if not inside.any():
                missed.append(area)
        east, north = shapely.get_coordinates(shapely.point_on_surface(np.array(missed, dtype=object))).T
        row, column = self.row_of(north), self.column_of(east)
        image[row[self.on_grid(row, column)], column[self.on_grid(row, column)]] = True
        return image


def wrapped(longitude: Array) -> Array:
    """Within ±180."""
    return longitude - 360 * np.round(longitude / 360)


IRAN = Lattice(west=44.0, north=40.0, pixels_per_deg=120, cells=(180, 234))

# Until their callers use `Cells.lattice`.
PIXELS, CELLS, PIXEL_KM, PIXELS_PER_DEG = IRAN.pixels, IRAN.cells, IRAN.pixel_km, IRAN.pixels_per_deg
latitude_of, longitude_of, row_of, column_of = IRAN.latitude_of, IRAN.longitude_of, IRAN.row_of, IRAN.column_of
on_grid, middle_of, pixels_in = IRAN.on_grid, IRAN.middle_of, IRAN.pixels_in
