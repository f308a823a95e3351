"""Tables to start from. Their climate is the embedded one, so they load as they are."""

import numpy as np
import pandas as pd

from ...climate.world import has_climate
from ...core.caching import bounded_cache
from ...core.periods import MONTH_LABELS
from ...core.sites import Sites
from ...country import IRAN, Country

_IRANIAN = {"Tabas": (33.6, 56.92), "Bam": (29.11, 58.36), "Abadeh": (31.16, 52.65), "Damghan": (36.17, 54.35)}
_COLUMNS = ["site", "latitude", "longitude", "elevation_m", "cost_factor", "labor_factor", "grid_km"]
_CLIMATE = ("ghi_kwh_m2", "temp_air_c")


def position_template(country: Country = IRAN) -> pd.DataFrame:
    return _towns(country).table[_COLUMNS]


def wide_template(country: Country = IRAN) -> pd.DataFrame:
    towns = _towns(country)
    months = {
        f"{name}_{label.lower()}": getattr(towns, name)[:, month].round(1)
        for name in _CLIMATE
        for month, label in enumerate(MONTH_LABELS)
    }
    return towns.table[_COLUMNS].assign(**months)


def long_template(country: Country = IRAN) -> pd.DataFrame:
    towns = _towns(country)
    rows = towns.table.loc[towns.table.index.repeat(12), _COLUMNS].reset_index(drop=True)
    climate = {name: getattr(towns, name).ravel().round(1) for name in _CLIMATE}
    return rows.assign(month=np.tile(np.arange(1, 13), len(towns)), **climate)


@bounded_cache(megabytes=4)
def _towns(country: Country) -> Sites:
    if country == IRAN:
        latitude, longitude = zip(*_IRANIAN.values(), strict=True)
        return country.sites_near(latitude, longitude, names=list(_IRANIAN))
    towns = country.towns.drop_duplicates("name").sort_values("is_centre", kind="stable")
    towns = towns[has_climate(towns["latitude"], towns["longitude"])].head(len(_IRANIAN))
    return country.sites_near(towns["latitude"], towns["longitude"], names=towns["name"].tolist())
