"""EPW and TMY2, whose columns have no titles.

pvlib reads neither as a spreadsheet saves it, nor a place whose name has a comma (EPW) or two words (TMY2).
"""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ...core.language import N_
from ..input_file import InputFile, failing_as
from ..parsing.numbers import numbers_in, plain_number
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Sheet
from ..places import Place, Reading
from ..text import decode_text, encoding_of, latin_digits
from .layouts import TIME_OFFSET
from .series import LIGHT, Series
from .typical_year import read_series

_EPW_TIMES = {"year": 0, "month": 1, "day": 2, "hour": 3}
_EPW_COLUMNS = {"temp_air": 6, "ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21, "rain": 33}
_TMY2_HEADER = re.compile(
    r" ?\d{5} +(.*?) +(?:\S\S +)?(-?\d+) +([NS]) +(\d+) +(\d+) +([EW]) +(\d+) +(\d+) +(-?\d+) *\n"
)
_TMY2_COLUMNS = {"ghi": (17, 21), "dni": (23, 27), "dhi": (29, 33), "temp_air": (67, 71), "wind_speed": (95, 98)}


def read_epw(sheet: Sheet, start: int) -> Reading:
    location, above = sheet.head[start].texts, Preamble(sheet.head[start : start + 20])
    cells = sheet.columns(sheet.head[start].number + 1, [*_EPW_TIMES.values(), *_EPW_COLUMNS.values()])
    figures = cells.set_axis([*_EPW_TIMES, *_EPW_COLUMNS], axis=1).apply(numbers_in).dropna(subset="year")
    with failing_as(sheet.name, N_("{file} cannot be read as EPW ({reason}). Check its first line and its dates.")):
        hours = pd.DatetimeIndex(pd.to_datetime(figures[[*_EPW_TIMES]].astype(int))) - pd.Timedelta(hours=1)
        per_hour = round(len(hours) / hours.nunique())
    north, east, zone_h, height_m = map(plain_number, location[-4:])
    place = checked(Place(location[1], sheet.name, north, east, height_m, utc_offset_h=zone_h))
    within = pd.Series(hours).groupby(hours).cumcount().to_numpy() % per_hour
    values = {name: figures[name].to_numpy() for name in _EPW_COLUMNS}
    values["rain"] = np.where(values["rain"] < 999, values["rain"] * per_hour, np.nan)
    stamps = hours + pd.to_timedelta(within * 3600 // per_hour, "s")
    series = Series(place, stamps, values, figures.index.to_numpy(), (place.utc_offset_h,), has_station_rain=True)
    if not np.isnan(offset_h := above.number(TIME_OFFSET)) or above.find("ECMWF/ERA"):
        # PVGIS writes instants, offset from the end of the hour, in UTC or in the zone that it states.
        instant_h = 1 + offset_h if abs(offset_h) <= 2 else 0.0
        series = replace(series, zones_h=(0.0, place.utc_offset_h), moments=("instant", "start"), instant_h=instant_h)
    return read_series("EPW", series)


def tmy2_header(file: InputFile) -> re.Match[str] | None:
    start = file.content[:400]
    return _TMY2_HEADER.match(start.decode(encoding_of(start), "ignore").replace("\r", "\n"))


def read_tmy2(file: InputFile, header: re.Match[str]) -> Reading:
    name, zone, north_south, north, north_min, east_west, east, east_min, height = header.groups()
    latitude = (int(north) + int(north_min) / 60) * (1 if north_south == "N" else -1)
    longitude = (int(east) + int(east_min) / 60) * (1 if east_west == "E" else -1)
    site = name.replace("_", " ").title()
    place = checked(Place(site, file.name, latitude, longitude, float(height), utc_offset_h=float(zone)))
    lines = pd.Series(latin_digits(decode_text(file.content, file.name)).split("\n")[1:], dtype=object)
    lines = lines[lines.str.match(r" ?\d{8}")].map(lambda line: line if line[0] == " " else f" {line}")
    with failing_as(file.name, N_("{file} cannot be read as TMY2 ({reason}). Check its dates.")):
        days = pd.to_datetime("19" + lines.str[1:7], format="%Y%m%d")
        stamps = pd.DatetimeIndex(days + pd.to_timedelta(lines.str[7:9].astype(int) - 1, "h"))
    values = {name: numbers_in(lines.str[a:b]) / (1 if name in LIGHT else 10) for name, (a, b) in _TMY2_COLUMNS.items()}
    return read_series("TMY2", Series(place, stamps, values, lines.index.to_numpy() + 2, (place.utc_offset_h,)))
