"""How sure a ranking is, by Monte Carlo. The method is in docs/uncertainty.md."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..assessment import Assessment, Simulate
from ..assessment import simulate as simulate_afresh
from ..core.arrays import Array
from ..core.periods import Period
from ..core.ranks import ranks
from .draws import UNCERTAIN_INPUTS, Errors, in_one_year, random_errors, standard_deviations
from .response import Response
from .tiers import tiers

TOP = 5
_ONE_IN_TEN = NormalDist().inv_cdf(0.9)  # standard deviations


@dataclass(frozen=True, eq=False)
class Certainty:
    """`table` has a row for each site, in the sites' order.

    Nine draws in ten do at least as well as `p90`, and one in ten as well as `p10`; where lower is better, `p90` is the
    larger. At least eight in ten rank from `rank_low` to `rank_high`, as does the best estimate. The other columns are
    `p50`, `top5_pct` and `tier`. All are of the long-term mean but `p90_one_year`, which adds the variation between
    years.
    """

    assessment: Assessment
    metric: Metric
    period: Period
    table: pd.DataFrame
    draws: int
    response: Response

    def ranking(self) -> pd.DataFrame:
        """The table beside each site's name and best estimate, best first, with the unit in the values' names."""
        assessment, metric = self.assessment, self.metric
        known = {
            "rank": assessment.ranks(metric, self.period),
            "site": assessment.sites.names,
            metric.column: assessment.values(metric, self.period),
        }
        levels = ("p90", "p50", "p10", "p90_one_year")
        drawn = self.table.rename(columns={name: f"{name}_{metric.column}" for name in levels})
        return pd.DataFrame(known).join(drawn).sort_values("rank", kind="stable")

    def tornado(self, row: int) -> pd.DataFrame:
        """The site's value and rank when one input at a time is as low, then as high, as in one draw of ten.

        A local input changes at this site alone. `low` and `high` are the input's changes, in its `unit`. The input
        that matters most comes first.
        """
        sites, inputs = self.assessment.sites, UNCERTAIN_INPUTS
        deviations = standard_deviations(sites, self.assessment.scenario.uncertainty, self.period)
        errors = {key: np.zeros((len(sites) if each.local else 1, 2 * len(inputs))) for key, each in inputs.items()}
        changes = []
        for index, (key, uncertain) in enumerate(inputs.items()):
            ends = np.array([-1, 1]) * _ONE_IN_TEN * np.broadcast_to(deviations[key], (len(sites), 1))[row]
            errors[key][row if uncertain.local else 0, 2 * index : 2 * index + 2] = ends
            changes.append(ends if uncertain.unit == "K" else 100 * np.expm1(ends))
        values = self.response.values(self.metric, self.period, errors)
        value, rank = (each[:, row].reshape(-1, 2) for each in (values, ranks(values, self.metric.higher_is_better)))
        table = pd.DataFrame(map(vars, inputs.values()), index=list(inputs))
        table[["low", "high"]], table[["value_low", "value_high"]] = np.array(changes), value
        table[["rank_low", "rank_high"]] = rank
        with np.errstate(invalid="ignore"):  # never minus never
            table["swing"] = np.nan_to_num(np.abs(value[:, 1] - value[:, 0]), posinf=np.inf)
        return table.sort_values("swing", ascending=False, kind="stable")


def certainty(
    assessment: Assessment, metric: Metric, period: Period, simulate: Simulate = simulate_afresh
) -> Certainty:
    """`simulate` is called twice, with arguments that depend on the sites and the physics alone: pass a cached one."""
    period, response, errors, values = _draw(assessment, metric, period, simulate)
    spreads = assessment.scenario.uncertainty
    one_year = _deciles(response.values(metric, period, in_one_year(errors, assessment.sites, spreads, period)))
    drawn_ranks, own_ranks = ranks(values, metric.higher_is_better), assessment.ranks(metric, period)
    low, median, high = _deciles(values)
    rank_low, _, rank_high = _deciles(drawn_ranks)
    table = {
        "p90": low if metric.higher_is_better else high,
        "p50": median,
        "p10": high if metric.higher_is_better else low,
        "rank_low": np.minimum(rank_low, own_ranks),
        "rank_high": np.maximum(rank_high, own_ranks),
        "top5_pct": 100 * ((drawn_ranks <= TOP) & np.isfinite(values)).mean(axis=0),
        "tier": tiers(own_ranks, drawn_ranks, spreads.tier_confidence),
        # Where other errors dwarf a year's, the draws' noise could make one year look safer than many.
        "p90_one_year": np.minimum(one_year[0], low) if metric.higher_is_better else np.maximum(one_year[-1], high),
    }
    return Certainty(assessment, metric, period, pd.DataFrame(table), len(values), response)


def tiers_alone(assessment: Assessment, metric: Metric, period: Period, simulate: Simulate) -> Array:
    """The tiers of `certainty`, in half its time."""
    period, _, _, values = _draw(assessment, metric, period, simulate)
    confidence = assessment.scenario.uncertainty.tier_confidence
    return tiers(assessment.ranks(metric, period), ranks(values, metric.higher_is_better), confidence)


def _draw(
    assessment: Assessment, metric: Metric, period: Period, simulate: Simulate
) -> tuple[Period, Response, Errors, Array]:
    """The period that the metric is read over, the model of the errors' effects, the errors and the drawn values."""
    period, response = assessment.period(metric.period_for(period)), Response.of(assessment, simulate)
    errors = random_errors(assessment.sites, assessment.scenario.uncertainty, period)
    return period, response, errors, response.values(metric, period, errors)


def _deciles(drawn: Array) -> Array:
    """The first, fifth and ninth. They are draws themselves, since nothing lies halfway to 'never'."""
    tenth = len(drawn) // 10
    return np.sort(drawn, axis=0)[[tenth, len(drawn) // 2, -1 - tenth]]
