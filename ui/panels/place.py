"""The place: a listed site, a town, or any position that is typed or clicked."""

from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np
import streamlit as st

from engine.assessment import Assessment
from engine.core.caching import lazy
from engine.core.errors import InputError
from engine.core.language import N_, place_name, tr
from engine.core.sites import Sites
from engine.core.words import sentences
from engine.country.gazetteer import for_reader, search_labels, towns_by_label
from engine.decision.site_report import alone, site_at, with_site
from engine.inputs.typed import parse_position
from engine.siting.objectives import objectives_of
from engine.siting.wording import power_text

from ..cache import simulated
from ..controls import bound
from ..frame import Page
from ..state import change_view, visitor, write_link
from ..text import plain
from .planning import planned

_MOST_TOWNS_LISTED = 2500  # smaller ones are found by their typed names


@dataclass(frozen=True)
class Place:
    assessment: Assessment  # of the visitor's sites, and then the position if there is one
    row: int
    listed: bool
    zone_note: str = ""  # if it is a zone of the plan, which then stands alone, with the plan's figures

    @property
    def name(self) -> str:
        return self.assessment.sites.names[self.row]

    @lazy
    def alone(self) -> Assessment:
        return self.assessment if self.zone_note else alone(self.assessment, self.row)

    @property
    def site(self) -> Sites:
        return self.alone.sites

    def among_the_sites(self, page: Page) -> Page:
        """The page with this place selected, and so listed in its files."""
        yields = self.assessment.yields if page.technology.is_supplied else None
        listed = replace(page.dataset, sites=self.assessment.sites, pv_yields=yields)
        view = page.view.model_copy(update={"site": self.name})
        return replace(page, dataset=page.dataset if self.listed else listed, view=view)

    def keep(self) -> None:
        """The page otherwise follows the leader, which a new design may change."""
        if self.listed:
            change_view(site=self.name)


def chosen_place(page: Page) -> Place:
    """A position goes before a site. One that a link gives wrongly is dropped, with a warning."""
    lat, lon = page.view.lat, page.view.lon
    if lat is not None or lon is not None:
        try:
            if lat is None or lon is None:
                raise InputError(tr("A position needs both lat and lon in the link."))
            if page.view.zone and (zone := _zone(page, lat, lon)):
                return zone
            site = visitor().layers.with_grid_km(site_at(page.country, lat, lon), page.scenario)
            return Place(with_site(page.assessment, site, simulated), len(page.sites), listed=False)
        except InputError as error:
            st.warning(plain(str(error)), icon=":material/info:")
            change_view(lat=None, lon=None)
            write_link()
    return Place(page.assessment, page.site_row, listed=True)


def _zone(page: Page, lat: float, lon: float) -> Place | None:
    """The zone that holds the position, as planned, or else as it would be if it stood in for a part of the plan."""
    if not page.technology.feeds_grid or page.scenario.plan.objective not in objectives_of(page.technology):
        return None
    asked, plan = planned(page)
    if plan is None or (cell := asked.survey.cells.at(lat, lon)) is None:
        return None
    zone = int(asked.survey.cells.zone[cell])
    is_planned = zone in plan.mix.zones.keys
    if (mix := plan.mix if is_planned else plan.best_of(np.array([zone]))) is None:
        return None
    notes = (
        N_("It is one plant of a zone that the plan fills with {capacity}, and has the zone's cost and return."),
        N_("It is one plant of a zone that is not in the plan but could take {capacity}, and has that zone's cost."),
    )
    note = tr(notes[not is_planned], capacity=power_text(mix.zones.mw[mix.zones.keys == zone].item()))
    counts = tr("That counts transport and curtailment.") if mix.outlets else ""
    return Place(mix.zone_site(zone), 0, listed=False, zone_note=sentences(note, counts))


def choose_place(page: Page, place: Place, **look: Any) -> None:
    """One box finds the visitor's sites and the country's towns in either script, and takes a typed position."""
    country, listed = page.country, page.sites.names
    table = place.assessment.sites.table.sort_values("site", key=lambda names: names.map(place_name))
    labels = dict(
        zip(table["site"], search_labels(country, table["site"], table["name_fa"], table["province"]), strict=True)
    )
    taken, towns = {*labels, *labels.values()}, towns_by_label(country)
    labels |= {label: label for label in islice(towns, _MOST_TOWNS_LISTED) if label not in taken}
    shown, present = {option: for_reader(label) for option, label in labels.items()}, place.name

    def go_to(text: str) -> None:
        """A refused place leaves the choice as it was."""
        try:
            if text not in listed and text in (None, "", present):
                return
            found = text if text in listed else towns.get(text) or _typed_place(text, page)
            if isinstance(found, str):
                change_view(site=found, lat=None, lon=None, zone=False)
            else:
                site_at(country, *found)
                change_view(lat=float(found[0]), lon=float(found[1]), zone=False)
        except InputError as error:
            visitor().notices.append(str(error))

    bound(
        st.selectbox, tr("Site"), "view.site", present, go_to, options=list(shown),
        format_func=lambda option: shown.get(option, option), filter_mode="contains", accept_new_options=True, **look,
    )  # fmt: skip


def _typed_place(text: str, page: Page) -> str | tuple[float, float]:
    """The name of a listed centre, however it was spelt, or else a position."""
    if any(map(str.isdigit, text)):
        return parse_position(text)
    town = page.country.place_named(text)
    is_listed = town.table["is_centre"].iloc[0] and town.names[0] in page.sites.names
    return town.names[0] if is_listed else (town.latitude[0], town.longitude[0])
