"""What a map of the land can show."""

from dataclasses import dataclass, field, replace

import numpy as np

from ...accounting.metrics import LCOE, POWER
from ...core.arrays import Array, ratio
from ...core.language import N_, tr
from ...land.cells import land_cells
from ...siting.survey import Survey
from ..maps.scale import Color, Scale

SHADINGS = {"cost": N_("Cost"), "buildable": N_("Buildable"), "exclusion": N_("Exclusions"), "grid": N_("Grid")}
ZONE: Color = (213, 70, 0)

# In the order of FATES, from Okabe and Ito's palette.
_FATE_COLORS: dict[str, Color] = {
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
_SHARE = replace(POWER, unit="%", palette="efficiency")
_COST = replace(LCOE, palette="efficiency")  # its bright end stands out from the grey of the mountains
_DISTANCE = replace(LCOE, unit="km")
_FARTHEST_KM = 100
_SCALED_PERCENTILES = (1, 80)  # remote deserts would take most of the colours


@dataclass(frozen=True, eq=False)
class Shading:
    scale: Scale | dict[str, Color]  # for `values`, or else a colour for each fate of the ground
    values: Array = field(default_factory=lambda: np.empty(0))  # by cell
    buildable_only: bool = False
    shows_grid: bool = False
    runs_on: bool = False  # the scale's last colour stands for all higher values too

    @property
    def ticks(self) -> list[str]:
        """Every other one, counted from the last."""
        assert isinstance(self.scale, Scale)
        *ticks, last = self.scale.tick_labels
        return [
            *(text * ((len(ticks) - index) % 2 == 0) for index, text in enumerate(ticks)),
            last + "+" * self.runs_on,
        ]


def shading_of(survey: Survey, key: str, province: int | None = None) -> Shading:
    if key == "cost":
        return _cost_shading(survey, province)
    if key == "exclusion":
        return Shading(_FATE_COLORS)
    if key == "buildable":
        scale = Scale.spanning(np.array([0.0, 100]), _SHARE, tr("Buildable share of each cell"))
        return Shading(scale, 100 * ratio(survey.ground.buildable_km2, survey.ground.area_km2))
    title = tr("Distance to your grid") if survey.layers.grid else tr("Estimated distance to the grid")
    return Shading(
        Scale.spanning(np.array([0.0, _FARTHEST_KM]), _DISTANCE, title), survey.grid_km, shows_grid=True, runs_on=True
    )


def _cost_shading(survey: Survey, province: int | None) -> Shading:
    metric, cost = survey.shown(_COST, survey.values(LCOE))
    counted = (survey.ground.buildable_km2 > 0) & np.isfinite(cost)
    if province is not None:
        counted &= land_cells().province == province
    ends = np.percentile(cost[counted], _SCALED_PERCENTILES) if counted.any() else np.empty(0)
    scale = Scale.spanning(ends, metric, tr("Cost of energy, with the connection"))
    return Shading(scale, cost, buildable_only=True, runs_on=True)


def zone_radius_px(mw: Array, map_width_px: int) -> Array:
    """A dot's area follows its capacity. Many dots, or those of a small map, are smaller, so that the land shows."""
    largest_px = np.interp(len(mw), (40, 400), (5.6, 3)) * (map_width_px / 500) ** 0.5
    return np.maximum(largest_px * np.sqrt(mw / mw.max()), largest_px / 2)
