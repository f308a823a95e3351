"""Months, days and time zones as people write them, in the Gregorian or the Solar Hijri calendar."""

import math
import re
import zoneinfo
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple

import jdatetime

from ...core.language import tr
from ...core.names import fold
from ...core.periods import HIJRI_MONTH_NAMES, MONTH_LABELS, MONTH_NAMES
from ..text import latin_digits, quoted

_OTHER_NAMES = (
    "ژانویه فوریه مارس آوریل مه ژوئن ژوئیه اوت سپتامبر اکتبر نوامبر دسامبر",
    "ژانویه فوریه مارچ آپریل می جون جولای آگوست Sept اکتبر نوامبر دسامبر",
    "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر",
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık",
)
MONTHS = {
    fold(name): month
    for names in (MONTH_NAMES, MONTH_LABELS, *map(str.split, _OTHER_NAMES))
    for month, name in enumerate(names, start=1)
} | {f"{prefix}{month:0{width}}": month for month in range(1, 13) for width in (1, 2) for prefix in ("", "m")}

_SOLAR_HIJRI_NAMES = (
    "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند",
    " ".join(HIJRI_MONTH_NAMES),
    "Farvardin Ordibehesht Khordad Tir امرداد Shahrivar Mehr Aban Azar Dei Bahman Isfand",
)
SOLAR_HIJRI_MONTHS = {
    fold(name): month for names in _SOLAR_HIJRI_NAMES for month, name in enumerate(names.split(), start=1)
}
_YEAR = re.compile(r"(1[349]|20)\d\d")
_YEAR_LAST = re.compile(r"(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)\b")
_OFFSET = re.compile(r"(?:UTC?|GMT|Z)? ?(?:([+-]?) ?(\d\d?)(?:([.,]\d+)|:?([0-5]\d))?)?", re.IGNORECASE)


class Date(NamedTuple):
    """0 stands for a part that is not given."""

    year: int = 0
    month: int = 0
    day: int = 0
    is_solar_hijri: bool | None = None  # None where a bare number does not tell

    def gregorian(self) -> date:
        """Without a year, in a common one. The `ValueError` says what is wrong."""
        try:
            if self.is_solar_hijri:
                return jdatetime.date(self.year or 1401, self.month, self.day).togregorian()
            return date(self.year or (2020 if self[1:3] == (2, 29) else 2018), self.month, self.day)
        except (ValueError, OverflowError):
            raise ValueError(tr("Month {month} has no day {day}.", month=self.month, day=self.day)) from None


def is_solar_hijri_year(year: float) -> bool:
    return 1300 <= year < 1500


def month_position(texts: Iterable[str]) -> int | None:
    """Whether dates like 01/04/2023 have the month first (0) or second (1), if the column as a whole tells."""
    pairs = [(int(found[1]), int(found[2])) for text in set(texts) if (found := _YEAR_LAST.match(latin_digits(text)))]
    parts = [set(numbers) for numbers in zip(*pairs, strict=True)]
    possible = [position for position, numbers in enumerate(parts) if max(numbers) <= 12]
    varying = [position for position in possible if len(parts[position]) > 1]
    return next((positions[0] for positions in (possible, varying) if len(positions) == 1), None)


def parse_date(text: str, position: int | None = None) -> Date:
    """From '7', 'Jul', 'July 2020', '2020-07-01' or '۱۴۰۲/۰۴/۱۰'. The `ValueError` says what is wrong."""
    plain = re.sub(r"[.,]0+$|[ T]\d\d?:\d\d.*$", "", latin_digits(text))
    if re.fullmatch(r"[2-5]\d{4}", plain):  # a spreadsheet's count of days, from a date that lost its format
        return Date(*(date(1899, 12, 30) + timedelta(days=int(plain))).timetuple()[:3], False)
    plain = re.sub(rf"^({_YEAR.pattern})(\d\d)(\d\d)?$", r"\1-\3-\4", plain)
    parts = [fold(part).removesuffix("ماه") for part in re.split(r"[\s/.,-]+", plain) if part not in ("", "ماه")]
    year = next((int(part) for part in parts if _YEAR.fullmatch(part)), 0)
    numbers = [int(part) for part in parts if part.isdecimal() and len(part) <= 2]
    calendar, month, day = is_solar_hijri_year(year) if year else None, 0, 0
    if names := [part for part in parts if part.isalpha()]:
        calendar = names[0] in SOLAR_HIJRI_MONTHS
        months = {SOLAR_HIJRI_MONTHS.get(name) or _named_month(name) for name in names}
        month = months.pop() if len(months) == 1 else 0
        day = numbers[0] if len(numbers) == (1 if year else 2) else 0
        if numbers and not year:
            year = numbers[-1] + (1900 if not calendar else 1300) + 100 * (numbers[-1] < 50)
    elif found := _YEAR_LAST.match(plain):
        year = year or int(found[3]) + (2000 if int(found[3]) < 50 else 1900)
        if position is None and (numbers[0] == numbers[1] or max(numbers[:2]) > 12):
            position = int(numbers[0] > 12)
        month, day = (0, 0) if position is None else (numbers[position], numbers[1 - position])
    elif year and numbers:
        month, day = [*numbers, 0][:2]
    elif len(parts) == 1 + bool(year) and not plain.startswith("-"):
        month = MONTHS.get(parts[-1], 0)
    if not 1 <= month <= 12:
        raise ValueError(
            tr("{text} is not clearly one month. Write 1 to 12, a name such as Jan, or 2024-01.", text=quoted(text))
        )
    return Date(year if calendar == is_solar_hijri_year(year) or calendar is None else 0, month, day, calendar)


def _named_month(name: str) -> int:
    """A name, or the start of only one month's: 'Févr', 'Juil'."""
    months = {month for known, month in MONTHS.items() if len(name) >= 3 and known.startswith(name)}
    return MONTHS.get(name) or (months.pop() if len(months) == 1 else 0)


def is_month_name(text: str) -> bool:
    return fold(text).isalpha() and bool(fold(text) in SOLAR_HIJRI_MONTHS or _named_month(fold(text)))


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
