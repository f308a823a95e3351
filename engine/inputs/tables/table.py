"""A table under its header, whose errors name the file, row and column."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.caching import lazy
from ...core.calendars import SOLAR_HIJRI
from ...core.errors import InputError
from ...core.language import tr
from ...core.periods import DAYS_IN_MONTH
from ..parsing.dates import Date, is_solar_hijri_year, month_position, parse_date
from ..parsing.fields import DAY, LATITUDE, LONGITUDE, MONTH, SITE, YEAR, Field
from ..parsing.header import Header
from ..parsing.headings import WHOLE_YEAR
from ..parsing.numbers import decimal_marks, parse_value, plain_number
from ..parsing.preamble import Preamble
from ..parsing.sheets import Row, text_of
from ..parsing.units import Unit
from ..text import row_at

_FEWEST_DAYS = 5  # of one site in one month, for rows to be days


class Dates(NamedTuple):
    """For each row, with 0 for what it does not say. Days are always Gregorian."""

    year: Array
    month: Array
    day: Array  # 0 unless the rows are days
    is_solar_hijri: bool
    is_sure: bool  # of the calendar


@dataclass(frozen=True, eq=False)
class Table:
    header: Header
    rows: list[Row]
    above: Preamble
    solar_hijri: bool  # the user says so
    notes: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.header.name

    def has(self, field: Field, month: int = 0) -> bool:
        return self.header.has(field, month)

    def where(self, row: int, field: Field | None = None, month: int = 0) -> str:
        """`row` counts from 0 under the header."""
        found = self.header.columns.get((field, month)) or self.header.columns.get((field, 0)) if field else None
        return self.header.at(found[0], self.rows[row].number) if found else row_at(self.name, self.rows[row].number)

    def texts(self, field: Field) -> list[str]:
        if not self.has(field):
            return [""] * len(self.rows)
        column = self.header.columns[field, 0][0]
        # The apostrophe is the guard that our own CSV files put before what looks like a formula.
        return [re.sub(r"^'(?=[=+@-])", "", text_of(row.cell(column))) for row in self.rows]

    @lazy
    def dates(self) -> Dates:
        dates = self._stated_dates()
        named = [heading.is_solar_hijri for _, heading in self.header.columns.values()]
        calendars = {*(date.is_solar_hijri for date in dates), *named} - {None}
        if len(calendars) > 1:
            raise InputError(tr("{file} mixes Gregorian and Solar Hijri months. Use one calendar.", file=self.name))
        is_solar_hijri = True in calendars or (self.solar_hijri and not calendars)
        parts = pd.DataFrame([date[:3] for date in dates], columns=["year", "month", "day"])
        site = pd.Series(self.texts(SITE)).replace("", None).ffill().fillna("")
        if parts.groupby([site, "year", "month"])["day"].nunique().max() < _FEWEST_DAYS:
            year, month, _ = parts.to_numpy().T
            return Dates(year, month, 0 * month, is_solar_hijri, bool(calendars) or self.solar_hijri)
        days = {}
        for row, date in enumerate(dates):
            try:
                if date not in days:
                    days[date] = date._replace(is_solar_hijri=is_solar_hijri).gregorian().timetuple()[:3]
            except ValueError as error:
                raise InputError(f"{self.where(row, MONTH)}: {error}") from None
        year, month, day = np.transpose([days[date] for date in dates])
        return Dates(year, month, day, False, True)

    def _stated_dates(self) -> list[Date]:
        texts, known, dates = self.texts(MONTH), {"": Date()}, []
        position, year = month_position(texts), 0
        headings = [heading for _, heading in self.header.columns.values()]
        is_numbered = any(0 < heading.month <= 12 and heading.is_solar_hijri is None for heading in headings)
        for row, (text, year_text, day) in enumerate(zip(texts, self.texts(YEAR), self.texts(DAY), strict=True)):
            try:
                date = known[text] = known[text] if text in known else parse_date(text, position)
            except ValueError as error:
                raise InputError(f"{self.where(row, MONTH)}: {error}") from None
            year = _whole(year_text) if year_text else year  # a merged cell names only its first row
            calendar = is_solar_hijri_year(year) if year > 1000 and date.is_solar_hijri is None else date.is_solar_hijri
            if not text and not is_numbered:
                calendar = None  # a year alone may be that of building
            dates.append(Date(date.year or year, date.month, date.day or _whole(day), calendar))
        return dates

    def numbers(self, field: Field, month: int = 0) -> Array:
        """In the field's own unit, and NaN where empty. An amount for a day or a year becomes a month's like it."""
        if not self.has(field, month):
            return np.full(len(self.rows), np.nan)
        column, heading = self.header.columns[field, month]
        if heading.unit is None and heading.usual_units:
            largest = np.nanmax([0, *(plain_number(row.cell(column)) for row in self.rows)])
            self.take_unit(field, month, heading.usual_unit(largest))
        elif field.adds_up and month != WHOLE_YEAR and self.dates.day.any():
            self.take_unit(field, month, (heading.unit or field.own_unit).per_day())
        unit, days = self.header.columns[field, month][1].unit, np.full(len(self.rows), 365 / 12)
        if month == WHOLE_YEAR and field.adds_up and not (unit and unit.daily):
            unit = Unit(scale=(unit or Unit()).scale / 12)
        elif field.monthly and month != WHOLE_YEAR:
            lengths = SOLAR_HIJRI.days if self.dates.is_solar_hijri else DAYS_IN_MONTH
            days[:] = lengths[(month or self.dates.month) - 1]
        values, known = np.empty(len(self.rows)), dict[object, float]()
        for row, (record, count) in enumerate(zip(self.rows, days.tolist(), strict=True)):
            cell = record.cell(column)
            try:
                if (cell, count) not in known:
                    known[cell, count] = parse_value(cell, field, unit, self.decimal_marks, count)
            except ValueError as error:
                raise InputError(f"{self.where(row, field, month)}: {error}") from None
            values[row] = known[cell, count]
        return values

    @contextmanager
    def unless_optional(self, field: Field) -> Iterator[None]:
        """A fault in an optional column costs only that column."""
        try:
            yield
        except InputError as error:
            if not field.optional:
                raise
            self.notes.append(tr("{problem} Until then, that column is not used.", problem=error))
            self.header.leave_out(field)

    def take_unit(self, field: Field, month: int, unit: Unit) -> None:
        column, heading = self.header.columns[field, month]
        self.header.columns[field, month] = column, heading._replace(unit=unit)

    @lazy
    def decimal_marks(self) -> set[str]:
        marks: set[str] = set()
        for (each, _), (column, _) in self.header.columns.items():
            if each.units:
                marks |= decimal_marks((row.cell(column) for row in self.rows), small=each in (LATITUDE, LONGITUDE))
        return marks


def _whole(text: str) -> int:
    with suppress(ValueError):
        return int(text) if len(text) <= 4 else 0
    return 0
