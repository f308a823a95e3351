"""The plan's zones, on the map and in the table beside it."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from engine.accounting.metrics import LCOE
from engine.core.language import PERSIAN, language, tr
from engine.core.words import sentences, with_unit
from engine.outputs.plan.limits import limits_sentence, own_files_sentence
from engine.outputs.plan.picture import plan_map
from engine.outputs.plan.report import for_reader
from engine.outputs.plan.shading import SHADINGS
from engine.outputs.plan.tables import mw_decimals
from engine.siting.wording import chance_words

from ...cache import simulated
from ...charts import draw_table, number_column
from ...controls import options, view_control
from ...frame import Page
from ...maps.component import Click, show_map
from ...state import change_view
from ...text import plain
from ...viewport import column_width_px
from .outcome import Outcome, kept

MAP_SHARE = 0.5
OPENS_SITE = "plan.opens_site"  # set by a callback, which cannot change the page itself
_ROW_PX, _HEADER_PX = 23, 35
# In English, and in Persian, which spells units out.
_WIDTHS_PX = {
    "zone": (142, 110), "province": (92, 122), "capacity_mw": (42, 55), LCOE.column: (70, 115), "sureness": (140, 92),
    "grid_km": (58, 110),
}  # fmt: skip


def _height_px() -> int:
    return 680 if column_width_px(1) > 1300 else 430


def _open(technology_key: str, click: Click) -> None:
    place = {"lat": click.latitude, "lon": click.longitude, "zone": click.site is not None}
    change_view(**place, technology=technology_key, tab="overview")
    st.session_state[OPENS_SITE] = True


def _open_row(technology_key: str, zones: pd.DataFrame) -> None:
    for row, _ in st.session_state["plan.zones"]["selection"]["cells"]:
        latitude, longitude, name = zones.iloc[row]
        _open(technology_key, Click(round(latitude, 4), round(longitude, 4), name))


def show_plan_map(page: Page, outcome: Outcome) -> None:
    mix = outcome.report.plan.mix if outcome.report else None
    drawn = plan_map(outcome.survey, page.view.layer, outcome.zones, mix, outcome.province)
    show_map(
        drawn, key="plan.map", height_px=_height_px(), on_click=partial(_open, page.technology.key), opens_site=True
    )
    view_control(
        st.segmented_control, tr("The map shows"), "layer", page.view.layer, required=True,
        **options({key: tr(label) for key, label in SHADINGS.items()}), label_visibility="collapsed",
    )  # fmt: skip


def show_zones(outcome: Outcome) -> None:
    if outcome.zones is None:
        st.info(tr("There are no zones to show. Loosen the limits or the land rules."))
    else:
        _table(outcome, for_reader(outcome.zones, outcome.survey.cells))
    if report := outcome.report:
        files = kept(report.plan, "files", partial(own_files_sentence, report.plan, simulated))
        st.caption(sentences(files and f"**{plain(files)}**", plain(limits_sentence(report.plan))))


def _table(outcome: Outcome, zones: pd.DataFrame) -> None:
    survey, objective, config = outcome.survey, outcome.asked.objective, st.column_config
    (cost, costs), (goal, values) = (survey.shown(each, zones[each.column]) for each in (LCOE, objective))
    is_planned = zones["capacity_mw"] > 0
    shown = zones.assign(
        **{LCOE.column: costs, objective.column: values},
        room_mw=np.bincount(survey.cells.zone, survey.capacity_mw)[zones.index],
        capacity_mw=zones["capacity_mw"].where(is_planned),
        sureness=zones["chosen_pct"].map(chance_words).where(is_planned, ""),
    )
    sure = tr("A safe choice stays in the plan even if our data on climate and the grid is somewhat off.")
    title = with_unit(objective.symbol or objective.label, goal.unit)
    columns = {
        "zone": config.TextColumn(tr("Zone"), help=tr("Named after a town. Click a row to open it.")),
        "province": config.TextColumn(tr("Province")),
        "room_mw": number_column(tr("Room (MW)"), help=tr("What the zone's land holds, before any cap.")),
        "capacity_mw": number_column(tr("MW"), mw_decimals(zones["capacity_mw"])),
        objective.column: number_column(title, goal.places(values), help=objective.explanation),
        LCOE.column: number_column(tr(cost.unit), cost.places(costs), help=cost.label),
        "sureness": config.TextColumn(tr("How sure"), help=sure),
        "grid_km": number_column(tr("Grid km")),
        **({"connection_point": config.TextColumn(tr("Connects to"))} if "connection_point" in zones else {}),
    }
    for name, column in columns.items():
        column["width"] = _WIDTHS_PX.get(name, (100, 110))[language() == PERSIAN]
    del columns["room_mw" if outcome.province is None else "province"]
    for name in ("grid_km", "connection_point", "room_mw", "sureness", "province"):  # the least needed go first
        if sum(column["width"] for column in columns.values()) > column_width_px(1 - MAP_SHARE):
            columns.pop(name, None)

    # Streamlit keeps a callback after its visitor has left, so this one must not refer to the survey.
    picked = partial(_open_row, survey.technology.key, zones[["latitude", "longitude", "zone"]])
    draw_table(
        shown, columns, key="plan.zones", alt=tr("The zones, best first"), on_select=picked, placeholder="",
        selection_mode="single-cell", row_height=_ROW_PX,
        height=_ROW_PX * min(len(zones), (_height_px() + 15) // _ROW_PX) + _HEADER_PX,
    )  # fmt: skip
