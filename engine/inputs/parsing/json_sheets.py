"""The JSON of PVGIS, NASA POWER, Open-Meteo and PVWatts, laid out as a table is, so that one reader serves both."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import InputFile, failing_as
from ..text import decode_text
from .dates import MONTHS
from .sheets import Sheet, require_few_lines

_Rows = Iterator[Sequence[Any]]


def json_sheet(file: InputFile) -> Sheet:
    with failing_as(file.name, N_("{file} cannot be read as JSON ({reason}). Download the CSV instead.")):
        document = json.loads(decode_text(file.content, file.name))
        if "ac_monthly" in document.get("outputs", ()):
            rows = list(_pvwatts(document))
        elif "location" in document.get("inputs", ()):
            rows = list(_pvgis(document))
        elif "parameter" in (document.get("properties") or ()):
            rows = list(_power(document))
        elif "utc_offset_seconds" in document:
            rows = list(_open_meteo(document))
        else:
            message = N_(
                "{file} is JSON, but not from PVGIS, NASA POWER, Open-Meteo or PVWatts. Load a map as sites or "
                "regions, and save anything else as CSV."
            )
            raise InputError(tr(message, file=file.name))
    require_few_lines(file.name, len(rows))
    return Sheet(file.name, partial(enumerate, rows, 1))


def _pvgis(document: dict[str, Any]) -> _Rows:
    inputs, outputs = document["inputs"], document["outputs"]
    yield from ([f"{name} (decimal degrees): {inputs['location'][name]}"] for name in ("latitude", "longitude"))
    yield [f"Elevation (m): {inputs['location'].get('elevation')}"]
    yield [f"Irradiance Time Offset (h): {inputs['location'].get('irradiance_time_offset') or 0}"]
    if fixed := inputs.get("mounting_system", {}).get("fixed"):
        yield [f"Slope: {fixed['slope']['value']}"]
    steps = outputs.get("tmy_hourly") or outputs.get("hourly") or outputs["monthly"]
    steps = next(iter(steps.values())) if isinstance(steps, dict) else steps  # yields stand under their mount
    yield list(steps[0])
    yield from ([step.get(name) for name in steps[0]] for step in steps)


def _power(document: dict[str, Any]) -> _Rows:
    east, north, *height = document["geometry"]["coordinates"]
    header, series = document.get("header", {}), document["properties"]["parameter"]
    yield [f"NASA/POWER in {header.get('time_standard', 'LST')}"]
    yield [f"Latitude {north} Longitude {east}"]
    yield from ([f"Elevation = {metres}"] for metres in height)
    yield [f"Value for missing data: {header.get('fill_value', -999)}"]
    yield from ([f"{name} ({about['units']})"] for name, about in document.get("parameters", {}).items())
    yield ["time", *series]
    for stamp in next(iter(series.values())):  # JAN, 202001, 20200131 or 2020013123; ANN and month 13 are the year
        digits = f"2001{MONTHS.get(stamp.lower(), 13):02}" if stamp.isalpha() else stamp
        if digits[4:6] != "13":
            yield [
                f"{digits[:6]}{digits[6:8] or '01'} {digits[8:] or '00'}:00",
                *(each.get(stamp) for each in series.values()),
            ]


def _open_meteo(document: dict[str, Any]) -> _Rows:
    labels = ("latitude", "longitude", "elevation", "utc_offset_seconds", "timezone")
    yield from (labels, [document.get(label) for label in labels])
    blocks = [name for name in ("hourly", "minutely_15", "daily") if name in document]
    block = max(blocks, key=lambda name: any("radiation" in column for column in document[name]))
    units = document.get(f"{block}_units", {})
    yield [f"{name} ({units[name]})" if name in units else name for name in document[block]]
    yield from zip(*document[block].values(), strict=True)


def _pvwatts(document: dict[str, Any]) -> _Rows:
    inputs, outputs = document.get("inputs", {}), document["outputs"]
    station = document.get("station_info", {})
    yield from ([f"{name}: {inputs.get(name) or station.get(name)}"] for name in ("lat", "lon"))
    yield ["month", "poa (kWh/m2)", "energy (kWh)"]
    yield from zip(range(1, 13), outputs["poa_monthly"], outputs["ac_monthly"], strict=True)
