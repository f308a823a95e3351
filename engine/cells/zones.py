"""Neighbouring cells as zones, and the zones' names."""

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from ..core.arrays import Array
from ..geo.kriging import EARTH_RADIUS_KM, unit_vectors
from .lattice import wrapped

_SQUARE_CELLS = 6
_FEWEST_CELLS = 12
_SMALLEST_TOWN = 2000  # people. A smaller one names a zone only in a province that has no other
# A zone has both names at once, as a town has, so these are not in the catalogue of translations.
_DIRECTIONS = (
    ("north", "شمال"), ("north-east", "شمال شرق"), ("east", "شرق"), ("south-east", "جنوب شرق"),
    ("south", "جنوب"), ("south-west", "جنوب غرب"), ("west", "غرب"), ("north-west", "شمال غرب"),
)  # fmt: skip


def zone_of_cells(index: Array, province: Array) -> Array:
    """Squares, cut at the provinces' borders. A scrap joins the zone of its province that it touches most.

    `index` is an image of the cells' numbers, which run row by row.
    """
    (row, column), framed = np.nonzero(index >= 0), np.pad(index, 1, constant_values=-1)
    own = np.arange(len(row))[:, None]
    beside = framed[row[:, None] + np.array([0, 2, 1, 1]), column[:, None] + np.array([1, 1, 0, 2])]
    beside = np.where((beside >= 0) & (province[beside] == province[own]), beside, own)
    square = np.ravel_multi_index(
        (province, row // _SQUARE_CELLS, column // _SQUARE_CELLS), (province.max() + 1, *index.shape)
    )
    cell, side = np.nonzero(square[beside] == square[own])
    links = sparse.coo_array((np.ones(len(cell)), (cell, beside[cell, side])), shape=(len(row), len(row)))
    part = connected_components(links, directed=False)[1]
    zone = np.unique(square * len(row) + part, return_inverse=True)[1]
    members = pd.Series(zone).groupby(zone).indices
    for scrap in np.argsort(np.bincount(zone), kind="stable"):
        if len(cells := members[scrap]) < _FEWEST_CELLS:
            touched = zone[np.unique(beside[cells])]
            if (touched != scrap).any():
                zone[cells] = host = np.bincount(touched[touched != scrap]).argmax()
                members[host] = np.append(members[host], cells)
    return np.unique(zone, return_inverse=True)[1]


def zone_table(zone: Array, latitude: Array, longitude: Array, province: Array, towns: pd.DataFrame) -> pd.DataFrame:
    """`zone`, `zone_fa` and `province`, from the cells' zones, positions (without a break at 180°) and provinces.

    A zone is named after its largest town, or else by its direction from the nearest town of its province.
    """
    cells = pd.DataFrame({"latitude": latitude, "longitude": longitude, "province": province})
    zones = cells.groupby(zone).agg({"latitude": "mean", "longitude": "mean", "province": "first"})
    at_cells, at_zones, at_towns = (unit_vectors(each["latitude"], each["longitude"]) for each in (cells, zones, towns))
    zone_of_town, people = zone[KDTree(at_cells).query(at_towns)[1]], towns["population"].to_numpy()
    towns_of = towns.groupby("province").indices
    town, holds = np.zeros(len(zones), int), np.zeros(len(zones), bool)
    for name, own in zones.groupby("province").indices.items():
        near = towns_of.get(name, np.arange(len(towns)))
        near = near[people[near] >= min(_SMALLEST_TOWN, people[near].max())]
        within = zone_of_town[near] == own[:, None]
        best = np.where(within, -people[near], cdist(at_zones[own], at_towns[near])).argmin(axis=1)
        town[own], holds[own] = near[best], within.any(axis=1)

    chosen = towns.iloc[town]
    north = zones["latitude"].to_numpy() - chosen["latitude"].to_numpy()
    east = wrapped(zones["longitude"].to_numpy() - chosen["longitude"].to_numpy())
    east *= np.cos(np.radians(zones["latitude"].to_numpy() - north / 2))
    km = np.linalg.norm(at_zones - at_towns[town], axis=1) * EARTH_RADIUS_KM
    direction = np.round(np.arctan2(east, north) / (np.pi / 4)).astype(int) % 8
    labels = list(zip(chosen["name"], chosen["name_fa"].where(chosen["name_fa"] != "", chosen["name"]), strict=True))
    names, taken = {}, set[str]()
    for each in np.lexsort((np.where(holds, -people[town], km), ~holds)):
        names[each] = _free_names(labels[each], _DIRECTIONS[direction[each]], km[each], taken, holds=holds[each])
        taken.update(names[each])
    table = pd.DataFrame([names[each] for each in range(len(zones))], columns=["zone", "zone_fa"])
    return table.assign(province=zones["province"].to_numpy())


def _free_names(
    town: tuple[str, str], direction: tuple[str, str], km: float, taken: set[str], *, holds: bool
) -> tuple[str, str]:
    """The shortest that no other zone has: 'Zarand', 'North of Zarand' or '90 km north of Zarand'.

    Each pair is English and Persian.
    """
    way, way_fa = f"{direction[0]} of {town[0]}", f"{direction[1]} {town[1]}"
    names = town if holds else (way[0].upper() + way[1:], way_fa)
    told_km = round(km) if km < 20 else 10 * round(km / 10)
    while not taken.isdisjoint(names):
        names = f"{told_km} km {way}", f"{told_km} کیلومتری {way_fa}"
        told_km += 1
    return names
