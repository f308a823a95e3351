"""One place's climate."""

from collections.abc import Mapping

import pandas as pd

from ..climate.cautions import climate_cautions
from ..climate.summary import climate_table
from ..core.errors import InputError, argument
from ..core.language import tr
from ..country import IRAN, country_at, country_named
from ..inputs.assemble import sites_as_given
from ..inputs.corrections import Corrections
from ..inputs.typed import Temperatures, parse_temperatures
from ..settings.scenario import Scenario
from .arguments import WeatherData, readings, recorded, warn


def monthly_climate(
    site: str | None = None,
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    elevation_m: float | None = None,
    country: str | None = None,
    weather: WeatherData | None = None,
    temp_air: Temperatures = None,
    preset: str = "designed",
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
    stamps: str | None = None,
) -> pd.DataFrame:
    """Twelve months of sunlight, temperature, wind and rain for a town, a position on land or a weather file.

    Parameters
    ----------
    site : A town of the `country`, in English or Persian.
    latitude, longitude : Degrees north and east.
    elevation_m : Metres above the sea. Without it, the terrain's.
    country : An ISO code or a name. Without one, a position has its own, and a town is looked for in Iran.
    preset : Only "study" differs: it has the papers' sunlight in place of our best estimate.
    weather, temp_air, columns, solar_hijri, stamps : As for `rank`, for one site.

    Returns
    -------
    A row for each month, with GHI, DNI and DHI in kWh/m², air temperature in °C, wind in m/s and rain in mm.

    Examples
    --------
    >>> monthly_climate("Arequipa", country="Peru")["ghi_kwh_m2"].sum()
    """
    by_position = (latitude, longitude, elevation_m) != (None, None, None)
    position = {"latitude": argument("latitude"), "longitude": argument("longitude")}
    if (site is not None) + by_position + (weather is not None) != 1:
        raise InputError(
            tr(
                "Name one place: a site ({site}), a position ({latitude} and {longitude}) or a file ({weather}).",
                site=argument("site"),
                weather=argument("weather"),
                **position,
            )
        )
    for_files = {"temp_air": temp_air is not None, "columns": columns, "solar_hijri": solar_hijri, "stamps": stamps}
    for name in filter(for_files.get, for_files if weather is None else ()):
        raise InputError(tr("{argument} goes only with a weather file. Leave it out.", argument=argument(name)))
    chosen = IRAN if country is None else country_named(country)
    if weather is not None:
        corrections = Corrections(columns or {}, solar_hijri, stamps or "", chosen)
        (reading,) = readings(None, [weather], (), None, corrections)
        notes = list(reading.notes)
        place = sites_as_given(reading.places, parse_temperatures(temp_air), chosen, notes)
        if pd.isna(place.temp_air_c).all():
            notes.append(
                tr(
                    "{file} has no air temperature, so that column is empty. {argument} gives one.",
                    file=reading.file_name,
                    argument=argument("temp_air"),
                )
            )
        if pd.isna(place.latitude).all():
            notes.append(
                tr("{file} has no position, so the direct and diffuse columns are empty.", file=reading.file_name)
            )
        warn(notes)
        chosen = (country is None and country_at(place.latitude[0], place.longitude[0])) or chosen
    elif site is not None:
        place = chosen.place_named(site)
    elif latitude is None or longitude is None:
        raise InputError(tr("A position needs both {latitude} and {longitude}.", **position))
    else:
        chosen = (country is None and country_at(latitude, longitude)) or chosen
        place = chosen.sites_at(latitude, longitude, elevation_m)
    warn(climate_cautions(place, has_plant=False))
    scenario = Scenario.from_preset(preset, chosen.code)
    return recorded(climate_table(place, scenario.climate), scenario)
