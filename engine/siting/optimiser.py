"""How many MW to put in each cell, and which region each serves: a linear programme, solved exactly with HiGHS.

One loop keeps it small and linear. Dinkelbach's method turns a ratio, such as cost over energy, into a few linear
objectives. Column generation offers the solver only the routes from a cell to a region that can be in a best plan at
the current shadow prices. The loop ends when a round brings nothing new, and the plan is then the best over all routes.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from ..core.arrays import Array

TOLERANCE = 1e-9  # relative
_BREADTH = 2  # each round offers the solver the routes of a plan so many times the target, which saves rounds


@dataclass(frozen=True, eq=False)
class Offer:
    """The cells to choose from. A zone lies in one province."""

    capacity_mw: Array
    zone: Array
    province: Array


@dataclass(frozen=True, eq=False)
class Limits:
    target_mw: float
    budget_usd: float  # may be infinite, as may the next
    max_zone_mw: float
    min_share: Array  # of the target, by province
    max_share: Array


@dataclass(frozen=True, eq=False)
class Market:
    """The regions that the cells can serve. What arrives in one fills its steps, each curtailed more than the last."""

    haul_km: Array  # (cells, regions)
    lost: Array  # (cells, regions): the share of the output that does not arrive
    output_mwh: Array  # of one MW in each cell
    intake_mw: Array  # the most that may serve each region; together at least the target
    step_mwh: Array  # (regions, steps); the last is infinite

    @classmethod
    def without_load(cls, cells: int, target_mw: float) -> Self:
        """One region, which is everywhere and takes everything."""
        here = np.zeros((cells, 1))
        return cls(here, here, np.ones(cells), np.array([2.0 * target_mw]), np.array([[np.inf]]))


@dataclass(frozen=True, eq=False)
class Tally:
    """An amount that is linear in the plan, by what each part adds to it."""

    plant: Array  # one MW in each cell
    loss: Array  # the loss of all that MW's output
    km: Array  # carrying that MW for a km
    steps: Array  # (regions, steps): one MWh that arrives in each step

    def plus(self, factor: float, other: Self) -> "Tally":
        return Tally(**{name: own + factor * getattr(other, name) for name, own in vars(self).items()})

    def along(self, market: Market, cell: Array, region: Array) -> Array:
        """For one MW on each of these routes, curtailment aside."""
        on_the_way = self.loss[cell] * market.lost[cell, region] + self.km[cell] * market.haul_km[cell, region]
        return self.plant[cell] + on_the_way


@dataclass(frozen=True, eq=False)
class Programme:
    """Seeks the least `cost` over `weight`. The weight of any plan is positive."""

    offer: Offer
    limits: Limits
    market: Market
    cost: Tally
    weight: Tally
    capital: Tally

    def cheapest(self) -> Self:
        """Seeks the least capital instead, whatever the budget."""
        none = np.zeros(len(self.offer.zone))
        each_mw = Tally(none + 1, none, none, np.zeros(self.market.step_mwh.shape))
        return replace(self, limits=replace(self.limits, budget_usd=math.inf), cost=self.capital, weight=each_mw)


@dataclass(frozen=True, eq=False)
class Prices:
    """Shadow prices: what one more unit would take off the score."""

    usd: float  # of the budget
    intake: Array  # of each region's
    mwh: Array  # that did not arrive in each region
    share: Array  # of each province's greatest share; negative where its least share binds


@dataclass(frozen=True, eq=False)
class Solution:
    cell: Array  # of each route that is used, as are the next two
    region: Array
    mw: Array
    level: float  # its cost over its weight
    weight: float
    prices: Prices

    def score(self, programme: Programme) -> Tally:
        """By this, the plan is the best even without its budget."""
        return programme.cost.plus(-self.level, programme.weight).plus(self.prices.usd, programme.capital)


def solve(programme: Programme) -> Solution:
    """The limits must be possible: see `shortfall`."""
    offer, limits, market = programme.offer, programme.limits, programme.market
    routes = np.zeros(market.lost.shape, bool)
    if np.isfinite(limits.budget_usd):
        # The cheapest plan is on offer from the start, and rounding must not put it beyond the budget.
        cheapest = solve(programme.cheapest())
        routes[cheapest.cell, cheapest.region] = True
        least_usd = (1 + TOLERANCE) * cheapest.level * limits.target_mw
        programme = replace(programme, limits=replace(limits, budget_usd=max(limits.budget_usd, least_usd)))
    each = programme.cost.plant / programme.weight.plant
    first_mw, typical = fill(offer, limits, each), float(np.median(np.abs(each))) or 1
    level, last = float(np.average(each, weights=programme.weight.plant * first_mw)), np.inf
    routes[_dealt(first_mw, market.intake_mw)] = True
    _offer_each_region_its_best(routes, programme, programme.cost.plus(-level, programme.weight))
    while True:
        found = _solve_linear(programme, level, typical, *np.nonzero(routes))
        margin = TOLERANCE * max(typical, abs(level))
        is_settled = abs(found.level - level) <= margin or found.level >= last - margin  # the second through rounding
        region, score = best_routes(market, replace(found, level=level).score(programme), found.prices)
        order = np.argsort(score)
        room_mw, owed_mw = _room_mw(offer, limits, order)
        best, good = (order[_taken(room_mw, owed_mw, times * limits.target_mw) > 0] for times in (1, _BREADTH))
        if routes[best, region[best]].all():
            if is_settled:
                return found
        else:
            routes[good, region[good]] = True
        level = last = found.level


def best_routes(market: Market, score: Tally, prices: Prices) -> tuple[Array, Array]:
    """The region that each cell would serve best at these prices, and what one MW would then add to the score."""
    scores = score.km[:, None] * market.haul_km + prices.intake
    scores += score.loss[:, None] * market.lost
    if prices.mwh.any():
        scores += market.output_mwh[:, None] * prices.mwh * (1 - market.lost)
    region = scores.argmin(axis=1)
    return region, score.plant + scores[np.arange(len(region)), region]


def fill(offer: Offer, limits: Limits, score: Array) -> Array:
    """The MW in each cell with the least total `score`, budget and regions aside. Each row of scores gets its own plan.

    The other limits nest, cell in zone in province, so it is exact to meet each least share and then go down the list.
    """
    order = np.argsort(score)
    return _unsorted(_taken(*_room_mw(offer, limits, order), limits.target_mw), order)


def room_in_zones_mw(offer: Offer, limits: Limits, score: Array) -> Array:
    """What each cell can hold once the better ones of its zone are full."""
    order = np.argsort(score)
    return _unsorted(_in_zones_mw(offer, limits, order), order)


def _taken(room_mw: Array, owed_mw: Array, total_mw: float) -> Array:
    optional, left_mw = room_mw - owed_mw, total_mw - owed_mw.sum(axis=-1, keepdims=True)
    return owed_mw + np.clip(left_mw - (np.cumsum(optional, axis=-1) - optional), 0, optional)


def _room_mw(offer: Offer, limits: Limits, order: Array) -> tuple[Array, Array]:
    """In this order: what each cell can hold once the earlier ones of its zone and province are full, and how much of
    that its province's least share needs."""
    in_zone, province = _in_zones_mw(offer, limits, order), offer.province[order]
    earlier = _earlier(in_zone, province)
    room, owed = (limits.target_mw * share[province] - earlier for share in (limits.max_share, limits.min_share))
    return np.clip(room, 0, in_zone), np.clip(owed, 0, in_zone)


