"""The atlas's ranking, on screen and as a file."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from engine.accounting.metrics import Metric
from engine.assessment import Assessment
from engine.core.arrays import Array
from engine.core.language import ENGLISH, language, place_name, tr
from engine.core.periods import MONTH_LABELS
from engine.core.words import with_unit
from engine.country import IRAN
from engine.outputs.maps.scale import Scale

from ...charts import draw_table
from ...frame import Page
from ...state import change_view
from ...viewport import column_width_px, on_phone, scroll_to_row
from .map import MAP_SHARE, atlas_scale, map_height_px

_MONTH_COLUMNS = [label.lower() for label in MONTH_LABELS]
_ROW_PX, _HEADER_PX = 23, 35
_ROOM_FOR_PERSIAN_PX = 470


def ranking_table(page: Page, tiers: Array | None, preset: Assessment | None) -> pd.DataFrame:
    """What the screen shows, with a file's decimals, best first. The index is the site's row."""
    assessment, metric, period = page.assessment, page.metric, page.period
    values, ranks = assessment.values(metric, period), assessment.ranks(metric, period)
    columns: dict[str, Any] = {
        "rank": ranks,
        **{name: page.sites.table[name] for name in ("site", "name_fa", "province")},
        metric.column: values.round(metric.decimals),
        "tier": pd.array([None] * len(values) if tiers is None else tiers, dtype="Int64"),
    }
    if preset:
        with np.errstate(invalid="ignore"):  # never minus never
            columns["change"] = (values - preset.values(metric, period)).round(metric.decimals) + 0.0
        columns["places_gained"] = preset.ranks(metric, period) - ranks
    if not metric.yearly_only:
        columns |= dict(zip(_MONTH_COLUMNS, metric.monthly(assessment.ledger).round(metric.decimals).T, strict=True))
    columns["sunshine"] = np.where(page.sites.table["estimated"], "estimated", "given")
    return pd.DataFrame(columns).iloc[assessment.order(metric, period)]


def bar_column(name: str, metric: Metric, scale: Scale) -> Any:
    return st.column_config.ProgressColumn(
        with_unit(name, metric.unit),
        help=tr("Bars do not start at zero."),
        format=f"%,.{max(metric.places(scale.levels), 0)}f",
        min_value=scale.levels[0],
        max_value=scale.levels[-1],
        width=112,
    )


def selectable_table(
    shown: pd.DataFrame, selected: int | None, on_select: Callable[[int | None], None], *, key: str, **more: Any
) -> None:
    """A table as tall as the map, whose selected position follows the visitor's view."""

    def changed() -> None:
        position = next(iter(st.session_state[key]["selection"]["rows"]), None)
        if position != selected:  # the browser also echoes the selection that we sent it
            on_select(position)

    st.session_state[key] = {"selection": {"rows": [] if selected is None else [selected]}}
    draw_table(
        shown,
        more.pop("column_config"),
        key=key,
        alt=tr("The ranking"),
        on_select=changed,
        selection_mode="single-row",
        height=_ROW_PX * min(len(shown), (map_height_px() + 15) // _ROW_PX) + _HEADER_PX,
        row_height=_ROW_PX,
        **more,
    )
    if selected is not None:
        scroll_to_row(key, _ROW_PX * selected, _ROW_PX)


def show_ranking(page: Page, table: pd.DataFrame) -> None:
    metric, config, rows = page.metric, st.column_config, table.index.tolist()
    values, compared = page.assessment.values(metric, page.period)[rows], "change" in table
    # Abroad all sunlight is estimated, and a mark on every row would say nothing.
    marked = (table["sunshine"] == "estimated") & (page.sites.table["climate_zone"].to_numpy()[rows] == "")
    shown = {
        "rank": table["rank"],
        "site": table["site"].map(place_name) + np.where(marked, " *", ""),
    }
    blanks = not np.isfinite(values).all()
    has_room = not (compared or blanks) and column_width_px(1 - MAP_SHARE) >= _ROOM_FOR_PERSIAN_PX
    if has_room and (table["name_fa"] != "").all() and page.country == IRAN and language() == ENGLISH:
        shown["name_fa"] = table["name_fa"]
    shown["value"] = values.round(metric.places(values))
    if blanks:  # a bar cannot say "never"
        shown["no_value"] = ["" if np.isfinite(value) else metric.show(value) for value in values]
    if not (compared and on_phone()):
        shown["tier"] = table["tier"]
    if compared:
        places = [f"  ▲{n}" if n > 0 else f"  ▼{-n}" if n < 0 else "" for n in table["places_gained"]]
        changes = [metric.show_change(change) if np.isfinite(change) else "" for change in table["change"]]
        shown["change"] = [change + moved for change, moved in zip(changes, places, strict=True)]
    if not (metric.yearly_only or on_phone()):
        shown["months"] = [row[np.isfinite(row)].tolist() for row in table[_MONTH_COLUMNS].to_numpy()]

    def select(position: int | None) -> None:
        change_view(site=None if position is None else page.sites.names[rows[position]], lat=None, lon=None)

    title = metric.symbol if metric.symbol.startswith("ψ") else tr("Value")
    selectable_table(
        pd.DataFrame(shown),
        None if page.selected_row is None else rows.index(page.selected_row),
        select,
        key="ranking",
        placeholder="",
        column_config={
            "rank": config.NumberColumn("#", width=32),
            "site": config.TextColumn(tr("Site"), width=94, help=tr("\\* Sunlight estimated from the surroundings.")),
            "name_fa": config.TextColumn("فارسی", width=70, alignment="right"),
            "value": bar_column(title, metric, atlas_scale(page, page.assessment)),
            "no_value": config.TextColumn("", width=58),
            "tier": config.NumberColumn(
                tr("Tier"),
                width=38,
                help=tr("Given the data's errors, sites in one tier cannot be told apart from its best."),
            ),
            "change": config.TextColumn(
                tr("Change"),
                width=74,
                help=tr("Against the preset: {unit}, then places gained or lost.", unit=metric.difference_unit),
            ),
            "months": config.LineChartColumn(tr("By month"), width=64, color="gray", help=tr("Each on its own scale.")),
        },
    )
