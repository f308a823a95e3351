"""The design of a plant at one site: its mount and its tilt."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...accounting.cash_flow import Venture
from ...accounting.metrics import LCOE, POWER, PSI_EEA
from ...assessment import Assessment, assess, simulate
from ...climate.synthesis import hourly_weather
from ...core.arrays import Array, ratio, read_only
from ...core.caching import bounded_cache, lazy
from ...core.language import N_
from ...core.sites import Sites
from ...core.weather import Weather
from ...core.yields import MonthlyYield
from ...settings.scenario import Scenario
from ...technologies.interface import Technology
from ...technologies.pv.payback import (
    DISCOUNTED_PAYBACK,
    PAYBACK,
    TRACKER_DISCOUNTED_PAYBACK,
    TRACKER_PAYBACK,
    tracker_investment,
)
from ...technologies.pv.plane import ground_albedo
from ...technologies.pv.settings import MOUNTS, Mount
from ...technologies.pv.technology import GAIN_OVER_FIXED, TECHNOLOGY
from ...technologies.pv.tilt import best_tilt, yearly_mwh
from .clear_day import DECEMBER_SOLSTICE, JUNE_SOLSTICE, STEP_H, clear_day_curves
from .efficiency import efficiencies_pct

TRACKERS: tuple[Mount, ...] = ("single_axis", "dual_axis")
COMPARED = (
    POWER, GAIN_OVER_FIXED, TRACKER_PAYBACK, TRACKER_DISCOUNTED_PAYBACK, PAYBACK, DISCOUNTED_PAYBACK, LCOE, PSI_EEA,
)  # fmt: skip

# Per cent, from a study of five Iranian cities that names neither its axis nor its fixed tilt.
_PUBLISHED_GAINS = {N_("Winter solstice"): (16.4, 29.5), N_("Summer solstice"): (22.7, 38.3)}
_TILTS = np.arange(0.0, 91, 5)


@dataclass(frozen=True, eq=False)
class TiltStudy:
    """Fixed, unshaded modules over a year."""

    tilts: Array  # every five degrees, and the two below
    power_mwh: Array
    best: float
    chosen: float

    def mwh_at(self, tilt: float) -> float:
        return float(np.interp(tilt, self.tilts, self.power_mwh))

    def table(self) -> pd.DataFrame:
        share = 100 * ratio(self.power_mwh, self.mwh_at(self.best), if_zero=1.0)
        return pd.DataFrame({"tilt_deg": self.tilts, "power_mwh": self.power_mwh, "share_of_best_pct": share})


@dataclass(frozen=True, eq=False)
class SiteDesign:
    site: Sites  # just one
    scenario: Scenario
    run: Callable[[Sites, Technology, Scenario], MonthlyYield] = simulate

    def assess(self, settings: Mapping[str, object]) -> Assessment:
        scenario = self.scenario.with_settings(settings)
        return assess(self.site, TECHNOLOGY, scenario, self.run(self.site, TECHNOLOGY, scenario))

    @lazy
    def weather(self) -> Weather:
        return hourly_weather(self.site, self.scenario.climate)

    @lazy
    def by_mount(self) -> dict[Mount, Assessment]:
        return {mount: self.assess({"pv.mount": mount}) for mount in MOUNTS}

    @property
    def fixed_tilt(self) -> float:
        return self.by_mount["fixed"].ledger["fixed_tilt"].item()

    @property
    def tilt(self) -> TiltStudy:
        return _tilt_study(self.site, self.scenario.only(("climate", "pv")))

    def tracker(self, mount: Mount) -> Venture:
        return tracker_investment(self.by_mount[mount].ledger.year)

    @lazy
    def comparison(self) -> pd.DataFrame:
        """One row a mount, over the year."""
        rows = [
            {
                "mount": mount,
                "capital_usd": assessment.ledger["capital_usd"].item(),
                "tracker_usd": self.tracker(mount).capital_usd.item(),
                "tracker_net_gain_usd": self.tracker(mount).balance_usd()[0, -1],
                **{metric.column: assessment.values(metric, "year").item() for metric in COMPARED},
                **efficiencies_pct(self.weather, assessment.scenario, self.fixed_tilt),
            }
            for mount, assessment in self.by_mount.items()
        ]
        return pd.DataFrame(rows)

    def months(self) -> pd.DataFrame:
        power = {f"{mount}_mwh": each.ledger["power_mwh"][0] for mount, each in self.by_mount.items()}
        gains = {f"{mount}_gain_pct": GAIN_OVER_FIXED.monthly(self.by_mount[mount].ledger)[0] for mount in TRACKERS}
        return pd.DataFrame({"month": self.scenario.calendar.short_names, **power, **gains})

    def balances(self) -> pd.DataFrame:
        """What each tracker has gained or lost by the end of each year, in today's money."""
        balances = {f"{mount}_usd": self.tracker(mount).balance_usd()[0] for mount in TRACKERS}
        return pd.DataFrame({"year": range(self.scenario.costs.lifetime_years + 1), **balances})

    def clear_day(self, day_of_year: int) -> pd.DataFrame:
        return clear_day_curves(self.weather, day_of_year, self.scenario, self.fixed_tilt)

    @lazy
    def solstices(self) -> dict[str, pd.DataFrame]:
        """Clear days, by the site's own seasons."""
        days = (DECEMBER_SOLSTICE, JUNE_SOLSTICE)[:: 1 if self.site.latitude[0] >= 0 else -1]
        return {name: self.clear_day(day) for name, day in zip(_PUBLISHED_GAINS, days, strict=True)}


def clear_day_totals(days: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """One row a named day: energy and gains, and the published gains where the day is a solstice."""
    rows = []
    for name, curves in days.items():
        kwh = {mount: curves[f"{mount}_kw"].sum() * STEP_H for mount in MOUNTS}
        row = {"day": name, **{f"{mount}_kwh": kwh[mount] for mount in MOUNTS}}
        for mount, published in zip(TRACKERS, _PUBLISHED_GAINS.get(name, (np.nan, np.nan)), strict=True):
            row[f"{mount}_gain_pct"] = 100 * (ratio(kwh[mount], kwh["fixed"], if_zero=1.0).item() - 1)
            row[f"{mount}_published_gain_pct"] = published
        rows.append(row)
    return pd.DataFrame(rows)


@bounded_cache(1)
def _tilt_study(site: Sites, physics: Scenario) -> TiltStudy:
    year, pv = hourly_weather(site, physics.climate), physics.pv
    day = year.daylight()
    albedo = ground_albedo(day, year.gregorian_temp_c, pv)
    best = best_tilt(day, albedo, pv).item()
    chosen = best if pv.best_tilt else pv.tilt
    tilts = np.union1d(_TILTS, [best, chosen])
    return TiltStudy(read_only(tilts), read_only(yearly_mwh(day, tilts[:, None], albedo, pv)[:, 0]), best, chosen)
