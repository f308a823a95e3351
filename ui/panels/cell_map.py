"""The land's cells as a map's colours, and the map around one place."""

from dataclasses import replace

import numpy as np

from engine.cells import cells_of
from engine.core.arrays import Array
from engine.core.caching import BoundedStore
from engine.core.language import place_name
from engine.outputs.maps.layers import Pins, Raster
from engine.outputs.maps.scale import Scale
from engine.outputs.maps.sites import cell_raster, sites_map
from engine.siting.survey import assess_cells

from ..cache import simulated
from ..frame import Page
from ..maps.component import show_map
from ..state import visitor

_AROUND_DEG = 1.6
_known_values: BoundedStore[tuple[Array, Array | None]] = BoundedStore(32)


def cell_values(page: Page) -> tuple[Array, Array | None]:
    """The page's metric in every cell over its period, and in all months if the scale is locked."""
    is_locked = page.view.lock_scale and page.period != "year"
    layers = visitor().layers
    inputs = (page.technology.key, page.scenario, page.metric.key, page.period, is_locked, layers.grid)
    if known := _known_values.get(*inputs):
        return known
    cells = assess_cells(page.technology, page.scenario, layers, simulated)
    monthly = page.metric.monthly(cells.ledger)[::10].copy() if is_locked else None
    return _known_values.put((cells.values(page.metric, page.period), monthly), *inputs)


def cell_layer(page: Page) -> Raster:
    values, monthly = cell_values(page)
    scale = Scale.spanning_most(values if monthly is None else monthly, page.metric)
    return cell_raster(cells_of(page.country), values, scale)


def show_place_map(
    page: Page, latitude: float, longitude: float, name: str, key: str = "site.map", height_px: int = 390
) -> None:
    """A click chooses another place. The cells show where the page's technology can be run on them."""
    values = page.assessment.values(page.metric, page.period)
    cells = cell_layer(page) if "terrain" in page.map_styles else None
    drawn = sites_map(page.dataset, values, Scale.spanning(values, page.metric), cells=cells)
    label = place_name(name)
    place = Pins(np.array([latitude]), np.array([longitude]), [label], {0: label[:28]}, selected_row=0)
    if name in page.sites.names:
        place = replace(place, sites=[name])
    west, south, east, north = page.dataset.regions.bounds if page.dataset.regions else (0, 0, 0, 0)
    focus = (longitude - _AROUND_DEG, latitude - _AROUND_DEG, longitude + _AROUND_DEG, latitude + _AROUND_DEG)
    is_large = max(east - west, north - south) > 3 * _AROUND_DEG
    show_map(
        replace(drawn, layers=[*drawn.layers, place], focus=focus if is_large else None), key=key, height_px=height_px
    )
