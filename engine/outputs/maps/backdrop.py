"""What gives a map its bearings: its frame, the borders, the neighbours, the seas, the towns and the roads."""

from dataclasses import dataclass
from functools import cache, partial

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ...cells import roads_of
from ...core.arrays import Array
from ...core.caching import bounded_cache
from ...core.language import N_, PERSIAN, language, place_name, tr
from ...core.paths import DATA_DIR
from ...country import Country, country_named
from ...geo.regions import Regions
from ...geo.surface import outline_around, side_by_side
from .layers import Bounds, Map, Pins

CREDIT = "© OpenStreetMap, GeoNames, Natural Earth, NOAA, NASA, Copernicus"
UNITS_PER_DEG = 1000  # of paths
LAKE = "lake"  # in place of a country's code

_MOST_VERTICES = 30_000
_MOST_TOWNS = 6000
_MAIN_LAND_SHARE = 0.99
# Model-labelled: each sea's name, the longitude and latitude where it is written, and the room there in degrees.
_SEAS = (
    (N_("Arabian Sea"), 63.0, 18.0, 4.0),
    (N_("Black Sea"), 34.5, 43.2, 1.2),
    (N_("Caspian Sea"), 51.4, 38.6, 1.3),
    (N_("Gulf of Oman"), 58.8, 24.7, 0.6),
    (N_("Mediterranean Sea"), 30.0, 33.8, 1.6),
    (N_("Persian Gulf"), 51.6, 26.9, 0.7),
    (N_("Red Sea"), 38.2, 20.8, 0.8),
)


