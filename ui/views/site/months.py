"""A place's results and climate, month by month."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.metrics import IRRADIANCE, PSI_EEA
from engine.climate.summary import climate_table
from engine.core.language import N_, place_name, tr
from engine.core.words import with_unit
from engine.decision.site_report import monthly_results

from ...charts import BLUE, ORANGE, RED, SKY, Worded, download_csv, label, show_chart, show_worded_table, titled
from ...frame import Page
from ...panels.place import Place
from ...text import markup
from .comparison import rival_row

_BAND = "rgba(140, 140, 140, 0.2)"


def show_months(page: Page, place: Place) -> None:
    metric, sites = PSI_EEA if page.metric.yearly_only else page.metric, place.assessment.sites
    monthly = pd.DataFrame(metric.monthly(place.assessment.ledger)).replace([np.inf, -np.inf], np.nan)
    figure, months = go.Figure(), place.assessment.scenario.calendar.labels()
    if len(sites) > 2:
        edge = {"x": months, "mode": "lines", "line_width": 0}
        figure.add_scatter(y=monthly.max(), name=tr("Highest"), showlegend=False, hoverinfo="skip", **edge)
        figure.add_scatter(
            y=monthly.min(), name=tr("All sites"), fill="tonexty", fillcolor=_BAND, hoverinfo="skip", **edge
        )
    for row, line in ((rival_row(page, place), {"color": ORANGE, "dash": "dot"}), (place.row, {"color": BLUE})):
        if row is not None:
            figure.add_scatter(
                x=months, y=monthly.loc[row], name=label(place_name(sites.names[row])), line=line, mode="lines+markers"
            )
    show_chart(
        figure,
        tr("Results by month"),
        height=290,
        hovermode="x unified",
        legend={"traceorder": "reversed"},
        yaxis={
            "title": markup(with_unit(metric.label if metric is not PSI_EEA else metric.symbol, metric.unit)),
            "hoverformat": f",.{metric.decimals}f",
        },
    )

    def worded() -> Worded:
        metrics = [page.currency.metric(each) for each in page.technology.metrics if not each.yearly_only]
        table = monthly_results(place.assessment, place.row, metrics).assign(
            month=place.assessment.scenario.calendar.labels()
        )
        titles = {each.column: with_unit(each.label, each.unit) for each in metrics} | {"month": tr("Month")}
        titles[IRRADIANCE.column] = with_unit(tr("Sunlight"), IRRADIANCE.unit)  # the file's heading is promised
        return titled(table, titles, {each.column: each.decimals for each in metrics})

    show_worded_table(worded, f"site-{page.technology.key}")
    st.caption(tr("Sunlight: {meaning}", meaning=page.technology.metric(IRRADIANCE.key).explanation))


def show_climate(place: Place) -> None:
    table = climate_table(place.site, place.assessment.scenario.climate)
    st.caption(_climate_in_words(table, place))
    sunlight, months = go.Figure(), place.assessment.scenario.calendar.labels()
    sunlight.add_bar(x=months, y=table["dhi_kwh_m2"], name=tr("From the sky"), marker_color=SKY)
    direct = table["ghi_kwh_m2"] - table["dhi_kwh_m2"]
    sunlight.add_bar(x=months, y=direct, name=tr("Straight from the sun"), marker_color=ORANGE)
    air = go.Figure(go.Scatter(x=months, y=table["temp_air_c"], line_color=RED, mode="lines+markers", name=tr("Mean")))
    left, right = st.columns(2, gap="medium")
    with left:
        axis = {"title": tr("Sunlight on flat ground (kWh/m²)"), "hoverformat": ".0f"}
        show_chart(sunlight, tr("Sunlight by month"), height=280, barmode="stack", hovermode="x unified", yaxis=axis)
    with right:
        axis = {"title": tr("Mean air temperature (°C)"), "hoverformat": ".1f"}
        show_chart(air, tr("Air temperature by month"), height=280, hovermode="x unified", yaxis=axis)
    download_csv(table.round(1), "climate", tr("Download the climate"))


def _climate_in_words(table: pd.DataFrame, place: Place) -> str:
    sites, year = place.assessment.sites, table.sum(min_count=12)
    wind_is_given = place.row in sites.recorded or not np.isnan(sites.wind_m_s[place.row]).all()
    wind = N_("The wind averages {speed:.1f} m/s.") if wind_is_given else N_("The wind is taken as {speed:.1f} m/s.")
    sentences = [
        tr(
            "A year brings {ghi:,.0f} kWh/m² to flat ground, and {dni:,.0f} kWh/m² of direct sun to a surface that "
            "faces it.",
            ghi=year["ghi_kwh_m2"],
            dni=year["dni_kwh_m2"],
        ),
        tr(wind, speed=table["wind_m_s"].mean()),
    ]
    if not np.isnan(year["rain_mm"]):
        sentences.append(tr("Rain and snow come to {rain:,.0f} mm.", rain=year["rain_mm"]))
    return " ".join(sentences)
