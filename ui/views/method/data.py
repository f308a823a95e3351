"""The data's origin and error."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.climate.provenance import ZONE_LABELS, sources, station_errors, study_misfits, world_errors
from engine.climate.summary import sources_side_by_side
from engine.core.language import place_name, quantity, tr
from engine.core.words import with_unit
from engine.country import IRAN

from ...charts import BLUE, GREY, ORANGE, draw_table, number_column, show_chart, show_table
from ...frame import Page
from ...text import show_figures


def show_data(page: Page) -> None:
    if page.country == IRAN:
        _irans_errors()
        _misfits()
        _side_by_side()
    else:
        _worlds_errors(page)
    st.subheader(tr("Sources"), anchor=False)
    rows = [(tr(what), tr(source)) for what, source in sources(page.country.code).items()]
    st.table(pd.DataFrame(rows, columns=[tr("What"), tr("Source")]), hide_index=True, border="horizontal")


def _worlds_errors(page: Page) -> None:
    zones = [zone for zone in ZONE_LABELS if zone in {*page.country.centres.table["climate_zone"], "world"}]
    st.markdown(
        tr(
            "These are the typical errors of our climate in this country's kinds of climate, against satellite data. "
            "The check is not blind. The data is good for choosing a region; measure on the spot before you build."
        )
    )
    columns = {
        "zone": tr("Climate"),
        "ghi_year_rmse_pct": number_column(with_unit(tr("Sunlight, a year"), "%"), 1),
        "ghi_month_rmse_pct": number_column(with_unit(tr("Sunlight, a month"), "%"), 1),
        "dni_year_rmse_pct": number_column(with_unit(tr("Direct sunlight, a year"), "%")),
        "temperature_rmse_k": number_column(with_unit(tr("Temperature, a month"), "K"), 1),
    }
    draw_table(world_errors().loc[zones].assign(zone=[tr(ZONE_LABELS[zone]) for zone in zones]), columns)


def _irans_errors() -> None:
    errors = station_errors()
    meters = tr(
        "Root mean square error against {count} sunlight meters, their own noise included.",
        count=errors["ghi_stations"],
    )
    satellite = tr(
        "Root mean square error against satellite data away from the centres. At the centres it is {error:.1f} %.",
        error=errors["dni_centres_rmse_pct"],
    )
    air = tr("Root mean square error against {count} weather stations.", count=errors["temperature_stations"])
    show_figures(
        [
            (tr("Sunlight, a year"), quantity(f"±{errors['ghi_yearly_rmse_pct']:.1f}", "%"), meters),
            (tr("Sunlight, a winter month"), quantity(f"±{errors['ghi_winter_rmse_pct']:.1f}", "%"), meters),
            (tr("Direct sunlight, a year"), quantity(f"±{errors['dni_elsewhere_rmse_pct']:.0f}", "%"), satellite),
            (tr("Temperature, a month"), quantity(f"±{errors['temperature_rmse_k']:.1f}", "K"), air),
        ]
    )
    st.markdown(
        tr(
            "These typical errors of our best estimate are larger than the gaps between most sites, so neighbouring "
            "ranks cannot be told apart. The data is good for choosing a region; measure on the spot before you build."
        )
    )


@st.cache_data(max_entries=1, show_spinner=False)
def _years() -> pd.DataFrame:
    return sources_side_by_side(IRAN.centres)


def _side_by_side() -> None:
    st.subheader(tr("Our best estimate beside the papers' sunlight"), anchor=False)
    st.caption(tr("The preset “As published” uses the papers' sunlight, and the others use our best estimate."))
    left, right = st.columns(2, gap="medium")
    order = _years().sort_values("best_ghi")
    with left:
        _dumbbells(order, "ghi", tr("Sunlight on flat ground (kWh/m² a year)"))
    with right:
        _dumbbells(order, "dni", tr("Direct sunlight (kWh/m² a year)"))
    titles = {
        "best_ghi": tr("Sunlight, ours (kWh/m²)"),
        "study_ghi": tr("Sunlight, as published (kWh/m²)"),
        "best_dni": tr("Direct, ours (kWh/m²)"),
        "study_dni": tr("Direct, as published (kWh/m²)"),
    }
    with st.expander(tr("Both as a table")):
        table = _years()[list(titles)].reset_index()
        show_table(table, "sunlight-sources", dict.fromkeys(titles, 0), titles | {"site": tr("Site")})


def _misfits() -> None:
    years, errors = _years(), station_errors()
    st.subheader(tr("Where the papers' sunlight looks wrong"), anchor=False)
    findings = [
        _misfit(str(site), misfit["station"], misfit["satellite"])
        for site, misfit in study_misfits().to_dict("index").items()
    ]
    winter = tr(
        "**Winter months** are typically {study:.1f} % off the stations. Ours are {best:.1f} % off.",
        study=errors["study_ghi_winter_rmse_pct"],
        best=errors["ghi_winter_rmse_pct"],
    )
    direct = tr(
        "**Direct sunlight** from the trough paper's generator is {excess:.0f} % above ours on average, as it knows "
        "nothing of dust. Ours is itself {bias:.0f} % above the satellites' at the centres.",
        excess=100 * ((years["study_dni"] / years["best_dni"]).mean() - 1),
        bias=errors["dni_centres_bias_pct"],
    )
    st.markdown("\n".join(f"- {finding}" for finding in (*findings, winter, direct)))
    st.caption(tr("Our estimate is built on the study's values, so it corrects such centres only in part."))


def _misfit(site: str, station_pct: float, satellite_pct: float) -> str:
    about = {"site": site, "station": abs(station_pct), "satellite": abs(satellite_pct)}
    if station_pct > 0:
        return tr(
            "**{site}** is {station:.0f} % above its station, and {satellite:.0f} % above satellite data.", **about
        )
    return tr("**{site}** is {station:.0f} % below its station, and {satellite:.0f} % below satellite data.", **about)


def _dumbbells(years: pd.DataFrame, light: str, title: str) -> None:
    best, study = years[f"best_{light}"], years[f"study_{light}"]
    figure = go.Figure()
    gap = {"orientation": "h", "width": 0.15, "marker_color": GREY, "hoverinfo": "skip", "showlegend": False}
    figure.add_bar(y=years.index.map(place_name), base=best, x=study - best, **gap)
    for name, values, marker in (
        (tr("Best estimate"), best, {"color": BLUE, "size": 9}),
        (tr("As published"), study, {"color": ORANGE, "size": 8, "symbol": "diamond"}),
    ):
        figure.add_scatter(y=years.index.map(place_name), x=values, name=name, mode="markers", marker=marker)
    show_chart(
        figure,
        title,
        height=17 * len(years) + 90,
        hovermode="y unified",
        xaxis={"title": title, "showgrid": True, "tickformat": ",.0f", "hoverformat": ",.0f"},
        yaxis={"dtick": 1, "showgrid": False, "range": [-0.7, len(years) - 0.3]},
    )
