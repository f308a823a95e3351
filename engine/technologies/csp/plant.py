"""The whole trough plant, hour by hour."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.weather import Weather
from ...core.yields import MonthlyYield
from ...settings.peak import Peak
from ...settings.scenario import Scenario
from ..peak import PeakHours
from . import power_block
from .design import Sizing
from .dispatch import Dispatch, dispatch
from .field import FieldHeat, field_heat
from .optics import Light, collect_light
from .settings import Csp


@dataclass(frozen=True, eq=False)
class Operation:
    """A year of (plants, hours). Plants are many sites of one size, or many sizes at one site."""

    sizing: Sizing
    light: Light
    field: FieldHeat
    heat: Dispatch
    gross_mw: Array
    own_use_mw: Array
    net_mw: Array  # after downtime; negative while the plant draws on the grid


def operate(weather: Weather, csp: Csp, sizing: Sizing) -> Operation:
    light = collect_light(weather, csp)
    field = field_heat(light.absorbed, weather.temp_air)
    mw_per_w_m2 = sizing.area_m2 / 1e6
    load_per_w_m2 = mw_per_w_m2 / sizing.turbine_heat_mw
    offered = field.delivered * load_per_w_m2
    heat = dispatch(offered, sizing.storage_hours)
    cycle = power_block.run_cycle(heat.to_turbine, heat.running_h, weather.temp_air, csp.cooling)

    taken, to_block = offered - heat.dumped, heat.to_turbine + heat.start_up
    field_use_w_m2 = power_block.field_pump_w_m2(taken / load_per_w_m2) + (
        power_block.DRIVES_W_M2 * light.tracking + field.heater
    )
    heat_use = power_block.TURBINE_PUMP * to_block + power_block.SALT_PUMP * np.abs(taken - to_block) + heat.tank_heater
    own_use_mw = (
        mw_per_w_m2 * field_use_w_m2
        + sizing.turbine_heat_mw * heat_use
        + sizing.gross_mw * (cycle.cooling + power_block.FIXED_LOAD)
    )
    gross_mw = sizing.gross_mw * cycle.gross
    return Operation(
        sizing, light, field, heat, gross_mw, own_use_mw, (gross_mw - own_use_mw) * (1 - csp.downtime_loss)
    )


def monthly_yield(weather: Weather, operation: Operation, peak: Peak) -> MonthlyYield:
    """A month in which the plant uses more than it makes delivers nothing, and has a `shortfall_mwh`."""
    sizing, total = operation.sizing, weather.timeline.monthly_sum
    net_mwh = total(operation.net_mw)
    power_mwh = np.maximum(net_mwh, 0)
    peak_hours = PeakHours(weather, peak)
    flows = {
        "dni_kwh_m2": total(operation.light.dni) / 1000,
        "irradiance_kwh_m2": total(operation.light.on_aperture) / 1000,
        "dumped_mwh": total(operation.heat.dumped) * sizing.turbine_heat_mw,
        "gross_mwh": total(operation.gross_mw),
        "power_mwh": power_mwh,
        "product_exergy_mwh": power_mwh,
        "peak_mwh": np.clip(peak_hours.monthly_sum(operation.net_mw), 0, None),
        "peak_h": peak_hours.monthly_h,
        "shortfall_mwh": power_mwh - net_mwh,
    }
    facts = {"area_m2": sizing.area_m2, "storage_mwh": sizing.storage_mwh}
    return MonthlyYield(
        flows={name: np.broadcast_to(values, net_mwh.shape) for name, values in flows.items()},
        facts={name: np.broadcast_to(values, (len(net_mwh), 1)) for name, values in facts.items()},
        temp_air_c=np.broadcast_to(weather.timeline.monthly_mean(weather.temp_air), net_mwh.shape),
    )


def hourly_output(weather: Weather, scenario: Scenario) -> Array:
    return np.maximum(operate(weather, scenario.csp, Sizing.of(scenario.csp)).net_mw, 0)


def simulate(weather: Weather, scenario: Scenario) -> MonthlyYield:
    return monthly_yield(weather, operate(weather, scenario.csp, Sizing.of(scenario.csp)), scenario.peak)
