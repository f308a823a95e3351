"""The one path from a time series, in any format and step, to a place's year of weather."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ...climate.grid import IRAN_UTC_OFFSET_H, covers
from ...climate.recorded import recorded_weather, sun_angles
from ...core.arrays import Array, ratio
from ...core.errors import InputError
from ...core.language import tr
from ...core.periods import DAYS_IN_MONTH, HOURS_IN_MONTH
from ..places import Place, Reading
from ..years import mean_of, spread_facts, spread_of, yearly_totals
from .clock import in_standard_time, true_clock
from .screening import (
    MONTH_OF_DAY,
    any_light,
    bridged,
    by_month,
    days_named,
    filled,
    missing_share,
    screened,
    usable_months,
)
from .series import LIGHT, Record, Series, record_of, step_h
from .sunlight import checked_light

_TOTALS = {
    "ghi": ("ghi_kwh_m2", 1e-3),
    "dni": ("dni_kwh_m2", 1e-3),
    "dhi": ("dhi_kwh_m2", 1e-3),
    "rain": ("rain_mm", 1),
}
_DUSK_ZENITH = 95
_MOST_UNKNOWN = 0.02  # of the light, in hours that no nearby day has either
_MEANS = {"temp_air": "temp_air_c", "wind_speed": "wind_m_s"}
_DAYS = np.arange(365)


def read_series(kind: str, series: Series) -> Reading:
    """Days give twelve monthly means. Hours are kept, as soon as the place has a position."""
    notes: list[str] = []
    place = _with_civil_zone(series.place)
    record, usable = screened(record_of(series), place, notes)
    others = _air_wind_and_rain(record, usable, place.origin, notes)
    is_hourly = next(iter(record.values.values())).shape[2] == 24
    if is_hourly and not np.isnan(place.latitude):
        place, totals = _with_hours(record, usable, place, notes)
    else:
        light = {
            name: _whole_months(each, usable, is_light=True) for name, each in record.values.items() if name in LIGHT
        }
        place, totals = _with_months(place, light | others)
        if is_hourly:
            place = replace(place, place_hours=partial(_placed, record, usable))
    description = _described(kind, 24 if series.is_daily else step_h(series.stamps))
    return Reading(
        "weather", place.origin, description, (place,), None, tuple(notes), tuple(spread_facts(place.origin, totals))
    )


def _placed(record: Record, usable: Array, place: Place, notes: list[str]) -> Place:
    return replace(_with_hours(record, usable, place, notes)[0], place_hours=None)


def _with_hours(record: Record, usable: Array, place: Place, notes: list[str]) -> tuple[Place, Array]:
    if record.block_h == 1 and (light := any_light(record)) is not None:
        record = replace(record, values=in_standard_time(record.values, light, place, notes))
    light = any_light(record)
    assert light is not None
    clock = true_clock(record, light, place, notes)
    position = (place.latitude, place.longitude, float(np.nan_to_num(place.elevation_m)))
    sun = sun_angles(*position, clock)
    zenith = sun[0].reshape(365, 24)
    values = _light_without_gaps(checked_light(record, zenith, place, notes), usable, zenith, place.origin)
    values |= _air_wind_and_rain(record, usable, place.origin, [])
    hours = typical_year(
        {name: each for name, each in values.items() if name != "rain"}, np.maximum(np.cos(np.radians(zenith)), 0)
    )
    place, totals = _with_months(place, values)
    return replace(place, recorded=recorded_weather(hours, *position, clock, sun)), totals


def _light_without_gaps(light: dict[str, Array], usable: Array, zenith: Array, file_name: str) -> dict[str, Array]:
    counted, height = usable[:, MONTH_OF_DAY, None], np.maximum(np.cos(np.radians(zenith)), 0)
    whole = {
        name: np.where(np.isnan(each), filled(each) * (zenith < _DUSK_ZENITH), each) for name, each in light.items()
    }
    if (np.isnan(whole["ghi"]) * counted * height).sum() > _MOST_UNKNOWN * (counted * height).sum():
        raise InputError(
            tr(
                "{file}: some hours of daylight have no sunlight for weeks on end. Use a record of whole days, or give "
                "each day's total in a row of its own.",
                file=file_name,
            )
        )
    return {name: np.where(counted, np.nan_to_num(each), np.nan) for name, each in whole.items()}


def _with_months(place: Place, values: dict[str, Array]) -> tuple[Place, Array]:
    """And the light of each whole year."""
    means = {name: monthly_means(each) for name, each in values.items()}
    months = {key: mean_of(means[name]) for name, key in _MEANS.items() if name in means}
    months |= {
        key: mean_of(means[name]) * HOURS_IN_MONTH * scale for name, (key, scale) in _TOTALS.items() if name in means
    }
    totals = yearly_totals(means["ghi"] * HOURS_IN_MONTH / 1000) if "ghi" in means else np.empty(0)
    return Place("", "", year_spread=spread_of(totals), **months).filled_from(place), totals  # type: ignore[arg-type]


def _whole_months(values: Array, usable: Array, *, is_light: bool = False) -> Array:
    """Months with few gaps are filled, and the others are NaN throughout."""
    counts = usable & usable_months(missing_share(values, is_light=is_light))
    whole = np.nan_to_num(filled(values)) if is_light else bridged(filled(values)) if counts.any() else values
    return np.where(counts[:, MONTH_OF_DAY, None], whole, np.nan)


def _air_wind_and_rain(record: Record, usable: Array, file_name: str, notes: list[str]) -> dict[str, Array]:
    values, counted = {}, usable[:, MONTH_OF_DAY]
    if (temp_air := record.values.get("temp_air")) is not None:
        values["temp_air"] = _whole_months(temp_air, usable)
        if (lost := np.isnan(mean_of(values["temp_air"], axis=(0, 2)))).any():
            notes.append(
                tr(
                    "{file}: too much of the air temperature is missing on {days}, so those months have none.",
                    file=file_name,
                    days=days_named(lost),
                )
            )
        elif (gaps := (missing_share(temp_air) > 0.05) & counted).any():
            notes.append(
                tr(
                    "{file}: the air temperature is missing on {days}. The same hours of nearby days stand in.",
                    file=file_name,
                    days=days_named(gaps),
                )
            )
    if (wind := record.values.get("wind_speed")) is not None:
        values["wind_speed"] = np.nan_to_num(filled(wind), nan=float(np.nanmean(wind)))
        if (gaps := (missing_share(wind) > 0.05) & counted).any():
            notes.append(
                tr("{file}: the wind is missing on {days}. Other days stand in.", file=file_name, days=days_named(gaps))
            )
        values["wind_speed"][~counted] = np.nan
    else:
        notes.append(tr("{file} has no wind, so a usual speed is assumed.", file=file_name))
    if (rain := record.values.get("rain")) is not None:
        values["rain"] = _whole_months(rain, usable)
    return values


def _with_civil_zone(place: Place) -> Place:
    """A header's zone may be UTC by convention. In Iran, where many files round it to whole hours, it is known."""
    zone_h, east = place.utc_offset_h, place.longitude
    is_near = abs((zone_h - east / 15 + 12) % 24 - 12) <= 3 and (zone_h != 0 or -25 < east < 2)
    is_civil = is_near and (zone_h == IRAN_UTC_OFFSET_H or not covers(place.latitude, east)[0])
    return place if is_civil or (np.isnan(east) and zone_h) else replace(place, utc_offset_h=np.nan)


