"""Weather against time, as every format hands it on, and the same laid out by year, day and hour."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from ...climate.recorded import Clock
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..places import Place
from ..text import row_at

LIGHT = ("ghi", "dni", "dhi")
# The possible values. Every format's fill value (9999, 99.9, 999, -9900) lies outside them.
RANGES = dict.fromkeys((*LIGHT, "beam"), (-50, 1600)) | {"temp_air": (-90, 70), "wind_speed": (0, 80), "rain": (0, 500)}
_STEPS_TO_MIDDLE = {"instant": 0.0, "start": 0.5, "middle": 0.0, "end": -0.5}  # from a stamp, by what it stands for
MONTHLY_STEP_H = 24 * 16  # longer steps are months
_LONGEST_BLOCK_H = 6
_MOST_YEARS = 130


@dataclass(frozen=True, eq=False)
class Series:
    """Light is in W/m², `beam` being on the horizontal, air in °C, wind in m/s and rain in mm/h."""

    place: Place
    stamps: pd.DatetimeIndex  # on the file's clock
    values: Mapping[str, Array]
    row_numbers: Array
    zones_h: Sequence[float] = ()  # the offsets from UTC that the stamps may have, the likeliest first; NaN is none
    moments: Sequence[str] = ("start",)  # likewise, what they may stand for
    instant_h: float = 0.0  # hourly instants lie this long after their stamps
    is_open: bool = False  # the format does not say what they stand for
    has_station_rain: bool = False  # as in EPW and TMY3, where it is often absent, doubled or in another unit
    is_daily: bool = False  # the light is a whole day's, however often the rest is given


@dataclass(frozen=True, eq=False)
class Record:
    """Arrays of (years, 365, 24), or (years, 365, 1) for steps of more than some hours. NaN marks the gaps."""

    values: dict[str, Array]
    clocks: Mapping[Clock, str]  # that the file may keep, the likeliest first, with what each takes a stamp for
    block_h: int  # over which each value was repeated
    first_hour: int  # of a block


def step_h(stamps: pd.DatetimeIndex) -> float:
    steps = np.diff(np.unique(stamps.to_numpy())) / np.timedelta64(1, "h")
    return float(np.median(steps)) if len(steps) else 1.0


def described(kind: str, step: float) -> str:
    if step > MONTHLY_STEP_H:
        return tr("{format}, monthly", format=kind)
    if step in (1, 24):
        return tr("{format}, hourly", format=kind) if step == 1 else tr("{format}, daily", format=kind)
    if step < 1:
        return tr("{format}, steps of {minutes:.3g} min", format=kind, minutes=60 * step)
    return tr("{format}, steps of {hours:.3g} h", format=kind, hours=step)


def is_possible(name: str, values: Array, *, is_mean: bool = False) -> Array:
    """A sensor may drift below zero at night, but no day's mean does."""
    low, high = RANGES[name]
    return (values >= (0 if is_mean and name != "temp_air" else low)) & (values <= high)


def record_of(series: Series) -> Record:
    """Shorter steps are averaged, longer ones repeated, and 29 February is dropped."""
    stamps, step = series.stamps, step_h(series.stamps)
    slots = 24 if step <= 1 or (step <= _LONGEST_BLOCK_H and step.is_integer() and 24 % step == 0) else 1
    slots = 1 if series.is_daily else slots
    span = max(1, round(step * slots / 24))
    times = stamps.repeat(span) + pd.to_timedelta(np.tile(np.arange(span), len(stamps)) * 24 // slots, "h")
    month, day, year = (np.asarray(part) for part in (times.month, times.day, times.year))
    day_index = np.asarray(times.day_of_year) - 1 - (np.asarray(times.is_leap_year) & (month > 2))
    slot = day_index * slots + np.asarray(times.hour) * slots // 24
    kept = (month != 2) | (day != 29)
    # A typical year's months come from many years, and a year of measurements may start in any month.
    is_one_year = len(np.unique(slot[kept])) == len(np.unique((year * 9000 + slot)[kept]))
    years, layer = np.unique(0 * year if is_one_year else year, return_inverse=True)
    if len(years) > _MOST_YEARS:
        raise InputError(
            tr("{file} holds more than {limit} years. Check its dates.", file=series.place.origin, limit=_MOST_YEARS)
        )
    cell, size = layer * 365 * slots + slot, len(years) * 365 * slots

    values = {}
    for name, given in series.values.items():
        each = np.repeat(given, span)
        good = kept & is_possible(name, each, is_mean=slots == 1)
        if good.any():
            count = np.bincount(cell[good], minlength=size)
            mean = np.bincount(cell[good], each[good], size) / np.where(count > 0, count, np.nan)
            values[name] = (mean if name == "temp_air" else np.maximum(mean, 0)).reshape(-1, 365, slots)

    if not ("ghi" in values or ("dhi" in values and values.keys() & {"beam", "dni"})):
        message = N_("{file} holds no possible value of sunlight. Check the column and its unit.")
        raise InputError(tr(message, file=series.place.origin))

    into_hour_h = round(float(np.mean(stamps.minute + stamps.second / 60)) * 2) / 120
    clocks = {
        Clock(zone_h, into_hour_h + series.instant_h)
        if moment == "instant" and step == 1
        else Clock(zone_h - (into_hour_h + _STEPS_TO_MIDDLE[moment] * step - span / 2)): moment
        for moment, zone_h in product(series.moments, filter(np.isfinite, series.zones_h))
    }
    return Record(values, clocks, span if slots == 24 else 1, int(stamps[0].hour) % span)


def refuse_repeats(stamps: pd.DatetimeIndex, file_name: str, row_numbers: Array) -> None:
    """A few are the hours that summer time gives back, and are averaged."""
    repeats = np.flatnonzero(stamps.duplicated())
    if len(repeats) > len(stamps) / 100:
        message = N_(
            "{where}: this time comes twice, like {count:,} others. Give each site a file of its own, and write hours "
            "from 0 to 23."
        )
        raise InputError(tr(message, where=row_at(file_name, row_numbers[repeats[0]]), count=len(repeats) - 1))
