"""Sheets from delimited text, a workbook, a publisher's JSON or a DataFrame."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

import pandas as pd

from ...core.errors import InputError
from ...core.language import tr
from ..input_file import InputFile, TableSource
from ..text import decode_text, encoding_of, row_at
from ..unsupported_formats import refuse_foreign
from .json_sheets import json_sheet
from .sheets import HEAD_ROWS, MOST_ROWS, Sheet, require_few_lines
from .workbooks import OLD_WORKBOOK_MARK, old_workbook_sheets, workbook_sheets

_LONGEST_LINE = 100_000
_SEPARATORS = "\t;|,،"
_WHOLLY_QUOTED = re.compile(r'"((?:[^"]|"")*)"[,;]*\n')


def sheets_of(source: TableSource) -> list[Sheet]:
    """A workbook's sheets, or a text split by each separator that it holds, the likeliest first."""
    if isinstance(source, pd.DataFrame):
        frame = source.reset_index() if any(source.index.names) and source.index.name not in source else source
        return [frame_sheet("DataFrame", frame)]
    refuse_foreign(source)
    if source.content.startswith(OLD_WORKBOOK_MARK):
        return old_workbook_sheets(source)
    if source.is_zip:
        return workbook_sheets(source)
    return [json_sheet(source)] if source.first_letter == "{" else _text_sheets(source)


def frame_sheet(name: str, frame: pd.DataFrame) -> Sheet:
    return Sheet(name, partial(enumerate, [frame.columns, *frame.head(MOST_ROWS + 1).to_numpy(object)]))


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
