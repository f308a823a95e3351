"""Which zones stay in a plan when it is redone with errors of climate and grid distance."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd

from ..assessment import Simulate, ledger_of
from ..assessment import simulate as simulate_afresh
from ..core.arrays import Array, ratio
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..core.yields import MonthlyYield
from ..decision.draws import random_errors
from ..decision.variants import join_sites, moved_like, with_weather_error
from ..land.cells import cell_sites, land_cells
from .objectives import loss_and_weight
from .optimiser import Offer, fill, room_in_zones_mw
from .plan import Plan
from .survey import year_of
from .yield_regression import simulated_cells

DRAWS = 200
FIRM = 0.8  # a zone that is chosen in this share of the draws is firm; the plan's others are interchangeable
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
class Firmness:
    chance: Array  # for each zone, the share of the draws that choose it
    # By how much each draw's own best plan beats this one: the median, as a share of the objective. None where that
    # misleads: for a present value, which may be near zero, and where a budget binds.
    regret: float | None

    def stand_ins(self, plan: Plan) -> Array:
        return np.setdiff1d(np.flatnonzero(self.chance >= STAND_IN), plan.mix.zones.keys)


def firmness(plan: Plan, simulate: Simulate = simulate_afresh) -> Firmness:
    """A zone's cells share their errors. A budget enters at its shadow price."""
    problem, mw = plan.problem, plan.solution.mw
    offer, zone_count = problem.offer, len(land_cells().zones)
    score = plan.solution.score(problem.loss, problem.weight, offer.capital_usd_mw)
    spare_mw = np.maximum(room_in_zones_mw(offer, problem.limits, score) - mw, 0)

    # Each zone offers two lots: what the plan takes, and what more it could.
    lot = np.concatenate([offer.zone, offer.zone + zone_count])
    amounts_mw = np.concatenate([mw, spare_mw])
    lots = np.unique(lot[amounts_mw > 0])
    zone, lot_mw = (lots % zone_count).astype(np.int16), np.bincount(lot, amounts_mw)[lots]
    lot_score = np.bincount(lot, amounts_mw * np.tile(score, 2))[lots] / lot_mw
    best_first = np.argsort(score)
    zones, first = np.unique(offer.zone[best_first], return_index=True)
    shifts = _shifts(plan, problem.cells[best_first[first]], simulate)[np.searchsorted(zones, zone)]

    merged = Offer(lot_mw, 0 * lot_mw, zone, land_cells().province[_middle_cells()[zone]])
    scores = np.ascontiguousarray(lot_score + shifts.T)
    drawn_mw = fill(merged, problem.limits, scores)
    chosen = np.zeros((zone_count, DRAWS), bool)
    draw, taken = np.nonzero(drawn_mw > 1e-6)
    chosen[zone[taken], draw] = True
    lost = ((lot_mw * (lots < zone_count) - drawn_mw) * scores).sum(axis=1)
    regret = float(ratio(np.median(lost), abs(plan.solution.level) * (problem.weight @ mw)))
    is_telling = problem.objective.unit != "USD" and not plan.solution.usd_price
    return Firmness(chosen.mean(axis=1), regret if is_telling else None)


def _shifts(plan: Plan, cells: Array, simulate: Simulate) -> Array:
    """(cells, draws): the change in each cell's score."""
    survey, land = plan.problem.survey, land_cells()
    scenario, zone, grid_km = survey.scenario, land.zone[cells], survey.grid_km[cells, None]
    spreads = scenario.uncertainty.model_copy(update={"draws": DRAWS})
    weather = random_errors(_zone_sites(), spreads, "year")
    error_km = 0 if survey.layers.grid else scenario.connection.error_km
    missed_km = error_km * np.random.default_rng(spreads.seed).standard_normal((len(land.zones), DRAWS))[zone]
    steps = [weather[key][zone] / step for key, (_, step) in _WEATHER_STEPS.items()]
    steps.append((np.abs(grid_km + missed_km) - grid_km) / _STEP_KM)
    return np.einsum("ec,ecd->cd", _steps_of_score(plan, cells, simulate), steps)


def _steps_of_score(plan: Plan, cells: Array, simulate: Simulate) -> Array:
    """(errors, cells): what one step of each error of the weather, and then of the distance, adds to the score.

    A cell's output follows the weather as an ordinary cell's does.
    """
    survey = plan.problem.survey
    own, trials = survey.yields.rows(cells), simulate(_trial_sites(), survey.technology, survey.scenario, FULL_YEAR)
    moved = [moved_like(own, trials.rows([0]), trials.rows([trial + 1])) for trial in range(len(_WEATHER_STEPS))]
    runs = [own, *moved, own]
    rows = np.tile(cells, len(runs))
    grid_km = survey.grid_km[rows] + _STEP_KM * (np.arange(len(rows)) >= len(rows) - len(cells))
    locality = survey.locality.rows(rows)
    locality = replace(locality, access=replace(locality.access, grid_km=grid_km[:, None]))
    year = year_of(ledger_of(MonthlyYield.join(runs), survey.technology, survey.scenario, locality))
    loss, weight = loss_and_weight(plan.problem.objective, year)
    scores = plan.solution.score(loss, weight, year["capital_usd"][:, 0] / survey.plant_mw).reshape(len(runs), -1)
    return np.nan_to_num(scores[1:] - scores[0], posinf=0, neginf=0)


@cache
def _trial_sites() -> Sites:
    ordinary = cell_sites().select([simulated_cells()[0]])
    return join_sites(
        [ordinary, *(with_weather_error(ordinary, **{name: step}) for name, step in _WEATHER_STEPS.values())]
    )


@cache
def _middle_cells() -> Array:
    cells = land_cells()
    positions = pd.DataFrame({"row": cells.row, "column": cells.column})
    apart = ((positions - positions.groupby(cells.zone).transform("mean")) ** 2).sum(axis=1)
    return apart.groupby(cells.zone).idxmin().to_numpy()


@cache
def _zone_sites() -> Sites:
    return cell_sites().select(_middle_cells().tolist())
