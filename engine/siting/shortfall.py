"""Whether limits can be met and, if not, which one binds and how much is possible."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..core.arrays import Array
from .optimiser import Limits, Offer

Limit = Literal[
    "demand", "crossed_shares", "min_shares", "max_shares", "land", "zone_cap", "min_share", "province_cap", "budget"
]

_SLACK = 1e-12  # relative: shares such as 5 × 0.2 must add up


@dataclass(frozen=True)
class Shortfall:
    limit: Limit
    possible_mw: int  # the greatest whole target that can be met; 0 if the limits contradict each other
    province: int | None = None  # whose share binds


def shortfall(offer: Offer, limits: Limits, least_usd: Callable[[float], float]) -> Shortfall | None:
    """`least_usd` gives the capital of the cheapest plan for a target that the other limits allow."""
    found = _without_budget(offer, limits)
    most_mw = limits.target_mw if found is None else found.possible_mw
    if not most_mw or math.isinf(limits.budget_usd):
        return found
    # Capital grows almost in proportion to the target, so a straight line finds the budget's limit in a few steps.
    low_mw, low_usd, high_mw, high_usd = 0, 0.0, most_mw, least_usd(most_mw) * (1 - _SLACK)
    if high_usd <= limits.budget_usd:
        return found
    while high_mw - low_mw > 1:
        guess_mw = low_mw + (high_mw - low_mw) * (limits.budget_usd - low_usd) / (high_usd - low_usd)
        mw = min(max(math.floor(guess_mw), low_mw + 1), math.ceil(high_mw) - 1)
        if (usd := least_usd(mw) * (1 - _SLACK)) > limits.budget_usd:
            high_mw, high_usd = mw, usd
        else:
            low_mw, low_usd = mw, usd
    return Shortfall("budget", low_mw)


def _without_budget(offer: Offer, limits: Limits) -> Shortfall | None:
    """A plan that can be met can also be scaled down, so the greatest target is found by halving."""
    if (crossed := np.flatnonzero(limits.min_share > limits.max_share)).size:
        return Shortfall("crossed_shares", 0, int(crossed[0]))
    if limits.min_share.sum() > 1 + _SLACK:
        return Shortfall("min_shares", 0)
    if limits.max_share.sum() < 1 - _SLACK:
        return Shortfall("max_shares", 0)
    room_mw = _room_by_province(offer, limits)
    broken = _broken(offer, limits, room_mw)
    if broken is None:
        return None
    low, high = 0, math.ceil(limits.target_mw)
    while high - low > 1:
        middle = (low + high) // 2
        if found := _broken(offer, replace(limits, target_mw=middle), room_mw):
            high, broken = middle, found
        else:
            low = middle
    return replace(broken, possible_mw=low)


def _room_by_province(offer: Offer, limits: Limits) -> Array:
    zone_mw = np.bincount(offer.zone, offer.capacity_mw)[offer.zone]
    kept = np.minimum(1, limits.max_zone_mw / zone_mw)
    return np.bincount(offer.province, kept * offer.capacity_mw, len(limits.max_share))


def _broken(offer: Offer, limits: Limits, room_mw: Array) -> Shortfall | None:
    needed_mw = limits.target_mw * (1 - _SLACK)
    if offer.capacity_mw.sum() < needed_mw:
        return Shortfall("land", 0)
    if room_mw.sum() < needed_mw:
        return Shortfall("zone_cap", 0)
    if (short := np.flatnonzero(room_mw < needed_mw * limits.min_share)).size:
        return Shortfall("min_share", 0, int(short[0]))
    if np.minimum(room_mw, limits.target_mw * limits.max_share).sum() < needed_mw:
        return Shortfall("province_cap", 0)
    return None
