"""Iran's land against geography and real farms, and the regression against hourly runs."""

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from scipy.spatial import KDTree

from engine import Scenario
from engine.accounting.metrics import LCOE, POWER
from engine.assessment import assess
from engine.cells import cell_sites, cells_of
from engine.cells.pixels import around_towns
from engine.cells.zones import zone_table
from engine.country import IRAN
from engine.geo.distance import Pieces
from engine.geo.kriging import unit_vectors
from engine.inputs.gis.land_layers import read_areas
from engine.siting.ground import ground_of, is_buildable
from engine.siting.own_layers import NO_LAYERS, OwnLayers
from engine.siting.survey import assess_cells, plannable_technologies, survey
from engine.siting.wording import GRID_ERROR_KM
from engine.siting.yield_regression import simulated_cells
from engine.technologies.interface import technology_named

TODAY, PV = Scenario("today"), technology_named("pv")
CELLS, GEOD = cells_of(IRAN), pyproj.Geod(ellps="WGS84")


def ground(**rules):
    return ground_of(
        CELLS, TODAY.with_settings({f"land.{name}": value for name, value in rules.items()}).land, NO_LAYERS
    )


def cells_under(table):
    return CELLS.holding(table["latitude"], table["longitude"])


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
    cell = CELLS.at(latitude, longitude)
    assert ground().km2[fate][cell] > 0.7 * ground().area_km2[cell]
    assert not ground(**({"max_slope": 1} if fate == "steep" else {f"exclude_{fate}": False})).km2[fate].any()


def test_a_steeper_limit_only_adds_land():
    areas = np.array([ground(max_slope=slope).buildable_km2 for slope in (0.01, 0.05, 0.07, 0.2, 1)])
    assert (np.diff(areas, axis=0) >= 0).all()
    assert (np.diff(areas.sum(axis=1)) > 0).all()


