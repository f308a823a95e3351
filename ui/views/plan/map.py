"""The map of the land, with the plan's zones on it."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from engine.core.language import N_, tr
from engine.dataset import embedded_dataset
from engine.geo.regions import iran_provinces
from engine.outputs.maps.camera import Camera
from engine.outputs.plan.picture import keys_of, picture
from engine.outputs.plan.report import for_reader
from engine.outputs.plan.shading import SHADINGS, shading_of, zone_radius_px
from engine.siting.survey import plannable_technologies
from engine.siting.wording import power_text

from ...controls import view_control
from ...frame import Page
from ...maps.deck import show_map
from ...maps.land import capital_names, picture_layer, plain_provinces, show_keys, zone_layers
from ...navigation import page_path
from ...state import change_view, visitor
from ...viewport import column_width_px
from .outcome import Outcome

MAP_SHARE = 0.5
STANDINGS = {"firm": N_("Planned: firm"), "interchangeable": N_("Planned: interchangeable")}
_OTHER_RADIUS_PX = 2.6


def map_height_px() -> int:
    return min(640, round(0.86 * column_width_px(MAP_SHARE)))


def show_plan_map(page: Page, outcome: Outcome) -> None:
    shading = shading_of(outcome.survey, page.view.layer, outcome.province)
    land, whole = picture(outcome.survey, shading, outcome.province), outcome.province is None
    camera = Camera.fitting(
        iran_provinces().bounds if whole else land.bounds, column_width_px(MAP_SHARE), map_height_px()
    )
    fills, markers = [picture_layer(land)], []
    if page.view.province:
        fills, markers = [plain_provinces(), *fills], [capital_names(but=page.view.province)]
    if (dots := _dots(outcome)) is not None:
        markers += zone_layers(dots, camera)

    def pick(dot: Mapping[str, Any]) -> None:
        open_zone(dot["at"][1], dot["at"][0])

    show_map(
        embedded_dataset(), camera, fills, markers,
        key="plan.map", description=tr("Map of the land and the plan's zones"), on_pick=pick,
    )  # fmt: skip
    kinds = {kind: tr(text) for kind, text in STANDINGS.items()} | {
        "other": tr("Stand-in") if whole else tr("Not planned")
    }
    shown = [(text, kind) for kind, text in kinds.items() if dots is not None and (dots["standing"] == kind).any()]
    show_keys(shading, keys_of(outcome.survey, shading), shown)


def choose_shading(page: Page) -> None:
    labels = {key: tr(label) for key, label in SHADINGS.items()}
    view_control(
        st.segmented_control, tr("The map shows"), "layer", page.view.layer, options=list(labels),
        format_func=labels.get, required=True, label_visibility="collapsed",
    )  # fmt: skip


def open_zone(latitude: float, longitude: float) -> None:
    """From a widget's callback, which cannot change the page itself."""
    current, keys = visitor(), plannable_technologies()
    planned = current.view.technology if current.view.technology in keys else keys[0]
    change_view(lat=round(latitude, 4), lon=round(longitude, 4), technology=planned)
    change_view(metric=current.scenario.plan.objective)
    st.session_state["plan.opens_site"] = True


def follow_click() -> None:
    if st.session_state.pop("plan.opens_site", False):
        st.switch_page(page_path("site"))


def _dots(outcome: Outcome) -> pd.DataFrame | None:
    zones = outcome.zones
    if zones is None:
        return None
    if outcome.province is None and outcome.report and (stand_ins := outcome.report.stand_ins) is not None:
        zones = pd.concat([zones, stand_ins.assign(capacity_mw=0.0, standing="other")])
    planned = zones["capacity_mw"].to_numpy() > 0
    named = for_reader(zones, outcome.survey.cells)
    dots = zones.assign(
        zone=named["zone"],
        tip=[_tip(zone, outcome.survey.cost_text(zone.lcoe_usd_mwh)) for zone in named.itertuples()],
        radius_px=float(_OTHER_RADIUS_PX),
    )
    if planned.any():
        dots.loc[planned, "radius_px"] = zone_radius_px(
            zones["capacity_mw"].to_numpy()[planned], column_width_px(MAP_SHARE)
        )
    return dots


def _tip(zone: Any, cost: str) -> str:
    if zone.capacity_mw:
        offer = tr("{capacity} at {cost}", capacity=power_text(zone.capacity_mw), cost=cost)
    else:
        offer = tr("Not in the plan: {cost}", cost=cost)
    if hasattr(zone, "connection_point"):
        grid = tr("{km:.0f} km to {point}", km=zone.grid_km, point=zone.connection_point)
    else:
        grid = tr("About {km:.0f} km to the grid, as estimated", km=zone.grid_km)
    chosen = tr("Chosen in {share:.0f} % of the trials with errors", share=zone.chosen_pct)
    return "\n".join(
        [tr("{zone}, {province}", zone=zone.zone, province=zone.province), offer, grid, chosen, tr("Click to open it")]
    )
