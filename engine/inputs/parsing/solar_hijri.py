"""From the twelve months of the Solar Hijri year to the Gregorian ones, which begin about ten days after them."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from ...core.arrays import Array
from ...core.calendars import SOLAR_HIJRI
from ...core.periods import DAYS_IN_MONTH

_ABOVE_ZERO = 1000.0  # makes the running total of any temperature rise


def to_gregorian(values: Array, *, adds_up: bool) -> Array:
    """(sites, 12) from Farvardin to (sites, 12) from January. A whole year keeps its total, or its mean.

    The running total is interpolated smoothly, since sharing each month out by days would flatten the seasons. A
    Gregorian month is NaN unless both of the months that it overlaps are given.
    """
    daily = values / SOLAR_HIJRI.days if adds_up else values + _ABOVE_ZERO
    neighbour = np.fmax(np.roll(daily, 1, axis=1), np.roll(daily, -1, axis=1))
    totals = np.nan_to_num(np.where(np.isnan(daily), neighbour, daily)) * SOLAR_HIJRI.days
    edges = SOLAR_HIJRI.new_year - 1 - 365 + np.cumsum([0, *np.tile(SOLAR_HIJRI.days, 3)])
    running = PchipInterpolator(edges, np.pad(np.tile(totals, 3), ((0, 0), (1, 0))).cumsum(axis=1), axis=1)
    converted = np.diff(running(np.cumsum([0, *DAYS_IN_MONTH])), axis=1)
    absent = np.isnan(np.roll(values, 2, axis=1) + np.roll(values, 3, axis=1))
    return np.where(absent, np.nan, converted if adds_up else converted / DAYS_IN_MONTH - _ABOVE_ZERO)
