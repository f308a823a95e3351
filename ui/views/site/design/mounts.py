"""The three mounts side by side: money, months, clear days and tilt."""

from collections.abc import Callable

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.currency import Currency
from engine.accounting.metrics import Metric
from engine.core.language import ENGLISH, N_, local_digits, quantity, speaking, tr
from engine.core.words import with_unit
from engine.studies.pv.design import COMPARED, TRACKERS, SiteDesign, clear_day_totals
from engine.studies.pv.verdict import tilt_verdict, tracker_verdict
from engine.technologies.pv.settings import MOUNTS, Mount

from ....charts import BLUE, GREEN, GREY, ORANGE, Worded, download_csv, show_chart, show_worded_table, titled
from ....controls import kept_control, options, setting_control
from ....text import finding
from .parts import settings_row

_COLORS: dict[Mount, str] = {"fixed": BLUE, "single_axis": ORANGE, "dual_axis": GREEN}
_SHORT: dict[Mount, str] = {"fixed": N_("Fixed"), "single_axis": N_("One axis"), "dual_axis": N_("Two axes")}
_EQUINOX = 80  # a day of the year
_TRACKER_ROWS = ("gain", "tracker_payback", "tracker_discounted_payback")


def show_mounts(design: SiteDesign) -> None:
    finding(*tracker_verdict(design))
    left, right = st.columns([1.15, 1], gap="large")
    with left:
        _comparison(design)
    with right:
        _balances(design)
        _months(design)
    with st.expander(tr("The trackers' prices and layout")):
        keys = ("mount_costs.single_axis_usd_kwp", "mount_costs.dual_axis_usd_kwp", "tracker.max_angle")
        settings_row(*keys, "tracker.ground_cover", "tracker.backtracking", even_if_idle=True)


def _comparison(design: SiteDesign) -> None:
    table, money = design.comparison, Currency.of(design.scenario)

    def row(metric: Metric) -> tuple[str, list[str]]:
        shown, (factor, unit) = money.metric(metric), money.unit(metric.unit)
        return with_unit(metric.label, unit), [shown.show(factor * x, unit=False) for x in table[metric.column]]

    def written(column: str) -> list[str]:
        return [local_digits(f"{value:.1f}") for value in table[column]]

    figures = {metric.key: row(metric) for metric in COMPARED}
    for key in _TRACKER_ROWS:
        figures[key][1][0] = "–"
    power, gain, *others = figures.values()
    rows = [
        (tr("Electricity a year (MWh)"), power[1]),
        gain,
        (tr("Price of the plant"), list(map(money.amount, table["capital_usd"]))),
        *others,
        (tr("Electrical efficiency (%)"), written("electrical_efficiency_pct")),
        (tr("Total efficiency, with heat (%)"), written("total_efficiency_pct")),
    ]
    shown = pd.DataFrame([[name, *cells] for name, cells in rows], columns=[tr("Mount"), *map(tr, _SHORT.values())])
    st.table(shown, border="horizontal", hide_index=True, alt=tr("Mounts compared"))  # it wraps, so it fits a phone
    st.caption(
        tr(
            "The tracker's payback sets its extra cost against its extra electricity. The plant's sets the whole "
            "price against all sales. Discounted paybacks count interest. Never means not within the plant's life. "
            "Total efficiency adds the heat that the air carries off the modules, which this plant does not use."
        )
    )
    download_csv(table, "pv-mounts")


def _balances(design: SiteDesign) -> None:
    table, figure = design.balances(), go.Figure()
    factor, unit = Currency.of(design.scenario).unit("USD")
    for mount in TRACKERS:
        figure.add_scatter(x=table["year"], y=factor * table[f"{mount}_usd"], mode="lines", **_style(mount))
    figure.add_hline(0, line={"color": GREY, "width": 1})
    show_chart(
        figure,
        tr("Each tracker's running gain over fixed modules"),
        height=295,
        hovermode="x unified",
        xaxis={"title": tr("Years since building")},
        yaxis={"title": tr("Gain over fixed ({unit} of today)", unit=tr(unit)), "hoverformat": ",.0f"},
    )
    st.caption(
        tr(
            "Each line starts at the tracker's extra cost and climbs with its extra sales. Where it crosses zero, the "
            "tracker has paid back with interest. The default prices are assumptions: enter your own. The extra land "
            "that trackers need is not counted here."
        )
    )
    download_csv(table, "pv-tracker-balance")


