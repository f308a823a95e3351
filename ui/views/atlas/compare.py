"""How the answer changes with the metric, the scenario, the month and the technology."""

import textwrap
from functools import partial

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.ledger import INPUTS
from engine.accounting.local import require_known_provinces
from engine.accounting.metrics import POWER, PSI, PSI_EEA
from engine.core.arrays import Array, ratio
from engine.core.errors import InputError
from engine.core.language import N_, local_digits, place_name, tr
from engine.core.periods import PERIODS, period_label
from engine.core.words import listed, with_unit
from engine.dataset import Dataset
from engine.decision.comparison import Side, core_metrics, core_ranks, differing_settings, one_ledger, side_by_side
from engine.decision.findings import difference_sentences, metrics_sentences, technologies_sentence
from engine.inputs.scenario_file import scenario_from_toml
from engine.outputs.maps.scale import Scale
from engine.outputs.maps.sites import sites_map
from engine.settings.scenario import PRESETS, Scenario
from engine.technologies import TECHNOLOGY_KEYS

from ...cache import simulated
from ...charts import INPUT_COLORS, download_csv, draw_table, number_column, show_chart
from ...controls import inner_tabs, kept_control, options
from ...frame import Page
from ...maps.component import show_legend, show_map
from ...panels.bump_chart import bump_chart
from ...panels.place import choose_place, chosen_place
from ...state import visitor
from ...text import finding, markup, plain, show_cautions
from ...viewport import column_width_px

_ROOM_FOR_WORDS_PX = 700
_SHORT_TITLES = (N_("Sun"), N_("Ex."), N_("Out"), "ψ", "ψ_EEA")
_CURRENT, _PINNED, _FILE = N_("Current"), N_("Pinned"), N_("From file")
_RECOUNTED = N_("Counting the sunlight on cells only, as the study does, raises efficiencies but not output.")


def show_comparisons(page: Page) -> None:
    tabs = {N_("Metrics"): _metrics, N_("Scenarios"): _scenarios, N_("Two months"): _months}
    tabs[N_("Technologies")] = _technologies
    inner_tabs({tr(title): partial(show, page) for title, show in tabs.items()}, "compare")


def _metrics(page: Page) -> None:
    more = tr(
        "The first three metrics count how much sunlight and output there is. Efficiency counts how well it is used. "
        "The last also counts labor and capital, which weigh less where output is high."
    )
    finding(*metrics_sentences(page.assessment, page.month), more)
    ranks, metrics = core_ranks(page.assessment, page.month), core_metrics(page.assessment)
    wide = column_width_px(1) >= _ROOM_FOR_WORDS_PX
    titles = ["<br>".join(map(markup, textwrap.wrap(metric.label, 22))) for metric in metrics]
    highlighted = [ranks.iloc[:, -1].idxmin(), ranks.iloc[:, 0].idxmin(), page.site_row]
    named = ranks.set_axis(titles if wide else [markup(tr(title)) for title in _SHORT_TITLES], axis=1)
    bump_chart(named, page.sites.names, highlighted, tr("Ranks under each of the five metrics"), wide=wide)
    if not wide:
        st.caption(tr("From left to right: {names}.", names=listed([metric.in_sentence for metric in metrics])))
    table = ranks.add_suffix("_rank")
    table.insert(0, "site", page.sites.names)
    download_csv(table.sort_values(table.columns[-1], kind="stable"), f"ranks-{page.technology.key}-{page.month}")


