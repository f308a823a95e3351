"""Filling what the files leave out: from the user, or by a stated assumption."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..climate.sun import monthly_extraterrestrial_kwh_m2
from ..core.arrays import Array, ratio
from ..core.errors import InputError
from ..core.language import tr
from .parsing.fields import TEMP_AIR
from .parsing.numbers import plain_number
from .places import IncompleteError, Place, either, is_whole, names_of
from .text import quoted

Temperatures = float | str | Sequence[float] | None  # °C: the year's mean, or twelve months'

_CLEARNESS_RANGE = (0.2, 0.75)


def parse_temperatures(given: Temperatures) -> Array | None:
    """Twelve values, or None. Text holds one number, or twelve with commas, semicolons or spaces between them."""
    if given is None:
        return None
    parts = given.replace(";", " ").split() if isinstance(given, str) else [str(part) for part in np.ravel(given)]
    if isinstance(given, str) and len(parts) != 12 and given.count(",") > 1:
        parts = given.split(",")
    values = np.array([plain_number(part.strip(" ,")) for part in parts])
    if len(values) not in (1, 12) or not ((values >= TEMP_AIR.low) & (values <= TEMP_AIR.high)).all():
        raise InputError(
            tr(
                "The air temperature {text} is not understood. Give one mean or twelve monthly ones, in °C "
                "(not kelvins) from {low} to {high}.",
                text=quoted(given),
                low=TEMP_AIR.low,
                high=TEMP_AIR.high,
            )
        )
    return np.resize(values, 12)


def with_temperature(places: Sequence[Place], temp_air_c: Array | None, notes: list[str]) -> list[Place]:
    if temp_air_c is None:
        return list(places)
    if not any(lacks_temperature(place) for place in places):
        notes.append(tr("The air temperature that you gave was not used: the files or the embedded climate have one."))
    return [replace(place, temp_air_c=either(place.temp_air_c, temp_air_c)) for place in places]


def lacks_temperature(place: Place) -> bool:
    """With supplied yields, only their months need one."""
    needed = ~np.isnan(place.power_mwh) | np.isnan(place.power_mwh).all()
    return bool(np.isnan(place.temp_air_c[needed]).any())


def completed(places: Sequence[Place], notes: list[str]) -> list[Place]:
    """Twelve months of sunshine and temperature at every place, or an error that asks for what is missing."""
    if lost := [place for place in places if np.isnan(place.latitude)]:
        raise IncompleteError(
            tr(
                "{where}: there is no position for {sites}, and only the name of a province centre can stand in for "
                "one.",
                where=lost[0].origin,
                sites=names_of(lost),
            ),
            "position",
            [place.site for place in lost],
            tr("Give latitude and longitude, for instance in a site table with the same names."),
        )
    dark = [place for place in places if not is_whole(place.ghi_kwh_m2)]
    if unknown := [place for place in dark if np.isnan(place.irradiance_kwh_m2).all()]:
        raise IncompleteError(
            tr(
                "{where}: there is no sunshine by month for {sites}, outside Iran and so beyond the embedded climate. "
                "Check the position, then add monthly ghi_kwh_m2 and temp_air_c, or a weather file for the place.",
                where=unknown[0].origin,
                sites=names_of(unknown),
            )
        )
    if cold := [place for place in places if lacks_temperature(place)]:
        raise IncompleteError(
            tr(
                "{where}: there is no air temperature for {sites}, and the embedded climate covers only Iran.",
                where=cold[0].origin,
                sites=names_of(cold),
            ),
            "temperature",
            [place.site for place in cold],
            tr("Give the mean in °C (--temp-air), or use a file that has it."),
        )
    if dark:
        notes.append(
            tr(
                "{where}: there is no whole year of climate for {sites}. PV uses your yields; the other "
                "technologies get a rough climate guessed from them. Add a weather file before you rely on those.",
                where=dark[0].origin,
                sites=names_of(dark),
            )
        )
    return [_guessed_from_yields(place) for place in places]


def _guessed_from_yields(place: Place) -> Place:
    """The months given set one clearness and one temperature for the others."""
    if not is_whole(place.temp_air_c):
        place = replace(place, temp_air_c=either(place.temp_air_c, np.nanmean(place.temp_air_c)))
    if is_whole(place.ghi_kwh_m2):
        return place
    ceiling = monthly_extraterrestrial_kwh_m2(np.array([[place.latitude]]))[0]
    light = either(place.ghi_kwh_m2, place.irradiance_kwh_m2)
    clearness = np.clip(ratio(np.nansum(light), ceiling[~np.isnan(light)].sum()), *_CLEARNESS_RANGE)
    return replace(place, ghi_kwh_m2=either(place.ghi_kwh_m2, clearness * ceiling), estimated=True)
