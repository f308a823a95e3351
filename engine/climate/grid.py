"""The monthly climate of any place in Iran. Sources, method and measured errors are in docs/climate.md."""

from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ..core.errors import InputError
from ..core.language import tr
from ..core.paths import DATA_DIR
from ..geo.kriging import Floats
from ..geo.regions import iran_provinces
from .elevation import terrain_elevation_m
from .estimate import Spots, SunlightModel, direct_kwh_m2
from .fields import ClimateFields, GridClimate
from .irradiation import IrradiationModel

# Just beyond the Caspian shore (−28 m) and Damavand (5,610 m).
LOWEST_ELEVATION_M, HIGHEST_ELEVATION_M = -100, 5700
IRAN_UTC_OFFSET_H = 3.5


def covers(latitude: ArrayLike, longitude: ArrayLike) -> NDArray[np.bool_]:
    """Whether each position lies in Iran, its coast and islands included."""
    return np.array([province != "" for province in iran_provinces().locate(latitude, longitude)], dtype=bool)


def climate_at(latitude: ArrayLike, longitude: ArrayLike, elevation_m: ArrayLike | None = None) -> GridClimate:
    """The climate at positions in degrees. Where `elevation_m` is None or NaN, the height is the terrain's."""
    given = (np.asarray(values, dtype=float) for values in (latitude, longitude, elevation_m))
    north, east, height_m = (values.ravel() for values in np.broadcast_arrays(*given))
    _check_places(north, east, height_m)
    if np.isnan(height_m).any():
        height_m = np.where(np.isnan(height_m), terrain_elevation_m(north, east), height_m)
    return climate_of(Spots(north, east, height_m), _fields(), _irradiation(), _sunlight())


def climate_of(spots: Spots, fields: ClimateFields, study: IrradiationModel, best: SunlightModel) -> GridClimate:
    position = spots.latitude, spots.longitude
    study_ghi_kwh_m2 = study.monthly_kwh_m2(*position)
    ghi_kwh_m2 = best.monthly_kwh_m2(spots, study_ghi_kwh_m2.sum(axis=1))
    return GridClimate(
        ghi_kwh_m2=ghi_kwh_m2,
        dni_kwh_m2=direct_kwh_m2(fields, spots.latitude, spots.elevation_m, ghi_kwh_m2),
        temp_air_c=fields.temp_air_c(*position, spots.elevation_m),
        rain_mm=fields.rain_mm.at(*position),
        study_ghi_kwh_m2=study_ghi_kwh_m2,
        elevation_m=spots.elevation_m,
        wind_factor=fields.wind_factor.at(*position),
    )


def dni_for(latitude: Floats, elevation_m: Floats, ghi_kwh_m2: Floats) -> Floats:
    """The monthly DNI that goes with any GHI at places in Iran."""
    return direct_kwh_m2(_fields(), latitude, elevation_m, ghi_kwh_m2)


def leave_one_out() -> pd.DataFrame:
    """Each published centre's yearly irradiation beside its kriged value from the other centres.

    Columns: `site`, `published_kwh_m2`, `predicted_kwh_m2`, `error_pct`.
    """
    sites, ghi_kwh_m2 = _published_centres()
    published, predicted = ghi_kwh_m2.sum(axis=1), _irradiation().leave_one_out_kwh_m2()
    return pd.DataFrame(
        {
            "site": sites.index,
            "published_kwh_m2": published,
            "predicted_kwh_m2": predicted,
            "error_pct": 100 * (predicted / published - 1),
        }
    )


def _check_places(latitude: Floats, longitude: Floats, elevation_m: Floats) -> None:
    outside = np.flatnonzero(~covers(latitude, longitude))
    if outside.size:
        first = outside[0]
        position = tr("Latitude {north:g}, longitude {east:g}", north=latitude[first], east=longitude[first])
        if outside.size > 1:
            position = tr("{position} (the first of {count} such positions)", position=position, count=outside.size)
        raise InputError(
            tr(
                "{position} is outside Iran, and the embedded climate covers only Iran. Check the position, or bring "
                "a weather file for this place.",
                position=position,
            )
        )
    impossible = elevation_m[(elevation_m < LOWEST_ELEVATION_M) | (elevation_m > HIGHEST_ELEVATION_M)]
    if impossible.size:
        raise InputError(
            tr(
                "No place in Iran lies at {height:g} m. Give an elevation from {lowest} to {highest} m, or leave it "
                "out to use the terrain's.",
                height=impossible[0],
                lowest=LOWEST_ELEVATION_M,
                highest=HIGHEST_ELEVATION_M,
            )
        )


@cache
def _fields() -> ClimateFields:
    return ClimateFields.load(DATA_DIR / "climate_grid.npz")


@cache
def _published_centres() -> tuple[pd.DataFrame, Floats]:
    sites = pd.read_csv(DATA_DIR / "sites.csv", index_col="site")
    sites = sites[~sites["estimated"]]
    ghi_kwh_m2 = pd.read_csv(DATA_DIR / "climate.csv").pivot(index="site", columns="month", values="study_ghi_kwh_m2")
    return sites, ghi_kwh_m2.loc[sites.index].to_numpy()


@cache
def _irradiation() -> IrradiationModel:
    sites, ghi_kwh_m2 = _published_centres()
    return IrradiationModel(_fields(), sites["latitude"].to_numpy(), sites["longitude"].to_numpy(), ghi_kwh_m2)


@cache
def _sunlight() -> SunlightModel:
    sites, ghi_kwh_m2 = _published_centres()
    return SunlightModel(_fields(), Spots.of(sites), ghi_kwh_m2)
