"""Which size of field and tanks makes the cheapest electricity."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.currency import Currency
from engine.accounting.metrics import LCOE
from engine.assessment import Assessment
from engine.core.caching import bounded_cache
from engine.core.language import tr
from engine.core.sites import Sites
from engine.core.yields import MonthlyYield
from engine.settings.scenario import Scenario
from engine.studies.csp.sweep import (
    SOLAR_MULTIPLES,
    STORAGE_HOURS,
    CostMap,
    Optimum,
    cost_map,
    sweep_physics,
    sweep_sizes,
)
from engine.technologies.csp.technology import storage_phrase

from ....cache import on_physics_thread
from ....charts import RED, download_csv, show_chart
from ....state import change_settings

_COLOR_SPAN = 1.5  # of the lowest cost: beyond it, sizes are simply bad and would take the contrast from the good ones


@bounded_cache(4)
def _sweep(site: Sites, physics: Scenario) -> MonthlyYield:
    with st.spinner(tr("Simulating every size of plant")):
        return on_physics_thread(sweep_sizes, site, physics)


def show_sizes(plant: Assessment) -> None:
    scenario, currency = plant.scenario, Currency.of(plant.scenario)
    costs = cost_map(plant.sites, scenario, _sweep(plant.sites, sweep_physics(scenario)))
    best, csp, lcoe = costs.cheapest, scenario.csp, currency.metric(plant.technology.metric("lcoe"))
    factor, unit = currency.unit(LCOE.unit)
    if best is None:
        st.info(tr("No size of plant delivers electricity here."))
        return
    now = plant.values(lcoe, "year").item()
    can_improve = factor * best.lcoe_usd_mwh < now * (1 - 1e-6)
    st.markdown(
        tr(
            "The cheapest electricity comes from **a solar multiple of {multiple:g} with {storage}**: {cheapest}, "
            "against {now} now.",
            multiple=best.solar_multiple,
            storage=storage_phrase(best.storage_hours),
            cheapest=lcoe.show(factor * best.lcoe_usd_mwh),
            now=lcoe.show(now),
        )
        if can_improve
        else tr("No size on this map beats the present one, at {value}.", value=lcoe.show(now))
    )
    st.caption(
        tr(
            "The cost of energy (LCOE) in {unit}; brighter is cheaper. A field too large for its tanks dumps heat, and "
            "tanks too large for their field stand empty. Electricity counts the same at any hour here, so storage "
            "gets no credit for serving the evening peak.",
            unit=tr(unit),
        )
    )
    markers = [
        _marker(tr("Present plant"), csp.solar_multiple, csp.storage_hours, "circle-open"),
        _marker(tr("Cheapest on the map"), best.solar_multiple, best.storage_hours, "diamond-open"),
    ]
    show_chart(
        go.Figure([_heat_map(costs, best, factor, tr(unit)), *markers]),
        tr("Cost of energy by solar multiple and storage"),
        height=460,
        legend={"itemsizing": "constant"},
        xaxis={"title": tr("Solar multiple (size of the mirror field)"), "dtick": 0.5, "range": [0.875, 4.125]},
        yaxis={"title": tr("Storage (hours)"), "dtick": 2, "range": [-1, 19], "showgrid": False, "zeroline": False},
    )
    with st.container(horizontal=True):
        size = {"csp.solar_multiple": best.solar_multiple, "csp.storage_hours": best.storage_hours}
        title = tr("Use the cheapest size")
        st.button(title, key="csp.use_cheapest", disabled=not can_improve, on_click=change_settings, args=(size,))
        download_csv(_table(costs), "trough_sizes")


def _heat_map(costs: CostMap, best: Optimum, factor: float, unit: str) -> go.Heatmap:
    return go.Heatmap(
        x=SOLAR_MULTIPLES,
        y=STORAGE_HOURS,
        z=np.where(np.isfinite(costs.lcoe_usd_mwh), factor * costs.lcoe_usd_mwh, np.nan),
        customdata=costs.capacity_factor_pct,
        zmin=factor * best.lcoe_usd_mwh,
        zmax=_COLOR_SPAN * factor * best.lcoe_usd_mwh,
        colorscale="Cividis_r",
        colorbar={"title": unit, "thickness": 10, "outlinewidth": 0, "tickformat": ","},
        texttemplate="%{z:,.0f}",
        hovertemplate=tr(
            "Solar multiple %{{x}}, %{{y}} h of storage<br>%{{z:,.0f}} {unit}, capacity factor %{{customdata:.0f}} %",
            unit=unit,
        )
        + "<extra></extra>",
        hoverongaps=False,
        xgap=1,
        ygap=1,
    )


def _marker(name: str, solar_multiple: float, storage_hours: float, symbol: str) -> go.Scatter:
    marker = {"symbol": symbol, "size": 30, "color": RED, "line": {"width": 2.5}}
    return go.Scatter(x=[solar_multiple], y=[storage_hours], name=name, mode="markers", marker=marker, hoverinfo="skip")


def _table(costs: CostMap) -> pd.DataFrame:
    solar_multiple, storage_hours = np.meshgrid(SOLAR_MULTIPLES, STORAGE_HOURS)
    columns = {"solar_multiple": solar_multiple, "storage_hours": storage_hours, **vars(costs)}
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}).round(2)
