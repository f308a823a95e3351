"""Sites scored on several metrics at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..accounting.ahp import Priorities
from ..accounting.metrics import Metric
from ..assessment import Assessment
from ..core.arrays import Array
from ..core.caching import lazy
from ..core.language import tr
from ..core.periods import Period
from ..core.ranks import ranks
from ..core.words import listed


@dataclass(frozen=True, eq=False)
class Scorecard:
    """The sites of an assessment scored on some of its metrics, which are the criteria of `priorities`."""

    assessment: Assessment
    metrics: Sequence[Metric]
    period: Period
    priorities: Priorities

    @lazy
    def values(self) -> list[Array]:
        return [self.assessment.values(metric, self.period) for metric in self.metrics]

    @lazy
    def points(self) -> Array:
        """(sites, criteria)."""
        return self.priorities.points(self.values, [metric.higher_is_better for metric in self.metrics])

    @lazy
    def scores(self) -> Array:
        return self.points.sum(axis=1)

    @lazy
    def ranks(self) -> Array:
        return ranks(self.scores, higher_is_better=True)

    @lazy
    def order(self) -> Array:
        """The sites' rows, best first."""
        return np.argsort(self.ranks, kind="stable")

    @property
    def decimals(self) -> int:
        """Enough to tell scores apart: the more sites share the points, the smaller each share."""
        return len(str(len(self.scores)))

    def table(self) -> pd.DataFrame:
        """Each site's score, the points that each criterion gives it, and the values behind them, best first."""
        columns = {
            "rank": self.ranks,
            "site": self.assessment.sites.names,
            "ahp_score": self.scores,
            **{f"{metric.key}_points": points for metric, points in zip(self.metrics, self.points.T, strict=True)},
            **{metric.column: values for metric, values in zip(self.metrics, self.values, strict=True)},
        }
        return pd.DataFrame(columns).iloc[self.order].reset_index(drop=True)

    def sentence(self) -> str:
        names, count = [self.assessment.sites.names[row] for row in self.order[:3]], len(self.scores)
        best, tied = f"{self.scores.max():.{self.decimals}f}", int((self.ranks == 1).sum())
        if count == 1:
            return tr("{site} is the only site, so it takes all 100 points.", site=names[0])
        if tied == count:
            return tr(
                "No site stands out: each of the {count:,} takes {best} of the 100 points.", count=count, best=best
            )
        if tied > 1:
            return tr(
                "{tied:,} sites, {site} among them, share the lead, with {best} of the 100 points each.",
                tied=tied,
                site=names[0],
                best=best,
            )
        return tr("{site} comes first on these priorities, ahead of {names}.", site=names[0], names=listed(names[1:]))
