"""Ranks from values."""

import numpy as np

from .arrays import Array


def ranks(values: Array, higher_is_better: bool) -> Array:
    """1 for the best along the last axis. Ties share the better rank, and missing values come last."""
    # scipy's rankdata gives the same, but is slow to import and slower on a Monte Carlo's draws.
    badness = -values if higher_is_better else values
    order = np.argsort(badness, axis=-1)
    in_order = np.take_along_axis(badness, order, axis=-1)
    places = np.broadcast_to(np.arange(1, values.shape[-1] + 1), values.shape).copy()
    tied = (in_order[..., 1:] == in_order[..., :-1]) | np.isnan(in_order[..., :-1])
    if tied.any():
        places[..., 1:][tied] = 0
        np.maximum.accumulate(places, axis=-1, out=places)
    result = np.empty_like(places)
    np.put_along_axis(result, order, places, axis=-1)
    return result


def spearman(first_ranks: Array, second_ranks: Array) -> float:
    """The rank correlation; 1 where either side has no order to disagree with."""
    # Counting from both ends gives tied values their mean rank, up to a scale and a shift.
    first, second = (ranks(each, False) - ranks(each, True) for each in (first_ranks, second_ranks))
    return float(np.corrcoef(first, second)[0, 1]) if np.ptp(first) and np.ptp(second) else 1.0
