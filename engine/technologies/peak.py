"""The peak hours on a plant's timeline, and the output in them."""

import numpy as np

from ..accounting.metrics import Metric
from ..climate.grid import IRAN_UTC_OFFSET_H, covers
from ..core.arrays import Array, ratio
from ..core.timeline import Timeline
from ..core.weather import Weather
from ..country import IRAN, country_codes_at
from ..settings.peak import Peak

PEAK_OUTPUT = Metric(
    key="peak_output",
    column="peak_output_pct",
    label="Output at the peak",
    unit="%",
    explanation="The mean output in the peak hours, as a share of the plant's rating. Set them under Peak hours.",
    formula=lambda year: 100 * ratio(year["peak_mwh"], year["peak_h"] * year["capacity_mw"]),
    decimals=1,
    palette="power",
    yearly_only=True,
    needs_simulation=True,
)


def clock_lead_h(weather: Weather, peak: Peak) -> Array:
    """(sites, 1): the time on the clock, less the timeline's hour, which follows the sun."""
    zone_h = np.full(weather.latitude.shape, IRAN_UTC_OFFSET_H)
    if peak.clock == "site":
        own_h = np.where(np.isnan(weather.utc_offset_h), np.round(weather.longitude / 15), weather.utc_offset_h)
        in_iran = covers(weather.latitude, weather.longitude)[:, None]
        # Iran's grid reaches past its border, so a site with another clock may be a neighbour's.
        if (doubtful := in_iran & (own_h != zone_h) & ~np.isnan(weather.utc_offset_h)).any():
            codes = country_codes_at(weather.latitude[doubtful], weather.longitude[doubtful])
            in_iran[doubtful] = np.isin(codes, (IRAN.code, ""))
        zone_h = np.where(in_iran, zone_h, own_h)
    return zone_h - weather.ahead_of_utc_h


def length_h(peak: Peak) -> float:
    return (peak.end_hour - peak.start_hour) % 24 or 24.0


def daily_shares(weather: Weather, peak: Peak) -> Array:
    """(sites, 24): how much of each hour of the day lies within the peak's hours."""
    since_start_h = (np.arange(24) + clock_lead_h(weather, peak) - peak.start_hour) % 24
    return np.clip(length_h(peak) - since_start_h, 0, np.minimum(24 - since_start_h, 1)) + np.clip(
        since_start_h - 23, 0, length_h(peak)
    )


def in_season(timeline: Timeline, peak: Peak) -> Array:
    """(hours,)."""
    return (timeline.month_index + 1 - peak.first_month) % 12 <= (peak.last_month - peak.first_month) % 12


class PeakHours:
    """Sums over the peak's part of each hour."""

    def __init__(self, weather: Weather, peak: Peak) -> None:
        self._peak, self._timeline = peak, weather.timeline
        self.daily_shares = daily_shares(weather, peak)

    @property
    def monthly_h(self) -> Array:
        days = self._timeline.monthly_sum(in_season(self._timeline, self._peak)) / 24
        return days * self.daily_shares.sum(axis=1, keepdims=True)

    def monthly_sum(self, hourly: Array, timeline: Timeline | None = None) -> Array:
        """`timeline` is that of the values, if they cover only some hours."""
        timeline = self._timeline if timeline is None else timeline
        season = np.flatnonzero(in_season(timeline, self._peak))
        some = timeline.select(season)
        return some.monthly_sum(hourly[..., season] * self.daily_shares[:, some.hour.astype(int)])
