"""Figures that can be used but look wrong, and positions that look swapped."""

from collections.abc import Sequence

import numpy as np

from ..climate import grid
from ..climate.elevation import terrain_elevation_m, world_elevation_m
from ..climate.sun import monthly_extraterrestrial_kwh_m2
from ..core.arrays import Array, ratio
from ..core.errors import InputError, argument
from ..core.language import N_, tr
from ..core.periods import MONTH_NAMES
from ..core.sites import Sites
from ..country import IRAN, Country, country_codes_at
from .parsing.fields import COST_FACTOR, LABOR_FACTOR
from .places import Place, about, is_whole, stacked
from .text import PERSIAN_COUNTRIES

_TWILIGHT_KWH_M2 = 3.0  # a month of polar night still gets some light
_CLEAREST_MONTH, _DULLEST_YEAR = 0.8, 0.25  # shares of the light above the atmosphere
# Shares of the embedded year. Iran's is off by about 5 %, and the world's by up to a quarter in haze and coastal fog.
_IRANIAN_RANGE, _WORLD_RANGE = (0.85, 1.12), (0.75, 1.3)
_SEASONAL_LATITUDE = 20
_FAR_OFF_K = 6.0  # RMS over the months: four times the embedded temperature's own error
_FAR_OFF_TERRAIN_M = 1000.0
_USUAL_FACTORS = (0.3, 5.0)

_SWAPPED = N_(
    "{site}: latitude and longitude look swapped. {north:g}° N, {east:g}° E is outside {country}, and the other way "
    "round it is inside."
)
_NO_SUCH_HEIGHT = N_(
    "{where}, elevation: no place in Iran lies at {height_m:g} m. Give metres above sea level, or leave it empty."
)
_TOO_BRIGHT = N_(
    "{site} has {given:,.0f} kWh/m² in {month}, above the {most:,.0f} that reach the top of the atmosphere. Check "
    "the unit and the latitude, and that it is on the horizontal."
)
_BELOW = N_(
    "{site} has {given:,.0f} kWh/m² a year, {off:.0f} % below the embedded climate's {embedded:,.0f}. The radiation "
    "looks wrong: check it with another source."
)
_ABOVE = N_(
    "{site} has {given:,.0f} kWh/m² a year, {off:.0f} % above the embedded climate's {embedded:,.0f}. The radiation "
    "looks wrong: check it with another source."
)
_TOO_DULL = N_("{site} has only {given:,.0f} kWh/m² a year, implausibly little there. Check the unit.")
_WRONG_SEASON = N_("{site} has its sunniest months in the wrong season. {advice}")
_ODD_HEIGHT = N_(
    "{site} is given a height of {given:,.10g} m, but the land there lies at about {terrain:,.0f} m. The height sets "
    "the air temperature: check that it is in metres, or leave it empty."
)
_ODD_AIR = N_(
    "{site} has air temperatures about {off:.0f} K from the embedded climate's. Check that they are means of day and "
    "night in °C, and that the months run from January."
)
_ODD_FACTOR = N_("{site} has a {name} of {factor:g} times the national level. {cure}")


def solar_hijri_cure() -> str:
    message = N_("If so, say that the months are Solar Hijri: on the Your data page, or with {option}.")
    return tr(message, option=argument("solar_hijri"))


def position_notes(places: Sequence[Place], codes: Array, country: Country) -> list[str]:
    """Suspects lie outside the country, and inside it once swapped. So does Moscow, for Iran.

    A climate that fits clears one, and so do other sites abroad. One at sea or with too much sun is refused.
    """
    north, east, height_m, ghi = (
        stacked(places, key) for key in ("latitude", "longitude", "elevation_m", "ghi_kwh_m2")
    )
    is_impossible = (codes == IRAN.code) & (
        (height_m < grid.LOWEST_ELEVATION_M) | (height_m > grid.HIGHEST_ELEVATION_M)
    )
    for problem in about(places, is_impossible, _NO_SUCH_HEIGHT, height_m=height_m):
        raise InputError(problem)
    is_outside = (codes != country.code) & ~np.isnan(north)
    is_suspect, is_too_bright = is_outside & (np.abs(east) <= 90), np.zeros(len(places), bool)
    if not is_suspect.any():
        return []
    is_suspect[is_suspect] = country_codes_at(east[is_suspect], north[is_suspect]) == country.code
    ceiling = monthly_extraterrestrial_kwh_m2(north[is_suspect, None])
    is_too_bright[is_suspect] = (ghi[is_suspect] > _CLEAREST_MONTH * ceiling + _TWILIGHT_KWH_M2).any(axis=1)
    is_bare = is_suspect & np.isnan(np.fmax(ghi, stacked(places, "temp_air_c"))).all(axis=1)
    figures = {"north": north, "east": east, "country": country.label}
    for problem in about(places, is_too_bright | (is_bare & (codes == "")), _SWAPPED, **figures):
        raise InputError(f"{problem} {tr('Swap them or, if they are right, give the true climate of that place.')}")
    return about(places, is_bare & (is_suspect == is_outside).all(), _SWAPPED, **figures)


