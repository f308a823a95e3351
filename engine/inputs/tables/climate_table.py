"""A table of sites, with whatever climate it gives for them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.language import N_, tr
from ..corrections import Corrections, offering
from ..parsing import fields
from ..parsing.column_titles import WHOLE_YEAR
from ..parsing.fields import CLIMATE_FIELDS, DHI, DNI, GHI, MONTH, TEMP_AIR, TEMP_MAX, TEMP_MIN, WIND, Field
from ..parsing.numbers import plain_number
from ..parsing.sheets import Sheet
from ..places import Reading, either
from ..text import some
from ..years import spread_facts, spread_of
from . import monthly
from .site_rows import SiteRows
from .table import Table, find_table

_DAY_KWH_M2, _YEAR_KWH_M2 = (1.0, 9.0), (500.0, 3500.0)  # the means and totals that places have
_MOST_TOLD = 3


def read_climate_table(sheets: Sequence[Sheet], corrections: Corrections, *, may_be_one_site: bool = False) -> Reading:
    table = find_table(sheets, (*fields.PLACE_FIELDS, *CLIMATE_FIELDS), "site, latitude, longitude", corrections)
    header = table.header
    with offering(header.describe):
        # A ranking that we wrote makes a site table too, but its sunlight is that on the collectors.
        is_ranking = {"rank", "irradiance_kwh_m2"} <= {*header.titles} and not table.has(MONTH)
        if is_ranking:
            header.leave_out(*(field for field in CLIMATE_FIELDS if header.has(field)), for_good=False)
        elif not any(header.samples(column) for (field, _), (column, _) in header.columns.items() if field is GHI):
            header.refuse_lookalikes(GHI, "ghi (kWh/m2)")
        rows = SiteRows(table, may_be_one_site=may_be_one_site)
        facts = monthly.calendar_facts(rows)
        places = rows.places(**climate_of(rows, facts, whole_years=True))
    # Our own templates and exports end in a column of credits.
    if unused := [header.titles[column] for column in header.unused if header.titles[column] != "credits"]:
        table.notes.append(tr("{file}: these columns were not used: {names}.", file=table.name, names=some(unused)))
    if not header.has_any(*CLIMATE_FIELDS):
        description = tr("Site table, no climate")
    elif table.has(MONTH):
        description = tr("Site table, one row a day") if table.dates.day.any() else tr("Site table, one row a month")
    elif any(0 < month <= 12 for _, month in header.columns):
        description = tr("Site table, one column a month")
    else:
        description = tr("Site table, yearly figures")
    return Reading("sites", table.name, description, places, None, tuple(table.notes), tuple(facts), header.describe())


def climate_of(rows: SiteRows, facts: list[str], *, whole_years: bool) -> dict[str, Any]:
    """As the fields of a Place, by site."""
    table, header = rows.table, rows.table.header
    months, yearly = dict[str, Any](), dict[str, Array]()
    for field in filter(header.has_any, CLIMATE_FIELDS):
        with table.unless_optional(field):
            values = monthly.mean_year(rows, field)
            if whole_years:
                monthly.require_whole_years(rows, field, values)
            if field in (GHI, DNI, DHI):
                monthly.refuse_daily_figures(rows, field, values)
            yearly[field.key] = np.where(np.isnan(values).all(axis=1), _yearly(rows, field), np.nan)
            months[field.key] = monthly.in_gregorian(rows, field, values)
    for given in (months, yearly):
        middle = (given.pop(TEMP_MAX.key, np.nan) + given.pop(TEMP_MIN.key, np.nan)) / 2
        if not np.isnan(middle).all():
            given[TEMP_AIR.key] = either(given.get(TEMP_AIR.key), middle)
    if not header.has_any(TEMP_AIR) and TEMP_AIR.key in months | yearly:
        facts.append(tr("{file}: the air temperature is the mean of the highest and the lowest.", file=table.name))
    elif not header.has_any(TEMP_AIR):
        header.leave_out(TEMP_MAX, TEMP_MIN, for_good=False)
        header.refuse_lookalikes(TEMP_AIR, TEMP_AIR.key)
    if WIND.key in yearly:
        months[WIND.key] = either(months[WIND.key], yearly.pop(WIND.key)[:, None])
    if yearly:
        months["yearly"] = [
            {key: value for key, value in zip(yearly, figures, strict=True) if not np.isnan(value)}
            for figures in zip(*yearly.values(), strict=True)
        ]
    if totals := monthly.totals_by_site(rows, GHI if header.has_any(GHI) else fields.IRRADIANCE):
        told = [fact for name, each in zip(rows.names, totals, strict=True) for fact in spread_facts(name, each)]
        facts += told[:_MOST_TOLD]
        months["year_spread"] = [spread_of(each) for each in totals]
    return months


def _yearly(rows: SiteRows, field: Field) -> Array:
    """A column without months holds the year's total or mean. Several years give their mean."""
    table, columns, key = rows.table, rows.table.header.columns, (field, WHOLE_YEAR)
    if table.has(field) and not table.has(MONTH):
        columns[key] = (plain := columns.pop((field, 0)))[0], plain[1]._replace(month=WHOLE_YEAR)
    texts = table.header.samples(columns[key][0]) if key in columns else []
    if any((field, month) in columns for month in range(13)) or not any(map(str.isdigit, "".join(texts))):
        columns.pop(key, None)  # a sum beside the months, or words such as 'high' and 'mild'
        return np.full(len(rows.names), np.nan)
    if field in (GHI, DNI, DHI):
        _settle_period(table, field)
    values = table.numbers(field, WHOLE_YEAR) * (12 if field.adds_up else 1)
    if field is GHI and ((values < _YEAR_KWH_M2[0]) | (values > _YEAR_KWH_M2[1])).any():
        message = N_(
            "{where}: this column has no month, and its figures are not a year's sunlight in {unit}. Which unit is it?"
        )
        unit = columns[key][1].unit or field.own_unit
        raise table.header.question(columns[key][0], "ghi (W/m2)", message, unit=unit.label)
    return pd.Series(values).groupby(rows.site_of_row).mean().to_numpy()


def _settle_period(table: Table, field: Field) -> None:
    """Atlases print the year's sunlight as a total or as a daily mean, and the two cannot be mistaken."""
    column, heading = table.header.columns[field, WHOLE_YEAR]
    unit = heading.unit or field.own_unit
    figures = np.array([plain_number(text) for text in table.header.samples(column)]) * unit.scale
    is_decimal = not any(len(text) == 5 and text[1] == "," for text in table.header.samples(column))  # not 2,150
    if not heading.usual_units and is_decimal and ((figures > _DAY_KWH_M2[0]) & (figures < _DAY_KWH_M2[1])).any():
        table.header.take_unit(field, WHOLE_YEAR, unit.per_day())
