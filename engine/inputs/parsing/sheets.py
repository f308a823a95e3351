"""Rows of cells, whatever they were stored in."""

import datetime
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from numbers import Real
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import MOST_SITES, MOST_STEPS
from ..text import row_at, tidy

Cell = str | float  # a float where the source itself holds a number
Records = Iterable[tuple[int, Sequence[Any]]]  # each row's number, and its values as they were stored
_Stored = TypeVar("_Stored", bound=Hashable)
_Read = TypeVar("_Read")

HEAD_ROWS = 120  # a header is looked for this far down
MOST_ROWS = 12 * MOST_SITES + HEAD_ROWS
_MOST_COLUMNS = 200
_MOST_CELLS = 3_000_000


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it
    cells: list[Cell]  # without the empty ones at the end

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def texts(self) -> list[str]:
        return [text_of(cell) for cell in self.cells]

    def require_within(self, headers: int, file_name: str) -> None:
        if len(self.cells) > headers:
            message = N_(
                "{where}: {values} values stand under {headers} headers. Name every column, and put quotation marks "
                "around a name or number that holds the separator."
            )
            raise InputError(tr(message, where=row_at(file_name, self.number), values=len(self.cells), headers=headers))


class Sheet:
    """The rows that are not empty. Only the first few are read until `rows` or `columns` is called."""

    def __init__(self, name: str, records: Callable[[], Records], encoding: str = "") -> None:
        self.name, self.records, self.encoding = name, records, encoding
        self.head = list(islice(self._rows(), HEAD_ROWS))

    def rows(self) -> list[Row]:
        rows, cells = [], 0
        for row in self._rows():
            rows.append(row)
            cells += len(row.cells)
            if len(rows) > MOST_ROWS or cells > _MOST_CELLS:
                message = N_(
                    "{file} holds more than the limit of {limit:,} sites of twelve rows each. Load it in parts."
                )
                raise InputError(tr(message, file=self.name, limit=MOST_SITES))
        return rows

    def columns(self, first_row: int, wanted: Sequence[int]) -> pd.DataFrame:
        """Some columns of a long table as they were stored, by row number. Far quicker than `rows`."""
        numbers, picked, seen = [], {column: list[object]() for column in wanted}, dict[object, object]()
        for number, values in islice(self.records(), MOST_STEPS):
            if number >= first_row:
                numbers.append(number)
                for column, cells in picked.items():
                    value = values[column] if column < len(values) else ""
                    cells.append(seen.setdefault(value, value) if isinstance(value, str) else value)  # saves memory
        return pd.DataFrame(picked, numbers, dtype=object).fillna("")

    def _rows(self) -> Iterator[Row]:
        tidied = cache(tidy)  # long tables repeat most of their cells
        for number, values in self.records():
            cells = [tidied(value) if type(value) is str else cell_of(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            if len(cells) > _MOST_COLUMNS:
                message = N_("{where}: there are more than {limit} columns. Delete those not needed.")
                raise InputError(tr(message, where=row_at(self.name, number), limit=_MOST_COLUMNS))
            if cells:
                yield Row(number, cells)


def read_each(cells: Iterable[_Stored], read: Callable[[_Stored], _Read], where: Callable[[int], str]) -> list[_Read]:
    """Each distinct cell is read once. A `ValueError` is told with the place of the first cell that raises it."""
    stored, known = list(cells), {}
    for cell in dict.fromkeys(stored):
        try:
            known[cell] = read(cell)
        except ValueError as error:
            raise InputError(f"{where(stored.index(cell))}: {error}") from None
    return [known[cell] for cell in stored]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def cell_of(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value)
    if value is None or pd.isna(value) is True:
        return ""
    if isinstance(value, datetime.datetime):
        # Spreadsheets keep times as fractions of a day, which may fall a little short of the minute.
        return f"{value + datetime.timedelta(seconds=0.5):%Y-%m-%d %H:%M%z}".removesuffix(" 00:00")
    is_number = isinstance(value, Real) and not isinstance(value, bool) and -1e15 < value < 1e15  # type: ignore[operator]
    return float(value) if is_number else tidy(str(value))  # type: ignore[arg-type]


def require_few_lines(file_name: str, count: int) -> None:
    if count > MOST_STEPS:
        message = N_("{file} holds more than the limit of {limit:,} rows. Use fewer years or sites, or hourly steps.")
        raise InputError(tr(message, file=file_name, limit=MOST_STEPS))
