"""Numbers typed into a box, or given as an argument."""

import math
import re
from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from .parsing.fields import TEMP_AIR
from .parsing.numbers import plain_number
from .text import latin_digits, quoted

Temperatures = float | str | Sequence[float] | None  # °C: the year's mean, or twelve months'

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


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
        raise InputError(
            tr(
                "The air temperature {text} is not understood. Give one mean or twelve monthly ones, in °C "
                "(not kelvins) from {low} to {high}.",
                text=quoted(given),
                low=TEMP_AIR.low,
                high=TEMP_AIR.high,
            )
        )
    return np.resize(values, 12)
