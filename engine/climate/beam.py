"""Hourly sunlight that keeps each month's DNI as well as its GHI. The method is in docs/methods.md.

The beam thins with air mass as under a cloudless sky, whose haze is whatever gives the month its DNI in its share of
sunshine. So a dusty place loses more of its low sun than a clean one. Erbs's daily diffuse fraction says how the days
share the month's beam, and the rest of each day's light is diffuse.
"""

import numpy as np

from ..core.arrays import Array, ratio
from ..core.timeline import Timeline
from .estimate import sunshine_fraction
from .radiation import daily_ghi_wh_m2, erbs_daily_diffuse_fraction
from .sun import SunPath, daily_extraterrestrial_wh_m2, dni_extra, sunset_angle_rad

# One per cent more GHI brings this much more DNI: K / (K − 0.25), at Iran's usual clearness K of 0.61.
DNI_ELASTICITY = 1.7
# Meinel's law lets T^(air mass^0.678) of the beam through. These are −ln T: his own 0.7, and our bounds, 0.82 and 0.4.
_USUAL_DEPTH, _CLEANEST_DEPTH, _HAZIEST_DEPTH = -np.log([0.7, 0.82, 0.4]).astype(np.float32)
_MOST_DIRECT_SHARE = 0.93  # of a day's GHI; even the cleanest air scatters the rest
_MOST_TRANSMITTANCE = 0.85
_LEAST_SUNSHINE = 0.01  # so that a dull month's DNI has days to fall on


def hourly_light(
    ghi_kwh_m2: Array,
    dni_kwh_m2: Array,
    mean_clearness: Array,
    latitude: Array,
    sun: SunPath,
    timeline: Timeline,
    dni_factor: Array,
) -> tuple[Array, Array, Array]:
    """GHI, DNI and DHI in W/m², (sites, hours), which close every hour.

    Where a month's DNI is NaN, Erbs's daily diffuse fraction sets it. One too high for its GHI is met in part.
    `dni_factor`, (sites, 1), multiplies it either way.
    """
    days = timeline.select(slice(None, None, 24))
    ceiling = daily_extraterrestrial_wh_m2(latitude, days.day_of_year)
    daily = daily_ghi_wh_m2(ghi_kwh_m2, mean_clearness, ceiling, days)
    clearness, above = ratio(daily, ceiling), dni_extra(days.day_of_year)
    height = np.maximum(sun.height, 0).reshape(len(latitude), len(days), 24)
    path = np.exp(-0.678 * np.log(np.maximum(height, 1e-6)))  # quicker than a power; at night it leaves no beam

    target = 1000 * dni_kwh_m2
    direct = daily * (1 - erbs_daily_diffuse_fraction(clearness, sunset_angle_rad(latitude, days.day_of_year)))
    if np.isnan(target).any():
        usual = _clear_beam(path, _USUAL_DEPTH)
        erbs = days.monthly_sum(direct * ratio(_by_day(usual), _by_day(usual, height)))
        target = np.where(np.isnan(target), erbs, target)
    target *= dni_factor

    sunshine = above * np.maximum(sunshine_fraction(clearness), _LEAST_SUNSHINE)
    depth = _depth(ratio(target, days.monthly_sum(sunshine)), path[:, _mid_months(days)])[:, days.month_index]
    dni = _clear_beam(path, depth[:, :, None])
    facing, level = _by_day(dni), _by_day(dni, height)
    most = np.minimum(ratio(_MOST_DIRECT_SHARE * daily, level), above * _MOST_TRANSMITTANCE * np.exp(depth))
    strength = _conserving(ratio(np.maximum(direct, _LEAST_SUNSHINE * daily), level) + 1e-9, most, facing, target, days)
    dni *= strength[:, :, None].astype(dni.dtype)

    # Liu and Jordan: diffuse light is proportional to the sun's height. In polar night it falls around noon.
    dhi = height.copy()
    dhi[:, :, 11:13] += 1e-12
    dhi *= ((daily - strength * level) / _by_day(dhi))[:, :, None].astype(dhi.dtype)
    shape = sun.height.shape
    return (dni * height + dhi).reshape(shape), dni.reshape(shape), dhi.reshape(shape)


def _clear_beam(path: Array, depth: Array) -> Array:
    return np.exp(-depth * path)


def _by_day(hourly: Array, weight: Array | None = None) -> Array:
    return (np.einsum("sdh->sd", hourly) if weight is None else np.einsum("sdh,sdh->sd", hourly, weight)).astype(float)


def _mid_months(days: Timeline) -> Array:
    counts = np.bincount(days.month_index)
    return np.cumsum(counts) - (counts + 1) // 2


def _depth(full_sun_h: Array, path: Array) -> Array:
    """(sites, 12): the haze under which a cloudless day has this many hours' worth of the beam above the atmosphere."""
    depth = np.full(full_sun_h.shape, _USUAL_DEPTH)
    for _ in range(3):  # Newton's method, on the logarithm, which is nearly straight
        beam = _clear_beam(path, depth[:, :, None])
        hours = _by_day(beam)
        step = np.log((hours + 1e-9) / (full_sun_h + 1e-9)) * ratio(hours, _by_day(beam, path))
        depth = np.clip(depth + step, _CLEANEST_DEPTH, _HAZIEST_DEPTH).astype(path.dtype)
    return depth


def _conserving(strength: Array, most: Array, facing: Array, target: Array, days: Timeline) -> Array:
    """Scales each month's days to its DNI. What a day at its limit cannot take goes to the others."""
    full = np.zeros(strength.shape, dtype=bool)
    while True:
        rest = np.maximum(target - days.monthly_sum(most * facing * full), 0)
        scale = ratio(rest, days.monthly_sum(strength * facing * ~full))
        scaled = np.where(full, most, strength * scale[:, days.month_index])
        if not (scaled > most).any():
            return scaled
        full |= scaled > most
