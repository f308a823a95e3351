"""Monthly PV yields, simulated or measured elsewhere."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ...country import country_codes_at
from ..corrections import AS_IT_IS, Corrections, offering
from ..input_file import TableSource
from ..parsing.fields import CLIMATE_FIELDS, GHI, IRRADIANCE, MONTH, PLACE_FIELDS, POWER, SITE, TEMP_AIR, YEAR
from ..parsing.sheets import Sheet, text_of
from ..parsing.sources import sheets_of
from ..places import Reading, stacked
from ..plausibility import solar_hijri_cure
from ..text import PERSIAN_COUNTRIES, quoted
from ..weather.hourly_yields import YIELD_FIELDS, read_hours_by_month
from ..weather.time_table import find_times, has_hours
from . import monthly
from .climate_table import climate_of
from .site_rows import SiteRows
from .table import Table, find_table

_NEEDED = (MONTH, IRRADIANCE, POWER)
_COLUMNS = "site, month, irradiance_kwh_m2, power_mwh"


@dataclass(frozen=True, eq=False)
class YieldTable:
    reading: Reading
    rows: pd.DataFrame  # the user's rows and columns in their order, unless they had to be regrouped by month
    place_of_row: Array


def read_yield_table(source: TableSource, corrections: Corrections = AS_IT_IS) -> YieldTable:
    """A table of months or days, or one plant's hours."""
    sheets = sheets_of(source)
    try:
        return _of_months_or_days(source, sheets, corrections)
    except InputError:
        if not ((found := find_times(sheets, YIELD_FIELDS, corrections)) and has_hours(*found, corrections)):
            raise
    return _regrouped(read_hours_by_month(*found, corrections, "yields"))


def _of_months_or_days(source: TableSource, sheets: list[Sheet], corrections: Corrections) -> YieldTable:
    table = find_table(sheets, (*PLACE_FIELDS, IRRADIANCE, POWER, *CLIMATE_FIELDS), _COLUMNS, corrections)
    with offering(table.header.describe):
        _require_columns(table)
        rows = SiteRows(table, may_be_one_site=True)
        facts, yields = monthly.calendar_facts(rows), _yields(rows)
        places = rows.places(**climate_of(rows, facts, whole_years=False), **yields)
    notes = (*table.notes, *_calendar_notes(rows, yields[IRRADIANCE.key]))
    dates, columns = table.dates, table.header.describe()
    reading = Reading("yields", table.name, tr("Monthly yields"), places, None, notes, tuple(facts), columns)
    if dates.is_solar_hijri or pd.MultiIndex.from_arrays([rows.site_of_row, dates.month]).has_duplicates:
        return _regrouped(reading)
    return YieldTable(reading, _users_rows(rows, source), rows.site_of_row)


def _require_columns(table: Table) -> None:
    header = table.header
    if not table.has(IRRADIANCE):
        header.refuse_lookalikes(IRRADIANCE, "poa (kWh/m2)")
        if table.has(GHI):
            header.columns[IRRADIANCE, 0] = header.columns[GHI, 0]
            message = N_("{file} gives sunlight only on the horizontal, so the modules are taken to lie flat.")
            table.notes.append(tr(message, file=table.name))
    header.require(_NEEDED, _COLUMNS)


def _yields(rows: SiteRows) -> dict[str, Array]:
    table, light, power = rows.table, rows.table.numbers(IRRADIANCE), rows.table.numbers(POWER)
    for field, is_absent in zip(_NEEDED, (table.dates.month == 0, np.isnan(light), np.isnan(power)), strict=True):
        for row in np.flatnonzero(is_absent)[:1]:
            raise table.error(row, field, N_("{where}: the value is missing. Fill it in, or delete the row."))
    for row in np.flatnonzero((light == 0) & (power > 0))[:1]:
        message = N_("{where}: {site} has power but no sunlight. Put the true figure.")
        raise table.error(row, IRRADIANCE, message, site=quoted(rows.names[rows.site_of_row[row]]))
    given = {field: monthly.mean_year(rows, field) for field in (IRRADIANCE, POWER)}
    monthly.refuse_daily_figures(rows, IRRADIANCE, given[IRRADIANCE], zero_is_real=True)
    months = {field.key: monthly.in_gregorian(rows, field, values) for field, values in given.items()}
    for site in np.flatnonzero(np.isnan(months[POWER.key]).all(axis=1))[:1]:
        message = N_(
            "{where}: the rows of {site} cover no whole Gregorian month. Give at least twenty days of one, or two "
            "Solar Hijri months in a row."
        )
        raise rows.error(site, None, message)
    return months


