"""Writes Iran's land in data/land/, and the world's cover, slopes and roads in data/world/."""

import io
import zipfile
from pathlib import Path

import numpy as np
import shapely

from engine.cells.cells import IRAN_LATTICE, largest_share
from engine.cells.lattice import SIDE
from engine.cells.network import ROADS_FILE, spanning_tree, wired_towns
from engine.cells.pixels import COVER_BAND_ROWS, COVER_FILE, SLOPE_FILE
from engine.cells.zones import zone_of_cells, zone_table
from engine.core.arrays import Array
from engine.country import IRAN
from engine.geo.distance import Pieces

from ..sources import globe_heights_m
from .cover import iran_cover, painted_with_edges, world_cover
from .network import main_roads, packed_roads
from .slope import ranked_slopes, slope_steps


def write_land(folder: Path) -> None:
    """`folder` is Iran's. The world's files go where the engine reads them."""
    roads, heights_m, cover = main_roads(), globe_heights_m(), world_cover()
    _write_iran(folder, roads, heights_m)
    _save(ROADS_FILE, **packed_roads(roads))
    _save(SLOPE_FILE, ranked=ranked_slopes(heights_m))
    bands = np.split(cover, len(cover) // COVER_BAND_ROWS)
    _save(COVER_FILE, **{f"band_{number}": band for number, band in enumerate(bands)})


def _write_iran(folder: Path, roads: Array, heights_m: Array) -> None:
    lattice, regions = IRAN_LATTICE, IRAN.regions
    image = painted_with_edges(lattice, regions.shapes)
    row, column = lattice.touched(image)
    index, painted = lattice.numbered(row, column), lattice.by_cell(image, row, column)
    names = np.array(regions.names)[largest_share(painted)]
    latitude, longitude = lattice.middle_of(row, column, painted > 0)

    shapely.prepare(regions.outline)
    own_roads = shapely.linestrings(roads[shapely.contains_xy(regions.outline, *roads.T).any(axis=0)])
    tree = spanning_tree(*wired_towns(IRAN.towns))
    road_km, tree_km = (Pieces.of(lines).nearest(latitude, longitude).km for lines in (own_roads, tree))
    zone = zone_of_cells(index, np.unique(names, return_inverse=True)[1])

    kept = (index >= 0).repeat(SIDE, axis=0).repeat(SIDE, axis=1)
    _save(folder / "ground.npz", slope=slope_steps(heights_m, lattice) * kept, cover=iran_cover(lattice) * kept)
    _save(
        folder / "cells.npz",
        in_iran=np.packbits(image > 0),
        zone=zone.astype(np.uint16),
        road_km=road_km.round().astype(np.uint16),
        grid_km=((road_km + tree_km) / 2).round().astype(np.uint16),
    )
    zones = zone_table(zone, latitude, longitude, names, IRAN.towns.query("name_fa != ''"))
    zones.to_csv(folder / "zones.csv", index=False, lineterminator="\n")


def _save(path: Path, **arrays: Array) -> None:
    """As numpy's .npz, but packed tighter, and the same to the byte on every run."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, values in arrays.items():
            content = io.BytesIO()
            np.save(content, values)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), content.getvalue(), zipfile.ZIP_LZMA)
