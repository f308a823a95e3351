"""Filling what the files leave out: from the embedded climate, from the user, or by a stated assumption."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..climate import grid
from ..climate.anywhere import dni_going_with, world_sites
from ..climate.recorded import with_monthly_temperature
from ..climate.sun import monthly_extraterrestrial_kwh_m2, sun_path
from ..climate.world import NORTH, SOUTH, has_climate
from ..core.arrays import Array, ratio
from ..core.errors import argument
from ..core.language import N_, tr
from ..core.periods import DAYS_IN_MONTH
from ..core.provinces import province_named
from ..core.sites import MONTHLY, Sites
from ..core.timeline import SAMPLED_YEAR
from ..country import IRAN, country_named
from .places import SAME_PLACE_DEG, IncompleteError, Place, about, degrees_apart, either, is_whole, stacked

_OWN_MONTHS = ("ghi_kwh_m2", "temp_air_c", "dni_kwh_m2", "rain_mm")
_OWN_COLUMNS = ("name_fa", "cost_factor", "labor_factor", "grid_km", "is_centre", "year_spread")
_BRIGHTEST_SKY = 0.85  # of the light above the atmosphere that can come as a beam
_CLEARNESS_RANGE = (0.2, 0.75)
_RAIN_FACTOR, _RAIN_MM = 2, 50  # a station's year is believed within either of these of the embedded one

UNUSED_AIR = N_("The air temperature that you gave was not used: the files or the embedded climate have one.")
_SCALED = N_(
    "{where}: there are only yearly figures for {sites}, so the embedded climate's months were scaled to them."
)
_LEVEL = N_("{where}: there is only a yearly air temperature for {sites}, which every month is taken to have.")
_ODD_BEAM = N_(
    "{where}: the direct or diffuse sunlight of {sites} is more than all of its sunlight, so DNI is estimated "
    "instead. Check the unit."
)
_ODD_RAIN = N_(
    "{where}: the rain of {sites}, {rain_mm:,.0f} mm a year, has gaps or lies far from the embedded climate's. It was "
    "not used, since such files often have it wrong."
)
_EMBEDDED_AIR = N_("{where}: no air temperature for {sites}, so the embedded climate gives it.")
_NO_POSITION = N_(
    "{where}: there is no position for {sites}, and only the name of a province centre can stand in for one."
)
_NO_SUN = N_(
    "{where}: the position of {sites} is at sea, or beyond the embedded climate, which runs from {south}° S to "
    "{north}° N. Check the position, or add monthly ghi_kwh_m2 and temp_air_c, or a weather file for the place."
)
_NO_AIR = N_("{where}: there is no air temperature for {sites}, and the embedded climate has none there.")
_GUESSED = N_(
    "{where}: there is no whole year of climate for {sites}. PV uses your yields; the other technologies get a rough "
    "climate guessed from them. Add a weather file before you rely on those."
)


def embedded_sites(places: Sequence[Place], codes: Array) -> Sites:
    """Each place as its own country's data has it: NaN at sea, beyond the data and without a position."""
    names, north, east, height_m = (stacked(places, name) for name in ("site", "latitude", "longitude", "elevation_m"))
    is_served = codes == IRAN.code
    is_served[is_served] = grid.covers(north[is_served], east[is_served])
    if (abroad := (codes != IRAN.code) & ~np.isnan(north)).any():
        is_served[abroad] = has_climate(north[abroad], east[abroad])
    table = pd.DataFrame({"site": names, "latitude": north, "longitude": east, "elevation_m": np.nan_to_num(height_m)})
    bare = Sites.build(table, *np.full((2, len(places), 12), np.nan))
    tables, months = [bare.table[~is_served]], {name: getattr(bare, name).copy() for name in MONTHLY}
    for code in np.unique(codes[is_served]):
        rows = np.flatnonzero(is_served & (codes == code))
        sites_near = country_named(code).sites_near if code else world_sites
        found = sites_near(north[rows], east[rows], height_m[rows], names[rows].tolist())
        tables.append(found.table.set_axis(rows))
        for name in MONTHLY:
            months[name][rows] = getattr(found, name)
    return replace(bare, table=pd.concat([each for each in tables if len(each)]).sort_index(), **months)


