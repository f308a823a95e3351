"""Numbers, temperatures and positions that are typed into a box, or given as an argument."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import N_, tr
from .parsing.fields import LATITUDE, LONGITUDE, TEMP_AIR
from .parsing.numbers import angle_in_symbols, parse_value, plain_number
from .text import latin_digits, quoted

Temperatures = float | str | Sequence[float] | None  # °C: the year's mean, or twelve months'

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
# Where the two may part, the clearest first: at a mark, at a hemisphere's letter, or at a space.
_PARTINGS = (r"\s*;\s*", r",\s+", r"\s*,", r"(?<=[NS])\s*|\s*(?=[EW])", r"(?<=[EW])\s*", r"\s*/\s*", r"\s+")
_LONGEST_TEXT = 80


def typed_number(text: str, what: str, low: float, high: float, *, whole: bool = False) -> float:
    """In Latin or Persian digits. A comma between groups of three marks thousands, and any other the decimals."""
    plain = re.sub(r"[\s%\u200e\u200f\u2066-\u2069]", "", latin_digits(text))
    plain = plain.replace(",", "") if _THOUSANDS.fullmatch(plain) else re.sub("[,/]", ".", plain)
    try:
        value = float(plain)
    except ValueError:
        value = math.nan
    if low <= value <= high and (value.is_integer() or not whole):
        return value
    values = {"what": what, "low": low, "high": high, "text": quoted(text)}
    raise InputError(
        tr("{what} must be a whole number from {low:,.10g} to {high:,.10g}, so {text} was not used.", **values)
        if whole
        else tr("{what} must be a number from {low:,.10g} to {high:,.10g}, so {text} was not used.", **values)
    )


def parse_temperatures(given: Temperatures) -> Array | None:
    """Twelve values, or None. Text holds one number, or twelve with commas, semicolons or spaces between them."""
    if given is None:
        return None
    parts = given.replace(";", " ").split() if isinstance(given, str) else [str(part) for part in np.ravel(given)]
    if isinstance(given, str) and len(parts) != 12 and given.count(",") > 1:
        parts = given.split(",")
    values = np.array([plain_number(part.strip(" ,")) for part in parts])
    if len(values) not in (1, 12) or not ((values >= TEMP_AIR.low) & (values <= TEMP_AIR.high)).all():
        message = N_(
            "The air temperature {text} is not understood. Give one mean or twelve monthly ones, in °C (not kelvins) "
            "from {low} to {high}."
        )
        raise InputError(tr(message, text=quoted(given), low=TEMP_AIR.low, high=TEMP_AIR.high))
    return np.resize(values, 12)


def parse_position(text: str, *, east_first: bool = False) -> tuple[float, float]:
    """From '32.5, 54.1', '35°41′N 51°25′E' or 'POINT (54.1 32.5)': each half as a table's cell may have it."""
    plain = angle_in_symbols(text[:_LONGEST_TEXT]).upper()
    if point := re.fullmatch(r"POINT ?Z? ?\((\S+ [^ )]+).*", plain):
        plain, east_first = point[1], True
    elif sides := re.findall("[NSEW]", plain):
        east_first = sides[0] in "EW" and len(sides) > 1
    plain = plain.strip(" ()[]")
    for parting in _PARTINGS:
        halves = ((plain[: gap.start()], plain[gap.end() :]) for gap in re.finditer(parting, plain))
        readings = set(filter(None, (_read(*(pair[::-1] if east_first else pair)) for pair in halves)))
        if len(readings) == 1 and len(text) <= _LONGEST_TEXT:
            return readings.pop()
    raise InputError(
        tr("{text} is not a position. Type latitude, then longitude, in degrees: 32.5, 54.1.", text=quoted(text))
    )


def _read(north: str, east: str) -> tuple[float, float] | None:
    with suppress(ValueError):
        position = parse_value(north.strip(), LATITUDE, None, {"."}), parse_value(east.strip(), LONGITUDE, None, {"."})
        if not math.isnan(sum(position)):
            return position
    return None
