"""What the embedded data adds to the places in a user's files."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..climate import grid
from ..climate.centres import centre_row, province_centres
from ..climate.elevation import terrain_elevation_m
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from .places import Place, either, is_whole, names_of
from .plausibility import air_notes, price_notes, refuse_swapped, sunshine_notes

_SAME_PLACE_DEG = 0.01
_AS_WRITTEN_DEG = 1e-3  # our own ranking repeats a centre's position, which is then none of the user's own


def with_centre(place: Place) -> Place:
    """A province centre's name stands in for its position, and is then spelt as everywhere else."""
    row, centres = centre_row(place.site), province_centres()
    if row is None:
        return place
    north, east = centres.latitude[row], centres.longitude[row]
    if np.isnan(place.latitude):
        place = replace(place, site=centres.names[row], latitude=north, longitude=east)
    is_there = max(abs(place.latitude - north), abs(place.longitude - east)) <= _SAME_PLACE_DEG
    about = Place("", "", elevation_m=centres.elevation_m[row], name_fa=centres.table["name_fa"][row])
    is_centre = max(abs(place.latitude - north), abs(place.longitude - east)) <= _AS_WRITTEN_DEG
    return (
        place.filled_from(replace(about, province=centres.provinces[row], is_centre=is_centre)) if is_there else place
    )


def with_embedded_climate(places: Sequence[Place], notes: list[str]) -> list[Place]:
    """Inside Iran the grid gives what is missing. What is given is checked against it, and against the sky's limit."""
    north, east, height_m = (_column(places, name) for name in ("latitude", "longitude", "elevation_m"))
    covered = grid.covers(north, east)
    refuse_swapped([places[row] for row in np.flatnonzero(~covered & grid.covers(east, north)).tolist()])
    impossible = covered & ((height_m < grid.LOWEST_ELEVATION_M) | (height_m > grid.HIGHEST_ELEVATION_M))
    for row in np.flatnonzero(impossible).tolist():
        raise InputError(
            tr(
                "{origin}, elevation: no place in Iran lies at {height_m:g} m. Give metres above sea level, or leave "
                "it empty.",
                origin=places[row].origin,
                height_m=height_m[row],
            )
        )
    filled, embedded_ghi = list(places), np.full((len(places), 12), np.nan)
    if covered.any():
        climate = grid.climate_at(north[covered], east[covered], height_m[covered])
        embedded_ghi[covered] = climate.ghi_kwh_m2
        inside = [places[row] for row in np.flatnonzero(covered).tolist()]
        notes += air_notes(inside, climate.temp_air_c, terrain_elevation_m(north[covered], east[covered]))
        for row, place in zip(np.flatnonzero(covered).tolist(), _filled(inside, climate), strict=True):
            filled[row] = place
    notes += sunshine_notes(places, embedded_ghi)
    notes += price_notes(places)
    half = [each for each, known in zip(places, covered, strict=True) if known and is_whole(each.ghi_kwh_m2)]
    if cold := [place for place in half if np.isnan(place.temp_air_c).all()]:
        notes.append(
            tr(
                "{origin}: no air temperature for {sites}, so the embedded climate gives it.",
                origin=cold[0].origin,
                sites=names_of(cold),
            )
        )
    return filled


def _filled(places: Sequence[Place], climate: grid.GridClimate) -> list[Place]:
    """Direct sunlight follows the place's own GHI where it has one, and the study's irradiation never replaces that."""
    own_ghi = _column(places, "ghi_kwh_m2")
    ghi = either(own_ghi, climate.ghi_kwh_m2)
    dni = grid.dni_for(_column(places, "latitude"), climate.elevation_m, ghi)
    study_ratio = np.where(np.isnan(own_ghi), climate.study_ghi_kwh_m2 / climate.ghi_kwh_m2, 1)
    return [
        replace(
            place,
            elevation_m=climate.elevation_m[row],
            estimated=not is_whole(place.ghi_kwh_m2) and not _is_published(place),
            ghi_kwh_m2=ghi[row],
            study_ghi_ratio=study_ratio[row],
            dni_kwh_m2=either(place.dni_kwh_m2, dni[row]),
            dni_estimated=bool(np.isnan(place.dni_kwh_m2).all()),
            temp_air_c=either(place.temp_air_c, climate.temp_air_c[row]),
            rain_mm=either(place.rain_mm, climate.rain_mm[row]),
            wind_factor=climate.wind_factor[row],
        )
        for row, place in enumerate(places)
    ]


def _is_published(place: Place) -> bool:
    centres = province_centres()
    distance = np.maximum(abs(centres.latitude - place.latitude), abs(centres.longitude - place.longitude))
    return bool(distance.min() <= _SAME_PLACE_DEG and not centres.table["estimated"][distance.argmin()])


def _column(places: Sequence[Place], name: str) -> Array:
    return np.array([getattr(place, name) for place in places], dtype=float)
