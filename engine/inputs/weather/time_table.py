"""A table with a column of times: where it stands in its file, which rows are data, and the place that it is about."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.caching import lazy
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.names import fold
from ..corrections import Corrections
from ..parsing.column_titles import parse_heading
from ..parsing.dates import utc_offset_h
from ..parsing.fields import DAY, EAST_PARTS, ELEVATION, LATITUDE, LONGITUDE, NORTH_PARTS, SITE, TIME_ZONE, YEAR, Field
from ..parsing.header import Header, fields_named, joined_titles
from ..parsing.numbers import decimal_marks, numbers_in, parse_value
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Sheet, cell_of, read_each, text_of
from ..places import Place
from ..text import latin_digits
from .layouts import PLAIN, layout_of, place_of
from .times import HOUR, MONTH_NUMBER, STAMP, TIME, TIME_FIELDS, Times, times_of


def find_times(sheets: Sequence[Sheet], fields: Sequence[Field], corrections: Corrections) -> tuple[Sheet, int] | None:
    """The sheet and the index of the row that names a time and the most quantities, above rows of figures."""
    best: tuple[int, Sheet, int] | None = None
    for sheet in sheets:
        for index, row in enumerate(sheet.head[:-1]):
            named = fields_named(row, fields, corrections) if len(row.cells) > 1 else set()
            is_over_data = any(
                _is_dated(below.cell(0)) or len(below.cells) > 2 for below in sheet.head[index + 1 : index + 4]
            )
            is_timed = named & {STAMP, TIME, DAY} or (len(row.cells) > 1 and _starts_with_dates(sheet, index))
            score = 10 * sum(field.monthly for field in named) + len(named)
            is_timed = is_timed or ({YEAR, MONTH_NUMBER} <= named and is_published(sheet, index))
            if is_timed and is_over_data and (best is None or score > best[0]):
                best = score, sheet, index
    return best[1:] if best else None


def is_published(sheet: Sheet, index: int) -> bool:
    return layout_of(sheet.head[index].texts, Preamble(sheet.head[:index])) is not PLAIN


def has_hours(sheet: Sheet, index: int, corrections: Corrections) -> bool:
    """Its rows are parts of days, and not days or months that were each noted at some time."""
    lines = [latin_digits(" ".join(row.texts[:9])) for row in sheet.head[index:]]
    found = filter(None, (re.match(r"(.*?)(\d?\d:\d\d)(.*)", line) for line in lines))
    steps = {(each[1] + "".join(filter(str.isalpha, each[3])), each[2]) for each in found}  # by day and site's name
    return HOUR in fields_named(sheet.head[index], (HOUR,), corrections) or len(steps) > 2 * len(dict(steps))


class TimeTable:
    """Its header is chosen at once. The rest is read on demand, so that a caller can offer the columns on failure."""

    def __init__(self, sheet: Sheet, index: int, fields: Sequence[Field], corrections: Corrections) -> None:
        titles, start = joined_titles(sheet.head, index, fields)
        self.sheet, self.index, self.corrections = sheet, index, corrections
        self.above = Preamble(sheet.head[:index])
        self.layout = layout_of(titles, self.above)
        known = [self._as_known(title, fields) for title in titles]
        if _starts_with_dates(sheet, index) and not fields_named(sheet.head[index], TIME_FIELDS, corrections):
            known[0] = STAMP.key
        self.header = Header(
            sheet.name, sheet.head[index].number, titles, sheet.head[start:], fields, corrections, known
        )

    @lazy
    def cells(self) -> pd.DataFrame:
        """The chosen columns by row number, without legends, further titles, or a second block under the hours."""
        header = self.header
        timed = [header.columns[field, 0][0] for field in (STAMP, TIME, DAY, YEAR) if header.has(field)]
        undated = InputError(tr("{file} has no column of dates with rows under it.", file=header.name))
        if not timed or not header.body:
            raise undated
        for row in header.body:
            if _is_dated(row.cell(timed[0])):
                row.require_within(len(header.titles), header.name)
        cells = self.sheet.columns(header.body[0].number, sorted({column for column, _ in header.columns.values()}))
        is_dated = np.array([_is_dated(cell) for cell in cells[timed[0]].tolist()])
        if header.titles[timed[0]] == "time" and (blocks := np.flatnonzero(cells[timed[0]].eq("time"))).size:
            is_dated[blocks[0] :] &= not any("(" in title for title in header.titles)  # Open-Meteo's
        if not is_dated.any():
            raise undated
        return cells[is_dated]

    @lazy
    def times(self) -> Times:
        return times_of(self.header, self.cells, self.corrections)

    @property
    def marks_ends(self) -> bool:
        """Each stamp is surely the end of its step."""
        return self.times.counts_to_24 or self.layout.moments == ("end",)

    @property
    def starts(self) -> pd.DatetimeIndex:
        """The stamps, moved back where they are surely ends, so that each day keeps its last step."""
        stamps, step_h, *_ = self.times
        return stamps - pd.Timedelta(hours=step_h * (self.marks_ends and step_h < 24))

    def figures(self, field: Field) -> Array:
        """In the file's unit."""
        quantities = [column for (each, _), (column, _) in self.header.columns.items() if each.monthly]
        marks = decimal_marks(row.cell(column) for row in self.header.body for column in quantities)
        return numbers_in(self.cells[self.header.columns[field, 0][0]], marks)

    def place(self) -> Place:
        """A name or a position may stand above the table, or in every row."""
        header, stated = self.header, dict[str, Any]()
        place = place_of(header.name, self.layout, self.sheet.head[: self.index], self.above)
        for field in filter(header.has, (SITE, LATITUDE, LONGITUDE, ELEVATION, TIME_ZONE)):
            column, heading = header.columns[field, 0]
            given: list[Any] = [cell_of(cell) for cell in self.cells[column].unique()[:9] if cell != ""]
            is_position = field in (LATITUDE, LONGITUDE)
            if is_position or (field.units and len(given) == 1):
                read = partial(parse_value, field=field, unit=heading.unit, marks={"."})
                given = pd.Series(read_each(given, read, lambda _: header.at(column))).dropna().unique().tolist()  # noqa: B023
            if len(given) == 1:
                text = utc_offset_h(text_of(given[0])) if field is TIME_ZONE else text_of(given[0])[:120]
                stated[field.key] = given[0] if field.units else text
            elif given and is_position:
                message = N_(
                    "{where}: the position changes from row to row. Give each site a weather file of its own, or load "
                    "days or months of many sites as a site table."
                )
                raise InputError(tr(message, where=header.at(column)))
        for field, parts in ((LATITUDE, NORTH_PARTS), (LONGITUDE, EAST_PARTS)):
            for column in header.unused if field.key in stated else ():
                if parse_heading(header.titles[column], parts) and any(text != "0" for text in header.samples(column)):
                    message = N_(
                        "{where}: a weather file needs each angle in one column, as in 32.75 or 32°45′N. Join the "
                        "parts, or delete this column."
                    )
                    raise InputError(tr(message, where=header.at(column)))
        if np.isnan(place.latitude) and not {LATITUDE.key, LONGITUDE.key} <= stated.keys():
            header.refuse_lookalikes(LATITUDE, LATITUDE.key)
        return checked(replace(place, **stated))

    def _as_known(self, title: str, fields: Sequence[Field]) -> str:
        if known := self.layout.titles.get(fold(title)):
            return known
        if self.above.find("^PVsyst"):  # the signs in m² and °C are the first casualties of a wrong encoding
            return re.sub(r"\(.*C\)", "(C)", re.sub(r"(?<=[Wh]/m)[^)]*", "2", title))
        # NASA POWER and Solargis describe each column above the table, with its unit.
        pattern = rf"^{re.escape(title[:40])}\s.*?[(\[]([^()\[\]]*)[)\]][^(\[]*$"
        described = self.above.find(pattern) if title.isupper() else None
        heading = parse_heading(with_unit := f"{title} ({described[1]})" if described else title, fields)
        return with_unit if heading and (heading.unit or self.layout.name == "NASA POWER") else title


def _starts_with_dates(sheet: Sheet, index: int) -> bool:
    """Under any title, or under none, as pandas writes its index."""
    title, *below = (latin_digits(row.texts[0]) for row in sheet.head[index : index + 4])
    return not _is_dated(title) and all(re.match(r"\d{1,4}[/.-]\d\d?[/.-]\d{1,4}", text) for text in below)


def _is_dated(cell: object) -> bool:
    return bool(re.match(r"\W*\d|[A-Za-z]{3}\w* \d", latin_digits(text_of(cell_of(cell)))))
