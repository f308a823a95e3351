"""From a survey, a load and the scenario's limits to the best plan."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..accounting.connection import Delivery, connection_usd
from ..accounting.ledger import Ledger
from ..accounting.metrics import Metric
from ..assessment import Locality, ledger_of
from ..core.arrays import Array
from ..core.caching import lazy
from ..core.provinces import known_province
from .delivery import Outlets, outlets_of
from .load import LoadTable, demand_twh
from .mix import Mix, plants_sharing
from .objectives import loss_and_weight, objective_named
from .optimiser import Limits, Market, Offer, Programme, Solution, Tally, best_routes, room_in_zones_mw, solve
from .shortfall import Shortfall, shortfall
from .survey import Survey, year_of

_BUDGET_TRIES = 5
_TRIAL_USD_MW = 1e5


@dataclass(frozen=True, eq=False)
class Problem:
    survey: Survey
    objective: Metric
    limits: Limits
    load: LoadTable | None  # the user's own

    @lazy
    def cells(self) -> Array:
        """Those that the plan may use."""
        capacity_mw, (cost, weight, _) = self.survey.capacity_mw, self._sums
        is_useful = (capacity_mw > 0) & (capacity_mw >= self.survey.scenario.plan.min_cell_mw)
        return np.flatnonzero(is_useful & np.isfinite(cost) & (weight > 0) & (self.survey.per_mw("power_mwh") > 0))

    @lazy
    def offer(self) -> Offer:
        survey = self.survey
        return Offer(*(each[self.cells] for each in (survey.capacity_mw, survey.cells.zone, survey.cells.province)))

    @lazy
    def outlets(self) -> Outlets | None:
        return outlets_of(self.survey, self.load) if self.survey.scenario.load.on else None

    @lazy
    def shortfall(self) -> Shortfall | None:
        load = self.survey.scenario.load
        if load.on and not demand_twh(self.survey.country, load, self.load):
            return Shortfall("demand", 0)
        return shortfall(self.offer, self.limits, lambda mw: self.with_limits(target_mw=mw)._cheapest().mix.capital_usd)

    def with_limits(self, **changes: object) -> "Problem":
        return replace(self, limits=replace(self.limits, **changes))  # type: ignore[arg-type]

    def solve(self) -> "Plan":
        """Only if there is no shortfall.

        The programme takes each zone to be full, and one that is not pays more for its line. Where that breaks the
        budget, the programme gets that much less.
        """
        programme = self.programme
        for _ in range(_BUDGET_TRIES):
            plan = self._plan(solve(programme))
            if math.isinf(self.limits.budget_usd) or plan.mix.capital_usd <= self.limits.budget_usd * (1 + 1e-8):
                return plan
            found = plan.solution
            spent_usd = programme.capital.along(programme.market, found.cell, found.region) @ found.mw
            budget_usd = spent_usd - 1.1 * (plan.mix.capital_usd - self.limits.budget_usd)
            programme = replace(programme, limits=replace(self.limits, budget_usd=budget_usd))
        return self._plan(
            replace(self._cheapest().solution, level=found.level, weight=found.weight, prices=found.prices)
        )

    @lazy
    def locality(self) -> Locality:
        """Of the offer's cells, with each zone's line shared by as many plants as the zone can hold."""
        offer, locality = self.offer, self.survey.locality.rows(self.cells)
        zone_mw = np.bincount(offer.zone, offer.capacity_mw).clip(
            max=min(self.limits.max_zone_mw, self.limits.target_mw)
        )
        plants = plants_sharing(self.survey, zone_mw[offer.zone])[:, None]
        return replace(locality, access=locality.access.shared_by(plants))

    @lazy
    def programme(self) -> Programme:
        survey, cells, outlets, scenario = self.survey, self.cells, self.outlets, self.survey.scenario
        of_usd, of_mwh, of_peak_mwh = self._effects()
        rating_mw = survey.technology.outlay(survey.yields.rows(cells[:1]), scenario).ac_mw
        shared, alone = self.locality.access, replace(self.locality.access, delivery=None)
        saved_usd = connection_usd(scenario.connection, rating_mw, alone) - connection_usd(
            scenario.connection, rating_mw, shared
        )
        of_local_usd = of_usd * self.locality.cost_factor[:, 0]
        market, steps = Market.without_load(len(cells), self.limits.target_mw), np.zeros((3, 1, 1))
        if outlets:
            market = outlets.market(survey, cells, self.limits.target_mw)
            steps = survey.plant_mw * (
                of_mwh[..., None] * outlets.unused + of_peak_mwh[..., None] * outlets.unused_at_peak
            )
        parts = (
            self._sums[:, cells] - of_local_usd * saved_usd[:, 0],
            of_mwh * survey.year["power_mwh"][cells, 0] + of_peak_mwh * survey.year["peak_mwh"][cells, 0],
            of_local_usd * (rating_mw * scenario.load.line_usd_mw_km),
            steps,
        )
        return Programme(self.offer, self.limits, market, *(Tally(*each) for each in zip(*parts, strict=True)))

    def sums(self, year: Ledger) -> Array:
        """(3, sites): what a MW adds to the programme's cost, weight and capital."""
        loss, weight = loss_and_weight(self.objective, year)
        with np.errstate(invalid="ignore"):  # without output, an infinite cost has no weight
            return np.array([loss * weight, weight, year["capital_usd"][:, 0] / self.survey.plant_mw])

    @lazy
    def _sums(self) -> Array:
        return self.sums(self.survey.year)

    def _effects(self) -> Array:
        """(3, 3, 1): what one plant's dollar of line, lost MWh and lost MWh at the peak each add to `sums`.

        The ledger is linear in them, so one trial of each, in one cell, gives the effect in all.
        """
        survey, rows = self.survey, self.cells[[0] * 4]
        locality, (usd, mwh, peak) = survey.locality.rows(rows), np.eye(4)[1:, :, None]
        trials = Delivery(np.ones((4, 1)), _TRIAL_USD_MW * usd, 1 - mwh / 2, 1 - peak / 2)
        locality = replace(locality, access=replace(locality.access, delivery=trials))
        year = year_of(ledger_of(survey.yields.rows(rows), survey.technology, survey.scenario, locality))
        tried = enumerate((year["capital_usd"], -year["power_mwh"], -year["peak_mwh"]), start=1)
        changes, sums = np.array([amounts[row, 0] - amounts[0, 0] for row, amounts in tried]), self.sums(year)
        return ((sums[:, 1:] - sums[:, :1]) / np.where(changes == 0, np.inf, changes)).T[..., None]

    def _cheapest(self) -> "Plan":
        return self._plan(solve(self.programme.cheapest()))

    def _plan(self, solution: Solution) -> "Plan":
        return Plan(self, solution, self.mix_of(solution.cell, solution.region, solution.mw))

    def mix_of(self, cell: Array, region: Array, mw: Array, beside: Mix | None = None) -> Mix:
        """From routes of the programme."""
        programme, (used, row) = self.programme, np.unique(cell, return_inverse=True)
        served_mw = np.zeros((len(used), len(programme.market.intake_mw)))
        served_mw[row, region] = mw
        order = np.argsort(programme.cost.plant[used] / programme.weight.plant[used], kind="stable")
        return Mix(self.survey, self.cells[used[order]], served_mw[order], self.outlets, beside)


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Problem
    solution: Solution
    mix: Mix

    @lazy
    def best_routes(self) -> tuple[Array, Array]:
        """For each cell on offer, the region that it would serve best, and what one MW would add to the score."""
        programme = self.problem.programme
        return best_routes(programme.market, self.solution.score(programme), self.solution.prices)

    def best_of(self, zones: Array) -> Mix | None:
        """What each of these zones could take within its cap, if it stood in for a part of this plan."""
        problem, (region, score) = self.problem, self.best_routes
        mw = room_in_zones_mw(problem.offer, problem.limits, score) * np.isin(problem.offer.zone, zones)
        cell = np.flatnonzero(mw)
        return problem.mix_of(cell, region[cell], mw[cell], self.mix) if len(cell) else None


def problem_of(survey: Survey, load: LoadTable | None = None) -> Problem:
    cells, plan = survey.cells, survey.scenario.plan
    shares = {
        "min_share": np.full(len(cells.provinces), float(plan.min_province_share)),
        "max_share": np.full(len(cells.provinces), float(plan.max_province_share)),
    }
    for key, share in survey.scenario.province_shares:
        kind, _, province = key.partition(".")
        shares[kind][cells.provinces.index(known_province(province, survey.country.code))] = share
    limits = Limits(plan.target_mw, plan.budget_usd or math.inf, plan.max_zone_mw, **shares)
    return Problem(survey, objective_named(survey.technology, plan.objective), limits, load)
