"""A user's grid and areas, laid on the cells."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.caching import fingerprint, lazy
from ..core.sites import Sites
from ..land import lattice
from ..land.cells import land_cells
from ..settings.scenario import Scenario
from .distance import Nearest, Pieces


@dataclass(frozen=True, eq=False)
class OwnGrid:
    """Lines and substations. A plant connects to the nearest point of any."""

    file_name: str
    shapes: Array
    count: int
    nearest: Nearest  # for each cell
    names: Array  # of what each cell connects to
    pixels: Array  # (2, pixels): the rows and columns that it crosses, for the map

    @classmethod
    def of(cls, file_name: str, shapes: Array, names: Array) -> Self:
        cells, pieces = land_cells(), Pieces.of(shapes)
        nearest = pieces.nearest(cells.latitude, cells.longitude)
        row, column = lattice.row_of(pieces.start[:, 1]), lattice.column_of(pieces.start[:, 0])
        image, seen = np.zeros(lattice.PIXELS, bool), lattice.on_grid(row, column)
        image[row[seen], column[seen]] = True
        return cls(file_name, shapes, len(shapes), nearest, names[nearest.shape], np.array(image.nonzero(), np.int16))

    def km_at(self, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """The distance along the ground from each position."""
        return Pieces.of(self.shapes).nearest(np.ravel(latitude), np.ravel(longitude)).km

    @lazy
    def fingerprint(self) -> str:
        return fingerprint(self.nearest.km)


@dataclass(frozen=True, eq=False)
class OwnAreas:
    file_name: str
    count: int
    packed: Array  # a bit for each pixel of each cell: of all areas, and of those that are no specks

    @classmethod
    def of(cls, file_name: str, areas: Array) -> Self:
        cells, specks = land_cells(), lattice.is_speck(areas)
        large = lattice.pixels_in(areas[~specks])
        images = large | lattice.pixels_in(areas[specks]), large
        return cls(
            file_name, len(areas), np.array([np.packbits(cells.pixels_of(each) & cells.in_iran) for each in images])
        )

    def covered(self, *, with_specks: bool) -> Array:
        """(cells, pixels). A speck counts as a whole pixel, which is safe only for land to keep free."""
        in_iran = land_cells().in_iran
        return np.unpackbits(self.packed[0 if with_specks else 1], count=in_iran.size).reshape(in_iran.shape).view(bool)


@dataclass(frozen=True, eq=False)
class OwnLayers:
    grid: OwnGrid | None = None
    exclude: tuple[OwnAreas, ...] = ()
    allow: tuple[OwnAreas, ...] = ()  # buildable whatever the embedded layers say, unless `exclude` has them too

    def under(self, scenario: Scenario) -> Self:
        """With the part of the grid to which the scenario lets a plant connect."""
        return self

    def with_grid_km(self, sites: Sites, scenario: Scenario) -> Sites:
        """The sites with their distances to the user's grid. One that the user's table gave is kept."""
        if (grid := self.under(scenario).grid) is None:
            return sites
        given = sites.table["grid_km"].to_numpy(float)
        grid_km = np.where(np.isnan(given), grid.km_at(sites.latitude, sites.longitude), given)
        return replace(sites, table=sites.table.assign(grid_km=grid_km))

    @lazy
    def fingerprint(self) -> str:
        """Of the areas alone."""
        return fingerprint(*(each.packed for each in self.exclude), "allow", *(each.packed for each in self.allow))


NO_LAYERS = OwnLayers()
