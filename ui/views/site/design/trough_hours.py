"""The trough plant's hours: the whole year as a picture, and one week of storage at work."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from plotly.subplots import make_subplots

from engine.assessment import Assessment
from engine.core.caching import bounded_cache
from engine.core.language import N_, tr
from engine.core.words import sentences
from engine.studies.csp.site_year import SiteYear, site_year

from ....charts import BLUE, GREEN, GREY, ORANGE, RED, download_csv, show_chart
from ....controls import kept_control, options
from .parts import by_day_and_hour, day_labels, hour_labels, week_axis, year_axis

_MIDSUMMER_WEEKS = (168, 350)  # their first days, north and south of the equator
_site_year = bounded_cache(12)(site_year)


def year_at(plant: Assessment) -> SiteYear:
    """Visitors share it, so treat it as read-only."""
    return _site_year(plant.sites, plant.technology.physics_of(plant.scenario))


def show_hours(plant: Assessment) -> None:
    hours, calendar = year_at(plant).hours, plant.scenario.calendar
    source = (
        tr("The weather is that of your hourly file.")
        if plant.sites.recorded
        else tr("The days are typical ones made from monthly means, not a record of any year.")
    )
    st.caption(
        sentences(tr("Electricity delivered. Storage carries it into the night; dark stripes are cloudy days."), source)
    )
    picture = go.Heatmap(
        z=by_day_and_hour(hours["net_mw"], calendar).round(1),
        x=day_labels(calendar),
        y=hours["hour"][:24],
        zmin=0,
        zmax=max(hours["net_mw"].max(), 1),
        colorscale="Cividis",
        colorbar={"title": tr("MW"), "thickness": 10, "outlinewidth": 0},
        hovertemplate=tr("%{x}, hour %{y}: %{z:,.0f} MW<extra></extra>"),
    )
    show_chart(
        go.Figure(picture),
        tr("Electricity delivered by day and hour"),
        height=280,
        margin={"t": 8},
        xaxis=year_axis(calendar),
        yaxis={"title": tr("Hour of the day"), "tickvals": [0, 6, 12, 18, 24], "range": [0, 24]},
    )
    download_csv(hours.round(2), "trough_hours", tr("Download all hours"))
    _show_week(plant)


def _show_week(plant: Assessment) -> None:
    st.caption(
        tr(
            "The turbine takes the field's heat first. The rest fills the tanks, which run the turbine after sunset. "
            "What neither can take is dumped, by turning mirrors away."
        )
    )
    calendar = plant.scenario.calendar
    labels = {day - 1: calendar.day_label(day) for day in calendar.days_of_year() if day % 7 == 1 and day + 7 <= 365}
    midsummer = _MIDSUMMER_WEEKS[int(plant.sites.latitude[0] < 0)]
    first_day = kept_control(st.select_slider, tr("Week starting"), "csp.week", midsummer, **options(labels))
    week = year_at(plant).hours.iloc[24 * first_day : 24 * (first_day + 7)]
    since_new_year_h = 24 * (week["day_of_year"] - 1) + week["hour"]
    times = hour_labels(since_new_year_h, calendar)

    def line(name: str, values: pd.Series, color: str, unit: str = "MW", decimals: int = 0, **style: Any) -> go.Scatter:
        hover = f"%{{y:,.{decimals}f}} {tr(unit)}"
        return go.Scatter(x=times, y=values, name=name, line={"color": color, "width": 2}, hovertemplate=hover, **style)

    area: dict[str, Any] = {"stackgroup": "field", "line_width": 0}
    figure = make_subplots(rows=2, shared_xaxes=True, row_heights=[0.7, 0.3], vertical_spacing=0.06)
    figure.add_traces(
        [
            line(tr("Heat from the field"), week["field_heat_mw"] - week["dumped_heat_mw"], ORANGE, **area),
            line(tr("Dumped"), week["dumped_heat_mw"], GREY, **area),
            line(tr("Heat to the turbine"), week["turbine_heat_mw"], RED),
            line(tr("Electricity delivered"), week["net_mw"], BLUE),
        ]
    )
    figure.add_trace(
        line(tr("In the tanks"), week["stored_hours"], GREEN, N_("hours"), 1, fill="tozeroy"), row=2, col=1
    )
    figure.update_xaxes(week_axis(since_new_year_h, calendar))
    show_chart(
        figure,
        tr("A week of heat, storage and electricity"),
        height=420,
        hovermode="x unified",
        legend={"traceorder": "normal"},
        yaxis={"title": tr("Heat or electricity (MW)")},
        yaxis2={"title": tr("Stored (hours)"), "range": [0, 1.05 * plant.scenario.csp.storage_hours or 1]},
    )
