"""The land at one position."""

from dataclasses import dataclass

import numpy as np

from ..assessment import Assessment
from ..cells import cells_of
from ..country import country_of
from .ground import ground_of
from .own_layers import OwnLayers
from .survey import capacity_mw


@dataclass(frozen=True, eq=False)
class LandAround:
    """The cell that holds a site."""

    zone: str
    km2: dict[str, float]  # by the ground's fate
    capacity_mw: float
    connection_point: str | None  # of the user's grid, the nearest to the site itself


def land_around(site: Assessment, layers: OwnLayers) -> LandAround | None:
    """Of an assessment's only site, unless that is outside its country."""
    scenario, position = site.scenario, (site.sites.latitude, site.sites.longitude)
    cells, layers = cells_of(country_of(scenario)), layers.under(scenario)
    if (cell := cells.holding(*position)[0]) < 0:
        return None
    ground = ground_of(cells, scenario.land, layers)
    return LandAround(
        zone=cells.zone_names(cells.zone[[cell]])[0],
        km2={fate: float(km2[cell]) for fate, km2 in ground.km2.items()},
        capacity_mw=float(capacity_mw(np.atleast_1d(ground.usable_km2(scenario.land)[cell]), site.ledger)[0]),
        connection_point=layers.grid.nearest(*position).name[0] if layers.grid else None,
    )
