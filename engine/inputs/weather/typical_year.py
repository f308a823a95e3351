"""The one path from a time series, in any format and step, to a place's year of weather."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...climate.grid import IRAN_UTC_OFFSET_H, covers
from ...climate.recorded import recorded_weather, sun_angles
from ...core.arrays import Array, ratio
from ...core.errors import InputError, argument
from ...core.language import N_, tr
from ...core.periods import DAYS_IN_MONTH, HOURS_IN_MONTH, MONTH_NAMES
from ..corrections import STAMPS
from ..places import Place, Reading, either
from ..years import mean_of, spread_facts, spread_of, yearly_totals
from .clock import in_standard_time, true_clock
from .screening import MONTH_OF_DAY, any_light, by_month, days_named, filled, missing_share, screened, whole_months
from .series import LIGHT, MONTHLY_STEP_H, Record, Series, described, is_possible, record_of, refuse_repeats, step_h
from .sunlight import checked_light

_Arrays = dict[str, Array]  # by the names in a Series
_NO_ZONE = N_(
    "{file} states no time zone, so dawn and dusk set its clock. To state one, put a line such as 'Time zone: +03:30' "
    "above the table."
)
_DULLEST_BEST_MONTH_W_M2 = 50
_DUSK_ZENITH = 95
_MOST_UNKNOWN = 0.02  # of the light, in hours that no nearby day has either
_MEANS = {"temp_air": "temp_air_c", "wind_speed": "wind_m_s"}
_STAND_INS = {
    "temp_air": N_("{file}: the air temperature is missing on {days}. The same hours of nearby days stand in."),
    "wind_speed": N_("{file}: the wind is missing on {days}. Other days stand in."),
}
_DAYS = np.arange(365)


def read_series(kind: str, series: Series) -> Reading:
    """Months and days give twelve monthly means. Hours are kept, as soon as the place has a position."""
    place, step = _with_civil_zone(series.place), 24 if series.is_daily else step_h(series.stamps)
    notes, facts, stamps = list[str](), list[str](), ""
    refuse_repeats(series.stamps, place.origin, series.row_numbers)
    if step > MONTHLY_STEP_H:
        place = _with_months(place, _given_months(series, notes), series, facts)
    else:
        record, usable = screened(record_of(series), place, notes)
        values = _air_wind_and_rain(record, usable, place.origin, notes)
        with_hours, is_hourly = partial(_with_hours, series, record, usable), any_light(record).shape[2] == 24
        if is_hourly and not np.isnan(place.latitude):
            place, stamps = with_hours(place, notes, facts)
        else:
            for name in record.values.keys() & LIGHT:
                values[name] = whole_months(record.values[name], usable, is_light=True)
            place = _with_months(place, {name: monthly_means(each) for name, each in values.items()}, series, facts)
        if is_hourly and np.isnan(place.latitude):
            place = replace(place, place_hours=lambda placed, told: with_hours(placed, told, [])[0])
            stamps = series.moments[0] * series.is_open
    return Reading("weather", place.origin, described(kind, step), (place,), None, (*notes,), (*facts,), stamps=stamps)


def _given_months(series: Series, notes: list[str]) -> _Arrays:
    """(years, 12) of each quantity."""
    file_name, means = series.place.origin, {}
    years, layer = np.unique(series.stamps.year, return_inverse=True)
    for name, given in series.values.items():
        is_good, means[name] = is_possible(name, given, is_mean=True), np.full((len(years), 12), np.nan)
        means[name][layer, series.stamps.month - 1] = np.where(is_good, given, np.nan)
        if name in ("ghi", "temp_air") and is_good.any() and not is_good.all():
            message = N_("{file}: {name} has a fill value or gap in {month} ({count} such), which is left out.")
            first = f"{series.stamps[is_good.argmin()]:%Y-%m}"
            notes.append(tr(message, file=file_name, name=name, month=first, count=(~is_good).sum()))
    light_w_m2 = mean_of(means.get("ghi", np.full((1, 12), np.nan)))
    for month in np.flatnonzero(np.isnan(light_w_m2))[:1]:
        message = N_("{file}: {month} is missing, or has only a fill value for sunlight. Use a period of whole years.")
        raise InputError(tr(message, file=file_name, month=tr(MONTH_NAMES[month])))
    if light_w_m2.max() < _DULLEST_BEST_MONTH_W_M2:
        raise InputError(tr("{file}: every month is far too dark. Check the unit of its sunlight.", file=file_name))
    return means


def _with_hours(
    series: Series, record: Record, usable: Array, place: Place, notes: list[str], facts: list[str]
) -> tuple[Place, str]:
    """And what the stamps were taken for, if that is open."""
    if record.block_h == 1:
        record = replace(record, values=in_standard_time(record.values, any_light(record), place, notes))
    is_set = series.is_open and len(series.moments) == 1
    clock, is_proven = true_clock(record, any_light(record), place, notes, is_set=is_set)
    stamps = record.clocks.get(clock, series.moments[0]) if series.is_open else ""
    if not record.clocks:
        facts.append(tr(_NO_ZONE, file=place.origin))
    elif stamps and clock in record.clocks:
        # Within an hour, dawn and dusk cannot surely tell the moments apart.
        is_assumed = not is_proven and not is_set and step_h(series.stamps) < 1
        told = tr("{file}: each time stamp was taken to mean {moment}.", file=place.origin, moment=tr(STAMPS[stamps]))
        cure = tr("If it does not, say so on the Your data page, or with {option}.", option=argument("stamps"))
        (notes if is_assumed else facts).append(told if is_set else f"{told} {cure}")
    position = (place.latitude, place.longitude, float(np.nan_to_num(place.elevation_m)))
    sun = sun_angles(*position, clock)
    zenith = sun[0].reshape(365, 24)
    values = _light_without_gaps(checked_light(record, zenith, place, notes), usable, zenith, place.origin)
    values |= _air_wind_and_rain(record, usable, place.origin, [])
    means = {name: monthly_means(each) for name, each in values.items()}
    hours = _typical_year(values, means, np.maximum(np.cos(np.radians(zenith)), 0))
    place = replace(place, recorded=recorded_weather(hours, *position, clock, sun), place_hours=None)
    return _with_months(place, means, series, facts), stamps


def _light_without_gaps(light: dict[str, Array], usable: Array, zenith: Array, file_name: str) -> dict[str, Array]:
    counted, height = usable[:, MONTH_OF_DAY, None], np.maximum(np.cos(np.radians(zenith)), 0)
    whole = {
        name: np.where(np.isnan(each), filled(each) * (zenith < _DUSK_ZENITH), each) for name, each in light.items()
    }
    if (np.isnan(whole["ghi"]) * counted * height).sum() > _MOST_UNKNOWN * (counted * height).sum():
        message = N_(
            "{file}: some hours of daylight have no sunlight for weeks on end. Use a record of whole days, or give "
            "each day's total in a row of its own."
        )
        raise InputError(tr(message, file=file_name))
    return {name: np.where(counted, np.nan_to_num(each), np.nan) for name, each in whole.items()}


def _with_months(place: Place, means: _Arrays, series: Series, facts: list[str]) -> Place:
    months = {key: mean_of(means[name]) for name, key in _MEANS.items() if name in means}
    months |= {f"{name}_kwh_m2": mean_of(means[name]) * HOURS_IN_MONTH / 1000 for name in LIGHT if name in means}
    if "rain" in means:
        months["station_rain_mm" if series.has_station_rain else "rain_mm"] = mean_of(means["rain"]) * HOURS_IN_MONTH
    totals = yearly_totals(means["ghi"] * HOURS_IN_MONTH / 1000) if "ghi" in means else np.empty(0)
    facts += spread_facts(place.origin, totals)
    return Place("", "", year_spread=spread_of(totals), **months).filled_from(place)  # type: ignore[arg-type]


def _air_wind_and_rain(record: Record, usable: Array, file_name: str, notes: list[str]) -> dict[str, Array]:
    given, counted = record.values, usable[:, MONTH_OF_DAY]
    values: _Arrays = {name: whole_months(given[name], usable) for name in ("temp_air", "rain") if name in given}
    gaps = {name: (missing_share(given[name]) > 0.05) & counted for name in _MEANS if name in given}
    if "temp_air" in values and (lost := np.isnan(mean_of(values["temp_air"], axis=(0, 2)))).any():
        message = N_("{file}: too much of the air temperature is missing on {days}, so those months have none.")
        notes.append(tr(message, file=file_name, days=days_named(lost)))
        del gaps["temp_air"]
    notes += [tr(_STAND_INS[name], file=file_name, days=days_named(days)) for name, days in gaps.items() if days.any()]
    if (wind := given.get("wind_speed")) is None:
        notes.append(tr("{file} has no wind, so a usual speed is assumed.", file=file_name))
    else:
        values["wind_speed"] = np.where(counted[:, :, None], either(filled(wind), np.nanmean(wind)), np.nan)
    return values


def _with_civil_zone(place: Place) -> Place:
    """A header's zone may be UTC by convention. In Iran, where many files round it to whole hours, it is known."""
    zone_h, east = place.utc_offset_h, place.longitude
    is_near = abs((zone_h - east / 15 + 12) % 24 - 12) <= 3 and (zone_h != 0 or -25 < east < 2)
    is_civil = is_near and (zone_h == IRAN_UTC_OFFSET_H or not covers(place.latitude, east)[0])
    return place if is_civil or (np.isnan(east) and zone_h) else replace(place, utc_offset_h=np.nan)


