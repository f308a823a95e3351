"""A place at a glance: its map, its main figures, its land, and how it stands among the sites."""

import numpy as np
import streamlit as st

from engine.accounting.metrics import IRRADIANCE, LCOE, NPV, PSI_EEA
from engine.core.language import quantity, tr
from engine.core.words import rank_range, sentences
from engine.decision.findings import standing_sentence
from engine.decision.uncertainty import certainty
from engine.siting.ground import BUILDABLE, FATES, REASONS
from engine.siting.position import land_around
from engine.siting.wording import exclusion_note, grid_note, power_text

from ...cache import simulated
from ...controls import inner_tabs, metric_control, month_control
from ...frame import Page
from ...panels.cell_map import show_place_map
from ...panels.place import Place
from ...state import visitor
from ...text import finding, plain, show_figures
from .comparison import show_comparison
from .ledger import show_ledger
from .months import show_climate, show_months

_MOST_SITES_REDRAWN = 200  # each new position has the draws made again for all the sites


def show_overview(page: Page, place: Place) -> None:
    left, right = st.columns([2, 3], gap="medium")
    with left:
        show_place_map(page, place.site.latitude[0], place.site.longitude[0], place.name, height_px=350)
    with right, st.container(key="site_figures"):
        figures, note = _land(page, place) if page.technology.feeds_grid else ([], "")
        with st.container(key="three_abreast"):
            show_figures([*_figures(page, place), *figures])
        st.caption(plain(note))
    with st.container(key="choices", horizontal=True, gap="xsmall", vertical_alignment="center"):
        metric_control(page.technology, page.metric)
        month_control(page.period, page.calendar, disabled=page.metric.yearly_only, label_visibility="collapsed")
    tabs = {}
    if place.zone_note:  # beside other sites, a zone would need a second price
        page = place.among_the_sites(page)
    else:
        _standing(page, place)
        tabs[tr("Why it differs")] = lambda: show_comparison(page, place)
    tabs |= {
        tr("Month by month"): lambda: show_months(page, place),
        tr("Where the exergy goes"): lambda: show_ledger(page, place),
        tr("Climate"): lambda: show_climate(place),
    }
    inner_tabs(tabs, "overview")


def _figures(page: Page, place: Place) -> list[tuple[str, str, str]]:
    figures = []
    for metric in (page.technology.metric(each.key) for each in (LCOE, NPV, PSI_EEA, IRRADIANCE)):
        value, shown = place.alone.values(metric, "year").item(), page.currency.metric(metric)
        is_amount = metric.key == NPV.key and np.isfinite(value)
        text = page.currency.amount(value) if is_amount else shown.show(place.alone.values(shown, "year").item())
        title = tr("Extended ψ_EEA") if metric.key == PSI_EEA.key else metric.label
        figures.append((title, text, sentences(metric.explained, tr("Over the year."))))
    return figures


def _land(page: Page, place: Place) -> tuple[list[tuple[str, str, str]], str]:
    """Its figures, and a note on them."""
    layers = visitor().layers.under(page.scenario)
    if (land := land_around(place.alone, layers)) is None:
        return [], ""
    area_km2 = sum(land.km2.values())
    share = quantity(f"{100 * sum(land.km2[fate] for fate in BUILDABLE) / area_km2:.0f}", "%")
    figures = [
        (tr("Buildable land around it"), share, tr("By the Plan page's land rules.")),
        (tr("Room for"), power_text(land.capacity_mw), tr("On the share of that land which a plan may use.")),
    ]
    notes = [tr("For the cell of {area:.0f} km² around it, in the zone {zone}.", area=area_km2, zone=land.zone)]
    notes += [
        tr("{reason}: {share:.0f} %.", reason=tr(FATES[reason]), share=100 * land.km2[reason] / area_km2)
        for reason in sorted(REASONS, key=lambda reason: -land.km2[reason])
        if land.km2[reason] >= area_km2 / 200
    ]
    if place.alone.locality.access.is_own.all() and (layers.grid or place.alone.locality.access.is_estimate.all()):
        notes.append(grid_note(layers.grid.file_name if layers.grid else None, page.country))
        notes += [tr("It connects to {point}.", point=land.connection_point)] if land.connection_point else []
    return figures, sentences(*notes, exclusion_note(bool(layers.exclude)))


def _standing(page: Page, place: Place) -> None:
    assessment, subject, doubt = place.assessment, (page.metric, page.period), ""
    if (assessment.ranks(*subject) > 1).any() and (place.listed or len(assessment.sites) <= _MOST_SITES_REDRAWN):
        low, high = certainty(assessment, *subject, simulated).table.loc[place.row, ["rank_low", "rank_high"]]
        if low < high:
            doubt = tr(
                "Given the data's errors, it could rank {rank_range}.", rank_range=rank_range(int(low), int(high))
            )
    is_own = assessment.locality.access.is_own
    unlike = assessment.connection_note() if is_own.any() and not is_own.all() else ""
    finding(standing_sentence(assessment, place.row, *subject, listed_site=place.listed), sentences(doubt, unlike))