def _scenarios(page: Page) -> None:
    current = page.scenario
    scenarios = {_CURRENT: current} | {
        name: Scenario.from_preset(key, current.country) for key, name in PRESETS.items()
    }
    scenarios |= {name: each.with_country(current.country) for name, each in st.session_state.get("shelf", {}).items()}
    # The visitor's changes against their preset or, before there are any, another preset.
    other = "study" if current.preset == "designed" else "designed"
    usual = PRESETS[current.preset if current.changes() or page.technology.key != "pv" else other]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        choices = options({name: tr(name) for name in scenarios})
        names = [
            kept_control(st.selectbox, tr(side), f"compare.{side}", first, **choices, width=160)
            for side, first in (("From", usual), ("To", _CURRENT))
        ]
        st.button(
            tr("Pin the current one"), "compare.pin", icon=":material/push_pin:",
            help=tr("Keep the present settings as “Pinned”, then move the sliders to see what changes."),
            on_click=lambda: _shelve(_PINNED, visitor().scenario),
        )  # fmt: skip
        with st.popover(tr("Open a file"), icon=":material/folder_open:"):
            st.file_uploader(tr("Open a saved scenario"), "toml", key="compare.file", on_change=_shelve_file)

    calendar = {"climate.calendar": current.climate.calendar}  # so that the month is the same one on both sides
    before, after = (page.assess(scenarios[name].with_settings(calendar)) for name in names)
    recounted = page.technology.key == "pv" and before.scenario.pv.area_basis != after.scenario.pv.area_basis
    first, second = map(tr, names)
    _sides(page, (before, page.period), (after, page.period), first, second, tr(_RECOUNTED) * recounted)
    differences = differing_settings(before.scenario, after.scenario, page.technology)
    st.subheader(tr("What differs"), anchor=False)
    if differences.empty:
        st.caption(tr("Nothing that this technology uses. Move a slider in the sidebar, or choose another scenario."))
    else:
        titles = dict(zip(differences, (tr("Setting"), first, second), strict=True))
        draw_table(differences, titles, alt=tr("Settings that differ"))


def _shelve(name: str, scenario: Scenario) -> None:
    st.session_state.setdefault("shelf", {})[name] = scenario
    visitor().choices |= {"compare.From": name, "compare.To": _CURRENT}


def _shelve_file() -> None:
    """A refused file leaves the comparison as it was."""
    if upload := st.session_state["compare.file"]:
        try:
            scenario = scenario_from_toml(upload.getvalue(), upload.name)
            require_known_provinces(visitor().dataset.sites, scenario)
            _shelve(_FILE, scenario)
        except InputError as error:
            visitor().notices.append(str(error))


def _months(page: Page) -> None:
    if page.metric.yearly_only:
        advice = tr("Choose another metric to compare two months.")
        finding(tr("{label} has no monthly values.", label=page.metric.label), advice)
        return
    labels = dict(zip(PERIODS, map(period_label, page.calendar.periods), strict=True))
    with st.container(horizontal=True):
        months = [
            kept_control(st.selectbox, tr(side), f"compare.month.{side}", month, **options(labels), width=160)
            for side, month in ((N_("From"), 1), (N_("To"), 7))
        ]
    first, second = ((page.assessment, page.calendar.period(month)) for month in months)
    _sides(page, first, second, labels[months[0]], labels[months[1]])


def _sides(page: Page, first: Side, second: Side, first_name: str, second_name: str, note: str = "") -> None:
    """Two results on one scale, and their difference."""
    metric, table = page.metric, side_by_side(first, second, page.metric)
    finding(*difference_sentences(table, metric, first_name, second_name), note)
    shared = Scale.spanning(table[["first", "second"]].to_numpy(), metric)
    both, difference = st.columns([2, 1])
    with both:
        for column, side, name in zip(st.columns(2), ("first", "second"), (first_name, second_name), strict=True):
            with column:
                leader = int(table[f"{side}_rank"].idxmin())
                labels = {leader: f"{local_digits('1')} {place_name(page.sites.names[leader])}"}
                _map(page, side, name, table[side].to_numpy(), shared, labels)
        show_legend(shared)
    with difference:
        scale = Scale.around_zero(table["change"].to_numpy(), metric, tr("Change"))
        _map(page, "change", tr("Difference"), table["change"].to_numpy(), scale, {})
        show_legend(scale, tr("Blue is better"))

    values, table = ("first", "second", "change"), table.sort_values("second_rank", kind="stable")
    places = {name: metric.places(table[name]) for name in values}
    columns = {
        "site": tr("Site"),
        "first": number_column(with_unit(first_name, metric.unit), places["first"]),
        "second": number_column(with_unit(second_name, metric.unit), places["second"]),
        "change": number_column(with_unit(tr("Change"), metric.difference_unit), places["change"]),
        "first_rank": tr("Rank before"),
        "second_rank": tr("Rank after"),
        "places_gained": tr("Places gained"),
    }
    draw_table(table.round(places), columns, alt=tr("Both results at every site"))
    file = table.round(dict.fromkeys(values, metric.decimals))
    file = file.rename(columns={name: f"{name}_{metric.column}" for name in values})
    download_csv(file, f"comparison-{page.technology.key}-{metric.key}")


