"""Numbers as people write them: decimal commas, thousands marks, Persian digits, units, degrees and minutes."""

import math
import re
from collections.abc import Iterable, Set

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.language import N_, tr
from ..text import latin_digits, quoted
from .fields import LATITUDE, LONGITUDE, TEMP_AIR, Field
from .sheets import Cell, cell_of, text_of
from .units import Unit, key_of

_ABSENT = {"", "-", "--", "—", "na", "n/a", "#n/a", "nan", "null", "none"}
_FILL_VALUE = re.compile(r"-99+(\.9+|\.0)?|-9900\.0|9999+\.[09]+|999\.9+|-32768\.0")
_PLAIN = re.compile(r"-?[0-9]{1,9}(\.[0-9]+)?")
_NUMBER = re.compile(r"([+-]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(\D.*)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 is a little over one, or over a thousand
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(rf"([NSEW+-]?) ?{_PART} ?(?:[°d: ] ?(?:{_PART} ?['′’: ]? ?(?:{_PART} ?[\"″”'′]*)?)?)? ?([NSEW]?)")
_ANGLE_WORDS = {
    "درجه": "°", "دقیقه": "'", "ثانیه": '"', "شمالی?": "N", "جنوبی?": "S", "شرقی?": "E", "غربی?": "W", r"\bو\b": "",
    r"deg(rees?)?\b": "°", r"min(utes?)?\b": "'", r"sec(onds?)?\b": '"',
    "north": "N", "south": "S", "east": "E", "west": "W",
}  # fmt: skip
_HEMISPHERES = {LATITUDE: "NS", LONGITUDE: "EW"}


def decimal_marks(cells: Iterable[Cell], *, small: bool = False) -> set[str]:
    """The marks that these cells plainly use for decimals. `small` says that no value reaches a thousand."""
    lines = latin_digits("\n".join({cell for cell in cells if isinstance(cell, str)}))
    unclear = "" if small else f"(?!{_EITHER_WAY.pattern}$)"
    after_thousands = re.findall(r"(?m)^[+-]?\d{1,3}(?:([.,' ])\d{3})+(?!\1)([.,])\d+$", lines)
    return {*re.findall(rf"(?m)^{unclear}[+-]?\d*([.,])\d+$", lines), *(mark for _, mark in after_thousands)}


def plain_number(cell: Cell) -> float:
    """Without thousands marks. NaN if it is no finite number."""
    try:
        value = float(latin_digits(cell).replace(",", ".")) if isinstance(cell, str) else cell
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def numbers_in(column: pd.Series, marks: Set[str] = frozenset()) -> Array:
    """NaN for what is no number. `marks` are the table's decimal marks, for a column that shows none.

    1,023 is over a thousand if the others have decimal points, or are whole hundreds and show no decimal comma.
    """
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    cells = [cell_of(cell) for cell in distinct]
    values = np.array([plain_number(cell) for cell in cells], dtype=float)
    grouped = {at: found for at, cell in enumerate(cells) if (found := _GROUPED.fullmatch(latin_digits(text_of(cell))))}
    marks = (decimal_marks(cells) or marks) if grouped else marks
    is_told = marks or (np.delete(values, list(grouped)) >= 100).any()
    for at, found in grouped.items():
        if isinstance(cells[at], str) and found[1] not in marks and (is_told or not _EITHER_WAY.fullmatch(found[0])):
            values[at] = plain_number(found[0].replace(found[1], ""))
    return values[codes]


def parse_value(cell: Cell, field: Field, unit: Unit | None, marks: set[str], days: float = 30.0) -> float:
    """The cell in the field's own unit, or NaN if it is empty. The `ValueError` says what is wrong."""
    if not isinstance(cell, str):
        readings = [cell]
    elif "," not in marks and _PLAIN.fullmatch(cell):  # most are, and the other forms cost far more
        readings = [float(cell)]
    elif cell.casefold() in _ABSENT:
        return math.nan
    else:
        readings, unit = _readings(latin_digits(cell), field, unit, marks)
    if _FILL_VALUE.fullmatch(repr(readings[0])) and not (field is LONGITUDE and readings[0] > -180):
        raise ValueError(
            tr("{value:g} is a fill value for missing data. Put the true figure, or leave it empty.", value=readings[0])
        )
    _, scale, offset, daily = unit or Unit()
    values = [(reading * scale + offset) * (days if daily else 1) for reading in readings]
    if field is LONGITUDE and 180 < values[0] <= 360:
        return values[0] - 360
    possible = [value for value in values if field.low <= value <= field.high]
    if len(possible) > 1 and not marks:
        message = N_(
            "{text} could be {one:g} or {other:g}. Write it without a thousands separator, or with a decimal point."
        )
        raise ValueError(tr(message, text=quoted(cell), one=readings[0], other=readings[1]))
    if possible:
        return possible[0]
    if field is TEMP_AIR and 200 < values[0] < 330:
        raise ValueError(
            tr("{value:g} looks like kelvins. Subtract 273.15, or put (K) in the header.", value=readings[0])
        )
    message = N_("{value:,.10g} is outside {low:,.10g} to {high:,.10g} {unit}. {cure}")
    raise ValueError(
        tr(message, value=values[0], low=field.low, high=field.high, unit=field.own_unit.label, cure=tr(field.cure))
    )


def angle_in_symbols(text: str) -> str:
    """'۳۱ درجه و ۵۴ دقیقه شمالی' as 31° 54' N."""
    text = latin_digits(text)
    if re.search(r"[^\W\d]{3}", text):
        for word, symbol in _ANGLE_WORDS.items():
            text = re.sub(word, symbol, text, flags=re.IGNORECASE)
    return " ".join(text.split())


def _readings(text: str, field: Field, unit: Unit | None, marks: set[str]) -> tuple[list[float], Unit | None]:
    """What the text may mean, the likelier first, and its unit."""
    text = re.sub(r"^([+-]?\d+)/(\d+)$", r"\1.\2", text)  # Persian writes 35/7 for 35.7
    if field in _HEMISPHERES and (
        angle := _ANGLE.fullmatch(angle_in_symbols(text).replace("n", "N").replace("s", "S"))
    ):
        return [_degrees(angle, field)], None if angle[5] or angle[1].isalpha() else unit
    found = _NUMBER.fullmatch(text) if len(text) < 60 else None
    suffix = key_of(found[2] or "") if found else ""
    if found and (not found[2] or (suffix and suffix in field.units) or found[2] == "°"):
        if suffix and unit not in (None, field.units[suffix]):
            raise ValueError(
                tr("{text} is in another unit than its header. Use one unit for the column.", text=quoted(text))
            )
        digits, unit = found[1].strip(), field.units[suffix] if suffix else unit
        if _EITHER_WAY.fullmatch(digits):
            mark, fraction, whole = digits[-4], float(digits.replace(",", ".")), float(digits[:-4] + digits[-3:])
            if mark in marks or (mark == "." and not marks):
                return [fraction], unit
            return [whole, fraction], unit
        if grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        if not math.isnan(value := plain_number(digits)):
            return [value], unit
    raise ValueError(tr("{text} is not a number. Write the figure alone, as in 12.5.", text=quoted(text)))


def _degrees(angle: re.Match[str], field: Field) -> float:
    side = angle[1].strip("+") + angle[5]
    degrees, minutes, seconds = (plain_number(part or "0") for part in angle.groups()[1:4])
    if side not in ("", "-", *_HEMISPHERES[field]) or max(minutes, seconds) >= 60 or (angle[3] and degrees % 1):
        raise ValueError(
            tr("{text} is no possible {name}. {cure}", text=quoted(angle[0]), name=field.key, cure=tr(field.cure))
        )
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if side in ("-", "S", "W") else 1)
