"""Where the sun is, and how much light arrives above the atmosphere."""

from dataclasses import dataclass

import numpy as np
from pvlib import irradiance, solarposition

from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.timeline import FULL_YEAR, Timeline

SOLAR_CONSTANT_W_M2 = 1367.0
_DNI_EXTRA_BY_DAY = irradiance.get_extra_radiation(np.arange(1, 366), SOLAR_CONSTANT_W_M2)
_LATITUDE_STEP_DEG = 0.05
_DEGREES = 180 / np.pi  # a product is far quicker than `np.degrees`


@dataclass(frozen=True, eq=False)
class SunPath:
    """Arrays of (sites, hours). The height is the cosine of the zenith, negative at night."""

    height: Array
    zenith: Array  # degrees
    azimuth: Array  # degrees east of north
    hour_angle_rad: Array  # (hours,)


def dni_extra(day_of_year: Array) -> Array:
    """Irradiance facing the sun above the atmosphere, W/m²."""
    return _DNI_EXTRA_BY_DAY[day_of_year - 1]


def sun_path(latitude: Array, timeline: Timeline) -> SunPath:
    """The sun for latitudes of (sites, 1), on local mean solar time, and in the latitudes' precision.

    On that clock all sites share their hour angles, so sines are taken once and not for every site as pvlib's
    analytical functions would. The tests compare the result with pvlib's full solar position algorithm.
    """
    to_meridian, to_pole, west, hour_angle = _toward_sun(timeline).astype(latitude.dtype)
    sin_latitude, cos_latitude = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    up = np.clip(cos_latitude * to_meridian + sin_latitude * to_pole, -1, 1)
    south = sin_latitude * to_meridian - cos_latitude * to_pole
    with np.errstate(divide="ignore"):  # `arctan2` takes twice as long, and a tenth of a PV run
        azimuth = _DEGREES * np.arctan(west / south)
    azimuth += np.where(np.signbit(south), (west > 0) * np.float32(360), np.float32(180))
    return SunPath(up, _DEGREES * np.arccos(up), azimuth, hour_angle)


@bounded_cache(2)
def _toward_sun(timeline: Timeline) -> Array:
    """(4, hours): the sun's direction in the equator's frame, and its hour angle."""
    declination = solarposition.declination_spencer71(timeline.day_of_year)
    solar_time_h = timeline.hour + solarposition.equation_of_time_spencer71(timeline.day_of_year) / 60
    hour_angle = np.radians(15 * (solar_time_h - 12))
    toward = np.cos(declination) * np.cos(hour_angle), np.sin(declination), np.cos(declination) * np.sin(hour_angle)
    return read_only(np.array([*toward, hour_angle]))


def sunset_angle_rad(latitude: Array, day_of_year: Array) -> Array:
    """0 in polar night, π under the midnight sun."""
    declination = solarposition.declination_spencer71(day_of_year)
    return np.arccos(np.clip(-np.tan(np.radians(latitude)) * np.tan(declination), -1, 1))


def daily_extraterrestrial_wh_m2(latitude: Array, day_of_year: Array) -> Array:
    """On a horizontal surface above the atmosphere, from sunrise to sunset."""
    declination, phi = solarposition.declination_spencer71(day_of_year), np.radians(latitude)
    sunset = sunset_angle_rad(latitude, day_of_year)
    geometry = np.cos(phi) * np.cos(declination) * np.sin(sunset) + sunset * np.sin(phi) * np.sin(declination)
    return 24 / np.pi * dni_extra(day_of_year) * np.maximum(geometry, 0)


def monthly_extraterrestrial_kwh_m2(latitude: Array) -> Array:
    """(sites, 12) for latitudes of (sites, 1)."""
    days = FULL_YEAR.select(slice(None, None, 24))
    return days.monthly_sum(daily_extraterrestrial_wh_m2(latitude, days.day_of_year)) / 1000


def ceiling_kwh_m2(latitude: Array) -> Array:
    """The same for latitudes of (sites,), interpolated between parallels so that many cost no more than a few."""
    steps = latitude / _LATITUDE_STEP_DEG
    parallels = np.unique([np.floor(steps), np.floor(steps) + 1])
    months = monthly_extraterrestrial_kwh_m2(parallels[:, None] * _LATITUDE_STEP_DEG)
    return np.column_stack([np.interp(steps, parallels, month) for month in months.T]) if len(steps) else months
