"""Sunlight on the modules, and how much of it passes their glass."""

import math
from dataclasses import dataclass, replace

import numpy as np
from pvlib import iam

from ...climate.plane import PlaneLight, light_on_plane
from ...core.arrays import Array
from ...core.weather import Weather
from .mounts import Orientation
from .rows import in_rows
from .settings import Pv

_ANGULAR_LOSS = 0.16  # Martin and Ruiz's coefficient, at pvlib's default
_BACK_TRANSMITTANCE = 0.95  # Martin and Ruiz's, for diffuse light


@dataclass(frozen=True, eq=False)
class PlaneIrradiance:
    """W/m², (sites, hours)."""

    orientation: Orientation
    incident: Array
    effective: Array  # what passes the glass
    incident_from_sun: Array  # the parts of those two that a shadow takes away
    effective_from_sun: Array


def ground_albedo(weather: Weather, monthly_temp_c: Array, pv: Pv) -> Array | float:
    """Broadcasts to (sites, hours)."""
    if pv.snow == "cold_months":
        return np.where(monthly_temp_c < pv.snow_below_c, pv.snow_albedo, pv.albedo)[:, weather.timeline.month_index]
    return pv.snow_albedo if pv.snow == "always" else pv.albedo


def plane_irradiance(weather: Weather, orientation: Orientation, albedo: Array | float, pv: Pv) -> PlaneIrradiance:
    light = light_on_plane(weather, orientation.tilt, orientation.azimuth, albedo)
    if not pv.rows:
        return through_glass(light, orientation)
    light, orientation, back = in_rows(light, orientation, weather, albedo)
    front = through_glass(light, orientation)
    if not pv.bifaciality:
        return front
    effective = front.effective + back * (pv.bifaciality * _BACK_TRANSMITTANCE)
    return replace(front, incident=front.incident + back, effective=effective)


def through_glass(light: PlaneLight, orientation: Orientation) -> PlaneIrradiance:
    """With Martin and Ruiz's reflection loss for each part of the light."""
    from_sun = light.from_sun * (1 - orientation.row_shade)
    # pvlib's `martin_ruiz` takes the angle, only to take its cosine again.
    passed_from_sun = from_sun * (1 - np.exp(light.cos_aoi / -_ANGULAR_LOSS)) / (1 - math.exp(-1 / _ANGULAR_LOSS))
    diffuse_iam = iam.martin_ruiz_diffuse(np.maximum(orientation.tilt, 1e-4, dtype=float))  # 0 / 0 when nearly flat
    sky_iam, ground_iam = (np.asarray(diffuse_iam[part], dtype=np.float32) for part in ("sky", "ground"))
    effective = passed_from_sun + light.sky * sky_iam + light.ground * ground_iam
    incident = from_sun + light.sky + light.ground
    return PlaneIrradiance(orientation, incident, np.maximum(effective, 0), from_sun, passed_from_sun)
