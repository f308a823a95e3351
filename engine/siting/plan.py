"""From a survey and the scenario's limits to the best plan."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..accounting.metrics import Metric
from ..core.arrays import Array
from ..core.caching import lazy
from ..land.cells import land_cells
from ..settings.scenario import Scenario
from .mix import Mix
from .objectives import loss_and_weight, objective_named
from .optimiser import Limits, Offer, Solution, room_in_zones_mw, solve
from .shortfall import Shortfall, shortfall
from .survey import Survey


@dataclass(frozen=True, eq=False)
class Problem:
    survey: Survey
    objective: Metric
    limits: Limits

    @lazy
    def cells(self) -> Array:
        """Those that the plan may use."""
        capacity_mw, (loss, weight) = self.survey.capacity_mw, self._loss_and_weight
        is_useful = (capacity_mw > 0) & (capacity_mw >= self.survey.scenario.plan.min_cell_mw)
        return np.flatnonzero(is_useful & np.isfinite(loss) & (weight > 0))

    @lazy
    def offer(self) -> Offer:
        cells, survey = land_cells(), self.survey
        columns = (survey.capacity_mw, survey.per_mw("capital_usd"), cells.zone, cells.province)
        return Offer(*(column[self.cells] for column in columns))

    @property
    def loss(self) -> Array:
        return self._loss_and_weight[0][self.cells]

    @property
    def weight(self) -> Array:
        return self._loss_and_weight[1][self.cells]

    @lazy
    def shortfall(self) -> Shortfall | None:
        return shortfall(self.offer, self.limits)

    def with_limits(self, **changes: object) -> "Problem":
        return replace(self, limits=replace(self.limits, **changes))  # type: ignore[arg-type]

    def solve(self) -> "Plan":
        """Only if there is no shortfall."""
        solution = solve(self.offer, self.limits, self.loss, self.weight)
        return Plan(self, solution, self._mix(solution.mw))

    def best_of(self, zones: Array) -> Mix | None:
        """What each of these zones could take within its cap, whatever the plan."""
        mw = room_in_zones_mw(self.offer, self.limits, self.loss) * np.isin(self.offer.zone, zones)
        return self._mix(mw) if mw.any() else None

    def _mix(self, mw: Array) -> Mix:
        used = np.flatnonzero(mw > 0)
        used = used[np.argsort(self.loss[used], kind="stable")]
        return Mix(self.survey, self.cells[used], mw[used])

    @lazy
    def _loss_and_weight(self) -> tuple[Array, Array]:
        return loss_and_weight(self.objective, self.survey.year)


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Problem
    solution: Solution
    mix: Mix


def problem_of(survey: Survey) -> Problem:
    objective = objective_named(survey.technology, survey.scenario.plan.objective)
    return Problem(survey, objective, limits_of(survey.scenario))


def limits_of(scenario: Scenario) -> Limits:
    cells, plan = land_cells(), scenario.plan
    shares = {
        "min_share": np.full(len(cells.provinces), float(plan.min_province_share)),
        "max_share": np.full(len(cells.provinces), float(plan.max_province_share)),
    }
    for key, share in scenario.province_shares:
        kind, _, province = key.partition(".")
        shares[kind][cells.province_named(province)] = share
    return Limits(plan.target_mw, plan.budget_usd or math.inf, plan.max_zone_mw, **shares)
