"""One technology on every cell: the land that it can use, its connection and its accounts."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..accounting.connection import Access, expected_km
from ..accounting.currency import Currency
from ..accounting.ledger import Ledger
from ..accounting.local import local_factors
from ..accounting.metrics import LCOE, Metric
from ..assessment import Assessment, Locality, Simulate, assess, ledger_of
from ..assessment import simulate as simulate_afresh
from ..cells import Cells, cell_sites, cells_of
from ..cells.provenance import land_cautions
from ..core.arrays import Array, ratio, read_only
from ..core.caching import bounded_cache, lazy
from ..core.errors import InputError
from ..core.language import tr
from ..core.yields import MonthlyYield
from ..country import Country, country_of
from ..settings.land import Land
from ..settings.load import Load
from ..settings.scenario import Scenario
from ..settings.siting import Plan
from ..technologies import TECHNOLOGY_KEYS
from ..technologies.interface import Technology, technology_named
from .ground import CODE, REASONS, Ground, ground_of, is_buildable
from .own_layers import NO_LAYERS, OwnGrid, OwnLayers
from .yield_regression import cell_yields


@dataclass(frozen=True, eq=False)
class Survey:
    technology: Technology
    scenario: Scenario
    layers: OwnLayers
    cells: Cells
    ground: Ground
    yields: MonthlyYield
    locality: Locality
    year: Ledger  # of one plant in each cell, with its connection

    @property
    def country(self) -> Country:
        return self.cells.country

    @property
    def grid_km(self) -> Array:
        return self.locality.access.grid_km[:, 0]

    @property
    def plant_mw(self) -> float:
        return float(self.year["capacity_mw"][0, 0])

    @property
    def currency(self) -> Currency:
        """Of what people read. Tables for programs are always in dollars."""
        return Currency.of(self.scenario)

    def shown(self, metric: Metric, values: Any) -> tuple[Metric, Any]:
        """The metric and these values of it, in that currency."""
        return self.currency.metric(metric), self.currency.unit(metric.unit)[0] * values

    def cost_text(self, usd_mwh: float) -> str:
        metric, value = self.shown(LCOE, usd_mwh)
        return metric.show(value)

    @lazy
    def capacity_mw(self) -> Array:
        return capacity_mw(self.ground.usable_km2(self.scenario.land), self.year)

    def values(self, metric: Metric) -> Array:
        return metric.formula(self.year)[:, 0]

    def per_mw(self, name: str) -> Array:
        """An entry of the ledger."""
        return self.year[name][:, 0] / self.plant_mw

    def pins(self, cells: Array) -> tuple[Array, Array]:
        """The latitude and longitude of the buildable land that is nearest to the middle of each of these cells."""
        fate = self.ground.fate[cells]
        share = is_buildable(fate).astype(np.float32)
        if self.layers.exclude or self.layers.allow:
            excluded, allowed = (each[cells] for each in self.layers.shares(self.cells))
            share = np.where(fate == CODE["open"], 1 - excluded, allowed)
        clearest = share >= 0.999 * share.max(axis=1, keepdims=True)
        return self.cells.lattice.middle_of(self.cells.row[cells], self.cells.column[cells], clearest)

    def cautions(self, cells: Array | None = None) -> list[str]:
        """Those of places concern only these cells, or else all that have buildable land."""
        cells = np.flatnonzero(self.ground.buildable_km2) if cells is None else cells
        sites = cell_sites(self.country).select(cells.tolist())
        lacks_areas = self.scenario.land.only_allowed and not self.layers.allow
        note = tr("Only your allowed areas may be built on (land.only_allowed), and none are loaded.")
        return [
            *[note] * lacks_areas,
            *self.layers.cautions(self.scenario),
            *self.technology.price_cautions(self.year),
            *self.technology.place_cautions(sites),
            *land_cautions(self.cells, self.ground.km2["water"].sum()),
        ]

    def table(self) -> pd.DataFrame:
        """One row for each cell. The metrics are those of one plant."""
        cells = self.cells
        columns = {
            "latitude": cells.latitude,
            "longitude": cells.longitude,
            "province": np.array(cells.provinces)[cells.province],
            "area_km2": self.ground.area_km2,
            "buildable_km2": self.ground.buildable_km2,
            "capacity_mw": self.capacity_mw,
            "grid_km": self.grid_km,
            "connection_usd_kw": self.per_mw("connection_usd") / 1000,
            **{metric.column: self.values(metric) for metric in self.technology.metrics},
            "zone": cells.zones["zone"].to_numpy()[cells.zone],
            "road_km": cells.road_km,
            **self.connection_points(np.arange(len(cells))),
            **{f"{reason}_km2": self.ground.km2[reason] for reason in REASONS},
        }
        return pd.DataFrame(columns)

    def connection_points(self, cells: Array) -> dict[str, Array]:
        """Columns that say where these cells' grid distances come from."""
        if (grid := self.layers.grid) is None:
            return {"grid_source": np.full(len(cells), "estimate")}
        nearest = grid.nearest(self.cells.latitude, self.cells.longitude)
        return {
            "grid_source": np.full(len(cells), grid.file_name),
            "connection_point": nearest.name[cells],
            "connection_latitude": nearest.latitude[cells],
            "connection_longitude": nearest.longitude[cells],
        }


