"""The table in a file, without titles, totals and legends. Its errors name the file, row and column."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.caching import lazy
from ...core.calendars import SOLAR_HIJRI
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.periods import DAYS_IN_MONTH
from ..corrections import ColumnError, Corrections
from ..parsing.column_titles import WHOLE_YEAR
from ..parsing.dates import Date, is_month_name, is_solar_hijri_year, month_position, parse_date
from ..parsing.fields import DAY, GHI, IRRADIANCE, LATITUDE, LONGITUDE, MONTH, POSITION_FIELDS, SITE, YEAR, Field
from ..parsing.header import Header, fields_named, is_bare_month, joined_titles
from ..parsing.numbers import decimal_marks, parse_value, plain_number
from ..parsing.preamble import Preamble
from ..parsing.sheets import Cell, Row, Sheet, read_each, text_of
from ..parsing.units import Unit, key_of
from ..text import code_page_notes, row_at, some

_FEWEST_DAYS = 5  # of one site in one month, for rows to be days
_SUMMARY = re.compile(
    r"(?i)\W*((grand\W*)?totals?|sum|average|mean|year|annual|ann[eé]e|jahr|جمع(\W*[کك]ل)?|مجموع|م[یي]انگ[یي]ن|سالانه)\W*",
    re.I,
)
_REMARK = re.compile(r"```|[#*]+ |(source|notes?|منبع) ?:", re.IGNORECASE)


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
    corrections: Corrections
    notes: list[str]

    @property
    def name(self) -> str:
        return self.header.name

    @property
    def usual_latitude(self) -> float:
        """The middle of the chosen country, for a table that does not say."""
        _, south, _, north = self.corrections.country.regions.bounds
        return (south + north) / 2

    @lazy
    def cells(self) -> list[tuple[Cell, ...]]:
        """By column."""
        return [each[1:] for each in zip_longest(self.header.titles, *(row.cells for row in self.rows), fillvalue="")]

    def has(self, field: Field, month: int = 0) -> bool:
        return self.header.has(field, month)

    def where(self, row: int, field: Field | None = None, month: int = 0) -> str:
        """`row` counts from 0 under the header."""
        found = self.header.columns.get((field, month)) or self.header.columns.get((field, 0)) if field else None
        return self.header.at(found[0], self.rows[row].number) if found else row_at(self.name, self.rows[row].number)

    def error(self, row: int, field: Field | None, message: str, /, **figures: object) -> InputError:
        """The message opens with a {where}."""
        return InputError(tr(message, where=self.where(row, field), **figures))

    def texts(self, field: Field) -> list[str]:
        if not self.has(field):
            return [""] * len(self.rows)
        cells = self.cells[self.header.columns[field, 0][0]]
        # The apostrophe is the guard that our own CSV files put before what looks like a formula.
        known = {cell: re.sub(r"^'(?=[=+@-])", "", text_of(cell)) for cell in set(cells)}
        return [known[cell] for cell in cells]

    @lazy
    def dates(self) -> Dates:
        dates = self._stated_dates()
        named = [heading.is_solar_hijri for _, heading in self.header.columns.values()]
        calendars = {*(date.is_solar_hijri for date in dates), *named} - {None}
        if len(calendars) > 1:
            raise InputError(tr("{file} mixes Gregorian and Solar Hijri months. Use one calendar.", file=self.name))
        is_solar_hijri = True in calendars or (self.corrections.solar_hijri and not calendars)
        is_sure = bool(calendars) or self.corrections.solar_hijri
        parts = pd.DataFrame([date[:3] for date in dates], columns=["year", "month", "day"])
        site = pd.Series(self.texts(SITE)).replace("", None).ffill().fillna("")
        if not parts["day"].any() or parts.groupby([site, "year", "month"])["day"].nunique().max() < _FEWEST_DAYS:
            year, month, _ = parts.to_numpy().T
            return Dates(year, month, 0 * month, is_solar_hijri, is_sure)
        stated = (date._replace(is_solar_hijri=is_solar_hijri) for date in dates)
        days = read_each(stated, lambda date: date.gregorian().timetuple()[:3], partial(self.where, field=MONTH))
        year, month, day = np.transpose(days)
        return Dates(year, month, day, False, True)

    def _stated_dates(self) -> list[Date]:
        texts, headings = self.texts(MONTH), [heading for _, heading in self.header.columns.values()]
        is_numbered = any(0 < heading.month <= 12 and heading.is_solar_hijri is None for heading in headings)
        years = pd.Series(self.texts(YEAR)).replace("", None).ffill().fillna("")  # a merged cell names its first row
        position = month_position(texts)
        if any(texts) or is_numbered:
            self.corrections.refuse_lunar(dict.fromkeys([*texts, *years]))

        def read(cells: tuple[str, str, str]) -> Date:
            text, year, day = cells[0], _whole(cells[1]), _whole(cells[2])
            date = parse_date(text, position) if text else Date()
            calendar = is_solar_hijri_year(year) if year > 1000 and date.is_solar_hijri is None else date.is_solar_hijri
            # A year without any month may be that of building.
            return Date(date.year or year, date.month, date.day or day, calendar if text or is_numbered else None)

        return read_each(zip(texts, years, self.texts(DAY), strict=True), read, partial(self.where, field=MONTH))

    def numbers(self, field: Field, month: int = 0) -> Array:
        """In the field's own unit, and NaN where empty. An amount for a day or a year becomes a month's like it."""
        if not self.has(field, month):
            return np.full(len(self.rows), np.nan)
        column, heading = self.header.columns[field, month]
        if heading.unit is None and heading.usual_units:
            largest = np.nanmax([0, *map(plain_number, self.cells[column])])
            self.header.take_unit(field, month, heading.usual_unit(largest))
        elif field.adds_up and month != WHOLE_YEAR and self.dates.day.any():
            self.header.take_unit(field, month, (heading.unit or field.own_unit).per_day())
        unit, days = self.header.columns[field, month][1].unit, np.full(len(self.rows), 365 / 12)
        if month == WHOLE_YEAR and field.adds_up and not (unit and unit.daily):
            unit = Unit(scale=(unit or Unit()).scale / 12)
        elif field.monthly and month != WHOLE_YEAR:
            lengths = SOLAR_HIJRI.days if self.dates.is_solar_hijri else DAYS_IN_MONTH
            days[:] = lengths[(month or self.dates.month) - 1]
        stated = zip(self.cells[column], days.tolist(), strict=True)
        where = partial(self.where, field=field, month=month)
        return np.array(read_each(stated, lambda at: parse_value(at[0], field, unit, self.decimal_marks, at[1]), where))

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

    @lazy
    def decimal_marks(self) -> set[str]:
        figures = [(field, self.cells[at]) for (field, _), (at, _) in self.header.columns.items() if field.units]
        return {mark for field, cells in figures for mark in decimal_marks(cells, small=field in (LATITUDE, LONGITUDE))}


def _whole(text: str) -> int:
    return int(number) if 0 <= (number := plain_number(text)) < 10_000 else 0


def find_table(sheets: Sequence[Sheet], fields: Sequence[Field], expected: str, corrections: Corrections) -> Table:
    """The table under the row that names the most fields. `expected` is a sample header, for messages."""
    scores = [
        (len(fields_named(row, fields, corrections)), sheet, index)
        for sheet in sheets
        for index, row in enumerate(sheet.head)
    ]
    if not scores:
        name = sheets[0].name if sheets else tr("The workbook")
        raise InputError(tr("{file} is empty. It needs the columns {columns}.", file=name, columns=expected))
    score, sheet, index = max(scores, key=lambda entry: entry[0])
    if not score:
        message = N_("{file}: no header row was found. Put one above the data, such as: {columns}")
        widest, row = max(enumerate(sheet.head), key=lambda each: len(each[1].cells))
        guess = Header(sheet.name, row.number, row.texts, sheet.head[widest + 1 :], fields, corrections)
        raise ColumnError(tr(message, file=sheet.name, columns=expected), columns=guess.describe())
    rows, notes = sheet.rows(), []
    if others := {other.name for count, other, _ in scores if count == score > 1} - {sheet.name}:
        notes.append(tr("Only {sheet} was read, and not {others}.", sheet=sheet.name, others=some(sorted(others))))

    titles, start = joined_titles(rows, index, fields)
    known = _as_known(titles, rows[start:], fields)
    if GHI in fields and len(bare := [title for title in titles if is_bare_month(title)]) >= 6:
        known = [f"GHI {title}" if title in bare else name for title, name in zip(titles, known, strict=True)]
        notes.append(
            tr("{file}: the columns named only by month were read as irradiation on the horizontal.", file=sheet.name)
        )
    header = Header(sheet.name, rows[index].number, titles, rows[start:], fields, corrections, known)
    body = _data_rows(header, rows[index], rows[start:], notes)
    table = Table(header, body, Preamble(rows[:index]), corrections, notes)
    notes += code_page_notes(sheet.name, sheet.encoding, table.texts(SITE))
    return table


def _as_known(titles: list[str], body: Sequence[Row], fields: Sequence[Field]) -> list[str]:
    """The titles, mended where a well-known program leaves one out or gets one wrong."""
    known = list(titles)
    if not titles[0] and sum(is_month_name(row.texts[0]) for row in body[:12]) >= 3:
        known[0] = MONTH.key  # PVsyst
    if IRRADIANCE in fields and any(key_of(title).startswith("acsystemoutput") for title in titles):
        # PVWatts labels the month's kWh/m² on the modules as W/m².
        known = ["poa (kWh/m2)" if key_of(title) == "planearrayirradiancewm2" else title for title in known]
    return known


def _data_rows(header: Header, titles: Row, body: list[Row], notes: list[str]) -> list[Row]:
    labels = [header.columns[field, 0][0] for field in (SITE, MONTH) if header.has(field)]
    is_report = labels and not header.has_any(SITE, *POSITION_FIELDS)  # one site's, as programs print them
    words = {cell for column in labels for cell in {row.cell(column) for row in body} if _SUMMARY.fullmatch(str(cell))}
    totals = {row.number for column in labels if words for row in body if row.cell(column) in words}
    rows, summaries = [], []
    for row, following in zip(body, [*body[1:], None], strict=False):
        is_alone = len(row.cells) == 1
        if row.cells == titles.cells or (is_alone and _REMARK.match(row.texts[0])):
            continue
        if row.number in totals:
            first = following.texts[0] if following else ""
            if is_report and not (first[:1].isdigit() or is_month_name(first)):
                break
            summaries.append(row.number)
        elif not (is_report and is_alone and len(row.texts[0]) > 20):  # which is the legend
            row.require_within(len(header.titles), header.name)
            rows.append(row)
    if not rows:
        message = N_("{file} has no rows under its header in row {row}. Add at least one site.")
        raise InputError(tr(message, file=header.name, row=header.number))
    if summaries:
        message = N_("{file}: rows of totals or means were left out, the first being row {row}.")
        notes.append(tr(message, file=header.name, row=summaries[0]))
    return rows
