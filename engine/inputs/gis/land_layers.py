"""A user's power grid, and areas to exclude or allow."""

import numpy as np
import shapely

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import ngettext, tr
from ...geo.regions import iran_provinces
from ...siting.own_layers import OwnAreas, OwnGrid
from ..input_file import InputFile
from .layers import AREAS, LINES, POINTS, read_layer

_LONGEST_NAME = 80


def read_grid(file: InputFile) -> tuple[OwnGrid, list[str]]:
    """Lines, and substations as points or as outlines. Those without a name go by their place in the file."""
    layer = read_layer(file)
    (points, of_points), (lines, of_lines), (yards, of_yards) = map(layer.parts, (POINTS, LINES, AREAS))
    shapes = np.concatenate([points, lines, shapely.point_on_surface(yards)])
    feature = np.concatenate([of_points, of_lines, of_yards])
    _require_iran(file, shapes)
    names = np.array([name[:_LONGEST_NAME] or f"#{row + 1}" for row, name in enumerate(layer.names)], dtype=object)
    notes = list(layer.notes)
    if len(yards):
        notes.append(
            ngettext(
                "{file}: {count:,} area was taken as a substation at its middle.",
                "{file}: {count:,} areas were taken as substations at their middles.",
                len(yards),
                file=file.name,
            )
        )
    return OwnGrid(file.name, shapes, names[feature], np.full(len(shapes), np.nan)), notes


def read_areas(file: InputFile) -> tuple[OwnAreas, list[str]]:
    layer = read_layer(file)
    areas, feature = layer.parts(AREAS)
    if not len(areas):
        raise InputError(
            tr("{file} holds no areas, only points or lines. Buffer them into polygons first.", file=file.name)
        )
    _require_iran(file, areas)
    notes = list(layer.notes)
    if others := len(layer.shapes) - len(np.unique(feature)):
        notes.append(
            ngettext(
                "{file}: {count:,} point or line has no area, and was left out.",
                "{file}: {count:,} points or lines have no area, and were left out.",
                others,
                file=file.name,
            )
        )
    return OwnAreas.of(file.name, areas), notes


def _require_iran(file: InputFile, shapes: Array) -> None:
    # The search prepares its own copy of the outline, which visitors share.
    if not shapely.STRtree(shapes).query(iran_provinces().outline, "intersects").size:
        west, south, east, north = (f"{edge:.1f}" for edge in shapely.total_bounds(shapes))
        raise InputError(
            tr(
                "{file} misses Iran: it spans latitudes {south} to {north} and longitudes {west} to {east}. "
                "Check its coordinate system, and that longitude comes first.",
                file=file.name,
                south=south,
                north=north,
                west=west,
                east=east,
            )
        )
