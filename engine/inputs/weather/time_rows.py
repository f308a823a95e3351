"""Where in a file its table of times stands, and which of its rows are data."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..corrections import AS_IT_IS, Corrections
from ..parsing.fields import DAY, ELEVATION, LATITUDE, LONGITUDE, SITE, TIME_ZONE
from ..parsing.header import Header
from ..parsing.preamble import Preamble
from ..parsing.sheets import Row, Sheet, cell_of, text_of
from ..parsing.titles import fields_named
from ..text import latin_digits, row_at
from .layouts import PLAIN, layout_of
from .quantities import NAMES
from .times import HOUR, STAMP, TIME, TIME_FIELDS

FIELDS = (*TIME_FIELDS, *NAMES, SITE, LATITUDE, LONGITUDE, ELEVATION, TIME_ZONE)


def find_times(sheets: Sequence[Sheet], corrections: Corrections) -> tuple[Sheet, int] | None:
    """The sheet and the index of the row that names a time and the most weather, above rows of figures."""
    best: tuple[int, Sheet, int] | None = None
    for sheet in sheets:
        for index, row in enumerate(sheet.head[:-1]):
            named = fields_named(row, FIELDS, corrections) if len(row.cells) > 1 else set()
            is_over_data = any(
                _is_dated(below.cell(0)) or len(below.cells) > 2 for below in sheet.head[index + 1 : index + 4]
            )
            is_timed = named & {STAMP, TIME, DAY} or (len(row.cells) > 1 and starts_with_dates(sheet, index))
            score = len(named & NAMES.keys()) * 10 + len(named)
            if is_timed and is_over_data and (best is None or score > best[0]):
                best = score, sheet, index
    return best[1:] if best else None


def is_surely_weather(sheet: Sheet, index: int) -> bool:
    """A site table may have dates too, but neither hours nor a publisher's head, and it names its sites."""
    named, above = fields_named(sheet.head[index], FIELDS, AS_IT_IS), Preamble(sheet.head[:index])
    clocks = {found[0] for row in sheet.head[index:] if (found := re.search(r"\d:\d\d", " ".join(row.texts[:9])))}
    is_published = layout_of(",".join(map(fold, sheet.head[index].texts)), above) is not PLAIN
    has_hours = HOUR in named or len(clocks) > 2
    return bool(named & NAMES.keys()) and (
        has_hours or (not named & {SITE, LATITUDE} and (is_published or bool(index)))
    )


def timed_rows(sheet: Sheet, header: Header, body: Sequence[Row]) -> pd.DataFrame:
    """Without legends, further rows of titles, and any second block of days under the hours."""
    timed = [header.columns[field, 0][0] for field in (STAMP, TIME, DAY) if header.has(field)]
    if not timed or not body:
        raise InputError(tr("{file} has no column of dates with rows under it.", file=sheet.name))
    for row in body:
        if len(row.cells) > len(header.titles) and _is_dated(row.cell(timed[0])):
            raise InputError(
                tr(
                    "{where}: there are more values than headers. Save the file with semicolons between the fields, "
                    "or with decimal points.",
                    where=row_at(sheet.name, row.number),
                )
            )
    cells = sheet.columns(body[0].number, sorted({column for column, _ in header.columns.values()}))
    is_dated = np.array([_is_dated(cell) for cell in cells[timed[0]].tolist()])
    if header.titles[timed[0]] == "time" and (blocks := np.flatnonzero((cells[timed[0]] == "time").to_numpy())).size:
        is_dated[blocks[0] :] &= not any("(" in title for title in header.titles)  # Open-Meteo's
    if not is_dated.any():
        raise InputError(tr("{file} has no column of dates with rows under it.", file=sheet.name))
    return cells[is_dated]


def starts_with_dates(sheet: Sheet, index: int) -> bool:
    """Under any title, or under none, as pandas writes its index."""
    title, *below = (latin_digits(row.texts[0]) for row in sheet.head[index : index + 4])
    return not _is_dated(title) and all(re.match(r"\d{1,4}[/.-]\d\d?[/.-]\d{1,4}", text) for text in below)


def _is_dated(cell: object) -> bool:
    return bool(re.match(r"\W*\d|[A-Za-z]{3}\w* \d", latin_digits(text_of(cell_of(cell)))))
