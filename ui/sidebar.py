"""The assumptions: the few that matter most, and all of them under a search."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.accounting.currency import Currency, rate_key
from engine.accounting.ledger import Ledger
from engine.accounting.prices import pays_locally
from engine.core.errors import InputError
from engine.core.language import N_, ngettext, tr
from engine.core.names import fold
from engine.core.sites import Sites
from engine.decision.draws import unused_spreads
from engine.settings.catalog import SETTINGS, Setting
from engine.settings.scenario import PRESETS, Scenario
from engine.technologies.interface import Technology, price_usd_kw

from .controls import bound, kept_control, number_control, options, setting_control
from .state import change_settings, visitor
from .text import plain

_PRESET_NOTES = {
    "today": N_("Current plants and prices, with ageing, dust and tax."),
    "designed": N_("The plants and prices of the papers, with our best climate."),
    "study": N_("Flat modules and the 2020 study's own sunlight, to match its tables."),
}
_MOST_FOUND = 12


def sidebar(technology: Technology, sites: Sites, ledger: Callable[[], Ledger]) -> None:
    """`ledger` gives the plant's price. It may have to run physics, and so is asked last."""
    scenario = visitor().scenario
    idle = {"money.rials_per_usd", "money.local_per_usd"} - {rate_key(scenario)}
    idle |= {"tariff.price_usd_kwh"} if pays_locally(scenario) else set()
    idle |= {f"uncertainty.{name}" for name in unused_spreads(sites, scenario.uncertainty)}
    in_use = [each for key, each in SETTINGS.items() if technology.uses_on_land(scenario, key) and key not in idle]
    with st.sidebar:
        lists = {False: tr("Main settings"), True: tr("All settings")}
        shows_all = kept_control(
            st.segmented_control, tr("Settings"), "sidebar.all", False,
            **options(lists), required=True, label_visibility="collapsed", width="stretch",
        )  # fmt: skip
        if shows_all:
            price = _all_settings(in_use, technology)
        else:
            _preset_switch(scenario)
            price = st.container(key="price", gap=None)
            _main_settings([each for each in in_use if each.primary or each.key == rate_key(scenario)])
        count = len(scenario.changes())
        st.button(
            ngettext("Reset {count} change", "Reset {count} changes", count) if count else tr("Reset"), "reset",
            on_click=_use, args=(Scenario.from_preset(scenario.preset, scenario.country),),
            icon=":material/restart_alt:", disabled=not count, type="tertiary",
        )  # fmt: skip
    if price:
        with price:
            _plant_price(technology, ledger())


def _main_settings(settings: list[Setting]) -> None:
    for setting in settings:
        setting_control(setting.key, "sidebar")
        if setting.key == "exergy.capital_mj_usd":
            st.caption(plain(tr("The order by ψ_EEA hangs on this figure.")))


def _all_settings(in_use: list[Setting], technology: Technology) -> DeltaGenerator | None:
    """Returns a place for the plant's whole price, where its parts are in view."""
    words = st.text_input(
        tr("Search the settings"), key="sidebar.search", type="search", live=True, icon=":material/search:",
        placeholder=tr("Search {count} settings", count=len(in_use)), label_visibility="collapsed",
    )  # fmt: skip
    if words.strip():
        _found_settings(in_use, words.split())
        return None
    price = None
    for (section, title), settings in groupby(in_use, lambda each: (each.section, each.section_title)):
        group = st.expander(title, key=f"fold.{section}", type="compact", on_change="rerun")
        if group.open:  # drawn only then, which keeps clicks quick
            with group:
                if technology.price_keys[0].startswith(f"{section}."):
                    price = st.container(key="price", gap=None)
                for setting in settings:
                    setting_control(setting.key, "sidebar")
    return price


def _found_settings(in_use: list[Setting], words: list[str]) -> None:
    def holds(*texts: str) -> bool:
        return all(fold(word) in fold(" ".join(texts)) for word in words)

    found = [each for each in in_use if holds(each.label, each.section_title, each.key, each.description)]
    found.sort(key=lambda each: not holds(each.label))
    for title, settings in groupby(found[:_MOST_FOUND], lambda each: each.section_title):
        st.markdown(f"**{title}**")
        for setting in settings:
            setting_control(setting.key, "sidebar")
    if not 0 < len(found) <= _MOST_FOUND:
        st.caption(tr("More settings match: add a word.") if found else tr("No setting of this plant matches."))


def _plant_price(technology: Technology, ledger: Ledger) -> None:
    usd_kw, is_pv = price_usd_kw(ledger), "pv" in (technology.key, *technology.builds_on)
    setting = replace(
        SETTINGS[technology.price_keys[0]], key="price", label=N_("Price of the plant"), shown_as=None, whole=False,
        unit="USD/kWp" if is_pv else "USD/kW", low=10, high=max(3000 if is_pv else 12_000, round(usd_kw)), step=10,
    )  # fmt: skip

    def keep(new: float) -> None:
        try:
            change_settings(technology.at_price(ledger, new))
        except InputError as error:
            visitor().notices.append(str(error))

    hint = tr("All that it costs to build. Its parts, which stand under All settings, change in proportion.")
    number_control(setting, "sidebar.price", round(usd_kw), keep, hint)
    total = Currency.of(ledger.scenario).amount(1000 * usd_kw * np.median(ledger["capacity_mw"]))
    st.caption(tr("{total} in all", total=total))


def _preset_switch(scenario: Scenario) -> None:
    bound(
        st.selectbox, tr("Plant and prices"), "preset", scenario.preset,
        lambda name: _use(visitor().scenario.with_preset(name)),
        **options({name: tr(label) for name, label in PRESETS.items()}),
        help=" ".join(f"**{tr(PRESETS[name])}.** {tr(note)}\n\n" for name, note in _PRESET_NOTES.items()),
    )  # fmt: skip


def _use(scenario: Scenario) -> None:
    visitor().scenario = scenario
