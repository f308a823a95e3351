"""The way of the data: sites → hourly weather → monthly yield → ledger → ranking."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from .accounting.connection import Access, connected, delivered
from .accounting.ledger import Ledger, build_ledger
from .accounting.local import local_factors
from .accounting.metrics import Metric
from .climate.synthesis import hourly_weather
from .core.arrays import Array, expect_large_arrays
from .core.language import tr
from .core.periods import Period
from .core.ranks import ranks
from .core.sites import Sites
from .core.timeline import FULL_YEAR, Timeline
from .core.words import first_few
from .core.yields import MonthlyYield
from .settings.scenario import Scenario
from .technologies.interface import Technology

Progress = Callable[[float], None]  # told the share of the work that is done
Simulate = Callable[[Sites, Technology, Scenario, Timeline], MonthlyYield]  # `simulate`, or a cache of it

_SITE_HOURS_PER_BATCH = 32 * 8760  # bounds memory whatever the number of sites: about 50 MB for PV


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
class Locality:
    """All that a place adds to a plant's accounts, besides its weather. The factors are price levels, (sites, 1)."""

    cost_factor: Array
    labor_factor: Array
    access: Access

    @classmethod
    def of(cls, sites: Sites, scenario: Scenario) -> Self:
        return cls(*local_factors(sites, scenario), Access.of(sites, scenario))

    def rows(self, rows: Array) -> Self:
        return type(self)(self.cost_factor[rows], self.labor_factor[rows], self.access.rows(rows))


def ledger_of(yields: MonthlyYield, technology: Technology, scenario: Scenario, locality: Locality) -> Ledger:
    """A place has one answer, and this is where it is worked out: for rankings, cash flows, land and plans."""
    outlay = connected(technology.outlay(yields, scenario), locality.access, scenario.connection)
    outlay = delivered(outlay, yields, locality.access)
    return build_ledger(yields, outlay, scenario, locality.cost_factor, locality.labor_factor)


@dataclass(frozen=True, eq=False)
class Assessment:
    """One technology at some sites under one scenario."""

    sites: Sites
    technology: Technology
    yields: MonthlyYield
    locality: Locality
    ledger: Ledger

    @property
    def scenario(self) -> Scenario:
        return self.ledger.scenario

    def under(self, settings: Mapping[str, object]) -> "Assessment":
        """With other prices or terms. Physics, distances and local price levels stay."""
        scenario = self.scenario.with_settings(settings)
        return replace(self, ledger=ledger_of(self.yields, self.technology, scenario, self.locality))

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
        plant = self.technology
        own = plant.cautions(self.ledger, self.sites.names) if plant.cautions else []
        return plant.price_cautions(self.ledger) + own + plant.place_cautions(self.sites) + self._unconnected_cautions()

    def connection_note(self) -> str:
        """How the link to the grid is priced at these sites; nothing where the plant's price has none."""
        is_own = self.locality.access.is_own
        if not self.technology.feeds_grid or not self.ledger["connection_usd"].any():
            return ""
        if is_own.all():
            return tr("Each place pays for its own line and road.")
        if not self.sites.table["is_centre"].any() or not self.scenario.connection.own:
            return tr("The connection is the usual allowance, wherever the grid may be.")
        centres = tr("A province centre stands for its province, and keeps the usual allowance for its connection.")
        return f"{centres} {tr('Other places pay for their own line and road.')}" if is_own.any() else centres

    def _unconnected_cautions(self) -> list[str]:
        lacks = ~self.locality.access.is_own[:, 0] & ~self.sites.table["is_centre"].to_numpy(bool)
        if not (self.scenario.connection.own and self.technology.feeds_grid and lacks.any()):
            return []
        note = tr(
            "The distance to the grid is unknown at {sites}, so the usual allowance counts there. A site table can "
            "give it as grid_km.",
            sites=first_few(self.sites.table["site"][lacks].tolist()),
        )
        return [note]

    def ranking(self, metric: Metric, period: Period) -> pd.DataFrame:
        """Every metric of every site, best first by this one."""
        columns = {
            "rank": self.ranks(metric, period),
            **{name: self.sites.table[name] for name in ("site", "province", "latitude", "longitude")},
            **{each.column: self.values(each, period) for each in self.technology.metrics},
        }
        if self.technology.feeds_grid:
            columns["connection_usd_kw"] = (self.ledger["connection_usd"] / self.ledger["capacity_mw"])[:, 0] / 1000
            columns["connection"] = np.where(self.locality.access.is_own[:, 0], "own", "allowance")
        return pd.DataFrame(columns).sort_values("rank", kind="stable", ignore_index=True)


def assess(sites: Sites, technology: Technology, scenario: Scenario, yields: MonthlyYield | None = None) -> Assessment:
    """Do the accounts. Given `yields`, no physics runs."""
    scenario = technology.as_used(scenario)
    if yields is None:
        yields = simulate(sites, technology, scenario)
    locality = Locality.of(sites, scenario)
    return Assessment(sites, technology, yields, locality, ledger_of(yields, technology, scenario, locality))
