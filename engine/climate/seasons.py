"""Winter in either hemisphere, and an error in its share of a year's sunlight."""

import numpy as np

from ..core.arrays import Array, ratio

_WINTRINESS = np.cos(np.arange(12) * np.pi / 6)  # in the north: 1 in January, −1 in July


def winter_months(latitude: Array) -> Array:
    """(sites, 12): December to February, or south of the equator June to August."""
    return _wintriness(latitude) > 0.8


def winter_factors(latitude: Array, ghi_kwh_m2: Array, error: Array) -> Array:
    """(sites, 12), which brighten each site's three winter months by about its fraction, and keep its year's total."""
    wave = _wintriness(latitude)
    mean = ratio((wave * ghi_kwh_m2).sum(axis=1), ghi_kwh_m2.sum(axis=1))[:, None]
    return 1 + error[:, None] * (wave - mean) / np.maximum(_WINTRINESS[[11, 0, 1]].mean() - mean, 0.5)


def _wintriness(latitude: Array) -> Array:
    return np.where(latitude >= 0, 1, -1)[:, None] * _WINTRINESS
