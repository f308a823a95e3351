"""A plan's map: the land, the user's layers, the flows between regions, and the zones."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ...core.language import tr
from ...siting.balance import flow_table
from ...siting.mix import Mix
from ...siting.own_layers import OwnAreas, OwnGrid
from ...siting.robustness import ROBUST
from ...siting.survey import Survey
from ...siting.wording import chance_words, power_text
from ..maps.layers import INK, WHITE, Arrows, Layer, Lines, Map, Pins, Raster
from ..maps.scale import Color
from .shading import FATE_COLORS, ZONE, shading_of

_OWN_GRID: Color = (120, 40, 170)
_FLOW: Color = (60, 45, 45)
_MOST_FLOWS = 10
_LABELLED = 6


def plan_map(
    survey: Survey, shading: str, zones: pd.DataFrame | None, mix: Mix | None, province: int | None = None
) -> Map:
    """`zones` come best first, with `chosen_pct`. Those with no `capacity_mw` are not in the plan."""
    regions, land, focus = survey.country.regions, shading_of(survey, shading, province), None
    layers: list[Layer] = [*land, *_own_layers(survey)]
    if province is not None:
        shape = regions.shapes[regions.names.index(survey.cells.provinces[province])]
        layers, focus = [*layers, Lines([shape], INK)], shape.bounds
    elif mix and mix.outlets and len(flows := flow_table(mix)):
        layers.append(_arrows(flows))
    layers += [] if zones is None else _pins(survey, zones)
    return Map(
        survey.country,
        layers,
        regions=regions,
        title=tr("Map of the land and the plan's zones"),
        scale=land[0].scale if isinstance(land[0], Raster) else None,
        focus=focus,
    )


def _own_layers(survey: Survey) -> list[Lines]:
    layers = survey.layers
    files: dict[str, tuple[Sequence[OwnAreas | OwnGrid], Color]] = {
        tr("Your excluded areas"): (layers.exclude, (170, 20, 100)),
        tr("Your allowed areas"): (layers.allow, FATE_COLORS["allowed"]),
        tr("Your grid"): ([layers.grid] if layers.grid else [], _OWN_GRID),
    }
    lines = []
    for key, (loaded, color) in files.items():
        parts = shapely.get_parts(shapely.get_parts(np.array([each.outline for each in loaded], dtype=object)))
        is_point = shapely.get_dimensions(parts) == 0
        drawn = ((parts[~is_point], 1.5), (parts[is_point], 5))
        lines += [Lines(shapes, color, width_px, key=key) for shapes, width_px in drawn if len(shapes)]
    return lines


def _arrows(flows: pd.DataFrame) -> Arrows:
    shown = flows.head(_MOST_FLOWS)
    tips = [
        tr("From {source} to {sink}", source=flow.from_province, sink=flow.to_province)
        + f"\n{power_text(flow.capacity_mw)}"
        for flow in shown.itertuples()
    ]
    return Arrows(
        shown[["from_longitude", "from_latitude"]].to_numpy(),
        shown[["to_longitude", "to_latitude"]].to_numpy(),
        width_px=(0.8 + 2 * shown["capacity_mw"] / shown["capacity_mw"].max()).to_numpy(),
        tips=tips,
        color=_FLOW,
        key=tr("Largest flows") if len(flows) > _MOST_FLOWS else tr("Flows between regions"),
    )


def _pins(survey: Survey, zones: pd.DataFrame) -> list[Pins]:
    """A planned zone's area follows its capacity. Many are smaller, so that the land shows."""
    mw, names = zones["capacity_mw"].to_numpy(), survey.cells.zone_names(zones.index)
    largest_px = np.interp((mw > 0).sum(), (30, 200, 500), (5, 3.2, 2.4))
    radius_px = np.where(mw > 0, largest_px * np.sqrt(mw / (mw.max() or 1)).clip(0.55), 2.4)
    is_safe = zones["chosen_pct"].to_numpy() >= 100 * ROBUST
    kinds = {
        tr("Zone not in the plan"): (mw == 0, INK, WHITE, 1),
        tr("Zone: others would do as well"): ((mw > 0) & ~is_safe, WHITE, ZONE, 2),
        tr("Zone: a safe choice"): ((mw > 0) & is_safe, ZONE, WHITE, 1.3),
    }
    pins, labelled = [], np.argsort(-mw, kind="stable")[:_LABELLED]
    tips = np.array([_tip(survey, name, zone) for name, zone in zip(names, zones.itertuples(), strict=True)])
    where = zones[["latitude", "longitude"]].to_numpy()
    for key, (is_kind, fill, ring, ring_px) in kinds.items():
        if (rows := np.flatnonzero(is_kind)).size:
            own = [names[row] for row in rows]
            labels = {index: name for index, name in enumerate(own) if rows[index] in labelled}
            latitude, longitude = where[rows].T
            look = ((fill,), radius_px[rows], ring, ring_px)
            pins.append(Pins(latitude, longitude, tips[rows].tolist(), labels, *look, sites=own, key=key))
    return pins


def _tip(survey: Survey, name: str, zone: Any) -> str:
    cost = survey.cost_text(zone.lcoe_usd_mwh)
    if zone.capacity_mw:
        offer = [tr("{capacity} at {cost}", capacity=power_text(zone.capacity_mw), cost=cost)]
        offer.append(chance_words(zone.chosen_pct))
    else:
        offer = [tr("Not in the plan: {cost}", cost=cost)]
    if hasattr(zone, "connection_point"):
        grid = tr("{km:.0f} km to {point}", km=zone.grid_km, point=zone.connection_point)
    else:
        grid = tr("About {km:.0f} km to the grid, as estimated", km=zone.grid_km)
    return "\n".join([tr("{zone}, {province}", zone=name, province=zone.province), *offer, grid])
