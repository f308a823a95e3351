"""From light on the modules to electricity."""

import numpy as np
from pvlib import inverter, pvsystem

from ...core.arrays import Array
from ...core.weather import Weather
from .cell_temperature import cell_temperature_c
from .plane import PlaneIrradiance
from .settings import Pv


def dc_power_kw(plane: PlaneIrradiance, weather: Weather, pv: Pv) -> Array:
    """Of the whole plant in this light, after every loss but the inverters'."""
    temp_cell = cell_temperature_c(plane, weather, pv).astype(plane.effective.dtype)  # single precision is quicker
    dc_kw = pvsystem.pvwatts_dc(plane.effective, temp_cell, pv.capacity_kwp, pv.temp_coefficient)
    dc_kw = np.maximum(dc_kw - pv.capacity_kwp * 0.2 * pv.low_light_loss * _low_light_shape(plane.effective), 0)
    kept = (1 - pv.mismatch_loss) * (1 - pv.quality_loss) * (1 - pv.other_losses)
    return dc_kw * (kept - kept * pv.wiring_loss / 1000 * plane.effective)


def ac_power_kw(dc_kw: Array, pv: Pv) -> Array:
    rated_ac_kw = pv.capacity_kwp / pv.dc_ac_ratio
    return inverter.pvwatts(dc_kw, rated_ac_kw / pv.inverter_efficiency, pv.inverter_efficiency) * delivered_share(pv)


def delivered_share(pv: Pv) -> float:
    """Of what leaves the inverters."""
    return (1 - pv.transformer_loss) * (1 - pv.downtime_loss)


def _low_light_shape(effective: Array) -> Array:
    """Marion's correction: 0 in the dark and in full sun, 1 at 200 W/m². pvlib's own takes five times as long."""
    rising = 1 - np.square(np.square(np.maximum(1 - effective / 200, 0)))
    return np.clip((1000 - effective) / 800, 0, rising)
