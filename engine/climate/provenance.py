"""Where the embedded data comes from, and how far it can be trusted."""

import json
from functools import cache

import pandas as pd

from ..core.countries import HOME
from ..core.language import N_
from ..core.paths import DATA_DIR

_METHOD = {
    N_("Method, plant and costs"): N_(
        "Aghbashlo, Tabatabaei, Rahnama and Rosen, J. Cleaner Production 256 (2020) 120356"
    )
}
_HOURS = {N_("Hourly weather, trough plant"): N_("Enjavi-Arsanjani, Hirbodi and Yaghoubi, SolarPACES 2014")}
_ERA5 = {
    N_("Air temperature and rain"): N_(
        "ERA5, 2000-2025. Contains modified Copernicus Climate Change Service information"
    )
}
_IRAN_SOURCES = {
    **_METHOD,
    N_("The study's sunlight"): N_("Meteonorm 7.1, as printed there for 30 centres: four months and the mean"),
    N_("Our best estimate of sunlight"): N_("The study's, blended with NASA's GLDAS and MERRA-2, height and rain"),
    N_("Direct sunlight"): N_("Bird's clear sky under Iran's mean dust, times the share of sunshine"),
    **_ERA5,
    N_("Elevation"): N_("NOAA GLOBE, in cells of about 900 m"),
    N_("Wind"): N_(
        "The pattern of NASA's GLDAS. Its national mean is an assumption, as is the daily temperature range"
    ),
    **_HOURS,
    N_("Towns"): N_("GeoNames (CC BY 4.0)"),
    N_("Provinces and districts"): N_("geoBoundaries, © OpenStreetMap contributors (ODbL), for bearings only"),
    N_("Other countries and seas"): N_("Natural Earth (public domain)"),
    N_("Satellite data behind the errors"): N_("Global Solar Atlas, by the World Bank and Solargis (CC BY 4.0)"),
    N_("Station records behind the errors"): N_("Iran's synoptic stations, compiled by Pooya Shirazi (MIT licence)"),
}
_WORLD_CLIMATE = {
    N_("Sunlight and wind"): N_(
        "NASA's GLDAS, MERRA-2 and MODIS, in a model fitted to the Global Solar Atlas (World Bank and Solargis, "
        "CC BY 4.0)"
    ),
    **_ERA5,
    N_("Elevation"): N_("Mapzen's terrain as shipped with pvlib, from USGS, NOAA and the national surveys named there"),
}
_WORLD_SOURCES = {
    **_METHOD,
    **_WORLD_CLIMATE,
    **_HOURS,
    N_("Towns and regions"): N_("GeoNames (CC BY 4.0) and Natural Earth. Borders take no position on any dispute"),
}
WORLD_CREDITS = tuple(f"{what}: {source}" for what, source in _WORLD_CLIMATE.items())  # for every export to carry

ZONE_LABELS = {
    "desert": N_("Desert"),
    "steppe": N_("Steppe"),
    "humid_tropics": N_("Humid tropics"),
    "monsoon": N_("Monsoon and savanna"),
    "temperate": N_("Temperate"),
    "high_latitude": N_("Beyond 50° of latitude"),
    "mountain": N_("High mountains"),
    "island": N_("Small islands"),
    "world": N_("All land"),
}


def sources(country: str) -> dict[str, str]:
    """Of the embedded data of the country with this code, by what they give. Translate both where they are shown."""
    return _IRAN_SOURCES if country == HOME else _WORLD_SOURCES


@cache
def station_errors() -> dict[str, float]:
    """The embedded climate against stations and satellite data, as measured by `python -m data.rebuild.accuracy`."""
    return json.loads((DATA_DIR / "accuracy.json").read_text(encoding="utf-8"))


@cache
def world_errors() -> pd.DataFrame:
    """A row for each climate zone and one for the `world`, as measured by `python -m data.rebuild.world_accuracy`."""
    return pd.read_json(DATA_DIR / "world" / "accuracy.json", orient="index")


def study_misfits() -> pd.DataFrame:
    """Where both disagree with it: the study's year at a centre, in % above the `station` and the `satellite`."""
    errors = {tuple(key.split(".")[1:]): error for key, error in station_errors().items() if key.startswith("misfit.")}
    return pd.Series(errors).unstack(0).sort_values("station", key=abs, ascending=False)
