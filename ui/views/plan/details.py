"""The tabs of regions and of other choices, and the plan's files."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from engine.core.language import tr
from engine.outputs.plan import tables
from engine.outputs.plan.formats import HOURLY_FORMAT, LAND_FORMATS, PLAN_FORMATS
from engine.outputs.plan.report import PlanReport, caveats
from engine.siting.robustness import STAND_IN
from engine.siting.survey import Survey
from engine.siting.wording import power_text

from ...charts import number_column, show_worded_table
from ...controls import inner_tabs
from ...frame import Page
from ...text import plain
from .outcome import Outcome, kept


def export_plan(page: Page, outcome: Outcome) -> None:
    if report := outcome.report:
        for extension, kind in PLAN_FORMATS.items():
            page.export.add(kind, lambda: report, f"plan{extension}")
        if report.plan.mix.outlets:
            page.export.add(HOURLY_FORMAT, lambda: report, "plan-hours.zip")
    for extension in (".csv", ".geojson"):
        page.export.add(LAND_FORMATS[extension], lambda: outcome.survey, f"land{extension}")


def show_regions(_: Page, report: PlanReport) -> None:
    views = {tr("Where it is built"): (tables.province_table, "plan-provinces")}
    if report.plan.mix.outlets:
        views[tr("Whose load it serves")] = (tables.load_table, "plan-load")
        views[tr("Flows between regions")] = (tables.flows_table, "plan-flows")
    tabs = {
        title: partial(show_worded_table, partial(make, report), stem, height="auto")
        for title, (make, stem) in views.items()
    }
    inner_tabs(tabs, "regions")


def show_choices(_: Page, report: PlanReport) -> None:
    def choices() -> None:
        st.caption(tr("Each row is the best plan for the same target, with that one change."))
        show_worded_table(lambda: kept(report.plan, "choices", partial(tables.choice_table, report)), "plan-choices")

    tabs: dict[str, Callable[[], None]] = {
        tr("Other objectives and limits"): choices,
        tr("Zones that could stand in"): partial(_stand_ins, report),
        tr("The land that is left out"): partial(show_exclusions, report.survey),
    }
    inner_tabs(tabs, "choices")


def _stand_ins(report: PlanReport) -> None:
    about = tr(
        "Look here first if a planned zone falls through. We made the plan again with likely errors in our data, and "
        "these zones entered it at least {share:.0f} % of the time.",
        share=100 * STAND_IN,
    )
    st.caption(
        tr("Likely errors in our data bring no other zone into the plan.") if report.stand_ins is None else about
    )
    if report.stand_ins is not None:
        make = partial(tables.stand_in_table, report.survey, report.stand_ins)
        titles = {tr("Chosen (%)"): number_column(tr("How often it enters (%)"))}
        show_worded_table(make, "plan-stand-ins", column_config=titles)


def show_exclusions(survey: Survey) -> None:
    left, right = st.columns([3, 2], gap="medium")
    with left:
        show_worded_table(partial(tables.exclusion_table, survey), "plan-exclusions")
    room = tr("The land that may be used holds {capacity}.", capacity=power_text(survey.capacity_mw.sum()))
    right.markdown("\n".join(f"- {plain(note)}" for note in (room, *caveats(survey))))
