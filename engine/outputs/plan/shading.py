"""What a map of the land can show."""

from dataclasses import replace

import numpy as np

from ...accounting.metrics import LCOE, POWER
from ...cells import Cells
from ...cells.lattice import SIDE
from ...core.arrays import Array, ratio, read_only
from ...core.caching import bounded_cache
from ...core.language import N_, tr
from ...settings.land import Land
from ...siting.ground import ABROAD, BUILDABLE, CODE, FATES, ground_of
from ...siting.own_layers import OwnLayers
from ...siting.survey import Survey
from ..maps.layers import Classes, Raster
from ..maps.scale import Color, Scale
from ..maps.sites import cell_raster

SHADINGS = {"cost": N_("Cost"), "buildable": N_("Buildable"), "exclusion": N_("Exclusions"), "grid": N_("Grid")}
ZONE: Color = (213, 70, 0)
# From Okabe and Ito's palette.
FATE_COLORS: dict[str, Color] = {
    "open": (240, 228, 150),
    "water": (0, 114, 178),
    "towns": (40, 40, 40),
    "forest": (0, 120, 88),
    "cropland": (110, 195, 140),
    "salt_flats": (150, 205, 240),
    "steep": (150, 140, 135),
    "excluded": (204, 121, 167),
    "allowed": (230, 159, 0),
}
_UNBUILDABLE: Color = (205, 207, 209)
_CLEAR = 255
_SHARE = replace(POWER, unit="%", palette="efficiency", decimals=0)
_DISTANCE = replace(LCOE, unit="km", decimals=0)
_FARTHEST_KM = 100


def shading_of(survey: Survey, key: str, province: int | None = None) -> list[Raster | Classes]:
    """The layers for a key of SHADINGS. The colours of cost span the chosen province's land."""
    cells, ground = survey.cells, survey.ground
    if key == "exclusion":
        fates = [fate for fate in FATES if ground.km2[fate].any()]
        return [_classes(survey, {tr(FATES[fate]): (FATE_COLORS[fate], (fate,)) for fate in fates})]
    if key == "buildable":
        scale = Scale.spanning(np.array([0.0, 100]), _SHARE, tr("Buildable share of each cell"))
        return [cell_raster(cells, 100 * ratio(ground.buildable_km2, ground.area_km2), scale, scale.title)]
    if key == "grid":
        title = tr("Distance to your grid") if survey.layers.grid else tr("Estimated distance to the grid")
        scale = replace(Scale.spanning(np.array([0.0, _FARTHEST_KM]), _DISTANCE, title), runs_on=(False, True))
        return [cell_raster(cells, survey.grid_km, scale, title)]
    metric, cost = survey.shown(LCOE, survey.values(LCOE))
    counted = (ground.buildable_km2 > 0) & (True if province is None else cells.province == province)
    scale = Scale.spanning_most(cost[counted], metric, tr("Cost of a lone plant, with its connection"))
    paler = np.rint(255 - 0.72 * (255 - np.array(scale.colors))).astype(int)  # so that the zones stand out
    scale = replace(scale, colors=tuple(map(tuple, paler.tolist())))
    barred = tuple(fate for fate in FATES if fate not in BUILDABLE)
    return [cell_raster(cells, cost, scale), _classes(survey, {tr("Not buildable"): (_UNBUILDABLE, barred)})]


def _classes(survey: Survey, classes: dict[str, tuple[Color, tuple[str, ...]]]) -> Classes:
    """By label, each with its colour and the fates that it stands for."""
    codes = np.full(ABROAD + 1, _CLEAR, np.uint8)
    for code, (_, fates) in enumerate(classes.values()):
        codes[[CODE[fate] for fate in fates]] = code
    image = _fate_image(survey.cells, survey.scenario.land, survey.layers, codes)
    return Classes(image, survey.cells.lattice.bounds, {label: color for label, (color, _) in classes.items()})


@bounded_cache(12)
def _fate_image(cells: Cells, rules: Land, layers: OwnLayers, codes: Array) -> Array:
    rows, columns = cells.lattice.cells
    image = np.full((rows, SIDE, columns, SIDE), _CLEAR, np.uint8)
    image[cells.row, :, cells.column] = codes[ground_of(cells, rules, layers).fate].reshape(-1, SIDE, SIDE)
    return read_only(image.reshape(cells.lattice.pixels))
