"""A user's grid and areas. They are plain geometry, and are laid on a country's cells when those are surveyed."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..cells.cells import Cells
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache, fingerprint, lazy
from ..core.errors import argument
from ..core.language import tr
from ..core.sites import Sites
from ..geo.distance import Pieces
from ..geo.shapes import area_km2, covered_shares, length_km, sketch, turned
from ..settings.scenario import Scenario

_SHARE_STEP = 2.0**-20  # shares are multiples of it, so that they add up exactly and a whole pixel is exactly 1


class Connections(NamedTuple):
    """Where each of some positions meets the grid."""

    km: Array
    latitude: Array
    longitude: Array
    name: Array


@dataclass(frozen=True, eq=False)
class OwnGrid:
    """Lines and substations. A plant connects to the nearest point of any."""

    file_name: str
    shapes: Array  # single lines and points
    shape_names: Array
    kv: Array  # NaN where the file gives none

    @property
    def count(self) -> int:
        return len(self.shapes)

    @lazy
    def km(self) -> float:
        return length_km(self.shapes)

    @lazy
    def outline(self) -> shapely.Geometry:
        """Simplified, for drawing."""
        return sketch(self.shapes)

    @lazy
    def fingerprint(self) -> str:
        return fingerprint(self.file_name, _fingerprint_of(self.shapes), "|".join(self.shape_names), self.kv)

    def nearest(self, latitude: ArrayLike, longitude: ArrayLike) -> Connections:
        return _connections(self, np.ravel(latitude).astype(float), np.ravel(longitude).astype(float))

    def km_at(self, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """The distance along the ground from each position."""
        return self.nearest(latitude, longitude).km


@bounded_cache(16)
def _connections(grid: OwnGrid, latitude: Array, longitude: Array) -> Connections:
    found = Pieces.of(grid.shapes).nearest(latitude, longitude)
    return Connections(*map(read_only, (found.km, found.latitude, found.longitude, grid.shape_names[found.shape])))


@bounded_cache(64)
def _at_least(grid: OwnGrid, least_kv: float) -> OwnGrid | None:
    kept = ~(grid.kv < least_kv)
    return OwnGrid(grid.file_name, grid.shapes[kept], grid.shape_names[kept], grid.kv[kept]) if kept.any() else None


@dataclass(frozen=True, eq=False)
class OwnAreas:
    file_name: str
    count: int  # of the polygons as they were given
    shapes: Array  # the ground that they cover, as polygons that do not overlap

    @classmethod
    def of(cls, file_name: str, polygons: Array) -> Self:
        return cls(file_name, len(polygons), _merged(polygons))

    @lazy
    def km2(self) -> float:
        return float(area_km2(self.shapes).sum())

    @lazy
    def outline(self) -> shapely.Geometry:
        """Simplified, for drawing."""
        return sketch(self.shapes)

    @lazy
    def fingerprint(self) -> str:
        return _fingerprint_of(self.shapes)


@dataclass(frozen=True, eq=False)
class OwnLayers:
    grid: OwnGrid | None = None
    exclude: tuple[OwnAreas, ...] = ()
    allow: tuple[OwnAreas, ...] = ()  # buildable whatever the embedded layers say, unless `exclude` has them too
    unused_grid: OwnGrid | None = None  # one that `under` set aside

    def under(self, scenario: Scenario) -> Self:
        """With the part of the grid to which the scenario lets a plant connect."""
        if self.grid is None or not (self.grid.kv < scenario.land.min_grid_kv).any():
            return self
        grid = _at_least(self.grid, scenario.land.min_grid_kv)
        return replace(self, grid=grid, unused_grid=None if grid else self.grid)

    def cautions(self, scenario: Scenario) -> list[str]:
        if (grid := self.under(scenario).unused_grid) is None:
            return []
        return [
            tr(
                "Nothing in {file} reaches the least voltage of {least:g} kV, so the estimated grid is used. To use "
                "the file, lower that setting (land.min_grid_kv) to {highest:g}.",
                file=grid.file_name,
                least=scenario.land.min_grid_kv,
                highest=np.floor(grid.kv.max()),
            )
        ]

    def idle_grid_notes(self, sites: Sites, scenario: Scenario) -> list[str]:
        """Why the user's grid does not count at these sites, if it does not."""
        if sites.table["is_centre"].all():
            return [tr("A centre stands for its whole province, so the grid counts only for your own sites.")]
        if not scenario.connection.own:
            return [
                tr("The grid counts only with {setting}.", setting=argument("settings", {"connection.own": "true"}))
            ]
        return self.cautions(scenario)

    def with_grid_km(self, sites: Sites, scenario: Scenario) -> Sites:
        """The sites with their distances to the user's grid. One that the user's table gave is kept, and a province's
        centre gets none: it stands for no one plot of land."""
        if (grid := self.under(scenario).grid) is None:
            return sites
        given = sites.table["grid_km"].to_numpy(float)
        grid_km = np.where(
            np.isnan(given) & ~sites.table["is_centre"], grid.km_at(sites.latitude, sites.longitude), given
        )
        return replace(sites, table=sites.table.assign(grid_km=grid_km))

    def shares(self, cells: Cells) -> tuple[Array, Array]:
        """(cells, pixels): how much of each pixel is excluded, and how much of it is allowed and not excluded."""
        excluded = _covered(cells, *self.exclude)
        either = _covered(cells, *self.exclude, *self.allow) if self.allow else excluded
        return excluded, (either - excluded).clip(0)

    @lazy
    def fingerprint(self) -> str:
        """Of the areas alone."""
        return fingerprint(*(a.fingerprint for a in self.exclude), "allow", *(a.fingerprint for a in self.allow))


NO_LAYERS = OwnLayers()


@bounded_cache(40)
def _covered(cells: Cells, *files: OwnAreas) -> Array:
    pieces = []
    for areas in files:
        west, _, east, _ = shapely.bounds(areas.shapes).T
        for turns in (-1, 0, 1):
            seen = (east + 360 * turns > cells.lattice.bounds[0]) & (west + 360 * turns < cells.lattice.bounds[2])
            pieces += [turned(areas.shapes[seen], turns)] * bool(seen.any())
    if not pieces:
        return np.zeros(cells.inside.shape, np.float32)
    polygons = pieces[0] if len(pieces) == 1 else _merged(np.concatenate(pieces))
    shares = cells.pixels_of(covered_shares(polygons, cells.lattice.bounds, cells.lattice.pixels)) * cells.inside
    return read_only(((shares / _SHARE_STEP).round() * _SHARE_STEP).clip(0, 1).astype(np.float32))


def _merged(polygons: Array) -> Array:
    return shapely.get_parts(shapely.disjoint_subset_union_all(polygons))


def _fingerprint_of(shapes: Array) -> str:
    return fingerprint(b"".join(shapely.to_wkb(shapes)))
