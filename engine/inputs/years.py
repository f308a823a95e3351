"""Several years as their mean and their spread."""

import math

import numpy as np

from ..core.arrays import Array, ratio
from ..core.language import N_, tr


def mean_of(values: Array, axis: int | tuple[int, ...] = 0) -> Array:
    """Of those that are given; NaN, without a warning, where none is."""
    return ratio(np.nansum(values, axis=axis), (~np.isnan(values)).sum(axis=axis), if_zero=np.nan)


def yearly_totals(by_month: Array) -> Array:
    """Of each whole run of twelve months in (years, 12), counted from the first month given."""
    months = by_month.ravel()[np.argmax(~np.isnan(by_month.ravel())) :]
    totals = months[: len(months) // 12 * 12].reshape(-1, 12).sum(axis=1)
    return totals[totals > 0]


def spread_of(totals: Array) -> float:
    """The standard deviation as a share of the mean."""
    return float(totals.std(ddof=1) / totals.mean()) if len(totals) > 1 else math.nan


def spread_facts(site: str, totals: Array) -> list[str]:
    if len(totals) < 2:
        return []
    message = N_(
        "{site}: the mean of {years} years is used. Their sunlight runs from {least:,.0f} to {most:,.0f} kWh/m², with "
        "a standard deviation of {spread:.1f} %."
    )
    return [
        tr(message, site=site, years=len(totals), least=totals.min(), most=totals.max(), spread=100 * spread_of(totals))
    ]
