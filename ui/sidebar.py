"""The assumptions: the few that matter most, and the rest folded away."""

from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np
import streamlit as st

from engine.accounting.metrics import Metric
from engine.assessment import Assessment, assess
from engine.core.language import N_, ngettext, tr
from engine.settings.catalog import SETTINGS, Setting
from engine.settings.scenario import PRESETS, Scenario
from engine.technologies.interface import Technology

from .controls import bound, setting_control
from .state import visitor

_PRESET_NOTES = {
    "today": N_("Current plants and prices, with ageing, dust and tax."),
    "designed": N_("The plants and prices of the papers, with our best climate."),
    "study": N_("Flat modules and the 2020 study's own sunlight, to match its tables."),
}


def sidebar(technology: Technology) -> Callable[[str], object]:
    """Returns a writer to a place above the sliders, for the page to say which of them cannot affect it."""
    scenario = visitor().scenario
    in_use = _in_use(technology, scenario)
    changes = scenario.changes()
    with st.sidebar:
        _preset_switch(scenario)
        note = st.container(key="sidebar.note")
        for setting in in_use:
            if setting.primary:
                setting_control(setting.key, "sidebar")
        st.button(
            ngettext("Reset {count} change", "Reset {count} changes", len(changes)) if changes else tr("Reset"),
            icon=":material/restart_alt:",
            disabled=not changes,
            on_click=_reset,
            key="reset",
            width="stretch",
        )
        folded = (setting for setting in in_use if not setting.primary)
        for (section, title), settings in groupby(folded, lambda setting: (setting.section, setting.section_title)):
            fold = st.expander(title, key=f"fold.{section}", on_change="rerun")
            if fold.open:  # drawn only then, which keeps clicks quick
                with fold:
                    for setting in settings:
                        setting_control(setting.key, "sidebar")
    return note.caption


def _in_use(technology: Technology, scenario: Scenario) -> list[Setting]:
    return [each for each in SETTINGS.values() if not each.own_page and technology.uses(scenario, each.key)]


def idle_sliders(assessment: Assessment, metrics: Sequence[Metric]) -> list[Setting]:
    """The unfolded sliders that leave these metrics as they are, at either end of their range."""
    technology, scenario = assessment.technology, assessment.scenario
    now = [assessment.values(metric, "year") for metric in metrics]

    def matters(key: str, value: object) -> bool:
        moved = assess(assessment.sites, technology, scenario.with_settings({key: value}), assessment.yields)
        return not np.array_equal(now, [moved.values(metric, "year") for metric in metrics], equal_nan=True)

    return [
        each
        for each in _in_use(technology, scenario)
        if each.primary
        and each.low is not None
        and each.section not in technology.physics_sections
        and not any(matters(each.key, end) for end in (each.low, each.high))
    ]


def _preset_switch(scenario: Scenario) -> None:
    bound(
        st.selectbox,
        tr("Plant and prices"),
        "preset",
        scenario.preset,
        _switch_preset,
        options=list(PRESETS),
        format_func={name: tr(label) for name, label in PRESETS.items()}.get,
        help=" ".join(f"**{tr(PRESETS[name])}.** {tr(note)}\n\n" for name, note in _PRESET_NOTES.items()),
    )


def _switch_preset(name: str) -> None:
    visitor().scenario = visitor().scenario.with_preset(name)


def _reset() -> None:
    visitor().scenario = Scenario.from_preset(visitor().scenario.preset, visitor().scenario.country)
