"""The time of each row of a series, from one column or several, in either calendar."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..parsing.dates import Date, is_solar_hijri_year, month_position, parse_date, utc_offset_h
from ..parsing.fields import DAY, YEAR, Field
from ..parsing.header import Header
from ..parsing.numbers import column_numbers, plain_number
from ..parsing.sheets import cell_of, text_of
from ..text import latin_digits, quoted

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
    zone_h: float  # NaN unless the stamps state it
    counts_to_24: bool  # so that each stamp is its step's end


def numbers_in(cells: pd.Series) -> Array:
    """NaN for what is no number."""
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    return np.array(column_numbers([cell_of(cell) for cell in distinct]), dtype=float)[codes]


def times_of(header: Header, cells: pd.DataFrame, *, solar_hijri: bool) -> Times:
    """`cells` has the header's chosen columns, by row number."""
    given = {field: cells[header.columns[field, 0][0]] for field in TIME_FIELDS if header.has(field)}

    def parsed(field: Field, texts: pd.Series, parse: Callable[[str], Any]) -> Array:
        def checked(text: str) -> Any:
            try:
                return parse(text)
            except ValueError as error:
                where = header.at(header.columns[field, 0][0], (texts == text).idxmax())
                raise InputError(f"{where}: {error}") from None

        return _each(texts, checked)

    texts = {field: pd.Series(_each(column, _text), column.index, object) for field, column in given.items()}
    dated = STAMP if STAMP in texts else TIME if TIME in texts and DAY not in texts else None
    clocks: dict[Field, pd.Series] = {
        field: texts[field] for field in (TIME, HOUR) if field in texts and field != dated
    }
    if dated:
        halves = _each(texts[dated], _date_and_clock)
        dates = pd.Series(halves[:, 0], cells.index, object)
        position = month_position(dates.unique())
        days = parsed(dated, dates, lambda text: _day_number(parse_date(text, position), solar_hijri, text))
        if any(halves[:, 1]):
            clocks = {dated: pd.Series(halves[:, 1], cells.index, object)}
    else:
        blank = pd.Series("", cells.index, object)
        dates = texts.get(YEAR, blank) + "|" + texts.get(MONTH_NUMBER, blank) + "|" + texts.get(DAY, "1")
        days = parsed(
            DAY if DAY in texts else next(reversed(texts)), dates, lambda text: _day_from_parts(text, solar_hijri)
        )
    hours, zones_h = np.zeros(len(cells)), np.full(len(cells), np.nan)
    for field, column in list(clocks.items())[:1]:
        is_fraction = field is TIME and bool(np.nanmax(np.append(numbers_in(column), 0)) <= 1)  # a spreadsheet's
        hours, zones_h = parsed(field, column, lambda text: _hours(text, 24 if is_fraction else 1)).astype(float).T  # noqa: B023
        if field is HOUR and MINUTE in given:
            hours = hours + np.nan_to_num(numbers_in(given[MINUTE])).clip(0, 60) / 60
    zone_h = np.nan if np.isnan(zones_h).all() else float(np.nanmin(zones_h))  # summer time adds to the standard
    titles = " ".join(header.titles[header.columns[field, 0][0]] for field in given)
    if np.isnan(zone_h) and (found := re.search(r"(UTC|GMT) ?([+-][\d:.]+)?", titles, re.IGNORECASE)):
        zone_h = utc_offset_h(found[0])
    seconds = (days.astype(float) - _EPOCH) * 86400 + 3600 * (hours - np.nan_to_num(zones_h - zone_h))
    return Times(
        pd.DatetimeIndex(np.round(seconds).astype("int64").astype("datetime64[s]")), zone_h, bool((hours >= 24).any())
    )


def _each(cells: pd.Series, convert: Callable[[Any], Any]) -> Array:
    """Converts each distinct cell once."""
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    return np.array([convert(cell) for cell in distinct], dtype=object)[codes]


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


def _day_from_parts(text: str, solar_hijri: bool) -> int:
    """From 'year|month|day', of which the first two may be empty."""
    year_text, month, day = text.split("|", 2)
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
