"""One place for each site, from all the files and answers that speak of it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from ..core.errors import InputError
from ..core.language import N_, tr
from ..country import Country, country_codes_at
from .input_file import require_few_sites
from .places import SAME_PLACE_DEG, Kind, Place, Reading, about, degrees_apart, either, stacked
from .text import PERSIAN_COUNTRIES, in_persian_letters, quoted, site_key, some

_SAME_SITE_DEG, _SAME_NAME_DEG = 0.02, 0.5  # how near a weather file lies to the site that it serves
_AS_WRITTEN_DEG = 1e-3  # our own ranking repeats a centre's position, which is then none of the user's own
_OF_A_CENTRE = ["site", "latitude", "longitude", "elevation_m", "name_fa", "province"]
_LEFT_OUT = N_("{where}: there is no position for {sites}, so only the other sites were loaded.")


def one_for_each_site(
    files: Sequence[Reading], typed: Sequence[Place], country: Country, notes: list[str]
) -> list[Place]:
    """Weather files join the table's site that they belong to, or add one. With yields, only their sites remain."""

    def of_kind(kind: Kind) -> list[Place]:
        return _respelt([place for reading in files if reading.kind == kind for place in reading.places], country)

    places = _by_name(_as_centres(of_kind("sites"), country))
    unserved = dict(places)
    for weather in of_kind("weather"):
        if key := _site_served(weather, unserved):
            site = unserved.pop(key)
            zone_h = either(site.utc_offset_h, weather.utc_offset_h)
            places[key] = replace(weather, site=site.site, utc_offset_h=zone_h).filled_from(site)
            continue
        if site_key(weather.site) in places:
            weather = replace(weather, site=f"{weather.site} ({PurePath(weather.origin).stem})")
        if site_key(weather.site) in places:
            raise InputError(tr("{file} is a duplicate: it was given before. Leave it out.", file=weather.origin))
        places[site_key(weather.site)] = _as_centres([weather], country)[0]
    if supplied := of_kind("yields"):
        places, unserved = _with_yields(places, supplied, country, notes), {}
    require_few_sites(len(places), tr("These files together"))

    answers = {place.site: place for place in typed}
    joined = [each.filled_from(answers[each.site]) if each.site in answers else each for each in places.values()]
    # A bare name in a list is left out. One that comes with weather or yields is worth asking about.
    is_lost = np.isnan(stacked(joined, "latitude")) & np.array([key in unserved for key in places], bool)
    if not is_lost.all():
        notes += about(joined, is_lost, _LEFT_OUT)
        joined = [place for place, lost in zip(joined, is_lost, strict=True) if not lost]
    return _with_hours(joined, notes)


def located(places: Sequence[Place], country: Country, notes: list[str]) -> list[Place]:
    """The places of one file, in its order."""
    return _with_hours(_as_centres(_respelt(places, country), country), notes)


def _with_hours(places: Sequence[Place], notes: list[str]) -> list[Place]:
    """Hours that waited for a position are checked against the sun."""
    return [
        each.place_hours(each, notes) if each.place_hours and np.isfinite(each.latitude) else each for each in places
    ]


def _respelt(places: Sequence[Place], country: Country) -> list[Place]:
    """Windows-1256 and many keyboards put Arabic letters into Persian names. Arabic names keep them."""
    spelt = list(places)
    if rows := [row for row, place in enumerate(places) if in_persian_letters(place.site) != place.site]:
        codes = country_codes_at(*(stacked(places, name)[rows] for name in ("latitude", "longitude")))
        for row, code in zip(rows, codes, strict=True):
            if (code or country.code) in PERSIAN_COUNTRIES:
                spelt[row] = replace(places[row], site=in_persian_letters(places[row].site))
    return spelt


def _as_centres(places: Sequence[Place], country: Country) -> list[Place]:
    """A province centre's name stands in for its position, and is then spelt as everywhere else."""
    known, north, east = list(places), stacked(places, "latitude"), stacked(places, "longitude")
    with suppress(InputError):  # a land beyond the embedded climate has no centres
        apart_deg = np.nan_to_num(degrees_apart(north, east, country.centres.table))
        for at in np.flatnonzero((apart_deg <= SAME_PLACE_DEG).any(axis=1)).tolist():
            if (row := country.centre_row(known[at].site)) is not None and apart_deg[at, row] <= SAME_PLACE_DEG:
                is_centre = bool(apart_deg[at, row] <= _AS_WRITTEN_DEG and np.isnan(known[at].grid_km))
                centre = Place(origin="", is_centre=is_centre, **country.centres.table.loc[row, _OF_A_CENTRE])
                known[at] = (replace(known[at], site="") if np.isnan(north[at]) else known[at]).filled_from(centre)
    return known


def _with_yields(
    places: dict[str, Place], supplied: Sequence[Place], country: Country, notes: list[str]
) -> dict[str, Place]:
    joined, unused = [], dict(places)
    for place, alone in zip(supplied, _as_centres(supplied, country), strict=True):
        key = site_key(place.site if site_key(place.site) in places else alone.site)
        joined.append(replace(places[key], origin=place.origin).filled_from(place) if key in places else alone)
        unused.pop(key, None)
    if left_out := [place.site for place in unused.values()]:
        message = N_("There are no yields for {sites}, so only the sites with yields are ranked.")
        notes.append(tr(message, sites=some(left_out)))
    return _by_name(joined)


def _by_name(places: Sequence[Place]) -> dict[str, Place]:
    named: dict[str, Place] = {}
    for place in places:
        if (earlier := named.setdefault(site_key(place.site), place)) is not place:
            message = N_("{where}: {site} is a duplicate of {earlier}. Spell each site one way, and give it once.")
            raise InputError(tr(message, where=place.origin, site=quoted(place.site), earlier=earlier.origin))
    return named


def _site_served(weather: Place, sites: dict[str, Place]) -> str | None:
    """The site named like the file or its header, or else one at the same position."""

    def apart_deg(key: str) -> float:
        east_deg = (sites[key].longitude - weather.longitude + 180) % 360 - 180
        return max(abs(sites[key].latitude - weather.latitude), abs(east_deg))

    for key in (site_key(PurePath(weather.origin).stem), site_key(weather.site)):
        if key in sites and not apart_deg(key) > _SAME_NAME_DEG:
            return key
    return min((key for key in sites if apart_deg(key) <= _SAME_SITE_DEG), key=apart_deg, default=None)
