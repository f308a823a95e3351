"""A plant's hours, from PVsyst, PVWatts or its own meter, added up by month."""

import re
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.calendars import GREGORIAN
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.names import fold
from ...core.periods import HOURS_IN_MONTH
from ...core.words import joined
from ..corrections import Corrections, offering
from ..parsing import units
from ..parsing.fields import GHI, IRRADIANCE, POWER, SITE, TEMP_AIR, WIND, Field
from ..parsing.sheets import Sheet, text_of
from ..places import Kind, Reading
from ..text import quoted
from .series import described, refuse_repeats
from .time_table import TimeTable
from .times import TIME_FIELDS

_POWER = replace(POWER, units=units.ENERGY | units.POWERS)  # only in steps this short can a power stand for energy
# Of an hour's value, in the field's own unit.
_RANGES = {IRRADIANCE: (-0.05, 2), _POWER: (-1e3, 1e4), GHI: (-0.05, 2), TEMP_AIR: (-90, 70), WIND: (0, 80)}
YIELD_FIELDS = (*TIME_FIELDS, *_RANGES, SITE)


def is_pvsyst(sheet: Sheet) -> bool:
    """Its export of hours, in any language. One of months is a table like any other."""
    starts = [fold(row.texts[0]) for row in sheet.head]
    return any(start.startswith("pvsyst") for start in starts) and "date" in starts[:-40]


def read_hours_by_month(sheet: Sheet, index: int, corrections: Corrections, kind: Kind) -> Reading:
    """Only whole months count, and several years give their mean. PVsyst's export can also serve as weather."""
    table = TimeTable(sheet, index, YIELD_FIELDS, corrections)
    header, wanted = table.header, [field for field in _RANGES if kind == "yields" or field not in (IRRADIANCE, _POWER)]
    with offering(header.describe):
        header.require((IRRADIANCE, _POWER) if kind == "yields" else (GHI,), "time, GlobInc (W/m2), E_Grid (kW)")
        stamps, step_h = table.starts, table.times.step_h
        refuse_repeats(stamps, sheet.name, table.cells.index.to_numpy())
        values = pd.DataFrame({field.key: _per_hour(table, field) for field in wanted if header.has(field)}, stamps)
    values = values[(stamps.month != 2) | (stamps.day != 29)]
    months = values.groupby([values.index.month, values.index.year])
    hours = months.size() * step_h
    is_whole = np.isclose(hours, HOURS_IN_MONTH[hours.index.get_level_values(0) - 1], atol=1)  # summer time
    if not is_whole.any():
        raise InputError(tr("{file} holds no whole month of hours. Export every hour, nights too.", file=sheet.name))
    means = months.mean()[is_whole].groupby(level=0).mean().reindex(range(1, 13))
    monthly: dict[str, Any] = {key: each.to_numpy() for key, each in means.items()}
    monthly |= {f.key: np.maximum(monthly[f.key], 0) * HOURS_IN_MONTH for f in wanted if f.adds_up and f.key in monthly}
    partial = [GREGORIAN.labels()[month - 1] for month in np.unique(hours.index.get_level_values(0)[~is_whole])]
    notes = [tr("{file}: hours are missing in {months}, so that is left out.", file=sheet.name, months=joined(partial))]
    place = replace(table.place(), **monthly)
    place = replace(place, site=_pvsyst_site(sheet) or place.site or PurePath(sheet.name).stem)
    description = described(found[0] if (found := table.above.find("^PVsyst|^PVWatts")) else tr("Table"), step_h)
    return Reading(kind, sheet.name, description, (place,), None, tuple(notes[: len(partial)]), (), header.describe())


def _per_hour(table: TimeTable, field: Field) -> Array:
    """In the field's own unit. An amount is that of an hour like the step."""
    (column, heading), (low, high) = table.header.columns[field, 0], _RANGES[field]
    if field.adds_up and not heading.unit:
        meaning = f"{field.names[0]} ({'kW' if field is _POWER else 'W/m2'})"
        raise table.header.question(column, meaning, N_("{where}: this column states no unit. Which unit is it?"))
    _, scale, offset, is_rate = heading.unit or field.own_unit
    hours = 24 if is_rate else table.times.step_h if field.adds_up else 1
    values = (table.figures(field) * scale + offset) / hours
    for row in np.flatnonzero(~((values >= low) & (values <= high)))[:1]:
        message = N_("{where}: {text} is not a possible value. Correct it, or its unit.")
        where, text = table.header.at(column, table.cells.index[row]), quoted(table.cells[column].iloc[row])
        raise InputError(tr(message, where=where, text=text))
    return values


def _pvsyst_site(sheet: Sheet) -> str:
    for row in sheet.head:
        if fold(row.texts[0]) in ("geographicalsite", "sitegeographique"):
            described, file_name = text_of(row.cell(3)).partition(";")[0].strip(), text_of(row.cell(1))
            return described or re.sub(r"\.sit$", "", file_name, flags=re.IGNORECASE)
    return ""
