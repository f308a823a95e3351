"""Monthly means from PVGIS and NASA POWER, for which pvlib has no readers. Several years are averaged."""

import calendar
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ...core.periods import DAYS_IN_MONTH, MONTH_NAMES
from ..parsing.dates import MONTHS, parse_date
from ..parsing.fields import DHI, DNI, GHI, RAIN, TEMP_AIR, WIND, Field
from ..parsing.numbers import parse_value, plain_number
from ..parsing.preamble import Preamble
from ..parsing.sheets import Cell, Row, Sheet, text_of
from ..parsing.units import Unit, key_of
from ..places import Reading
from ..text import cell_at, row_at
from ..years import mean_of, spread_facts, spread_of, yearly_totals

_PVGIS_COLUMNS = {"H(h)_m": GHI, "Hb(n)_m": DNI, "T2m": TEMP_AIR}
_POWER_PARAMETERS = {
    "ALLSKY_SFC_SW_DWN": GHI, "ALLSKY_SFC_SW_DNI": DNI, "ALLSKY_SFC_SW_DIFF": DHI, "T2M": TEMP_AIR, "WS10M": WIND,
    "PRECTOTCORR": RAIN,
}  # fmt: skip


class _Entry(NamedTuple):
    field: Field
    year: int
    month: int
    cell: Cell
    unit: Unit | None
    where: str


def read_pvgis_monthly(sheet: Sheet, start: int) -> Reading:
    rows = [Row(row.number, [cell for cell in row.cells if cell != ""]) for row in sheet.rows()]  # tabs are doubled
    titles, entries = [fold(title) for title in rows[start].texts], []
    for row in rows[start + 1 :]:
        if len(row.cells) < 3 or not row.texts[0][0].isdigit():
            continue  # the legend
        _require_headers(sheet.name, row, len(row.cells) == len(titles))
        try:
            month = parse_date(row.texts[titles.index("month")]).month
        except ValueError as error:
            raise InputError(f"{cell_at(sheet.name, row.number, 'month')}: {error}") from None
        year = _year(row, titles)
        for name, field in _PVGIS_COLUMNS.items():
            if fold(name) in titles:
                unit = Unit(scale=28 / 29) if month == 2 and calendar.isleap(year) and field.adds_up else None
                cell = row.cell(titles.index(fold(name)))
                entries.append(_Entry(field, year, month, cell, unit, cell_at(sheet.name, row.number, name)))
    return _reading(sheet.name, tr("{format}, monthly", format="PVGIS"), Preamble(rows[:start]), entries, "H(h)_m")


def read_power(sheet: Sheet, start: int) -> Reading:
    rows = sheet.rows()
    above, header = Preamble(rows[:start]), rows[start]
    titles = [fold(title) for title in header.texts]
    if "lat" in titles:
        raise InputError(tr("{file} covers a region. Download a single point from NASA POWER.", file=sheet.name))
    months = {column: MONTHS[title] for column, title in enumerate(titles) if title in MONTHS}
    entries = []
    for row in rows[start + 1 :]:
        name = text_of(row.cell(titles.index("parameter"))).upper()
        if field := _POWER_PARAMETERS.get(name):
            _require_headers(sheet.name, row, len(row.cells) <= len(titles))
            unit = _power_unit(sheet.name, above, name, field)
            entries += [
                _Entry(
                    field,
                    _year(row, titles),
                    month,
                    row.cell(column),
                    unit,
                    cell_at(sheet.name, row.number, header.texts[column]),
                )
                for column, month in months.items()
                if unit or not field.adds_up
            ]
    kind = tr("{format}, monthly", format="NASA POWER") if "year" in titles else tr("NASA POWER, climatology")
    return _reading(sheet.name, kind, above, entries, "ALLSKY_SFC_SW_DWN")


def _year(row: Row, titles: list[str]) -> int:
    return int(np.nan_to_num(plain_number(row.cell(titles.index("year"))), nan=1)) if "year" in titles else 1


def _require_headers(file_name: str, row: Row, fits: bool) -> None:
    if not fits:
        raise InputError(
            tr(
                "{where}: the values do not match the headers. Use the file as it was downloaded.",
                where=row_at(file_name, row.number),
            )
        )


def _power_unit(file_name: str, above: Preamble, name: str, field: Field) -> Unit | None:
    """That of sunlight depends on the user community that was chosen for the download."""
    found = above.find(rf"^{name}\s.*\((.*)\)")
    unit = field.units.get(key_of(found[1])) if found else None
    if field is GHI and not (unit and unit.daily):
        raise InputError(
            tr(
                "{file}: the header gives no known unit for {name}. Download it for the Renewable Energy community, "
                "with its header.",
                file=file_name,
                name=name,
            )
        )
    return unit if unit and (unit.daily or not field.adds_up) else None


def _reading(file_name: str, kind: str, above: Preamble, entries: list[_Entry], sunshine: str) -> Reading:
    if not any(entry.field is GHI for entry in entries):
        raise InputError(
            tr(
                "{file} holds no sunshine on the horizontal. Download it again with {name}.",
                file=file_name,
                name=sunshine,
            )
        )
    fill, notes = above.number("value for missing.*:"), list[str]()
    years = {
        field: _by_year(file_name, [entry for entry in entries if entry.field is field], fill, notes)
        for field in dict.fromkeys(entry.field for entry in entries)
    }
    monthly: dict[str, Any] = {field.key: mean_of(values) for field, values in years.items()}
    totals = yearly_totals(years[GHI])
    place = replace(above.place(file_name), year_spread=spread_of(totals), **monthly)
    return Reading("weather", file_name, kind, (place,), None, tuple(notes), tuple(spread_facts(file_name, totals)))


def _by_year(file_name: str, entries: Sequence[_Entry], fill: float, notes: list[str]) -> Array:
    """(years, 12) of one field."""
    years, gaps, field = sorted({entry.year for entry in entries}), {}, entries[0].field
    values = np.full((len(years), 12), np.nan)
    for _, year, month, cell, unit, where in entries:
        try:
            is_fill = plain_number(cell) == fill
            value = np.nan if is_fill else parse_value(cell, field, unit, {".", ","}, DAYS_IN_MONTH[month - 1])
        except ValueError as error:
            raise InputError(f"{where}: {error}") from None
        values[years.index(year), month - 1] = value
        if np.isnan(value):
            gaps[where] = month
    absent = np.isnan(values).all(axis=0)
    if (absent.all() and field is not GHI) or (absent.any() and field.optional):
        return np.nan * values
    for month in np.flatnonzero(absent)[:1]:
        raise InputError(
            tr(
                "{where}: {month} is missing or has only a fill value for {name}. Download a period of whole years.",
                where=next((where for where, gap in gaps.items() if gap == month + 1), file_name),
                month=tr(MONTH_NAMES[month]),
                name=field.key,
            )
        )
    if gaps and not field.optional:
        notes.append(
            tr(
                "{where}: a fill value or gap ({count} such). The other years give the mean.",
                where=next(iter(gaps)),
                count=len(gaps),
            )
        )
    return values
