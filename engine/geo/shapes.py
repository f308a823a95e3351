"""Arrays of shapes in longitude and latitude: their parts, their size on the ground, and the pixels that they cover."""

import numpy as np
import shapely

from ..core.arrays import Array, ratio
from .kriging import EARTH_RADIUS_KM, unit_vectors

POINTS, LINES, AREAS = 0, 1, 2  # dimensions

_KM_PER_DEG = np.radians(EARTH_RADIUS_KM)
_CIRCLE_CORNERS = 64
_SKETCH_DEG = 0.002
_SKETCH_CORNERS = 30_000


def single_parts(shapes: Array) -> tuple[Array, Array]:
    """The valid points, lines and polygons, and the shape that each is from. One across 180° runs on past it.

    Each polygon is mended alone: mending several as one would take their overlap for a hole.
    """
    parts, whole = _taken_apart(shapes, np.arange(len(shapes)))
    west, _, east, _ = shapely.bounds(parts).T
    for row in np.flatnonzero(east - west > 270):
        eastward = shapely.transform(parts[row], lambda corners: corners + (corners < 0) * [360, 0])
        parts[row] = eastward if 0 < eastward.bounds[2] - eastward.bounds[0] < 180 else parts[row]
    broken = (shapely.get_dimensions(parts) == AREAS) & ~shapely.is_valid(parts)
    parts[broken] = shapely.make_valid(parts[broken], method="structure", keep_collapsed=False)
    return _taken_apart(parts, whole)


def _taken_apart(parts: Array, whole: Array) -> tuple[Array, Array]:
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
        parts, index = shapely.get_parts(parts, return_index=True)
        whole = whole[index]
    kept = ~shapely.is_missing(parts) & ~shapely.is_empty(parts)
    return parts[kept], whole[kept]


def turned(shapes: Array, turns: int) -> Array:
    """The same ground, at longitudes that are whole turns further east."""
    return shapely.transform(shapes, lambda corners: corners + np.array([360 * turns, 0])) if turns else shapes


def meet(shapes: Array, outline: shapely.Geometry) -> Array:
    """Whether each shape touches the outline, which may run on past 180°."""
    # The search prepares its own copy of the outline, which visitors share.
    found = shapely.STRtree(shapes).query([turned(outline, turns) for turns in (-1, 0, 1)], "intersects")[1]
    return np.isin(np.arange(len(shapes)), found)


def length_km(parts: Array) -> float:
    """Of the lines among them, all together."""
    corners, line = shapely.get_coordinates(parts[shapely.get_dimensions(parts) == LINES], return_index=True)
    chords = np.linalg.norm(np.diff(unit_vectors(corners[:, 1], corners[:, 0]), axis=0), axis=1)[np.diff(line) == 0]
    return float(2 * EARTH_RADIUS_KM * np.arcsin(chords.clip(max=2) / 2).sum())


def area_km2(shapes: Array) -> Array:
    """Of each, on Lambert's cylinder, which keeps areas."""

    def projected(corners: Array) -> Array:
        return np.column_stack([np.radians(corners[:, 0]), np.sin(np.radians(corners[:, 1]))])

    return EARTH_RADIUS_KM**2 * shapely.area(shapely.transform(shapely.segmentize(shapes, 0.5), projected))


def circles(points: Array, km2: Array) -> Array:
    """Polygons of these areas around the points."""
    turn = np.linspace(0, 2 * np.pi, _CIRCLE_CORNERS, endpoint=False)
    radius_deg = np.sqrt(km2 / (_CIRCLE_CORNERS / 2 * np.sin(turn[1])))[:, None] / _KM_PER_DEG
    east, north = shapely.get_coordinates(points).T[..., None]
    across = radius_deg * np.cos(turn) / np.cos(np.radians(north.clip(-85, 85)))
    return shapely.polygons(np.stack([east + across, north + radius_deg * np.sin(turn)], axis=-1))


def sketch(parts: Array) -> shapely.Geometry:
    """Light enough to draw. Of very many parts it keeps the largest."""
    lengths = shapely.length(parts)
    largest = parts[np.argsort(-lengths, kind="stable")[:_SKETCH_CORNERS]]
    tolerance = max(_SKETCH_DEG, lengths.sum() / _SKETCH_CORNERS / 4)
    half_width = ratio(shapely.area(largest), shapely.length(largest))  # more would make a corridor a triangle
    simple = shapely.simplify(largest, np.where(half_width > 0, half_width.clip(tolerance / 10, tolerance), tolerance))
    corners = shapely.get_num_coordinates(simple)
    return shapely.geometrycollections(simple[np.cumsum(corners) - corners < _SKETCH_CORNERS])


def covered_shares(polygons: Array, bounds: tuple[float, float, float, float], pixels: tuple[int, int]) -> Array:
    """An image, from the north-west, of the exact share of each pixel that lies in polygons that do not overlap.

    The outlines are cut at the pixels' sides. A piece of outline adds its height to all that lies east of it in its
    row, or takes it away if it runs the other way.
    """
    (west, _, _, north), frame, (rows, columns) = bounds, shapely.box(*bounds), pixels
    is_within = shapely.contains(frame, shapely.envelope(polygons))
    inside = np.append(polygons[is_within], shapely.get_parts(shapely.intersection(polygons[~is_within], frame)))
    corners, ring = shapely.get_coordinates(shapely.get_rings(shapely.orient_polygons(inside)), return_index=True)
    corners = (corners - [west, north]) / [bounds[2] - west, bounds[1] - north] * [columns, rows]
    goes_on = np.diff(ring) == 0
    start, end = _cut(*_cut(corners[:-1][goes_on], corners[1:][goes_on], axis=0), axis=1)
    middle, height = (start + end) / 2, end[:, 1] - start[:, 1]
    column, row = middle.astype(int).clip(0, [columns - 1, rows - 1]).T
    steps = np.zeros((rows, columns + 1))
    np.add.at(steps, (row, column), height * (column + 1 - middle[:, 0]))
    np.add.at(steps, (row, column + 1), height * (middle[:, 0] - column))
    return steps.cumsum(axis=1, out=steps)[:, :-1]


def _cut(start: Array, end: Array, axis: int) -> tuple[Array, Array]:
    """Straight pieces, cut wherever they pass a whole number on this axis."""
    first = np.floor(np.minimum(start, end)[:, axis])
    counts = np.maximum(np.ceil(np.maximum(start, end)[:, axis]) - first, 1).astype(int)
    piece = np.repeat(np.arange(len(start)), counts)
    side = first[piece] + np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece]
    start, end = start[piece], end[piece]
    span = end - start
    entering = ratio(start[:, axis].clip(side, side + 1) - start[:, axis], span[:, axis])
    leaving = ratio(end[:, axis].clip(side, side + 1) - start[:, axis], span[:, axis], if_zero=1)
    return start + entering[:, None] * span, start + leaving[:, None] * span
