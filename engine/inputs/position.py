"""A latitude and a longitude typed as one text."""

import math
import re
from contextlib import suppress

from ..core.errors import InputError
from ..core.language import tr
from .parsing.fields import LATITUDE, LONGITUDE
from .parsing.numbers import angle_in_symbols, parse_value
from .text import quoted

# Where the two may part, the clearest first: at a mark, at a hemisphere's letter, or at a space.
_PARTINGS = (r"\s*;\s*", r",\s+", r"\s*,", r"(?<=[NS])\s*|\s*(?=[EW])", r"(?<=[EW])\s*", r"\s*/\s*", r"\s+")
_LONGEST_TEXT = 80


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
