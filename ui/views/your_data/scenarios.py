"""Saving the settings, and opening saved ones."""

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import tr
from engine.inputs.scenario_file import scenario_from_toml, view_from_toml
from engine.outputs.report import assumptions_table

from ...charts import draw_table
from ...frame import Page
from ...link import from_link
from ...state import change_country, change_view, visitor
from ...text import finding, plain


def show_scenarios(page: Page) -> None:
    changes = page.scenario.changes()  # of every technology, since the file holds them all
    changed = assumptions_table(page.scenario, lambda _, key: key in changes).query("changed")
    finding(
        tr("You have changed these settings.") if changes else tr("You have changed none of the preset's settings."),
        tr("To keep your settings, choose Scenario under Export. The file also works on the command line."),
    )
    if changes:
        draw_table(changed, {"group": tr("Group"), "setting": tr("Changed setting"), "in_words": tr("Value")})
    st.file_uploader(
        tr("Open a saved scenario"), "toml", key="scenario_file", on_change=_load, max_upload_size=1, width=480
    )
    if opened := st.session_state.pop("opened_scenario", None):
        st.success(plain(tr("Opened {file}. Every page now uses its settings.", file=opened)))


def _load() -> None:
    if not (upload := st.session_state["scenario_file"]):
        return
    try:
        scenario = scenario_from_toml(upload.getvalue(), upload.name)
    except InputError as error:
        visitor().notices.append(tr("{problem} Your settings are as they were.", problem=error))
        return
    change_country(scenario.country)
    visitor().scenario, saved = scenario, view_from_toml(upload.getvalue(), upload.name)
    view, _, problems = from_link({"technology": visitor().view.technology} | saved)
    change_view(**{name: getattr(view, name) for name in saved})
    visitor().notices += problems
    st.session_state["opened_scenario"] = upload.name