def _described(kind: str, step: float) -> str:
    if step in (1, 24):
        return tr("{format}, hourly", format=kind) if step == 1 else tr("{format}, daily", format=kind)
    if step < 1:
        return tr("{format}, steps of {minutes:.3g} min", format=kind, minutes=60 * step)
    return tr("{format}, steps of {hours:.3g} h", format=kind, hours=step)


def monthly_means(values: Array) -> Array:
    """(years, 12) from (years, 365, steps); NaN for a month with any gap."""
    return by_month(values.mean(axis=2)) / DAYS_IN_MONTH


def typical_year(values: Mapping[str, Array], height: Array) -> dict[str, Array]:
    """From arrays of (years, 365, 24) with whole months or none, to 8760 hours. `height` is the sun's, (365, 24)."""
    if len(values["ghi"]) == 1:
        return {name: each.ravel() for name, each in values.items()}
    means = {name: monthly_means(each) for name, each in values.items()}
    distance = sum(np.abs(means[name] - mean_of(means[name])) for name in LIGHT)
    nearest = np.argmin(np.nan_to_num(distance, nan=np.inf), axis=0)

    def to_mean(name: str, hours: Array) -> Array:
        factor = np.nan_to_num(ratio(mean_of(means[name]), monthly_means(hours[None])[0]), nan=1)
        return factor[MONTH_OF_DAY, None]

    year = {}
    for name in values.keys() - {"ghi"}:
        has_it = ~np.isnan(means[name])
        source = np.where(has_it[nearest, np.arange(12)], nearest, has_it.argmax(axis=0))
        hours = values[name][source[MONTH_OF_DAY], _DAYS]
        shift = mean_of(means[name]) - means[name][source, np.arange(12)]
        year[name] = hours + shift[MONTH_OF_DAY, None] if name == "temp_air" else hours * to_mean(name, hours)
    year["ghi"] = year["dni"] * height + year["dhi"]
    factor = to_mean("ghi", year["ghi"])
    return {name: (hours * factor if name in LIGHT else hours).ravel() for name, hours in year.items()}
