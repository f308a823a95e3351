"""The world's main roads, and the tree of towns that stands in for the power grid."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from ..core.arrays import Array, read_only
from ..core.paths import DATA_DIR
from ..geo.distance import Pieces
from ..geo.kriging import unit_vectors
from .lattice import Lattice

ROADS_FILE = DATA_DIR / "world" / "roads.npz"
ROAD_STEPS_PER_DEG = 100
ROADLESS_KM = 20
_SMALLEST_WIRED_TOWN = 5000  # people
_FEWEST_WIRED_TOWNS = 5


class Distances(NamedTuple):
    road_km: Array
    grid_km: Array
    roadless_share: float  # of the wired towns, which tells how much of the road map is missing


def estimated_distances(
    lattice: Lattice, index: Array, towns: pd.DataFrame, latitude: Array, longitude: Array
) -> Distances:
    """The grid's is the mean of two: to a road, and to the tree of towns.

    A wired town counts as having a road, so that an island without a highway is not charged for one across the sea.
    """
    north, east = wired_towns(towns)
    east, roads = lattice.unbroken(east), shapely.linestrings(roads_on(lattice, index))

    def km_to(shapes: Array, *positions: Array) -> Array:
        if not len(shapes):
            return np.full(len(positions[0]), np.inf)
        return Pieces.of(shapes, piece_deg=lattice.cell_deg).nearest(*positions).km

    from_roads = km_to(roads, np.append(latitude, north), np.append(longitude, east))
    cells_km, towns_km = np.split(from_roads, [len(latitude)])
    road_km = np.minimum(cells_km, km_to(shapely.points(east, north), latitude, longitude))
    tree_km = km_to(spanning_tree(north, east), latitude, longitude)
    return Distances(road_km.round(), ((road_km + tree_km) / 2).round(), float(np.mean(towns_km > ROADLESS_KM)))


def roads_on(lattice: Lattice, index: Array) -> Array:
    """(links, 2 ends, longitude and latitude): the straight links between junctions that have an end in a cell."""
    roads, (_, south, _, north) = _world_roads(), lattice.bounds
    latitudes = roads[..., 1] / ROAD_STEPS_PER_DEG
    roads = roads[((latitudes >= south) & (latitudes <= north)).any(axis=1)] / ROAD_STEPS_PER_DEG
    roads = roads[(lattice.look_up(index, roads[..., 1], roads[..., 0]).reshape(-1, 2) >= 0).any(axis=1)]
    roads[..., 0] = lattice.unbroken(roads[..., 0])
    return roads


def wired_towns(towns: pd.DataFrame) -> tuple[Array, Array]:
    """The latitudes and longitudes of those that are taken to be on the grid: the larger ones, or the largest few."""
    wired = towns.nlargest(max((towns["population"] > _SMALLEST_WIRED_TOWN).sum(), _FEWEST_WIRED_TOWNS), "population")
    return wired["latitude"].to_numpy(), wired["longitude"].to_numpy()


def spanning_tree(latitude: Array, longitude: Array) -> Array:
    """The shortest lines that join all these places, by Prim's method, which needs no table of all their distances."""
    places, links = unit_vectors(latitude, longitude), np.zeros((len(latitude), 2), int)
    closeness, links[:, 0], newest = np.full(len(places), -2.0), np.arange(len(places)), 0
    waiting = np.ones(len(places), bool)
    for _ in places[1:]:
        waiting[newest], closeness[newest] = False, -np.inf
        cosine = places @ places[newest]
        nearer = np.flatnonzero((cosine > closeness) & waiting)
        closeness[nearer], links[nearer, 1] = cosine[nearer], newest
        newest = int(closeness.argmax())
    return shapely.linestrings(np.column_stack([longitude, latitude])[links])


@cache
def _world_roads() -> Array:
    with np.load(ROADS_FILE) as stored:
        start = stored["start_steps"].cumsum(axis=1, dtype=np.int16)
        return read_only(np.stack([start.T, (start + stored["reach"]).T], axis=1))
