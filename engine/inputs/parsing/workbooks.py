"""The visible sheets of Excel workbooks, new and old."""

import io
from functools import partial
from itertools import islice
from typing import Any

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import MOST_STEPS, InputFile, failing_as
from .sheets import Records, Sheet

OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
_MOST_SHEETS = 30
_DAMAGED = N_("{file} cannot be read as an Excel workbook ({reason}). Save it as .xlsx without a password, or as CSV.")


def workbook_sheets(file: InputFile) -> list[Sheet]:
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
    return [Sheet(_name(file, title, len(titles)), partial(records, title)) for title in titles]


def old_workbook_sheets(file: InputFile) -> list[Sheet]:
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
    visible = [sheet for sheet in sheets if not sheet.visibility]
    return [Sheet(_name(file, sheet.name, len(visible)), partial(records, sheet)) for sheet in visible]


def _name(file: InputFile, title: str, sheets: int) -> str:
    return tr("{file}, sheet {title}", file=file.name, title=title) if sheets > 1 else file.name