def _calendar_notes(rows: SiteRows, light: Array) -> list[str]:
    """Counted from Farvardin, the sunniest months come about three too early. Part of a year cannot show that."""
    table = rows.table
    wave = light @ np.exp(2j * np.pi * (np.arange(12) + 0.5) / 12)
    peak_month, has_seasons = np.angle(wave) * 6 / np.pi, np.abs(wave) > 0.03 * light.sum(axis=1)
    codes = country_codes_at(rows.latitude, rows.longitude)
    is_persian = np.isin(np.where(np.isnan(rows.latitude), table.corrections.country.code, codes), PERSIAN_COUNTRIES)
    is_in_persian = not table.header.titles[table.header.columns[MONTH, 0][0]].isascii()
    is_suspect = np.where(has_seasons, (peak_month > 1.5) & (peak_month < 4.7), is_in_persian) & is_persian
    message = N_("{where}: the months of {site} were read with January as 1, but they may count from Farvardin. {cure}")
    sites = np.flatnonzero(is_suspect & (not table.dates.is_sure))[:1]
    return [str(rows.error(site, MONTH, message, cure=solar_hijri_cure())) for site in sites]


def _regrouped(reading: Reading) -> YieldTable:
    months = {field.key: stacked(reading.places, field.key) for field in (IRRADIANCE, POWER, GHI, TEMP_AIR)}
    rows, site = rows_by_month(stacked(reading.places, SITE.key), months)
    return YieldTable(reading, rows.dropna(axis="columns", how="all"), site)


def rows_by_month(names: Array, months: dict[str, Array]) -> tuple[pd.DataFrame, Array]:
    """From (sites, 12), one row for each site and Gregorian month that has yields; and the site of each row."""
    site, month = np.nonzero(~np.isnan(months[POWER.key]))
    figures = {key: values[site, month] for key, values in months.items()}
    return pd.DataFrame({SITE.key: names[site], MONTH.key: month + 1, **figures}), site


def _users_rows(rows: SiteRows, source: TableSource) -> pd.DataFrame:
    """With our names and units for the columns that every table may have."""
    table = rows.table
    columns: list[tuple[int, str, Any]] = (
        [] if table.has(SITE) else [(-1, SITE.key, np.take(rows.names, rows.site_of_row))]
    )
    for (field, month), (column, _) in table.header.columns.items():
        if field is MONTH:
            columns.append((column, field.key, table.dates.month))
        elif field is not YEAR and not field.optional and not month:
            columns.append((column, field.key, table.numbers(field) if field.units else table.texts(field)))
    taken = {column for column, _, _ in columns}
    names = {name for _, name, _ in columns}
    for column, title in enumerate(table.header.titles):
        if title and not title.startswith("#") and column not in taken:
            name = f"{title} ({column + 1})" if title in names else title
            names.add(name)
            if isinstance(source, pd.DataFrame) and list(source.columns).count(title) == 1:
                values = source[title].array[[row.number - 1 for row in table.rows]]
            else:
                values = _as_written([text_of(cell) for cell in table.cells[column]])
            columns.append((column, name, values))
    return pd.DataFrame({name: values for _, name, values in sorted(columns, key=lambda entry: entry[0])})


def _as_written(texts: list[str]) -> Any:
    """Numbers where the whole column is plain ones, so that -5 is not guarded as a formula. Codes like 007 stay."""
    cells = pd.Series(texts)
    is_plain = cells.str.fullmatch(r"(-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,4})?)?").all() and cells.any()
    return pd.to_numeric(cells.where(cells != "")) if is_plain else cells
