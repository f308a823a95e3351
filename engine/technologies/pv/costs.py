"""What the PV plant takes to build, run and wash."""

from dataclasses import replace

import numpy as np

from ...accounting.cash_flow import STUDY_INTEREST_RATE
from ...accounting.exergy import MJ_PER_MWH
from ...accounting.finance import capital_recovery_factor
from ...accounting.outlay import Outlay, Replacement, workers_at
from ...core.arrays import Array, ratio
from ...core.periods import HOURS_IN_YEAR
from ...core.yields import MonthlyYield
from ...settings.common import PV_PRICES
from ...settings.scenario import Scenario
from .mounts import ground_cover
from .plant import REFERENCE_KWP, collecting_area_m2
from .soiling import DUSTY, TRIAL_LOSS, dusty_flows, effective_loss

_INTERVALS_DAYS = (3, 5, 7, 10, 12, 14, 17, 21, 25, 30, 36, 45, 60, 90, 180, np.inf)


def tracker_usd(scenario: Scenario) -> float:
    """The mount's extra cost at national prices."""
    return scenario.mount_costs.extra_usd_kwp(scenario.pv.mount) * scenario.pv.capacity_kwp


def outlay(yields: MonthlyYield, scenario: Scenario) -> Outlay:
    return with_washing(unwashed_outlay(yields, scenario), yields, scenario)


def unwashed_outlay(yields: MonthlyYield, scenario: Scenario) -> Outlay:
    pv, costs, area_m2 = scenario.pv, scenario.pv_costs, collecting_area_m2(scenario.pv, "module")
    prices_usd = {key: float(scenario.value(key)) * pv.capacity_kwp / REFERENCE_KWP for key in PV_PRICES}
    prices_usd["costs.inverters_usd"] /= pv.dc_ac_ratio
    price_usd = sum(prices_usd.values()) + tracker_usd(scenario)
    # Like the inverters, the connection in that price is for a DC to AC ratio of 1.
    allowed_usd = min(scenario.costs.connection_usd_kw * pv.capacity_kwp, price_usd)
    return Outlay(
        capital_usd=price_usd - allowed_usd + allowed_usd / pv.dc_ac_ratio,
        workers=workers_at(scenario.labor.workers, scenario.labor.workers_for_mw, pv.capacity_kwp / 1000),
        capacity_mw=pv.capacity_kwp / 1000,
        ac_mw=pv.capacity_kwp / 1000 / pv.dc_ac_ratio,
        connection_usd=allowed_usd / pv.dc_ac_ratio,
        upkeep_usd=costs.upkeep_usd_kwp * pv.capacity_kwp + scenario.mount_costs.upkeep * tracker_usd(scenario),
        replacements=[Replacement(prices_usd["costs.inverters_usd"], costs.inverter_years)],
        ageing=costs.degradation,
        land_m2=area_m2 / ground_cover(scenario) * costs.land_factor,
        embodied_mwh=area_m2 * costs.embodied_mj_m2 / MJ_PER_MWH,
        embodied_co2_t=area_m2 * costs.embodied_co2_kg_m2 / 1000,
    )


def with_washing(plant: Outlay, yields: MonthlyYield, scenario: Scenario) -> Outlay:
    """With the dust, and the washes that give the cheapest energy at national prices among those allowed."""
    soiling, clean_mwh = scenario.soiling, yields.flows["power_mwh"]
    if soiling.washing == "ignored":
        return replace(plant, flows={"clean_power_mwh": clean_mwh, "washes": 0 * clean_mwh})
    allowed = {"cheapest": _INTERVALS_DAYS, "interval": (soiling.interval_days,), "never": (np.inf,)}[soiling.washing]
    outputs = np.array([yields.flows[kind + "power_mwh"] for kind in ("unclipped_", "", DUSTY)], np.float32)
    lost = effective_loss(yields.flows["rain_mm"], outputs, allowed, soiling, scenario.calendar)

    area_m2, intervals = collecting_area_m2(scenario.pv, "module"), np.array(allowed)
    water_m3, work_h = area_m2 * soiling.water_l_m2 / 1000, area_m2 / soiling.work_m2_h
    supplies_usd = area_m2 * soiling.supplies_usd_m2
    wash_usd = supplies_usd + water_m3 * scenario.resources.water_usd_m3 + work_h * scenario.labor.wage_usd_h
    at_stake_mwh = ((clean_mwh - yields.flows[DUSTY + "power_mwh"]) / TRIAL_LOSS).astype(np.float32)
    output_mwh = clean_mwh.sum(axis=1, keepdims=True) - (at_stake_mwh[:, None] @ lost)[:, 0]
    yearly_usd = _yearly_usd(plant, scenario) + wash_usd * 365 / intervals
    pace = intervals**-0.5  # against which the yield for a dollar is nearly a parabola
    near, weights = _around_peak(pace, output_mwh / np.maximum(yearly_usd, 1e-9))

    washes = scenario.calendar.days * (weights * pace[near]).sum(axis=1, keepdims=True) ** 2
    dust = np.einsum("snm,sn->sm", lost[np.arange(len(near))[:, None], :, near], weights)
    flows = dusty_flows(yields.flows, np.maximum(dust, 0))
    return replace(
        plant,
        monthly_water_m3=washes * water_m3,
        monthly_work_h=washes * work_h,
        monthly_supplies_usd=washes * supplies_usd,
        flows=flows | {"clean_power_mwh": clean_mwh, "washes": washes},
    )


def _around_peak(x: Array, scores: Array) -> tuple[Array, Array]:
    """Each row's columns next to its best score, and their weights at the top of the parabola through them.

    Picking the best column alone would make results jump as a price moves, by more than the gaps between sites.
    """
    best = scores.argmax(axis=1, keepdims=True)
    if len(x) < 3:
        return best, np.ones(best.shape)
    near = best.clip(1, len(x) - 2) + np.array([-1, 0, 1])
    (x0, x1, x2), (y0, y1, y2) = x[near].T, np.take_along_axis(scores, near, axis=1).T
    slope = (y1 - y0) / (x1 - x0)
    bend = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0)
    top = np.where(bend < 0, np.clip((x0 + x1) / 2 - ratio(slope, 2 * bend), x2, x0), x[best[:, 0]])
    trios = ((x0, x1, x2), (x1, x0, x2), (x2, x0, x1))
    return near, np.column_stack([(top - b) * (top - c) / ((a - b) * (a - c)) for a, b, c in trios])


def _yearly_usd(plant: Outlay, scenario: Scenario) -> float:
    """The main costs but washing, at a fixed interest rate, so that yours cannot move the IRR or a simple payback."""
    costs, wages_usd = scenario.costs, plant.workers * HOURS_IN_YEAR * scenario.labor.wage_usd_h
    recovery = capital_recovery_factor(STUDY_INTEREST_RATE, costs.lifetime_years) * costs.maintenance_factor
    return float(plant.capital_usd * recovery + plant.upkeep_usd + wages_usd)
