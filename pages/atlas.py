"""The first screen: where is it best?"""

import streamlit as st

from engine.core.language import tr
from ui.frame import Page, frame
from ui.panels.downloads import export_ranking
from ui.text import show_cautions
from ui.views.atlas.centres import Centres, ranking_options
from ui.views.atlas.certainty import show_certainty
from ui.views.atlas.compare import show_comparisons
from ui.views.atlas.map import MAP_SHARE, map_options
from ui.views.atlas.months import show_months
from ui.views.atlas.priorities import show_priorities
from ui.views.atlas.terrain import LandRanking


@st.fragment
def atlas(framed: Page) -> None:
    page = framed.in_fragment()
    page.choose_ranking()

    # Progress shows in this box, so that the map below keeps its place and is not drawn anew.
    with (answer := st.container()):
        content = LandRanking(page) if page.ranks_provinces else Centres(page)

    left, right = st.columns([MAP_SHARE, 1 - MAP_SHARE])

    def show_map() -> None:
        with left:
            content.show_map()
            map_options(page)

    # The map goes first, since the browser takes longest over it, unless it has to wait for the cells' physics.
    if not (is_slow := page.map_style == "terrain"):
        show_map()
    with answer:
        content.headline()
        show_cautions(page.assessment.cautions())
    with right:
        content.show_ranking()
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            ranking_options(page)
            content.download()
    if is_slow:
        show_map()

    page.show_tabs(
        {
            "months": (tr("Months"), show_months),
            "certainty": (tr("How sure"), show_certainty),
            "compare": (tr("Compare"), show_comparisons),
            "priorities": (tr("Priorities"), show_priorities),
        }
    )
    content.finish()


page = frame("Atlas")
export_ranking(page)
atlas(page)
