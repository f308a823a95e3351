"""Downloads, and opening a saved scenario."""

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import tr
from engine.inputs.scenario_file import scenario_from_toml, view_from_toml
from engine.outputs.report import assumptions_table

from ...frame import Page
from ...link import from_link
from ...state import change_view, visitor
from ...text import plain


def open_scenario() -> None:
    st.file_uploader(tr("Open a saved scenario"), type="toml", key="scenario_file", on_change=_load, max_upload_size=1)
    if opened := st.session_state.pop("opened_scenario", None):
        st.success(plain(tr("Opened {file}. Every page now uses its settings.", file=opened)))


def _load() -> None:
    if not (upload := st.session_state["scenario_file"]):
        return
    try:
        visitor().scenario = scenario_from_toml(upload.getvalue(), upload.name)
    except InputError as error:
        visitor().notices.append(tr("{problem} Your settings are as they were.", problem=error))
        return
    saved = view_from_toml(upload.getvalue(), upload.name)
    view, _, problems = from_link({"technology": visitor().view.technology} | saved)
    change_view(**{name: getattr(view, name) for name in saved})
    visitor().notices += problems
    st.session_state["opened_scenario"] = upload.name


def changed_settings(page: Page) -> None:
    """Of every technology, since the file holds them all."""
    changes = page.scenario.changes()
    changed = assumptions_table(page.scenario, lambda _, key: key in changes).query("changed")
    if changed.empty:
        st.caption(tr("You have changed none of the preset's settings."))
    else:
        titles = {"group": tr("Group"), "setting": tr("Changed setting"), "in_words": tr("Value")}
        st.dataframe(changed[list(titles)], hide_index=True, column_config=titles)
