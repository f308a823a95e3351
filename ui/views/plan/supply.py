"""What the plan brings, how its days meet the load, and what a larger one would cost."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from engine.accounting.metrics import LCOE
from engine.core.language import N_, tr
from engine.outputs.plan.report import PlanReport
from engine.settings.catalog import SETTINGS
from engine.siting.alternatives import cost_by_target
from engine.siting.balance import day_table
from engine.siting.wording import load_notes
from engine.technologies.interface import technology_named

from ...cache import simulated
from ...charts import BLUE, GREEN, GREY, ORANGE, RED, SKY, download_csv, show_chart
from ...controls import inner_tabs, setting_control
from ...frame import Page
from ...text import plain, show_figures
from .choices import link_to_files, power_unit
from .outcome import kept

_SEASONS = {"summer": N_("A mean summer day"), "winter": N_("A mean winter day")}
_STACK = {
    "must_run_mw": (N_("Plants that must run"), GREY),
    "existing_solar_mw": (N_("Existing solar"), SKY),
    "solar_mw": (N_("This plan"), ORANGE),
    "battery_mw": (N_("Its batteries"), GREEN),
    "surplus_mw": (N_("Solar to spare"), RED),
}


def show_supply(page: Page, report: PlanReport) -> None:
    with st.container(key="plan_figures"):
        show_figures(report.figures())
    tabs = {
        tr("Summer and winter"): partial(_days, page, report),
        tr("As the target grows"): partial(_growth, page, report),
        tr("Assumptions on the load"): partial(_load_settings, page),
    }
    inner_tabs(tabs, "supply")


def _days(page: Page, report: PlanReport) -> None:
    if not report.plan.mix.outlets:
        setting_control("load.on")
    else:
        days, (mw_in_unit, unit) = day_table(report.plan.mix), power_unit(page)
        shown = {name: days[name].to_numpy() / mw_in_unit for name in ("load_mw", *_STACK)}
        top = 1.05 * max(shown["load_mw"].max(), days[list(_STACK)].sum(axis=1).max() / mw_in_unit)
        looks = {
            name: {"name": tr(label), "fillcolor": color, "stackgroup": "all", "mode": "none"}
            for name, (label, color) in _STACK.items()
            if shown[name].max() > 1e-4 * top
        } | {"load_mw": {"name": tr("Load"), "line": {"color": BLUE}}}
        for column, (season, title) in zip(st.columns(2, gap="medium"), _SEASONS.items(), strict=True):
            day = days["season"].to_numpy() == season
            traces = [
                {"x": days["hour"].to_numpy()[day], "y": shown[name][day], **look} for name, look in looks.items()
            ]
            axes = {
                "xaxis": {"title": tr("{day}, hour by hour", day=tr(title)), "dtick": 3, "range": [0, 24]},
                "yaxis": {"title": unit, "range": [0, top], "hoverformat": ",.3~r"},
                "hovermode": "x unified",
            }
            with column:
                show_chart(go.Figure(traces, axes), tr(title), height=290)
        st.caption(
            tr("Other plants fill the gap under the load. Solar to spare is curtailed, unless it can be stored.")
        )
    st.caption(plain(" ".join(load_notes(report.plan.problem))))


def _growth(page: Page, report: PlanReport) -> None:
    table = kept(report.plan, "growth", partial(cost_by_target, report.plan, simulated))
    (metric, costs), (mw_in_unit, unit) = report.survey.shown(LCOE, table[LCOE.column]), power_unit(page)
    tips = costs.combine(
        table["curtailed_pct"],
        lambda cost, share: tr("{cost}; {share:.1f} % curtailed", cost=metric.show(cost), share=share),
    )
    traces = [
        go.Scatter(
            x=rows["target_mw"] / mw_in_unit, y=costs[rows.index], name=technology_named(str(key)).label,
            line={"color": color}, hovertext=tips[rows.index], hoverinfo="x+text",
        )
        for (key, rows), color in zip(table.groupby("technology"), (ORANGE, GREEN), strict=False)
    ]  # fmt: skip
    own = {"x": [report.plan.problem.limits.target_mw / mw_in_unit], "y": [report.plan.mix.value(metric)]}
    traces.append(go.Scatter(**own, name=tr("This plan"), mode="markers", marker={"size": 13, "color": BLUE}))
    axes = {"xaxis": {"title": tr("Target ({unit})", unit=unit)}, "yaxis": {"title": tr(metric.unit)}}
    st.caption(tr("The cost of a delivered MWh in the best plan for each target, without any budget."))
    show_chart(go.Figure(traces, axes), tr("The cost of energy against capacity"))
    download_csv(table, "plan-targets")


def _load_settings(page: Page) -> None:
    keys = [key for key in SETTINGS if key.startswith(("load.", "peak.")) and page.scenario.gives_effect_to(key)]
    keys.sort(key=lambda key: key.startswith("peak."))
    for start in range(0, len(keys), 3):
        for column, key in zip(st.columns(3, gap="medium"), keys[start : start + 3], strict=False):
            with column:
                setting_control(key)
    link_to_files(tr("Load your own table of the load"))
