"""Our results beside the published tables, computed on the spot."""

import streamlit as st

from engine.accounting.metrics import CORE_METRICS, POWER, PSI, PSI_EEA
from engine.assessment import Assessment, assess
from engine.core.language import place_name, quantity, tr
from engine.core.periods import period_label
from engine.core.words import with_unit
from engine.country import IRAN
from engine.settings.scenario import Scenario
from engine.studies.pv.published import (
    PUBLISHED_PERIODS,
    TABLE_NUMBERS,
    agreement,
    compare,
    ledger_errors,
    power_bias_pct,
)
from engine.technologies.pv.technology import TECHNOLOGY

from ...cache import simulated
from ...charts import Worded, parity_chart, show_worded_table, titled
from ...controls import kept_control, options
from ...frame import Page
from ...text import show_figures

_STUDY = Scenario.from_preset("study")


def _at_centres(scenario: Scenario) -> Assessment:
    sites = IRAN.centres
    return assess(sites, TECHNOLOGY, scenario, simulated(sites, TECHNOLOGY, scenario))


def show_study(page: Page) -> None:
    ours = _at_centres(_STUDY)
    fit = agreement(ours)
    st.caption(tr("How far our results for the plant as published lie from the tables of Aghbashlo et al. (2020)."))
    figures = {
        tr("Largest gap in ψ_EEA, on its yields"): (
            quantity(f"{ledger_errors(_STUDY, PSI_EEA).abs().max():.2f}", "points"),
            tr(
                "The study's own sunlight and power through our ledger, against its 120 monthly values. For ψ the "
                "worst is {worst:.2f} points.",
                worst=ledger_errors(_STUDY, PSI).abs().max(),
            ),
        ),
        tr("Largest gap in electricity"): (
            quantity(f"{fit.worst_power_pct:.1f}", "%"),
            tr(
                "In the mean month; {mean_power_pct:.1f} % on average. One national loss figure is fitted.",
                mean_power_pct=fit.mean_power_pct,
            ),
        ),
        tr("Mean gap in ψ_EEA, on our yields"): (
            quantity(f"{fit.mean_psi_eea_points:.2f}", "points"),
            tr("Mean absolute difference."),
        ),
        tr("Agreement of ranks, out of 1"): (
            quantity(f"{fit.psi_eea_spearman:.2f}"),
            tr("Spearman's coefficient for ψ_EEA: 1 is the same order."),
        ),
    }
    show_figures((title, *figure) for title, figure in figures.items())
    _discrepancies(ours)
    _side_by_side(ours)


def _discrepancies(flat: Assessment) -> None:
    st.subheader(tr("Two places where the study's tables differ from its text"), anchor=False)
    with_modules = -ledger_errors(_STUDY.with_settings({"pv.area_basis": "module"}), PSI_EEA)
    tilted = _at_centres(_STUDY.with_settings({"pv.tilt": 30}))
    least, most = with_modules.min(), with_modules.max()
    off, january, july = (abs(power_bias_pct(*each)) for each in ((tilted, 1), (flat, 1), (flat, 7)))
    left, right = st.columns(2)
    left.markdown(
        tr(
            "**It counts only the cells' area.** The text gives the modules' area, 3,115 m². With that, all 120 "
            "values of ψ_EEA come out {least:.1f} to {most:.1f} points below the published ones. With the cells' "
            "area, 2,808 m², they match.",
            least=least,
            most=most,
        )
    )
    right.markdown(
        tr(
            "**Its modules lie flat.** The text says 30° to the south, but its sunlight is that on level ground. A "
            "30° plant is {off:.0f} % off its January power; a flat one is {january:.1f} % off in January and "
            "{july:.1f} % in July.",
            off=off,
            january=january,
            july=july,
        )
    )
    st.markdown(
        tr(
            "So **As published** reproduces the tables, on the study's own sunlight, and **As designed** is the plant "
            "that the text describes, under our best estimate of the climate. Most sites lie within half a point of "
            "each other in ψ_EEA, so small differences between the study's temperatures and ours reorder them."
        )
    )


def _side_by_side(ours: Assessment) -> None:
    st.subheader(tr("Site by site"), anchor=False)
    metrics = {metric.key: metric for metric in CORE_METRICS}
    tables = {
        key: tr("Table {number}: {metric}", number=TABLE_NUMBERS[key], metric=metrics[key].title) for key in metrics
    }
    periods = {period: period_label(period) for period in PUBLISHED_PERIODS}
    with st.container(horizontal=True):
        metric = metrics[kept_control(st.selectbox, tr("Table"), "study.metric", POWER.key, **options(tables))]
        period = kept_control(st.selectbox, tr("Period"), "study.period", next(iter(periods)), **options(periods))
    table = compare(ours, metric, period).sort_values("published", ascending=False).reset_index()

    def worded() -> Worded:
        titles = {"published": with_unit(tr("Published"), metric.unit), "ours": with_unit(tr("Ours"), metric.unit)}
        titles["difference"] = with_unit(tr("Difference"), metric.difference_unit)
        return titled(table, {"site": tr("Site"), **titles}, dict.fromkeys(titles, metric.decimals))

    left, right = st.columns(2)
    with left:
        points = table.assign(
            x=table["published"], y=table["ours"], tip=table["site"].map(place_name), group=tr("Site")
        )
        parity_chart(points, tr("Ours against published"), *list(worded()[1])[:2])
        if metric.key == "irradiance":
            st.caption(tr("This table is our input, so agreement here proves nothing."))
    with right:
        show_worded_table(worded, "ours-and-published", height=360)
