"""PV with a battery: beside a trough, beside itself at other sizes, and at work."""

from functools import partial

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from plotly.subplots import make_subplots

from engine.accounting.currency import Currency
from engine.accounting.metrics import LCOE, NPV, PSI_EEA
from engine.core.calendars import Calendar
from engine.core.language import local_digits, tr
from engine.core.words import with_unit
from engine.studies.battery import BatteryStudy
from engine.technologies.peak import PEAK_OUTPUT

from ....cache import simulated
from ....charts import BLUE, GREEN, GREY, ORANGE, download_csv, show_chart
from ....controls import inner_tabs
from ....frame import Page
from ....panels.place import Place
from ....text import finding, plain, show_cautions
from .parts import hour_labels, settings_row, week_axis

_PEAK_BAND = "rgba(213, 94, 0, 0.12)"


def show_battery(page: Page, place: Place) -> None:
    study = BatteryStudy(place.site, page.scenario, simulated)
    settings_row("battery.hours", "battery.power_share", "peak.start_hour", "peak.end_hour", "tariff.peak_factor")
    views = {tr("Battery or trough"): _rivals, tr("How large a battery?"): _sizes, tr("Two weeks at work"): _weeks}
    inner_tabs({title: partial(show, study) for title, show in views.items()}, "battery")


def _rivals(study: BatteryStudy) -> None:
    table, money = study.at_equal_peak, Currency.of(study.scenario)
    cost, (factor, _) = money.metric(LCOE), money.unit(LCOE.unit)

    def whole(values: pd.Series) -> pd.Series:
        return values.map(lambda value: local_digits(f"{float(f'{value:.3g}'):,.0f}"))

    rows = {
        tr("Rating (MW)"): whole(table["capacity_mw"]),
        tr("Investment"): table["capital_usd"].map(money.amount),
        tr("Net present value"): table[NPV.column].map(money.amount),
        tr("Cost of energy"): (factor * table[LCOE.column]).map(cost.show),
        tr("Electricity a year (GWh)"): whole(table["power_mwh"] / 1000),
        plain(PSI_EEA.title): table[PSI_EEA.column].map(PSI_EEA.show),
        tr("Land (ha)"): whole(table["land_m2"] / 1e4),
        tr("Water a year (m³)"): whole(table["water_m3"]),
    }
    shown = pd.DataFrame(rows).mask(table["capital_usd"].isna(), "–", axis=0).T
    finding(*study.verdict())
    show_cautions(text for text in study.rivals[1].cautions() if text not in study.rivals[0].cautions())
    st.table(shown.set_axis([tr(plant.technology.label) for plant in study.rivals], axis=1), border="horizontal")
    hybrid, trough = (plant.technology.describe(study.scenario) for plant in study.rivals)
    st.caption(plain(tr("Scaled from {hybrid}, and from {trough}.", hybrid=hybrid, trough=trough)))
    download_csv(table.reset_index(), "battery-and-trough")


def _sizes(study: BatteryStudy) -> None:
    table, money = study.sizes(), Currency.of(study.scenario)
    panels = {PEAK_OUTPUT: GREEN, LCOE: ORANGE, NPV: BLUE}
    titles = [with_unit(tr(each.label), tr(money.unit(each.unit)[1])) for each in panels]
    figure = make_subplots(rows=len(panels), shared_xaxes=True, vertical_spacing=0.11, subplot_titles=titles)
    figure.update_annotations(font_size=13, x=0, xanchor="left")
    is_chosen = table["battery_hours"] == study.scenario.battery.hours
    for row, (metric, color) in enumerate(panels.items(), start=1):
        values = money.unit(metric.unit)[0] * table[metric.column]
        figure.add_scatter(
            x=table["battery_hours"],
            y=values.where(np.isfinite(values)),
            mode="lines+markers",
            line_color=color,
            marker_size=np.where(is_chosen, 12, 5),
            hovertext=values.map(money.metric(metric).show),
            hoverinfo="text",
            row=row,
            col=1,
        )
    figure.update_yaxes(zerolinecolor=GREY)
    figure.update_xaxes(title=tr("Hours of storage. The large dot is yours"), row=len(panels))
    show_chart(figure, tr("Peak output, cost and NPV against the battery's size"), height=400, showlegend=False)
    download_csv(table, "battery-sizes")


def _weeks(study: BatteryStudy) -> None:
    weeks = {tr("A summer week"): study.week(summer=True), tr("A winter week"): study.week(summer=False)}
    highest_mw = max(week[["direct_mw", "discharge_mw", "charge_mw"]].sum(axis=1).max() for week in weeks.values())
    for title, week in weeks.items():
        st.markdown(f"**{title}**")
        _week_chart(week, title, 1.05 * highest_mw or 1, study.scenario.calendar)
    st.caption(
        tr(
            "With clean modules, by the clock. The battery fills before the peak, and then lifts its weakest hours to "
            "one level. Outside the peak months it stores only clipped energy, unless you change that in the settings."
        )
    )
    download_csv(pd.concat(weeks.values()), "battery-weeks")


def _week_chart(week: pd.DataFrame, title: str, highest_mw: float, calendar: Calendar) -> None:
    times, figure = hour_labels(week["clock_h"], calendar), go.Figure()
    if week["peak_share"].any():
        band = np.where(week["peak_share"] >= 0.5, highest_mw, 0)
        figure.add_scatter(
            x=times, y=band, name=tr("Peak hours"), fill="tozeroy", fillcolor=_PEAK_BAND, hoverinfo="skip",
            line={"width": 0, "shape": "hvh"},
        )  # fmt: skip
    for column, name, color in (
        ("direct_mw", tr("Straight to the grid"), ORANGE),
        ("discharge_mw", tr("From the battery"), BLUE),
        ("charge_mw", tr("Into the battery"), GREY),
    ):
        figure.add_scatter(
            x=times, y=week[column], name=name, stackgroup="power", fillcolor=color, hovertemplate="%{y:,.3~r}",
            line={"width": 0, "shape": "hvh", "color": color},
        )  # fmt: skip
    figure.update_xaxes(week_axis(week["clock_h"], calendar))
    axis = {"title": tr("MW"), "range": [0, highest_mw]}
    show_chart(figure, title, height=240, hovermode="x unified", legend={"traceorder": "normal"}, yaxis=axis)
