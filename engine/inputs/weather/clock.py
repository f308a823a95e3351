"""The clock that a file really keeps. The sun decides, whatever the header says."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from pvlib import solarposition
from scipy.ndimage import median_filter

from ...climate.recorded import Clock, clock_error_h, sun_height
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..places import Place
from ..years import mean_of
from .screening import days_named
from .series import Record

# Light beyond this counts no more, so that dawn and dusk place noon, and cloudy afternoons do not. A single day needs
# the wider ramp.
_TWILIGHT_W_M2, _DAYLIGHT_W_M2 = 10, 100
_CLOUD_H = 0.2  # the most that noon then moves if every afternoon loses 70 % of its light
_CLOSED = 0.03  # the share of GHI that its parts may miss, hour by hour; a quarter of an hour off misses more
_SLIGHT_H, _ODD_H, _WRONG_H = 0.4, 0.75, 2.5
_SHORTEST_SUMMER_DAYS = 60


def in_standard_time(values: Mapping[str, Array], light: Array, place: Place, notes: list[str]) -> dict[str, Array]:
    """Days of summer time, on which the light comes an hour later, are moved back."""
    wave = np.minimum(np.nan_to_num(light), _DAYLIGHT_W_M2) @ np.exp(2j * np.pi * np.arange(24) / 24)
    noon_h = np.angle(wave * np.conj(wave.sum())) * 12 / np.pi
    noon_h += solarposition.equation_of_time_spencer71(np.arange(1, 366)) / 60
    is_lit = np.abs(wave) > 1
    smooth_h = np.zeros(noon_h.shape)
    smooth_h[is_lit] = median_filter(noon_h[is_lit], 9)
    is_late = is_lit & (smooth_h > np.percentile(smooth_h[is_lit], 15) + 0.55)
    if is_late.sum() < _SHORTEST_SUMMER_DAYS or abs(place.latitude) > 62:
        return dict(values)
    if abs(np.median(smooth_h[is_late]) - np.median(smooth_h[is_lit & ~is_late]) - 1) > 0.25:
        return dict(values)
    message = N_("{file}: the sun comes an hour late on {days}, as in summer time, so those hours were moved back.")
    notes.append(tr(message, file=place.origin, days=days_named(is_late)))
    return {name: np.where(is_late[:, :, None], np.roll(each, -1), each) for name, each in values.items()}


def true_clock(record: Record, light: Array, place: Place, notes: list[str], *, is_set: bool) -> tuple[Clock, bool]:
    """The first stated clock that fits the sun, or else the one that the light shows; and whether it is proven.

    `is_set` says that the user chose what the stamps mean. The sun then overrules only an error of more than a step.
    """
    is_hourly = record.block_h == 1
    night_w_m2 = np.median(np.nan_to_num(light), axis=(0, 1)).min()  # a sensor's drift
    daylight = np.nan_to_num(mean_of(np.clip(light - night_w_m2, 0, _TWILIGHT_W_M2) if is_hourly else light)).ravel()
    cloud_h, slight_h = (_CLOUD_H, _SLIGHT_H) if is_hourly else (_ODD_H, _ODD_H)  # long steps show no dawn

    def error_h(clock: Clock) -> float:
        return clock_error_h(daylight, place.longitude, clock)

    def misfit(clock: Clock) -> float:
        return _misfit(record.values, sun_height(place.latitude, place.longitude, clock)) if is_hourly else np.inf

    options = list(record.clocks) or [Clock(round(place.longitude / 7.5) / 2)]
    if closing := [clock for clock in options if abs(error_h(clock)) < _ODD_H and misfit(clock) < _CLOSED]:
        return min(closing, key=misfit), True
    stated = min(options, key=lambda clock: max(abs(error_h(clock)), cloud_h))
    zones_h = stated.utc_offset_h + (round(12 * error_h(stated)) + np.arange(-6, 7)) / 12
    found = min((replace(stated, utc_offset_h=zone_h) for zone_h in zones_h.tolist()), key=misfit)
    if not misfit(found) < min(_CLOSED, misfit(stated) / 2):
        if abs(error_h(stated)) <= (slight_h if record.clocks else _CLOUD_H):
            return stated, False
        found = replace(stated, utc_offset_h=stated.utc_offset_h + round(4 * error_h(stated)) / 4)
    if is_set and (off_h := abs(found.utc_offset_h - stated.utc_offset_h)) < record.block_h + _SLIGHT_H:
        message = N_("{file}: the sunshine lies {hours:.1f} hours from where your choice for the time stamps puts it.")
        notes.append(tr(message, file=place.origin, hours=off_h))
        return stated, False
    if record.clocks:
        _tell(place, stated, found, notes)
    return found, misfit(found) < _CLOSED


def _misfit(values: Mapping[str, Array], height: Array) -> float:
    if not {"ghi", "dni", "dhi"} <= values.keys():
        return np.inf
    residual = np.abs(values["dni"] * height.reshape(365, 24) + values["dhi"] - values["ghi"])
    total = values["ghi"][~np.isnan(residual)].sum()
    return float(np.nansum(residual) / total) if total else np.inf


def _tell(place: Place, stated: Clock, found: Clock, notes: list[str]) -> None:
    """Hours off are a wrong longitude, unless they are just those between UTC and local time."""
    off_h = abs(found.utc_offset_h - stated.utc_offset_h)
    is_local = abs(stated.utc_offset_h) <= 1 and abs(found.utc_offset_h - place.longitude / 15) <= 1.5
    if off_h > _WRONG_H and abs(found.utc_offset_h) > 0.6 and not is_local:
        message = N_(
            "{file}: the sunshine is centred {hours:.1f} hours from solar noon. Check the time zone and the longitude "
            "in the header (west is negative)."
        )
        raise InputError(tr(message, file=place.origin, hours=off_h))
    message = N_(
        "{file}: the sunshine lies {hours:.1f} hours from where the file's clock puts it, so the clock was set by the "
        "sun. Check the longitude too (west is negative)."
    )
    notes.append(tr(message, file=place.origin, hours=off_h))
