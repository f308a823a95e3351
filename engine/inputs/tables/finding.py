"""The table in a file: its sheet, its header, and its rows without titles, totals and legends."""

import re
from collections.abc import Sequence

from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..corrections import ColumnError, Corrections
from ..parsing.dates import is_month_name
from ..parsing.fields import GHI, IRRADIANCE, MONTH, POSITION_FIELDS, SITE, Field
from ..parsing.header import Header
from ..parsing.preamble import Preamble
from ..parsing.sheets import Row, Sheet, text_of
from ..parsing.titles import fields_named, is_bare_month, joined_titles
from ..parsing.units import key_of
from ..text import code_page_notes, row_at, some
from .table import Table

_SUMMARIES = {
    *("total", "totals", "grandtotal", "sum", "average", "mean", "year", "annual", "annee", "jahr"),
    *("جمع", "جمعکل", "مجموع", "میانگین", "سالانه"),
}
_REMARK = re.compile(r"```|[#*]+ |(source|notes?|منبع) ?:", re.IGNORECASE)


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
        problem = tr(
            "{file}: no header row was found. Put one above the data, such as: {columns}",
            file=sheet.name,
            columns=expected,
        )
        widest = max(range(len(sheet.head)), key=lambda at: len(sheet.head[at].cells))
        guess = Header(sheet.name, sheet.head[widest], sheet.head[widest + 1 :], fields, corrections)
        raise ColumnError(problem, columns=guess.describe())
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
    header = Header(sheet.name, Row(rows[index].number, [*titles]), rows[start:], fields, corrections, known)
    body = _data_rows(header, rows[index], rows[start:], notes)
    table = Table(header, body, Preamble(rows[:index]), corrections.solar_hijri, notes)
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
    rows, summaries = [], []
    for row, following in zip(body, [*body[1:], None], strict=False):
        is_alone = len(row.cells) == 1
        if row.cells == titles.cells or (is_alone and _REMARK.match(row.texts[0])):
            continue
        if any(fold(text_of(row.cell(column))) in _SUMMARIES for column in labels):
            first = following.texts[0] if following else ""
            if is_report and not (first[:1].isdigit() or is_month_name(first)):
                break
            summaries.append(row.number)
        elif is_report and is_alone and len(row.texts[0]) > 20:
            continue  # the legend
        elif len(row.cells) > len(header.titles):
            raise InputError(
                tr(
                    "{where}: {values} values stand under {headers} headers. Name every column, and put quotation "
                    "marks around a name or number that holds the separator.",
                    where=row_at(header.name, row.number),
                    values=len(row.cells),
                    headers=len(header.titles),
                )
            )
        else:
            rows.append(row)
    if not rows:
        raise InputError(
            tr(
                "{file} has no rows under its header in row {row}. Add at least one site.",
                file=header.name,
                row=header.number,
            )
        )
    if summaries:
        notes.append(
            tr(
                "{file}: rows of totals or means were left out, the first being row {row}.",
                file=header.name,
                row=summaries[0],
            )
        )
    return rows
