"""The slope and the cover of each pixel of a country's cells, and the pixels around its towns."""

import numpy as np
from scipy import ndimage
from scipy.interpolate import make_interp_spline
from scipy.special import logit

from ..climate.elevation import world_heights_m
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.paths import DATA_DIR
from ..country import IRAN
from ..settings.land import SLOPE_STEPS_PCT
from .cells import LAND_DIR, Cells
from .lattice import SIDE, Lattice, runs

COVERS = ("open", "water", "towns", "forest", "cropland", "salt_flats", "woodland")
COVER_FILE, SLOPE_FILE = DATA_DIR / "world" / "land_cover.npz", DATA_DIR / "world" / "slope.npz"
MODIS = Lattice(west=-180.0, north=90.0, pixels_per_deg=20, cells=(360, 720))
MEASURED = Lattice(west=0.0, north=50.0, pixels_per_deg=120, cells=(600, 1080))  # where true slopes are known
COVER_BAND_ROWS = 200  # the cover is stored in bands, so that a country reads only its own
SLOPE_RANKS = 10

_HEIGHTS = Lattice(west=-180.0, north=90.0, pixels_per_deg=12, cells=(216, 432))
# By slope in percent: a, b and c of the share of flatter land, logistic(a + b ln(step + 10) + c ln(roughness + 5)).
# They were fitted to the true slopes in MEASURED.
_FLAT_SHARE = {
    3: (9.997, -1.193, -1.150),
    5: (11.349, -1.136, -1.339),
    10: (13.5, -1.051, -1.642),
    20: (15.939, -0.924, -1.975),
}
_TOWN_PEOPLE = 10_000  # the size of town that `land.town_radius_km` is stated for


@bounded_cache(16)
def slope_and_cover(cells: Cells) -> tuple[Array, Array]:
    """(cells, pixels): the index of the least of SLOPE_STEPS_PCT that it does not pass, and an index into COVERS."""
    if cells.country == IRAN:
        with np.load(LAND_DIR / "ground.npz") as stored:
            return read_only(cells.pixels_of(stored["slope"])), read_only(cells.pixels_of(stored["cover"]))
    return read_only(world_slope(cells)), read_only(_world_cover(cells))


def has_true_slope(cells: Cells) -> Array:
    return MEASURED.on_grid(MEASURED.row_of(cells.latitude), MEASURED.column_of(cells.longitude))


