"""A user's grid and areas, laid on the cells."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..core.arrays import Array
from ..core.caching import fingerprint, lazy
from ..land import lattice
from ..land.cells import land_cells
from .distance import Nearest, Pieces


@dataclass(frozen=True, eq=False)
class OwnGrid:
    """Lines and substations. A plant connects to the nearest point of any."""

    file_name: str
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
        return cls(file_name, len(shapes), nearest, names[nearest.shape], np.array(image.nonzero(), np.int16))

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

    @lazy
    def fingerprint(self) -> str:
        """Of the areas alone."""
        return fingerprint(*(each.packed for each in self.exclude), "allow", *(each.packed for each in self.allow))


NO_LAYERS = OwnLayers()
