"""The trough plant's year: its figures, the way from sunlight to electricity, and the months."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from engine.accounting.metrics import CO2_AVOIDED, GAS_SAVED, POWER
from engine.assessment import Assessment
from engine.core.language import N_, tr
from engine.core.words import sentences
from engine.technologies.csp.technology import (
    CAPACITY_FACTOR,
    DNI,
    GROSS_POWER,
    SOLAR_TO_ELECTRIC,
    VIABLE_DNI_KWH_M2,
)

from ....charts import BLUE, GREY, ORANGE, RED, SKY, show_chart
from ....controls import inner_tabs
from ....frame import Page
from ....panels.place import Place
from ....text import show_figures
from .parts import settings_row
from .trough_hours import show_hours, year_at
from .trough_size import show_sizes

_CHART_HEIGHT_PX = 360
_MIRRORS = N_("Its {hectares:,.0f} hectares of curved mirrors heat oil that drives a steam turbine.")
_SUNLIGHT = {
    True: N_("Direct sunlight here is above the {needed} a year that such plants are held to need."),
    False: N_("Direct sunlight here is below the {needed} a year that such plants are held to need."),
}


def show_trough(page: Page, place: Place) -> None:
    settings_row("csp.capacity_mw", "csp.solar_multiple", "csp.storage_hours", "csp.cooling")
    views = {tr("The year"): _show_year, tr("Hour by hour"): show_hours, tr("The cheapest size"): show_sizes}
    inner_tabs({title: partial(show, place.alone) for title, show in views.items()}, "csp")


def _show_year(plant: Assessment) -> None:
    year = {
        metric: plant.values(metric, "year").item()
        for metric in (DNI, CAPACITY_FACTOR, SOLAR_TO_ELECTRIC, GAS_SAVED, CO2_AVOIDED)
    }
    with st.container(key="site_figures"):
        show_figures(
            (each.label, each.show(value), sentences(each.explanation, tr("Over the year.")))
            for each, value in year.items()
        )
    mirrors = tr(_MIRRORS, hectares=plant.ledger["area_m2"].item() / 10_000)
    st.caption(sentences(mirrors, tr(_SUNLIGHT[year[DNI] >= VIABLE_DNI_KWH_M2], needed=DNI.show(VIABLE_DNI_KWH_M2))))
    left, right = st.columns(2, gap="large")
    with left:
        _waterfall(plant)
    with right:
        _months(plant)


def _waterfall(plant: Assessment) -> None:
    stages = year_at(plant).waterfall
    st.caption(tr("The year's energy in GWh, and what each step takes from it."))
    waterfall = go.Waterfall(
        orientation="h",
        y=[f"<b>{stage.label}</b>" if stage.is_total else stage.label for stage in stages],
        x=[stage.gwh for stage in stages],
        measure=["absolute" if stage.is_total else "relative" for stage in stages],
        text=[f"{stage.gwh:z,.0f}".replace("-", "−") for stage in stages],
        customdata=[stage.explanation for stage in stages],
        hovertemplate="%{customdata}<extra></extra>",
        textposition="outside",
        cliponaxis=False,
        totals={"marker": {"color": BLUE}},
        decreasing={"marker": {"color": ORANGE}},
        increasing={"marker": {"color": RED}},
        connector={"line": {"color": GREY, "width": 0.5}},
    )
    show_chart(
        go.Figure(waterfall),
        tr("Waterfall from direct sunlight to electricity delivered"),
        height=_CHART_HEIGHT_PX,
        margin={"t": 0},
        xaxis={"title": tr("GWh a year"), "range": [0, 1.18 * stages[0].gwh or 1], "tickformat": ","},
        yaxis={"autorange": "reversed", "dtick": 1},
    )


def _months(plant: Assessment) -> None:
    net_gwh, gross_gwh = (metric.monthly(plant.ledger)[0] / 1000 for metric in (POWER, GROSS_POWER))
    st.caption(tr("Troughs lie level, so they catch a low winter sun badly."))
    bars = [
        go.Bar(
            x=plant.scenario.calendar.labels(), y=gwh, name=name, marker_color=color, hovertemplate=tr("%{y:,.1f} GWh")
        )
        for name, gwh, color in (
            (tr("Delivered"), net_gwh, BLUE),
            (tr("Own use and downtime"), gross_gwh - net_gwh, SKY),
        )
    ]
    show_chart(
        go.Figure(bars),
        tr("Electricity by month"),
        height=_CHART_HEIGHT_PX,
        barmode="stack",
        hovermode="x unified",
        legend={"traceorder": "normal"},
        yaxis={"title": tr("Electricity (GWh)"), "rangemode": "tozero"},
    )
