"""Each region's load, hour by hour: the user's own, or the country's demand shared by population."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache, fingerprint, lazy
from ..core.periods import HOURS_IN_YEAR
from ..core.timeline import FULL_YEAR
from ..country import Country
from ..geo.kriging import unit_vectors
from ..settings.load import Load
from ..settings.peak import Peak
from ..technologies.peak import in_season, length_h

# The assumed load rises into its peak months and hours gradually: these are the spreads of that blur.
_SEASON_BLUR_DAYS = 15
_DAY_BLUR_H = 1.5
_NIGHT_ENDS_H = 6


@dataclass(frozen=True, eq=False)
class LoadTable:
    """A user's own load. Its hours run from 1 January, by the country's standard time."""

    file_name: str
    regions: tuple[str, ...]  # in our spelling; none for the whole country's
    mw: Array  # (regions or 1, hours or 1): a single value is the year's mean

    @lazy
    def fingerprint(self) -> str:
        return fingerprint(*self.regions, self.mw)

    @property
    def has_hours(self) -> bool:
        return self.mw.shape[1] > 1

    @property
    def twh(self) -> float:
        return float(self.mw.mean(axis=1).sum()) * HOURS_IN_YEAR / 1e6


@dataclass(frozen=True, eq=False)
class Demand:
    """The regions that have a load. All hours are by the country's standard time."""

    names: tuple[str, ...]
    latitude: Array  # of the centre of population
    longitude: Array
    mw: Array  # (regions, hours)
    in_peak: Array  # (regions, hours)

    @lazy
    def mean_mw(self) -> Array:
        return self.mw.mean(axis=1, dtype=float)


def demand_twh(country: Country, load: Load, table: LoadTable | None) -> float:
    """In a year; 0 if nobody knows it."""
    return load.demand_twh or (table.twh if table else float(np.nan_to_num(country.demand_twh)))


def demand_of(country: Country, load: Load, peak: Peak, table: LoadTable | None) -> Demand:
    """A table gives what it has: the regions' shares, the hours, or both. `load.demand_twh` scales it."""
    names, (weight, latitude, longitude) = country.regions.names, populations(country)
    rows = np.arange(len(names))
    if table and table.regions:
        rows, weight = np.array([names.index(name) for name in table.regions]), table.mw.mean(axis=1)
    has_load = weight > 0
    rows, mean_mw = (
        rows[has_load],
        weight[has_load] / weight.sum() * 1e6 * demand_twh(country, load, table) / HOURS_IN_YEAR,
    )

    clock_h = np.arange(24) + 0.5 + _hours_ahead(country)[rows, None]
    peak_hours, peak_days = (clock_h - peak.start_hour) % 24 < length_h(peak), in_season(FULL_YEAR, peak)[::24]
    if table and table.has_hours:
        shape = table.mw[has_load] if table.regions else table.mw
    else:
        steps = np.where(peak_hours, load.peak_hours, np.where(clock_h % 24 < _NIGHT_ENDS_H, load.night, 1.0))
        day = gaussian_filter1d(steps, _DAY_BLUR_H, mode="wrap")
        season = gaussian_filter1d(np.where(peak_days, load.peak_season, 1.0), _SEASON_BLUR_DAYS, mode="wrap")
        shape = (season[:, None] * day[:, None]).reshape(len(rows), -1)
    mw = shape * (mean_mw / shape.mean(axis=1))[:, None]
    in_peak = (peak_days[:, None] & peak_hours[:, None]).reshape(len(rows), -1)
    arrays = latitude[rows], longitude[rows], mw.astype(np.float32), in_peak
    return Demand(tuple(names[row] for row in rows), *map(read_only, arrays))


@bounded_cache(2)
def populations(country: Country) -> tuple[Array, Array, Array]:
    """The people in each region's towns, and the latitude and longitude of their middle.

    A region without a town that we know counts as one person at its centre.
    """
    towns, centres, names = country.towns, country.centres.table, country.regions.names
    sums = np.zeros((len(names), 4))
    for places, people in ((towns, towns["population"].to_numpy(float)), (centres, np.ones(len(centres)))):
        belongs = np.array(names)[:, None] == places["province"].to_numpy(str)
        vectors = unit_vectors(places["latitude"], places["longitude"])
        sums += (belongs * people) @ np.column_stack([np.ones(len(places)), vectors])
    people, x, y, z = sums.T
    latitude, longitude = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
    return read_only(people), read_only(latitude), read_only(longitude)


def _hours_ahead(country: Country) -> Array:
    """Of each region's clocks, over the country's standard time."""
    offsets_h = country.centres.table.groupby("province")["utc_offset_h"].first().reindex(country.regions.names)
    return np.nan_to_num(offsets_h.to_numpy(float) - country.utc_offset_h)
