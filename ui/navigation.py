"""The pages, and where the addresses of earlier releases lead."""

from functools import partial
from pathlib import Path

import streamlit as st

from engine.core.language import N_, tr
from engine.core.paths import ROOT_DIR

from .link import to_link
from .state import change_view, visitor

# Pages have no icons, because Streamlit would fetch a page's icon from the internet for the browser's tab.
PAGES = {
    "atlas": N_("Atlas"),
    "plan": N_("Plan"),
    "site": N_("Site"),
    "your_data": N_("Your data"),
    "method": N_("Method"),
}
# An old address, the page that took it in, and what it changes in the view.
MOVED: dict[str, tuple[str, dict[str, str]]] = {
    "certainty": ("atlas", {"tab": "certainty"}),
    "compare": ("atlas", {"tab": "compare"}),
    "priorities": ("atlas", {"tab": "priorities"}),
    "investment": ("site", {"tab": "money"}),
    "pv_design": ("site", {"tab": "design", "technology": "pv"}),
    "battery": ("site", {"tab": "design", "technology": "pv_battery"}),
    "csp": ("site", {"tab": "design", "technology": "csp"}),
    "solar_heat": ("site", {"tab": "design", "technology": "heat"}),
    "local_costs": ("your_data", {"tab": "local_costs"}),
    "take_away": ("your_data", {"tab": "scenarios"}),
}


def page_path(name: str) -> Path:
    return ROOT_DIR / "pages" / f"{name}.py"


def go_to(name: str, **view: object) -> None:
    """Opens a page with these changes to the view. Not for a widget's callback."""
    change_view(**view)
    st.switch_page(page_path(name), query_params=to_link(visitor().view, visitor().scenario))


def navigation() -> st.Page:
    st.session_state["routed"] = True
    # Streamlit serves the default page at the root alone, so a hidden twin answers /atlas.
    pages = [st.Page(page_path("atlas"), title=tr(PAGES["atlas"]), url_path="home", default=True)]
    pages += [
        st.Page(page_path(name), title=tr(title), visibility="hidden" if name == "atlas" else "visible")
        for name, title in PAGES.items()
    ]
    pages += [st.Page(partial(_forward, old), title=old, url_path=old, visibility="hidden") for old in MOVED]
    return st.navigation(pages, position="top")


def _forward(old: str) -> None:
    name, view = MOVED[old]
    st.session_state.update(forwarded=True, export=old == "take_away")
    go_to(name, **view)


def ensure_routed() -> None:
    """On a fresh server, Streamlit runs a linked page without dashboard.py until navigation has been declared once."""
    if not st.session_state.get("routed"):
        navigation()
        st.rerun()
