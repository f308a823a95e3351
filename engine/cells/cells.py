"""A country's cells, with all that no setting changes. docs/land.md has the method."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike
from scipy import sparse

from ..climate.world import has_climate
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.language import PERSIAN, language, local_digits
from ..core.paths import DATA_DIR
from ..core.sites import Sites
from ..country import IRAN, Country
from .lattice import Lattice, lattice_over, wrapped
from .network import Distances, estimated_distances, roads_on
from .zones import zone_of_cells, zone_table

LAND_DIR = DATA_DIR / "land"
IRAN_LATTICE = Lattice(west=44.0, north=40.0, pixels_per_deg=120, cells=(180, 234))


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
    roadless_share: float  # of the towns, far from any road that we have. Not counted in Iran
    zone: Array
    zones: pd.DataFrame  # zone, zone_fa, province
    province: Array  # an index into `provinces`
    provinces: tuple[str, ...]  # in alphabetical order. A very small one may have no cell

    def __len__(self) -> int:
        return len(self.row)

    @property
    def fingerprint(self) -> str:
        return self.country.code

    @property
    def area_km2(self) -> Array:
        """Of the part that is the country's."""
        return self.inside.sum(axis=1) * self.pixel_km2

    def holding(self, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """The cell of each position, or -1."""
        return self.lattice.look_up(self.index, latitude, longitude)

    def at(self, latitude: float, longitude: float) -> int | None:
        cell = int(self.holding(latitude, longitude)[0])
        return cell if cell >= 0 else None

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


@bounded_cache(32)
def cells_of(country: Country) -> Cells:
    """Iran's are stored. Any other country's are worked out from its regions and towns and the world's roads."""
    return _stored_cells() if country == IRAN else _world_cells(country)


def roads_of(country: Country) -> Array:
    """(links, 2 ends, longitude and latitude) of its main roads, in the longitudes of its lattice."""
    cells = cells_of(country)
    return roads_on(cells.lattice, cells.index)


def largest_share(painted: Array) -> Array:
    """The shape, counted from 0, that most of each cell's pixels were painted with."""
    mixed = np.flatnonzero((painted != painted[:, :1]).any(axis=1))
    cell, pixel = np.nonzero(painted[mixed])
    counts = sparse.coo_array((np.ones(len(cell)), (cell, painted[mixed[cell], pixel])))
    shape = painted[:, 0].astype(int)
    shape[mixed] = counts.tocsr().argmax(axis=1)
    return shape - 1


def _stored_cells() -> Cells:
    zones = pd.read_csv(LAND_DIR / "zones.csv", keep_default_na=False)
    with np.load(LAND_DIR / "cells.npz") as stored:
        image = np.unpackbits(stored["in_iran"]).reshape(IRAN_LATTICE.pixels).view(bool)
        zone, distances = stored["zone"], Distances(stored["road_km"], stored["grid_km"], roadless_share=0.0)
    row, column = IRAN_LATTICE.touched(image)
    inside = IRAN_LATTICE.by_cell(image, row, column)
    return _assembled(IRAN, IRAN_LATTICE, row, column, inside, zones, zones["province"], zone, distances)


def _world_cells(country: Country) -> Cells:
    regions, lattice = country.regions, lattice_over(country.regions)
    image = lattice.painted(regions.shapes)
    row, column = lattice.touched(image)
    painted = lattice.by_cell(image, row, column)
    latitude, longitude = lattice.middle_of(row, column, painted > 0)
    known = has_climate(latitude, longitude)
    row, column, painted, latitude, longitude = (each[known] for each in (row, column, painted, latitude, longitude))
    index, region = lattice.numbered(row, column), largest_share(painted)
    zone = zone_of_cells(index, region)
    zones = zone_table(zone, latitude, lattice.unbroken(longitude), np.array(regions.names)[region], country.towns)
    distances = estimated_distances(lattice, index, country.towns, latitude, longitude)
    return _assembled(country, lattice, row, column, painted > 0, zones, regions.names, zone, distances)


def _assembled(
    country: Country,
    lattice: Lattice,
    row: Array,
    column: Array,
    inside: Array,
    zones: pd.DataFrame,
    province_names: Iterable[str],
    zone: Array,
    distances: Distances,
) -> Cells:
    provinces = tuple(sorted(set(province_names)))
    latitude, longitude = lattice.middle_of(row, column, inside)
    arrays = {
        "index": lattice.numbered(row, column),
        "row": row,
        "column": column,
        "latitude": latitude,
        "longitude": longitude,
        "pixel_km2": lattice.pixel_km**2 * np.cos(np.radians(latitude)),
        "inside": inside,
        "road_km": distances.road_km.astype(float),
        "grid_km": distances.grid_km.astype(float),
        "zone": zone.astype(np.int16),
        "province": pd.Index(provinces).get_indexer(zones["province"]).astype(np.int16)[zone],
    }
    shared = {name: read_only(values) for name, values in arrays.items()}
    return Cells(country, lattice, zones=zones, provinces=provinces, roadless_share=distances.roadless_share, **shared)


def access_km(country: Country, latitude: ArrayLike, longitude: ArrayLike) -> tuple[Array, Array]:
    """To the grid and to a main road, from the cell that holds each position. NaN off the country's land."""
    cells = cells_of(country)
    cell = cells.holding(latitude, longitude)
    return np.where(cell < 0, np.nan, cells.grid_km[cell]), np.where(cell < 0, np.nan, cells.road_km[cell])


@bounded_cache(48)
def cell_sites(country: Country) -> Sites:
    """One site for each cell, in its zone's province."""
    cells = cells_of(country)
    sites = country.sites_near(cells.latitude, cells.longitude, names=[""] * len(cells))
    sites.table["province"] = np.array(cells.provinces)[cells.province]
    return sites