@dataclass(frozen=True)
class Frame:
    """Its longitudes run without a break, and so past ±180 where its land does."""

    extent: Bounds
    focus: Bounds

    def unbroken(self, longitude: ArrayLike) -> Array:
        east = np.asarray(longitude, dtype=float)
        return east + 360 * np.round(((self.extent[0] + self.extent[2]) / 2 - east) / 360)

    def positions(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        return np.column_stack([self.unbroken(longitude), latitude]).round(4)

    def moved(self, shapes: ArrayLike) -> Array:
        return shapely.transform(np.array(shapes, dtype=object, ndmin=1), lambda points: self.positions(*points.T))

    def beside(self, bounds: Bounds) -> Bounds:
        west, south, east, north = map(float, bounds)
        turn = float(self.unbroken((west + east) / 2)) - (west + east) / 2
        return west + turn, south, east + turn, north


@dataclass(frozen=True)
class Backdrop:
    """In the reader's language, with shapes as `svg_path` gives them."""

    extent: Bounds
    shaded: Bounds  # where relief is wanted
    outline: str | None
    regions: list[dict[str, str]]  # name and path
    countries: list[dict[str, str]]
    lakes: str
    names: list[dict]  # name, is_sea, and the spots to try for it: longitude, latitude, and the room in degrees
    towns: list[tuple[str, float, float]]  # largest first


def frame_of(drawn: Map) -> Frame:
    if drawn.regions:
        frame = Frame(drawn.regions.bounds, _main_land(drawn.country, drawn.regions))
    else:
        pins = [layer for layer in drawn.layers if isinstance(layer, Pins)]
        north, east = (np.concatenate([vars(each)[axis] for each in pins]) for axis in ("latitude", "longitude"))
        frame = Frame(*2 * [outline_around(north, side_by_side(east)).bounds])
    return Frame(frame.extent, frame.beside(drawn.focus)) if drawn.focus else frame


@bounded_cache(4)
def _main_land(country: Country, regions: Regions) -> Bounds:
    """Without far islets, such as Easter Island, unless a province's centre is on one."""
    parts = shapely.get_parts(drawable(regions).outline)
    parts = parts[np.argsort(-shapely.area(parts))]
    shares = shapely.area(parts).cumsum() / shapely.area(parts).sum()
    centres = shapely.points(regions.unwrapped(country.centres.longitude), country.centres.latitude)
    kept = [*parts[: np.searchsorted(shares, _MAIN_LAND_SHARE) + 1], *(centres if regions == country.regions else ())]
    west, south, east, north = shapely.total_bounds(kept).tolist()
    return west, south, east, north


@bounded_cache(16)
def drawable(regions: Regions) -> Regions:
    """The regions, simplified if they hold more detail than can be drawn while the map is dragged."""
    west, south, east, north = regions.bounds
    shapes, tolerance_deg = regions.shapes, max(east - west, north - south) / 16_000
    for _ in range(8):
        if shapely.get_num_coordinates(shapes).sum() <= _MOST_VERTICES:
            break
        shapes = tuple(shapely.simplify(shapes, tolerance_deg))
        tolerance_deg *= 2
    return Regions(regions.names, shapes)


def svg_path(shapes: ArrayLike) -> str:
    """Polygons, lines and points as one path in thousandths of a degree, with north as +y. Canvases read it too."""
    parts = shapely.get_parts(shapely.get_parts(np.array(shapes, dtype=object, ndmin=1)))
    parts = parts[~shapely.is_empty(parts)]
    is_polygon = shapely.get_dimensions(parts) == 2
    lines = [*shapely.get_rings(parts[is_polygon]), *parts[~is_polygon]]
    points, line = shapely.get_coordinates(lines, return_index=True)
    points, starts = np.rint(UNITS_PER_DEG * points).astype(int), np.flatnonzero(np.diff(line, prepend=-1))
    steps = np.diff(points, axis=0, prepend=0)
    steps[starts] = points[starts]
    # A lone point gets a step of no length, which a round pen draws as a dot.
    forms = ("M%d %dl" + (" %d %d" * (count - 1) or " 0 0") for count in np.diff(starts, append=len(steps)).tolist())
    return "".join(forms) % tuple(steps.ravel().tolist())


def backdrop(country: Country, regions: Regions | None, extent: Bounds, detail: float = 1 / 4000) -> Backdrop:
    """`detail` is the share of the extent by which a neighbour's outline may be off."""
    own, frame = drawable(regions) if regions else None, Frame(extent, extent)
    around, detail_deg = _grown(extent, 1.0), detail * _size_deg(extent)
    codes, shapes = _outlines_within(around)
    shapes = shapely.simplify(shapes, detail_deg, preserve_topology=False)
    lakes, codes, shapes = shapes[codes == LAKE], codes[codes != LAKE].tolist(), shapes[codes != LAKE]
    countries = [(country_named(code).label if code else "", shape) for code, shape in zip(codes, shapes, strict=True)]
    named = [each for code, each in zip(codes, countries, strict=True) if code and not (own and code == country.code)]
    names = [{"name": tr(name), "is_sea": True, "spots": [spot]} for name, *spot in _SEAS]
    names += [{"name": name, "is_sea": False, "spots": _spots(shape, extent)} for name, shape in named]

    towns = country.towns.head(_MOST_TOWNS)
    spelt = towns["name_fa"].where(towns["name_fa"] != "", towns["name"]) if language() == PERSIAN else towns["name"]
    return Backdrop(
        extent=extent,
        shaded=extent if own else _grown(extent, 0.5),
        outline=svg_path(own.outline) if own else None,
        regions=[
            {"name": place_name(name), "path": svg_path(shape)}
            for name, shape in (zip(own.names, own.shapes, strict=True) if own else ())
        ],
        countries=[{"name": name, "path": svg_path(shape)} for name, shape in countries],
        lakes=svg_path(lakes),
        names=names,
        towns=list(zip(spelt, *frame.positions(towns["longitude"], towns["latitude"]).T.tolist(), strict=True)),
    )


def road_path(country: Country, extent: Bounds) -> str:
    """The country's main roads, in the longitudes of this extent."""
    roads = roads_of(country).reshape(-1, 2)
    ends = np.rint(UNITS_PER_DEG * Frame(extent, extent).positions(*roads.T)).astype(int).reshape(-1, 2, 2)
    return "M%d %dl%d %d" * len(ends) % tuple(np.diff(ends, axis=1, prepend=0).ravel().tolist())


def _size_deg(bounds: Bounds) -> float:
    return max(bounds[2] - bounds[0], bounds[3] - bounds[1])


def _grown(bounds: Bounds, share: float) -> Bounds:
    """By this share of its longer side, but never round the globe."""
    west, south, east, north = bounds
    down = share * _size_deg(bounds)
    across = min(down / max(np.cos(np.radians((south + north) / 2)), 0.25), 180 - (east - west) / 2)
    return west - across, max(south - down, -89), east + across, min(north + down, 89)


def _spots(shape: shapely.Geometry, extent: Bounds) -> list[list[float]]:
    """The roomiest place for a country's name in ever closer views, since only the browser knows its own."""
    detail_deg = _size_deg(extent) / 300
    rough = shapely.simplify(shape, detail_deg, preserve_topology=False)
    seen = np.array([shapely.clip_by_rect(rough, *_grown(extent, share)) for share in (0.3, 0.12, 0.03, -0.01)])
    radii = shapely.maximum_inscribed_circle(seen[shapely.area(seen) > 0], detail_deg)
    middles = shapely.get_coordinates(shapely.get_point(radii, 0))
    return np.column_stack([middles, shapely.length(radii)]).round(3).tolist()


def _outlines_within(bounds: Bounds) -> tuple[Array, Array]:
    """Their codes, and the outlines themselves, clipped."""
    codes, shapes = _outlines()
    west, south, east, north = bounds
    turns = (-360, 0, 360)
    clipped = [shapely.clip_by_rect(shapes, west - turn, south, east - turn, north) for turn in turns]
    moved = np.concatenate(
        [shapely.transform(each, partial(np.add, (turn, 0))) for each, turn in zip(clipped, turns, strict=True)]
    )
    return np.tile(codes, len(turns))[~shapely.is_empty(moved)], moved[~shapely.is_empty(moved)]


@cache
def _outlines() -> tuple[Array, Array]:
    """Their codes and outlines. The code "" is for scraps of land between two sources' borders."""
    with np.load(DATA_DIR / "map" / "outlines.npz") as stored:
        points = stored["steps"].cumsum(axis=1).T / UNITS_PER_DEG
        offsets = stored["rings"], stored["polygons"], stored["parts"]
        return stored["codes"], shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, points, offsets)
