"""Finding what a record lacks, also where a logger wrote zeros or stuck, and filling it from nearby days."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import binary_propagation, uniform_filter1d

from ...climate.sun import daily_extraterrestrial_wh_m2
from ...core.arrays import Array, ratio
from ...core.calendars import GREGORIAN
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.periods import DAYS_IN_MONTH
from ...core.words import first_few, sentences
from ..places import Place
from ..years import mean_of
from .series import Record

_STUCK_LIGHT_H, _STUCK_AIR_H, _STUCK_DAYS = 6, 72, 20  # sound files hold light for 2 hours, and air for up to 24
_TWILIGHT_W_M2, _POLAR_NIGHT_WH_M2 = 20, 500

_DARK = N_("{file} is dark on {days}, as if the logger had stopped.")
_CUT = N_("{file}: the sunlight is zero in broad daylight on {days}.")
_HELD = N_("{file}: the sunlight is stuck at one value on {days}.")
_ABSENT = N_("{file} has no sunlight, or only fill values, on {days}.")
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
_MONTH_STARTS = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH
_MOST_MISSING = 0.35  # of a month that still counts: about ten days
_DARKEST_DAY = 0.01  # of the light above the atmosphere; the thickest cloud lets about 0.02 through
_DIMMEST_WEEK = 0.05  # likewise, on each of seven days
_HIGH_SUN_WH_M2, _FEWEST_DARK_HOURS = 3500, 24
_POLAR_WH_M2 = 1500  # above the atmosphere; with less, a day may truly be dark
_SHORTEST_RUN_DAYS, _MOST_ODD_DAYS = 3, 4
_REACHES_DAYS = (3, 7, 15)


def screened(record: Record, place: Place, notes: list[str]) -> tuple[Record, Array]:
    """The record with NaN for what is false, and which of its (years, 12) months have enough light to count."""
    values, file_name = dict(record.values), place.origin
    light = any_light(record)
    is_daily = light.shape[2] == 1
    steps = _STUCK_DAYS if is_daily else _STUCK_LIGHT_H + 2 * (record.block_h - 1)
    is_dark = dark_days(light, place.latitude)
    is_stuck = stuck(light, steps) & (light > _TWILIGHT_W_M2)
    is_outage = dark_hours(light, place.latitude, is_dark)
    is_false = is_dark[:, :, None] | is_stuck | is_outage
    if "ghi" in values:
        values["ghi"] = np.where(is_false, np.nan, values["ghi"])
    for name in {"dni", "dhi", "beam"} & values.keys():
        values[name] = np.where(is_false | (stuck(values[name], 4 * steps) & (values[name] > 0)), np.nan, values[name])

    sun_rises = daily_ceiling_wh_m2(place.latitude) > _POLAR_NIGHT_WH_M2
    missing = missing_share(np.where(is_false, np.nan, light), is_light=True) * sun_rises
    usable = usable_months(missing) & (by_month(~np.isnan(light).all(axis=2)) > 0)
    is_held, is_cut = is_stuck.any(axis=2), is_outage.any(axis=2)
    is_absent = (missing > 0.02) & ~is_dark & ~is_held & ~is_cut
    faults, counted = {_DARK: is_dark, _CUT: is_cut, _HELD: is_held}, usable[:, MONTH_OF_DAY]
    if (lacking := ~counted.any(axis=0)).any():
        faults[_ABSENT] = ((missing.min(axis=0) > 0.02) | ~sun_rises) & ~(is_dark | is_cut | is_held).any(axis=0)
        message, days = max(faults.items(), key=lambda fault: (np.atleast_2d(fault[1]).any(axis=0) & lacking).sum())
        cure = tr("A ranking needs about twenty days of every month. Use a longer period, or another source.")
        raise InputError(sentences(tr(message, file=file_name, days=days_named(days & lacking)), cure))
    cure = tr("The same hours of nearby days stand in.")
    for message, days in (faults | {_ABSENT: is_absent & counted}).items():
        if days.any():
            notes.append(sentences(tr(message, file=file_name, days=days_named(days)), cure))
    if "temp_air" in values:
        values["temp_air"] = _screened_air(values["temp_air"], file_name, notes)
    return replace(record, values=values), usable


def any_light(record: Record) -> Array:
    """GHI, or something that rises and falls like it."""
    values = record.values
    if "ghi" in values:
        return values["ghi"]
    return values["dhi"] + (values["beam"] if "beam" in values else 0.6 * values["dni"])


def _screened_air(temp_air: Array, file_name: str, notes: list[str]) -> Array:
    if np.nanmin(temp_air) == np.nanmax(temp_air) != 0:
        return temp_air  # someone's assumption, not a sensor
    is_stuck = stuck(temp_air, _STUCK_DAYS if temp_air.shape[2] == 1 else _STUCK_AIR_H)
    if is_stuck.any():
        message = N_("{file}: the air temperature is stuck at one value on {days}, and counts as missing there.")
        notes.append(tr(message, file=file_name, days=days_named(is_stuck.any(axis=2))))
    return np.where(is_stuck, np.nan, temp_air)


def daily_ceiling_wh_m2(latitude: float) -> Array:
    """Without a position, the sun is taken to rise every day."""
    return daily_extraterrestrial_wh_m2(np.array(np.nan_to_num(latitude)), np.arange(1, 366))


def dark_days(ghi: Array, latitude: float) -> Array:
    """(years, 365): days with figures but no light, though the sun rose, in a run or in numbers.

    PVGIS's own years have a dark day or two, and its totals count them.
    """
    ceiling, daily = daily_ceiling_wh_m2(latitude), 24 * mean_of(ghi, axis=2)
    counts = (missing_share(ghi, is_light=True) < 0.5) & (ceiling > _POLAR_WH_M2)
    is_dark, is_dim = (counts & (daily < share * ceiling) for share in (_DARKEST_DAY, _DIMMEST_WEEK))
    in_run, dim_weeks = is_dark & stuck(1.0 * is_dark, _SHORTEST_RUN_DAYS), is_dim & stuck(1.0 * is_dim, 7)
    return np.where(is_dark.sum(axis=1, keepdims=True) > _MOST_ODD_DAYS, is_dark, in_run) | dim_weeks


def dark_hours(ghi: Array, latitude: float, is_dark_day: Array) -> Array:
    """(years, 365, steps): zeros in broad daylight, if they are many, and the zeros that adjoin them on their day.

    The clock is not known yet, so broad daylight is the hours that are brightest over the whole record.
    """
    usual, is_zero = np.percentile(np.nan_to_num(ghi), 90, axis=(0, 1)), (ghi <= 0) & ~is_dark_day[:, :, None]
    is_broad = (usual > 0.7 * usual.max()) & (daily_ceiling_wh_m2(latitude) > _HIGH_SUN_WH_M2)[:, None]
    is_lit_day = (np.nan_to_num(ghi).max(axis=2) > 0)[:, :, None]
    marks = is_zero & is_broad & is_lit_day
    if marks.sum() < _FEWEST_DARK_HOURS or np.isnan(latitude):
        return np.zeros(ghi.shape, bool)
    within_day = np.pad(np.ones((1, 1, 3), bool), ((1, 1), (1, 1), (0, 0)))
    return binary_propagation(marks, within_day, mask=is_zero & (usual > 0.05 * usual.max()))


def stuck(values: Array, steps: int) -> Array:
    """Where one value is held for this many steps or more."""
    flat = values.ravel()
    run = np.cumsum(~(np.abs(np.diff(flat, prepend=np.nan)) < 1e-6))
    return (np.bincount(run)[run] >= steps).reshape(values.shape)


def missing_share(values: Array, *, is_light: bool = False) -> Array:
    """(years, 365). For light, each hour counts by what it usually brings, so that nights may be left out."""
    weight = np.nan_to_num(mean_of(values, axis=(0, 1))) ** 2 if is_light else np.ones(values.shape[2])
    return np.isnan(values) @ weight / weight.sum() if weight.any() else np.ones(values.shape[:2])


def by_month(daily: ArrayLike) -> Array:
    """Sums, from (..., 365) to (..., 12)."""
    return np.add.reduceat(daily, _MONTH_STARTS, axis=-1, dtype=float)


def usable_months(missing: Array) -> Array:
    return by_month(missing) / DAYS_IN_MONTH <= _MOST_MISSING


def filled(values: Array) -> Array:
    """Each gap takes the mean of its hour on the nearest days that have it, within a fortnight."""
    given, result = ~np.isnan(values), values
    for reach in _REACHES_DAYS:
        if np.isnan(result).any():
            total, count = (
                uniform_filter1d(each, 2 * reach + 1, axis=1, mode="wrap")
                for each in (np.nan_to_num(values), 1.0 * given)
            )
            result = np.where(np.isnan(result) & (count > 1e-6), ratio(total, np.maximum(count, 1e-6)), result)
    return result


def whole_months(values: Array, usable: Array, *, is_light: bool = False) -> Array:
    """Months with few gaps are filled, and the others are NaN throughout."""
    counts, whole = usable & usable_months(missing_share(values, is_light=is_light)), filled(values)
    if is_light or not counts.any():
        whole = np.nan_to_num(whole)
    else:  # straight lines across what is left
        known = np.flatnonzero(~np.isnan(whole))
        whole = np.interp(np.arange(whole.size), known, whole.ravel()[known]).reshape(whole.shape)
    return np.where(counts[:, MONTH_OF_DAY, None], whole, np.nan)


def days_named(days: ArrayLike) -> str:
    """'11 June and 1 December to 31 December', from marks on (years, 365)."""
    edges = np.flatnonzero(np.diff(np.pad(np.reshape(days, (-1, 365)).any(axis=0), 1))).reshape(-1, 2)
    runs = sorted(edges.tolist(), key=lambda run: run[0] - run[1])  # the longest first
    day = GREGORIAN.day_label
    spans = (tr("{first} to {last}", first=day(a + 1), last=day(b)) if b > a + 1 else day(b) for a, b in runs)
    return first_few(list(spans))
