"""Capacity spread over cells, and what it adds up to."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import sparse

from ..accounting.ledger import Ledger
from ..accounting.metrics import Metric
from ..core.arrays import Array
from ..core.caching import lazy
from ..land import lattice
from ..land.cells import land_cells
from .ground import is_buildable
from .survey import Survey

_UNITS_THAT_ADD_UP = ("MWh", "USD", "t", "thousand m³")
_HOURS_IN_A_JOB = 2000  # a year


@dataclass(frozen=True, eq=False)
class Groups:
    """Zones, provinces or the whole."""

    keys: Array
    mw: Array
    plants: Array  # how many of the technology's size that is
    shares: sparse.csr_array  # (groups, the mix's cells): of each group's MW
    year: Ledger  # of each group's mean plant

    def total(self, name: str) -> Array:
        """An entry of the ledger."""
        return self.year[name][:, 0] * self.plants

    def values(self, metric: Metric) -> Array:
        """Amounts are those of the group's whole capacity, and ratios those of its totals."""
        return metric.formula(self.year)[:, 0] * (self.plants if metric.unit in _UNITS_THAT_ADD_UP else 1)

    def effects(self) -> dict[str, Array]:
        """Besides the metrics. Jobs are those of running the plants."""
        return {
            "land_km2": self.total("land_m2") / 1e6,
            "water_m3": self.total("water_m3"),
            "jobs": self.total("work_h") / _HOURS_IN_A_JOB,
        }


@dataclass(frozen=True, eq=False)
class Mix:
    survey: Survey
    cells: Array  # best first
    mw: Array

    @lazy
    def whole(self) -> Groups:
        return self._grouped(np.zeros(len(self.cells), int))

    @lazy
    def zones(self) -> Groups:
        return self._grouped(land_cells().zone[self.cells])

    @lazy
    def provinces(self) -> Groups:
        return self._grouped(land_cells().province[self.cells])

    def value(self, metric: Metric) -> float:
        return float(self.whole.values(metric)[0])

    @property
    def capital_usd(self) -> float:
        return float(self.whole.total("capital_usd")[0])

    def zone_table(self, metrics: tuple[Metric, ...]) -> pd.DataFrame:
        """Indexed by the zones' numbers. A zone's position and connection point are those of its best cell."""
        cells, survey, zones = land_cells(), self.survey, self.zones
        best = self.cells[np.unique(cells.zone[self.cells], return_index=True)[1]]
        buildable = is_buildable(survey.ground.fate[best])
        latitude, longitude = lattice.middle_of(cells.row[best], cells.column[best], buildable)
        names = cells.zones.iloc[zones.keys]
        columns = {
            "zone": names["zone"],
            "province": names["province"],
            "latitude": latitude,
            "longitude": longitude,
            "capacity_mw": zones.mw,
            "capital_usd": zones.total("capital_usd"),
            "grid_km": zones.shares @ survey.grid_km[self.cells],
            **{metric.column: zones.values(metric) for metric in metrics},
            "zone_fa": names["zone_fa"],
            "connection_usd_kw": zones.total("connection_usd") / zones.mw / 1000,
            **zones.effects(),
            **survey.connection_points(best),
        }
        return pd.DataFrame(columns)

    def province_table(self, metrics: tuple[Metric, ...]) -> pd.DataFrame:
        """Largest first."""
        cells, provinces = land_cells(), self.provinces
        columns = {
            "province": np.array(cells.provinces)[provinces.keys],
            "zones": cells.zones["province"].iloc[self.zones.keys].value_counts().sort_index().to_numpy(),
            "capacity_mw": provinces.mw,
            "capital_usd": provinces.total("capital_usd"),
            **{metric.column: provinces.values(metric) for metric in metrics},
            **provinces.effects(),
        }
        return pd.DataFrame(columns).iloc[np.argsort(-provinces.mw.round(3), kind="stable")]

    def _grouped(self, key_of_cell: Array) -> Groups:
        keys, group = np.unique(key_of_cell, return_inverse=True)
        mw = np.bincount(group, self.mw)
        shares = sparse.csr_array((self.mw / mw[group], (group, np.arange(len(group)))))
        return Groups(keys, mw, mw / self.survey.plant_mw, shares, _averaged(self.survey.year, self.cells, shares))


def _averaged(year: Ledger, cells: Array, shares: sparse.csr_array) -> Ledger:
    def means(entries: Mapping[str, Array]) -> dict[str, Array]:
        table = shares @ np.hstack([entry.take(cells, axis=0) for entry in entries.values()])
        return dict(zip(entries, table.T[..., None], strict=True))

    return replace(year, flows=means(year.flows), facts=means(year.facts))