def world_slope(cells: Cells, *, with_measured: bool = True) -> Array:
    """Only a cell's shares of each slope are known. Its steeper pixels are put where the land around is rougher."""
    row, column = _sources(cells, _HEIGHTS)
    top, left = int(row.min()) - 2, int(column.min()) - 2
    step, roughness = _relief(np.arange(top, row.max() + 3), np.arange(left, column.max() + 3))
    # Each pixel draws one rank of the slopes of the 5′ square that it lies in.
    rank = np.random.default_rng(0).permutation(SIDE**2).reshape(SIDE, SIDE)
    needed = logit((rank + 0.5) / SIDE**2).astype(np.float32)
    at = row - top, column - left
    step_at, roughness_at, slope = step[at], roughness[at], np.zeros((len(cells), SIDE, SIDE), np.uint8)
    fits = make_interp_spline(np.log(list(_FLAT_SHARE)), list(_FLAT_SHARE.values()), k=1)
    for a, b, c in fits(np.log(SLOPE_STEPS_PCT[:-1])).tolist():
        slope += b * step_at + c * roughness_at < needed - a
    if with_measured and (known := has_true_slope(cells)).any():
        down, across = (each[known] // SIDE for each in _sources(cells, MEASURED))
        with np.load(SLOPE_FILE) as stored:
            ranked = stored["ranked"]
        down, across = down.clip(0, len(ranked) - 1), across.clip(0, ranked.shape[1] - 1)
        slope[known] = ranked[down, across, rank * SLOPE_RANKS // SIDE**2]

    latitude, longitude = _middles(cells)
    between = np.broadcast_arrays(
        (_HEIGHTS.north - latitude) * _HEIGHTS.pixels_per_deg - 0.5 - top,
        (longitude - _HEIGHTS.west) * _HEIGHTS.pixels_per_deg - 0.5 - left,
    )
    order = ndimage.map_coordinates(step + roughness, between, order=1).reshape(len(cells), -1).argsort(axis=1)
    placed = np.empty(order.shape, np.uint8)
    np.put_along_axis(placed, order, np.sort(slope.reshape(order.shape), axis=1, kind="stable"), axis=1)
    return placed


def around_towns(cells: Cells, radius_km: float) -> tuple[Array, Array]:
    """The cells and pixels within each town's radius, and the pixel of its centre."""
    lattice, towns = cells.lattice, cells.country.towns
    latitude, longitude = towns["latitude"].to_numpy(), lattice.unbroken(towns["longitude"])
    # Larger towns are denser, so the area is taken to grow as the population to the power 2/3.
    reach_deg = (
        radius_km * np.cbrt(towns["population"].to_numpy() / _TOWN_PEOPLE) / lattice.pixel_km / lattice.pixels_per_deg
    )
    top, bottom = lattice.row_of(latitude + reach_deg), lattice.row_of(latitude - reach_deg)
    town, row = runs(top, bottom + 1 - top)
    half_deg = np.sqrt(np.maximum(reach_deg[town] ** 2 - (lattice.latitude_of(row) - latitude[town]) ** 2, 0))
    half_deg /= np.cos(np.radians(latitude[town]))
    left, right = (
        lattice.column_of(longitude[town] + side * half_deg + 0.5 / lattice.pixels_per_deg) for side in (-1, 1)
    )
    span, column = runs(left, right - left)
    row, column = np.append(row[span], lattice.row_of(latitude)), np.append(column, lattice.column_of(longitude))
    row, column = (each[lattice.on_grid(row, column)] for each in (row, column))
    cell = cells.index[row // SIDE, column // SIDE]
    return cell[cell >= 0], (row % SIDE * SIDE + column % SIDE)[cell >= 0]


def _world_cover(cells: Cells) -> Array:
    row, column = _sources(cells, MODIS)
    bands = range(row.min() // COVER_BAND_ROWS, row.max() // COVER_BAND_ROWS + 1)
    with np.load(COVER_FILE) as stored:
        image = np.vstack([stored[f"band_{band}"] for band in bands])
    return image[row - bands[0] * COVER_BAND_ROWS, column % MODIS.pixels[1]].reshape(len(cells), -1)


def _relief(rows: Array, columns: Array) -> tuple[Array, Array]:
    """The two logarithms of _FLAT_SHARE, over a window of the world's heights. Its outermost pixels are not right."""
    height_m = np.maximum(world_heights_m()[np.ix_(rows, columns % _HEIGHTS.pixels[1])], 0).astype(np.float32)
    narrowing = np.maximum(np.cos(np.radians(_HEIGHTS.latitude_of(rows))), 0.3).astype(np.float32)[:, None]
    down, across = (sum(np.abs(height_m - np.roll(height_m, way, axis)) for way in (-1, 1)) for axis in (0, 1))
    roughness_m = ndimage.uniform_filter(np.abs(height_m - ndimage.uniform_filter(height_m, 3)), 3)
    return np.log((down + across / narrowing) / 4 + 10), np.log(roughness_m + 5)


def _middles(cells: Cells) -> tuple[Array, Array]:
    """The latitude and the longitude of every pixel, which broadcast to (cells, SIDE, SIDE)."""
    within = np.arange(SIDE)
    return (
        cells.lattice.latitude_of(SIDE * cells.row[:, None, None] + within[:, None]),
        cells.lattice.longitude_of(SIDE * cells.column[:, None, None] + within),
    )


def _sources(cells: Cells, source: Lattice) -> tuple[Array, Array]:
    """Likewise the row and the column of the source's pixel that holds it. Columns run on past 180°."""
    latitude, longitude = _middles(cells)
    return source.row_of(latitude), np.floor((longitude - source.west) * source.pixels_per_deg).astype(int)
