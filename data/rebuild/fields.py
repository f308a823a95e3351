"""Cuts Iran out of the global grids of temperature, rain, irradiance and wind."""

import numpy as np
import shapely
from scipy.ndimage import distance_transform_edt, uniform_filter

from engine.climate.fields import LAPSE_RATE_K_PER_M, ClimateFields, Raster
from engine.geo.kriging import Floats

from .clear_sky import IRAN_AEROSOL, clear_sky_kwh_m2
from .reanalyses import era5, gldas, merra
from .terrain import EAST, NORTH, SOUTH, WEST

MONTHS = range(1, 13)
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
LATITUDES, HEIGHTS_M = np.arange(24.0, 42.0), np.arange(-250.0, 6000.0, 250.0)  # of the cloudless sky's table
TERRAIN_WINDOW_CELLS = 31  # 0.25° of 30″ cells: the terrain that a cell of ERA5 sees


def build_fields(terrain: Raster, iran: shapely.Geometry) -> ClimateFields:
    temp_air_c, rain_mm = _crop(era5("t2m")), _crop(era5("tp"))
    smoothed = Raster(terrain.latitudes, terrain.longitudes, uniform_filter(terrain.values, TERRAIN_WINDOW_CELLS))
    north, east = np.meshgrid(temp_air_c.latitudes, temp_air_c.longitudes, indexing="ij")
    height_m = smoothed.at(north.clip(*terrain.latitudes[[0, -1]]), east.clip(*terrain.longitudes[[0, -1]]))
    daily_ghi_kwh_m2, wind_m_s = _gldas()
    in_iran = shapely.contains_xy(iran, *np.meshgrid(wind_m_s.longitudes, wind_m_s.latitudes))
    area = in_iran * np.cos(np.radians(wind_m_s.latitudes))[:, None]
    return ClimateFields(
        sea_level_temp_c=_with(temp_air_c, temp_air_c.values + LAPSE_RATE_K_PER_M * height_m[..., None], 2),
        rain_mm=_with(rain_mm, rain_mm.values, 1),
        merra_ghi_kwh_m2=_merra_ghi_kwh_m2(),
        gldas_ghi_kwh_m2=_with(daily_ghi_kwh_m2, 365 * daily_ghi_kwh_m2.values, 0),
        wind_factor=_with(wind_m_s, wind_m_s.values / np.average(wind_m_s.values, weights=area), 3),
        clear_dni_kwh_m2=clear_sky_kwh_m2(LATITUDES, HEIGHTS_M, IRAN_AEROSOL)["dni"],
    )


def _with(field: Raster, values: Floats, decimals: int) -> Raster:
    return Raster(field.latitudes, field.longitudes, values.round(decimals))


def _gldas() -> tuple[Raster, Raster]:
    both = _crop(gldas())
    # Water has no values, so coasts and islands take those of the nearest land.
    nearest = distance_transform_edt(np.isnan(both.values[..., 0]), return_distances=False, return_indices=True)
    ghi, wind = (Raster(both.latitudes, both.longitudes, both.values[(*nearest, layer)]) for layer in (0, 1))
    return ghi, wind


def _merra_ghi_kwh_m2() -> Raster:
    """Monthly totals."""
    irradiance = _crop(merra()[0])
    mean_w_m2 = irradiance.values
    # Open sea has no histogram. It takes the mean of its neighbours to the west and east.
    for row, column in np.argwhere(np.isnan(mean_w_m2).any(axis=-1)):
        mean_w_m2[row, column] = np.nanmean(mean_w_m2[row, max(column - 1, 0) : column + 2], axis=0)
    return Raster(irradiance.latitudes, irradiance.longitudes, (mean_w_m2 * 24 * DAYS_IN_MONTH / 1000).round(2))


def _crop(field: Raster) -> Raster:
    """The smallest part of a field that spans Iran."""
    rows, columns = _spanning(field.latitudes, SOUTH, NORTH), _spanning(field.longitudes, WEST, EAST)
    return Raster(field.latitudes[rows], field.longitudes[columns], field.values[rows, columns])


def _spanning(axis: Floats, low: float, high: float) -> slice:
    return slice(np.searchsorted(axis, low, side="right") - 1, np.searchsorted(axis, high) + 1)
