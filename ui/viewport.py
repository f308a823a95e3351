"""The width of the visitor's page. Charts and tables leave out what a narrow one has no room for."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

_SCRIPT = Path(__file__).with_name("browser.js").read_text(encoding="utf-8")
_SCROLL_SCRIPT = Path(__file__).with_name("scroll.js").read_text(encoding="utf-8")
_LAPTOP = {"width": 1005, "stacked": False}
_PHONE = {"width": 360, "stacked": True}


def prepare_browser(lang: str, first_link: str, on_resize: Callable[[], None]) -> None:
    """Runs browser.js, which also puts `first_link` into a bare address."""
    # The browser reports a size once, and the component forgets it on the way to another page.
    if reported := st.session_state.get("viewport", {}).get("size"):
        st.session_state["viewport_size"] = reported
    # Registered on every run, since the registry belongs to the server and this module may outlive it.
    st.components.v2.component("viewport", js=_SCRIPT)(
        key="viewport",
        data=_size() | {"lang": lang, "firstLink": first_link, "forwarded": "forwarded" in st.session_state},
        on_size_change=on_resize,
    )


def column_width_px(share: float) -> int:
    """Of a column that takes this share of the page. On a phone, columns stack and each takes it all."""
    size = _size()
    return max(240, round(size["width"] * (1 if size["stacked"] else share)))


def on_phone() -> bool:
    return bool(_size()["stacked"])


def _size() -> dict:
    if "viewport_size" not in st.session_state:
        st.session_state["viewport_size"] = _PHONE if "Mobi" in st.context.headers.get("User-Agent", "") else _LAPTOP
    return st.session_state["viewport_size"]


def scroll_to_row(table_key: str, top_px: int, height_px: int) -> None:
    """Brings a row of a table into view, which Streamlit does not do for one that the server selects."""
    place = {"table": table_key, "top": top_px, "height": height_px}
    st.components.v2.component("scroll", js=_SCROLL_SCRIPT)(key="scroll", data=place)
