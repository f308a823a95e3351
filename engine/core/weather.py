"""Hourly weather for many sites at once. Names follow pvlib's glossary."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from .arrays import Array
from .caching import fingerprint, lazy
from .timeline import Timeline

_HOURLY = ("ghi", "dni", "dhi", "temp_air", "wind_speed", "solar_zenith", "solar_azimuth")


@dataclass(frozen=True, eq=False)
class Weather:
    """Hourly fields are (sites, hours) means over the hour, with the sun placed at its middle.

    Site fields are (sites, 1), so they broadcast. Clocks are local: noon is near hour 12.
    """

    timeline: Timeline
    latitude: Array  # degrees north
    elevation_m: Array
    ghi: Array  # W/m²
    dni: Array  # W/m²
    dhi: Array  # W/m²
    temp_air: Array  # °C
    wind_speed: Array  # m/s
    solar_zenith: Array  # degrees
    solar_azimuth: Array  # degrees east of north
    rain_mm: Array = field(default_factory=lambda: np.full((1, 12), np.nan))  # (sites, 12), NaN where unknown
    longitude: Array = field(default_factory=lambda: np.zeros((1, 1)))
    ahead_of_utc_h: Array = field(default_factory=lambda: np.zeros((1, 1)))  # the timeline's hour, less UTC
    utc_offset_h: Array = field(default_factory=lambda: np.full((1, 1), np.nan))  # of the site's clocks, if known

    @lazy
    def fingerprint(self) -> str:
        return fingerprint(
            self.latitude, self.elevation_m, self.ahead_of_utc_h, *(getattr(self, name) for name in _HOURLY)
        )

    @property
    def gregorian_temp_c(self) -> Array:
        """(sites, 12): the means that `timeline.month_index` picks from."""
        return self.timeline.gregorian.monthly_mean(self.temp_air)

    def select_hours(self, hours: Array | slice) -> "Weather":
        columns = np.arange(len(self.timeline))[hours]
        hourly = {name: getattr(self, name).take(columns, axis=1) for name in _HOURLY}
        return replace(self, timeline=self.timeline.select(hours), **hourly)

    def lit_hours(self) -> Array:
        """The hours in which some site has light."""
        return np.flatnonzero(((self.ghi > 0) | (self.dni > 0)).any(axis=0))

    def daylight(self) -> "Weather":
        """Only the lit hours, which halves the work of a model without storage."""
        return self.select_hours(self.lit_hours())

    def with_rows(self, rows: Mapping[int, "Weather"]) -> "Weather":
        """A copy in which these sites have the given one-site weather."""
        if not rows:
            return self
        hourly: dict[str, Any] = {}
        for name in _HOURLY:
            # Made hours keep their single precision, and so give the very same yield as before they were set here.
            own, given = getattr(self, name), np.concatenate([getattr(weather, name) for weather in rows.values()])
            hourly[name] = np.array(own, dtype=np.result_type(own, given))
            hourly[name][list(rows)] = given
        ahead_h = np.broadcast_to(self.ahead_of_utc_h, self.latitude.shape).copy()
        ahead_h[list(rows), 0] = [weather.ahead_of_utc_h.item() for weather in rows.values()]
        return replace(self, ahead_of_utc_h=ahead_h, **hourly)