def given_sites(places: Sequence[Place], embedded: Sites, notes: list[str]) -> Sites:
    """With the files' own months alone: yearly figures take the embedded seasons, and DHI gives DNI."""
    months: dict[str, Any] = {name: stacked(places, name) for name in _OWN_MONTHS}
    is_yearly = np.zeros(len(places), bool)
    for name in {name for place in places for name in place.yearly} & months.keys():
        figure, shape = np.array([[place.yearly.get(name, np.nan)] for place in places]), getattr(embedded, name)
        if name == "temp_air_c":  # which alone can do without seasons
            shape = np.nan_to_num(shape)
            spread = shape + figure - np.average(shape, axis=1, weights=DAYS_IN_MONTH, keepdims=True)
        else:
            spread = figure * shape / np.maximum(shape.sum(axis=1, keepdims=True), 1e-9)
        is_spread = np.isnan(months[name]).all(axis=1) & is_whole(spread)
        months[name][is_spread], is_yearly = spread[is_spread], is_yearly | is_spread
    is_served = is_whole(embedded.ghi_kwh_m2)
    notes += about(places, is_yearly & is_served, _SCALED) + about(places, is_yearly & ~is_served, _LEVEL)
    months["dni_kwh_m2"] = _direct_light(places, embedded.latitude, months["ghi_kwh_m2"], months["dni_kwh_m2"], notes)

    station_mm, usual_mm = stacked(places, "station_rain_mm"), embedded.rain_mm.sum(axis=1)
    year_mm = np.nansum(station_mm, axis=1)
    is_near = np.abs(year_mm - usual_mm) <= np.maximum(_RAIN_MM, (_RAIN_FACTOR - 1) * np.minimum(year_mm, usual_mm))
    is_sound = is_whole(station_mm) & is_near & (year_mm > 0)  # zeros throughout stand for "not measured"
    notes += about(places, (year_mm > 0) & ~is_sound, _ODD_RAIN, rain_mm=year_mm)
    months["rain_mm"][is_sound] = station_mm[is_sound]
    wind = stacked(places, "wind_m_s")
    return replace(embedded, wind_m_s=np.where(is_whole(wind)[:, None], wind, np.nan), **months)


def _direct_light(places: Sequence[Place], latitude: Array, ghi: Array, dni: Array, notes: list[str]) -> Array:
    dhi, is_odd = stacked(places, "dhi_kwh_m2"), np.zeros(len(places), bool)
    is_monthly = np.array([not place.recorded for place in places]) & ~np.isnan(latitude)
    if (rows := is_monthly & ~np.isnan(np.fmax(dni, dhi)).all(axis=1)).any():
        # The share of a month's DNI that falls on the horizontal, with a beam that thins by Meinel's law.
        height = np.maximum(sun_path(latitude[rows, None], SAMPLED_YEAR).height, 0)
        beam = 0.7 ** (np.maximum(height, 1e-6) ** -0.678)
        cosine = ratio(SAMPLED_YEAR.monthly_sum(beam * height), SAMPLED_YEAR.monthly_sum(beam))
        direct = either(dni[rows], ratio(ghi[rows] - dhi[rows], cosine))
        most = np.fmin(ghi[rows], _BRIGHTEST_SKY * monthly_extraterrestrial_kwh_m2(latitude[rows, None])) + 3
        is_odd[rows] = ((direct < -1) | (direct * cosine > most)).any(axis=1)
        dni[rows] = np.maximum(direct, 0)
    notes += about(places, is_odd, _ODD_BEAM)
    return np.where(is_odd[:, None], np.nan, dni)


