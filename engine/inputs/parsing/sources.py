"""Sheets from delimited text, the visible part of a workbook, a publisher's JSON or a DataFrame."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from typing import Any

import pandas as pd

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import MOST_STEPS, InputFile, TableSource, failing_as, refuse_unsupported
from ..text import decode_text, encoding_of, row_at
from .json_sheets import json_sheet
from .sheets import HEAD_ROWS, Records, Sheet, require_few_lines

_LONGEST_LINE = 100_000
_SEPARATORS = "\t;|,،"
_WHOLLY_QUOTED = re.compile(r'"((?:[^"]|"")*)"[,;]*\n')
_OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
_MOST_SHEETS = 30
_DAMAGED = N_("{file} cannot be read as an Excel workbook ({reason}). Save it as .xlsx without a password, or as CSV.")


def sheets_of(source: TableSource) -> list[Sheet]:
    """A workbook's sheets, or a text split by each separator that it holds, the likeliest first."""
    if isinstance(source, pd.DataFrame):
        return [frame_sheet("DataFrame", source)]
    refuse_unsupported(source)
    if source.is_zip or source.content.startswith(_OLD_WORKBOOK_MARK):
        book = _workbook(source) if source.is_zip else _old_workbook(source)
        name = N_("{file}, sheet {title}") if len(book) > 1 else "{file}"
        return [Sheet(tr(name, file=source.name, title=title), records) for title, records in book.items()]
    return [json_sheet(source)] if source.first_letter == "{" else _text_sheets(source)


def frame_sheet(name: str, frame: pd.DataFrame, lines_above: Sequence[str] = ()) -> Sheet:
    """Its rows count from 1 under the titles. An index with a name is a column."""
    require_few_lines(name, len(frame))
    whole = frame.reset_index() if any(frame.index.names) and frame.index.name not in frame else frame
    head, rows = [*([line] for line in lines_above), whole.columns], whole.to_numpy(object)
    return Sheet(name, lambda: enumerate(chain(head, rows), -len(lines_above)))


def _text_sheets(file: InputFile) -> list[Sheet]:
    text, encoding = decode_text(file.content, file.name), encoding_of(file.content)
    require_few_lines(file.name, text.count("\n"))
    lines = [f"{line}\n" for line in text.split("\n")]
    if max(map(len, lines), default=0) > _LONGEST_LINE:
        raise InputError(tr("{file} is not a table: its lines are far too long. Save it as CSV.", file=file.name))
    sample = list(islice(filter(str.strip, lines), HEAD_ROWS))
    # A spreadsheet that opened the file with the wrong separator saves each line as one cell.
    wrapped = [found[1] for line in sample if (found := _WHOLLY_QUOTED.fullmatch(line))]
    if any(all(mark in line for line in wrapped) for mark in _SEPARATORS) and len(wrapped) > 0.6 * len(sample):
        bare = [line for line in sample[:1] if line[0] != '"' and not re.search(f"[{_SEPARATORS}:]", line)]
        if not bare or "\t" in wrapped[0]:  # else it is one column of names that hold commas
            lines, sample = ([_unwrapped(line) for line in some] for some in (lines, sample))
    counts = {mark: sum(mark in line for line in sample) for mark in _SEPARATORS}
    # Commas may be decimal ones, so any other separator that most lines hold comes first.
    order = sorted(filter(counts.get, counts), key=lambda mark: -min(counts[mark], 0.6 * len(sample))) or [",", " "]
    sheets = [Sheet(file.name, partial(_records, file.name, lines, order[0]), encoding)]
    for mark in order[1:]:
        with suppress(InputError):
            sheets.append(Sheet(file.name, partial(_records, file.name, lines, mark), encoding))
    return sheets


def _unwrapped(line: str) -> str:
    found = _WHOLLY_QUOTED.fullmatch(line)
    return found[1].replace('""', '"') + "\n" if found else line


def _records(name: str, lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    reader, start = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    try:
        for record in reader:
            if reader.line_num > start + 1:  # a stray quotation mark would swallow the rows below in silence
                list(csv.reader(lines[start : reader.line_num], reader.dialect, strict=True))
            if any(record):
                yield start + 1, record
            start = reader.line_num
    except csv.Error:
        raise InputError(
            tr("{where}: a quotation mark is never closed. Close or delete it.", where=row_at(name, start + 1))
        ) from None


def _workbook(file: InputFile) -> dict[str, Callable[[], Records]]:
    from openpyxl import load_workbook

    parts = file.unzipped()
    if "xl/workbook.xml" not in parts:
        raise InputError(
            tr("{file} is an archive, but not an .xlsx workbook. Unzip it, or save it as .xlsx or CSV.", file=file.name)
        )
    has_formulas = any(b"</f>" in content for content in parts.values())

    def records(title: str) -> Records:
        with failing_as(file.name, _DAMAGED):
            for book in books:
                book[title].reset_dimensions()  # some programs declare a wrong size
            readings = zip(*(book[title].iter_rows(values_only=True) for book in books), strict=True)
            for number, (saved, *typed) in enumerate(islice(readings, MOST_STEPS), start=1):
                # A formula that no spreadsheet has computed yet has no saved value, and stays as it was typed.
                yield number, [b if a is None else a for a, b in zip(saved, *typed, strict=True)] if typed else saved

    with failing_as(file.name, _DAMAGED):
        modes = (True, False) if has_formulas else (True,)
        books = [load_workbook(io.BytesIO(file.content), read_only=True, data_only=mode) for mode in modes]
        titles = [sheet.title for sheet in books[0].worksheets if sheet.sheet_state == "visible"][:_MOST_SHEETS]
    return {title: partial(records, title) for title in titles}


def _old_workbook(file: InputFile) -> dict[str, Callable[[], Records]]:
    import xlrd

    def value_of(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value >= 1:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else cell.value

    def records(sheet: Any) -> Records:
        with failing_as(file.name, _DAMAGED):
            yield from enumerate(([value_of(cell) for cell in row] for row in sheet.get_rows()), start=1)

    with failing_as(file.name, _DAMAGED):
        book = xlrd.open_workbook(file_contents=file.content, logfile=io.StringIO(), on_demand=True, ragged_rows=True)
        sheets = [book.sheet_by_index(index) for index in range(min(book.nsheets, _MOST_SHEETS))]
    return {sheet.name: partial(records, sheet) for sheet in sheets if not sheet.visibility}