def _months(design: SiteDesign) -> None:
    table, figure = design.months(), go.Figure()
    for mount in MOUNTS:
        gains = table.get(f"{mount}_gain_pct")
        figure.add_bar(
            x=design.scenario.calendar.labels(),
            y=table[f"{mount}_mwh"],
            name=tr(_SHORT[mount]),
            marker_color=_COLORS[mount],
            customdata=None if gains is None else [quantity(f"{gain:+.0f}", "%") for gain in gains],
            hovertemplate=tr("%{y:,.1f} MWh") + ("" if gains is None else ", %{customdata}"),
        )
    show_chart(
        figure,
        tr("Electricity by month and mount"),
        height=270,
        hovermode="x unified",
        yaxis_title=tr("Electricity (MWh)"),
    )
    download_csv(table, "pv-mounts-by-month")


def show_clear_days(design: SiteDesign) -> None:
    note, picker = st.columns([2, 1], vertical_alignment="bottom")
    note.caption(
        tr(
            "The unshaded plant under a standard clear sky (Hottel's). The published gains are from a study of five "
            "Iranian cities that states neither its axis nor its tilt. Our level axis cannot lean to the low winter "
            "sun."
        )
    )
    calendar = design.scenario.calendar
    labels = {day: calendar.day_label(day) for day in calendar.days_of_year()}
    with picker:
        chosen = kept_control(st.selectbox, tr("Another day"), "design.date", _EQUINOX, **options(labels))
    with speaking(ENGLISH):  # for the files
        own_day = calendar.day_label(chosen)
    days = design.solstices | {own_day: design.clear_day(chosen)}

    def named(day: str) -> str:
        return calendar.day_label(chosen) if day == own_day else tr(day)

    curves = pd.concat(days, names=["day"]).reset_index(level="day")
    top_kw = 1.05 * curves.filter(like="_kw").to_numpy().max() or 1
    for column, (title, day) in zip(st.columns(3), days.items(), strict=True):
        figure = go.Figure()
        for mount in MOUNTS:
            figure.add_scatter(x=day["solar_time_h"].round(2), y=day[f"{mount}_kw"], **_style(mount))
        with column:
            st.markdown(f"**{named(title)}**")
            show_chart(
                figure,
                tr("Output through a clear day: {day}", day=named(title)),
                height=260,
                hovermode="x unified",
                xaxis={"title": tr("Solar time (h)"), "range": [0, 24], "dtick": 6},
                yaxis={"title": tr("Output (kW)"), "range": [0, top_kw], "hoverformat": ",.1f"},
            )
    download_csv(curves, "pv-clear-day-curves", tr("Download the curves"))
    show_worded_table(lambda: _clear_day_table(clear_day_totals(days), named), "pv-clear-days", placeholder="–")


def _clear_day_table(totals: pd.DataFrame, named: Callable[[str], str]) -> Worded:
    energy = {f"{mount}_kwh": with_unit(tr(_SHORT[mount]), N_("kWh")) for mount in MOUNTS}
    gains = {}
    for mount in TRACKERS:
        gains[f"{mount}_gain_pct"] = tr("{mount}: gain (%)", mount=tr(_SHORT[mount]))
        gains[f"{mount}_published_gain_pct"] = tr("{mount}: published (%)", mount=tr(_SHORT[mount]))
    decimals = dict.fromkeys(energy, 0) | dict.fromkeys(gains, 1)
    return titled(totals.assign(day=totals["day"].map(named)), {"day": tr("Day"), **energy, **gains}, decimals)


def show_tilt(design: SiteDesign) -> None:
    study = design.tilt
    finding(tilt_verdict(design))
    left, right = st.columns([1, 2], gap="large")
    with left:
        setting_control("pv.best_tilt")
        if not design.scenario.pv.best_tilt:
            setting_control("pv.tilt")
        setting_control("pv.azimuth")
        download_csv(study.table(), "pv-tilt")
    hover = tr("%{x:.0f}°: %{y:,.1f} MWh<extra></extra>")
    figure = go.Figure()
    figure.add_scatter(
        x=study.tilts, y=study.power_mwh, mode="lines", line_color=BLUE, showlegend=False, hovertemplate=hover
    )
    for name, tilt, symbol, color in (
        (tr("Yours"), study.chosen, "circle", BLUE),
        (tr("Best"), study.best, "star", ORANGE),
    ):
        marker = {"symbol": symbol, "color": color, "size": 13}
        figure.add_scatter(
            x=[tilt], y=[study.mwh_at(tilt)], mode="markers", marker=marker, name=name, hovertemplate=hover
        )
    with right:
        show_chart(
            figure,
            tr("Yearly electricity against tilt"),
            height=300,
            xaxis={"title": tr("Tilt from horizontal"), "ticksuffix": "°", "dtick": 15},
            yaxis_title=tr("Electricity a year (MWh)"),
        )


def _style(mount: Mount) -> dict[str, str]:
    return {"name": tr(_SHORT[mount]), "line_color": _COLORS[mount]}
