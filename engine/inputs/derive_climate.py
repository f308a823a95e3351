"""What can be made of a file's figures only once the place has a position."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..climate import grid
from ..climate.sun import monthly_extraterrestrial_kwh_m2, sun_path
from ..core.arrays import Array, ratio
from ..core.language import tr
from ..core.periods import DAYS_IN_MONTH
from ..core.timeline import SAMPLED_YEAR
from .embedded import with_embedded_climate
from .places import Place, either, is_whole, names_of

_BRIGHTEST_SKY = 0.85  # of the light above the atmosphere that can come as a beam


def settled(places: Sequence[Place], notes: list[str]) -> list[Place]:
    """Hours are checked against the sun, yearly figures are spread over the months, and DHI gives DNI."""
    placed = []
    for place in places:
        found: list[str] = []
        placed.append(place.place_hours(place, found) if place.place_hours and not np.isnan(place.latitude) else place)
        notes += [note for note in found if note not in notes]
    return _with_direct_light(_with_years_spread(placed, notes), notes)


def _with_years_spread(places: list[Place], notes: list[str]) -> list[Place]:
    """In Iran the embedded climate gives the seasons. Elsewhere only a temperature can do without them."""
    rows = [row for row, place in enumerate(places) if place.yearly and not np.isnan(place.latitude)]
    covered = grid.covers([places[row].latitude for row in rows], [places[row].longitude for row in rows])
    rows = [row for row, is_covered in zip(rows, covered, strict=True) if is_covered]
    bare = [
        Place(each.site, each.origin, each.latitude, each.longitude, each.elevation_m)
        for each in (places[row] for row in rows)
    ]
    embedded = dict(zip(rows, with_embedded_climate(bare, []) if bare else [], strict=True))
    spread, scaled, level = list(places), list[Place](), list[Place]()
    for row, place in enumerate(places):
        months: dict[str, Any] = {}
        for key, figure in place.yearly.items():
            shape = (
                getattr(embedded[row], key) if row in embedded else np.full(12, 0 if key == "temp_air_c" else np.nan)
            )
            if np.isnan(getattr(place, key)).all() and is_whole(shape):
                mean_c = np.average(shape, weights=DAYS_IN_MONTH)
                months[key] = shape + figure - mean_c if key == "temp_air_c" else ratio(figure * shape, shape.sum())
        if months:
            spread[row] = replace(place, **months)
            (scaled if row in embedded else level).append(place)
    if scaled:
        notes.append(
            tr(
                "{where}: there are only yearly figures for {sites}, so the embedded climate's months were "
                "scaled to them.",
                where=scaled[0].origin,
                sites=names_of(scaled),
            )
        )
    if level:
        notes.append(
            tr(
                "{where}: there is only a yearly air temperature for {sites}, which every month is taken to have.",
                where=level[0].origin,
                sites=names_of(level),
            )
        )
    return spread


def _with_direct_light(places: list[Place], notes: list[str]) -> list[Place]:
    rows = [
        row
        for row, place in enumerate(places)
        if not (place.recorded or np.isnan(place.latitude) or np.isnan([place.dni_kwh_m2, place.dhi_kwh_m2]).all())
    ]
    if not rows:
        return places
    latitude = np.array([[places[row].latitude] for row in rows])
    height, ceilings = _beam_weighted_height(latitude), monthly_extraterrestrial_kwh_m2(latitude)
    checked, odd = list(places), []
    for row, cosine, ceiling in zip(rows, height, ceilings, strict=True):
        place = places[row]
        dni = either(place.dni_kwh_m2, ratio(place.ghi_kwh_m2 - place.dhi_kwh_m2, cosine))
        if (dni < -1).any() or (dni * cosine > np.fmin(place.ghi_kwh_m2, _BRIGHTEST_SKY * ceiling) + 3).any():
            odd.append(place)
            dni = np.nan * dni
        checked[row] = replace(place, dni_kwh_m2=np.maximum(dni, 0))
    if odd:
        notes.append(
            tr(
                "{where}: the direct or diffuse sunlight of {sites} is more than all of its sunlight, so DNI is "
                "estimated instead. Check the unit.",
                where=odd[0].origin,
                sites=names_of(odd),
            )
        )
    return checked


def _beam_weighted_height(latitude: Array) -> Array:
    """(sites, 12): the share of a month's DNI that falls on the horizontal, with a beam that thins by Meinel's law."""
    height = np.maximum(sun_path(latitude, SAMPLED_YEAR).height, 0)
    beam = 0.7 ** (np.maximum(height, 1e-6) ** -0.678)
    return ratio(SAMPLED_YEAR.monthly_sum(beam * height), SAMPLED_YEAR.monthly_sum(beam))
