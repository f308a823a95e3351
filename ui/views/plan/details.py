"""The tabs under the map."""

from functools import partial

import streamlit as st

from engine.core.language import tr
from engine.outputs.plan.formats import LAND_FORMATS, PLAN_FORMATS
from engine.outputs.plan.report import PlanReport, caveats
from engine.outputs.plan.tables import choice_table, exclusion_table, stand_in_table
from engine.siting.robustness import STAND_IN
from engine.siting.survey import Survey

from ...charts import show_worded_table
from ...frame import Page
from ...text import plain
from .outcome import Outcome
from .supply import show_supply


def show_details(page: Page, outcome: Outcome) -> None:
    if (report := outcome.report) is None:
        _exclusions(outcome.survey)
        return
    for extension, kind in PLAN_FORMATS.items():
        page.export.add(kind, lambda: report, f"plan{extension}")
    for extension in (".csv", ".geojson"):
        page.export.add(LAND_FORMATS[extension], lambda: outcome.survey, f"land{extension}")
    page.show_tabs(
        {
            "supply": (tr("The whole plan"), lambda _: show_supply(report)),
            "choices": (tr("Other choices"), lambda _: _choices(report)),
            "exclusions": (tr("Exclusions"), lambda _: _exclusions(outcome.survey)),
        }
    )


def _choices(report: PlanReport) -> None:
    st.subheader(tr("What each other objective, and each limit, would cost"), anchor=False)
    st.caption(tr("Each row is the best plan for the same target, with that one change."))
    show_worded_table(partial(choice_table, report), "plan-choices")
    if (stand_ins := report.stand_ins) is None:
        return
    st.subheader(tr("Zones that could stand in"), anchor=False)
    st.caption(
        tr(
            "They are not in the plan, but are chosen in at least {share:.0f} % of the trials with errors. Look here "
            "first if a planned zone falls through.",
            share=100 * STAND_IN,
        )
    )
    show_worded_table(partial(stand_in_table, report.survey, stand_ins), "plan-stand-ins")


def _exclusions(survey: Survey) -> None:
    left, right = st.columns([3, 2], gap="medium")
    with left:
        show_worded_table(partial(exclusion_table, survey), "plan-exclusions")
    right.markdown("\n".join(f"- {plain(caveat)}" for caveat in caveats(survey)))
    right.caption(tr("Load your own areas under Land, and your own lines or substations under Grid."))
