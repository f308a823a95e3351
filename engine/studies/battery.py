"""PV with a battery at one site: its weeks, its sizes, and the trough that would serve the same peak."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..accounting.currency import Currency
from ..accounting.metrics import LCOE, NPV, POWER, PSI_EEA
from ..assessment import Assessment, Simulate, assess, ledger_of, simulate
from ..climate.synthesis import hourly_weather
from ..core.arrays import ratio
from ..core.caching import bounded_cache, lazy
from ..core.language import tr
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..settings.scenario import Scenario
from ..technologies.interface import technology_named
from ..technologies.peak import PEAK_OUTPUT, clock_lead_h, in_season
from ..technologies.pv_battery.plant import operate
from ..technologies.pv_battery.technology import TECHNOLOGY

PEAK_MW = 100.0  # both plants are scaled to this mean output in the peak hours
_SIZES_H = (0, 1, 2, 3, 4, 6, 8, 10, 12)
_MIDSUMMER, _MIDWINTER = 196, 15  # days of the year, in the north


@dataclass(frozen=True, eq=False)
class BatteryStudy:
    site: Sites  # just one
    scenario: Scenario
    run: Simulate = simulate

    def assess(self, technology: str, settings: dict[str, float] | None = None) -> Assessment:
        plant, scenario = technology_named(technology), self.scenario.with_settings(settings or {})
        return assess(self.site, plant, scenario, self.run(self.site, plant, scenario, FULL_YEAR))

    def week(self, *, summer: bool) -> pd.DataFrame:
        """With clean modules. `clock_h` counts from midnight before 1 January."""
        first_day = _MIDSUMMER if summer == (self.site.latitude[0] >= 0) else _MIDWINTER
        return _hours(self.site, TECHNOLOGY.physics_of(self.scenario)).iloc[24 * (first_day - 1) : 24 * (first_day + 6)]

    def sizes(self) -> pd.DataFrame:
        sizes_h = sorted({*_SIZES_H, self.scenario.battery.hours})
        plants = [self.assess(TECHNOLOGY.key, {"battery.hours": hours}) for hours in sizes_h]
        values = {
            each.column: [plant.values(each, "year").item() for plant in plants] for each in (LCOE, NPV, PEAK_OUTPUT)
        }
        return pd.DataFrame({"battery_hours": sizes_h, **values})

    @lazy
    def rivals(self) -> list[Assessment]:
        return [self.assess(TECHNOLOGY.key), self.assess("csp")]

    @lazy
    def at_equal_peak(self) -> pd.DataFrame:
        """A row for the hybrid and one for the trough. Amounts are NaN for a plant that gives nothing at the peak."""
        rows = []
        for plant in self.rivals:
            scale = ratio(PEAK_MW * plant.ledger.year["peak_h"], plant.ledger.year["peak_mwh"], if_zero=np.nan)
            # The larger plant still needs only one line and one road.
            locality = replace(plant.locality, access=plant.locality.access.shared_by(np.nan_to_num(scale, nan=1)))
            ledger = ledger_of(plant.yields, plant.technology, plant.scenario, locality)
            amounts = {name: ledger.year[name].item() for name in ("capacity_mw", "capital_usd", "land_m2", "water_m3")}
            amounts |= {each.column: each.over(ledger, "year").item() for each in (POWER, NPV)}
            amounts = {name: scale.item() * amount for name, amount in amounts.items()}
            ratios = {each.column: each.over(ledger, "year").item() for each in (LCOE, PSI_EEA)}
            rows.append({"technology": plant.technology.key, **amounts, **ratios})
        return pd.DataFrame(rows).set_index("technology")

    def verdict(self) -> tuple[str, str]:
        """The better plant is the one whose NPV is higher for the same output at the peak."""
        hybrid, trough = (row for _, row in self.at_equal_peak.iterrows())
        site, money = self.site.names[0], Currency.of(self.scenario)
        if np.isnan(hybrid[NPV.column] + trough[NPV.column]):
            return tr("At {site} one of the two plants gives nothing in these peak hours.", site=site), ""
        values = {
            "site": site,
            "hybrid": money.amount(hybrid["capital_usd"]),
            "trough": money.amount(trough["capital_usd"]),
        }
        verdict = (
            tr("At {site}, PV with a battery serves the peak for less than a trough with salt.", site=site)
            if hybrid[NPV.column] >= trough[NPV.column]
            else tr("At {site}, a trough with salt serves the peak for less than PV with a battery.", site=site)
        )
        detail = tr(
            "For {mw:g} MW on average in the peak hours, the hybrid takes {hybrid} to build and the trough {trough}. "
            "The verdict counts all their costs and sales.",
            mw=PEAK_MW,
            **values,
        )
        return verdict, detail


@bounded_cache(8)
def _hours(site: Sites, physics: Scenario) -> pd.DataFrame:
    weather = hourly_weather(site, physics.climate)
    run, timeline = operate(weather, physics), weather.timeline
    kw = {
        "direct_mw": run.pv_kw - run.battery.from_output,
        "discharge_mw": run.battery.discharge,
        "charge_mw": run.battery.from_output + run.battery.from_clipped,
        "stored_mwh": run.battery.stored_kwh,
    }
    hours = {
        "clock_h": np.arange(len(timeline)) + 0.5 + clock_lead_h(weather, physics.peak).item(),
        "peak_share": np.resize(run.pv.peak.daily_shares[0], len(timeline)) * in_season(timeline, physics.peak),
    }
    return pd.DataFrame(hours | {name: values[0, 0] / 1000 for name, values in kw.items()})