def filled(places: Sequence[Place], given: Sites, embedded: Sites, codes: Array, notes: list[str]) -> Sites:
    """Direct sunlight follows the place's own GHI where it has one, and the study's irradiation never replaces that."""
    is_served, is_own = is_whole(embedded.ghi_kwh_m2), ~np.isnan(given.ghi_kwh_m2)
    notes += about(places, is_served & is_own.all(axis=1) & np.isnan(given.temp_air_c).all(axis=1), _EMBEDDED_AIR)
    months = {name: either(getattr(given, name), getattr(embedded, name)) for name in MONTHLY}
    months["study_ghi_ratio"] = np.where(is_own, 1, embedded.study_ghi_ratio)
    if rows := np.flatnonzero(is_served & is_own.any(axis=1)).tolist():
        dni = dni_going_with(embedded.select(rows), months["ghi_kwh_m2"][rows])
        months["dni_kwh_m2"][rows] = either(given.dni_kwh_m2[rows], dni)
    published = IRAN.centres.table[~IRAN.centres.table["estimated"]]  # the study gives their sunshine
    is_published = (degrees_apart(embedded.latitude, embedded.longitude, published) <= SAME_PLACE_DEG).any(axis=1)
    table = embedded.table.assign(
        **{name: stacked(places, name) for name in _OWN_COLUMNS},
        province=[
            province_named(place.province, code) if place.province else found
            for place, code, found in zip(places, codes, embedded.provinces, strict=True)
        ],
        utc_offset_h=either(stacked(places, "utc_offset_h"), embedded.table["utc_offset_h"]),
        estimated=is_served & ~is_own.all(axis=1) & ~is_published,
        dni_estimated=is_served & np.isnan(given.dni_kwh_m2).all(axis=1),
    ).fillna({"cost_factor": 1.0, "labor_factor": 1.0})
    recorded = {
        row: with_monthly_temperature(hours, months["temp_air_c"][row]) if np.isnan(hours.temp_air).any() else hours
        for row, place in enumerate(places)
        if (hours := place.recorded)
    }
    return replace(embedded, table=table, recorded=recorded, **months)


def lacks_temperature(places: Sequence[Place], sites: Sites) -> Array:
    """With supplied yields, only their months need one."""
    has_yield = ~np.isnan(stacked(places, "power_mwh"))
    return np.asarray((np.isnan(sites.temp_air_c) & (has_yield | ~has_yield.any(axis=1, keepdims=True))).any(axis=1))


def with_temperature(
    places: Sequence[Place], given: Sites, is_open: Array, temp_air_c: Array, notes: list[str]
) -> Sites:
    """The user's own figures serve the places marked open, where their files have none."""
    if not (lacks_temperature(places, given) & is_open).any():
        notes.append(tr(UNUSED_AIR))
    return replace(given, temp_air_c=either(given.temp_air_c, np.where(is_open[:, None], temp_air_c, np.nan)))


def whole_years(places: Sequence[Place], sites: Sites, notes: list[str]) -> Sites:
    """Twelve months of sunshine and temperature at every site, or an error that asks for what is missing."""
    names, is_lost, is_cold = np.array(sites.names), np.isnan(sites.latitude), lacks_temperature(places, sites)
    is_dark, on_modules = ~is_whole(sites.ghi_kwh_m2), stacked(places, "irradiance_kwh_m2")
    for problem in about(places, is_lost, _NO_POSITION):
        option = tr("Give latitude and longitude, for instance in a site table with the same names.")
        raise IncompleteError(problem, "position", names[is_lost].tolist(), option)
    for problem in about(places, is_dark & np.isnan(on_modules).all(axis=1), _NO_SUN, south=-SOUTH, north=NORTH):
        raise IncompleteError(problem)
    for problem in about(places, is_cold, _NO_AIR):
        option = tr("Give the mean in °C ({option}), or use a file that has it.", option=argument("temp_air"))
        raise IncompleteError(problem, "temperature", names[is_cold].tolist(), option)
    notes += about(places, is_dark, _GUESSED)
    # The months that have yields set one clearness and one temperature for the others.
    ghi, ceiling = sites.ghi_kwh_m2.copy(), monthly_extraterrestrial_kwh_m2(sites.latitude[is_dark, None])
    light = either(ghi, on_modules)[is_dark]
    clearness = ratio(np.nansum(light, axis=1), np.nansum(ceiling + 0 * light, axis=1)).clip(*_CLEARNESS_RANGE)
    ghi[is_dark] = either(ghi[is_dark], clearness[:, None] * ceiling)
    temp_air_c = either(sites.temp_air_c, np.nanmean(sites.temp_air_c, axis=1, keepdims=True))
    table = sites.table.assign(estimated=sites.table["estimated"] | is_dark)
    return replace(sites, table=table, ghi_kwh_m2=ghi, temp_air_c=temp_air_c)