def _map(page: Page, key: str, title: str, values: Array, scale: Scale, labels: dict[int, str]) -> None:
    st.markdown(f"**{plain(title)}**")
    drawn = sites_map(page.dataset, values, scale, labels=labels, selected_row=page.selected_row)
    show_map(drawn, key=f"compare.map.{key}", height_px=340, on_click=None, legend=False)


def _technologies(page: Page) -> None:
    """All of them on one ledger. Only the one place is simulated."""
    place = chosen_place(page)
    choose_place(page, place, width=380)
    alone = Dataset(place.site, None, country=page.country)
    one = page.dataset.only(place.row) if place.listed else alone
    plants = [one.assess(key, page.assessment.scenario, simulated) for key in TECHNOLOGY_KEYS]
    ledger = one_ledger(plants, page.month)
    finding(
        technologies_sentence(place.name, ledger, page.month),
        tr(
            "Exergy is the work that energy could do, so a unit of electricity counts in full and a unit of warm "
            "water for little. That puts plants of different kinds and sizes on one scale."
        ),
        " ".join(f"{each.technology}: {each.plant}." for each in ledger.itertuples()),
    )
    inputs, figure = {name: tr(text) for name, text in INPUTS.items() if ledger[name].any()}, go.Figure()
    for name, text in inputs.items():
        figure.add_bar(
            y=ledger["technology"], x=ratio(ledger[name], ledger["product_exergy_mwh"].clip(lower=0), if_zero=np.nan),
            orientation="h", name=text, marker_color=INPUT_COLORS[name], texttemplate="%{x:,.1f}", textangle=0,
            textposition="inside", hovertemplate=f"{text}: %{{x:,.2f}} {tr('MWh')}<extra></extra>",
        )  # fmt: skip
    show_chart(
        figure, tr("Exergy put in for each unit of useful exergy, by technology"), height=60 * len(ledger) + 90,
        barmode="stack", legend={"traceorder": "normal"}, uniformtext={"mode": "hide", "minsize": 11},
        xaxis={"title": tr("MWh put in for each useful MWh<br>(exergy; less is better)"), "showgrid": True},
        yaxis={"autorange": "reversed"},
    )  # fmt: skip
    amounts = {name: tr("{input} (MWh of exergy)", input=text) for name, text in inputs.items()}
    amounts[POWER.column] = tr("Electricity or heat delivered (MWh)")
    amounts["product_exergy_mwh"] = tr("Its exergy, after ageing (MWh)")
    table = ledger.set_index("technology")
    rows = {text: table[name].map(partial(POWER.show, unit=False)) for name, text in amounts.items()}
    rows |= {plain(metric.title): table[metric.column].map(metric.show) for metric in (PSI, PSI_EEA)}
    st.table(pd.DataFrame(rows).T.replace(" %", "\u00a0%", regex=True), border="horizontal")
    show_cautions(dict.fromkeys(text for plant in plants for text in plant.cautions()))
    download_csv(ledger, f"technologies-{page.month}")
