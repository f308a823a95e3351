"""Sunlight on a tilted plane."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.weather import Weather
from .sun import dni_extra

_LOWEST_SUN = np.float32(np.cos(np.radians(85)))
# Perez et al., Solar Energy 44 (1990), Tables 1 and 6. A column for each of eight skies, from overcast to clear.
_CLEARNESS_EDGES = (1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2)
_PEREZ = np.array([
    [[-0.008, 0.130, 0.330, 0.568, 0.873, 1.132, 1.060, 0.678],
     [0.588, 0.683, 0.487, 0.187, -0.392, -1.237, -1.600, -0.327],
     [-0.062, -0.151, -0.221, -0.295, -0.362, -0.412, -0.359, -0.250]],
    [[-0.060, -0.019, 0.055, 0.109, 0.226, 0.288, 0.264, 0.156],
     [0.072, 0.066, -0.064, -0.152, -0.462, -0.823, -1.127, -1.377],
     [-0.022, -0.029, -0.026, -0.014, 0.001, 0.056, 0.131, 0.251]],
], dtype=np.float32)  # fmt: skip


@dataclass(frozen=True, eq=False)
class PlaneLight:
    """(sites, hours), in W/m² but for the cosine."""

    facing: Array  # the cosine of the angle of incidence; negative with the sun behind the plane
    from_sun: Array  # the beam and the bright sky around it
    sky: Array  # the rest of the sky
    ground: Array

    @property
    def cos_aoi(self) -> Array:
        return np.maximum(self.facing, 0)

    @property
    def total(self) -> Array:
        return self.from_sun + self.sky + self.ground


def equator_facing_azimuth(latitude: Array, offset: float = 0.0) -> Array:
    """Degrees east of north. A positive offset turns the plane west in either hemisphere."""
    return np.where(latitude >= 0, 180 + offset, -offset) % 360


def light_on_plane(
    weather: Weather, surface_tilt: Array | float, surface_azimuth: Array | float, albedo: Array | float
) -> PlaneLight:
    """With Perez's anisotropic sky. It equals pvlib's, as the tests show, in a fraction of the time."""
    # In single precision sines are far quicker, and yields move by under a millionth.
    zenith, azimuth, tilt, turn = (
        np.asarray(degrees, dtype=np.float32) * np.float32(np.pi / 180)
        for degrees in (weather.solar_zenith, weather.solar_azimuth, surface_tilt, surface_azimuth)
    )
    height, cos_tilt, sin_tilt = np.cos(zenith), np.cos(tilt), np.sin(tilt)
    facing = np.clip(cos_tilt * height + sin_tilt * np.sin(zenith) * np.cos(azimuth - turn), -1, 1)
    cos_aoi, (around_sun, at_horizon) = np.maximum(facing, 0), _perez_shares(weather, zenith, height)
    circumsolar = around_sun * cos_aoi / np.maximum(height, _LOWEST_SUN)
    rest = (1 - around_sun) * ((1 + cos_tilt) / 2) + at_horizon * sin_tilt
    dhi = weather.dhi * ((circumsolar + rest > 0) & (weather.solar_zenith <= 90))
    return PlaneLight(
        facing=facing,
        from_sun=weather.dni * cos_aoi + dhi * circumsolar,
        sky=dhi * rest,
        ground=weather.ghi * (albedo * ((1 - cos_tilt) / 2)),
    )


def _perez_shares(weather: Weather, zenith_rad: Array, height: Array) -> tuple[Array, Array]:
    """F₁ and F₂: how much of the diffuse light comes from around the sun, and from along the horizon."""
    # Kasten and Young's air mass. A power takes several times as long as its logarithm and exponential.
    above_deg = np.maximum(90 - zenith_rad * (180 / np.pi), 0)
    air_mass = 1 / (np.maximum(height, 0) + 0.50572 * np.exp(-1.6364 * np.log(6.07995 + above_deg)))
    brightness = weather.dhi * air_mass / dni_extra(weather.timeline.day_of_year).astype(np.float32)
    clearness = 1 + weather.dni / (np.maximum(weather.dhi, 1e-9) * (1 + 1.041 * zenith_rad * zenith_rad * zenith_rad))
    sky = np.sum([clearness >= edge for edge in _CLEARNESS_EDGES], axis=0, dtype=np.uint8).astype(np.intp)
    around_sun, at_horizon = (a[sky] + b[sky] * brightness + c[sky] * zenith_rad for a, b, c in _PEREZ)
    return np.maximum(around_sun, 0), at_horizon
