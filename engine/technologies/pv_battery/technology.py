"""PV with a battery as a technology of the atlas: the PV plant's costs and metrics, and the battery's costs."""

from dataclasses import replace

from ...accounting.exergy import MJ_PER_MWH
from ...accounting.outlay import Outlay, Replacement
from ...core.language import tr
from ...core.yields import MonthlyYield
from ...settings.scenario import Scenario
from ..pv.costs import unwashed_outlay, with_washing
from ..pv.technology import TECHNOLOGY as PV
from .plant import limits, power_kw, simulate


def outlay(yields: MonthlyYield, scenario: Scenario) -> Outlay:
    pv, battery, costs, kw = (
        unwashed_outlay(yields, scenario),
        scenario.battery,
        scenario.battery_costs,
        power_kw(scenario),
    )
    kwh = kw * battery.hours
    cells_usd, made_kwh = costs.energy_usd_kwh * kwh, kwh * -(-scenario.costs.lifetime_years // battery.life_years)
    hybrid = replace(
        pv,
        capital_usd=pv.capital_usd + cells_usd + costs.power_usd_kw * kw,
        upkeep_usd=pv.upkeep_usd + costs.upkeep_usd_kw * kw,
        replacements=[*pv.replacements, Replacement(costs.replacement_share * cells_usd, battery.life_years)],
        land_m2=pv.land_m2 + costs.land_m2_mwh * kwh / 1000,
        embodied_mwh=pv.embodied_mwh + costs.embodied_mj_kwh * made_kwh / MJ_PER_MWH,
        embodied_co2_t=pv.embodied_co2_t + costs.embodied_co2_kg_kwh * made_kwh / 1000,
    )
    return with_washing(hybrid, yields, scenario)


def battery_per_mw(scenario: Scenario) -> tuple[float, float, float]:
    battery, kwp = limits(scenario), scenario.pv.capacity_kwp
    return battery.power_kw / kwp, battery.usable_kwh / kwp, battery.round_trip


def describe(scenario: Scenario) -> str:
    mw = power_kw(scenario) / 1000
    return tr(
        "{plant} and a battery of {mw:,.4g} MW and {mwh:,.4g} MWh",
        plant=PV.describe(scenario),
        mw=mw,
        mwh=mw * scenario.battery.hours,
    )


TECHNOLOGY = replace(
    PV,
    key="pv_battery",
    label="PV with a battery",
    builds_on=("pv",),
    physics_sections=(*PV.physics_sections, "battery"),
    simulate=simulate,
    battery=battery_per_mw,
    outlay=outlay,
    describe=describe,
    price_keys=(*PV.price_keys, "battery_costs.energy_usd_kwh", "battery_costs.power_usd_kw"),
    usual_usd_kw=(200, 12_000),
)
