"""Which land can be built on, and why the rest cannot."""

from dataclasses import dataclass

import numpy as np

from ..cells import Cells
from ..cells.pixels import COVERS, around_towns, slope_and_cover
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.language import N_
from ..settings.land import SLOPE_STEPS_PCT, Land
from .own_layers import OwnLayers

# What becomes of a pixel. One with several reasons against it counts under the user's, then its cover, then its slope.
FATES = {
    "open": N_("Buildable"),
    "water": N_("Water"),
    "towns": N_("Towns"),
    "forest": N_("Forest"),
    "cropland": N_("Cropland"),
    "salt_flats": N_("Salt flats"),
    "steep": N_("Too steep"),
    "excluded": N_("Excluded by you"),
    "allowed": N_("Allowed by you"),
}
CODE = {fate: code for code, fate in enumerate(FATES)}
ABROAD = len(FATES)
BUILDABLE = ("open", "allowed")
REASONS = tuple(fate for fate in FATES if fate not in BUILDABLE)


@dataclass(frozen=True, eq=False)
class Ground:
    fate: Array  # (cells, pixels): a code of FATES, or ABROAD. `km2` also counts the parts of pixels
    km2: dict[str, Array]  # of each cell, by fate

    @property
    def area_km2(self) -> Array:
        return sum(self.km2.values(), np.zeros(1))

    @property
    def buildable_km2(self) -> Array:
        return self.km2["open"] + self.km2["allowed"]

    def usable_km2(self, rules: Land) -> Array:
        return rules.usable_share * self.km2["open"] + self.km2["allowed"]


def is_buildable(fate: Array) -> Array:
    return (fate == CODE["open"]) | (fate == CODE["allowed"])


def slope_limit_pct(rules: Land) -> int:
    return max(step for step in SLOPE_STEPS_PCT if step <= 100 * rules.max_slope + 1e-9)


@bounded_cache(24)
def ground_of(cells: Cells, rules: Land, layers: OwnLayers) -> Ground:
    fate = np.full(cells.inside.shape, CODE["excluded"], np.uint8) if rules.only_allowed else _by_rules(cells, rules)
    fate[~cells.inside] = ABROAD
    if layers.exclude or layers.allow:
        excluded, allowed = layers.shares(cells)
        rest = (1 - excluded - allowed).clip(0)
        counts = {name: rest.sum(axis=1, where=fate == code, dtype=float) for name, code in CODE.items()}
        counts["excluded"] += excluded.sum(axis=1, dtype=float)
        counts["allowed"] += allowed.sum(axis=1, dtype=float)
        fate[excluded >= 0.5] = CODE["excluded"]
        fate[allowed > excluded] = CODE["allowed"]
    else:
        counts = {name: (fate == code).sum(axis=1, dtype=np.uint8) for name, code in CODE.items()}
    return Ground(read_only(fate), {name: read_only(count * cells.pixel_km2) for name, count in counts.items()})


def _by_rules(cells: Cells, rules: Land) -> Array:
    slope, cover = slope_and_cover(cells)
    fate = (slope > SLOPE_STEPS_PCT.index(slope_limit_pct(rules))) * np.uint8(CODE["steep"])
    if rules.exclude_towns and rules.town_radius_km:
        fate[around_towns(cells, rules.town_radius_km)] = CODE["towns"]
    for code, name in enumerate(COVERS):
        reason = ("forest" if rules.woodland_is_forest else "open") if name == "woodland" else name
        if reason != "open" and getattr(rules, f"exclude_{reason}"):
            fate[cover == code] = CODE[reason]
    return fate
