"""What each other objective, each limit, and other targets would cost."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ..accounting.metrics import LCOE, POWER, Metric
from ..assessment import Simulate
from ..assessment import simulate as simulate_afresh
from ..core.language import tr
from ..technologies.interface import technology_named
from .balance import met_share
from .mix import CURTAILED, DELIVERED, HAUL
from .objectives import objectives_of
from .plan import Plan, Problem
from .survey import plannable_technologies, survey

_TARGETS = (0.1, 0.25, 0.5, 1, 1.5, 2.5)  # as shares of the mean load


def compared_metrics(plan: Plan) -> list[Metric]:
    """One for each objective. The most electricity is the most that is used."""
    technology = plan.problem.survey.technology
    return [DELIVERED if key == POWER.key else technology.metric(key) for key in objectives_of(technology)]


def alternatives(plan: Plan) -> pd.DataFrame:
    """The plan, and then the best one with each single change. `shared_mw` is what stays in the same zones."""
    plans = {tr("This plan"): plan}
    plans |= {label: problem.solve() for label, problem in _changes(plan.problem) if not problem.shortfall}
    own_mw = pd.Series(plan.mix.zones.mw, plan.mix.zones.keys)
    return pd.DataFrame(
        {
            "choice": label,
            "zones": len(other.mix.zones.keys),
            "provinces": len(other.mix.provinces.keys),
            "shared_mw": np.minimum(other.mix.zones.mw, own_mw.reindex(other.mix.zones.keys, fill_value=0)).sum(),
            "capital_usd": other.mix.capital_usd,
            **{each.column: other.mix.value(each) for each in (*compared_metrics(plan), POWER, HAUL, CURTAILED)},
        }
        for label, other in plans.items()
    )


def _changes(problem: Problem) -> Iterator[tuple[str, Problem]]:
    technology, limits = problem.survey.technology, problem.limits
    for key, label in objectives_of(technology).items():
        if key != problem.objective.key:
            yield label, replace(problem, objective=technology.metric(key))
    if limits.max_zone_mw < limits.target_mw:
        yield tr("No cap on zones"), problem.with_limits(max_zone_mw=math.inf)
    if limits.max_share.min() < 1:
        yield tr("No cap on provinces"), problem.with_limits(max_share=np.ones_like(limits.max_share))
    if limits.min_share.any():
        yield tr("No least shares"), problem.with_limits(min_share=np.zeros_like(limits.min_share))
    if math.isfinite(limits.budget_usd):
        yield tr("No budget"), problem.with_limits(budget_usd=math.inf)


def cost_by_target(plan: Plan, simulate: Simulate = simulate_afresh) -> pd.DataFrame:
    """The best plan for this target and for others that fit, without a budget: for PV with and without batteries.

    `met_pct` is missing without load.
    """
    problem, own = plan.problem, plan.problem.survey
    target_mw, rows = problem.limits.target_mw, []
    scale_mw = problem.outlets.demand.mean_mw.sum() if problem.outlets else 4 * target_mw
    targets_mw = sorted({target_mw, *(float(f"{share * scale_mw:.2g}") for share in _TARGETS)})
    family = {own.technology.key, *own.technology.builds_on}
    for technology in map(technology_named, plannable_technologies()):
        if family.isdisjoint((technology.key, *technology.builds_on)):
            continue
        other = replace(problem, survey=survey(technology, own.scenario, own.layers, simulate))
        for mw in targets_mw:
            if (trial := other.with_limits(target_mw=mw, budget_usd=math.inf)).shortfall:
                break
            mix = trial.solve().mix
            values = {metric.column: mix.value(metric) for metric in (LCOE, CURTAILED, HAUL)}
            met_pct = 100 * met_share(mix) if mix.outlets else np.nan
            rows.append({"technology": technology.key, "target_mw": mw, **values, "met_pct": met_pct})
    return pd.DataFrame(rows)