def _in_zones_mw(offer: Offer, limits: Limits, order: Array) -> Array:
    capacity, most_mw = offer.capacity_mw[order], min(limits.max_zone_mw, limits.target_mw)
    return np.clip(most_mw - _earlier(capacity, offer.zone[order]), 0, capacity)


def _earlier(amounts: Array, group: Array) -> Array:
    """For each amount, the sum of those before it in its group. All rows hold the same groups."""
    grouped = np.argsort(group, kind="stable")
    in_turn, sizes = np.take_along_axis(amounts, grouped, -1), np.bincount(np.atleast_2d(group)[0])
    before = np.cumsum(in_turn, axis=-1) - in_turn
    return _unsorted(before - before[..., np.repeat(np.cumsum(sizes) - sizes, sizes)], grouped)


def _unsorted(values: Array, order: Array) -> Array:
    result = np.empty(values.shape)
    np.put_along_axis(result, order, values, -1)
    return result


def _dealt(mw: Array, intake_mw: Array) -> tuple[Array, Array]:
    """Routes that can carry this plan, however badly: the cells in turn fill the regions in turn."""
    cells = np.flatnonzero(mw)
    made, taken = np.cumsum(mw[cells]), np.cumsum(intake_mw)
    starts = np.concatenate([[0], made[:-1], taken[taken < made[-1]]])
    region = np.searchsorted(taken, starts, "right").clip(max=len(taken) - 1)
    return cells[np.searchsorted(made, starts, "right").clip(max=len(cells) - 1)], region


