"""The land and the connection at one position."""

from dataclasses import dataclass

import numpy as np

from ..accounting.connection import expected_km
from ..accounting.ledger import Ledger
from ..assessment import Assessment
from ..country import country_of
from ..land import cells_of
from .ground import ground_of
from .own_layers import OwnLayers
from .survey import capacity_mw, grid_km_of


@dataclass(frozen=True, eq=False)
class LandAround:
    """The cell that holds a site."""

    zone: str
    km2: dict[str, float]  # by the ground's fate
    capacity_mw: float
    grid_km: float
    road_km: float
    connection_point: str | None  # of the user's grid
    year: Ledger  # of the site's own plant


def land_around(site: Assessment, layers: OwnLayers) -> LandAround | None:
    """Of an assessment's only site, unless that is outside its country."""
    cells, scenario = cells_of(country_of(site.scenario)), site.scenario
    cell = cells.at(site.sites.latitude[0], site.sites.longitude[0])
    if cell is None:
        return None
    layers = layers.under(scenario)
    ground = ground_of(cells, scenario.land, layers)
    grid_km, road_km = grid_km_of(cells, layers.grid)[[cell]], cells.road_km[[cell]]
    grid_km, year = grid_km if layers.grid else expected_km(grid_km, scenario.connection), site.ledger.year
    return LandAround(
        zone=cells.zone_names(cells.zone[[cell]])[0],
        km2={fate: float(km2[cell]) for fate, km2 in ground.km2.items()},
        capacity_mw=float(capacity_mw(np.atleast_1d(ground.usable_km2(scenario.land)[cell]), year)[0]),
        grid_km=float(grid_km[0]),
        road_km=float(road_km[0]),
        connection_point=layers.grid.nearest(cells.latitude, cells.longitude).name[cell] if layers.grid else None,
        year=year,
    )
