"""The weather in a table of times."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..corrections import ColumnError, Corrections, offering
from ..parsing import fields, units
from ..parsing.fields import DHI, DNI, GHI, MONTH, RAIN, TEMP_AIR, TEMP_MAX, TEMP_MIN, WIND, Field
from ..parsing.header import Header, fields_named
from ..parsing.sheets import Sheet
from ..parsing.units import Unit, key_of
from ..places import Reading
from .layouts import PLAIN, PVGIS, TIME_OFFSET, TMY3
from .series import MONTHLY_STEP_H, Series, is_possible
from .time_table import TimeTable
from .times import HOUR, MINUTE, TIME_FIELDS
from .typical_year import read_series

BEAM = Field(
    "beam_horizontal", N_("Direct sunlight on the horizontal"), "beam_horizontal bhi beamhor direct_radiation",
    units.LIGHT, monthly=True, adds_up=True, optional=True,
)  # fmt: skip
EASTWARD = Field("u10", N_("Wind towards the east"), "u10", units.SPEEDS, optional=True)
NORTHWARD = Field("v10", N_("Wind towards the north"), "v10", units.SPEEDS, optional=True)
_NAMES = {
    GHI: "ghi", DNI: "dni", DHI: "dhi", BEAM: "beam", TEMP_AIR: "temp_air", TEMP_MAX: "temp_max", TEMP_MIN: "temp_min",
    WIND: "wind_speed", RAIN: "rain", EASTWARD: "eastward", NORTHWARD: "northward",
}  # fmt: skip
FIELDS = (*TIME_FIELDS, *_NAMES, fields.SITE, fields.LATITUDE, fields.LONGITUDE, fields.ELEVATION, fields.TIME_ZONE)
_LIKELY_UNITS = [units.LIGHT[key_of(name)] for name in ("W/m2", "kWh/m2", "MJ/m2", "J/cm2", "Wh/m2", "kJ/m2", "J/m2")]
_BRIGHTEST_HOURS_W_M2, _BRIGHTEST_DAYS_W_M2 = (500, 1500), (190, 480)  # what GHI reaches anywhere in a year
_MOST_FILL_VALUES = 10


def read_weather_table(sheet: Sheet, index: int, corrections: Corrections) -> Reading | None:
    """None for a plain table of months, which reads as a site table does."""
    table, notes = TimeTable(sheet, index, FIELDS, corrections), list[str]()
    header, layout = table.header, table.layout
    with offering(header.describe):
        times = table.times
        if times.step_h > MONTHLY_STEP_H and layout is PLAIN and fields_named(sheet.head[index], (MONTH,), corrections):
            return None
        _require_light(table)
        values, place = _weather(table, notes), table.place()
        zones_h = layout.zones_h(table.above, place) if np.isnan(times.zone_h) else [times.zone_h]
        is_open = len(layout.moments) > 1 and not table.marks_ends and not np.isnan(zones_h).all()
        series = Series(
            replace(place, utc_offset_h=times.zone_h) if np.isnan(place.utc_offset_h) else place,
            table.starts,
            values,
            table.cells.index.to_numpy(),
            zones_h,
            (corrections.stamps,) if is_open and corrections.stamps else _moments(table),
            float(np.clip(np.nan_to_num(table.above.number(TIME_OFFSET)), -2, 2)),
            is_open,
            has_station_rain=layout is TMY3,
            is_daily=header.has(GHI) and header.columns[GHI, 0][1].name == "radglo24",
        )
        reading = read_series(layout.name or tr("Table"), series)
    is_published = layout is not PLAIN and not corrections.columns
    return replace(reading, notes=(*notes, *reading.notes), columns=header.describe(), is_published=is_published)


def _moments(table: TimeTable) -> tuple[str, ...]:
    moments = table.layout.moments
    if table.marks_ends:
        return ("start",)  # as `starts` has them
    if table.header.has(HOUR) and not table.header.has(MINUTE):
        return tuple(dict.fromkeys(("start", *moments)))
    # An instant lies between the other two, so it is the least wrong where the sun cannot tell.
    return ("instant", "start", "end") if table.layout is PLAIN and table.times.step_h < 1 else moments


def _require_light(table: TimeTable) -> None:
    header, layout = table.header, table.layout
    if layout is PVGIS and {"G(i)", "Gb(i)"} & {*header.titles} and table.above.number("^slope") != 0:
        message = N_(
            "{file} is a PVGIS series for a tilted or tracking plane. Download it for a fixed plane with a slope of 0, "
            "or download the typical year."
        )
        raise InputError(tr(message, file=header.name))
    if header.has(GHI) or (header.has(DHI) and header.has_any(BEAM, DNI)):
        return
    header.refuse_lookalikes(GHI, "ghi (W/m2)")
    if layout is not PLAIN:
        message = N_("{file} holds no sunshine on the horizontal. Download it again with {name}.")
        raise InputError(tr(message, file=header.name, name=layout.sunshine))
    problem = tr("{file}: no column was recognised as sunlight on the horizontal.", file=header.name)
    raise ColumnError(problem, tr("If one holds it, rename that to 'ghi (W/m2)', with its true unit."))


def _weather(table: TimeTable, notes: list[str]) -> dict[str, Array]:
    """In the units of a Series. The header is told the units that were taken."""
    header, cells, step_h, values, light_unit = table.header, table.cells, table.times.step_h, {}, None
    spans_h = 24 * table.starts.days_in_month.to_numpy() if step_h > MONTHLY_STEP_H else step_h
    for field, name in _NAMES.items():
        if not header.has(field):
            continue
        column, heading = header.columns[field, 0]
        figures = table.figures(field)
        is_fill = (figures == table.layout.fill_value) & (field.adds_up or field is WIND)
        figures[is_fill | (figures <= -99) | np.isin(figures, (9999, 99999))] = np.nan
        unit = heading.unit
        if unit is None and heading.name == "radglo24":
            unit = heading.usual_unit(np.nanmax([0, *figures]))
        elif unit is None and field.units is units.LIGHT:
            unit = light_unit = light_unit or _unit_by_size(header, column, figures, step_h, notes)
        elif (
            unit is None and field.units is units.TEMPERATURES and (figures > 200).mean() > 0.5 > (figures > 340).mean()
        ):
            unit = units.TEMPERATURES["k"]
        unit = unit or next(iter(heading.usual_units), field.own_unit)
        header.take_unit(field, 0, unit)
        values[name] = _converted(figures, field, unit, spans_h)
        if field in (GHI, TEMP_AIR):
            _refuse_unreadable(header, field, cells[column], values[name])
    if len(parts := [values.pop(name) for name in ("eastward", "northward") if name in values]) == 2:
        values.setdefault("wind_speed", np.hypot(*parts))
    extremes = [values.pop(name) for name in ("temp_max", "temp_min") if name in values]
    if "temp_air" not in values and len(extremes) == 2:
        values["temp_air"] = (extremes[0] + extremes[1]) / 2
    elif "temp_air" not in values:
        header.leave_out(TEMP_MAX, TEMP_MIN, for_good=False)
        header.refuse_lookalikes(TEMP_AIR, TEMP_AIR.key)
    return values


def _converted(figures: Array, field: Field, unit: Unit, step_h: Array | float) -> Array:
    own = figures * unit.scale + unit.offset
    if not field.adds_up:
        return own
    if unit.label == "W/m²":
        return figures
    return own * (1 if field is RAIN else 1000) / (24 if unit.daily else step_h)


def _unit_by_size(header: Header, column: int, figures: Array, step_h: float, notes: list[str]) -> Unit:
    """The usual units lie so far apart that the brightest values of a year fit only one."""
    given = figures[~np.isnan(figures)]
    peak = np.percentile(given, [99 if step_h > 6 else 99.7]) if len(given) else np.zeros(1)
    low, high = _BRIGHTEST_DAYS_W_M2 if step_h > 6 else _BRIGHTEST_HOURS_W_M2
    unit = next((unit for unit in _LIKELY_UNITS if low < _converted(peak, GHI, unit, step_h)[0] < high), None)
    if unit is None and peak[0] > 0 and not (step_h <= 6 and 100 < peak[0] < low):
        message = N_("{where}: this sunlight states no unit, and fits none. Which unit is it?")
        raise header.question(column, "ghi (W/m2)", message)
    if unit and unit is not _LIKELY_UNITS[0]:
        message = N_("{where}: no unit is stated. By their size, the figures were taken as {unit} a step.")
        notes.append(tr(message, where=header.at(column), unit=unit.label))
    return unit or _LIKELY_UNITS[0]


def _refuse_unreadable(header: Header, field: Field, cells: pd.Series, values: Array) -> None:
    """A fill value is one figure over and over. Many that differ are a wrong unit, or no numbers at all."""
    is_bad = ~is_possible(_NAMES[field], values) & (cells != "").to_numpy()
    if is_bad.mean() > 0.05 and cells[is_bad].nunique() > _MOST_FILL_VALUES:
        column, heading = header.columns[field, 0]
        message = N_("{where}: '{text}' is no possible value in {unit}, like {count:,} others. Which unit is it?")
        meaning, unit = "ghi (Wh/m2)" if field is GHI else "temp_air (F)", heading.unit or field.own_unit
        figures = {"text": str(cells[is_bad].iloc[0])[:40], "unit": unit.label, "count": is_bad.sum() - 1}
        raise header.question(column, meaning, message, cells.index[is_bad][0], **figures)
