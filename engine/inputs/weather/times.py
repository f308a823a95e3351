"""The time of each row of a series, from one column or several, in either calendar."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...core.language import N_, tr
from ..corrections import Corrections
from ..parsing.dates import Date, is_solar_hijri_year, month_position, parse_date, utc_offset_h
from ..parsing.fields import DAY, YEAR, Field
from ..parsing.header import Header
from ..parsing.numbers import numbers_in, plain_number
from ..parsing.sheets import cell_of, read_each, text_of
from ..text import latin_digits, quoted
from .series import step_h

STAMP = Field(
    "datetime", N_("Date and time"),
    "datetime timestamp datetimeutc timestamputc date تاریخ تاریخ‌و‌ساعت تاریخ‌شمسی "
    "datum periodend periodstart valid_time observationperiod",
)  # fmt: skip
TIME = Field("time", N_("Time"), "time timeutc localtime utc زمان heure")
MONTH_NUMBER = Field("month", N_("Month"), "month mo mon ماه mois")
HOUR = Field("hour", N_("Hour"), "hour hr ساعت")
MINUTE = Field("minute", N_("Minute"), "minute min دقیقه")
TIME_FIELDS = (STAMP, TIME, YEAR, MONTH_NUMBER, DAY, HOUR, MINUTE)

_CLOCK = r"(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([AP]M)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?"
_AT_END = re.compile(rf"(.*?)(?:^|[ T,]+)({_CLOCK})", re.IGNORECASE)
_EPOCH = date(1970, 1, 1).toordinal()


class Times(NamedTuple):
    stamps: pd.DatetimeIndex
    step_h: float
    zone_h: float  # NaN unless the stamps state it
    counts_to_24: bool  # so that each stamp is its step's end


def times_of(header: Header, cells: pd.DataFrame, corrections: Corrections) -> Times:
    """`cells` has the header's chosen columns, by row number."""
    solar_hijri = corrections.solar_hijri
    given = {field: header.columns[field, 0][0] for field in TIME_FIELDS if header.has(field)}

    def parsed(field: Field, stated: Iterable[Any], parse: Callable[[Any], Any]) -> list[Any]:
        return read_each(stated, parse, lambda at: header.at(given[field], cells.index[at]))

    texts = {field: parsed(field, cells[column], _text) for field, column in given.items()}
    dated = STAMP if STAMP in texts else TIME if TIME in texts and DAY not in texts else None
    timed = next((field for field in (TIME, HOUR) if field in texts and field != dated), None)
    if dated:
        dates, clocks = zip(*parsed(dated, texts[dated], _date_and_clock), strict=True)
        corrections.refuse_lunar(dates[:1])
        position = month_position(dates)
        days = parsed(dated, dates, lambda text: _day_number(parse_date(text, position), solar_hijri, text))
        timed, texts[dated] = dated if any(clocks) else timed, list(clocks)
    else:
        corrections.refuse_lunar(texts.get(YEAR, [])[:1])
        unstated = {YEAR: "", MONTH_NUMBER: "", DAY: "1"}
        parts = zip(*(texts.get(field, [text] * len(cells)) for field, text in unstated.items()), strict=True)
        days = parsed(DAY if DAY in texts else [*texts][-1], parts, lambda each: _day_from_parts(solar_hijri, *each))
    hours, zones_h = np.zeros(len(cells)), np.full(len(cells), np.nan)
    if timed:
        is_fraction = timed is TIME and np.nanmax([0, *map(plain_number, set(texts[timed]))]) <= 1  # a spreadsheet's
        hours, zones_h = np.transpose(parsed(timed, texts[timed], lambda text: _hours(text, 24 if is_fraction else 1)))
    if timed is HOUR and MINUTE in given:
        hours += np.nan_to_num(numbers_in(cells[given[MINUTE]])).clip(0, 60) / 60
    zone_h = np.nan if np.isnan(zones_h).all() else float(np.nanmin(zones_h))  # summer time adds to the standard
    titles = " ".join(header.titles[column] for column in given.values())
    if np.isnan(zone_h) and (found := re.search(r"(UTC|GMT) ?([+-][\d:.]+)?", titles, re.IGNORECASE)):
        zone_h = utc_offset_h(found[0])
    seconds = (np.array(days) - _EPOCH) * 86400 + 3600 * (hours - np.nan_to_num(zones_h - zone_h))
    stamps = pd.DatetimeIndex(np.round(seconds).astype("int64").astype("datetime64[s]"))
    return Times(stamps, step_h(stamps), zone_h, bool((hours >= 24).any()))


def _text(cell: object) -> str:
    return re.sub(r"^(\d{1,4})[.,]0+$", r"\1", latin_digits(text_of(cell_of(cell)))[:60])


def _date_and_clock(text: str) -> tuple[str, str]:
    text = re.sub(r"(?<=\d)/\d{4}-\d\d-\d\dT.*", "", text)  # an ISO interval is stamped by its start
    if found := _AT_END.fullmatch(text):
        return found[1], found[2]
    if found := re.fullmatch(r"((?:1[349]|20)\d{6})[:T]?(\d\d)(\d\d)?(?:\d\d)?(Z)?", text):  # PVGIS: 20190101:0010
        return found[1], f"{found[2]}:{found[3] or '00'}{found[4] or ''}"
    if found := re.fullmatch(r"([2-5]\d{4})[.,](\d+)", text):  # a spreadsheet's count of days
        return found[1], "{}:{:02}".format(*divmod(round(float(f"0.{found[2]}") * 1440), 60))
    if re.fullmatch(r"\d{9,10}", text):  # seconds since 1970
        days, seconds = divmod(int(text), 86400)
        return date.fromordinal(_EPOCH + days).isoformat(), "{}:{:02}Z".format(*divmod(seconds // 60, 60))
    return text, ""


def _day_number(when: Date, solar_hijri: bool, text: str) -> int:
    if not when.day:
        raise ValueError(tr("{text} is not a date. Write it as 2024-01-31 12:00.", text=quoted(text)))
    calendar = solar_hijri if when.is_solar_hijri is None else when.is_solar_hijri
    return when._replace(is_solar_hijri=calendar).gregorian().toordinal()


def _day_from_parts(solar_hijri: bool, year_text: str, month: str, day: str) -> int:
    """The year and the month may be empty."""
    if not (day.isdecimal() and int(day) <= 366):
        return _day_number(parse_date(day), solar_hijri, day)
    year = int(year_text) if re.fullmatch(r"(1[349]|20)\d\d", year_text) else 0
    first = Date(year, parse_date(month).month if month else 1, 1, is_solar_hijri_year(year) if year else None)
    if not month:  # the day of the year
        return _day_number(first, solar_hijri, day) + int(day) - 1
    return _day_number(first._replace(day=int(day)), solar_hijri, day)


def _hours(text: str, scale: float) -> tuple[float, float]:
    """Since midnight, and the zone if it is stated."""
    if found := re.fullmatch(_CLOCK, text, re.IGNORECASE):
        hour = int(found[1]) % 12 + 12 * (found[4].upper() == "PM") if found[4] else int(found[1])
        hours, zone_h = hour + int(found[2]) / 60 + int(found[3] or 0) / 3600, utc_offset_h(found[5] or "")
    else:
        hours, zone_h = scale * plain_number(text or "0"), np.nan
    if not 0 <= hours <= 24:
        raise ValueError(tr("{text} is not a time of day. Write it as 13:30.", text=quoted(text)))
    return hours, zone_h
