"""Our best estimate of monthly sunlight in Iran. It is fitted to the study's 120 printed months alone."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ..core.arrays import ratio
from ..geo.kriging import Floats
from .fields import ClimateFields
from .irradiation import shares
from .sun import ceiling_kwh_m2

PRINTED_MONTHS = [0, 3, 6, 9]
# The clearness of a month without sunshine, and of one without cloud: Ångström's law with the FAO's coefficients.
OVERCAST, CLOUDLESS = 0.25, 0.75


@dataclass(frozen=True, eq=False)
class Spots:
    """Positions in degrees, with their heights."""

    latitude: Floats
    longitude: Floats
    elevation_m: Floats

    @classmethod
    def of(cls, table: pd.DataFrame) -> Self:
        return cls(*(table[name].to_numpy(float) for name in ("latitude", "longitude", "elevation_m")))


class SunlightModel:
    """Blends three estimates of a year, whose errors are largely independent, at the level of the centres' mean.

    They are a regression of clearness on height and wetness, the GLDAS reanalysis, and the kriged centres. The months
    share the year as the regression and MERRA-2 do on average.
    """

    def __init__(self, fields: ClimateFields, centres: Spots, ghi_kwh_m2: Floats) -> None:
        self._fields = fields
        ceiling = ceiling_kwh_m2(centres.latitude)
        terms = self._terms(centres, ceiling)[:, PRINTED_MONTHS]
        clearness = (ghi_kwh_m2 / ceiling)[:, PRINTED_MONTHS]
        self.coefficients = np.linalg.lstsq(terms.reshape(-1, terms.shape[-1]), np.log(clearness).ravel())[0]
        self._levels = ghi_kwh_m2.sum(axis=1).mean() / self._years(centres, self._regressed(centres)).mean(axis=0)

    def monthly_kwh_m2(self, spots: Spots, kriged_year_kwh_m2: Floats) -> Floats:
        """Global horizontal irradiation, (spots, 12)."""
        regressed = self._regressed(spots)
        year = (self._years(spots, regressed) @ self._levels + kriged_year_kwh_m2) / 3
        merra = self._fields.merra_ghi_kwh_m2.at(spots.latitude, spots.longitude)
        return year[:, None] * (shares(regressed) + shares(merra)) / 2

    def _years(self, spots: Spots, regressed: Floats) -> Floats:
        gldas = self._fields.gldas_ghi_kwh_m2.at(spots.latitude, spots.longitude)
        return np.column_stack([regressed.sum(axis=1), gldas])

    def _regressed(self, spots: Spots) -> Floats:
        ceiling = ceiling_kwh_m2(spots.latitude)
        return ceiling * np.exp(self._terms(spots, ceiling) @ self.coefficients)

    def _terms(self, spots: Spots, ceiling: Floats) -> Floats:
        """(spots, 12, 4): a constant, GLDAS's clearness, the height in km and the month's wetness."""
        position = spots.latitude, spots.longitude
        gldas = np.log(self._fields.gldas_ghi_kwh_m2.at(*position) / ceiling.sum(axis=1))
        rain_mm, temp_air_c = self._fields.rain_mm.at(*position), self._fields.temp_air_c(*position, spots.elevation_m)
        wet = wetness(rain_mm, temp_air_c, ceiling, coldest_c=-24)
        return np.stack(np.broadcast_arrays(1.0, gldas[:, None], spots.elevation_m[:, None] / 1000, wet), axis=-1)


def direct_kwh_m2(fields: ClimateFields, latitude: Floats, elevation_m: Floats, ghi_kwh_m2: Floats) -> Floats:
    """The monthly DNI that goes with this GHI in Iran: a cloudless sky's, times the share of sunshine."""
    clearness = ratio(ghi_kwh_m2, ceiling_kwh_m2(latitude))
    return fields.clear_dni_kwh_m2.at(latitude, elevation_m) * sunshine_fraction(clearness)


def sunshine_fraction(clearness: Floats) -> Floats:
    return np.clip((clearness - OVERCAST) / (CLOUDLESS - OVERCAST), 0, 1)


def wetness(rain_mm: Floats, temp_air_c: Floats, ceiling: Floats, coldest_c: float) -> Floats:
    """Rain over the sum of rain and potential evaporation: 0 in a dry month, and near 1 in a dull and rainy one."""
    return ratio(rain_mm, rain_mm + 0.0118 * ceiling * (np.maximum(temp_air_c, coldest_c) + 25), if_zero=1)
