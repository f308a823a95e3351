"""What shade costs: the obstacle, its shadow and the two strings' accounts."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.currency import Currency
from engine.core.language import N_, tr
from engine.core.words import in_sentence, sentences
from engine.studies.pv.shade import ShadeStudy
from engine.studies.pv.verdict import shade_verdict
from engine.technologies.pv.settings import MOUNTS
from engine.technologies.pv.shading_settings import MEASURED_FIELDS

from ....charts import BLUE, GREEN, GREY, ORANGE, RED, download_csv, show_chart, show_worded_table
from ....controls import kept_control, options, setting_control
from ....text import finding
from .parts import by_day_and_hour, day_labels, settings_row, year_axis

_COMPASS = (N_("N"), N_("NE"), N_("E"), N_("SE"), N_("S"), N_("SW"), N_("W"), N_("NW"))
_STRINGS = {"shaded": N_("Shaded"), "unshaded": N_("Unshaded")}
# Column: heading and decimals.
_FIGURES = {
    "shaded_ratio_pct": (N_("Area in shade (%)"), 2),
    "electricity_kwh": (N_("Electricity (kWh)"), 0),
    "electrical_loss_pct": (N_("Lost to shade (%)"), 2),
    "energy_efficiency_pct": (N_("Energy efficiency (%)"), 2),
    "net_exergy_efficiency_pct": (N_("Net exergy efficiency (%)"), 2),
    "energy_loss_w": (N_("Energy loss rate (W)"), 0),
    "exergy_loss_w": (N_("Exergy loss rate (W)"), 0),
    "life_cycle_cost_usd": (N_("Life-cycle cost ({money})"), 0),
    "r_en_w_usd": (N_("Energy loss for the money, R_en (W/{money})"), 3),
    "r_ex_w_usd": (N_("Exergy loss for the money, R_ex (W/{money})"), 3),
}
_PER_DOLLAR = {
    "r_en_w_usd": N_("Energy loss per dollar, R_en (W/USD)"),
    "r_ex_w_usd": N_("Exergy loss per dollar, R_ex (W/USD)"),
}
_CHARTED = {
    "net_exergy_efficiency_pct": N_(
        "Electricity, less the exergy of the heat shed, as a share of the sunlight's exergy."
    ),
    "energy_efficiency_pct": N_("Electricity as a share of the sunlight that the string would get without shade."),
    "electricity_kwh": N_("The string's direct current."),
    "energy_loss_w": N_("Sunlight that does not become electricity, in the mean daylight hour."),
    "exergy_loss_w": N_("The sunlight's exergy less the net exergy given out, in the mean daylight hour."),
    "r_en_w_usd": N_("The energy loss rate divided by the string's life-cycle cost."),
    "r_ex_w_usd": N_("The exergy loss rate divided by the string's life-cycle cost."),
}


def show_shade(study: ShadeStudy) -> None:
    finding(shade_verdict(study))
    _controls(study)
    if study.scenario.shading.source == "obstacle":
        left, right = st.columns([1, 1.3], gap="large")
        with left:
            _sun_path(study)
        with right:
            _shadow_by_hour(study)
    left, right = st.columns([1, 1.3], gap="large")
    with left:
        _loss_by_month(study)
    with right:
        _strings_by_month(study)
    _accounts(study)


def _controls(study: ShadeStudy) -> None:
    counted = study.design.scenario.shading.source != "none"
    source, note = st.columns([1, 3], vertical_alignment="bottom")
    with source:
        setting_control("shading.source")
    note.caption(
        sentences(
            tr("Mount: {mount}.", mount=in_sentence(tr(MOUNTS[study.scenario.pv.mount]))),
            tr("This shade counts at every site, in the atlas and the exports, and among the trackers.")
            if counted
            else tr("The obstacle below is a trial. Choose “An obstacle” to count it in the atlas and the exports."),
        )
    )
    is_measured = study.scenario.shading.source == "measured"
    names = MEASURED_FIELDS if is_measured else ("height_m", "width_m", "distance_m", "bearing")
    settings_row(*(f"shading.{name}" for name in names), even_if_idle=True)
    with st.expander(tr("The string and its cost")):
        detail = "typed_usd" if study.scenario.string_cost.basis == "typed" else "salvage_share"
        keys = ("shading.modules", "shading.bypass_diodes", "shading.strings", "string_cost.basis")
        settings_row(*keys, f"string_cost.{detail}", even_if_idle=True)


def _sun_path(study: ShadeStudy) -> None:
    paths, (azimuth, elevation) = study.sun_paths(), study.outline()
    horizon = np.linspace(azimuth[-1], azimuth[0], 41)
    figure = go.Figure()
    figure.add_scatterpolar(
        theta=np.append(azimuth, horizon),
        r=np.append(elevation, np.zeros_like(horizon)),
        name=tr("Obstacle"),
        mode="lines",
        fill="toself",
        line={"color": GREY, "width": 1},
        hoverinfo="skip",
    )
    for (day, path), color in zip(paths.groupby("day", sort=False), (ORANGE, GREEN, BLUE), strict=True):
        figure.add_scatterpolar(
            theta=path["azimuth_deg"],
            r=path["elevation_deg"].where(path["elevation_deg"] >= 0),
            customdata=path["solar_time_h"],
            name=tr(str(day)),
            mode="lines",
            line_color=color,
            hovertemplate=tr("%{customdata:.1f} h solar time, %{r:.0f}° high"),
        )
    compass = {"tickvals": list(range(0, 360, 45)), "ticktext": list(map(tr, _COMPASS))}
    grid = {"gridcolor": "rgba(140,140,140,0.3)", "linecolor": "rgba(140,140,140,0.5)"}
    show_chart(
        figure,
        tr("Sun-path diagram with the obstacle's outline"),
        height=340,
        margin={"l": 24, "r": 24, "t": 56, "b": 24},
        legend={"y": 1.08},
        polar={
            "bgcolor": "rgba(0,0,0,0)",
            "angularaxis": {"direction": "clockwise", "rotation": 90, **compass, **grid},
            "radialaxis": {"range": [90, 0], "tickvals": [60, 30], "ticksuffix": "°", "angle": 90, "tickangle": 90}
            | grid,
        },
    )
    st.caption(
        tr(
            "The sky from the middle of the string: the rim is the horizon. The sun is hidden where its path crosses "
            "the grey. The string's ends see the obstacle elsewhere."
        )
    )
    download_csv(paths, "pv-sun-paths")


def _shadow_by_hour(study: ShadeStudy) -> None:
    hours = study.hours()
    calendar = study.scenario.calendar
    share = by_day_and_hour(hours["shaded_share_pct"], calendar)
    heat_map = go.Heatmap(
        z=np.where(share > 0, share.round(1), np.nan),
        x=day_labels(calendar),
        y=np.arange(24) + 0.5,
        zmin=0,
        zmax=max(share.max(), 1),
        colorscale=[[0, "#FBD9A5"], [1, "#8A2D00"]],
        colorbar={"thickness": 10, "outlinewidth": 0, "title": tr("%")},
        hovertemplate=tr("%{y} h: %{z} % in shade<extra></extra>"),
        hoverongaps=False,
    )
    show_chart(
        go.Figure(heat_map),
        tr("Share of the string in shade, hour by hour"),
        height=340,
        xaxis=year_axis(calendar),
        yaxis={"title": tr("Hour of the day"), "range": [0, 24], "dtick": 3},
    )
    st.caption(tr("The share of the string's area in the obstacle's shadow, for every hour of the year."))
    download_csv(hours, "pv-shade-by-hour")


def _loss_by_month(study: ShadeStudy) -> None:
    st.markdown(tr("**Area in shade, and electricity lost**"))
    st.caption(
        tr(
            "The loss can exceed the area, because a bypass diode cuts out a whole block of cells once shade touches "
            "it. Shade at low sun costs little."
        )
    )
    months, figure = study.accounts.iloc[:12], go.Figure()
    for column, name, color in (
        ("shaded_ratio_pct", tr("Area in shade"), GREY),
        ("electrical_loss_pct", tr("Lost"), RED),
    ):
        figure.add_bar(x=study.scenario.calendar.labels(), y=months[column], name=name, marker_color=color)
    show_chart(
        figure,
        tr("Shaded area and electrical loss by month"),
        height=280,
        hovermode="x unified",
        yaxis={"title": tr("%"), "hoverformat": ".2f", "rangemode": "nonnegative"},
    )


def _strings_by_month(study: ShadeStudy) -> None:
    accounts, headings = _in_currency(study)
    title, names = tr("Compare the shaded string with an unshaded one by"), {each: headings[each] for each in _CHARTED}
    column = kept_control(st.selectbox, title, "design.figure", next(iter(names)), **options(names))
    st.caption(tr(_CHARTED[column]))
    heading, decimals, figure = headings[column], _FIGURES[column][1], go.Figure()
    for (name, rows), color in zip(accounts.groupby("string"), (RED, BLUE), strict=True):
        months = rows.iloc[:12]
        figure.add_scatter(
            x=study.scenario.calendar.labels(), y=months[column], name=tr(_STRINGS[str(name)]), line_color=color
        )
    show_chart(
        figure,
        tr("The shaded and the unshaded string by month"),
        height=280,
        hovermode="x unified",
        yaxis={"title": heading, "hoverformat": f",.{decimals}f"},
    )


def _accounts(study: ShadeStudy) -> None:
    def worded() -> tuple[pd.DataFrame, dict[str, int]]:
        accounts, headings = _in_currency(study)
        months = [*study.scenario.calendar.labels(), tr("Year")] * 2
        strings = accounts["string"].map(_STRINGS).map(tr).str.lower()
        titles = {"month": tr("Month"), "string": tr("String")} | headings
        decimals = {heading: _FIGURES[column][1] for column, heading in headings.items()}
        return accounts.assign(month=months, string=strings).rename(columns=titles), decimals

    with st.expander(tr("Every figure for both strings, by month")):
        show_worded_table(worded, "pv-strings")


def _in_currency(study: ShadeStudy) -> tuple[pd.DataFrame, dict[str, str]]:
    """The accounts, and their headings by column."""
    accounts, (factor, unit) = study.accounts.copy(), Currency.of(study.scenario).unit("USD")
    accounts["life_cycle_cost_usd"] *= factor
    accounts[["r_en_w_usd", "r_ex_w_usd"]] /= factor
    headings = {column: heading for column, (heading, _) in _FIGURES.items()} | (_PER_DOLLAR if unit == "USD" else {})
    return accounts, {column: tr(heading, money=tr(unit)) for column, heading in headings.items()}
