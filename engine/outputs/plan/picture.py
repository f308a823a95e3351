"""The land as an image for a Web Mercator map. Polygons for 23,000 cells would be ten times as large."""

import base64
import io
from dataclasses import dataclass

import numpy as np
from PIL import Image
from scipy import ndimage

from ...core.arrays import Array
from ...core.caching import bounded_cache
from ...core.language import tr
from ...land import lattice
from ...land.cells import land_cells
from ...siting.ground import ABROAD, FATES, is_buildable
from ...siting.survey import Survey
from ..maps.scale import Color, Scale
from .shading import Shading

UNBUILDABLE: Color = (128, 134, 140, 70)
OWN_GRID: Color = (204, 30, 140)
_CLEAR: Color = (0, 0, 0, 0)
_WIDEST_PX = 900
_SPARSE_GRID = 0.02  # of the picture. Below it lines are drawn thicker, or single substations would not show


@dataclass(frozen=True)
class Picture:
    address: str  # a data: URL
    bounds: tuple[float, float, float, float]  # west, south, east and north


@dataclass(frozen=True, eq=False)
class _Sampling:
    """For each point of the picture, the cell and the pixel that it shows."""

    bounds: tuple[float, float, float, float]
    rows: Array  # of the land's pixels, for each row of the picture
    columns: Array
    shown: Array  # an image: whether there is a cell here
    cell: Array  # of the points that are shown
    pixel: Array  # likewise, an index into the flattened (cells, pixels)


def picture(survey: Survey, shading: Shading, province: int | None = None) -> Picture:
    """Of the country, or of one province."""
    view, scale = _sampling(province), shading.scale
    fate = survey.ground.fate.take(view.pixel)
    colors = [*(scale.colors if isinstance(scale, Scale) else scale.values()), UNBUILDABLE, OWN_GRID, _CLEAR]
    unbuildable, own_grid, clear = range(len(colors) - 3, len(colors))
    if isinstance(scale, Scale):
        bands = scale.band_of(shading.values)
        shade = np.where(bands < 0, unbuildable, bands).astype(np.uint8).take(view.cell)
        if shading.buildable_only:
            shade[~is_buildable(fate)] = unbuildable
    else:
        shade = fate.copy()
    shade[fate == ABROAD] = clear
    image = np.full(view.shown.shape, clear, np.uint8)
    image[view.shown] = shade
    if survey.layers.grid and shading.shows_grid:
        row, column = survey.layers.grid.pixels
        seen = (row >= view.rows[0]) & (row <= view.rows[-1]) & (column >= view.columns[0])
        seen &= column <= view.columns[-1]
        crossed = np.zeros(image.shape, bool)
        crossed[np.searchsorted(view.rows, row[seen]), np.searchsorted(view.columns, column[seen])] = True
        is_sparse = crossed.mean() < _SPARSE_GRID
        image[ndimage.maximum_filter(crossed, 3) if is_sparse else crossed] = own_grid
    return Picture(_png_address(image, colors), view.bounds)


def keys_of(survey: Survey, shading: Shading) -> dict[str, Color]:
    """The picture's colours that no scale explains, by label."""
    keys = {tr("Not buildable"): UNBUILDABLE} if shading.buildable_only else {}
    if not isinstance(shading.scale, Scale):
        keys = {tr(FATES[fate]): color for fate, color in shading.scale.items() if survey.ground.km2[fate].any()}
    return keys | ({tr("Your grid"): OWN_GRID} if survey.layers.grid and shading.shows_grid else {})


@bounded_cache(24)
def _sampling(province: int | None) -> _Sampling:
    cells, side = land_cells(), lattice.SIDE
    wanted = np.ones(len(cells), bool) if province is None else cells.province == province
    top, left = (side * int(each[wanted].min()) for each in (cells.row, cells.column))
    bottom, right = (side * (int(each[wanted].max()) + 1) for each in (cells.row, cells.column))
    north, south = lattice.latitude_of([top - 0.5, bottom - 0.5]).tolist()
    west, east = lattice.longitude_of([left - 0.5, right - 0.5]).tolist()

    # Rows are evenly spaced in Mercator's y, as the map stretches them. Even latitudes would be off by up to 35 km.
    high, low = np.arcsinh(np.tan(np.radians([north, south])))
    width = min(_WIDEST_PX, 2 * (right - left))
    height = round(width * (high - low) / np.radians(east - west))
    rows = lattice.row_of(np.degrees(np.arctan(np.sinh(high + (low - high) * (np.arange(height) + 0.5) / height))))
    columns = lattice.column_of(west + (east - west) * (np.arange(width) + 0.5) / width)
    cell = cells.index[np.ix_(rows // side, columns // side)]
    shown = (cell >= 0) & wanted[cell]
    pixel = cell * side**2 + (rows % side * side)[:, None] + columns % side
    return _Sampling((west, south, east, north), rows, columns, shown, cell[shown], pixel[shown])


def _png_address(image: Array, colors: list[Color]) -> str:
    png, content = Image.fromarray(image), io.BytesIO()
    png.putpalette([channel for color in colors for channel in (*color, 255)[:4]], "RGBA")
    png.save(content, "png", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(content.getvalue()).decode()