def _offer_each_region_its_best(routes: Array, programme: Programme, score: Tally) -> None:
    """A good start: what each region would choose if it had the country to itself."""
    market, room_mw = programme.market, room_in_zones_mw(programme.offer, programme.limits, score.plant)
    cells, regions = np.flatnonzero(room_mw)[:, None], np.arange(len(market.intake_mw))
    ranked = cells[np.argsort(score.along(market, cells, regions), axis=0), 0]
    before_mw = np.cumsum(room_mw[ranked], axis=0) - room_mw[ranked]
    place, region = np.nonzero(before_mw < _BREADTH * np.minimum(market.intake_mw, programme.limits.target_mw))
    routes[ranked[place, region], region] = True


def _solve_linear(programme: Programme, level: float, typical: float, cell: Array, region: Array) -> Solution:
    """The best plan of these routes. The unknowns are their MW, and then what arrives in each region's steps."""
    offer, limits, market, target_mw = programme.offer, programme.limits, programme.market, programme.limits.target_mw
    # These bring the objective and the rows of energy and money to the size of the other rows.
    unit = typical * programme.weight.plant.mean()
    unit_mwh, unit_usd = market.output_mwh[cell].mean() or 1, programme.capital.plant[cell].mean() or 1
    most_mwh = 2 * np.minimum(market.intake_mw[:, None], target_mw) * market.output_mwh.max()
    step_mwh = np.diff(np.minimum(np.cumsum(market.step_mwh, axis=1), most_mwh), prepend=0)
    steps = np.nonzero(step_mwh)
    cost, weight, capital = (
        np.concatenate([tally.along(market, cell, region), tally.steps[steps] * unit_mwh])
        for tally in (programme.cost, programme.weight, programme.capital)
    )

    def summing(group: Array, groups: int, amounts: Array | float = 1.0) -> sparse.csr_array:
        entries = np.broadcast_to(amounts, group.shape), (group, np.arange(len(group)))
        return sparse.csr_array(entries, shape=(groups, len(cost)))

    def capping(group: Array, most_mw: Array) -> tuple[sparse.csr_array, Array]:
        """Only for the groups whose routes could bring more than that."""
        binding = np.flatnonzero(np.bincount(group, offer.capacity_mw[cell], len(most_mw)) > most_mw)
        return summing(group, len(most_mw))[binding], most_mw[binding]

    regions, in_province = len(market.intake_mw), summing(offer.province[cell], len(limits.max_share))
    arriving = market.output_mwh[cell] * (1 - market.lost[cell, region]) / unit_mwh
    balance = summing(np.append(region, steps[0]), regions, np.append(arriving, -np.ones(len(steps[0]))))
    rows: dict[str, tuple[sparse.csr_array, Array]] = {
        "cells": capping(cell, offer.capacity_mw),
        "zones": capping(offer.zone[cell], np.full(offer.zone.max() + 1, min(limits.max_zone_mw, target_mw))),
        "most": (in_province, target_mw * limits.max_share),
        "least": (-in_province, -target_mw * limits.min_share),
        "intake": (summing(region, regions), market.intake_mw),
        "mwh": (balance, np.zeros(regions)),
    }
    if np.isfinite(limits.budget_usd):
        rows["usd"] = sparse.csr_array([capital / unit_usd]), np.array([limits.budget_usd / unit_usd])
    result = linprog(
        (cost - level * weight) / unit,
        A_ub=sparse.vstack([matrix for matrix, _ in rows.values()]),
        b_ub=np.concatenate([most for _, most in rows.values()]),
        A_eq=[np.arange(len(cost)) < len(cell)],
        b_eq=[target_mw],
        bounds=np.column_stack([0 * cost, np.append(offer.capacity_mw[cell], step_mwh[steps] / unit_mwh)]),
        method="highs-ds",
        options={"presolve": False, "dual_feasibility_tolerance": TOLERANCE / 10},
    )
    if not result.success:
        raise ArithmeticError(f"HiGHS found no plan: {result.message}")
    ends = np.cumsum([len(most) for _, most in rows.values()])
    dual = dict(zip(rows, np.split(-unit * result.ineqlin.marginals, ends[:-1]), strict=True))
    prices = Prices(
        float(dual["usd"][0] / unit_usd) if "usd" in dual else 0.0,
        dual["intake"],
        dual["mwh"] / unit_mwh,
        dual["most"] - dual["least"],
    )
    used, total = np.flatnonzero(result.x[: len(cell)] > TOLERANCE * target_mw), float(weight @ result.x)
    return Solution(cell[used], region[used], result.x[used], float(cost @ result.x) / total, total, prices)
