"""Figures that can be used but look wrong, and positions that look swapped."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..climate.sun import monthly_extraterrestrial_kwh_m2
from ..core.arrays import Array, ratio
from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.periods import MONTH_NAMES
from .parsing.fields import COST_FACTOR, LABOR_FACTOR
from .places import Place
from .text import quoted

SOLAR_HIJRI_CURE = N_("If so, say that the months are Solar Hijri: on the Your data page, or with --solar-hijri.")
_TWILIGHT_KWH_M2 = 3.0  # a month of polar night still gets some light
_CLEAREST_MONTH, _DULLEST_YEAR = 0.8, 0.25  # shares of the light above the atmosphere
_FAR_BELOW, _FAR_ABOVE = 0.85, 1.12  # of the embedded climate, whose own error is about 5 %
_SEASONAL_LATITUDE = 20
_FAR_OFF_K = 6.0  # RMS over the months: four times the embedded temperature's own error
_FAR_OFF_TERRAIN_M = 1000.0
_USUAL_FACTORS = (0.3, 5.0)
_BELOW = N_(
    "{site} has {given:,.0f} kWh/m² a year, {off:.0f} % below the embedded climate's {embedded:,.0f}. The radiation "
    "looks wrong: check it with another source."
)
_ABOVE = N_(
    "{site} has {given:,.0f} kWh/m² a year, {off:.0f} % above the embedded climate's {embedded:,.0f}. The radiation "
    "looks wrong: check it with another source."
)


def refuse_swapped(suspects: Sequence[Place]) -> None:
    """Suspects lie outside Iran, and inside it once swapped. So does Moscow: a climate that fits clears them."""
    for place in suspects:
        ceiling = monthly_extraterrestrial_kwh_m2(np.array([[place.latitude]]))[0]
        has_no_climate = np.isnan([place.ghi_kwh_m2, place.temp_air_c]).all()
        if has_no_climate or (place.ghi_kwh_m2 > _CLEAREST_MONTH * ceiling + _TWILIGHT_KWH_M2).any():
            raise InputError(
                tr(
                    "{where}, columns latitude and longitude: these look swapped. {site} at {north:g}° N, {east:g}° E "
                    "is outside Iran, and the other way round it is inside. Swap them or, if they are right, give "
                    "that place's own climate.",
                    where=place.origin,
                    site=quoted(place.site),
                    north=place.latitude,
                    east=place.longitude,
                )
            )


def sunshine_notes(places: Sequence[Place], embedded_kwh_m2: Array) -> list[str]:
    """One note for each kind of fault, about the first place that has it. NaN stands for no embedded climate."""
    rows = [row for row, place in enumerate(places) if not np.isnan(place.latitude + place.ghi_kwh_m2).all()]
    if not rows:
        return []
    latitude, ghi = np.array([places[row].latitude for row in rows]), np.array([places[row].ghi_kwh_m2 for row in rows])
    ceiling, year, embedded = (
        monthly_extraterrestrial_kwh_m2(latitude[:, None]),
        ghi.sum(1),
        embedded_kwh_m2[rows].sum(1),
    )
    notes = []

    def first(faulty: ArrayLike) -> list[tuple[int, str]]:
        return _first([places[row] for row in rows], faulty)

    too_bright = ghi > ceiling + _TWILIGHT_KWH_M2
    for at, subject in first(too_bright.any(axis=1)):
        month = too_bright[at].argmax()
        notes.append(
            tr(
                "{site} has {given:,.0f} kWh/m² in {month}, above the {most:,.0f} that reach the top of the "
                "atmosphere. Check the unit and the latitude, and that it is on the horizontal.",
                site=subject,
                given=ghi[at, month],
                month=tr(MONTH_NAMES[month]),
                most=ceiling[at, month],
            )
        )
    for faulty, message in ((year < _FAR_BELOW * embedded, _BELOW), (year > _FAR_ABOVE * embedded, _ABOVE)):
        for at, subject in first(faulty):
            off_pct = abs(year[at] / embedded[at] - 1) * 100
            notes.append(tr(message, site=subject, given=year[at], off=off_pct, embedded=embedded[at]))
    for at, subject in first(np.isnan(embedded) & (year < _DULLEST_YEAR * ceiling.sum(axis=1))):
        notes.append(
            tr(
                "{site} has only {given:,.0f} kWh/m² a year, implausibly little there. Check the unit.",
                site=subject,
                given=year[at],
            )
        )

    # Moving the months on by the right number makes the sunshine follow the sun again.
    shares = [ratio(values, values.sum(axis=1, keepdims=True)) for values in (np.nan_to_num(ghi), ceiling)]
    misfit = np.array([np.abs(np.roll(shares[0], shift, axis=1) - shares[1]).sum(axis=1) for shift in range(12)])
    is_off = (np.abs(latitude) > _SEASONAL_LATITUDE) & (misfit.min(axis=0) < misfit[0] / 2) & ~np.isnan(year)
    for shifts, advice in (
        ((2, 3), tr("Is month 1 Farvardin? {cure}", cure=tr(SOLAR_HIJRI_CURE))),
        ((5, 6, 7), tr("Check the latitude's sign: south is negative.")),
    ):
        for _, subject in first(is_off & np.isin(misfit.argmin(axis=0), shifts)):
            notes.append(
                tr("{site} has its sunniest months in the wrong season. {advice}", site=subject, advice=advice)
            )
    return notes


def air_notes(places: Sequence[Place], embedded_c: Array, terrain_m: Array) -> list[str]:
    """For places in Iran. Cold air raises ψ_EEA, so a slip in height or temperature could put a site in the lead."""
    given_c = np.array([place.temp_air_c for place in places])
    height_m, given = np.array([place.elevation_m for place in places]), ~np.isnan(given_c)
    off_k = np.sqrt(ratio(np.nansum((given_c - embedded_c) ** 2, axis=1), given.sum(axis=1)))
    notes = [
        tr(
            "{site} is given a height of {given:,.10g} m, but the land there lies at about {terrain:,.0f} m. The "
            "height sets the air temperature: check that it is in metres, or leave it empty.",
            site=subject,
            given=height_m[at],
            terrain=terrain_m[at],
        )
        for at, subject in _first(places, (np.abs(height_m - terrain_m) > _FAR_OFF_TERRAIN_M) & ~given.all(axis=1))
    ]
    return notes + [
        tr(
            "{site} has air temperatures about {off:.0f} K from the embedded climate's. Check that they are "
            "means of day and night in °C, and that the months run from January.",
            site=subject,
            off=off_k[at],
        )
        for at, subject in _first(places, off_k > _FAR_OFF_K)
    ]


def price_notes(places: Sequence[Place]) -> list[str]:
    """A surcharge of 15 % written as 15, or as 15 %, is a valid factor too."""
    notes, (low, high) = [], _USUAL_FACTORS
    for field in (COST_FACTOR, LABOR_FACTOR):
        factors = np.array([getattr(place, field.key) for place in places])
        for at, subject in _first(places, (factors > high) | ((factors > 0) & (factors < low))):
            notes.append(
                tr(
                    "{site} has a {name} of {factor:g} times the national level. {cure}",
                    site=subject,
                    name=field.key,
                    factor=factors[at],
                    cure=tr(field.cure),
                )
            )
    return notes


def _first(places: Sequence[Place], faulty: ArrayLike) -> list[tuple[int, str]]:
    """The first place with a fault, if any has it: its index, and the opening of a note about it."""
    found = np.flatnonzero(faulty)
    named = [(at, f"{places[at].origin}: {quoted(places[at].site)}") for at in found[:1]]
    return [
        (at, tr("{site} (like {count:,} more)", site=site, count=len(found) - 1) if len(found) > 1 else site)
        for at, site in named
    ]
