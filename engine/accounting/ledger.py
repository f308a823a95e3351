"""The extended exergy ledger. Equation numbers are those of Aghbashlo et al. (2020)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Array
from ..core.caching import lazy
from ..core.language import N_
from ..core.periods import HOURS_IN_YEAR
from ..core.yields import MonthlyYield
from ..settings.scenario import Scenario
from .cash_flow import Terms
from .equivalents import equivalents
from .exergy import MJ_PER_MWH, petela_factor
from .finance import capital_recovery_factor
from .outlay import Amount, Outlay

# The five terms under the line of equation 4, in MWh of exergy.
INPUTS = {
    "solar_exergy_mwh": N_("Sunlight"),
    "capital_mwh": N_("Capital"),
    "labor_mwh": N_("Labor"),
    "material_mwh": N_("Materials"),
    "environment_mwh": N_("Environmental repair"),
}

# The entries that prices multiply, with the uncertain inputs that do so.
_COSTS = ("costs_local", "costs_shared")
PRICED = {
    "capital_usd": _COSTS,
    "connection_usd": _COSTS,
    "cost_factor": _COSTS,
    "capital_charge_usd": _COSTS,
    "running_usd": _COSTS,
    "replaced_usd": _COSTS,
    "capital_mwh": (*_COSTS, "capital_equivalent"),
    "labor_mwh": ("labor_equivalent",),
}


@dataclass(frozen=True, eq=False)
class Ledger:
    """A `MonthlyYield` with the accounts added. `ledger[name]` reads a flow or a fact.

    The last two axes are sites and months. Leading axes, such as random draws, broadcast through.
    """

    flows: Mapping[str, Array]
    facts: Mapping[str, Array]
    scenario: Scenario
    terms: Terms

    def __getitem__(self, name: str) -> Array:
        return self.flows[name] if name in self.flows else self.facts[name]

    @property
    def inputs_mwh(self) -> Array:
        return sum((self.flows[name] for name in INPUTS), np.zeros(1))

    @lazy
    def year(self) -> "Ledger":
        """The same ledger with the months added up into one column."""
        totals = {name: np.nansum(flow, axis=-1, keepdims=True) for name, flow in self.flows.items()}
        return replace(self, flows=totals)


def build_ledger(
    yields: MonthlyYield, outlay: Outlay, scenario: Scenario, cost_factor: Amount = 1.0, labor_factor: Amount = 1.0
) -> Ledger:
    """Put sunlight, labor and capital on one scale. The factors are local price levels, (sites, 1)."""
    costs, exergy, resources, exchange = scenario.costs, scenario.exergy, scenario.resources, equivalents(scenario)
    terms, physical, area_m2 = Terms.of(outlay, scenario), {**yields.flows, **outlay.flows}, yields.facts["area_m2"]
    hours = np.where(np.isnan(physical["power_mwh"]), np.nan, scenario.calendar.hours)
    share_of_year, each_site, each_month = hours / HOURS_IN_YEAR, np.ones_like(area_m2), hours / hours

    capital_usd, replaced_usd = (usd * cost_factor * each_site for usd in (outlay.capital_usd, outlay.replaced_usd))
    recovery = capital_recovery_factor(costs.interest_rate, costs.lifetime_years)
    repaid_usd = capital_usd * recovery * costs.maintenance_factor + replaced_usd * terms.level(terms.replaced)  # 13
    water_m3, work_h = (
        outlay.monthly_water_m3 * each_month,
        (outlay.workers * hours + outlay.monthly_work_h) * labor_factor,
    )
    water_usd, rent_usd = water_m3 * resources.water_usd_m3, outlay.land_m2 / 1e4 * resources.land_usd_ha
    running_usd = (outlay.upkeep_usd * cost_factor + rent_usd) * share_of_year + outlay.monthly_supplies_usd + water_usd
    capital_charge_usd = repaid_usd * share_of_year + running_usd

    # What counts by its own exergy is taken out of the money, so that nothing counts twice. Only its bare price goes,
    # without interest, and never for more exergy than it brings: or a dirtier plant would do better.
    counted, usd_mwh = float(exergy.life_cycle), MJ_PER_MWH / max(exchange.capital_mj_usd, 1e-9)
    embodied_mwh, emitted_t = (counted * each for each in (outlay.embodied_mwh, outlay.embodied_co2_t))
    embodied_usd = np.minimum(embodied_mwh * min(exergy.embodied_usd_mwh, usd_mwh), capital_usd)
    water_mwh = water_m3 * (counted * exergy.water_kwh_m3 / 1000)
    elsewhere_usd = embodied_usd / costs.lifetime_years * share_of_year + np.minimum(water_usd, water_mwh * usd_mwh)
    material_mwh = exergy.material_kwh_m2 * area_m2 / 1000 + embodied_mwh / costs.lifetime_years
    repair_mwh = emitted_t * 1000 * exergy.repair_mj_kg / MJ_PER_MWH / costs.lifetime_years
    exergy_kwh_m2 = physical["irradiance_kwh_m2"] * petela_factor(yields.temp_air_c, exergy.sun_temp_k)
    flows = {
        "hours": hours,
        "work_h": work_h,
        "water_m3": water_m3,
        "exergy_kwh_m2": exergy_kwh_m2,
        "product_exergy_mwh": physical["product_exergy_mwh"] * terms.output[1:].mean(),  # over the plant's life
        "solar_exergy_mwh": exergy_kwh_m2 * area_m2 / 1000,  # 3
        "labor_mwh": work_h * exchange.labor_mj_h / MJ_PER_MWH,  # 5
        "capital_mwh": (capital_charge_usd - elsewhere_usd) * exchange.capital_mj_usd / MJ_PER_MWH,  # 10
        "material_mwh": material_mwh * share_of_year + water_mwh,
        "environment_mwh": (exergy.environment_kwh_m2 * area_m2 / 1000 + repair_mwh) * share_of_year,
        "capital_charge_usd": capital_charge_usd,  # all money but wages
        "running_usd": running_usd,
        "paid_mwh": physical["power_mwh"] + (scenario.tariff.peak_factor - 1) * physical.get("peak_mwh", 0.0),
        "counted_elsewhere_usd": elsewhere_usd,
        "wages_usd": work_h * scenario.labor.wage_usd_h,
    }
    facts = {
        "capital_usd": capital_usd,
        "usual_capital_usd": (outlay.capital_usd - outlay.beyond_usual_usd) * each_site,
        "connection_usd": outlay.connection_usd * cost_factor * each_site,
        "replaced_usd": replaced_usd,
        "cost_factor": cost_factor * each_site,
        "capacity_mw": outlay.capacity_mw * each_site,
        "land_m2": outlay.land_m2 * each_site,
    }
    return Ledger({**physical, **flows}, {**yields.facts, **outlay.facts, **facts}, scenario, terms)
