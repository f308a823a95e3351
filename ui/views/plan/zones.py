"""The table of zones beside the map."""

from typing import Any

import numpy as np
import streamlit as st

from engine.accounting.metrics import LCOE
from engine.core.language import PERSIAN, language, tr
from engine.core.words import with_unit
from engine.land.cells import land_cells
from engine.outputs.plan.report import for_reader
from engine.outputs.plan.tables import mw_decimals
from engine.siting.robustness import DRAWS, ROBUST
from engine.siting.wording import GRID_ERROR_KM

from ...viewport import column_width_px
from .map import MAP_SHARE, map_height_px, open_zone
from .outcome import Outcome

_ROW_PX, _HEADER_PX, _LEGEND_PX = 23, 35, 62
_NARROWEST_PROVINCE_PX = 80
_PX_PER_LETTER = 5.6  # Persian spells units out


def show_zones(outcome: Outcome) -> None:
    zones, objective, config = outcome.zones, outcome.asked.objective, st.column_config
    if zones is None:
        st.info(tr("There are no zones to show. Loosen the limits or the land rules."))
        return
    room_mw = np.bincount(land_cells().zone, outcome.survey.capacity_mw)[zones.index]
    zones = for_reader(zones, outcome.survey.cells).assign(
        room_mw=room_mw, capacity_mw=zones["capacity_mw"].replace(0, np.nan)
    )
    has_own_grid = "connection_point" in zones
    (cost, costs), (goal, values) = (outcome.survey.shown(each, zones[each.column]) for each in (LCOE, objective))
    zones = zones.assign(**{LCOE.column: costs, objective.column: values})

    def number(title: str, width: int, decimals: int = 0, hint: str | None = None) -> Any:
        width = max(width, round(_PX_PER_LETTER * len(title)) + 20) if language() == PERSIAN else width
        return config.NumberColumn(title, width=width, format=f"%,.{decimals}f", help=hint)

    estimate = tr("An estimate from roads and towns, off by {error} km on average.", error=GRID_ERROR_KM)
    columns = {
        "zone": config.TextColumn(tr("Zone"), width=96, help=tr("Named after a town. Click a row to open it.")),
        "zone_fa": config.TextColumn("فارسی", width=85, alignment="right"),
        "province": config.TextColumn(tr("Province"), width=140),
        "room_mw": number(tr("Room (MW)"), 80, hint=tr("What the zone's land holds, before any cap.")),
        "capacity_mw": number(tr("MW"), 48, mw_decimals(zones["capacity_mw"]), hint=tr("What the plan puts here.")),
        LCOE.column: number(tr(cost.unit), 72, cost.decimals, tr("The cost of energy, with the connection.")),
        "grid_km": number(tr("Grid km"), 60, hint=None if has_own_grid else estimate),
        "chosen_pct": config.ProgressColumn(
            tr("Chosen"), width=80, min_value=0, max_value=100, format="%.0f %%",
            help=tr(
                "How often the zone is chosen in {draws} trials with errors of climate and grid distance. "
                "From {firm:.0f} % it is firm. Below that it is interchangeable with others.",
                draws=DRAWS, firm=100 * ROBUST,
            ),
        ),
    }  # fmt: skip
    if objective.key != LCOE.key:
        title = with_unit(objective.symbol or objective.label, tr(goal.unit))
        columns[objective.column] = number(title, 95, goal.decimals, objective.explanation)
    if has_own_grid:
        columns["connection_point"] = config.TextColumn(tr("Connects to"), width=110)
    del columns["room_mw" if outcome.province is None else "province"]
    if language() == PERSIAN:
        del columns["zone_fa"]
    _fit(columns, column_width_px(1 - MAP_SHARE))

    def picked() -> None:
        for row, _ in st.session_state["plan.zones"]["selection"]["cells"]:
            open_zone(*zones[["latitude", "longitude"]].iloc[row].tolist())

    rows = min(len(zones), (map_height_px() + _LEGEND_PX - _HEADER_PX) // _ROW_PX)
    st.dataframe(
        zones[list(columns)], key="plan.zones", alt=tr("The zones, best first"),
        column_config=columns, hide_index=True, on_select=picked, selection_mode="single-cell", placeholder="",
        height=_ROW_PX * rows + _HEADER_PX, row_height=_ROW_PX,
    )  # fmt: skip


def _fit(columns: dict[str, Any], room_px: int) -> None:
    """Drops the least needed columns until the rest fit. The province is first cut short."""
    for name in ("zone_fa", "grid_km", "room_mw", "province"):
        excess_px = sum(column["width"] for column in columns.values()) - room_px
        if excess_px <= 0 or name not in columns:
            continue
        if name == "province" and columns[name]["width"] - excess_px >= _NARROWEST_PROVINCE_PX:
            columns[name]["width"] -= excess_px
        else:
            del columns[name]
