"""The fields behind the world's climate, and the mask of the land where they are read."""

import numpy as np
from scipy.ndimage import distance_transform_edt, gaussian_filter, maximum_filter, uniform_filter

from engine.climate.elevation import WORLD_CELLS_PER_DEG, world_heights_m
from engine.climate.fields import LAPSE_RATE_K_PER_M, Raster
from engine.climate.sun import monthly_extraterrestrial_kwh_m2
from engine.climate.world import MASK_FILE, NORTH, SOUTH, holding_cells
from engine.climate.world_fields import WORLD_CLIMATE_FILE, Layer, WorldFields
from engine.core.arrays import Array, ratio
from engine.core.periods import DAYS_IN_MONTH

from .clear_sky import WORLD_AEROSOL, clear_sky_kwh_m2
from .reanalyses import era5, gldas, merra
from .sources import geonames_towns, modis_classes

_WATER, _BARREN = 0, 16  # classes of MODIS
_MODIS_PER_DEG = 20
_WRAP = ("nearest", "wrap")  # latitudes end, and longitudes go round


def write_world_climate() -> None:
    cover = modis_classes()
    land = _land(cover)
    WORLD_CLIMATE_FILE.parent.mkdir(exist_ok=True)
    np.savez_compressed(MASK_FILE, land=np.packbits(land, axis=1))
    sky = clear_sky_kwh_m2(np.arange(SOUTH, NORTH + 1.0), np.arange(-500.0, 9001.0, 500.0), WORLD_AEROSOL)
    WorldFields(
        **_era5_layers(land),
        **_gldas_layers(land),
        **_merra_layers(),
        barren_share=_barren_share(cover),
        clear_ghi_kwh_m2=_layer(sky["ghi"], sky["ghi"].values, 0.02),
        clear_dni_kwh_m2=_layer(sky["dni"], sky["dni"].values, 0.02),
    ).save(WORLD_CLIMATE_FILE)


def _land(cover: Array) -> Array:
    """The cells of 5′ that have a height, land cover or a town, and their neighbours. Atolls have only towns."""
    land = world_heights_m() != 0
    north, east = np.nonzero(cover != _WATER)
    land[holding_cells(90 - (north + 0.5) / _MODIS_PER_DEG, (east + 0.5) / _MODIS_PER_DEG - 180)] = True
    towns = geonames_towns()
    land[holding_cells(*np.array([(town["latitude"], town["longitude"]) for town in towns]).T)] = True
    return maximum_filter(land, 3, mode=_WRAP)


def _era5_layers(land: Array) -> dict[str, Layer]:
    temp_air_c, rain_mm = _within_data(era5("t2m")), _within_data(era5("tp"))
    # A node of ERA5 lies on a corner of four cells of 5′, and sees the terrain over 0.25°.
    seen_m = uniform_filter(uniform_filter(world_heights_m().astype(np.float32), 3, mode=_WRAP), 2, mode=_WRAP)
    sea_level_c = temp_air_c.values + LAPSE_RATE_K_PER_M * _at_nodes(seen_m, temp_air_c)[..., None]
    return {
        "sea_level_temp_c": _layer(temp_air_c, sea_level_c, 0.1, land),
        "root_rain_mm": _layer(rain_mm, np.sqrt(np.maximum(rain_mm.values, 0)), 0.1, land),
    }


def _gldas_layers(land: Array) -> dict[str, Layer]:
    grid = _within_data(gldas())
    ceiling = monthly_extraterrestrial_kwh_m2(grid.latitudes[:, None]).sum(axis=1, keepdims=True)
    clearness, cells_away = _filled(365 * grid.values[..., 0] / ceiling)
    return {
        "log_gldas_clearness": _layer(grid, gaussian_filter(np.log(clearness), 2, mode=_WRAP), 0.001, land),
        "gldas_wind_m_s": _layer(grid, _filled(grid.values[..., 1])[0], 0.1, land),
        "gldas_distance_deg": _layer(grid, np.minimum(cells_away / 4, 2), 0.25, land),
    }


def _merra_layers() -> dict[str, Layer]:
    mean, bright = merra()
    ceiling = monthly_extraterrestrial_kwh_m2(mean.latitudes[:, None])[:, None]
    clearness, bright_clearness = (
        np.dstack([_filled(month)[0] for month in np.moveaxis(each, -1, 0)])
        for each in (ratio(day.values * 24 * DAYS_IN_MONTH / 1000, ceiling, if_zero=np.nan) for day in (mean, bright))
    )
    log_bright = (np.log(np.maximum(bright_clearness, 0.1)) * ceiling).sum(axis=-1) / ceiling.sum(axis=-1)
    return {
        "merra_clearness": _layer(mean, clearness.clip(0.1, 0.85), 0.001),
        "log_bright_clearness": _layer(mean, log_bright, 0.001),
    }


def _barren_share(cover: Array) -> Layer:
    """On whole degrees. The sea counts as not barren."""
    share = (cover[::-1] == _BARREN).reshape(180, _MODIS_PER_DEG, 360, _MODIS_PER_DEG).mean(axis=(1, 3))
    grid = Raster(np.arange(-89.5, 90), np.arange(-179.5, 180), gaussian_filter(share, 6, mode=_WRAP))
    return _layer(grid, grid.values, 0.001)


def _within_data(grid: Raster) -> Raster:
    rows = (grid.latitudes >= SOUTH - 0.25) & (grid.latitudes <= NORTH + 0.25)
    return Raster(grid.latitudes[rows], grid.longitudes, grid.values[rows])


def _filled(values: Array) -> tuple[Array, Array]:
    """Gaps take the nearest value, also across 180°. Second comes the distance to it, in cells."""
    around = np.tile(values, 3)
    distance, nearest = distance_transform_edt(np.isnan(around), return_indices=True)
    return np.hsplit(around[tuple(nearest)], 3)[1], np.hsplit(distance, 3)[1]


def _at_nodes(cells: Array, grid: Raster) -> Array:
    """Of an image in cells of 5′. A node on a corner takes the cell to its south-east."""
    nudge = 0.25 / WORLD_CELLS_PER_DEG
    return cells[holding_cells(grid.latitudes[:, None] - nudge, grid.longitudes + nudge)]


def _layer(grid: Raster, values: Array, unit: float, land: Array | None = None) -> Layer:
    """Nodes that no position on `land` reads repeat their western neighbour, and so take no room in the file."""
    counts = np.moveaxis(np.atleast_3d(values) / unit, -1, 0).round().astype(np.int16)
    if land is not None:
        is_read = _at_nodes(maximum_filter(land, 7, mode=_WRAP), grid)
        source = np.maximum.accumulate(is_read * np.arange(len(grid.longitudes)), axis=1)
        counts = np.take_along_axis(counts, source[None], axis=2)
    (south, next_north), (west, next_east) = grid.latitudes[:2], grid.longitudes[:2]
    return Layer(counts, unit, (south, west), (next_north - south, next_east - west))
