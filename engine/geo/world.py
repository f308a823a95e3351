"""The regions and towns of every country but Iran, and the country in which a position lies."""

import io
import json
from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike, NDArray

from ..core.caching import bounded_cache
from ..core.countries import HOME, country_facts, places_file
from ..core.provinces import province_names
from .regions import COASTAL_TOLERANCE_DEG, Regions, iran_districts_by_province, iran_provinces

STEP_DEG = 0.002  # to which outlines are stored


@bounded_cache(megabytes=32)
def world_regions(country: str) -> Regions:
    steps, *offsets = json.loads(places_file(f"{country}/shapes.json"))
    points = np.column_stack(steps).cumsum(axis=0) * STEP_DEG
    shapes = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, points, tuple(map(np.array, offsets)))
    return Regions(tuple(province_names(country)), tuple(shapes))


def packed_shapes(shapes: Sequence[shapely.Geometry]) -> str:
    """As `world_regions` reads them: the steps from point to point, and the offsets of shapely's ragged arrays."""
    _, points, offsets = shapely.to_ragged_array([shapely.multipolygons(shapely.get_parts(each)) for each in shapes])
    steps = np.diff(np.rint(points / STEP_DEG).astype(int), axis=0, prepend=0).T
    return json.dumps([each.tolist() for each in (steps, *offsets)], separators=(",", ":"))


@bounded_cache(megabytes=32)
def world_towns(country: str) -> pd.DataFrame:
    """As `Country.towns`, with the `utc_offset_h` of each, and whether it `is_centre` of its region."""
    kinds = {"name": str, "name_fa": str, "province": str, "is_centre": bool}
    return pd.read_csv(io.StringIO(places_file(f"{country}/towns.csv")), dtype=kinds, keep_default_na=False)


def country_codes_at(latitude: ArrayLike, longitude: ArrayLike) -> NDArray[np.str_]:
    """The country that holds each position, or the nearest just off a coast. "" at sea, and for NaN."""
    north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
    codes, least_deg = np.full(len(north), "", dtype="U2"), np.full(len(north), np.inf)
    for code, near in _near_each_country(north, east):
        if not (rows := np.flatnonzero(near & (least_deg > 0))).size:
            continue
        for regions in (iran_districts_by_province(), iran_provinces()) if code == HOME else (world_regions(code),):
            apart_deg = regions.nearest(north[rows], east[rows])[1]
            if code == HOME and regions is iran_provinces():  # drawn coarsely, so a neighbour's own land goes first
                apart_deg = np.maximum(apart_deg, 1e-9)
            nearer = apart_deg < least_deg[rows]
            codes[rows[nearer]], least_deg[rows[nearer]] = code, apart_deg[nearer]
    return codes


def _near_each_country(north: NDArray, east: NDArray) -> list[tuple[str, NDArray[np.bool_]]]:
    """By their bounds, so that only a few outlines are read. Iran comes first, since its borders are the finest."""
    facts = country_facts()
    codes = sorted(facts, key=lambda code: code != HOME)
    sides = np.array([[facts[code][side] for side in ("west", "south", "east", "north")] for code in codes], float)
    (west, south), (width, height) = (sides[:, :2] - COASTAL_TOLERANCE_DEG).T, (sides[:, 2:] - sides[:, :2]).T
    spare = 2 * COASTAL_TOLERANCE_DEG
    with np.errstate(invalid="ignore"):
        return [
            (code, ((east - west[row]) % 360 <= width[row] + spare) & (north >= south[row]) & (north <= top))
            for row, (code, top) in enumerate(zip(codes, south + height + spare, strict=True))
        ]
