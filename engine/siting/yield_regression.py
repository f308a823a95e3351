"""Yields on every cell from the hourly runs of a few.

A year of hours on 23,000 cells would take minutes. So cells that span the country's climates are simulated, and each
month's flows are carried to the rest by regression on that month's climate. docs/land.md gives the error.
"""

from functools import partial

import numpy as np
from scipy.spatial.distance import cdist

from ..assessment import Simulate
from ..cells import cell_sites
from ..cells.lattice import wrapped
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.calendars import GREGORIAN, Calendar
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..core.yields import MonthlyYield
from ..country import Country, country_of
from ..settings.scenario import Scenario
from ..technologies.interface import Technology

SIMULATED_CELLS = 64  # in each hemisphere
_RIDGE = 1e-2
_SMOOTHING = 1e-3
_WHOLE_YEAR = np.full(12, 1 / 12)


def cell_yields(technology: Technology, scenario: Scenario, simulate: Simulate) -> MonthlyYield:
    """Only a change that physics can see makes this run again."""
    return _cell_yields(country_of(scenario), technology, technology.physics_of(scenario), simulate)


def simulated_cells(country: Country) -> Array:
    """The first is the most ordinary cell of the hemisphere that holds most of the country."""
    hemispheres = sorted(_hemispheres(country), key=lambda each: -len(each[0]))
    return np.concatenate([cells[rows] for cells, rows in hemispheres])


@bounded_cache(48)
def _cell_yields(country: Country, technology: Technology, physics: Scenario, simulate: Simulate) -> MonthlyYield:
    sites, overlaps, parts = cell_sites(country), _overlaps(physics.calendar), []
    traits, carried = partial(_traits, sites), _carried
    if not technology.feeds_grid:
        traits, carried = partial(_heating_traits, physics.building.heating_below_c, sites), _splined
    for cells, rows in _hemispheres(country):
        known = simulate(sites.select(cells[rows].tolist()), technology, physics, FULL_YEAR)
        by_month = np.stack(list(known.flows.values()), axis=-1)
        months = [carried(traits(cells, overlaps[month]), rows, by_month[:, month]).T for month in range(12)]
        facts = carried(traits(cells, _WHOLE_YEAR), rows, np.hstack(list(known.facts.values()))).T
        parts.append(
            MonthlyYield(
                flows=dict(zip(known.flows, np.stack(months, axis=-1), strict=True)),
                facts=dict(zip(known.facts, facts.astype(float)[..., None], strict=True)),
                temp_air_c=(sites.temp_air_c[cells] @ overlaps.T).astype(np.float32),
            )
        )
    return MonthlyYield.join(parts)


@bounded_cache(4)
def _hemispheres(country: Country) -> list[tuple[Array, Array]]:
    """The cells north of the equator and then those south of it, each with the rows among them to simulate.

    Plants turn round at the equator, which no smooth curve could follow.
    """
    sites = cell_sites(country)
    halves = np.split(np.arange(len(sites)), [np.count_nonzero(sites.latitude >= 0)])
    return [(read_only(cells), _spanning(sites, cells)) for cells in halves if len(cells)]


def _spanning(sites: Sites, cells: Array) -> Array:
    """The most ordinary cell first, and then always the one that is least like any so far."""
    seasons = [_traits(sites, cells, month)[:, :4] for month in np.eye(12)[::3]]
    traits = np.hstack([*seasons, _traits(sites, cells, _WHOLE_YEAR)])
    lengths = (traits**2).sum(axis=1)
    rows, apart = [int(lengths.argmin())], np.full(len(cells), np.inf)
    while len(rows) < min(SIMULATED_CELLS, len(cells)):
        apart = np.minimum(apart, lengths + lengths[rows[-1]] - 2 * traits @ traits[rows[-1]])
        apart[rows] = -np.inf
        rows.append(int(apart.argmax()))
    return read_only(rows)


