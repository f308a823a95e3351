"""What a plant takes to build and run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..core.arrays import Array
from .prices import Prices

Amount = Array | float


def workers_at(workers: float, for_mw: float, capacity_mw: float) -> float:
    """A staff that is stated for one size of plant, at another. Without such a size it is the same for all."""
    return workers * capacity_mw / for_mw if for_mw else workers


@dataclass(frozen=True, eq=False)
class Replacement:
    price_usd: Amount
    every_years: int  # 0: never


@dataclass(frozen=True, eq=False)
class Outlay:
    """At national prices: numbers, or arrays of (sites, 1). Monthly amounts are (sites, 12)."""

    capital_usd: Amount
    workers: Amount  # on duty at any hour
    capacity_mw: Amount = 0.0
    ac_mw: float = 0.0  # the most that it sends to the grid
    connection_usd: Amount = 0.0  # the part of the capital that pays for the link to the grid
    beyond_usual_usd: Amount = 0.0  # what a site's own link costs more than the usual one
    upkeep_usd: Amount = 0.0  # a year, besides wages, land, water and the maintenance factor
    replacements: Sequence[Replacement] = ()
    ageing: float = 0.0  # the share of output lost from each year to the next
    land_m2: Amount = 0.0
    embodied_mwh: Amount = 0.0  # the energy used to make the plant
    embodied_co2_t: Amount = 0.0
    monthly_water_m3: Amount = 0.0
    monthly_work_h: Amount = 0.0  # besides the workers on duty
    monthly_supplies_usd: Amount = 0.0
    prices: Prices | None = None  # what its product earns, if not the tariff
    # Flows and facts that depend on how the plant is looked after, and so on prices. They replace those of physics.
    flows: Mapping[str, Array] = field(default_factory=dict)
    facts: Mapping[str, Array] = field(default_factory=dict)

    @property
    def replaced_usd(self) -> Amount:
        """The price of all the parts that wear out."""
        return sum((part.price_usd for part in self.replacements), 0.0)

    def replaced_shares(self, lifetime_years: int) -> Array:
        """The share of `replaced_usd` spent in each year from 0. Nothing is replaced in the last."""
        shares, total_usd = np.zeros(lifetime_years + 1), np.mean(self.replaced_usd)
        for part in self.replacements:
            if part.every_years and total_usd:
                shares[part.every_years : -1 : part.every_years] += np.mean(part.price_usd) / total_usd
        return shares
