"""A country's cells, with all that no setting changes. docs/land.md has the method."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike

from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.language import PERSIAN, language, local_digits
from ..core.paths import DATA_DIR
from ..core.provinces import known_province
from ..core.sites import Sites
from ..country import IRAN, Country
from . import lattice as grids
from .lattice import SIDE, Lattice, wrapped

LAND_DIR = DATA_DIR / "land"


@dataclass(frozen=True, eq=False)
class Cells:
    """Shared between callers, and so read-only. A cell belongs to one zone, and a zone to one province."""

    country: Country
    lattice: Lattice
    index: Array  # an image of the lattice: each cell's number, or -1 abroad
    row: Array
    column: Array
    latitude: Array  # of its middle, or of the country's nearest land
    longitude: Array  # within ±180
    pixel_km2: Array
    inside: Array  # (cells, pixels): whether it is the country's
    road_km: Array
    grid_km: Array  # an estimate
    zone: Array
    zones: pd.DataFrame  # zone, zone_fa, province
    province: Array  # an index into `provinces`
    provinces: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.row)

    @property
    def fingerprint(self) -> str:
        return self.country.code

    @property
    def in_iran(self) -> Array:
        return self.inside

    def holding(self, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """The cell of each position, or -1."""
        north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
        known = np.isfinite(north + east)
        row, column = self.lattice.row_of(np.where(known, north, 0)), self.lattice.column_of(np.where(known, east, 0))
        known &= self.lattice.on_grid(row, column)
        return np.where(known, self.index[row * known // SIDE, column * known // SIDE], -1)

    def at(self, latitude: float, longitude: float) -> int | None:
        cell = int(self.holding(latitude, longitude)[0])
        return cell if cell >= 0 else None

    def province_named(self, name: str) -> int:
        """In English or Persian."""
        return self.provinces.index(known_province(name))

    def zone_names(self, zones: ArrayLike) -> list[str]:
        """In the reader's language."""
        if language() == PERSIAN:
            return [local_digits(name) for name in self.zones["zone_fa"].iloc[zones]]
        return self.zones["zone"].iloc[zones].tolist()

    def pixels_of(self, image: Array) -> Array:
        """(cells, pixels)."""
        return self.lattice.by_cell(image, self.row, self.column)

    def squares(self) -> Array:
        return self._in_degrees(self._boxes(slice(None)))

    def outline(self, cells: Array) -> shapely.Geometry:
        """Of these cells, merged, and cut at 180°."""
        return self._in_degrees(shapely.simplify(shapely.union_all(self._boxes(cells)), 0))

    def _boxes(self, cells: Array | slice) -> Array:
        """In columns and rows, which are whole numbers, so that neighbours share their sides exactly."""
        row, column = self.row[cells], self.column[cells]
        east = self.lattice.west + (column + 0.5) * self.lattice.cell_deg
        column = column + np.round((wrapped(east) - east) / self.lattice.cell_deg)
        return shapely.box(column, row + 1, column + 1, row)

    def _in_degrees(self, shapes: Array | shapely.Geometry) -> Array:
        step_deg, corner = self.lattice.cell_deg * np.array([1, -1]), [self.lattice.west, self.lattice.north]
        return shapely.transform(shapes, lambda corners: (corners * step_deg + corner).round(6))


@bounded_cache(48)
def cells_of(country: Country) -> Cells:
    lattice, zones = grids.IRAN, pd.read_csv(LAND_DIR / "zones.csv", keep_default_na=False)
    provinces, province_of_zone = np.unique(zones["province"].to_numpy(str), return_inverse=True)
    with np.load(LAND_DIR / "cells.npz") as stored:
        image = np.unpackbits(stored["in_iran"]).reshape(lattice.pixels).view(bool)
        arrays = {name: stored[name].astype(float) for name in ("road_km", "grid_km")}
        zone = stored["zone"].astype(np.int16)
    row, column = lattice.touched(image)
    index, inside = np.full(lattice.cells, -1, np.int32), lattice.by_cell(image, row, column)
    index[row, column] = np.arange(len(row))
    latitude, longitude = lattice.middle_of(row, column, inside)
    arrays |= {
        "index": index,
        "row": row,
        "column": column,
        "latitude": latitude,
        "longitude": longitude,
        "pixel_km2": lattice.pixel_km**2 * np.cos(np.radians(latitude)),
        "inside": inside,
        "zone": zone,
        "province": province_of_zone[zone].astype(np.int16),
    }
    shared = {name: read_only(values) for name, values in arrays.items()}
    return Cells(country, lattice, zones=zones, provinces=tuple(provinces.tolist()), **shared)


def land_cells() -> Cells:
    return cells_of(IRAN)


def access_km(country: Country, latitude: ArrayLike, longitude: ArrayLike) -> tuple[Array, Array]:
    """To the grid and to a main road, from the cell that holds each position. NaN off the country's land."""
    cells = cells_of(country)
    cell = cells.holding(latitude, longitude)
    return np.where(cell < 0, np.nan, cells.grid_km[cell]), np.where(cell < 0, np.nan, cells.road_km[cell])


@bounded_cache(64)
def cell_sites(country: Country = IRAN) -> Sites:
    """One site for each cell, in its zone's province."""
    cells = cells_of(country)
    sites = country.sites_at(cells.latitude, cells.longitude, names=[""] * len(cells))
    sites.table["province"] = np.array(cells.provinces)[cells.province]
    return sites
