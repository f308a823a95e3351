"""A user's power grid, and areas to exclude or allow, each with notes on what was used and what was left out."""

from dataclasses import replace

import numpy as np
import pandas as pd
import shapely

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, local_digits, tr
from ...core.words import listed, sentences
from ...country import country_of
from ...geo.shapes import AREAS, LINES, POINTS, area_km2, circles, meet, single_parts
from ...settings.scenario import Scenario
from ...siting.own_layers import OwnAreas, OwnGrid
from .grid_tags import grid_facts
from .layers import Layer, MapSource, read_layer

_LOWEST_KV = 1  # no plant connects below it, whatever the setting
_LARGEST_YARD_KM2 = 5
_LONGEST_NAME = 80
_LONGEST_OUTLINES_DEG = 20_000  # which bounds the time and memory that their pixels take
_AREA_COLUMNS = r"(?i)^(rep_area|area_?(km2|sq_?km))$"  # the first is that of the World Database on Protected Areas


def read_grid(source: MapSource, scenario: Scenario) -> tuple[OwnGrid, list[str]]:
    """The grid holds every voltage. The notes say what counts under the scenario's least voltage."""
    as_read = read_layer(source)
    facts = grid_facts(as_read).iloc[as_read.feature]
    kind, is_unbuilt, kv = (facts[column].to_numpy() for column in ("kind", "is_unbuilt", "kv"))
    is_ring = as_read.are(AREAS) & (kind != "yard") & ((kind == "line") | (area_km2(as_read.parts) > _LARGEST_YARD_KM2))
    is_yard, is_other = as_read.are(AREAS) & ~is_ring, (kind == "other") | (is_ring & (kind == "") & np.isnan(kv))
    parts = as_read.parts.copy()
    parts[is_ring], parts[is_yard] = shapely.get_exterior_ring(parts[is_ring]), shapely.point_on_surface(parts[is_yard])
    layer, least_kv = replace(as_read, parts=parts), max(scenario.land.min_grid_kv, _LOWEST_KV)
    is_built = ~is_other & ~is_unbuilt
    kept, used = is_built & ~(kv < _LOWEST_KV), is_built & ~(kv < least_kv)
    unmarked = N_("{file}: left out {features} that nothing marks as a power line or substation.")
    left_out = [
        *as_read.said(is_other & ~is_unbuilt, unmarked),
        *layer.said(is_unbuilt, N_("{file}: left out {features} as not built or not in use.")),
        *layer.said(is_built & ~used, N_("{file}: left out {features} below {least:g} kV."), least=least_kv),
    ]
    if not kept.any():
        raise InputError(sentences(tr("{file} holds no grid to connect to.", file=layer.file_name), *left_out))
    levels = listed([local_digits(f"{level:g}") for level in np.unique(kv[used & ~np.isnan(kv)])])
    notes = [
        *layer.said(used & ~np.isnan(kv), N_("{file}: used {features} at {levels} kV."), levels=levels),
        *layer.said(used & np.isnan(kv), N_("{file}: used {features} of no stated voltage.")),
        *left_out,
        *layer.said(used & is_ring, N_("{file}: took the outline of {features} for a line.")),
        *layer.said(used & is_yard, N_("{file}: took the middle of {features} for a substation.")),
        *_abroad(layer, kept, scenario),
    ]
    names = [layer.names[row][:_LONGEST_NAME] or f"#{row + 1}" for row in layer.feature[kept]]
    return OwnGrid(layer.file_name, parts[kept], np.array(names, object), kv[kept]), [*notes, *layer.notes]


def read_areas(source: MapSource, scenario: Scenario) -> tuple[OwnAreas, list[str]]:
    """Polygons, closed lines, and points that state their area."""
    layer = read_layer(source)
    parts, is_point = layer.parts.copy(), layer.are(POINTS)
    stated = layer.attributes.filter(regex=_AREA_COLUMNS).apply(pd.to_numeric, errors="coerce").max(axis=1)
    km2 = stated.to_numpy(float)[layer.feature] / np.bincount(layer.feature)[layer.feature]  # its points share it
    is_circle = is_point & (km2 > 0) & np.isfinite(km2) & ~np.isin(layer.feature, layer.feature[~is_point])
    is_closed = layer.are(LINES) & shapely.is_closed(parts) & (shapely.get_num_coordinates(parts) > 3)
    parts[is_circle] = circles(parts[is_circle], km2[is_circle])
    parts[is_closed] = [shapely.Polygon(line) for line in parts[is_closed]]
    parts, whole = single_parts(parts)
    layer = replace(layer, parts=parts, feature=layer.feature[whole])
    if not (used := layer.are(AREAS)).any():
        message = N_("{file} holds no areas, only points or open lines. Close the outlines, or buffer the rest.")
        raise InputError(tr(message, file=layer.file_name))
    if shapely.length(parts[used]).sum() > _LONGEST_OUTLINES_DEG:
        raise InputError(tr("{file} has too many outlines. Clip it to the country.", file=layer.file_name))
    abroad, areas = _abroad(layer, used, scenario), OwnAreas.of(layer.file_name, parts[used])
    return areas, [
        tr("{file}: used {features}.", file=layer.file_name, features=layer.tally(used, areas.km2)),
        *layer.said(~used, N_("{file}: left out the points and open lines of {features}, which have no area.")),
        *layer.said(is_closed[whole], N_("{file}: took the closed line of {features} for an area.")),
        *layer.said(is_circle[whole], N_("{file}: drew a circle of the stated area around the point of {features}.")),
        *abroad,
        *layer.notes,
    ]


def _abroad(layer: Layer, used: Array, scenario: Scenario) -> list[str]:
    """A layer that lies wholly abroad is refused."""
    country = country_of(scenario)
    if (at_home := used & meet(layer.parts, country.regions.outline)).any():
        is_abroad = used & ~np.isin(layer.feature, layer.feature[at_home])
        return layer.said(is_abroad, N_("{file} has {features} outside {country}."), country=country.label)
    message = N_("{file} misses {country}: it spans latitudes {south} to {north} and longitudes {west} to {east}.")
    west, south, east, north = (f"{edge:.1f}" for edge in shapely.total_bounds(layer.parts[used]))
    problem = tr(message, file=layer.file_name, country=country.label, south=south, north=north, west=west, east=east)
    if meet(shapely.transform(layer.parts[used], np.fliplr), country.regions.outline).any():
        raise InputError(sentences(problem, tr("The two seem swapped: longitude must come first.")))
    raise InputError(sentences(problem, tr("Choose the country that it covers, or check its coordinate system.")))
