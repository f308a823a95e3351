"""Named regions in longitude and latitude: a country's provinces, or a user's own."""

import json
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry import shape

from ..core.arrays import Array
from ..core.caching import fingerprint, lazy
from ..core.errors import InputError
from ..core.paths import DATA_DIR

# About 10 km. A generalised coast leaves real ports and islets that far out at sea.
COASTAL_TOLERANCE_DEG = 0.1


@dataclass(frozen=True, eq=False)
class Regions:
    """Valid polygons with their names. Equal content gives equal objects, so they serve as cache keys."""

    names: tuple[str, ...]
    shapes: tuple[shapely.Geometry, ...]

    def __post_init__(self) -> None:
        if not self.names or len(self.names) != len(self.shapes):
            raise InputError(
                f"Got {len(self.names)} region names for {len(self.shapes)} shapes. Give at least one region, "
                "and one name for each."
            )

    @lazy
    def fingerprint(self) -> str:
        return fingerprint(json.dumps(self.names), *(region.wkb for region in self.shapes))

    @lazy
    def outline(self) -> shapely.Geometry:
        """All regions merged."""
        return shapely.union_all(self.shapes)

    @lazy
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north, in degrees."""
        west, south, east, north = shapely.total_bounds(self.shapes).tolist()
        return west, south, east, north

    def unwrapped(self, longitude: ArrayLike) -> Array:
        """Longitudes as the shapes have them, which run on past ±180° where a country spans that line."""
        west, _, east, _ = self.bounds
        given = np.asarray(longitude, dtype=float)
        return given + 360 * np.round(np.nan_to_num((west + east) / 2 - given, posinf=0, neginf=0) / 360)

    def locate(self, latitude: ArrayLike, longitude: ArrayLike) -> list[str]:
        """The name of each position's region, or of the nearest one just off the coast, or "" outside."""
        return np.array([*self.names, ""], dtype=object)[self.nearest(latitude, longitude)[0]].tolist()

    def nearest(self, latitude: ArrayLike, longitude: ArrayLike) -> tuple[NDArray[np.int_], Array]:
        """The row of each position's region, and how many degrees away that is. −1 and infinity beyond the coast."""
        north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
        points = shapely.points(self.unwrapped(east), north)
        points[~(np.isfinite(north) & np.isfinite(east))] = None
        rows, apart_deg = np.full(len(points), -1), np.full(len(points), np.inf)
        region, point = shapely.STRtree(points).query(self.shapes, "intersects")
        rows[point], apart_deg[point] = region, 0
        # Distances cost far more than containment, so only the points left over get them.
        points[point] = None
        (point, region), distances = self._index.query_nearest(
            points, max_distance=COASTAL_TOLERANCE_DEG, return_distance=True, all_matches=False
        )
        rows[point], apart_deg[point] = region, distances
        return rows, apart_deg

    @lazy
    def _index(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Regions) and self.fingerprint == other.fingerprint


class _Provinces(Regions):
    """The shapes are simplified for drawing, so the districts, which are not, say where a position lies."""

    def locate(self, latitude: ArrayLike, longitude: ArrayLike) -> list[str]:
        north, east = (np.ravel(axis) for axis in np.broadcast_arrays(latitude, longitude))
        names = np.array(iran_districts_by_province().locate(north, east), dtype=object)
        left = names == ""  # abroad, or on Lake Urmia
        names[left] = super().locate(north[left], east[left])
        return names.tolist()


@cache
def iran_provinces() -> Regions:
    """Iran's 31 provinces, named as in data/sites.csv."""
    return _Provinces(*_read_provinces("provinces.geojson"))


@cache
def iran_districts_by_province() -> Regions:
    return Regions(*_read_provinces("districts.geojson"))


def _read_provinces(file_name: str) -> tuple[tuple[str, ...], tuple[shapely.Geometry, ...]]:
    """The province of each feature, and its shape."""
    features = json.loads((DATA_DIR / file_name).read_text(encoding="utf-8"))["features"]
    return tuple(each["properties"]["province"] for each in features), tuple(
        shape(each["geometry"]) for each in features
    )
