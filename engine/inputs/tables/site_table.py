"""A user's sites, from a table or from the points of a map."""

from dataclasses import replace

from ...core.errors import InputError
from ...core.language import tr
from ..corrections import AS_IT_IS, Corrections
from ..gis.layers import is_map, read_layer
from ..gis.points import point_table
from ..input_file import InputFile, TableSource
from ..parsing.sources import frame_sheet, sheets_of
from ..places import Reading
from ..weather.weather_file import is_weather_file
from .climate_table import read_climate_table


def read_site_table(source: TableSource, corrections: Corrections = AS_IT_IS) -> Reading:
    try:
        if isinstance(source, InputFile) and is_map(source):
            return _from_map(source, corrections)
        return read_climate_table(sheets_of(source), corrections)
    except InputError:
        if isinstance(source, InputFile) and is_weather_file(source):
            raise _is_weather(source) from None
        raise


def _from_map(file: InputFile, corrections: Corrections) -> Reading:
    if file.first_letter == "{" and is_weather_file(file):  # NASA POWER's JSON is a GeoJSON point
        raise _is_weather(file)
    layer = read_layer(file)
    table, notes = point_table(layer)
    reading = read_climate_table([frame_sheet(file.name, table)], corrections)
    return replace(reading, description=tr("{format}, points", format=layer.kind), notes=(*notes, *reading.notes))


def _is_weather(file: InputFile) -> InputError:
    return InputError(tr("{file} is a weather file, not a site table. Load it as one (--weather).", file=file.name))
