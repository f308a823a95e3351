"""Hourly air temperature from monthly means."""

import numpy as np

from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.periods import DAYS_IN_MONTH
from ..core.timeline import Timeline

_REFERENCE_CLEARNESS = 0.6
# Amplitude and phase of the four harmonics of the mean day (Erbs, Klein and Beckman 1983).
_HARMONICS = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))


def hourly_temperature(temp_air_c: Array, mean_clearness: Array, temp_range_k: float, timeline: Timeline) -> Array:
    """°C, (sites, hours): a seasonal curve without steps plus a daily cycle, keeping each month's mean."""
    tents, conserving = _months_to_days(timeline)

    # Hargreaves: clear skies bring warm days and cold nights, and the range goes with the clearness squared.
    monthly_range_k = temp_range_k * (np.clip(mean_clearness, 0.2, 0.8) / _REFERENCE_CLEARNESS) ** 2
    angle = 2 * np.pi * np.arange(24) / 24
    cycle = sum(size * np.cos(order * angle - phase) for order, (size, phase) in enumerate(_HARMONICS, start=1))
    hourly = np.stack([temp_air_c @ conserving, monthly_range_k @ tents], axis=-1) @ np.array([np.ones(24), cycle])
    return hourly.reshape(len(temp_air_c), -1)


@bounded_cache(1)
def _months_to_days(timeline: Timeline) -> Array:
    """(2, 12, days): weights that interpolate between mid-months, and weights that also keep each month's mean."""
    days = timeline.select(slice(None, None, 24))
    mid_month = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH / 2 + 0.5
    tents = np.array([np.interp(days.day_of_year, mid_month, month, period=365) for month in np.eye(12)])
    return read_only([tents, np.linalg.solve(days.monthly_mean(tents), tents)])
