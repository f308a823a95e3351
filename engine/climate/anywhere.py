"""Sites at any position, with Iran's embedded climate or the world's."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..core.arrays import Array, ratio
from ..core.sites import Sites
from ..geo.regions import iran_provinces
from . import world
from .estimate import Spots
from .fields import GridClimate
from .grid import climate_at, dni_for


def position_name(latitude: float, longitude: float) -> str:
    return f"{abs(latitude):.2f}° {'NS'[int(latitude < 0)]}, {abs(longitude):.2f}° {'EW'[int(longitude < 0)]}"


def sites_at(
    latitude: ArrayLike, longitude: ArrayLike, elevation_m: ArrayLike | None = None, names: Sequence[str] | None = None
) -> Sites:
    """Raises `InputError` outside Iran. Without names, positions name the sites."""
    climate = climate_at(latitude, longitude, elevation_m)
    provinces = iran_provinces().locate(latitude, longitude)
    return _sites(latitude, longitude, climate, _named(latitude, longitude, names), province=provinces)


def world_sites(
    latitude: ArrayLike, longitude: ArrayLike, elevation_m: ArrayLike | None = None, names: Sequence[str] | None = None
) -> Sites:
    """With the world's climate, and no province. Raises `InputError` at sea and beyond the data."""
    names = _named(latitude, longitude, names)
    spots = world.world_spots(latitude, longitude, elevation_m, names)
    climate = world.climate_of(spots)
    return _sites(latitude, longitude, climate, names, climate_zone=world.climate_zones(spots, climate))


def dni_going_with(sites: Sites, ghi_kwh_m2: Array) -> Array:
    """The monthly DNI for another GHI, such as a user's own, at sites from `sites_at` or `world_sites`."""
    dni_kwh_m2, abroad = np.empty(ghi_kwh_m2.shape), sites.table["climate_zone"].to_numpy() != ""
    if abroad.any():
        dni_kwh_m2[abroad] = world.direct_kwh_m2(Spots.of(sites.table[abroad]), ghi_kwh_m2[abroad])
    if not abroad.all():
        dni_kwh_m2[~abroad] = dni_for(sites.latitude[~abroad], sites.elevation_m[~abroad], ghi_kwh_m2[~abroad])
    return dni_kwh_m2


def _named(latitude: ArrayLike, longitude: ArrayLike, names: Sequence[str] | None) -> list[str]:
    return list(
        map(position_name, np.ravel(latitude).tolist(), np.ravel(longitude).tolist()) if names is None else names
    )


def _sites(
    latitude: ArrayLike, longitude: ArrayLike, climate: GridClimate, names: list[str], **more: ArrayLike
) -> Sites:
    table = {
        "site": names,
        "latitude": np.ravel(latitude).astype(float),
        "longitude": np.ravel(longitude).astype(float),
        **more,
        "elevation_m": climate.elevation_m,
        "estimated": True,
        "dni_estimated": True,
        "wind_factor": climate.wind_factor,
    }
    return Sites.build(
        pd.DataFrame(table),
        climate.ghi_kwh_m2,
        climate.temp_air_c,
        dni_kwh_m2=climate.dni_kwh_m2,
        rain_mm=climate.rain_mm,
        study_ghi_ratio=ratio(climate.study_ghi_kwh_m2, climate.ghi_kwh_m2, if_zero=1),
    )
