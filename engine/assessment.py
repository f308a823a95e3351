"""The way of the data: sites → hourly weather → monthly yield → ledger → ranking."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .accounting.ledger import Ledger, build_ledger
from .accounting.local import local_factors
from .accounting.metrics import Metric
from .accounting.prices import tariff_cautions
from .climate.synthesis import hourly_weather
from .core.arrays import Array, expect_large_arrays
from .core.periods import Period
from .core.ranks import ranks
from .core.sites import Sites
from .core.timeline import FULL_YEAR, Timeline
from .core.yields import MonthlyYield
from .settings.scenario import Scenario
from .technologies.interface import Technology

Progress = Callable[[float], None]  # told the share of the work that is done
Simulate = Callable[[Sites, Technology, Scenario, Timeline], MonthlyYield]  # `simulate`, or a cache of it

_SITE_HOURS_PER_BATCH = 64 * 8760  # bounds memory whatever the number of sites


def batches(sites: Sites, timeline: Timeline) -> list[range]:
    """The rows that are simulated together."""
    size = _SITE_HOURS_PER_BATCH // len(timeline)
    return [range(start, min(start + size, len(sites))) for start in range(0, len(sites), size)]


def simulate(
    sites: Sites,
    technology: Technology,
    scenario: Scenario,
    timeline: Timeline = FULL_YEAR,
    progress: Progress | None = None,
) -> MonthlyYield:
    """Run weather and physics: the only slow step."""
    expect_large_arrays()
    physics = technology.physics_of(scenario)
    parts = []
    for rows in batches(sites, timeline):
        batch = sites if len(rows) == len(sites) else sites.select(rows)
        parts.append(technology.simulate(hourly_weather(batch, physics.climate, timeline), physics))
        if progress:
            progress(rows.stop / len(sites))
    return MonthlyYield.join(parts)


@dataclass(frozen=True, eq=False)
class Assessment:
    """One technology at some sites under one scenario."""

    sites: Sites
    technology: Technology
    yields: MonthlyYield
    ledger: Ledger

    @property
    def scenario(self) -> Scenario:
        return self.ledger.scenario

    def period(self, period: Period) -> Period:
        """In the calendar that the yields were summed in."""
        return self.scenario.calendar.period(period)

    def values(self, metric: Metric, period: Period) -> Array:
        return metric.over(self.ledger, period)

    def ranks(self, metric: Metric, period: Period) -> Array:
        return ranks(self.values(metric, period), metric.higher_is_better)

    def order(self, metric: Metric, period: Period) -> Array:
        """The sites' rows, best first."""
        return np.argsort(self.ranks(metric, period), kind="stable")

    def cautions(self) -> list[str]:
        own = self.technology.cautions(self.ledger, self.sites.names) if self.technology.cautions else []
        return own + (tariff_cautions(self.scenario) if self.technology.feeds_grid else [])

    def ranking(self, metric: Metric, period: Period) -> pd.DataFrame:
        """Every metric of every site, best first by this one."""
        columns = {
            "rank": self.ranks(metric, period),
            **{name: self.sites.table[name] for name in ("site", "province", "latitude", "longitude")},
            **{each.column: self.values(each, period) for each in self.technology.metrics},
        }
        return pd.DataFrame(columns).sort_values("rank", kind="stable", ignore_index=True)


def assess(sites: Sites, technology: Technology, scenario: Scenario, yields: MonthlyYield | None = None) -> Assessment:
    """Do the accounts. Given `yields`, no physics runs."""
    scenario = technology.as_used(scenario)
    if yields is None:
        yields = simulate(sites, technology, scenario)
    ledger = build_ledger(yields, technology.outlay(yields, scenario), scenario, *local_factors(sites, scenario))
    return Assessment(sites, technology, yields, ledger)
