"""What covers the ground: MODIS land cover, with Natural Earth's lakes and salt flats."""

import io
import struct
from collections.abc import Sequence

import numpy as np
import pyogrio
import shapely
from scipy import ndimage

from engine.cells.lattice import Lattice
from engine.cells.pixels import COVERS, MODIS
from engine.core.arrays import Array

from ..sources import debian_package_file, modis_classes, natural_earth_file

_IGBP_CLASSES = {
    "water": (0, 11, 15),
    "towns": (13,),
    "forest": (1, 2, 3, 4, 5),
    "woodland": (8,),
    "cropland": (12, 14),
}
_OPEN_WATER = 0  # in IGBP
_SHORE_PIXELS = 2
_MARBLE = "marble-qt-data"
_HOLE, _SEVERAL = 3, 4  # kinds of record in Marble's files


def iran_cover(lattice: Lattice) -> Array:
    """An image of indices into COVERS."""
    rows = MODIS.row_of(lattice.latitude_of(np.arange(lattice.pixels[0])))
    columns = MODIS.column_of(lattice.longitude_of(np.arange(lattice.pixels[1])))
    playas, lakes = (painted_with_edges(lattice, _coarse(layer)) for layer in ("playas", "lakes"))
    return _cover(modis_classes()[np.ix_(rows, columns)], playas, lakes)


def world_cover() -> Array:
    """Likewise, of MODIS's own pixels.

    A pixel that is mostly sea takes the class of the land beside it, or islands and coasts would count as water.
    """
    igbp = modis_classes().copy()
    sea = ndimage.maximum_filter(MODIS.painted(_fine("land")) == 0, 3) & (igbp == _OPEN_WATER)
    apart, (row, column) = ndimage.distance_transform_edt(igbp == _OPEN_WATER, return_indices=True)
    shore = sea & (apart <= _SHORE_PIXELS)
    igbp[shore] = igbp[row[shore], column[shore]]
    return _cover(igbp, MODIS.painted(_coarse("playas")), MODIS.painted(_fine("lakes")))


def painted_with_edges(lattice: Lattice, shapes: Sequence[shapely.Geometry]) -> Array:
    """Like `Lattice.painted`, but a middle that lies exactly on an edge is inside, as Iran's results have it."""
    image = lattice.painted(shapes)
    row, column = np.nonzero(ndimage.maximum_filter(image, 3) != ndimage.minimum_filter(image, 3))
    middles = shapely.points(lattice.longitude_of(column), lattice.latitude_of(row))
    shape, middle = shapely.STRtree(middles).query(shapes, "intersects")
    image[row, column] = 0
    image[row[middle], column[middle]] = shape + 1
    return image


def _cover(igbp: Array, playas: Array, lakes: Array) -> Array:
    cover = (playas > 0) * np.uint8(COVERS.index("salt_flats"))
    for name, classes in _IGBP_CLASSES.items():
        cover[np.isin(igbp, classes)] = COVERS.index(name)
    cover[lakes > 0] = COVERS.index("water")
    return cover


def _fine(layer: str) -> list[shapely.Polygon]:
    """Natural Earth at 1:10 million."""
    return pyogrio.read_dataframe(natural_earth_file(layer)).geometry.dropna().tolist()


def _coarse(layer: str) -> list[shapely.Polygon]:
    """Natural Earth at 1:50 million."""
    return _polygons(
        debian_package_file(_MARBLE, f"usr/share/marble/data/naturalearth/ne_50m_{layer}.pn2").read_bytes()
    )


def _polygons(content: bytes) -> list[shapely.Polygon]:
    """Version 2 of Marble's format: rings in 1/120°, each corner either whole or relative to the last whole one."""
    stream = io.BytesIO(content)
    polygons: list[list] = []

    def read(layout: str) -> tuple[int, ...]:
        return struct.unpack(f">{layout}", stream.read(struct.calcsize(f">{layout}")))

    def read_ring(kind: int) -> None:
        corners = []
        for _ in range(read("I")[0]):
            north, east, followers = read("hhh")
            offsets = [(0, 0), *(read("bb") for _ in range(followers))]
            corners += [((east + across) / 120, (north + up) / 120) for up, across in offsets]
        if kind != _HOLE:
            polygons.append([])
        polygons[-1].append(corners)

    version, _, has_colors = read("BI?")
    if version != 2 or has_colors:
        raise SystemExit(f"The files of {_MARBLE} have changed their format.")
    while stream.tell() < len(content):
        kind, _ = read("BI")
        if kind == _SEVERAL:
            for _ in range(read("B")[0]):
                read_ring(read("BI")[0])
        else:
            read_ring(kind)
    return [shapely.Polygon(shell, holes) for shell, *holes in polygons if len(shell) > 2]
