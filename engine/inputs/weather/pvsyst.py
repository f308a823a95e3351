"""PVsyst's hourly export, added up by month. It names its site but gives no position."""

import re
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.calendars import GREGORIAN
from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ...core.periods import HOURS_IN_MONTH
from ...core.words import joined
from ..parsing.numbers import plain_number
from ..parsing.sheets import Row, Sheet, text_of
from ..places import Kind, Place, Reading
from ..text import cell_at, quoted, row_at

_LIGHT_UNITS = {"wm2": 1e-3, "whm2": 1e-3, "kwm2": 1.0, "kwhm2": 1.0}
_POWER_UNITS = {"w": 1e-6, "wh": 1e-6, "kw": 1e-3, "kwh": 1e-3, "mw": 1.0, "mwh": 1.0}
# Our name, the scale of each unit if the hours add up, and the range of one hour's value in our unit.
_VARIABLES: dict[str, tuple[str, dict[str, float] | None, float, float]] = {
    "GlobInc": ("irradiance_kwh_m2", _LIGHT_UNITS, -0.05, 2),
    "E_Grid": ("power_mwh", _POWER_UNITS, -1e3, 1e4),
    "GlobHor": ("ghi_kwh_m2", _LIGHT_UNITS, -0.05, 2),
    "T_Amb": ("temp_air_c", None, -90, 70),
    "WindVel": ("wind_m_s", None, 0, 80),
}
_STAMP = re.compile(r"(\d{1,4})[/.-](\d\d?)[/.-](\d{1,4})(?:[ T](\d\d?)[:h]\d\d.*)?")


def is_pvsyst(sheet: Sheet) -> bool:
    """Its export of hours, in any language. One of months is a table like any other."""
    starts = [fold(row.texts[0]) for row in sheet.head]
    return any(start.startswith("pvsyst") for start in starts) and "date" in starts[:-40]


def read_pvsyst(sheet: Sheet, kind: Kind) -> Reading:
    rows = sheet.rows()
    start = next(index for index, row in enumerate(rows) if fold(row.texts[0]) == "date")
    header, body = rows[start], [row for row in rows[start + 2 :] if row.texts[0][:1].isdigit()]
    titles = [fold(title) for title in header.texts]
    for row in (row for row in body if len(row.cells) > len(titles)):
        raise InputError(
            tr(
                "{where}: there are more values than headers. Save the file with semicolons between the fields, "
                "or with decimal points.",
                where=row_at(sheet.name, row.number),
            )
        )
    needed = ("GlobInc", "E_Grid") if kind == "yields" else ("GlobHor",)
    if absent := [name for name in needed if fold(name) not in titles]:
        raise InputError(
            tr(
                "{where}: there is no column {names}. Add it to the output variables in PVsyst, and export again.",
                where=row_at(sheet.name, header.number),
                names=", ".join(absent),
            )
        )
    month, whole, kept = _calendar(sheet.name, body)
    monthly: dict[str, Any] = {}
    for name, (key, scales, low, high) in _VARIABLES.items():
        if fold(name) not in titles or (kind == "weather" and name in ("GlobInc", "E_Grid")):
            continue
        column = titles.index(fold(name))
        unit = text_of(rows[start + 1].cell(column))
        # The superscript of m² is the first casualty of a wrong encoding.
        scale = scales.get(re.sub(r"(?<=[wh])m.*", "m2", fold(unit))) if scales else 1.0
        if scale is None:
            raise InputError(
                tr(
                    "{where}: the unit {unit} is not known. Export in W/m² and kW.",
                    where=cell_at(sheet.name, rows[start + 1].number, name),
                    unit=quoted(unit),
                )
            )
        values = scale * np.array([plain_number(row.cell(column)) for row in body])
        for bad in np.flatnonzero(~((values >= low) & (values <= high)))[:1]:
            raise InputError(
                tr(
                    "{where}: {text} is not a possible value. Export hourly values.",
                    where=cell_at(sheet.name, body[bad].number, name),
                    text=quoted(body[bad].cell(column)),
                )
            )
        total = np.bincount(month[kept] - 1, values[kept], minlength=12)
        monthly[key] = np.where(whole, np.maximum(total, 0) if scales else total / HOURS_IN_MONTH, np.nan)
    partial = [GREGORIAN.labels()[index] for index in np.unique(month - 1) if not whole[index]]
    notes = [
        tr("{file}: hours are missing in {months}, so that is left out.", file=sheet.name, months=joined(partial))
    ] * bool(partial)
    place = Place(_site_name(sheet), sheet.name, **monthly)
    return Reading(kind, sheet.name, tr("{format}, hourly", format="PVsyst"), (place,), notes=tuple(notes))


def _calendar(name: str, body: list[Row]) -> tuple[Array, Array, Array]:
    """Each row's month, which months are whole, and which rows are not of a leap day."""
    stamps = []
    for row in body:
        if not (found := _STAMP.fullmatch(text_of(row.cells[0]))):
            raise InputError(
                tr(
                    "{where}: {text} is not a date and hour. Export hourly values, with dates as DD/MM/YY hh:mm.",
                    where=cell_at(name, row.number, "date"),
                    text=quoted(row.cells[0]),
                )
            )
        stamps.append([int(part or 0) for part in found.groups()])
    first, second, third, hour = np.array(stamps, dtype=int).reshape(-1, 4).T
    # One whole month has days above 12, which tells the day from the month.
    month, day = (second, third) if (first > 31).any() else (first, second) if (second > 12).any() else (second, first)
    for bad in np.flatnonzero((month < 1) | (month > 12) | pd.MultiIndex.from_arrays([month, day, hour]).duplicated()):
        raise InputError(
            tr(
                "{where}: {text} is out of place or comes twice. Export one year of hourly values.",
                where=cell_at(name, body[bad].number, "date"),
                text=quoted(body[bad].cells[0]),
            )
        )
    kept = (month != 2) | (day != 29)
    whole = np.bincount(month[kept] - 1, minlength=12) == HOURS_IN_MONTH
    if not whole.any():
        raise InputError(tr("{file} holds no whole month of hours. Export hourly values, not daily ones.", file=name))
    return month, whole, kept


def _site_name(sheet: Sheet) -> str:
    for row in sheet.head:
        if fold(row.texts[0]) in ("geographicalsite", "sitegeographique"):
            described, file_name = text_of(row.cell(3)).partition(";")[0].strip(), text_of(row.cell(1))
            if name := described or re.sub(r"\.sit$", "", file_name, flags=re.IGNORECASE):
                return name
    return PurePath(sheet.name).stem
