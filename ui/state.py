"""One visitor's view, scenario and data. Widgets show this state and write to it; they never own it."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from engine.core.errors import InputError
from engine.core.language import ENGLISH, LANGUAGES, N_, Reader, ask_for_reader, tr
from engine.country import Country, country_of
from engine.dataset import Dataset, embedded_dataset
from engine.settings.scenario import Scenario
from engine.siting.load import LoadTable
from engine.siting.own_layers import NO_LAYERS, OwnLayers

from .link import View, first_view, from_link, to_link

# A script's thread serves one visitor. Asking Streamlit anew for each message would take a third of a click.
_thread = threading.local()


@dataclass
class Visitor:
    view: View
    scenario: Scenario
    own_dataset: Dataset | None = None
    notices: list[str] = field(default_factory=list)  # plain text, shown once at the top of the page
    shown_notices: list[str] = field(default_factory=list)  # those now at the top of the page
    choices: dict[str, Any] = field(default_factory=dict)  # that only arrange a page
    layers: OwnLayers = NO_LAYERS
    load: LoadTable | None = None
    set_aside: dict[str, tuple[OwnLayers, LoadTable | None]] = field(default_factory=dict)  # by their country
    lies_in: Country | None = None  # most of their own sites
    follow: Callable[[], None] = field(default=lambda: None)  # brings their files up to a new language or country

    @property
    def country(self) -> Country:
        return country_of(self.scenario)

    @property
    def has_plan_files(self) -> bool:
        return bool(self.load or self.layers.grid or self.layers.exclude or self.layers.allow)

    @property
    def dataset(self) -> Dataset:
        """Their own sites have their own grid's distances."""
        if not (own := self.own_dataset):
            return embedded_dataset(self.country)
        sites = self.layers.with_grid_km(own.sites, self.scenario)
        is_current = sites is own.sites and own.country == self.country
        return own if is_current else replace(own, sites=sites, country=self.country)


def visitor() -> Visitor:
    if "visitor" not in st.session_state:
        link = st.query_params.to_dict()
        arrival = st.session_state["visitor"] = Visitor(*from_link(link)[:2])
        if problems := from_link(link)[2]:  # again, now that their language is known
            arrival.notices += [tr("Part of this link could not be read, so defaults stand in."), *problems]
        if arrival.view.own_data:
            arrival.notices.append(
                tr(
                    "This view was of uploaded files, which are gone after a reload and do not travel in a link. It "
                    "now shows the embedded data: load the files again."
                )
            )
    return st.session_state["visitor"]


def keep_notices() -> None:
    """Before a rerun that the visitor did not ask for, which would take them away unread."""
    current = visitor()
    current.notices, current.shown_notices = current.shown_notices + current.notices, []


def change_view(**changes: object) -> None:
    visitor().view = visitor().view.model_copy(update=changes)


def change_settings(settings: Mapping[str, object]) -> None:
    """A refused change leaves the scenario as it was, with a notice."""
    try:
        visitor().scenario = visitor().scenario.with_settings(settings)
    except InputError as error:
        visitor().notices.append(str(error))


def change_country(code: str) -> None:
    """Places are left behind. A metric or map that the visitor has not chosen gives way to the new country's."""
    if code == (current := visitor()).scenario.country:
        return
    before, after = first_view(current.scenario.country), first_view(code)
    usual = {name: getattr(after, name) for name, value in before if value == getattr(current.view, name)}
    if current.has_plan_files:  # they were read for this country, and would mislead in another
        current.set_aside[current.scenario.country] = current.layers, current.load
        note = N_("Your files for the plan are set aside until you choose {country} again.")
        current.notices.append(tr(note, country=current.country.label))
    current.scenario = current.scenario.with_country(code)
    current.layers, current.load = current.set_aside.pop(code, (NO_LAYERS, None))
    change_view(**usual | dict.fromkeys(("site", "versus", "lat", "lon", "province")) | {"zone": False})


def write_link() -> str:
    """Keep the address bar in step, so that a reload or a copied link opens the same view. Returns the query."""
    current = visitor()
    change_view(own_data=bool(current.own_dataset) or current.has_plan_files)
    link, address = to_link(current.view, current.scenario), st.query_params.to_dict()
    # The browser completes a bare address itself, which adds no step to its history.
    if link != (address or {"preset": "today"}):
        st.query_params.from_dict(link)
    return urlencode(link)


def _reader() -> Reader:
    """Asked anew for each message, since widgets' callbacks run before the page does."""
    if not hasattr(_thread, "visitor"):
        if not get_script_run_ctx(suppress_warning=True) or not (current := st.session_state.get("visitor")):
            return Reader()
        browsers = (st.context.locale or "")[:2]
        _thread.visitor, _thread.browsers = current, browsers if browsers in LANGUAGES else ENGLISH
    return Reader(_thread.visitor.view.lang or _thread.browsers, _thread.visitor.scenario.country)


ask_for_reader(_reader)
