"""Any table with a column of times and one of sunlight."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..corrections import Corrections, offering
from ..parsing.fields import DHI, DNI, EAST_PARTS, ELEVATION, GHI, LATITUDE, LONGITUDE, NORTH_PARTS, SITE, TIME_ZONE
from ..parsing.header import Header
from ..parsing.headings import parse_heading
from ..parsing.numbers import parse_value
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Row, Sheet, cell_of, text_of
from ..parsing.time_zones import utc_offset_h
from ..parsing.titles import fields_named, joined_titles
from ..places import Place, Reading
from .layouts import PLAIN, Layout, layout_of, place_of
from .quantities import BEAM, weather_in
from .reading import read_series
from .series import END, START, Series, step_h
from .time_rows import FIELDS, starts_with_dates, timed_rows
from .times import HOUR, MINUTE, STAMP, TIME_FIELDS, times_of

_ON_A_FLAT_PLANE = {"G(i)": "ghi (W/m2)", "Gb(i)": "beam_horizontal (W/m2)", "Gd(i)": "dhi (W/m2)"}
LONGEST_STEP_H = 24 * 16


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
