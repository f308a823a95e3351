"""A year of hourly weather for any sites."""

from dataclasses import replace

import numpy as np

from ..core.arrays import Array, ratio
from ..core.calendars import CALENDARS
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR, Timeline
from ..core.weather import Weather
from ..settings.climate import Climate
from .beam import hourly_light
from .radiation import hourly_radiation
from .seasons import winter_factors
from .sun import SunPath, monthly_extraterrestrial_kwh_m2, sun_path
from .temperature import hourly_temperature

Light = tuple[Array, Array, Array]  # GHI, DNI and DHI


def hourly_weather(sites: Sites, climate: Climate, timeline: Timeline = FULL_YEAR) -> Weather:
    """Recorded hours where a site has them and the year is whole; otherwise hours made from its monthly means."""
    latitude = sites.latitude[:, None]
    as_published = climate.source == "study"
    ghi_kwh_m2 = sites.ghi_kwh_m2 * sites.study_ghi_ratio if as_published else sites.ghi_kwh_m2
    clearness = ratio(ghi_kwh_m2, monthly_extraterrestrial_kwh_m2(latitude))
    # Single precision halves the time, and still keeps monthly totals to a millionth.
    sun = sun_path(latitude if as_published else latitude.astype(np.float32), timeline)
    if as_published:
        ghi, dni, dhi = _published_light(sites, ghi_kwh_m2, clearness, sun, timeline)
    else:
        ghi, dni, dhi = _our_light(sites, ghi_kwh_m2, clearness, sun, timeline)
    assumed_m_s = climate.wind_m_s * (1 if as_published else _column(sites, "wind_factor"))
    wind_m_s = np.where(np.isnan(sites.wind_m_s), assumed_m_s, sites.wind_m_s)
    weather = Weather(
        timeline=timeline.summed_in(CALENDARS[climate.calendar]),
        latitude=latitude,
        elevation_m=sites.elevation_m[:, None],
        ghi=ghi,
        dni=dni,
        dhi=dhi,
        temp_air=hourly_temperature(sites.temp_air_c, clearness, climate.temp_range_k, timeline),
        wind_speed=np.repeat(wind_m_s, np.bincount(timeline.month_index, minlength=12), axis=1),
        solar_zenith=sun.zenith,
        solar_azimuth=sun.azimuth,
        rain_mm=sites.rain_mm,
        longitude=sites.longitude[:, None],
        ahead_of_utc_h=sites.longitude[:, None] / 15,
        utc_offset_h=_column(sites, "utc_offset_h"),
    )
    return (
        weather.with_rows({row: _recorded(sites, row) for row in sites.recorded}) if timeline is FULL_YEAR else weather
    )


def _our_light(sites: Sites, ghi_kwh_m2: Array, clearness: Array, sun: SunPath, timeline: Timeline) -> Light:
    latitude, dni_factor = sites.latitude[:, None], _column(sites, "dni_factor")
    return hourly_light(ghi_kwh_m2, sites.dni_kwh_m2, clearness, latitude, sun, timeline, dni_factor)


def _published_light(sites: Sites, ghi_kwh_m2: Array, clearness: Array, sun: SunPath, timeline: Timeline) -> Light:
    """The paper's generator cannot take a DNI, so a site that brings its own gets ours."""
    light = hourly_radiation(ghi_kwh_m2, clearness, sites.latitude[:, None], sun, timeline)
    light = _with_dni_error(light, sun.height, _column(sites, "dni_factor"))
    own = ~np.isnan(sites.dni_kwh_m2).all(axis=1) & ~sites.table["dni_estimated"].to_numpy(bool)
    if own.any():
        ours = _our_light(sites, ghi_kwh_m2, clearness, sun, timeline)
        for published, conserved in zip(light, ours, strict=True):
            published[own] = conserved[own]
    return light


def _with_dni_error(light: Light, height: Array, factor: Array) -> Light:
    """Moves light between the diffuse and the direct, as far as there is diffuse light to move."""
    if (factor == 1).all():
        return light
    (ghi, dni, dhi), height = light, np.maximum(height, 1e-6)
    gain = np.minimum((factor - 1).astype(dni.dtype) * dni, dhi / height)
    return ghi, dni + gain, np.maximum(dhi - gain * height, 0)


def _recorded(sites: Sites, row: int) -> Weather:
    hours = sites.recorded[row]
    factor: Array | float = float(sites.table["recorded_light_factor"].iat[row])
    if winter_error := sites.table["recorded_winter_error"].iat[row]:
        months = winter_factors(sites.latitude[[row]], sites.ghi_kwh_m2[[row]], np.array([winter_error]))
        factor = factor * months[:, FULL_YEAR.month_index]
    light, height = (hours.ghi * factor, hours.dni * factor, hours.dhi * factor), np.cos(np.radians(hours.solar_zenith))
    ghi, dni, dhi = _with_dni_error(light, height, _column(sites, "dni_factor")[row])
    return replace(
        hours, ghi=ghi, dni=dni, dhi=dhi, temp_air=hours.temp_air + sites.table["recorded_warming_k"].iat[row]
    )


def _column(sites: Sites, name: str) -> Array:
    return sites.table[name].to_numpy(float)[:, None]
