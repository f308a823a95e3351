"""Twelve Gregorian months for each site, from rows or columns of days, months or years in either calendar."""

import numpy as np
import pandas as pd
from pandas.api.typing import SeriesGroupBy
from scipy.interpolate import PchipInterpolator

from ...climate.sun import monthly_extraterrestrial_kwh_m2
from ...core.arrays import Array
from ...core.calendars import GREGORIAN, SOLAR_HIJRI
from ...core.language import N_, tr
from ...core.periods import DAYS_IN_MONTH
from ...core.words import joined
from ..parsing.fields import MONTH, Field
from ..years import yearly_totals
from .site_rows import SiteRows

_ABOVE_ZERO = 1000.0  # makes the running total of any temperature rise
_FEWEST_DAYS = 20  # that may stand for a month
# A day's figure is a thirtieth of a month's, which puts it below this share of the light above the atmosphere.
_DAILY_CLEARNESS = 0.03
_DAILY = N_(
    "{where}: {value:g} kWh/m² looks like a daily figure in a monthly column. Multiply by the days of the month, or "
    "put (kWh/m2/day) in the header."
)
_ZERO = N_("{where}: 0 looks like a fill value, as the sun does rise there. Put the true figure.")


def by_year(rows: SiteRows, field: Field) -> pd.DataFrame:
    """The table's own twelve months, for each site and year."""
    table, dates = rows.table, rows.table.dates
    if not table.has(MONTH):
        wide = np.column_stack([table.numbers(field, month) for month in range(1, 13)])
        return pd.DataFrame(wide, [rows.site_of_row, dates.year], range(1, 13))
    given = table.numbers(field)
    for row in np.flatnonzero((dates.month == 0) & ~np.isnan(given))[:1]:
        raise table.error(row, MONTH, N_("{where}: the month is empty. Write 1 to 12."))
    months = pd.Series(given).groupby([rows.site_of_row, dates.year, dates.month])
    return _in_months(months, _FEWEST_DAYS if dates.day.any() else 1)


def mean_year(rows: SiteRows, field: Field) -> Array:
    """(sites, 12), still in the table's calendar."""
    dates = rows.table.dates
    if not dates.day.any():
        return by_year(rows, field).groupby(level=0).mean().to_numpy(float)
    # Day by day first, since a record may begin and end in the middle of a month.
    days = pd.Series(rows.table.numbers(field)).groupby([rows.site_of_row, dates.month, dates.day]).mean()
    return _in_months(days.groupby(level=[0, 1]), _FEWEST_DAYS).to_numpy(float)


def _in_months(values: SeriesGroupBy, fewest: int) -> pd.DataFrame:
    return values.mean().where(values.count() >= fewest).unstack().reindex(columns=range(1, 13))


def in_gregorian(rows: SiteRows, field: Field, values: Array) -> Array:
    """(sites, 12) from January, also if they count from Farvardin. A whole year keeps its total, or its mean.

    The running total is interpolated smoothly, since sharing each month out by days would flatten the seasons. A
    Gregorian month is NaN unless both of the months that it overlaps are given.
    """
    if not rows.table.dates.is_solar_hijri:
        return values
    daily = values / SOLAR_HIJRI.days if field.adds_up else values + _ABOVE_ZERO
    neighbour = np.fmax(np.roll(daily, 1, axis=1), np.roll(daily, -1, axis=1))
    totals = np.nan_to_num(np.where(np.isnan(daily), neighbour, daily)) * SOLAR_HIJRI.days
    edges = SOLAR_HIJRI.new_year - 1 - 365 + np.cumsum([0, *np.tile(SOLAR_HIJRI.days, 3)])
    running = PchipInterpolator(edges, np.pad(np.tile(totals, 3), ((0, 0), (1, 0))).cumsum(axis=1), axis=1)
    converted = np.diff(running(np.cumsum([0, *DAYS_IN_MONTH])), axis=1)
    absent = np.isnan(np.roll(values, 2, axis=1) + np.roll(values, 3, axis=1))
    return np.where(absent, np.nan, converted if field.adds_up else converted / DAYS_IN_MONTH - _ABOVE_ZERO)


def totals_by_site(rows: SiteRows, field: Field) -> list[Array]:
    """Of each whole year, if the table has several."""
    if len(set(rows.table.dates.year)) < 2:
        return []
    return [yearly_totals(years.to_numpy(float)) for _, years in by_year(rows, field).sort_index().groupby(level=0)]


def require_whole_years(rows: SiteRows, field: Field, values: Array) -> None:
    absent = np.isnan(values)
    has_some = ~absent.all(axis=1)
    if rows.table.dates.day.any():  # days too few for any month are still no reason to use other data
        has_some = np.bincount(rows.site_of_row, ~np.isnan(rows.table.numbers(field))) > 0
    for site in np.flatnonzero(absent.any(axis=1) & has_some)[:1]:
        months = np.flatnonzero(absent[site])
        labels = [str(month + 1) if rows.table.dates.is_solar_hijri else GREGORIAN.labels()[month] for month in months]
        message = N_("{where}: {site} is missing {name} for {months}. Give all twelve months, or none.")
        raise rows.error(site, field, message, months[0] + 1, name=field.key, months=joined(labels))


def refuse_daily_figures(rows: SiteRows, field: Field, values: Array, *, zero_is_real: bool = False) -> None:
    latitude = np.nan_to_num(rows.latitude, nan=rows.table.usual_latitude)
    ceiling = monthly_extraterrestrial_kwh_m2(latitude[:, None])
    if rows.table.dates.is_solar_hijri:
        ceiling = np.roll(ceiling, -3, axis=1)
    too_dark = (ceiling > 50) & (values < _DAILY_CLEARNESS * ceiling) & ((values > 0) | (not zero_is_real))
    for site, month in np.argwhere(too_dark)[:1]:
        value = values[site, month]
        raise rows.error(site, field, _DAILY if value else _ZERO, month + 1, value=value)


def calendar_facts(rows: SiteRows) -> list[str]:
    dates, name = rows.table.dates, rows.table.name
    if dates.day.any():
        return [tr("{file}: the days were added up by Gregorian month.", file=name)]
    return [tr("{file}: the Solar Hijri months were converted to Gregorian ones.", file=name)] * dates.is_solar_hijri
