"""Capacity spread over cells, the regions that it serves, and what it adds up to."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import sparse

from ..accounting.connection import Access, Delivery
from ..accounting.ledger import Ledger
from ..accounting.metrics import POWER, Metric
from ..assessment import Assessment, Locality, ledger_of
from ..core.arrays import Array, ratio
from ..core.caching import lazy
from ..core.yields import MonthlyYield
from .delivery import Dispatch, Outlets
from .hours import plant_hours_mw, scaled_to
from .survey import Survey, year_of

_UNITS_THAT_ADD_UP = ("MWh", "USD", "t", "thousand m³")
_HOURS_IN_A_JOB = 2000  # a year

# In a plan's ledger `power_mwh` is what the load uses, so every metric counts only that.
SENT = replace(POWER, formula=lambda ledger: ledger["sent_mwh"])
DELIVERED = replace(
    POWER,
    key="delivered",
    column="delivered_mwh",
    label="Electricity used",
    symbol="",
    explanation="What reaches the load and is needed in that hour, in the first year.",
)
HAUL = Metric(
    key="haul",
    column="haul_km",
    label="Distance to the load",
    unit="km",
    explanation="How far the electricity travels beyond the local grid of the regions that use it, as a mean.",
    formula=lambda ledger: ledger["haul_km"],
    decimals=0,
    palette="money",
    higher_is_better=False,
)
CURTAILED = Metric(
    key="curtailed",
    column="curtailed_pct",
    label="Curtailed",
    unit="%",
    explanation="The share of the plants' output that is thrown away, since the load has no room for it in that hour.",
    formula=lambda ledger: 100 * ratio(ledger["curtailed_mwh"], ledger["sent_mwh"]),
    decimals=1,
    palette="money",
    higher_is_better=False,
)
DELIVERY_METRICS = (DELIVERED, HAUL, CURTAILED)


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
        formula = (SENT if metric.key == POWER.key else metric).formula
        return formula(self.year)[:, 0] * (self.plants if metric.unit in _UNITS_THAT_ADD_UP else 1)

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
    served_mw: Array  # (cells, regions): the capacity that serves each; without load there is one region
    outlets: Outlets | None  # None without load
    beside: "Mix | None" = None  # a plan that this mix is no part of, and whose curtailment it would share

    @lazy
    def mw(self) -> Array:
        return self.served_mw.sum(axis=1)

    @lazy
    def whole(self) -> Groups:
        return self._grouped(np.zeros(len(self.cells), int))

    @lazy
    def zones(self) -> Groups:
        return self._grouped(self.survey.cells.zone[self.cells])

    @lazy
    def provinces(self) -> Groups:
        return self._grouped(self.survey.cells.province[self.cells])

    def value(self, metric: Metric) -> float:
        return float(self.whole.values(metric)[0])

    @property
    def capital_usd(self) -> float:
        return float(self.whole.total("capital_usd")[0])

    @lazy
    def ways(self) -> tuple[Array, Array]:
        """Like `served_mw`: the km of transport, and the share of the output that it loses."""
        if self.outlets is None:
            return 0 * self.served_mw, 0 * self.served_mw
        return self.outlets.ways(self.survey, self.cells)

    @lazy
    def sent_mwh(self) -> Array:
        """Like `served_mw`: what the plants could send in a year."""
        return self.served_mw * self.survey.per_mw("power_mwh")[self.cells, None]

    def by_zone(self, amounts: Array) -> Array:
        """The sums of amounts that have a row for each cell."""
        return (self.zones_of_cells == np.arange(len(self.best_cells))[:, None]) @ amounts

    @lazy
    def zones_of_cells(self) -> Array:
        """Each cell's row in `zones`."""
        return np.unique(self.survey.cells.zone[self.cells], return_inverse=True)[1]

    @lazy
    def best_cells(self) -> Array:
        """Of each zone."""
        return self.cells[np.unique(self.zones_of_cells, return_index=True)[1]]

    @lazy
    def hourly_mw(self) -> Array:
        """(zones, hours): what each could send, before any battery."""
        survey = self.survey
        one_mw = plant_hours_mw(survey.cells, survey.technology, survey.scenario, self.best_cells)
        zone_mw = self.by_zone(self.mw)[:, None]
        monthly_mwh = self.by_zone(self._monthly_mwh * self.mw[:, None]) / zone_mw
        return scaled_to(one_mw, monthly_mwh) * (zone_mw / survey.plant_mw).astype(np.float32)

    @lazy
    def dispatch(self) -> Dispatch:
        """Only with load."""
        assert self.outlets is not None
        arrives = 1 - self.ways[1]
        shares = ratio(self.by_zone(self.sent_mwh * arrives), self.by_zone(self.sent_mwh).sum(axis=1, keepdims=True))
        arriving_mw, plants_mw = shares.T.astype(np.float32) @ self.hourly_mw, (self.served_mw * arrives).sum(axis=0)
        return Dispatch.of(arriving_mw, self.outlets.room_mw, plants_mw, self.outlets.battery)

    @lazy
    def months(self) -> Ledger:
        """Of one plant in each cell, as a part of this mix."""
        return ledger_of(self._yields, self.survey.technology, self.survey.scenario, self._locality_and_curtailed[0])

    def zone_site(self, zone: int) -> Assessment:
        """The mean plant of a zone, at its pin, with its part in the zone's line, transport and curtailment.

        Its ratios are the zone's own, and its amounts are the zone's over `zones.plants`.
        """
        survey, row = self.survey, int(np.searchsorted(self.zones.keys, zone))
        shares, locality = self.zones.shares[[row]], self._locality_and_curtailed[0]
        access, delivery, named = locality.access, locality.access.delivery, survey.cells.zones.iloc[zone]
        assert delivery is not None
        place = survey.country.sites_near(*survey.pins(self.best_cells[[row]]), names=[named["zone"]])
        place = replace(place, table=place.table.assign(name_fa=named["zone_fa"], province=named["province"]))
        own = Access(
            shares @ access.grid_km, shares @ access.road_km, access.is_estimate[:1],
            Delivery(**_means(vars(delivery), shares)),
        )  # fmt: skip
        flows, facts, temp_air_c = self._yields.flows, self._yields.facts, self._yields.temp_air_c
        return Assessment(
            place,
            survey.technology,
            MonthlyYield(_means(flows, shares), _means(facts, shares), shares @ temp_air_c),
            Locality(shares @ locality.cost_factor, shares @ locality.labor_factor, own),
            _averaged(self.months, shares),
        )

    def zone_table(self, metrics: tuple[Metric, ...]) -> pd.DataFrame:
        """Indexed by the zones' numbers. A zone's position and connection point are those of its best cell."""
        survey, zones = self.survey, self.zones
        names, (latitude, longitude) = survey.cells.zones.iloc[zones.keys], survey.pins(self.best_cells)
        columns = {
            "zone": names["zone"],
            "province": names["province"],
            "latitude": latitude,
            "longitude": longitude,
            "capacity_mw": zones.mw,
            "capital_usd": zones.total("capital_usd"),
            "grid_km": zones.shares @ survey.grid_km[self.cells],
            **{metric.column: zones.values(metric) for metric in (*metrics, *DELIVERY_METRICS)},
            "zone_fa": names["zone_fa"],
            "connection_usd_kw": zones.total("connection_usd") / zones.mw / 1000,
            **zones.effects(),
            **survey.connection_points(self.best_cells),
        }
        return pd.DataFrame(columns)

    def province_table(self, metrics: tuple[Metric, ...]) -> pd.DataFrame:
        """Those that are built in, largest first."""
        cells, provinces = self.survey.cells, self.provinces
        columns = {
            "province": np.array(cells.provinces)[provinces.keys],
            "zones": np.bincount(cells.province[self.best_cells])[provinces.keys],
            "capacity_mw": provinces.mw,
            "capital_usd": provinces.total("capital_usd"),
            **{metric.column: provinces.values(metric) for metric in (*metrics, *DELIVERY_METRICS)},
            **provinces.effects(),
        }
        return pd.DataFrame(columns).iloc[np.argsort(-provinces.mw.round(3), kind="stable")]

    @lazy
    def _yields(self) -> MonthlyYield:
        return self.survey.yields.rows(self.cells)

    @lazy
    def _monthly_mwh(self) -> Array:
        """What one plant in each cell could send, after dust."""
        outlay = self.survey.technology.outlay(self._yields, self.survey.scenario)
        return {**self._yields.flows, **outlay.flows}["power_mwh"].astype(float)

    @lazy
    def _locality_and_curtailed(self) -> tuple[Locality, Array]:
        """The second is each cell's curtailed share, month by month."""
        survey, (haul_km, lost) = self.survey, self.ways
        used, curtailed, used_at_peak = np.ones((1, 1)), np.zeros((1, 1)), np.ones((1, 1))
        if self.outlets:
            dispatch, in_peak = (self.beside or self).dispatch, self.outlets.demand.in_peak
            used, curtailed = dispatch.monthly_shares
            used_at_peak = (
                1 - ratio(dispatch.unused_mwh(in_peak), (dispatch.arriving_mw * in_peak).sum(axis=1))[:, None]
            )
        arriving = self.served_mw / self.mw[:, None] * (1 - lost)
        delivery = Delivery(
            plants=plants_sharing(survey, self.by_zone(self.mw)[self.zones_of_cells])[:, None],
            haul_usd_mw=self._mean(haul_km) * survey.scenario.load.line_usd_mw_km,
            used=arriving @ used,
            used_at_peak=arriving @ used_at_peak,
        )
        locality = survey.locality.rows(self.cells)
        return replace(locality, access=replace(locality.access, delivery=delivery)), arriving @ curtailed

    def _mean(self, by_route: Array) -> Array:
        """(cells, 1)."""
        return (by_route * self.served_mw).sum(axis=1, keepdims=True) / self.mw[:, None]

    @lazy
    def _year(self) -> Ledger:
        """With what the metrics of delivery read."""
        months, curtailed = self.months, self._locality_and_curtailed[1]
        flows = {**months.flows, "sent_mwh": self._monthly_mwh, "curtailed_mwh": self._monthly_mwh * curtailed}
        return year_of(replace(months, flows=flows, facts={**months.facts, "haul_km": self._mean(self.ways[0])}))

    def _grouped(self, key_of_cell: Array) -> Groups:
        keys, group = np.unique(key_of_cell, return_inverse=True)
        mw = np.bincount(group, self.mw)
        shares = sparse.csr_array((self.mw / mw[group], (group, np.arange(len(group)))))
        return Groups(keys, mw, mw / self.survey.plant_mw, shares, _averaged(self._year, shares))


def plants_sharing(survey: Survey, zone_mw: Array) -> Array:
    """How many plants share one line and one road in a zone of this size."""
    return np.maximum(survey.scenario.connection.shared * zone_mw / survey.plant_mw, 1)


def _averaged(ledger: Ledger, shares: sparse.csr_array) -> Ledger:
    return replace(ledger, flows=_means(ledger.flows, shares), facts=_means(ledger.facts, shares))


def _means(entries: Mapping[str, Array], shares: sparse.csr_array) -> dict[str, Array]:
    columns = [np.broadcast_to(entry, (shares.shape[1], entry.shape[-1])) for entry in entries.values()]
    ends = np.cumsum([column.shape[1] for column in columns])
    return dict(zip(entries, np.hsplit(shares @ np.hstack(columns), ends[:-1]), strict=True))
