"""Solar heating at one site: its figures, its months and its collector."""

import plotly.graph_objects as go
import streamlit as st

from engine.accounting.metrics import PSI, PSI_EEA
from engine.assessment import Assessment
from engine.core.language import tr
from engine.studies.heat.summary import TYPICAL_RISE_K, efficiency_curves, monthly_balance, typical_point
from engine.technologies.heat.collector import transmittance_absorptance
from engine.technologies.heat.metrics import AHP_SCORE, AREA, PAYBACKS, PRICE, SOLAR_FRACTION
from engine.technologies.heat.rating import RATING_SUN_W_M2

from ....charts import BLUE, GREY, ORANGE, RED, SKY, download_csv, show_chart
from ....frame import Page
from ....panels.place import Place
from ....text import show_figures
from .parts import settings_row


def show_heat(page: Page, place: Place) -> None:
    sizes = ("heat.sizing", "heat.solar_fraction", "heat.area_m2")
    settings_row(*sizes, "heat_costs.pricing", "heat_costs.law_usd", "heat_costs.price_usd_m2")
    metrics = map(page.currency.metric, (AREA, SOLAR_FRACTION, PRICE, *PAYBACKS))
    with st.container(key="site_figures"):
        show_figures(
            (each.label, each.show(place.alone.values(each, "year").item()), each.explanation) for each in metrics
        )
    left, right = st.columns(2, gap="medium")
    with left:
        _monthly_chart(place.alone, 0)
    with right:
        _efficiency_chart(place.alone, 0)
    st.caption(tr("The Atlas ranks every site on these paybacks, and its Priorities tab weighs them."))
    download_csv(place.assessment.ranking(AHP_SCORE, "year"), "solar-heat", tr("Download every site's results"))


def _monthly_chart(assessment: Assessment, row: int) -> None:
    table, months = monthly_balance(assessment, row), assessment.scenario.calendar.labels()
    st.markdown("**" + tr("Demand and solar supply") + "**")
    figure = go.Figure(
        [
            go.Bar(x=months, y=table["hot_water_mwh"], name=tr("Hot water"), marker_color=BLUE),
            go.Bar(x=months, y=table["heating_mwh"], name=tr("Heating"), marker_color=SKY),
            go.Scatter(x=months, y=table["solar_mwh"], name=tr("From the sun"), line={"color": ORANGE, "width": 3}),
        ]
    )
    figure.update_traces(hovertemplate=tr("%{y:,.2f} MWh"))
    layout = {"barmode": "stack", "hovermode": "x unified", "legend_traceorder": "normal"}
    show_chart(figure, tr("Monthly demand and solar supply"), height=300, yaxis_title=tr("Heat (MWh)"), **layout)
    psi, psi_eea = (metric.show(assessment.values(metric, "year")[row]) for metric in (PSI, PSI_EEA))
    st.caption(
        tr(
            "Heat counts only when it meets a demand; gas makes up the rest. Warm water can do little work, so the "
            "exergy efficiency is {psi}, and {psi_eea} with labor and capital counted.",
            psi=psi,
            psi_eea=psi_eea,
        )
    )
    download_csv(table, "solar-heat-months")


def _efficiency_chart(assessment: Assessment, row: int) -> None:
    curves, point = efficiency_curves(assessment, row), typical_point(assessment, row)
    st.markdown("**" + tr("The collector's efficiency") + "**")
    traces = [
        go.Scatter(
            x=curves.index,
            y=curves[sun].clip(lower=0),
            name=tr("{sky}, {sun:,.0f} W/m²", sky=name, sun=sun),
            line_color=color,
        )
        for sun, name, color in zip(curves, (tr("Full sun"), tr("Hazy"), tr("Weak")), (RED, ORANGE, GREY), strict=True)
    ]
    figure = go.Figure(traces)
    figure.update_traces(hovertemplate="%{y:.0f} %")
    show_chart(
        figure,
        tr("Efficiency curve of the collector"),
        height=300,
        hovermode="x unified",
        xaxis_title=tr("How much warmer the water enters than the air (°C)"),
        yaxis={"title": tr("Sunlight turned into heat (%)"), "range": [0, 100]},
    )
    factors = point.factors
    st.caption(
        tr(
            "From its construction, which is among the settings. At {rating_sun_w_m2:.0f} W/m² and "
            "{typical_rise_k:.0f} °C above the air, the plate takes in {transmittance_absorptance:.0f} % of the "
            "light, reaches {plate_c:.0f} °C and loses {loss_w_m2k:.2f} W/m²K. Fin efficiency {fin:.3f}, efficiency "
            "factor F′ {efficiency:.3f}, flow factor F″ {flow:.3f}, heat removal factor {heat_removal:.3f}.",
            rating_sun_w_m2=RATING_SUN_W_M2,
            typical_rise_k=TYPICAL_RISE_K,
            transmittance_absorptance=100 * transmittance_absorptance(assessment.scenario.collector),
            plate_c=point.plate_c,
            loss_w_m2k=point.loss_w_m2k,
            fin=factors.fin,
            efficiency=factors.efficiency,
            flow=factors.flow,
            heat_removal=factors.heat_removal,
        )
    )