def monthly_means(values: Array) -> Array:
    """(years, 12) from (years, 365, steps); NaN for a month with any gap."""
    return by_month(values.mean(axis=2)) / DAYS_IN_MONTH


def _typical_year(values: _Arrays, means: _Arrays, height: Array) -> dict[str, Array]:
    """From (years, 365, 24) with whole months or none, to 8760 hours. `height` is the sun's, (365, 24).

    Each month is the real one nearest to the mean, brought to that mean. Averaging hour by hour would put a thin cloud
    over every day, which no tilted or concentrating plant ever sees.
    """
    if len(values["ghi"]) == 1:
        return {name: each.ravel() for name, each in values.items()}
    distance = sum(np.abs(means[name] - mean_of(means[name])) for name in LIGHT)
    nearest = np.argmin(np.nan_to_num(distance, nan=np.inf), axis=0)

    def to_mean(name: str, hours: Array) -> Array:
        factor = np.nan_to_num(ratio(mean_of(means[name]), monthly_means(hours[None])[0]), nan=1)
        return factor[MONTH_OF_DAY, None]

    year = {}
    for name in values.keys() - {"ghi", "rain"}:
        has_it = ~np.isnan(means[name])
        source = np.where(has_it[nearest, np.arange(12)], nearest, has_it.argmax(axis=0))
        hours = values[name][source[MONTH_OF_DAY], _DAYS]
        shift = mean_of(means[name]) - means[name][source, np.arange(12)]
        year[name] = hours + shift[MONTH_OF_DAY, None] if name == "temp_air" else hours * to_mean(name, hours)
    year["ghi"] = year["dni"] * height + year["dhi"]
    factor = to_mean("ghi", year["ghi"])
    return {name: (hours * factor if name in LIGHT else hours).ravel() for name, hours in year.items()}
