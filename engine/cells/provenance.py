"""What a reader should know about a country's land data, and whom exports must credit for it."""

import numpy as np

from ..core.language import tr
from ..country import Country
from .cells import Cells
from .network import ROADLESS_KM
from .pixels import has_true_slope

_LAND_CREDITS = (
    "Roads and grid distances: © OpenStreetMap contributors, under the Open Database License 1.0 (ODbL)",
    "Land cover: NASA MODIS MCD12C1 and Natural Earth. Slope: NOAA GLOBE",
)
_FEW_ROADS = 0.25  # of the towns without one


def file_credits(*countries: Country) -> list[str]:
    """The notices that every file must carry. The land's data is behind each map, and any own connection."""
    return [*dict.fromkeys(credit for country in countries for credit in country.credits), *_LAND_CREDITS]


def land_cautions(cells: Cells, water_km2: float) -> list[str]:
    """`water_km2` is what the rules exclude as water."""
    notes, area_km2 = [], cells.area_km2
    estimated = np.average(~has_true_slope(cells), weights=area_km2)
    if water_km2 > area_km2.sum() / 2:
        notes.append(
            tr(
                "Most of the land counts as water, which is how our map of land cover sees ice and narrow islands. "
                "On islands, switch land.exclude_water off, or load areas to allow."
            )
        )
    if estimated > 0.005:
        notes.append(
            tr(
                "On {share:.0f} % of the land, slope is estimated from heights 9 km apart. That blurs plains beside "
                "mountains, and gives only each cell's share of steep land, not its place.",
                share=100 * estimated,
            )
        )
    if cells.roadless_share >= _FEW_ROADS:
        notes.append(
            tr(
                "Roads are missing from our map: {share:.0f} % of the towns lie over {km} km from any. Distances to "
                "roads and to the grid are rough here, and often too long.",
                share=100 * cells.roadless_share,
                km=ROADLESS_KM,
            )
        )
    return notes