def survey(
    technology: Technology, scenario: Scenario, layers: OwnLayers = NO_LAYERS, simulate: Simulate = simulate_afresh
) -> Survey:
    """A price redoes the accounts, a land rule the ground, and neither the physics."""
    scenario, layers = scenario.in_gregorian(), layers.under(scenario)  # only years are shown
    prices = scenario.model_copy(update={"land": Land(), "plan": Plan(), "load": Load(), "province_shares": ()})
    yields, accounts = cell_yields(technology, scenario, simulate), _year(technology, prices, layers.grid, simulate)
    cells = cells_of(country_of(scenario))
    return Survey(technology, scenario, layers, cells, ground_of(cells, scenario.land, layers), yields, *accounts)


def assess_cells(
    technology: Technology, scenario: Scenario, layers: OwnLayers = NO_LAYERS, simulate: Simulate = simulate_afresh
) -> Assessment:
    """Every cell as the atlas would assess a site at its middle: month by month, and for any technology."""
    country = country_of(scenario)
    sites = cell_sites(country)
    if grid := layers.under(scenario).grid:
        sites = replace(sites, table=sites.table.assign(grid_km=grid_km_of(cells_of(country), grid)))
    return assess(sites, technology, scenario, cell_yields(technology, scenario, simulate))


def plannable_technologies() -> list[str]:
    return [key for key in TECHNOLOGY_KEYS if technology_named(key).feeds_grid]


def plannable_technology(key: str) -> Technology:
    technology, keys = technology_named(key), ", ".join(plannable_technologies())
    if not technology.feeds_grid:
        raise InputError(
            tr("'{key}' feeds no grid, so it has no land or plan. Choose from: {keys}.", key=key, keys=keys)
        )
    return technology


def grid_km_of(cells: Cells, grid: OwnGrid | None) -> Array:
    return grid.km_at(cells.latitude, cells.longitude) if grid else cells.grid_km


def capacity_mw(usable_km2: Array, year: Ledger) -> Array:
    """At the density of the plant's own footprint."""
    return usable_km2 * ratio(1e6 * year["capacity_mw"], year["land_m2"])[:, 0]


@bounded_cache(40)
def _year(
    technology: Technology, prices: Scenario, grid: OwnGrid | None, simulate: Simulate
) -> tuple[Locality, Ledger]:
    cells = cells_of(country_of(prices))
    grid_km = grid_km_of(cells, grid) if grid else expected_km(cells.grid_km, prices.connection)
    access = Access(grid_km[:, None], cells.road_km[:, None], np.full((len(cells), 1), not grid))
    locality = Locality(*local_factors(cell_sites(cells.country), prices), access)
    return locality, year_of(ledger_of(cell_yields(technology, prices, simulate), technology, prices, locality))


def year_of(months: Ledger) -> Ledger:
    """No month is missing on the cells, so a product adds them up, several times faster than `Ledger.year`."""
    flows = {name: read_only(flow @ np.ones((12, 1))) for name, flow in months.flows.items()}
    facts = {name: np.broadcast_to(fact, flows["hours"].shape) for name, fact in months.facts.items()}
    return replace(months, flows=flows, facts=facts)