def _overlaps(calendar: Calendar) -> Array:
    """(12, 12): the share of each of its months that lies in each Gregorian month."""
    days, shares = np.arange(1, 366), np.zeros((12, 12))
    np.add.at(shares, (calendar.month_index(days), GREGORIAN.month_index(days)), 1)
    return shares / calendar.days[:, None]


def _traits(sites: Sites, cells: Array, months: Array) -> Array:
    """(cells, traits), each in standard deviations from its mean. `months` weighs the Gregorian months."""
    climate = (sites.ghi_kwh_m2, sites.dni_kwh_m2, sites.temp_air_c, sites.wind_m_s, sites.rain_mm)
    # Longitude matters only through the clock, which sets the peak hours.
    ahead_of_clock_deg = wrapped(sites.longitude - 15 * np.nan_to_num(sites.table["utc_offset_h"].to_numpy(float)))
    place = sites.latitude, ahead_of_clock_deg, sites.elevation_m
    return _standardised([*(values @ months for values in climate), *place], cells)


def _heating_traits(heating_below_c: float, sites: Sites, cells: Array, months: Array) -> Array:
    """Likewise for a building's collectors, which the year's cold and the sun of its cold months size."""
    # Kelvin below the limit, with the corner rounded off by warmer and colder days, and 2 more for hot water.
    need_k = 2 * np.logaddexp(0, (heating_below_c - sites.temp_air_c) / 2) + 2
    light = sites.ghi_kwh_m2, sites.dni_kwh_m2
    year = need_k.mean(axis=1), *(np.average(values, axis=1, weights=need_k) for values in light)
    month = (values @ months for values in (*light, sites.temp_air_c))
    return _standardised([*month, *np.log([need_k @ months, *year]), sites.latitude], cells)


def _standardised(columns: list[Array], cells: Array) -> Array:
    traits = np.nan_to_num(np.array(columns, np.float32).take(cells, axis=1))
    traits -= traits.mean(axis=1, keepdims=True)
    return (traits / np.maximum(traits.std(axis=1, keepdims=True), 1e-6)).T


def _carried(traits: Array, rows: Array, known: Array) -> Array:
    """(cells, amounts) from the amounts `known` at `rows`. What is constant or linear in a trait comes out exactly."""
    if len(rows) == len(traits):
        return known[np.argsort(rows)].astype(np.float32)
    first, second = np.triu_indices(traits.shape[1])
    terms = np.vstack([np.ones((1, len(traits)), np.float32), traits.T, traits.T[first] * traits.T[second]]).T
    seen = terms[rows].astype(float)
    penalty = np.diag(np.where(np.arange(seen.shape[1]) > traits.shape[1], _RIDGE * len(rows), 1e-9))
    slopes = np.linalg.solve(seen.T @ seen + penalty, seen.T @ (known - known[0]))
    carried = terms @ slopes.astype(np.float32) + known[0].astype(np.float32)
    return np.maximum(carried, np.where(known.min(axis=0) < 0, -np.inf, 0).astype(np.float32))


def _splined(traits: Array, rows: Array, known: Array) -> Array:
    """Likewise, by a cubic spline of the logarithm. A building's demand varies tenfold, and bends too sharply for a
    quadratic."""
    apart = cdist(traits, traits[rows])
    terms = np.column_stack([apart * apart * apart, np.ones(len(traits)), traits])
    plane, floor = terms[rows, len(rows) :], 0.1 * known.mean(axis=0) + 1e-12
    equations = np.block([[terms[rows]], [plane.T, np.zeros((plane.shape[1],) * 2)]])
    logarithms = np.pad(np.log(known + floor), ((0, plane.shape[1]), (0, 0)))
    weights = np.linalg.lstsq(equations + np.diag(_SMOOTHING * (np.arange(len(equations)) < len(rows))), logarithms)[0]
    return np.maximum(np.exp(terms @ weights) - floor, 0).astype(np.float32)
