"""The hybrid beside the trough, and beside itself at other sizes."""

import numpy as np
import pandas as pd
import streamlit as st
from plotly.subplots import make_subplots

from engine.accounting.currency import Currency
from engine.accounting.metrics import LCOE, NPV, PSI_EEA
from engine.core.language import local_digits, tr
from engine.core.words import with_unit
from engine.studies.battery import PEAK_MW, BatteryStudy
from engine.technologies.peak import PEAK_OUTPUT

from ...charts import BLUE, GREEN, GREY, ORANGE, download_csv, show_chart
from ...frame import Page
from ...text import plain


def peak_controls(page: Page) -> None:
    page.choose_site_and("peak.start_hour", "peak.end_hour", "tariff.peak_factor")


def rivals_table(study: BatteryStudy) -> None:
    table, money = study.at_equal_peak, Currency.of(study.scenario)
    cost, (factor, _) = money.metric(LCOE), money.unit(LCOE.unit)

    def whole(values: pd.Series) -> pd.Series:
        return values.map(lambda value: local_digits(f"{value:,.0f}"))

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
    st.subheader(tr("Each sized for {mw:g} MW at the peak", mw=PEAK_MW), anchor=False)
    st.table(shown.set_axis([tr(plant.technology.label) for plant in study.rivals], axis=1), border="horizontal")
    hybrid, trough = (plant.technology.describe(study.scenario) for plant in study.rivals)
    st.caption(plain(tr("Scaled from {hybrid}, and from {trough}.", hybrid=hybrid, trough=trough)))
    download_csv(table.reset_index(), "battery-and-trough")


def sizes_charts(study: BatteryStudy) -> None:
    table, money = study.sizes(), Currency.of(study.scenario)
    st.subheader(tr("How large a battery?"), anchor=False)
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
