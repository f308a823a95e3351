"""The weather that a notebook holds: a DataFrame, alone or with the metadata that pvlib's readers return beside it."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from ..parsing.sheets import Sheet
from ..parsing.sources import frame_sheet

WeatherFrame = pd.DataFrame | tuple[pd.DataFrame, Any]  # the metadata may also be pvlib's Location

_LABELS = {
    "latitude": "latitude", "longitude": "longitude", "altitude": "elevation", "elevation": "elevation",
    "name": "site", "city": "site", "irradiance time offset": "irradiance time offset",
}  # fmt: skip
_LIGHT = ["ghi", "dni", "dhi", "bhi"]


def weather_sheet(source: WeatherFrame) -> Sheet:
    """As a file would have it: the metadata in lines above the table."""
    frame, metadata = source if isinstance(source, tuple) else (source, {})
    about = dict(_flat(metadata if isinstance(metadata, Mapping) else getattr(metadata, "__dict__", {})))
    if "wban" in about and "DryBulb" in frame:  # pvlib leaves TMY2 in its tenths
        frame = frame[["GHI", "DNI", "DHI"]].assign(temp_air=frame["DryBulb"] / 10, wind_speed=frame["Wspd"] / 10)
    elif about and "ghi" in frame and isinstance(frame.index, pd.DatetimeIndex):
        # pvlib's other columns keep each publisher's unit, and may repeat the time in another form.
        frame = frame.filter([*_LIGHT, "temp_air", "wind_speed"])
    if about.get("radiation_unit") == "Wh/m^2":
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
            yield str(key).lower().replace("time_offset", "time offset").replace("irradiance_", "irradiance "), value
