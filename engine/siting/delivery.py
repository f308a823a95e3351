"""The way from a plant to the load: how far it is, and how much of what arrives in each hour is used."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..cells import Cells
from ..core.arrays import Array, ratio, read_only
from ..core.caching import bounded_cache, lazy
from ..core.timeline import FULL_YEAR
from ..geo.kriging import EARTH_RADIUS_KM, unit_vectors
from ..settings.load import Load
from ..settings.scenario import Scenario
from ..technologies.interface import Technology, technology_named
from .hours import plant_hours_mw
from .load import Demand, LoadTable, demand_of
from .optimiser import Market
from .survey import Survey

# A region's curtailment is worked out at these amounts of solar, as shares of its room over the year.
_STEP_ENDS = np.geomspace(0.1, 4, 15)
_MOST_UNUSED = 0.999  # the programme divides by what is used
_SLACK = 1e-9  # the regions together must take a little more than the target, for rounding's sake

Battery = tuple[float, float, float]  # for each MW of plant its MW and usable MWh, and its round trip


@dataclass(frozen=True, eq=False)
class Dispatch:
    """What becomes of the solar that arrives in each region. All are MW, (regions, hours)."""

    arriving_mw: Array
    surplus_mw: Array  # what there is no room for in that hour
    discharge_mw: Array  # what batteries give back of that
    round_trip: float

    @classmethod
    def of(cls, arriving_mw: Array, room_mw: Array, plants_mw: Array, battery: Battery | None) -> Self:
        """The batteries of `plants_mw` take any surplus that they can, and return it as soon as there is room."""
        beyond_mw = arriving_mw - room_mw
        surplus_mw = np.maximum(beyond_mw, 0)
        if battery is None or not surplus_mw.any():
            return cls(arriving_mw, surplus_mw, np.zeros_like(surplus_mw), 1.0)
        power_mw, usable_mwh = (plants_mw[:, None].astype(np.float32) * each for each in battery[:2])
        change_mwh = np.clip(beyond_mw, -power_mw, power_mw)
        change_mwh[change_mwh > 0] *= battery[2]
        return cls(arriving_mw, surplus_mw, _discharge_mw(change_mwh, usable_mwh), battery[2])

    @lazy
    def used_mw(self) -> Array:
        return self.arriving_mw - self.surplus_mw + self.discharge_mw

    @lazy
    def monthly_shares(self) -> tuple[Array, Array]:
        """Of what arrives, (regions, 12): the share that is used, and the share that is curtailed.

        The rest is lost in batteries.
        """
        arriving, surplus, back = map(FULL_YEAR.monthly_sum, (self.arriving_mw, self.surplus_mw, self.discharge_mw))
        return 1 - ratio(surplus - back, arriving), ratio(surplus - back / self.round_trip, arriving)

    def unused_mwh(self, hours: Array | bool = True) -> Array:
        """In each region, in these hours. What a battery moves into them makes up for it."""
        return np.maximum(((self.surplus_mw - self.discharge_mw) * hours).sum(axis=1), 0).astype(float)


def _discharge_mw(change_mwh: Array, usable_mwh: Array) -> Array:
    """The days run side by side, and a second time with what the day before left in store."""
    by_hour = np.ascontiguousarray(np.moveaxis(change_mwh.reshape(len(change_mwh), -1, 24), -1, 0))
    stored, discharge = np.zeros_like(by_hour[0]), np.empty_like(by_hour)
    for _ in range(2):
        stored = np.roll(stored, 1, axis=-1)
        for hour, change in enumerate(by_hour):
            before, stored = stored, np.minimum(np.maximum(stored + change, 0), usable_mwh)
            discharge[hour] = before - stored
    return np.maximum(np.moveaxis(discharge, 0, -1), 0).reshape(change_mwh.shape)


@dataclass(frozen=True, eq=False)
class Outlets:
    """The regions that a plan can serve, and their room for new solar."""

    demand: Demand
    existing_mw: Array  # (regions, hours): the output of the solar that exists already
    room_mw: Array  # (regions, hours)
    battery: Battery | None
    # For the optimiser, (regions, steps): the MWh in each step of solar, the share of those that goes unused, and
    # the share that goes unused in the peak's hours.
    step_mwh: Array
    unused: Array
    unused_at_peak: Array

    def market(self, survey: Survey, cells: Array, target_mw: float) -> Market:
        load, mean_mw = survey.scenario.load, self.demand.mean_mw
        haul_km, lost = self.ways(survey, cells)
        intake_mw = mean_mw * max(load.solar_share, (1 + _SLACK) * target_mw / mean_mw.sum())
        return Market(haul_km, lost, survey.per_mw("power_mwh")[cells], intake_mw, self.step_mwh)

    def ways(self, survey: Survey, cells: Array) -> tuple[Array, Array]:
        """(cells, regions): the km beyond the local grid's reach, and the share of the output that they lose."""
        load, apart_km = survey.scenario.load, _apart_km(survey.cells, self.demand.latitude, self.demand.longitude)
        haul_km = np.maximum(apart_km[cells] - load.free_km, 0, dtype=float)
        return haul_km, -np.expm1(haul_km * (np.log1p(-load.loss_1000_km) / 1000))


