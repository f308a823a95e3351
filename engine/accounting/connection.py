"""A plant's link to the grid and the road. Rankings, cash flows, land and plans all price it here."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import erf

from ..cells import access_km
from ..core.arrays import Array
from ..core.sites import Sites
from ..core.yields import MonthlyYield
from ..country import country_of
from ..settings.scenario import Scenario
from ..settings.siting import Connection
from .outlay import Amount, Outlay


@dataclass(frozen=True, eq=False)
class Delivery:
    """What a plan changes for a plant in one of its zones. Arrays are (sites, 1)."""

    plants: Array  # how many share its line and road
    haul_usd_mw: Array  # the price of the way to its load, for each MW that it can send
    used: Array  # the share of its output that arrives and is needed; it may be (sites, 12)
    used_at_peak: Array


@dataclass(frozen=True, eq=False)
class Access:
    """Straight distances, (sites, 1). A site whose `grid_km` is NaN keeps the allowance in the plant's price."""

    grid_km: Array
    road_km: Array
    is_estimate: Array  # the distance to the grid is ours, and not from the user's table or map
    delivery: Delivery | None = None  # without it, the plant stands alone and all of its output is used

    @classmethod
    def of(cls, sites: Sites, scenario: Scenario) -> Self:
        """A position has the distances of the cell that holds it, unless the user gave its own."""
        given_km = sites.table["grid_km"].to_numpy(float)
        grid_km, road_km = np.full((2, len(sites)), np.nan)
        is_own = scenario.connection.own & (~sites.table["is_centre"].to_numpy(bool) | ~np.isnan(given_km))
        if is_own.any():
            positions = sites.latitude[is_own], sites.longitude[is_own]
            grid_km[is_own], road_km[is_own] = access_km(country_of(scenario), *positions)
        grid_km = np.where(is_own & ~np.isnan(given_km), given_km, expected_km(grid_km, scenario.connection))
        return cls(grid_km[:, None], np.nan_to_num(road_km)[:, None], np.isnan(given_km)[:, None])

    @property
    def is_own(self) -> Array:
        return ~np.isnan(self.grid_km)

    def shared_by(self, plants: Array) -> Self:
        """With so many plants, (sites, 1), on each line and road."""
        whole = np.ones(plants.shape)
        return replace(self, delivery=Delivery(plants, 0 * whole, whole, whole))

    def rows(self, rows: Array) -> Self:
        delivery = self.delivery and Delivery(*(each[rows] for each in vars(self.delivery).values()))
        return type(self)(self.grid_km[rows], self.road_km[rows], self.is_estimate[rows], delivery)


def expected_km(estimate_km: Array, prices: Connection) -> Array:
    """The mean distance to a line that lies a normal error away from our estimate of it: a folded normal's mean."""
    if not (prices.expected and prices.error_km):
        return estimate_km
    z = estimate_km / prices.error_km
    return prices.error_km * np.sqrt(2 / np.pi) * np.exp(-(z**2) / 2) + estimate_km * erf(z / np.sqrt(2))


def connection_usd(prices: Connection, ac_mw: Amount, access: Access) -> Array:
    """Of one plant that sends at most `ac_mw` to the grid."""
    plants = access.delivery.plants if access.delivery else 1
    line_usd_km = prices.line_usd_km / plants + prices.line_usd_mw_km * ac_mw
    routes_usd = prices.detour * (line_usd_km * access.grid_km + prices.road_usd_km / plants * access.road_km)
    return 1000 * prices.tie_in_usd_kw * ac_mw + routes_usd


def connected(outlay: Outlay, access: Access, prices: Connection) -> Outlay:
    """With each site's own link in place of the usual one that the plant's price includes."""
    if not outlay.ac_mw or not access.is_own.any():
        return outlay
    link_usd = np.where(access.is_own, connection_usd(prices, outlay.ac_mw, access), outlay.connection_usd)
    more_usd = link_usd - outlay.connection_usd
    return replace(
        outlay, capital_usd=outlay.capital_usd + more_usd, connection_usd=link_usd, beyond_usual_usd=more_usd
    )


def delivered(outlay: Outlay, yields: MonthlyYield, access: Access) -> Outlay:
    """With the lines to the load among the capital, and only the output that is used."""
    if (delivery := access.delivery) is None:
        return outlay
    flows, haul_usd = {**yields.flows, **outlay.flows}, delivery.haul_usd_mw * outlay.ac_mw
    # Outputs that the plant's own is compared with, such as `clean_power_mwh`, lose as much, so their ratios stay.
    used = {name: flow * delivery.used for name, flow in flows.items() if name.endswith(("power_mwh", "exergy_mwh"))}
    return replace(
        outlay,
        capital_usd=outlay.capital_usd + haul_usd,
        beyond_usual_usd=outlay.beyond_usual_usd + haul_usd,
        flows={**outlay.flows, **used, "peak_mwh": flows["peak_mwh"] * delivery.used_at_peak},
    )
