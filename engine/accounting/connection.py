"""A plant's link to the grid and the road. Rankings, cash flows, land and plans all price it here."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..core.arrays import Array
from ..core.sites import Sites
from ..country import country_of
from ..land import access_km
from ..settings.scenario import Scenario
from ..settings.siting import Connection
from .outlay import Amount, Outlay


@dataclass(frozen=True, eq=False)
class Access:
    """Straight distances, (sites, 1). A site whose `grid_km` is NaN keeps the allowance in the plant's price."""

    grid_km: Array
    road_km: Array
    is_estimate: Array  # the distance to the grid is ours, and not from the user's table or map

    @classmethod
    def of(cls, sites: Sites, scenario: Scenario) -> Self:
        """A position has the distances of the cell that holds it, unless the user gave its own."""
        given_km = sites.table["grid_km"].to_numpy(float)
        grid_km, road_km = np.full((2, len(sites)), np.nan)
        is_own = scenario.connection.own & (~sites.table["is_centre"].to_numpy(bool) | ~np.isnan(given_km))
        if is_own.any():
            positions = sites.latitude[is_own], sites.longitude[is_own]
            grid_km[is_own], road_km[is_own] = access_km(country_of(scenario), *positions)
        grid_km = np.where(is_own & ~np.isnan(given_km), given_km, grid_km)
        return cls(grid_km[:, None], np.nan_to_num(road_km)[:, None], np.isnan(given_km)[:, None])

    @property
    def is_own(self) -> Array:
        return ~np.isnan(self.grid_km)

    def rows(self, rows: Array) -> Self:
        return type(self)(self.grid_km[rows], self.road_km[rows], self.is_estimate[rows])


def connection_usd(prices: Connection, ac_mw: Amount, access: Access) -> Array:
    """Of one plant that sends at most `ac_mw` to the grid."""
    line_usd_km = prices.line_usd_km + prices.line_usd_mw_km * ac_mw
    routes_usd = prices.detour * (line_usd_km * access.grid_km + prices.road_usd_km * access.road_km)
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
