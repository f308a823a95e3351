"""The PV plant, hour by hour, with clean modules."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.weather import Weather
from ...core.yields import MonthlyYield
from ...settings.scenario import Scenario
from ..peak import PeakHours
from .module import MODULE_AREA_M2, MODULE_EFFICIENCY, REFERENCE_MODULES
from .mounts import fixed, orient
from .plane import PlaneIrradiance, ground_albedo, plane_irradiance
from .power import ac_power_kw, dc_power_kw, delivered_share
from .settings import Pv
from .shading import in_shadow, shaded_share_of_plant, shadow_on_string
from .soiling import DUSTY, TRIAL_LOSS
from .tilt import fixed_tilt

REFERENCE_KWP = 500.0


@dataclass(frozen=True, eq=False)
class Operation:
    day: Weather  # the lit hours
    dc_kw: Array  # in those hours
    ac_kw: Array  # (2, sites, hours): delivered from clean modules, and with the trial loss of light
    peak: PeakHours
    yields: MonthlyYield


def collecting_area_m2(pv: Pv, basis: str | None = None) -> float:
    reference_m2 = (
        REFERENCE_MODULES * MODULE_AREA_M2[basis or pv.area_basis] * (MODULE_EFFICIENCY / pv.module_efficiency)
    )
    return reference_m2 * pv.capacity_kwp / REFERENCE_KWP


def simulate(weather: Weather, scenario: Scenario) -> MonthlyYield:
    return operate(weather, scenario).yields


def hourly_output(weather: Weather, scenario: Scenario) -> Array:
    mw = np.zeros(weather.ghi.shape, np.float32)
    mw[:, weather.lit_hours()] = operate(weather, scenario).ac_kw[0] / 1000
    return mw


def operate(weather: Weather, scenario: Scenario) -> Operation:
    """Only a tracker pays for a second run, of the fixed plant that it is compared with."""
    pv, day = scenario.pv, weather.daylight()
    temp_air_c = weather.timeline.monthly_mean(weather.temp_air)
    albedo = ground_albedo(day, weather.gregorian_temp_c, pv)
    tilt = fixed_tilt(day, albedo, pv)
    plane = plane_irradiance(day, orient(day, scenario, tilt), albedo, pv)

    def delivered_mwh(dc_kw: Array) -> Array:
        return day.timeline.monthly_sum(ac_power_kw(dc_kw, pv)) / 1000

    dc_kw, unshaded_kw = _dc_kw(plane, day, scenario)
    ac_kw, peak = (
        np.stack([ac_power_kw(each, pv) for each in (dc_kw, dc_kw * (1 - TRIAL_LOSS))]),
        PeakHours(weather, scenario.peak),
    )
    power_mwh, dusty_mwh = day.timeline.monthly_sum(ac_kw) / 1000
    peak_mwh, dusty_peak_mwh = peak.monthly_sum(ac_kw, day.timeline) / 1000
    fixed_mwh = power_mwh
    if pv.mount != "fixed":
        fixed_mwh = delivered_mwh(_dc_kw(plane_irradiance(day, fixed(day, tilt, pv), albedo, pv), day, scenario)[0])
    flows = {
        "irradiance_kwh_m2": day.timeline.monthly_sum(plane.incident) / 1000,
        "power_mwh": power_mwh,
        "product_exergy_mwh": power_mwh,
        "fixed_power_mwh": fixed_mwh,
        "unshaded_power_mwh": power_mwh if unshaded_kw is dc_kw else delivered_mwh(unshaded_kw),
        "unclipped_power_mwh": day.timeline.monthly_sum(dc_kw) * (pv.inverter_efficiency * delivered_share(pv) / 1000),
        DUSTY + "power_mwh": dusty_mwh,
        "peak_mwh": peak_mwh,
        DUSTY + "peak_mwh": dusty_peak_mwh,
        "peak_h": peak.monthly_h,
        "rain_mm": np.nan_to_num(weather.rain_mm) * np.ones_like(power_mwh),  # always by Gregorian month
    }
    facts = {"area_m2": collecting_area_m2(pv), "fixed_tilt": tilt, "knows_rain": ~np.isnan(weather.rain_mm[:, :1])}
    each_site = np.ones(weather.latitude.shape)
    return Operation(
        day,
        dc_kw,
        ac_kw,
        peak,
        MonthlyYield(flows, {name: fact * each_site for name, fact in facts.items()}, temp_air_c),
    )


def _dc_kw(plane: PlaneIrradiance, weather: Weather, scenario: Scenario) -> tuple[Array, Array]:
    """With the scenario's obstacle, and without."""
    pv, shading = scenario.pv, scenario.shading
    dc_kw = dc_power_kw(plane, weather, pv)
    if shading.source == "none":
        return dc_kw, dc_kw
    shaded = in_shadow(plane, shadow_on_string(weather, plane.orientation, shading), shading)
    return dc_kw - shaded_share_of_plant(scenario) * (dc_kw - dc_power_kw(shaded, weather, pv)), dc_kw
