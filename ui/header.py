"""The top bar's own controls: the country, the language and Export."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.core.language import LANGUAGES, language, reader, speaking, tr
from engine.country import countries
from engine.outputs.export import Format

from .controls import bound, options
from .state import change_country, change_view, visitor


@dataclass(frozen=True)
class Export:
    """The menu of files. A page adds its own, in the order in which they should show."""

    menu: DeltaGenerator | None  # None while it is closed

    def add(self, kind: Format, content: Callable[[], object], file_name: str) -> None:
        """`content` gives what `kind` renders. It runs at the click, on a thread that cannot draw or see state."""
        if self.menu is None:
            return
        current = reader()

        def render() -> bytes:
            with speaking(*current):
                return kind.render(content())

        entry = self.menu.container(gap=None)
        entry.download_button(
            f"**{tr(kind.label)}**", render, file_name, kind.media_type, f"export.{file_name}",
            on_click="ignore", icon=":material/download:", type="tertiary",
        )  # fmt: skip
        entry.caption(tr(kind.description))


def header() -> Export:
    with st.container(key="header", horizontal=True, wrap=False, vertical_alignment="center", width="content"):
        labels = {country.code: country.label for country in countries()}
        bound(
            st.selectbox, tr("Country"), "country", visitor().scenario.country, change_country,
            **options(dict(sorted(labels.items(), key=lambda entry: entry[1]))), filter_mode="contains",
            label_visibility="collapsed",
        )  # fmt: skip
        other = next(code for code in LANGUAGES if code != language())
        st.button(LANGUAGES[other], "language", on_click=change_view, kwargs={"lang": other}, type="tertiary")
        menu = st.popover(tr("Export"), type="primary", icon=":material/download:", key="export", on_change="rerun")
    if not menu.open:
        return Export(None)
    files = menu.container(key="files", gap="xsmall")
    menu.caption(tr("To share this view, copy the page's address. It holds every setting, but not your own files."))
    return Export(files)
