"""Any country but Iran, from the world's tables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from ..climate.anywhere import world_sites
from ..climate.provenance import WORLD_CREDITS
from ..climate.world import has_climate
from ..core.arrays import Array
from ..core.caching import bounded_cache
from ..core.names import fold
from ..core.sites import Sites
from ..geo.kriging import unit_vectors
from ..geo.regions import Regions
from ..geo.world import world_regions, world_towns
from .country import Country


class Abroad(Country):
    @property
    def regions(self) -> Regions:
        return world_regions(self.code)

    @property
    def centres(self) -> Sites:
        return _centres(self)

    @property
    def towns(self) -> pd.DataFrame:
        return world_towns(self.code)

    @property
    def credits(self) -> tuple[str, ...]:
        return (
            *WORLD_CREDITS,
            "Towns and regions: GeoNames (CC BY 4.0) and Natural Earth. Borders take no position on any dispute",
            "Economy: The World Factbook, Penn World Table 9.1 (CC BY 4.0) and Ember (CC BY 4.0)",
        )

    def sites_near(
        self,
        latitude: ArrayLike,
        longitude: ArrayLike,
        elevation_m: ArrayLike | None = None,
        names: Sequence[str] | None = None,
    ) -> Sites:
        sites = world_sites(latitude, longitude, elevation_m, names)
        own = {"province": self.regions.locate(latitude, longitude), "utc_offset_h": self._clocks(sites)}
        return replace(sites, table=sites.table.assign(**own))

    def _clocks(self, sites: Sites) -> Array:
        """Each site keeps the standard time of its nearest town."""
        offsets_h = self.towns["utc_offset_h"].to_numpy()
        if np.ptp(offsets_h) == 0:
            return np.full(len(sites), offsets_h[0])
        towns, spots = (unit_vectors(table["latitude"], table["longitude"]) for table in (self.towns, sites.table))
        return offsets_h[KDTree(towns).query(spots)[1]]


@bounded_cache(megabytes=16)
def _centres(country: Country) -> Sites:
    towns = country.towns[country.towns["is_centre"]].sort_values("province", key=lambda names: names.map(fold))
    towns = towns[has_climate(towns["latitude"], towns["longitude"])]
    is_namesake = towns["name"].map(fold).duplicated(keep=False)
    names = towns["name"].mask(is_namesake, towns["name"] + " (" + towns["province"] + ")").tolist()
    sites = country.sites_near(towns["latitude"], towns["longitude"], names=names)
    own = {"name_fa": towns["name_fa"].mask(is_namesake, "").to_numpy(), "province": towns["province"].to_numpy()}
    return replace(sites, table=sites.table.assign(**own, is_centre=True))
