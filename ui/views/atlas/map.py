"""The atlas's map."""

import streamlit as st

from engine.assessment import Assessment
from engine.core.language import tr
from engine.outputs.maps.scale import Scale
from engine.outputs.maps.sites import STYLES, ranking_map

from ...controls import options, view_control
from ...frame import Page
from ...maps.component import show_map
from ...panels.cell_map import cell_layer
from ...viewport import column_width_px

MAP_SHARE = 0.52
LABELLED_LEADERS = 5


def map_height_px() -> int:
    """The map and the ranking fill a large screen, and fit a laptop's."""
    return 700 if column_width_px(1) > 1300 else 430


def atlas_scale(page: Page, assessment: Assessment) -> Scale:
    """Locked, it spans all twelve months, so that colours can be compared between them."""
    locked = page.view.lock_scale and page.period != "year"
    ledger = assessment.ledger
    return Scale.spanning(page.metric.monthly(ledger) if locked else page.metric.over(ledger, page.period), page.metric)


def map_options(page: Page) -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        view_control(
            st.segmented_control,
            tr("Map style"),
            "style",
            page.map_style,
            **options({style: tr(STYLES[style]) for style in page.map_styles}),
            disabled=len(page.map_styles) == 1 or page.ranks_provinces,
            required=True,
            label_visibility="collapsed",
        )
        view_control(
            st.toggle,
            tr("Lock scale"),
            "lock_scale",
            page.view.lock_scale,
            disabled=page.period == "year",
            help=tr("Keep one colour scale for all twelve months, to compare them. Choose a month first."),
        )


def atlas_map(page: Page) -> None:
    with st.container():  # for the progress of the cells' physics, so that the map keeps its place
        cells = cell_layer(page) if page.map_style == "terrain" else None
    ranking = (page.dataset, page.assessment, page.metric, page.period, page.map_style, page.selected_row)
    drawn = ranking_map(*ranking, labelled=LABELLED_LEADERS, scale=atlas_scale(page, page.assessment), cells=cells)
    show_map(drawn, key="map", height_px=map_height_px(), opens_site=True)
