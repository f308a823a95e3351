"""Which zones stay in a plan when it is redone with errors of climate and grid distance."""

from dataclasses import dataclass, replace

import numpy as np

from ..assessment import Simulate, ledger_of
from ..assessment import simulate as simulate_afresh
from ..cells import cell_sites
from ..core.arrays import Array, ratio
from ..core.caching import bounded_cache
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..core.yields import MonthlyYield
from ..country import Country
from ..decision.draws import random_errors
from ..decision.variants import join_sites, moved_like, with_weather_error
from .hours import zone_sites
from .optimiser import Offer, fill, room_in_zones_mw
from .plan import Plan
from .survey import year_of
from .yield_regression import simulated_cells

DRAWS = 200
ROBUST = 0.8  # a zone that is chosen in this share of the draws is robust; others could replace the plan's other zones
STAND_IN = 0.15  # a zone outside the plan that is chosen this often could stand in for one of those
# The local errors of the weather, each with its name in `with_weather_error` and the step at which it is tried.
_WEATHER_STEPS = {
    "sunlight": ("sunlight", 0.03),
    "temperature_k": ("temperature_k", 1.0),
    "dni_local": ("dni", 0.05),
    "sunlight_season": ("winter", 0.05),
}
_STEP_KM = 10.0


@dataclass(frozen=True, eq=False)
class Robustness:
    chance: Array  # for each zone, the share of the draws that choose it
    # By how much each draw's own best plan beats this one: the median, as a share of the objective. None where that
    # misleads: for a present value, which may be near zero, and where a budget binds.
    regret: float | None

    def stand_ins(self, plan: Plan) -> Array:
        return np.setdiff1d(np.flatnonzero(self.chance >= STAND_IN), plan.mix.zones.keys)


def robustness(plan: Plan, simulate: Simulate = simulate_afresh) -> Robustness:
    """A zone's cells share their errors. A budget enters at its shadow price.

    With load, each draw keeps to what the regions take, and the provinces' shares enter at their shadow prices.
    """
    problem, solution, (best_region, priced) = plan.problem, plan.solution, plan.best_routes
    offer, limits, market, prices = problem.offer, problem.limits, problem.programme.market, solution.prices
    planned_mw = np.bincount(solution.cell, solution.mw, len(offer.zone))
    spare_mw = np.maximum(room_in_zones_mw(offer, limits, priced) - planned_mw, 0)
    zone_spare_mw, left_mw = np.bincount(offer.zone, spare_mw), limits.max_zone_mw - np.bincount(offer.zone, planned_mw)
    spare_mw *= ratio(left_mw.clip(0, zone_spare_mw), zone_spare_mw)[offer.zone]  # two tied cells may share a cap
    spare = np.flatnonzero(spare_mw * limits.max_share[offer.province])

    cell, region = np.append(solution.cell, spare), np.append(solution.region, best_region[spare])
    mw, score = np.append(solution.mw, spare_mw[spare]), solution.score(problem.programme).along(market, cell, region)
    group = offer.province[cell]
    if problem.outlets:
        arriving_mwh = market.output_mwh[cell] * (1 - market.lost[cell, region])
        score, group = score + prices.mwh[region] * arriving_mwh + prices.share[group], region
        limits = replace(limits, min_share=0 * market.intake_mw, max_share=market.intake_mw / limits.target_mw)

    # Each zone offers lots: what the plan takes for each region, and what more it could.
    is_spare = np.arange(len(cell)) >= len(solution.cell)
    shape = 2, len(problem.survey.cells.zones), len(limits.max_share)
    lots, lot = np.unique(np.ravel_multi_index((is_spare, offer.zone[cell], group), shape), return_inverse=True)
    (lot_is_spare, zone, lot_group), lot_mw = np.unravel_index(lots, shape), np.bincount(lot, mw)
    best_first = np.argsort(priced)
    zones, first = np.unique(offer.zone[best_first], return_index=True)
    shifts = _shifts(plan, best_first[first], simulate)[np.searchsorted(zones, zone)]

    scores = np.ascontiguousarray(np.bincount(lot, mw * score) / lot_mw + shifts.T)
    drawn_mw = fill(Offer(lot_mw, zone.astype(np.int16), lot_group.astype(np.int16)), limits, scores)
    chosen = np.zeros((shape[1], DRAWS), bool)
    draw, taken = np.nonzero(drawn_mw > 1e-6 * min(limits.target_mw, 1000))
    chosen[zone[taken], draw] = True
    lost = ((lot_mw * (1 - lot_is_spare) - drawn_mw) * scores).sum(axis=1)
    regret = float(ratio(np.median(lost), abs(solution.level) * solution.weight))
    is_telling = problem.objective.unit != "USD" and not prices.usd
    return Robustness(chosen.mean(axis=1), regret if is_telling else None)


def _shifts(plan: Plan, offered: Array, simulate: Simulate) -> Array:
    """(cells, draws): the change in the score of each of these cells on offer."""
    survey, cells = plan.problem.survey, plan.problem.cells[offered]
    scenario, zone, priced_km = survey.scenario, survey.cells.zone[cells], survey.grid_km[cells, None]
    spreads = scenario.uncertainty.model_copy(update={"draws": DRAWS})
    weather = random_errors(zone_sites(survey.cells), spreads, "year")
    missed_km = scenario.connection.error_km * np.random.default_rng(spreads.seed).standard_normal(
        (len(survey.cells.zones), DRAWS)
    )
    true_km = priced_km if survey.layers.grid else np.abs(survey.cells.grid_km[cells, None] + missed_km[zone])
    steps = [weather[key][zone] / step for key, (_, step) in _WEATHER_STEPS.items()]
    steps.append(np.broadcast_to((true_km - priced_km) / _STEP_KM, steps[0].shape))
    return np.einsum("ec,ecd->cd", _steps_of_score(plan, offered, simulate), steps)


def _steps_of_score(plan: Plan, offered: Array, simulate: Simulate) -> Array:
    """(errors, cells): what one step of each error of the weather, and then of the distance, adds to the score.

    A cell's output follows the weather as an ordinary cell's does.
    """
    problem, survey, prices = plan.problem, plan.problem.survey, plan.solution.prices
    own = survey.yields.rows(problem.cells[offered])
    trials = simulate(_trial_sites(survey.country), survey.technology, survey.scenario, FULL_YEAR)
    moved = [moved_like(own, trials.rows([0]), trials.rows([trial + 1])) for trial in range(len(_WEATHER_STEPS))]
    runs = [own, *moved, own]
    rows = np.tile(offered, len(runs))
    locality = problem.locality.rows(rows)
    grid_km = locality.access.grid_km + _STEP_KM * (np.arange(len(rows)) >= len(rows) - len(offered))[:, None]
    locality = replace(locality, access=replace(locality.access, grid_km=grid_km))
    year = year_of(ledger_of(MonthlyYield.join(runs), survey.technology, survey.scenario, locality))
    scores = np.array([1, -plan.solution.level, prices.usd]) @ np.nan_to_num(problem.sums(year), posinf=0, neginf=0)
    scores += prices.mwh[plan.best_routes[0][rows]] * year["power_mwh"][:, 0] / survey.plant_mw
    by_run = scores.reshape(len(runs), -1)
    return by_run[1:] - by_run[0]


@bounded_cache(2)
def _trial_sites(country: Country) -> Sites:
    ordinary = cell_sites(country).select([simulated_cells(country)[0]])
    return join_sites(
        [ordinary, *(with_weather_error(ordinary, **{name: step}) for name, step in _WEATHER_STEPS.values())]
    )
