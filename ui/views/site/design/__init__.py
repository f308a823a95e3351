"""The plant's design at one place. Each technology has its own questions."""

from collections.abc import Callable

import streamlit as st

from engine.core.language import tr
from engine.studies.pv.design import SiteDesign
from engine.studies.pv.shade import ShadeStudy

from ....cache import simulated
from ....controls import inner_tabs
from ....frame import Page
from ....panels.place import Place
from .battery import show_battery
from .heat import show_heat
from .mounts import show_clear_days, show_mounts, show_tilt
from .parts import settings_row
from .shade import show_shade
from .trough import show_trough


def show_design(page: Page, place: Place) -> None:
    place.keep()
    if place.zone_note:
        st.caption(
            tr("These designs are priced for a plant on its own here, without its zone's shared line or the load.")
        )
    views: dict[str, Callable[[Page, Place], None]] = {
        "pv": _show_pv,
        "pv_battery": show_battery,
        "csp": show_trough,
        "heat": show_heat,
    }
    views[page.technology.key](page, place)


def _show_pv(page: Page, place: Place) -> None:
    design = SiteDesign(place.site, page.scenario, simulated)
    settings_row("pv.mount", "pv.capacity_kwp", "pv.dc_ac_ratio")
    if page.technology.is_supplied:
        st.info(
            tr(
                "Your own yields describe one design only, so this page simulates the plant from the site's climate. "
                "Its figures can differ from yours, and its mounts and shade do not change your yields."
            )
        )
    tabs = {
        tr("Trackers"): lambda: show_mounts(design),
        tr("Tilt"): lambda: show_tilt(design),
        tr("Shade"): lambda: show_shade(ShadeStudy(design)),
        tr("A cloudless day"): lambda: show_clear_days(design),
    }
    inner_tabs(tabs, "pv")
