"""A user's sites, from a table or from the points of a map."""

from dataclasses import replace

import pandas as pd

from ...core.errors import InputError, argument
from ...core.language import N_, tr
from ..corrections import AS_IT_IS, Corrections
from ..gis.layers import MapSource, is_map, read_layer
from ..gis.points import point_table
from ..input_file import InputFile
from ..parsing.column_titles import parse_heading
from ..parsing.fields import LATITUDE, MONTH
from ..parsing.sources import frame_sheet, sheets_of
from ..places import Reading
from ..weather.weather_file import is_weather_file
from .climate_table import read_climate_table


def read_site_table(source: MapSource, corrections: Corrections = AS_IT_IS) -> Reading:
    if isinstance(source, InputFile) and source.first_letter == "{":  # NASA POWER's JSON is a GeoJSON point
        _refuse_weather(source)
    try:
        if isinstance(source, InputFile | pd.DataFrame) and (not is_map(source) or _is_table_with_shapes(source)):
            return read_climate_table(sheets_of(source), corrections)
        layer = read_layer(source)
        table, notes, facts = point_table(layer)
        reading = read_climate_table([frame_sheet(layer.file_name, table)], corrections)
    except InputError:
        _refuse_weather(source)
        raise
    description = tr("{format}, points", format=layer.kind)
    return replace(reading, description=description, notes=(*notes, *reading.notes), facts=(*facts, *reading.facts))


def _is_table_with_shapes(source: InputFile | pd.DataFrame) -> bool:
    """A GeoDataFrame that has months or latitudes of its own. An X and a Y may be in any system."""
    headings = (parse_heading(str(title), (MONTH, LATITUDE)) for title in getattr(source, "columns", ()))
    return any(heading and heading.sureness and heading.name not in ("date", "period") for heading in headings)


def _refuse_weather(source: MapSource) -> None:
    if isinstance(source, InputFile) and is_weather_file(source):
        message = N_("{file} is a weather file, not a site table. Load it as one ({option}).")
        raise InputError(tr(message, file=source.name, option=argument("weather"))) from None
