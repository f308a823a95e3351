"""A table's header: found among a sheet's rows, joined if it spans several, and with a meaning for each column."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest

import numpy as np

from ...core.errors import InputError, argument
from ...core.language import N_, tr
from ...core.names import advice, fold
from ..corrections import IGNORE, Column, ColumnError, Corrections, offering
from ..text import latin_digits, quoted
from .column_titles import Heading, is_sunshine_hours, parse_heading, resembles
from .dates import MONTHS, SOLAR_HIJRI_MONTHS
from .fields import EAST_PARTS, LATITUDE, LONGITUDE, NORTH_PARTS, SITE, Field
from .numbers import parse_value
from .sheets import Row, text_of
from .units import Unit, key_of

_UNCLEAR = N_("{where}: this column is not understood, and none was found for '{meaning}'. What does it hold?")
_SUNSHINE_HOURS = N_(
    "{where}: this looks like hours of sunshine, and a ranking needs the energy in kWh/m². Add that, or leave this "
    "column unused. What does it hold?"
)
_SAMPLE_ROWS = 500
_ANGLE_PART = re.compile(
    r"""(.*?)[ _(\[]*(?:(mm?|mins?|minutes?|['′]|دقیقه)|ss?|secs?|seconds?|["″]|''|ثانیه)[.)\]]*""", re.IGNORECASE
)
_EASTERLY = re.compile(r"lon|lng|east|\bx\b|länge|طول", re.IGNORECASE)


class Header:
    """`columns` has the chosen column and its heading by field and month, which is 0 unless the form is wide."""

    def __init__(
        self, name: str, number: int, titles: list[str], body: Sequence[Row], fields: Sequence[Field],
        corrections: Corrections, known: Sequence[str] = (),
    ) -> None:  # fmt: skip
        """`known` has the titles to read the columns by, where the file's format says more than its own do."""
        self.name, self.number, self.body = name, number, body[:_SAMPLE_ROWS]
        self.titles = _distinct(titles, self.body)
        self.columns: dict[tuple[Field, int], tuple[int, Heading]] = {}
        self.ignored: set[int] = set()
        rivals = defaultdict(list)
        told = {fold(title): meaning for title, meaning in corrections.columns.items()}
        for column, title in enumerate(self.titles):
            meaning = told.get(fold(title))
            if meaning is not None and fold(meaning) in ("", IGNORE):
                self.ignored.add(column)
            elif meaning is not None:
                heading = _meant(meaning, title, fields)
                rivals[heading.field, heading.month].append((column, heading))
            elif found := parse_heading((known or titles)[column], fields):
                rivals[found.field, found.month].append((column, found))
        for key, candidates in rivals.items():
            order = key[0].names.index
            candidates.sort(key=lambda each: (-each[1].sureness, bool(each[1].unknown_unit), order(each[1].name)))
            self.columns[key] = candidates[0]
        with offering(self.describe):
            for key, candidates in rivals.items():
                self._settle(key, candidates)

    def has(self, field: Field, month: int = 0) -> bool:
        return (field, month) in self.columns

    def has_any(self, *fields: Field) -> bool:
        return any(field in fields for field, _ in self.columns)

    def take(self, column: int, field: Field) -> None:
        """For a column whose cells say more than its title."""
        self.columns = {key: chosen for key, chosen in self.columns.items() if chosen[0] != column}
        self.columns[field, 0] = column, Heading(field, "", 1, None, 0)

    def take_unit(self, field: Field, month: int, unit: Unit) -> None:
        column, heading = self.columns[field, month]
        self.columns[field, month] = column, heading._replace(unit=unit)

    def leave_out(self, *fields: Field, for_good: bool = True) -> None:
        """Unless it is for good, their columns count as unused."""
        left = [self.columns.pop(key)[0] for key in list(self.columns) if key[0] in fields]
        self.ignored |= set(left if for_good else ())

    def at(self, column: int, row_number: int = 0) -> str:
        row, title = row_number or self.number, quoted(self.titles[column])
        return tr("{file}, row {row}, column {column}", file=self.name, row=row, column=title)

    def samples(self, column: int) -> list[str]:
        return [text for row in self.body if (text := text_of(row.cell(column)))]

    @property
    def unused(self) -> list[int]:
        taken = {column for column, _ in self.columns.values()} | self.ignored
        return [column for column, title in enumerate(self.titles) if title and column not in taken]

    def describe(self) -> tuple[Column, ...]:
        headings = dict(self.columns.values())
        described = []
        for column, title in enumerate(self.titles):
            sample = next((text for text in self.samples(column) if text.strip("-0.")), "")[:40]
            if heading := headings.get(column):
                unit = heading.unit or heading.field.own_unit
                described.append(Column(title, sample, heading.field, unit.label, heading.month))
            elif title:
                described.append(Column(title, sample))
        return tuple(described)

    def require(self, fields: Sequence[Field], expected: str) -> None:
        if absent := ", ".join(field.key for field in fields if not self.has(field)):
            message = N_("{file}: no column was found for {names}. Name the columns {all}.")
            raise InputError(tr(message, file=self.name, names=absent, all=expected))

    def refuse_lookalikes(self, field: Field, meaning: str) -> None:
        """For a field that has no column: figures that may be it must not give way to other data unasked."""
        for column in sorted(self.unused, key=lambda column: is_sunshine_hours(self.titles[column])):
            figures = [bool(re.match(r"\W*[NSEW]?\W*\d", latin_digits(text))) for text in self.samples(column)]
            is_other_axis = field is LONGITUDE and re.search("lat|north|عرض", self.titles[column], re.IGNORECASE)
            if resembles(self.titles[column], field) and not is_other_axis and 2 * sum(figures) > len(figures):
                raise self.unclear(column, field, meaning)

    def question(self, column: int, meaning: str, message: str, /, row: int = 0, **figures: object) -> ColumnError:
        """The page asks with the message alone. Elsewhere it also says how to answer, with the likeliest meaning."""
        title = self.titles[column]
        answer, other = (argument("columns", {title[:60]: each}) for each in (meaning, IGNORE))
        option = tr("Rename it, or say so with {answer} or {other}.", answer=answer, other=other)
        return ColumnError(tr(message, where=self.at(column, row), **figures), option, title=title)

    def unclear(self, column: int, field: Field, meaning: str) -> ColumnError:
        if field is LATITUDE and _EASTERLY.search(self.titles[column]):
            field, meaning = LONGITUDE, LONGITUDE.key
        is_hours = field.adds_up and is_sunshine_hours(self.titles[column])
        return self.question(column, meaning, _SUNSHINE_HOURS if is_hours else _UNCLEAR, meaning=tr(field.label))

    def _settle(self, key: tuple[Field, int], candidates: list[tuple[int, Heading]]) -> None:
        (column, best), field = candidates[0], key[0]
        if best.unknown_unit and field.optional:
            del self.columns[key]
        elif best.unknown_unit:
            message = N_("{where}: the unit {unit} is not known for this. Which unit is it?")
            meaning = f"{field.names[0]} ({field.own_unit.label})"
            raise self.question(column, meaning, message, unit=quoted(best.unknown_unit))
        for other, rival in candidates[1:]:
            is_as_likely = rival.sureness == best.sureness and (field.resembles or rival.name == best.name)
            if is_as_likely and not (field.optional or rival.unknown_unit or self._agree(candidates[0], other, rival)):
                message = N_("{where}: both this column and {other} could be '{meaning}'. Which one is meant?")
                names = {"other": quoted(self.titles[column]), "meaning": tr(field.label)}
                raise self.question(other, field.key, message, 0, **names)

    def _agree(self, chosen: tuple[int, Heading], other: int, rival: Heading) -> bool:
        """Such as one latitude in degrees and minutes, and again as a decimal."""
        with suppress(ValueError):
            first, second = (
                np.array([parse_value(row.cell(column), each.field, each.unit, {"."}) for row in self.body])
                for column, each in (chosen, (other, rival))
            )
            is_close = np.isclose(first, second, rtol=0.04 if rival.field.monthly else 0, atol=0.02) | np.isnan(second)
            return bool(np.nan_to_num(first).any() and is_close.all())
        return False


def _distinct(titles: list[str], body: Sequence[Row]) -> list[str]:
    """So that a correction can name any column that holds something."""
    folded = [fold(title) for title in titles]
    return [
        f"{title} #{column + 1}".strip()
        if (folded.index(folded[column]) < column if title else any(row.cell(column) != "" for row in body))
        else title
        for column, title in enumerate(titles)
    ]


def _meant(meaning: str, title: str, fields: Sequence[Field]) -> Heading:
    heading = parse_heading(meaning, fields)
    if not heading or heading.unknown_unit:
        message = N_("A column of this file cannot be read as {meaning}. {advice}")
        raise InputError(
            tr(message, meaning=quoted(meaning), advice=advice(meaning, [*(field.key for field in fields), IGNORE]))
        )
    months = [word for word in re.findall(r"[^\W_]+", latin_digits(title).partition("(")[0]) if is_bare_month(word)]
    dated = parse_heading(f"{months[0]} {meaning}", fields) if months and not heading.month else None
    return (dated or heading)._replace(sureness=3)  # a column of one month stays that month's


def fields_named(row: Row, fields: Sequence[Field], corrections: Corrections) -> set[Field]:
    told = {fold(title): meaning for title, meaning in corrections.columns.items()}
    titles = (told.get(fold(text), text) if told else text for text in row.texts)
    return {heading.field for title in titles if (heading := parse_heading(title, fields))}


def joined_titles(rows: Sequence[Row], index: int, fields: Sequence[Field]) -> tuple[list[str], int]:
    """The titles of the header at this index, and the index of the first row of data."""
    titles, start = _with_groups(rows[index].texts, rows[index - 1].texts if index else [], fields), index + 1
    if start < len(rows) and _is_units_row(rows[start], titles, fields):
        below = [text.strip("()[]-") for text in rows[start].texts]
        pairs, start = zip_longest(titles, below, fillvalue=""), start + 1
        titles = [
            f"{title} ({unit})" if title and unit and f"({unit})" not in title else title or unit
            for title, unit in pairs
        ]
    return _with_angles(titles), start


def is_bare_month(title: str) -> bool:
    return fold(latin_digits(title)) in MONTHS or fold(title) in SOLAR_HIJRI_MONTHS


def _with_groups(titles: list[str], above: list[str], fields: Sequence[Field]) -> list[str]:
    """Join a merged cell such as 'GHI' to the months under it."""
    joined, group = [], ""
    for column, title in enumerate(titles):
        group = (above[column] if column < len(above) else "") or group
        joined.append(
            f"{title} {group}" if is_bare_month(title) and parse_heading(f"{title} {group}", fields) else title
        )
    return joined


def _with_angles(titles: list[str]) -> list[str]:
    """A 'min' or 'Lat S' is a part of the angle before it. Only after minutes is an S for seconds, and not south."""
    joined, angle, has_minutes = [], None, False
    for title in titles:
        part = _ANGLE_PART.fullmatch(title) if angle else None
        is_part = part and angle and (part[2] or has_minutes) and (not part[1] or parse_heading(part[1], (angle,)))
        if not (part and angle and is_part):
            angle = heading.field if (heading := parse_heading(title, (LATITUDE, LONGITUDE))) else None
        elif not parse_heading(title, (*NORTH_PARTS, *EAST_PARTS)):
            title = f"{angle.key} ({'min' if part[2] else 'sec'})"
        has_minutes = bool(is_part and part and part[2])
        joined.append(title)
    return joined


def _is_units_row(row: Row, titles: list[str], fields: Sequence[Field]) -> bool:
    pairs = [(parse_heading(title, fields), text) for title, text in zip(titles, row.texts, strict=False)]
    numeric = [(heading.field, text) for heading, text in pairs if heading and heading.field.units and text]
    has_figures = any(re.match(r"[NSEW+-]? ?[.,]?\d", latin_digits(text)) for _, text in numeric)
    has_units = any("°" in text or (key_of(text) and key_of(text) in field.units) for field, text in numeric)
    is_nameless = not any(heading and heading.field is SITE and text for heading, text in pairs)
    is_dated = any(re.match(r"\d", latin_digits(text)) for text in row.texts[:1])
    return bool(numeric) and not has_figures and (has_units or (is_nameless and not is_dated))
