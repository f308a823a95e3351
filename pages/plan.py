"""Where do the next gigawatts go?"""

from functools import partial

import streamlit as st

from engine.core.language import tr
from engine.core.paths import ROOT_DIR
from ui.frame import frame
from ui.navigation import go_to
from ui.views.plan.choices import choose_plan
from ui.views.plan.details import export_plan, show_choices, show_exclusions, show_regions
from ui.views.plan.outcome import Outcome, show_headline, technology_key
from ui.views.plan.supply import show_supply
from ui.views.plan.zones import MAP_SHARE, OPENS_SITE, show_plan_map, show_zones

if st.session_state.pop(OPENS_SITE, False):
    go_to("site")
page = frame("Plan", technology_key())
st.html(ROOT_DIR / "ui" / "views" / "plan" / "plan.css")
choose_plan(page)

# Progress shows in this box, so that the map below keeps its place and is not drawn anew.
with st.container():
    outcome = Outcome.of(page)
    show_headline(outcome)

left, right = st.columns([MAP_SHARE, 1 - MAP_SHARE])
with left:
    show_plan_map(page, outcome)
with right:
    show_zones(outcome)

export_plan(page, outcome)
if report := outcome.report:
    page.show_tabs(
        {
            "supply": (tr("Supply and load"), partial(show_supply, report=report)),
            "regions": (tr("Regions"), partial(show_regions, report=report)),
            "choices": (tr("Other choices"), partial(show_choices, report=report)),
        }
    )
else:
    show_exclusions(outcome.survey)
