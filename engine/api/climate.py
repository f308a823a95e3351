"""One place's climate."""

from collections.abc import Mapping

import pandas as pd

from ..climate.anywhere import sites_at
from ..climate.centres import centre_named
from ..climate.summary import climate_table
from ..core.errors import InputError
from ..inputs.assemble import sites_of
from ..inputs.corrections import Corrections
from ..inputs.derive_climate import settled
from ..inputs.embedded import with_centre, with_embedded_climate
from ..inputs.gaps import Temperatures, parse_temperatures, with_temperature
from ..settings.scenario import Scenario
from .arguments import File, readings, warn


def monthly_climate(
    site: str | None = None,
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    elevation_m: float | None = None,
    weather: File | None = None,
    temp_air: Temperatures = None,
    preset: str = "designed",
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
) -> pd.DataFrame:
    """Twelve rows of sunlight, temperature, wind and rain for a province centre, a position in Iran or a file."""
    climate = Scenario.from_preset(preset).climate
    by_position = (latitude, longitude, elevation_m) != (None, None, None)
    if (site is not None) + by_position + (weather is not None) != 1:
        raise InputError("Name one place: a site (--site), a position (--lat and --lon) or a file (--weather).")
    if temp_air is not None and weather is None:
        raise InputError("An air temperature (--temp-air) goes only with a weather file. Leave it out.")
    if (columns or solar_hijri) and weather is None:
        raise InputError("Corrections (--column, --solar-hijri) go only with a weather file. Leave them out.")
    if weather is not None:
        (reading,) = readings(None, weather, (), None, Corrections(columns or {}, solar_hijri))
        notes = list(reading.notes)
        places = with_embedded_climate(settled([with_centre(reading.places[0])], notes), notes)
        place = sites_of(with_temperature(places, parse_temperatures(temp_air), notes))
        if pd.isna(place.temp_air_c).all():
            notes.append(f"{reading.file_name} has no air temperature, so that column is empty. --temp-air gives one.")
        if pd.isna(place.latitude).all():
            notes.append(f"{reading.file_name} has no position, so the direct and diffuse columns are empty.")
        warn(notes)
    elif site is not None:
        place = centre_named(site)
    elif latitude is None or longitude is None:
        raise InputError("A position needs both latitude and longitude (--lat and --lon).")
    else:
        place = sites_at(latitude, longitude, elevation_m)
    return climate_table(place, climate)