def test_a_town_takes_a_disc_that_grows_with_the_cube_root_of_its_people():
    """Zabol lies on a plain, with no other town as near as its radius."""
    zabol = IRAN.towns.query("name == 'Zabol'").iloc[0]
    cell, pixel = np.unique(around_towns(CELLS, 1), axis=1)
    north = CELLS.lattice.latitude_of(10 * CELLS.row[cell] + pixel // 10)
    east = CELLS.lattice.longitude_of(10 * CELLS.column[cell] + pixel % 10)
    km = GEOD.inv(*np.broadcast_arrays(east, north, zabol["longitude"], zabol["latitude"]))[2] / 1000
    radius_km = (zabol["population"] / 10_000) ** (1 / 3)
    assert CELLS.pixel_km2[cell][km < radius_km + 1].sum() == pytest.approx(np.pi * radius_km**2, rel=0.1)
    assert km[km < radius_km + 1].max() < 1.01 * radius_km


def test_no_pin_lies_within_2_km_of_a_town_of_10000_or_on_land_that_cannot_be_built_on():
    surveyed, towns = survey(PV, TODAY), IRAN.towns.query("population >= 10_000")
    cells = np.flatnonzero(surveyed.ground.buildable_km2)
    north, east = surveyed.pins(cells)
    row, column = CELLS.lattice.row_of(north), CELLS.lattice.column_of(east)
    assert is_buildable(surveyed.ground.fate[cells, row % 10 * 10 + column % 10]).all()
    chord, _ = KDTree(unit_vectors(north, east)).query(unit_vectors(towns["latitude"], towns["longitude"]))
    assert 6371 * chord.min() > 1.9  # a pin may stand at the corner of four pixels


def test_a_pin_keeps_off_a_pixel_that_is_partly_excluded():
    cell = CELLS.at(31.5, 57.8)
    north, east = survey(PV, TODAY).pins(np.array([cell]))
    plot = shapely.box(east[0] - 0.002, north[0] - 0.002, east[0] + 0.002, north[0] + 0.002)
    layers = OwnLayers(exclude=(read_areas(plot, TODAY)[0],))
    assert not shapely.intersects_xy(plot, *survey(PV, TODAY, layers).pins(np.array([cell]))[::-1]).any()


def test_zones_are_named_by_town_and_direction():
    assert CELLS.zones.loc[CELLS.zone[CELLS.at(30.28, 57.08)]].tolist() == ["Kerman", "کرمان", "Kerman"]
    towns = pd.DataFrame(
        {"name": ["Aa", "Bb"], "name_fa": ["آ", ""], "province": ["P", "Q"], "latitude": 0.0, "longitude": [179.9, 170]}
    ).assign(population=5000)
    north, east = np.array([(0, 179.9), (0.5, 179.9), (0.9, 179.9), (-0.4, 180.3), (0, 170), (0, 169.5)]).T
    names = zone_table(np.arange(6), north, east, np.array([*"PPPPQQ"]), towns)
    assert names["zone"].tolist() == ["Aa", "North of Aa", "100 km north of Aa", "South-east of Aa", "Bb", "West of Bb"]
    assert names["zone_fa"].tolist() == ["آ", "شمال آ", "100 کیلومتری شمال آ", "جنوب شرق آ", "Bb", "غرب Bb"]


def test_distances_agree_with_the_ellipsoids():
    """A meridian's nearest point is found by trying it every 100 m."""
    random = np.random.default_rng(1)
    north, east = random.uniform(27, 38, 20), random.uniform(46, 60, 20)
    found = Pieces.of(np.array([shapely.LineString([(52, 30), (52, 35)]), shapely.Point(59, 36)])).nearest(north, east)
    tried = np.array([*((52, latitude) for latitude in np.linspace(30, 35, 5500)), (59, 36)])
    metres = np.array([GEOD.inv(*np.broadcast_arrays(*at, *tried.T))[2] for at in zip(east, north, strict=True)])
    np.testing.assert_allclose(found.km, metres.min(axis=1) / 1000, rtol=0.004)
    np.testing.assert_allclose(found.latitude, tried[metres.argmin(axis=1), 1], atol=0.01)
    assert set(found.shape) == {0, 1}


def test_an_area_takes_the_pixels_inside_it_but_not_those_of_its_hole():
    ring = shapely.box(50, 30, 51, 31).difference(shapely.box(50.25, 30.25, 50.75, 30.75))
    speck, abroad = shapely.box(55.0001, 33.0001, 55.0002, 33.0002), shapely.box(0, 0, 1, 1)
    assert np.count_nonzero(CELLS.lattice.painted([ring, speck, abroad])) == 120**2 - 60**2 + 1


@pytest.mark.parametrize("key", plannable_technologies())
def test_the_years_output_is_close_to_an_hourly_run_at_cells_that_were_not_simulated(key):
    technology = technology_named(key)
    others = np.setdiff1d(np.arange(len(CELLS)), simulated_cells(IRAN))
    rows = np.random.default_rng(7).choice(others, 64, replace=False).tolist()
    hourly = assess(cell_sites(IRAN).select(rows), technology, TODAY).values(POWER, "year")
    np.testing.assert_allclose(
        survey(technology, TODAY).values(POWER)[rows], hourly, rtol=0.03 if key == "csp" else 0.01
    )


def test_solar_heat_in_a_solar_hijri_month_is_close_to_an_hourly_run():
    scenario, heat = TODAY.with_settings({"climate.calendar": "solar_hijri"}), technology_named("heat")
    rows = np.random.default_rng(3).choice(len(CELLS), 32).tolist()
    hourly, carried = assess(cell_sites(IRAN).select(rows), heat, scenario), assess_cells(heat, scenario)
    for name, error in {"irradiance_kwh_m2": 0.02, "power_mwh": 0.05, "area_m2": 0.05}.items():
        assert np.sqrt(np.mean((carried.ledger[name][rows] / hourly.ledger[name] - 1) ** 2)) < error
    np.testing.assert_allclose(carried.yields.temp_air_c[rows], hourly.yields.temp_air_c, atol=1)


def test_a_cell_has_the_cost_of_a_site_at_its_middle_with_its_own_connection():
    """10 MW AC: 700,000 for the substations, and 1.3 × (40,000 a km of line and as much a km of road)."""
    scenario, row = TODAY.with_settings({"pv.dc_ac_ratio": 1, "connection.expected": False}), CELLS.at(31.5, 57.8)
    surveyed, site = survey(PV, scenario), assess(cell_sites(IRAN).select([row]), PV, scenario)
    link_usd = 700_000 + 52_000 * (CELLS.grid_km[row] + CELLS.road_km[row])
    assert surveyed.year["connection_usd"][row, 0] == pytest.approx(link_usd)
    assert surveyed.values(LCOE)[row] == pytest.approx(site.values(LCOE, "year")[0], rel=0.01)
    np.testing.assert_allclose(assess_cells(PV, scenario).values(LCOE, "year"), surveyed.values(LCOE), rtol=1e-5)


def test_real_farms_stand_on_buildable_and_cheap_land(outside_dir):
    farms, surveyed = cells_under(pd.read_csv(outside_dir / "solar_farms.csv")), survey(PV, TODAY)
    buildable_km2, area_km2, cost = surveyed.ground.buildable_km2, surveyed.ground.area_km2, surveyed.values(LCOE)
    assert buildable_km2.sum() / area_km2.sum() == pytest.approx(0.55, abs=0.02)
    assert (buildable_km2 / area_km2)[farms].mean() >= 0.7
    assert np.mean([np.average(cost < cost[farm], weights=buildable_km2) for farm in farms]) <= 0.35


def test_the_estimated_grid_follows_mapped_lines_with_the_stated_errors(outside_dir):
    points = pd.read_csv(outside_dir / "points.csv")
    estimate = pd.Series(CELLS.grid_km[cells_under(points)])
    error = estimate - points["line_km"]
    assert estimate.corr(points["line_km"], method="spearman") >= 0.65
    assert round(error.abs().mean()) == GRID_ERROR_KM
    assert round(error[estimate <= 20].std()) == TODAY.connection.error_km