def outlets_of(survey: Survey, table: LoadTable | None) -> Outlets:
    """The target and the prices change nothing here, and so find it at hand."""
    scenario, technology, usual = survey.scenario, survey.technology, Load()
    kept = ("demand_twh", "must_run", "existing_solar_twh", "peak_season", "peak_hours", "night")
    load = usual.model_copy(update={name: getattr(scenario.load, name) for name in kept})
    existing = technology_named("pv").physics_of(scenario) if load.existing_solar_twh else None
    return _outlets(survey.cells, technology, technology.physics_of(scenario), existing, load, table, survey.plant_mw)


@bounded_cache(32)
def _outlets(
    cells: Cells, technology: Technology, physics: Scenario, existing: Scenario | None, load: Load,
    table: LoadTable | None, plant_mw: float,
) -> Outlets:  # fmt: skip
    """`existing` is the physics of the PV that exists already. It stands at each region's centre, and so do the plants
    of the steps."""
    demand = demand_of(cells.country, load, physics.peak, table)
    nearest = _apart_km(cells, demand.latitude, demand.longitude).argmin(axis=0)

    def plants_for(mwh: Array, plant: Technology, scenario: Scenario) -> tuple[Array, Array]:
        """How many make so much in a year in each region, and their hours."""
        one_mw = plant_hours_mw(cells, plant, scenario, nearest)
        plants = ratio(mwh, one_mw.sum(axis=1))
        return plants, one_mw * plants[:, None].astype(np.float32)

    existing_mw = np.zeros_like(demand.mw)
    if existing:
        existing_mwh = 1e6 * load.existing_solar_twh * demand.mean_mw / demand.mean_mw.sum()
        existing_mw = plants_for(existing_mwh, technology_named("pv"), existing)[1]
    room_mw = np.maximum(demand.mw * (1 - load.must_run) - existing_mw, 0)
    room_mwh, battery = room_mw.sum(axis=1, dtype=float), technology.battery(physics) if technology.battery else None

    plants, solar_mw = plants_for(room_mwh, technology, physics)
    unused_mwh = np.zeros((2, len(room_mw), len(_STEP_ENDS) + 1))
    for step, end in enumerate(_STEP_ENDS.tolist(), start=1):
        dispatch = Dispatch.of(end * solar_mw, room_mw, end * plants * plant_mw, battery)
        unused_mwh[:, :, step] = dispatch.unused_mwh(), dispatch.unused_mwh(demand.in_peak)
    step_mwh = room_mwh[:, None] * np.diff(_STEP_ENDS, prepend=0)
    shares = np.maximum.accumulate(ratio(np.diff(unused_mwh), step_mwh, if_zero=1).clip(0, _MOST_UNUSED), axis=-1)
    steps = (
        np.pad(step_mwh, ((0, 0), (0, 1)), constant_values=np.inf),
        *np.pad(shares, ((0, 0), (0, 0), (0, 1)), "edge"),
    )
    return Outlets(demand, read_only(existing_mw), read_only(room_mw), battery, *map(read_only, steps))


@bounded_cache(16)
def _apart_km(cells: Cells, latitude: Array, longitude: Array) -> Array:
    """(cells, places), over the globe."""
    cosines = unit_vectors(cells.latitude, cells.longitude) @ unit_vectors(latitude, longitude).T
    return read_only((EARTH_RADIUS_KM * np.arccos(cosines.clip(-1, 1))).astype(np.float32))
