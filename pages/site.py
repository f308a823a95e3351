"""What would a plant here make, cost and earn?"""

from functools import partial

import streamlit as st

from engine.core.language import tr
from engine.core.paths import ROOT_DIR
from engine.decision.site_report import connection_sentence, outcome_sentence, whereabouts
from ui.controls import technology_control
from ui.frame import frame
from ui.panels.downloads import export_ranking
from ui.panels.place import choose_place, chosen_place
from ui.text import headline, show_cautions
from ui.views.site.design import show_design
from ui.views.site.money import show_money
from ui.views.site.overview import show_overview

page = frame("Site")
st.html(ROOT_DIR / "ui" / "views" / "site" / "site.css")
# Progress and notices show in this box, so that the map below keeps its place and is not drawn anew.
with st.container():
    place = chosen_place(page)
    with st.container(key="place", horizontal=True, gap="xsmall", vertical_alignment="center"):
        choose_place(page, place, label_visibility="collapsed")
        technology_control(page.technology, label_visibility="collapsed")
        st.caption(tr("Type any town, or a latitude and longitude."), width="content")
    basis = place.zone_note or connection_sentence(place.alone)
    headline(outcome_sentence(place.alone), *filter(None, (basis, whereabouts(place.site))))
    show_cautions(place.alone.cautions())

page.show_tabs(
    {
        "overview": (tr("Overview"), partial(show_overview, place=place)),
        "money": (tr("Money"), partial(show_money, place=place)),
        "design": (tr("Design"), partial(show_design, place=place)),
    }
)
if place.zone_note:  # a ranking would price it as a lone plant
    export_ranking(page, ".toml")
else:
    export_ranking(place.among_the_sites(page))
