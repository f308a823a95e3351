"""The visitor's plan, which the Plan page shows and whose zones open on Site."""

import streamlit as st

from engine.core.language import tr
from engine.siting.plan import Plan, Problem, problem_of
from engine.siting.survey import survey
from engine.technologies.interface import technology_named

from ..cache import simulated
from ..frame import Page
from ..state import visitor


def planned(page: Page) -> tuple[Problem, Plan | None]:
    """What was asked, and the plan for its target or, if that cannot be met, for the most that can."""
    with st.spinner(tr("Surveying the country's land")):
        surveyed = survey(technology_named(page.technology.key), page.scenario, visitor().layers, simulated)
        asked = problem_of(surveyed, visitor().load)
        possible = asked.with_limits(target_mw=asked.shortfall.possible_mw) if asked.shortfall else asked
        return asked, possible.solve() if possible.limits.target_mw else None
