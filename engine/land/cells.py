"""Iran's cells of 5′, with all that no setting changes. Sources and method are in data/land/README.md."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike

from ..climate.anywhere import sites_at
from ..core.arrays import Array, read_only
from ..core.language import PERSIAN, language, local_digits
from ..core.paths import DATA_DIR
from ..core.provinces import known_province
from ..core.sites import Sites
from . import lattice

LAND_DIR = DATA_DIR / "land"
COVERS = ("open", "water", "towns", "forest", "cropland", "salt_flats")  # a pixel's cover is an index into these


@dataclass(frozen=True, eq=False)
class Cells:
    """Shared between callers, and so read-only. A cell belongs to one zone, and a zone to one province."""

    index: Array  # an image of the grid: each cell's number, or -1 outside Iran
    row: Array
    column: Array
    latitude: Array  # of its middle, or of the nearest Iranian land
    longitude: Array
    pixel_km2: Array
    in_iran: Array  # (cells, pixels)
    slope: Array  # (cells, pixels): the index of the least of SLOPE_STEPS_PCT that it does not pass
    cover: Array  # (cells, pixels)
    road_km: Array
    grid_km: Array  # an estimate
    zone: Array
    zones: pd.DataFrame  # zone, zone_fa, province
    province: Array  # an index into `provinces`
    provinces: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.row)

    def at(self, latitude: float, longitude: float) -> int | None:
        row, column = lattice.row_of(latitude), lattice.column_of(longitude)
        cell = self.index[row // lattice.SIDE, column // lattice.SIDE] if lattice.on_grid(row, column) else -1
        return int(cell) if cell >= 0 else None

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
        return lattice.by_cell(image)[self.row, self.column]

    def squares(self) -> Array:
        return _in_degrees(shapely.box(self.column, self.row + 1, self.column + 1, self.row))

    def outline(self, cells: Array) -> shapely.Geometry:
        """Of these cells, merged."""
        row, column = self.row[cells], self.column[cells]
        return _in_degrees(shapely.simplify(shapely.union_all(shapely.box(column, row, column + 1, row + 1)), 0))


def _in_degrees(shapes: Array | shapely.Geometry) -> Array:
    """From columns and rows of cells."""
    step_deg = lattice.SIDE / lattice.PIXELS_PER_DEG * np.array([1, -1])
    return shapely.transform(shapes, lambda corners: (corners * step_deg + [lattice.WEST, lattice.NORTH]).round(6))


@cache
def land_cells() -> Cells:
    zones = pd.read_csv(LAND_DIR / "zones.csv", keep_default_na=False)
    provinces, province_of_zone = np.unique(zones["province"].to_numpy(str), return_inverse=True)
    with np.load(LAND_DIR / "ground.npz") as ground, np.load(LAND_DIR / "cells.npz") as stored:
        in_iran = lattice.by_cell(np.unpackbits(stored["in_iran"]).reshape(lattice.PIXELS).astype(bool))
        row, column = np.nonzero(in_iran.any(axis=-1))
        arrays = {name: lattice.by_cell(ground[name])[row, column] for name in ("slope", "cover")}
        arrays |= {name: stored[name].astype(float) for name in ("road_km", "grid_km")}
        zone = stored["zone"].astype(np.int16)
    index = np.full(lattice.CELLS, -1, np.int32)
    index[row, column] = np.arange(len(row))
    latitude, longitude = lattice.middle_of(row, column, in_iran[row, column])
    arrays |= {
        "index": index,
        "row": row,
        "column": column,
        "latitude": latitude,
        "longitude": longitude,
        "pixel_km2": lattice.PIXEL_KM**2 * np.cos(np.radians(latitude)),
        "in_iran": in_iran[row, column],
        "zone": zone,
        "province": province_of_zone[zone].astype(np.int16),
    }
    shared = {name: read_only(values) for name, values in arrays.items()}
    return Cells(zones=zones, provinces=tuple(provinces.tolist()), **shared)


@cache
def cell_sites() -> Sites:
    """One site for each cell, in its zone's province."""
    cells = land_cells()
    sites = sites_at(cells.latitude, cells.longitude, names=[""] * len(cells))
    sites.table["province"] = np.array(cells.provinces)[cells.province]
    return sites
