"""The embedded land against geography and real farms, and the regression against hourly runs."""

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from scipy import ndimage

from engine import Scenario
from engine.accounting.metrics import LCOE, POWER
from engine.assessment import assess
from engine.geo.distance import Pieces
from engine.geo.regions import iran_provinces
from engine.land.cells import cell_sites, land_cells
from engine.siting.ground import ground_of
from engine.siting.own_layers import NO_LAYERS
from engine.siting.survey import plannable_technologies, survey
from engine.siting.wording import GRID_ERROR_KM
from engine.siting.yield_regression import simulated_cells
from engine.technologies.interface import technology_named

TODAY, PV = Scenario("today"), technology_named("pv")


def ground(**rules):
    return ground_of(
        land_cells(), TODAY.with_settings({f"land.{name}": value for name, value in rules.items()}).land, NO_LAYERS
    )


def cells_of(table):
    return [land_cells().at(*position) for position in zip(table["latitude"], table["longitude"], strict=True)]


def test_the_cells_add_up_to_iran():
    assert ground().area_km2.sum() == pytest.approx(
        abs(pyproj.Geod(ellps="WGS84").geometry_area_perimeter(shapely.orient_polygons(iran_provinces().outline))[0])
        / 1e6,
        rel=0.003,
    )
    assert land_cells().at(25.3, 55.3) is land_cells().at(51.5, 0) is None


@pytest.mark.parametrize(
    ("fate", "latitude", "longitude"),
    [
        pytest.param("water", 37.7, 45.3, id="Lake Urmia"),
        pytest.param("towns", 35.7, 51.4, id="Tehran"),
        pytest.param("forest", 36.4, 52.1, id="Hyrcanian forest"),
        pytest.param("cropland", 37.3, 49.8, id="Gilan's rice fields"),
        pytest.param("salt_flats", 34.7, 54.8, id="Dasht-e Kavir"),
        pytest.param("steep", 35.95, 52.11, id="Damavand"),
    ],
)
def test_known_places_are_excluded_for_their_own_reason_until_that_rule_is_lifted(fate, latitude, longitude):
    cell = land_cells().at(latitude, longitude)
    assert ground().km2[fate][cell] > 0.7 * ground().area_km2[cell]
    assert not ground(**({"max_slope": 1} if fate == "steep" else {f"exclude_{fate}": False})).km2[fate].any()


def test_a_steeper_limit_only_adds_land():
    areas = np.array([ground(max_slope=slope).buildable_km2 for slope in (0.01, 0.05, 0.07, 0.2, 1)])
    assert (np.diff(areas, axis=0) >= 0).all()
    assert (np.diff(areas.sum(axis=1)) > 0).all()


def test_zones_are_connected_and_have_their_own_names():
    cells = land_cells()
    image = np.where(cells.index >= 0, cells.zone[cells.index] + 1, 0)
    assert {ndimage.label(image[box] == zone + 1)[1] for zone, box in enumerate(ndimage.find_objects(image))} == {1}
    assert cells.zones["zone"].is_unique
    assert cells.zones.loc[cells.zone[cells.at(30.28, 57.08)]].tolist() == ["Kerman", "کرمان", "Kerman"]


def test_distances_agree_with_the_ellipsoids():
    """A meridian's nearest point is found by trying it every 100 m."""
    random, geod = np.random.default_rng(1), pyproj.Geod(ellps="WGS84")
    north, east = random.uniform(27, 38, 20), random.uniform(46, 60, 20)
    found = Pieces.of(np.array([shapely.LineString([(52, 30), (52, 35)]), shapely.Point(59, 36)])).nearest(north, east)
    tried = np.array([*((52, latitude) for latitude in np.linspace(30, 35, 5500)), (59, 36)])
    metres = np.array([geod.inv(*np.broadcast_arrays(*at, *tried.T))[2] for at in zip(east, north, strict=True)])
    np.testing.assert_allclose(found.km, metres.min(axis=1) / 1000, rtol=0.004)
    np.testing.assert_allclose(found.latitude, tried[metres.argmin(axis=1), 1], atol=0.01)
    assert set(found.shape) == {0, 1}


def test_an_area_takes_the_pixels_inside_it_but_not_those_of_its_hole():
    ring = shapely.box(50, 30, 51, 31).difference(shapely.box(50.25, 30.25, 50.75, 30.75))
    speck, abroad = shapely.box(55.0001, 33.0001, 55.0002, 33.0002), shapely.box(0, 0, 1, 1)
    assert np.count_nonzero(land_cells().lattice.painted([ring, speck, abroad])) == 120**2 - 60**2 + 1


@pytest.mark.parametrize("key", plannable_technologies())
def test_the_years_output_is_close_to_an_hourly_run_at_cells_that_were_not_simulated(key):
    technology = technology_named(key)
    others = np.setdiff1d(np.arange(len(land_cells())), simulated_cells())
    rows = np.random.default_rng(7).choice(others, 64, replace=False).tolist()
    hourly = assess(cell_sites().select(rows), technology, TODAY).values(POWER, "year")
    np.testing.assert_allclose(
        survey(technology, TODAY).values(POWER)[rows], hourly, rtol=0.03 if key == "csp" else 0.01
    )


def test_the_connection_replaces_the_allowance_in_the_plants_price():
    """10 MW: 700,000 for the substations, and 1.3 × (40,000 a km of line and as much a km of road)."""
    cells, row = land_cells(), land_cells().at(31.5, 57.8)
    surveyed, plain = survey(PV, TODAY), assess(cell_sites().select([row]), PV, TODAY)
    link_usd = 700_000 + 52_000 * (cells.grid_km[row] + cells.road_km[row])
    extra_usd = link_usd - 10_000 * TODAY.costs.connection_usd_kw
    assert surveyed.year["connection_usd"][row, 0] == pytest.approx(link_usd)
    assert surveyed.year["capital_usd"][row, 0] == pytest.approx(plain.ledger["capital_usd"].item() + extra_usd)
    for key, sign in {"lcoe": 1, "npv": -1, "psi_eea": -1, "exergy_return": -1}.items():
        metric = PV.metric(key)
        assert (
            sign
            * (surveyed.values(metric)[row] / plain.values(metric, "year")[0] - 1)
            * np.sign(plain.values(metric, "year")[0])
            > 0.02
        )


def test_real_farms_stand_on_buildable_and_cheap_land(outside_dir):
    farms, surveyed = cells_of(pd.read_csv(outside_dir / "solar_farms.csv")), survey(PV, TODAY)
    buildable_km2, area_km2, cost = surveyed.ground.buildable_km2, surveyed.ground.area_km2, surveyed.values(LCOE)
    assert buildable_km2.sum() / area_km2.sum() == pytest.approx(0.55, abs=0.02)
    assert (buildable_km2 / area_km2)[farms].mean() >= 0.7
    assert np.mean([np.average(cost < cost[farm], weights=buildable_km2) for farm in farms]) <= 0.35


def test_the_estimated_grid_follows_mapped_lines_with_the_stated_errors(outside_dir):
    points = pd.read_csv(outside_dir / "points.csv")
    estimate = pd.Series(land_cells().grid_km[cells_of(points)])
    error = estimate - points["line_km"]
    assert estimate.corr(points["line_km"], method="spearman") >= 0.65
    assert round(error.abs().mean()) == GRID_ERROR_KM
    assert round(error[estimate <= 20].std()) == TODAY.connection.error_km
