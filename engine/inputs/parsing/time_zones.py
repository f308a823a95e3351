"""Time zones as people write them."""

import math
import re
import zoneinfo
from contextlib import suppress
from datetime import datetime

from ..text import latin_digits

_OFFSET = re.compile(r"(?:UTC?|GMT|Z)? ?(?:([+-]?) ?(\d\d?)(?:([.,]\d+)|:?([0-5]\d))?)?", re.IGNORECASE)


def utc_offset_h(text: str) -> float:
    """From '3.5', '+03:30', 'UTC+3:30' or 'Asia/Tehran', in standard time. NaN if it is none of these."""
    plain = latin_digits(text).strip(" ()")
    if plain and (found := _OFFSET.fullmatch(plain)):
        sign, hours, fraction, minutes = (part or "0" for part in found.groups())
        size_h = int(hours) + float(fraction.replace(",", ".")) + int(minutes) / 60
        return (-size_h if sign == "-" else size_h) if size_h <= 14 else math.nan
    if re.fullmatch(r"[A-Z][a-z]+(/[A-Z][\w-]+){1,2}", plain):
        with suppress(KeyError, ValueError, OSError):
            offsets = (zoneinfo.ZoneInfo(plain).utcoffset(datetime(2025, month, 1)) for month in (1, 7))
            return min(offset.total_seconds() for offset in offsets if offset is not None) / 3600
    return math.nan
