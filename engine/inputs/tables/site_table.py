"""A user's sites, from a table or from the points of a map."""

from collections.abc import Sequence
from dataclasses import replace

from ...core.errors import InputError
from ...core.language import tr
from ..corrections import AS_IT_IS, Corrections, offering
from ..gis.layers import is_map, read_layer
from ..gis.points import point_table
from ..input_file import InputFile, TableSource
from ..parsing.fields import CLIMATE_FIELDS, GHI, MONTH, PLACE_FIELDS
from ..parsing.sheets import Sheet
from ..parsing.sources import frame_sheet, sheets_of
from ..places import Reading
from ..text import some
from .climate_columns import climate_of
from .monthly import calendar_facts
from .site_rows import SiteRows
from .table import find_table


def read_site_table(source: TableSource, corrections: Corrections = AS_IT_IS) -> Reading:
    try:
        if isinstance(source, InputFile) and is_map(source):
            return _from_map(source, corrections)
        return read_sites(sheets_of(source), corrections)
    except InputError:
        if isinstance(source, InputFile) and is_weather_file(source):
            raise _is_weather(source) from None
        raise


def _from_map(file: InputFile, corrections: Corrections) -> Reading:
    if file.first_letter == "{" and is_weather_file(file):  # NASA POWER's JSON is a GeoJSON point
        raise _is_weather(file)
    layer = read_layer(file)
    table, notes = point_table(layer)
    reading = read_sites([frame_sheet(file.name, table)], corrections)
    return replace(reading, description=tr("{format}, points", format=layer.kind), notes=(*notes, *reading.notes))


def is_weather_file(file: InputFile) -> bool:
    from ..weather import weather_file  # which reads a table of months as one site

    return weather_file.is_weather_file(file)


def _is_weather(file: InputFile) -> InputError:
    return InputError(tr("{file} is a weather file, not a site table. Load it as one (--weather).", file=file.name))


def read_sites(sheets: Sequence[Sheet], corrections: Corrections, *, may_be_one_site: bool = False) -> Reading:
    table = find_table(sheets, (*PLACE_FIELDS, *CLIMATE_FIELDS), "site, latitude, longitude", corrections)
    header = table.header
    with offering(header.describe):
        # A ranking that we wrote makes a site table too, but its sunlight is that on the collectors.
        is_ranking = {"rank", "irradiance_kwh_m2"} <= {*header.titles} and not table.has(MONTH)
        if is_ranking:
            header.leave_out(*(field for field in CLIMATE_FIELDS if header.has(field)), for_good=False)
        elif not any(header.samples(column) for (field, _), (column, _) in header.columns.items() if field is GHI):
            header.refuse_lookalikes(GHI, "ghi (kWh/m2)")
        rows = SiteRows(table, may_be_one_site=may_be_one_site)
        facts = calendar_facts(rows)
        places = rows.places(**climate_of(rows, facts, whole_years=True))
    if unused := [header.titles[column] for column in header.unused]:
        table.notes.append(tr("{file}: these columns were not used: {names}.", file=table.name, names=some(unused)))
    if not header.has_any(*CLIMATE_FIELDS):
        description = tr("Site table, no climate")
    elif table.has(MONTH):
        description = tr("Site table, one row a day") if table.dates.day.any() else tr("Site table, one row a month")
    elif any(0 < month <= 12 for _, month in header.columns):
        description = tr("Site table, one column a month")
    else:
        description = tr("Site table, yearly figures")
    return Reading("sites", table.name, description, places, None, tuple(table.notes), tuple(facts), header.describe())
