"""EPW and TMY2, whose columns have no titles."""

import io
import re
from dataclasses import replace

import numpy as np
import pandas as pd
from pvlib import iotools

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import failing_as
from ..parsing.numbers import plain_number
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Sheet
from ..places import Place, Reading
from ..text import latin_digits
from .layouts import TIME_OFFSET
from .series import LIGHT, Series
from .times import numbers_in
from .typical_year import read_series

_EPW_FIELDS = 35
_EPW_COLUMNS = {"temp_air": 6, "ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21, "rain": 33}
_TMY2_HEADER = re.compile(
    r" ?\d{5} +(.*?) +(?:\S\S +)?(-?\d+) +([NS]) +(\d+) +(\d+) +([EW]) +(\d+) +(\d+) +(-?\d+) *\n"
)
_TMY2_COLUMNS = {"ghi": (17, 21), "dni": (23, 27), "dhi": (29, 33), "temp_air": (67, 71), "wind_speed": (95, 98)}


def read_epw(sheet: Sheet, start: int) -> Reading:
    location, above = sheet.head[start].texts, Preamble(sheet.head[start : start + 20])
    cells = sheet.columns(sheet.head[start].number + 1, [0, 1, 2, 3, *_EPW_COLUMNS.values()])
    figures = pd.DataFrame({column: numbers_in(cells[column]) for column in cells}, cells.index).dropna(subset=0)
    with failing_as(sheet.name, N_("{file} cannot be read as EPW ({reason}). Check its first line and its dates.")):
        # pvlib counts on plain commas, on exactly eight lines of header, and on no comma in the place's name.
        head = (
            "," * 6 + ",".join(str(plain_number(cell)) for cell in location[-4:]) + f"\n{'-,' * (_EPW_FIELDS - 1)}-" * 7
        )
        body = figures.astype(dict.fromkeys(range(4), int)).reindex(columns=range(_EPW_FIELDS))
        data, meta = iotools.read_epw(io.StringIO(f"{head}\n{body.to_csv(header=False, index=False)}"))
        hours = data.index.tz_localize(None)
        per_hour = round(len(hours) / hours.nunique())
    place = _place(location[1], sheet.name, meta["latitude"], meta["longitude"], meta["altitude"], meta["TZ"])
    within = pd.Series(hours).groupby(hours).cumcount().to_numpy() % per_hour
    values = {name: data.iloc[:, column].to_numpy(float) for name, column in _EPW_COLUMNS.items()}
    values["rain"] = np.where(values["rain"] < 999, values["rain"] * per_hour, np.nan)
    stamps = hours + pd.to_timedelta(within * 3600 // per_hour, "s")
    series = Series(place, stamps, values, figures.index.to_numpy(), (place.utc_offset_h,), has_station_rain=True)
    if not np.isnan(offset_h := above.number(TIME_OFFSET)) or above.find("ECMWF/ERA"):
        # PVGIS writes instants, offset from the end of the hour, in UTC or in the zone that it states.
        instant_h = 1 + offset_h if abs(offset_h) <= 2 else 0.0
        series = replace(series, zones_h=(0.0, place.utc_offset_h), moments=("instant", "start"), instant_h=instant_h)
    return read_series("EPW", series)


def is_tmy2(content: bytes) -> bool:
    start = content[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").replace(b"\r", b"\n")
    return bool(_TMY2_HEADER.match(start.decode("latin-1")))


def read_tmy2(file_name: str, text: str) -> Reading:
    """pvlib's reader takes only a path on disk, and no station whose name has two words."""
    if not (header := _TMY2_HEADER.match(text[:400])):
        raise InputError(
            tr("{file}: the first line is not that of a TMY2 file. Save it as plain text.", file=file_name)
        )
    name, zone, north_south, north, north_min, east_west, east, east_min, height = header.groups()
    latitude = (int(north) + int(north_min) / 60) * (1 if north_south == "N" else -1)
    longitude = (int(east) + int(east_min) / 60) * (1 if east_west == "E" else -1)
    place = _place(name.replace("_", " ").title(), file_name, latitude, longitude, float(height), float(zone))
    lines = pd.Series(latin_digits(text).split("\n")[1:], dtype=object)
    lines = lines[lines.str.match(r" ?\d{8}")].map(lambda line: line if line[0] == " " else f" {line}")
    with failing_as(file_name, N_("{file} cannot be read as TMY2 ({reason}). Check its dates.")):
        days = pd.to_datetime("19" + lines.str[1:7], format="%Y%m%d")
        stamps = pd.DatetimeIndex(days + pd.to_timedelta(lines.str[7:9].astype(int) - 1, "h"))
    values = {name: numbers_in(lines.str[a:b]) / (1 if name in LIGHT else 10) for name, (a, b) in _TMY2_COLUMNS.items()}
    return read_series("TMY2", Series(place, stamps, values, lines.index.to_numpy() + 2, (place.utc_offset_h,)))


def _place(name: str, file_name: str, north: float, east: float, height_m: float, zone_h: float) -> Place:
    if not abs(zone_h) <= 14:
        raise InputError(tr("{file}: the header's time zone is not possible. Correct it.", file=file_name))
    return checked(Place(name, file_name, north, east, height_m, utc_offset_h=zone_h))
