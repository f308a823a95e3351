"""Where the embedded data comes from, and how far it can be trusted."""

import json
from functools import cache

import pandas as pd

from ..core.language import N_
from ..core.paths import DATA_DIR

SOURCES = {
    N_("Method, plant and costs"): N_(
        "Aghbashlo, Tabatabaei, Rahnama and Rosen, J. Cleaner Production 256 (2020) 120356"
    ),
    N_("The study's sunlight"): N_("Meteonorm 7.1, as printed there for 30 centres: four months and the mean"),
    N_("Our best estimate of sunlight"): N_("The study's, blended with NASA's GLDAS and MERRA-2, height and rain"),
    N_("Direct sunlight"): N_("Bird's clear sky under Iran's mean dust, times the share of sunshine"),
    N_("Air temperature and rain"): N_(
        "ERA5, 2000-2025. Contains modified Copernicus Climate Change Service information"
    ),
    N_("Elevation"): N_("NOAA GLOBE, in cells of about 900 m"),
    N_("Wind"): N_(
        "The pattern of NASA's GLDAS. Its national mean is an assumption, as is the daily temperature range"
    ),
    N_("Hourly weather, trough plant"): N_("Enjavi-Arsanjani, Hirbodi and Yaghoubi, SolarPACES 2014"),
    N_("Towns"): N_("GeoNames (CC BY 4.0)"),
    N_("Provinces and districts"): N_("geoBoundaries, © OpenStreetMap contributors (ODbL), for bearings only"),
    N_("Other countries and seas"): N_("Natural Earth (public domain)"),
    N_("Satellite data behind the errors"): N_("Global Solar Atlas, by the World Bank and Solargis (CC BY 4.0)"),
    N_("Station records behind the errors"): N_("Iran's synoptic stations, compiled by Pooya Shirazi (MIT licence)"),
}

# What the terms of the world's climate ask every export to carry.
WORLD_CREDITS = (
    "Temperature and rain: ERA5. Contains modified Copernicus Climate Change Service information",
    "Sunlight and wind: from NASA's GLDAS, MERRA-2 and MODIS, by a model fitted to the Global Solar Atlas "
    "(World Bank and Solargis, CC BY 4.0)",
    "Elevation: Mapzen's terrain tiles as shipped with pvlib, from USGS, NOAA and the national sources that it credits",
)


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
