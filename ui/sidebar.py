"""The assumptions: the few that matter most, and all of them under a search."""

from dataclasses import replace
from itertools import groupby

import streamlit as st

from engine.accounting.currency import Currency
from engine.core.language import N_, ngettext, tr
from engine.core.names import fold
from engine.settings.catalog import SETTINGS, Setting
from engine.settings.common import PV_PRICES
from engine.settings.scenario import PRESETS, Scenario
from engine.technologies.interface import Technology

from .controls import bound, kept_control, number_control, options, setting_control
from .state import change_settings, visitor
from .text import plain

_PRESET_NOTES = {
    "today": N_("Current plants and prices, with ageing, dust and tax."),
    "designed": N_("The plants and prices of the papers, with our best climate."),
    "study": N_("Flat modules and the 2020 study's own sunlight, to match its tables."),
}
_MOST_FOUND = 12


def price_usd_kwp(scenario: Scenario) -> float:
    return sum(float(scenario.value(key)) for key in PV_PRICES) / 500


def sidebar(technology: Technology) -> None:
    scenario = visitor().scenario
    in_use = [each for key, each in SETTINGS.items() if technology.uses_on_land(scenario, key)]
    with st.sidebar:
        lists = {False: tr("Main settings"), True: tr("All settings")}
        shows_all = kept_control(
            st.segmented_control, tr("Settings"), "sidebar.all", False,
            **options(lists), required=True, label_visibility="collapsed", width="stretch",
        )  # fmt: skip
        if shows_all:
            _all_settings(in_use)
        else:
            _preset_switch(scenario)
            _main_settings(in_use)
        count = len(scenario.changes())
        st.button(
            ngettext("Reset {count} change", "Reset {count} changes", count) if count else tr("Reset"), "reset",
            on_click=_use, args=(Scenario.from_preset(scenario.preset, scenario.country),),
            icon=":material/restart_alt:", disabled=not count, type="tertiary",
        )  # fmt: skip


def _main_settings(in_use: list[Setting]) -> None:
    _plant_price(in_use)
    for setting in in_use:
        if setting.primary:
            setting_control(setting.key, "sidebar")
            if setting.key == "exergy.capital_mj_usd":
                st.caption(plain(tr("The order by ψ_EEA hangs on this figure.")))


def _all_settings(in_use: list[Setting]) -> None:
    words = st.text_input(
        tr("Search the settings"), key="sidebar.search", type="search", live=True, icon=":material/search:",
        placeholder=tr("Search {count} settings", count=len(in_use)), label_visibility="collapsed",
    )  # fmt: skip
    if not words.strip():
        for (section, title), settings in groupby(in_use, lambda each: (each.section, each.section_title)):
            group = st.expander(title, key=f"fold.{section}", type="compact", on_change="rerun")
            if group.open:  # drawn only then, which keeps clicks quick
                with group:
                    _plant_price(listed := list(settings))
                    for setting in listed:
                        setting_control(setting.key, "sidebar")
        return

    def holds(*texts: str) -> bool:
        return all(fold(word) in fold(" ".join(texts)) for word in words.split())

    found = [each for each in in_use if holds(each.label, each.section_title, each.key, each.description)]
    found.sort(key=lambda each: not holds(each.label))
    for title, settings in groupby(found[:_MOST_FOUND], lambda each: each.section_title):
        st.markdown(f"**{title}**")
        for setting in settings:
            setting_control(setting.key, "sidebar")
    if not 0 < len(found) <= _MOST_FOUND:
        st.caption(tr("More settings match: add a word.") if found else tr("No setting of this plant matches."))


def _plant_price(shown: list[Setting]) -> None:
    """One figure for the PV plant's price, where its parts are among these settings. They keep their proportions."""
    if SETTINGS[PV_PRICES[0]] not in shown:
        return
    scenario = visitor().scenario
    price, others = price_usd_kwp(scenario), price_usd_kwp(scenario.with_settings(dict.fromkeys(PV_PRICES, 0)))

    def keep(new: float) -> None:
        base = scenario if price > others else Scenario.from_preset(scenario.preset, scenario.country)
        parts = {key: float(base.value(key)) for key in PV_PRICES}
        factor = (new - others) / (price_usd_kwp(scenario.with_settings(parts)) - others)
        change_settings({key: round(factor * usd) for key, usd in parts.items()})

    setting = replace(
        SETTINGS[PV_PRICES[0]], key="price", label=N_("Price of the plant"), unit="USD/kWp",
        low=10 * (others // 10 + 1), high=max(2500, price), step=10,
    )  # fmt: skip
    hint = tr("Panels, inverters, structure, wiring and installation together. Each stands under All settings, Costs.")
    number_control(setting, "sidebar.price", round(price), keep, hint)
    total = Currency.of(scenario).amount(price * scenario.pv.capacity_kwp)
    st.caption(tr("{total} for {size:,g} MW", total=total, size=scenario.pv.capacity_kwp / 1000))


def _preset_switch(scenario: Scenario) -> None:
    bound(
        st.selectbox, tr("Plant and prices"), "preset", scenario.preset,
        lambda name: _use(visitor().scenario.with_preset(name)),
        **options({name: tr(label) for name, label in PRESETS.items()}),
        help=" ".join(f"**{tr(PRESETS[name])}.** {tr(note)}\n\n" for name, note in _PRESET_NOTES.items()),
    )  # fmt: skip


def _use(scenario: Scenario) -> None:
    visitor().scenario = scenario
