"""One place's weather from a file, whose format is told by its content, or from what a notebook holds."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ...climate.anywhere import position_name
from ...core.errors import InputError
from ...core.language import N_, tr
from ...core.names import fold
from ..corrections import AS_IT_IS, ColumnError, Corrections
from ..input_file import InputFile
from ..parsing.fields import LATITUDE, MONTH, SITE
from ..parsing.header import fields_named
from ..parsing.sheets import Sheet
from ..parsing.sources import frame_sheet, sheets_of
from ..places import Reading
from ..tables.climate_table import read_climate_table
from ..text import tidy
from .fixed_formats import read_epw, read_tmy2, tmy2_header
from .hourly_yields import YIELD_FIELDS, is_pvsyst, read_hours_by_month
from .layouts import power_months_in_rows
from .time_table import find_times, has_hours, is_published
from .weather_table import FIELDS, read_weather_table

WeatherFrame: TypeAlias = pd.DataFrame | tuple[pd.DataFrame, Any]  # pvlib's pair has metadata, or a Location
WeatherSource: TypeAlias = InputFile | WeatherFrame
_DOWNLOAD_NAME = re.compile(
    r"(tmy|monthlydata|power|timeseries|ninja)_|(open-meteo|reanalysis)-|\d+_-?\d+\.\d+_|DataFrame$", re.IGNORECASE
)
_LABELS = {
    "latitude": "latitude", "longitude": "longitude", "altitude": "elevation", "elevation": "elevation",
    "name": "site", "city": "site", "irradiance time offset": "irradiance time offset",
}  # fmt: skip
_LIGHT = ["ghi", "dni", "dhi", "bhi"]


def read_weather_file(source: WeatherSource, corrections: Corrections = AS_IT_IS) -> Reading:
    """One place. It is named by the header, or else by the file if the user renamed that, or else by its position."""
    reading = _read(_out_of_archive(source) if isinstance(source, InputFile) else source, corrections)
    place, stem = reading.places[0], tidy(PurePath(reading.file_name).stem)
    if fold(place.site) in ("", "-", "unknown", "na"):
        is_nameless = (_DOWNLOAD_NAME.match(stem) or not stem) and not np.isnan(place.latitude)
        place = replace(place, site=position_name(place.latitude, place.longitude) if is_nameless else stem)
    notes = reading.notes
    if corrections.stamps and not reading.stamps:
        notes += (tr("{file} has no time stamps whose meaning could be chosen.", file=reading.file_name),)
    return replace(reading, places=(place,), notes=notes)


def is_weather_file(file: InputFile) -> bool:
    """By its first lines alone. A site table may have dates too, but it has no hours, and it names its sites."""
    with suppress(InputError):
        file = _out_of_archive(file)
        if tmy2_header(file) or _special_reader(sheets := sheets_of(file), AS_IT_IS):
            return True
        if found := find_times(sheets, FIELDS, AS_IT_IS):
            named = fields_named(found[0].head[found[1]], FIELDS, AS_IT_IS)
            is_one_place = not named & {SITE, LATITUDE} and (is_published(*found) or found[1] > 0)
            return any(field.monthly for field in named) and (is_one_place or has_hours(*found, AS_IT_IS))
    return False


def _out_of_archive(file: InputFile) -> InputFile:
    """EPW files are mostly published in a zip, among other formats, and long series alone in one."""
    parts = file.unzipped() if file.is_zip else {}
    for suffixes in ((".epw",), (".csv", ".tm2")):
        found = [content for name, content in parts.items() if name.lower().endswith(suffixes)]
        if len(found) > 1:
            message = N_("{file} holds {count} weather files. Unzip it, and load them together.")
            raise InputError(tr(message, file=file.name, count=len(found)))
        if found:
            return InputFile(file.name, found[0])
    return file


def _read(source: WeatherSource, corrections: Corrections) -> Reading:
    if isinstance(source, InputFile) and (header := tmy2_header(source)):
        return read_tmy2(source, header)
    sheets = sheets_of(source) if isinstance(source, InputFile) else [_frame_sheet(source)]
    name = source.name if isinstance(source, InputFile) else sheets[0].name
    if (read := _special_reader(sheets, corrections)) and (reading := read()):
        return reading
    if (found := find_times(sheets, FIELDS, corrections)) and (reading := read_weather_table(*found, corrections)):
        return reading
    if reading := _from_months(name, sheets, corrections):
        return reading
    message = N_(
        "{file} is not a known weather file. Use EPW, TMY, a download from NSRDB, PVGIS, NASA POWER, ERA5 or CAMS, or "
        "one site's table with the columns time and ghi. Load several sites as a site table."
    )
    raise InputError(tr(message, file=name))


def _special_reader(sheets: Sequence[Sheet], corrections: Corrections) -> Callable[[], Reading | None] | None:
    """For the formats that are no plain table of times."""
    for sheet in sheets:
        if is_pvsyst(sheet) and (found := find_times([sheet], YIELD_FIELDS, corrections)):
            return partial(read_hours_by_month, *found, corrections, "weather")
        for start, row in enumerate(sheet.head):
            titles = [] if row.texts[0][:1].isdigit() else [fold(title) for title in row.texts]
            if titles[:1] == ["location"] and len(titles) >= 10 and not {"latitude", "lat"} & {*titles}:
                return partial(read_epw, sheet, start)
            if {"parameter", "jan"} <= {*titles}:
                return lambda: read_weather_table(power_months_in_rows(sheet, start), start, corrections)
    return None


def _from_months(file_name: str, sheets: Sequence[Sheet], corrections: Corrections) -> Reading | None:
    """One site's table of months reads as a site table does."""
    try:
        reading = read_climate_table(sheets, corrections, may_be_one_site=True)
    except InputError as error:
        columns = error.columns if isinstance(error, ColumnError) else ()
        if any(column.field is MONTH or 0 < column.month <= 12 for column in columns):
            raise
        return None
    if len(reading.places) > 1 or np.isnan(reading.places[0].ghi_kwh_m2).any():
        return None
    place = replace(reading.places[0], origin=file_name)
    return replace(reading, kind="weather", description=tr("Table, monthly"), places=(place,))


