"""A table with a column of times: where it stands in its file, which rows are data, and the weather in it."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..corrections import AS_IT_IS, Corrections, offering
from ..parsing.dates import utc_offset_h
from ..parsing.fields import (
    DAY,
    DHI,
    DNI,
    EAST_PARTS,
    ELEVATION,
    GHI,
    LATITUDE,
    LONGITUDE,
    NORTH_PARTS,
    SITE,
    TIME_ZONE,
)
from ..parsing.header import Header, fields_named, joined_titles
from ..parsing.headings import parse_heading
from ..parsing.numbers import parse_value
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Row, Sheet, cell_of, text_of
from ..places import Place, Reading
from ..text import latin_digits, row_at
from .layouts import PLAIN, Layout, layout_of, place_of
from .quantities import BEAM, NAMES, weather_in
from .series import END, START, Series, step_h
from .times import HOUR, MINUTE, STAMP, TIME, TIME_FIELDS, times_of
from .typical_year import read_series

_ON_A_FLAT_PLANE = {"G(i)": "ghi (W/m2)", "Gb(i)": "beam_horizontal (W/m2)", "Gd(i)": "dhi (W/m2)"}
LONGEST_STEP_H = 24 * 16
FIELDS = (*TIME_FIELDS, *NAMES, SITE, LATITUDE, LONGITUDE, ELEVATION, TIME_ZONE)


def read_time_table(sheet: Sheet, index: int, corrections: Corrections) -> Reading | None:
    """None if its rows are months."""
    titles, start = joined_titles(sheet.head, index, FIELDS)
    above, body = Preamble(sheet.head[:index]), sheet.head[start:]
    layout = layout_of(",".join(map(fold, titles)), above)
    known = [_as_known(title, layout, above, sheet.name) for title in titles]
    if starts_with_dates(sheet, index) and not fields_named(sheet.head[index], TIME_FIELDS, corrections):
        known[0] = STAMP.key
    header = Header(sheet.name, Row(sheet.head[index].number, [*titles]), body, FIELDS, corrections, known)
    with offering(header.describe):
        cells = timed_rows(sheet, header, body)
        times = times_of(header, cells, solar_hijri=corrections.solar_hijri)
        if (step := step_h(times.stamps)) > LONGEST_STEP_H:
            return None
        if not header.has(GHI) and not (header.has(DHI) and header.has_any(BEAM, DNI)):
            header.refuse_lookalikes(GHI, "ghi (W/m2)")
            raise InputError(
                tr(
                    "{file} holds no sunshine on the horizontal. Download it again with {name}.",
                    file=sheet.name,
                    name=layout.sunshine,
                )
            )
        notes: list[str] = []
        values = weather_in(header, cells, step, layout.fill_value, notes)
        place = _with_columns(place_of(sheet.name, layout, sheet.head[:index], above), header, cells)
        zones_h = layout.zones_h(above, place) if np.isnan(times.zone_h) else [times.zone_h]
        stamps, labels = times.stamps, layout.labels
        if times.counts_to_24 or labels == (END,):
            stamps, labels = stamps - pd.Timedelta(hours=step), (START,)
        elif header.has(HOUR) and not header.has(MINUTE):
            labels = tuple(dict.fromkeys((START, *labels)))
        if np.isnan(place.utc_offset_h):
            place = replace(place, utc_offset_h=times.zone_h)
        zones_h = [zone_h for zone_h in zones_h if not np.isnan(zone_h)]
        is_daily = header.has(GHI) and header.columns[GHI, 0][1].name == "radglo24"
        series = Series(
            place, stamps, values, cells.index.to_numpy(), zones_h, labels, layout.instant_h(above), is_daily
        )
        reading = read_series(layout.name or tr("Table"), series)
    is_published = layout is not PLAIN and not corrections.columns
    return replace(reading, notes=(*notes, *reading.notes), columns=header.describe(), is_published=is_published)


def _as_known(title: str, layout: Layout, above: Preamble, file_name: str) -> str:
    if layout.name == "PVGIS" and title in _ON_A_FLAT_PLANE:
        if above.number("^slope") != 0:
            raise InputError(
                tr(
                    "{file} is a PVGIS series for a tilted or tracking plane. Download it for a fixed plane with a "
                    "slope of 0, or download the typical year.",
                    file=file_name,
                )
            )
        return _ON_A_FLAT_PLANE[title]
    # NASA POWER and Solargis describe each column above the table, with its unit.
    described = above.find(rf"^{re.escape(title[:40])}\s.*?[(\[]([^()\[\]]*)[)\]][^(\[]*$") if title.isupper() else None
    with_unit = f"{title} ({described[1]})" if described else title
    heading = parse_heading(with_unit, FIELDS)
    return with_unit if heading and (heading.unit or layout.name == "NASA POWER") else title


def _with_columns(place: Place, header: Header, cells: pd.DataFrame) -> Place:
    """A name or a position may stand in every row."""
    stated: dict[str, object] = {}
    for field in (SITE, LATITUDE, LONGITUDE, ELEVATION, TIME_ZONE):
        if header.has(field):
            column, heading = header.columns[field, 0]
            given = [cell_of(cell) for cell in cells[column].unique()[:3] if cell != ""]
            is_position = field in (LATITUDE, LONGITUDE)
            try:
                for cell in given if len(given) == 1 or is_position else ():
                    text = utc_offset_h(text_of(cell)) if field is TIME_ZONE else text_of(cell)[:120]
                    stated[field.key] = parse_value(cell, field, heading.unit, {"."}) if field.units else text
            except ValueError as error:
                raise InputError(f"{header.at(column)}: {error}") from None
            if len(given) > 1 and is_position:
                raise InputError(
                    tr(
                        "{where}: the position changes from row to row. Give each site a weather file of its own, or "
                        "load days or months of many sites as a site table.",
                        where=header.at(column),
                    )
                )
    for field, parts in ((LATITUDE, NORTH_PARTS), (LONGITUDE, EAST_PARTS)):
        for column in header.unused if field.key in stated else ():
            if parse_heading(header.titles[column], parts) and any(text != "0" for text in header.samples(column)):
                raise InputError(
                    tr(
                        "{where}: a weather file needs each angle in one column, as in 32.75 or 32°45′N. Join the "
                        "parts, or delete this column.",
                        where=header.at(column),
                    )
                )
    if np.isnan(place.latitude) and not {LATITUDE.key, LONGITUDE.key} <= stated.keys():
        header.refuse_lookalikes(LATITUDE, LATITUDE.key)
    return checked(replace(place, **stated))  # type: ignore[arg-type]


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
