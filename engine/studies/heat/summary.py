"""One site's solar heating, in tables."""

import numpy as np
import pandas as pd
from pvlib.atmosphere import alt2pres

from ...assessment import Assessment
from ...technologies.heat.collector import OperatingPoint, Surroundings, operating_point
from ...technologies.heat.rating import RATING_SUN_W_M2

CURVE_SUNS_W_M2 = (1000.0, 700.0, 400.0)
TYPICAL_RISE_K = 30.0


def _surroundings(assessment: Assessment, row: int) -> Surroundings:
    """The site's mean air and wind."""
    yields, pressure_pa = assessment.yields, alt2pres(assessment.sites.elevation_m[row])
    wind_m_s = yields.facts["wind_m_s"][row, 0]
    return Surroundings(yields.temp_air_c[row].mean(), wind_m_s, assessment.scenario.heat.tilt, pressure_pa)


def efficiency_curves(assessment: Assessment, row: int) -> pd.DataFrame:
    """Efficiency in %, by the inlet's kelvin above the air, with a column for each strength of sunlight."""
    around, rise_k, sun_w_m2 = _surroundings(assessment, row), np.arange(0.0, 101, 2), np.array(CURVE_SUNS_W_M2)
    point = operating_point(assessment.scenario.collector, around, around.temp_air_c + rise_k[:, None], sun_w_m2)
    return pd.DataFrame(100 * point.useful_w_m2 / sun_w_m2, index=rise_k, columns=CURVE_SUNS_W_M2)


def typical_point(assessment: Assessment, row: int) -> OperatingPoint:
    around = _surroundings(assessment, row)
    return operating_point(assessment.scenario.collector, around, around.temp_air_c + TYPICAL_RISE_K, RATING_SUN_W_M2)


def monthly_balance(assessment: Assessment, row: int) -> pd.DataFrame:
    """Demand and solar supply in each month."""
    flows = assessment.yields.flows
    columns = {"hot_water_mwh": "water_load_mwh", "heating_mwh": "space_load_mwh", "solar_mwh": "power_mwh"}
    return pd.DataFrame({"month": range(1, 13), **{column: flows[name][row] for column, name in columns.items()}})
