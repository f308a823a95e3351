"""The weather in a table of times, in the units of a Series."""

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.language import N_, tr
from ..corrections import which_column
from ..parsing import units
from ..parsing.fields import DHI, DNI, GHI, RAIN, TEMP_AIR, TEMP_MAX, TEMP_MIN, WIND, Field
from ..parsing.header import Header
from ..parsing.units import Unit, key_of
from .series import RANGES
from .times import numbers_in

BEAM = Field(
    "beam_horizontal", N_("Direct sunlight on the horizontal"), "beam_horizontal bhi beamhor direct_radiation",
    units.LIGHT, monthly=True, adds_up=True, optional=True,
)  # fmt: skip
NAMES = {
    GHI: "ghi", DNI: "dni", DHI: "dhi", BEAM: "beam", TEMP_AIR: "temp_air", TEMP_MAX: "temp_max", TEMP_MIN: "temp_min",
    WIND: "wind_speed", RAIN: "rain",
}  # fmt: skip
_LIKELY_UNITS = [units.LIGHT[key_of(name)] for name in ("W/m2", "kWh/m2", "MJ/m2", "J/cm2", "Wh/m2", "kJ/m2", "J/m2")]
_BRIGHTEST_HOURS_W_M2, _BRIGHTEST_DAYS_W_M2 = (500, 1500), (190, 480)  # what GHI reaches anywhere in a year
_MOST_FILL_VALUES = 10


def weather_in(
    header: Header, cells: pd.DataFrame, step_h: float, fill_value: float, notes: list[str]
) -> dict[str, Array]:
    """The header is told the units that were taken."""
    values, light_unit = {}, None
    for field, name in NAMES.items():
        if not header.has(field):
            continue
        column, heading = header.columns[field, 0]
        figures = numbers_in(cells[column])
        figures[
            (figures == fill_value) & (field.adds_up or field is WIND)
            | (figures <= -99)
            | np.isin(figures, (9999, 99999))
        ] = np.nan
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
        header.columns[field, 0] = column, heading._replace(unit=unit)
        values[name] = _converted(figures, field, unit, step_h)
        if field in (GHI, TEMP_AIR):
            _refuse_unreadable(header, field, cells[column], values[name])
    extremes = [values.pop(name) for name in ("temp_max", "temp_min") if name in values]
    if "temp_air" not in values and len(extremes) == 2:
        values["temp_air"] = (extremes[0] + extremes[1]) / 2
    elif "temp_air" not in values:
        header.leave_out(TEMP_MAX, TEMP_MIN, for_good=False)
        header.refuse_lookalikes(TEMP_AIR, TEMP_AIR.key)
    return values


def _converted(figures: Array, field: Field, unit: Unit, step_h: float) -> Array:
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
        problem = tr("{where}: this sunlight states no unit, and fits none. Which unit is it?", where=header.at(column))
        raise which_column(problem, header.titles[column], "ghi (W/m2)")
    if unit and unit is not _LIKELY_UNITS[0]:
        notes.append(
            tr(
                "{where}: no unit is stated. By their size, the figures were taken as {unit} a step.",
                where=header.at(column),
                unit=unit.label,
            )
        )
    return unit or _LIKELY_UNITS[0]


def _refuse_unreadable(header: Header, field: Field, cells: pd.Series, values: Array) -> None:
    """A fill value is one figure over and over. Many that differ are a wrong unit, or no numbers at all."""
    low, high = RANGES[NAMES[field]]
    is_bad = ~((values >= low) & (values <= high)) & (cells != "").to_numpy()
    if is_bad.mean() > 0.05 and cells[is_bad].nunique() > _MOST_FILL_VALUES:
        column, heading = header.columns[field, 0]
        problem = tr(
            "{where}: '{text}' is no possible value in {unit}, like {count:,} others. Which unit is it?",
            where=header.at(column, cells.index[is_bad][0]),
            text=str(cells[is_bad].iloc[0])[:40],
            unit=(heading.unit or field.own_unit).label,
            count=is_bad.sum() - 1,
        )
        raise which_column(problem, header.titles[column], "ghi (Wh/m2)" if field is GHI else "temp_air (F)")