def _frame_sheet(source: WeatherFrame) -> Sheet:
    """As a file would have it: the metadata in lines above the table."""
    frame, metadata = source if isinstance(source, tuple) else (source, {})
    about = dict(_flat(metadata if isinstance(metadata, Mapping) else getattr(metadata, "__dict__", {})))
    if "wban" in about and "DryBulb" in frame:  # pvlib leaves TMY2 in its tenths
        frame = frame[["GHI", "DNI", "DHI"]].assign(temp_air=frame["DryBulb"] / 10, wind_speed=frame["Wspd"] / 10)
    elif about and "ghi" in frame and isinstance(frame.index, pd.DatetimeIndex):
        # pvlib's other columns keep each publisher's unit, and may repeat the time in another form.
        frame = frame.filter([*_LIGHT, "temp_air", "wind_speed"])
    if about.get("radiation unit") == "Wh/m^2":
        frame = frame.rename(columns={name: f"{name} (Wh/m2)" for name in _LIGHT})
    if isinstance(frame.index, pd.DatetimeIndex):
        frame = frame.rename_axis("timestamp")
    lines = [f"{_LABELS[key]}: {str(value).strip(chr(34))}" for key, value in about.items() if key in _LABELS]
    return frame_sheet("DataFrame", frame, lines)


def _flat(metadata: Mapping[Any, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in metadata.items():
        if key in ("inputs", "location") and isinstance(value, Mapping):  # PVGIS's
            yield from _flat(value)
        elif value is not None:
            yield str(key).lower().replace("_", " "), value
