"""What a shadow does to a string's light and current."""

from dataclasses import replace

import numpy as np
from pvlib.shading import direct_martinez

from ...core.weather import Weather
from ...settings.scenario import Scenario
from .module import MODULE_EFFICIENCY, MODULE_KWP
from .mounts import Orientation
from .obstacle import Shadow, cast_shadow
from .plane import PlaneIrradiance
from .shading_settings import Shading


def shadow_on_string(weather: Weather, orientation: Orientation, shading: Shading) -> Shadow:
    if shading.source != "measured":
        return cast_shadow(weather.solar_zenith, weather.solar_azimuth, orientation, shading)
    # A measured ratio says nothing of the shadow's shape or hour: it covers the fewest blocks it can, all day.
    share = np.array(shading.measured)[weather.timeline.month_index] * (weather.solar_zenith < 90)
    return Shadow(share, np.ceil(np.round(share * shading.modules * shading.bypass_diodes, 9)))


def in_shadow(plane: PlaneIrradiance, shadow: Shadow, shading: Shading) -> PlaneIrradiance:
    """The string's mean light. Its effective part also bears the loss of the blocks that the diodes bypass.

    That loss is by Martínez-Moreno, Muñoz and Lorenzo (2010). Light from the rest of the sky is not hidden.
    """
    lost = direct_martinez(1.0, 1.0, shadow.share, shadow.blocks, shading.modules * shading.bypass_diodes)
    # In the light's own precision, so that an hour without a shadow comes out exactly as it would without the obstacle.
    share, lost = np.asarray(shadow.share, plane.incident.dtype), np.asarray(lost, plane.effective.dtype)
    return replace(
        plane,
        incident=plane.incident - share * plane.incident_from_sun,
        effective=np.maximum(plane.effective - lost * plane.effective_from_sun, 0),
        incident_from_sun=(1 - share) * plane.incident_from_sun,
        effective_from_sun=(1 - lost) * plane.effective_from_sun,
    )


def string_kwp(scenario: Scenario) -> float:
    return scenario.shading.modules * MODULE_KWP * (scenario.pv.module_efficiency / MODULE_EFFICIENCY)


def shaded_share_of_plant(scenario: Scenario) -> float:
    return min(scenario.shading.strings * string_kwp(scenario) / scenario.pv.capacity_kwp, 1.0)
