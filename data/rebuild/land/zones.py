"""Neighbouring cells as zones, and the zones' names."""

import numpy as np
import pandas as pd
from scipy import ndimage
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from engine.core.arrays import Array
from engine.geo.kriging import unit_vectors
from engine.geo.places import districts_at, iran_towns
from engine.land.lattice import CELLS

_SQUARE_CELLS = 6  # half a degree
_FEWEST_CELLS = 12
_SMALLEST_TOWN = 2000  # people


def zone_of_cells(row: Array, column: Array, province: Array) -> Array:
    """Squares, cut at the provinces' borders. A scrap joins the zone of its province that it touches most."""
    image, provinces = np.zeros(CELLS, int), np.full(CELLS, "", dtype=object)
    provinces[row, column] = province
    squares = pd.DataFrame({"province": province, "down": row // _SQUARE_CELLS, "across": column // _SQUARE_CELLS})
    for cells in squares.groupby(list(squares)).indices.values():
        square = np.zeros(CELLS, bool)
        square[row[cells], column[cells]] = True
        image[square] = ndimage.label(square)[0][square] + image.max()
    for zone in np.argsort(np.bincount(image.ravel()), kind="stable"):
        own = image == zone
        if 0 < own.sum() < _FEWEST_CELLS:
            touched = image[ndimage.binary_dilation(own) & ~own & (provinces == provinces[own][0])]
            image[own] = np.bincount(touched).argmax() if touched.size else zone
    return np.unique(image[row, column], return_inverse=True)[1]


def zone_table(zone: Array, latitude: Array, longitude: Array, province: Array) -> pd.DataFrame:
    """Each is named after its largest town or, without one, the town of its province that is nearest its middle.

    Namesakes are numbered, nearest first. Where the town has no Persian name, the district's serves.
    """
    cells = pd.DataFrame({"latitude": latitude, "longitude": longitude, "province": province})
    zones = cells.groupby(zone).agg({"latitude": "mean", "longitude": "mean", "province": "first"})
    towns = iran_towns().query(f"population >= {_SMALLEST_TOWN}")
    at_cells, at_zones, at_towns = (unit_vectors(each["latitude"], each["longitude"]) for each in (cells, zones, towns))
    apart = cdist(at_zones, at_towns)
    apart[zone[KDTree(at_cells).query(at_towns)[1]], np.arange(len(towns))] = -towns["population"]
    apart[zones["province"].to_numpy()[:, None] != towns["province"].to_numpy()] = np.inf
    town, district = towns.iloc[apart.argmin(axis=1)], districts_at(zones["latitude"], zones["longitude"])
    zones["apart"], zones["zone"] = apart.min(axis=1), town["name"].to_numpy()
    zones["zone_fa"] = np.where(town["name_fa"] != "", town["name_fa"], district["name_fa"])
    for name in ("zone", "zone_fa"):
        turn = zones.sort_values("apart", kind="stable").groupby(name).cumcount().sort_index() + 1
        zones[name] = zones[name].where(turn == 1, zones[name] + " " + turn.astype(str))
    return zones[["zone", "zone_fa", "province"]]