def climate_notes(places: Sequence[Place], given: Sites, embedded: Sites, codes: Array) -> list[str]:
    """Cold air raises ψ_EEA, so a slip in height or temperature could put a site in the lead."""
    height_m, has_air = stacked(places, "elevation_m"), ~np.isnan(given.temp_air_c)
    terrain_m, sets_air = height_m.copy(), is_whole(embedded.temp_air_c) & ~np.isnan(height_m) & ~has_air.all(axis=1)
    for rows, terrain_at in ((codes == IRAN.code, terrain_elevation_m), (codes != IRAN.code, world_elevation_m)):
        if (rows := rows & sets_air).any():
            terrain_m[rows] = terrain_at(given.latitude[rows], given.longitude[rows])
    off_k = np.sqrt(ratio(np.nansum((given.temp_air_c - embedded.temp_air_c) ** 2, axis=1), has_air.sum(axis=1)))
    notes = about(
        places, np.abs(height_m - terrain_m) > _FAR_OFF_TERRAIN_M, _ODD_HEIGHT, given=height_m, terrain=terrain_m
    )
    notes += about(places, off_k > _FAR_OFF_K, _ODD_AIR, off=off_k)
    rows = np.flatnonzero(~np.isnan(given.latitude[:, None] + given.ghi_kwh_m2).all(axis=1))
    lit = [places[row] for row in rows.tolist()]
    return notes + (_sunshine_notes(lit, given.ghi_kwh_m2[rows], embedded.ghi_kwh_m2[rows], codes[rows]) if lit else [])


def _sunshine_notes(places: Sequence[Place], ghi: Array, embedded_kwh_m2: Array, codes: Array) -> list[str]:
    latitude, year, embedded = stacked(places, "latitude"), ghi.sum(axis=1), embedded_kwh_m2.sum(axis=1)
    ceiling = monthly_extraterrestrial_kwh_m2(latitude[:, None])
    too_bright = ghi > ceiling + _TWILIGHT_KWH_M2
    at = np.unravel_index(too_bright.argmax(), ghi.shape)
    month = tr(MONTH_NAMES[at[1]])
    notes = about(places, too_bright.any(axis=1), _TOO_BRIGHT, given=ghi[at], month=month, most=ceiling[at])
    low, high = np.where((codes == IRAN.code)[:, None], _IRANIAN_RANGE, _WORLD_RANGE).T
    figures = {"given": year, "off": 100 * np.abs(year / embedded - 1), "embedded": embedded}
    notes += about(places, year < low * embedded, _BELOW, **figures)
    notes += about(places, year > high * embedded, _ABOVE, **figures)
    notes += about(places, np.isnan(embedded) & (year < _DULLEST_YEAR * ceiling.sum(axis=1)), _TOO_DULL, given=year)

    # Moving the months on by the right number makes the sunshine follow the sun again.
    shares = [ratio(values, values.sum(axis=1, keepdims=True)) for values in (np.nan_to_num(ghi), ceiling)]
    misfit = np.array([np.abs(np.roll(shares[0], shift, axis=1) - shares[1]).sum(axis=1) for shift in range(12)])
    is_off = (np.abs(latitude) > _SEASONAL_LATITUDE) & (misfit.min(axis=0) < misfit[0] / 2) & ~np.isnan(year)
    is_early = np.isin(misfit.argmin(axis=0), (2, 3)) & np.isin(codes, PERSIAN_COUNTRIES)
    is_opposite = np.isin(misfit.argmin(axis=0), (5, 6, 7))
    for is_wrong, advice in (
        (is_early, tr("Is month 1 Farvardin? {cure}", cure=solar_hijri_cure())),
        (is_opposite, tr("Check the latitude's sign: south is negative.")),
    ):
        notes += about(places, is_off & is_wrong, _WRONG_SEASON, advice=advice)
    return notes


def price_notes(places: Sequence[Place]) -> list[str]:
    """A surcharge of 15 % written as 15, or as 15 %, is a valid factor too."""
    notes, (low, high) = [], _USUAL_FACTORS
    for field in (COST_FACTOR, LABOR_FACTOR):
        factors = stacked(places, field.key)
        is_odd = (factors > high) | ((factors > 0) & (factors < low))
        notes += about(places, is_odd, _ODD_FACTOR, name=field.key, factor=factors, cure=tr(field.cure))
    return notes
