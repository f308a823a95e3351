"""The first screen: where should the next plant go?"""

import streamlit as st

from ui.frame import Page, frame
from ui.panels.downloads import export_ranking
from ui.text import show_cautions
from ui.views.atlas.centres import Centres, link_to_site
from ui.views.atlas.map import MAP_SHARE, map_options
from ui.views.atlas.months import month_heat_map
from ui.views.atlas.terrain import Terrain


@st.fragment
def atlas(framed: Page) -> None:
    page = framed.in_fragment()
    page.choose_ranking()

    # Progress shows in this box, so that the map below keeps its place and is not drawn anew.
    with (answer := st.container()):
        content = Terrain(page) if page.map_style == "terrain" else Centres(page)

    left, right = st.columns([MAP_SHARE, 1 - MAP_SHARE])
    with left:
        content.show_map()  # first, since the browser takes longest over it
        map_options(page)
    with answer:
        content.headline()
        show_cautions(page.assessment.cautions())
    with right:
        content.show_ranking()
        with st.container(
            horizontal=True, vertical_alignment="center", horizontal_alignment="distribute", gap="xsmall"
        ):
            content.download()
            link_to_site(page)

    month_heat_map(page)
    content.finish()


page = frame("Atlas")
page.note_idle_sliders()
export_ranking(page)
atlas(page)
