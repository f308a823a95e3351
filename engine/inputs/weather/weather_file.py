"""Telling weather formats apart by their content, whatever the file is called."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePath

import numpy as np

from ...climate.anywhere import position_name
from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..corrections import AS_IT_IS, ColumnError, Corrections
from ..input_file import InputFile
from ..parsing.fields import MONTH
from ..parsing.sheets import Sheet
from ..parsing.sources import sheets_of
from ..places import Reading
from ..tables.site_table import read_sites
from ..text import decode_text, tidy
from .fixed_formats import epw_series, is_tmy2, tmy2_series
from .monthly_files import read_power, read_pvgis_monthly
from .pvsyst import is_pvsyst, read_pvsyst
from .time_table import find_times, is_surely_weather, read_time_table
from .typical_year import read_series

_DOWNLOAD_NAME = re.compile(r"(tmy|monthlydata|power|timeseries)_|open-meteo-|\d+_-?\d+\.\d+_", re.IGNORECASE)


def read_weather_file(file: InputFile, corrections: Corrections = AS_IT_IS) -> Reading:
    """One place. It is named by the header, or else by the file if the user renamed that, or else by its position."""
    file = _out_of_archive(file)
    reading = _read(file, corrections)
    place, stem = reading.places[0], tidy(PurePath(file.name).stem)
    if fold(place.site) not in ("", "-", "unknown", "na"):
        return reading
    is_nameless = (_DOWNLOAD_NAME.match(stem) or not stem) and not np.isnan(place.latitude)
    return replace(
        reading, places=(replace(place, site=position_name(place.latitude, place.longitude) if is_nameless else stem),)
    )


def is_weather_file(file: InputFile) -> bool:
    """By its first lines alone."""
    with suppress(InputError):
        file = _out_of_archive(file)
        if is_tmy2(file.content) or _known_reader(sheets := sheets_of(file)):
            return True
        return bool((found := find_times(sheets, AS_IT_IS)) and is_surely_weather(*found))
    return False


def _out_of_archive(file: InputFile) -> InputFile:
    """EPW files are mostly published in a zip, among other formats, and long series alone in one."""
    parts = file.unzipped() if file.is_zip else {}
    for suffixes in ((".epw",), (".csv", ".tm2")):
        found = [content for name, content in parts.items() if name.lower().endswith(suffixes)]
        if len(found) > 1:
            raise InputError(
                tr(
                    "{file} holds {count} weather files. Unzip it, and load them together.",
                    file=file.name,
                    count=len(found),
                )
            )
        if found:
            return InputFile(file.name, found[0])
    return file


def _read(file: InputFile, corrections: Corrections) -> Reading:
    if is_tmy2(file.content):
        return read_series("TMY2", tmy2_series(file.name, decode_text(file.content, file.name)))
    if read := _known_reader(sheets := sheets_of(file)):
        return read()
    if (found := find_times(sheets, corrections)) and (reading := read_time_table(*found, corrections)):
        return reading
    if reading := _from_months(file.name, sheets, corrections):
        return reading
    raise InputError(
        tr(
            "{file} is not a known weather file. Use EPW, TMY2, TMY3, NSRDB, PVGIS, NASA POWER, Open-Meteo or "
            "Solargis, or one site's table with the columns time and ghi. Load several sites as a site table.",
            file=file.name,
        )
    )


def _known_reader(sheets: Sequence[Sheet]) -> Callable[[], Reading] | None:
    """For the formats that are no table of times."""
    for sheet in sheets:
        if is_pvsyst(sheet):
            return partial(read_pvsyst, sheet, "weather")
        for start, row in enumerate(sheet.head):
            titles = [] if row.texts[0][:1].isdigit() else [fold(title) for title in row.texts]
            if titles[:1] == ["location"] and len(titles) >= 10 and not {"latitude", "lat"} & {*titles}:
                return partial(_read_epw, sheet, start)
            if {"parameter", "jan"} <= {*titles}:
                return partial(read_power, sheet, start)
            if {"year", "month"} <= {*titles} and {"hhm", "hioptm", "hbnm", "kd"} & {*titles}:
                return partial(read_pvgis_monthly, sheet, start)
    return None


def _read_epw(sheet: Sheet, start: int) -> Reading:
    return read_series("EPW", epw_series(sheet, start))


def _from_months(file_name: str, sheets: Sequence[Sheet], corrections: Corrections) -> Reading | None:
    """One site's table of months reads as a site table does."""
    try:
        reading = read_sites(sheets, corrections, may_be_one_site=True)
    except InputError as error:
        columns = error.columns if isinstance(error, ColumnError) else ()
        if any(column.field is MONTH or 0 < column.month <= 12 for column in columns):
            raise
        return None
    if len(reading.places) > 1 or np.isnan(reading.places[0].ghi_kwh_m2).any():
        return None
    place = replace(reading.places[0], origin=file_name)
    return replace(reading, kind="weather", description=tr("Table, monthly"), places=(place,))
