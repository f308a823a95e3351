"""The land of other countries against geography, independent tools and real farms."""

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from scipy import ndimage
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from benchmarks.land import farms_abroad
from engine import Scenario
from engine.assessment import assess
from engine.cells import access_km, cell_sites, cells_of, roads_of
from engine.cells.lattice import Lattice
from engine.cells.network import spanning_tree
from engine.cells.pixels import slope_and_cover, world_slope
from engine.country import IRAN, country_named
from engine.geo.kriging import unit_vectors
from engine.settings.land import SLOPE_STEPS_PCT
from engine.siting.ground import ground_of
from engine.siting.own_layers import NO_LAYERS
from engine.siting.survey import survey
from engine.technologies.interface import technology_named

PV = technology_named("pv")


def today(code):
    return Scenario.from_preset("today", code)


def ground(code, **rules):
    scenario = today(code).with_settings({f"land.{name}": value for name, value in rules.items()})
    return ground_of(cells_of(country_named(code)), scenario.land, NO_LAYERS)


@pytest.mark.parametrize("seed", range(5))
def test_painting_agrees_with_shapely(seed):
    random, lattice = np.random.default_rng(seed), Lattice(west=177.0, north=2.0, pixels_per_deg=20, cells=(8, 12))
    blobs = shapely.buffer(shapely.points(random.uniform((176, -3), (184, 3), (30, 2))), random.uniform(0.2, 1, 30))
    shapes = shapely.difference(shapely.union_all(blobs[:15]), shapely.union_all(blobs[15:])), blobs[15]
    east, north = np.meshgrid(lattice.longitude_of(range(120)), lattice.latitude_of(range(80)))
    expected = shapely.contains_xy(shapes[0], east, north) + 2 * shapely.contains_xy(shapes[1], east, north)
    np.testing.assert_array_equal(lattice.painted(shapes), expected)


def test_the_tree_of_towns_is_as_short_as_scipys():
    north, east = np.random.default_rng(0).uniform((-20, 170), (20, 190), (200, 2)).T
    ends = shapely.get_coordinates(spanning_tree(north, east))
    length = np.linalg.norm(np.diff(unit_vectors(ends[:, 1], ends[:, 0]), axis=0)[::2], axis=1).sum()
    assert length == pytest.approx(minimum_spanning_tree(cdist(*[unit_vectors(north, east)] * 2)).sum())


@pytest.mark.parametrize(("code", "error"), [("IR", 0.003), ("KE", 0.005), ("FJ", 0.03), ("MT", 0.03)])
def test_cells_add_up_to_the_country_in_connected_zones_with_names_of_their_own(code, error):
    cells = cells_of(country_named(code))
    outline = shapely.orient_polygons(cells.country.regions.outline.segmentize(0.5))
    true_km2 = abs(pyproj.Geod(ellps="WGS84").geometry_area_perimeter(outline)[0]) / 1e6
    assert ground(code).area_km2.sum() == pytest.approx(true_km2, rel=error)
    assert len(cells) < 26_000
    np.testing.assert_array_equal(cells.holding(cells.latitude, cells.longitude), np.arange(len(cells)))
    image = np.where(cells.index >= 0, cells.zone[cells.index] + 1, 0)
    assert {ndimage.label(image[box] == zone + 1)[1] for zone, box in enumerate(ndimage.find_objects(image))} == {1}
    assert cells.zones["zone"].is_unique
    assert cells.zones["zone_fa"].is_unique


def test_fiji_is_whole_across_180_degrees_and_its_shapes_are_cut_there():
    cells = cells_of(country_named("FJ"))
    west, east = cells.at(-16.96, 179.89), cells.at(-16.79, -179.89)  # the two ends of Taveuni
    assert cells.column[east] == cells.column[west] + 3
    assert abs(cells.grid_km[east] - cells.grid_km[west]) < 30
    assert shapely.intersects_xy(cells.squares(), cells.longitude, cells.latitude).all()
    outline = cells.outline(np.array([west, east]))
    assert [*outline.bounds[::2], outline.area] == pytest.approx([-180 + 1 / 12, 180 - 1 / 12, 2 / 144], abs=1e-5)


@pytest.mark.parametrize(
    ("code", "fate", "latitude", "longitude"),
    [
        pytest.param("KE", "water", 3.6, 36.05, id="Lake Turkana"),
        pytest.param("KE", "towns", -1.29, 36.82, id="Nairobi"),
        pytest.param("KE", "open", 1.5, 39.5, id="Wajir's plain"),
        pytest.param("US", "forest", 47.8, -123.9, id="Olympic rain forest"),
        pytest.param("US", "steep", 37.0, -118.5, id="Sierra Nevada"),
        pytest.param("US", "open", 42.3, -94.5, id="Iowa's fields"),
    ],
)
def test_known_places_have_their_fate(code, fate, latitude, longitude):
    cell = cells_of(country_named(code)).at(latitude, longitude)
    assert ground(code).km2[fate][cell] > 0.7 * ground(code).area_km2[cell]


def test_woodland_is_forest_only_on_request():
    apart, together = (ground("US", woodland_is_forest=each).km2["forest"] for each in (False, True))
    assert (together >= apart).all()
    assert together.sum() > 1.3 * apart.sum()
    assert not ground("US", woodland_is_forest=True, exclude_forest=False).km2["forest"].any()


@pytest.mark.parametrize(("with_measured", "error"), [(True, 0.04), (False, 0.25)])
def test_the_worlds_slopes_follow_irans_own(with_measured, error):
    """Tenths of a cell are off by 0.03. A constant share would be off by 0.38."""
    cells, step = cells_of(IRAN), SLOPE_STEPS_PCT.index(5)
    slopes = world_slope(cells, with_measured=with_measured), slope_and_cover(cells)[0]
    world, own = ((each <= step).mean(axis=1) for each in slopes)
    assert np.sqrt(np.mean((world - own) ** 2)) < error < own.std()


def test_distances_are_short_in_a_capital_long_in_tsavo_park_and_unknown_elsewhere():
    kenya = country_named("KE")
    grid_km, road_km = access_km(kenya, [-1.29, -2.2, -4.0, 35.7, np.nan], [36.82, 39.0, 42.0, 51.4, 37.0])
    assert max(grid_km[0], road_km[0]) < 5 < 50 < min(grid_km[1], road_km[1])
    assert np.isnan([grid_km[2:], road_km[2:]]).all()
    assert (
        shapely.distance(shapely.multilinestrings(shapely.linestrings(roads_of(kenya))), shapely.Point(36.82, -1.29))
        < 0.03
    )


@pytest.mark.parametrize("code", ["KE", "MT"])
def test_each_month_is_close_to_an_hourly_run_across_the_equator_and_in_a_tiny_country(code):
    sites = cell_sites(country_named(code))
    rows = np.argsort(np.abs(sites.latitude))[:200:7].tolist()
    hourly = assess(sites.select(rows), PV, today(code)).yields.flows["power_mwh"]
    np.testing.assert_allclose(survey(PV, today(code)).yields.flows["power_mwh"][rows], hourly, rtol=0.01)


@pytest.mark.parametrize(
    ("code", "said"), [("IR", []), ("MT", []), ("FJ", ["slope", "Roads"]), ("MV", ["slope", "Roads", "as water"])]
)
def test_a_survey_says_what_its_land_data_lacks(code, said):
    cautions = " ".join(survey(PV, today(code)).cautions())
    assert [word for word in ("slope", "Roads", "as water") if word in cautions] == said


def test_a_trough_abroad_is_warned_of_and_a_plain_is_spared_the_mountains_warning():
    assert "rough estimate" in " ".join(survey(technology_named("csp"), today("MT")).cautions())
    kenya = survey(PV, today("KE"))
    assert "high mountains" in " ".join(kenya.cautions())
    assert "high mountains" not in " ".join(kenya.cautions(kenya.cells.holding(1.5, 39.5)))


def test_real_farms_stand_on_more_buildable_land_and_nearer_the_grid(outside_dir):
    mean = farms_abroad(pd.read_csv(outside_dir / "world" / "farms.csv")).mean()
    assert mean["farms_pct"] >= mean["country_pct"] + 10
    assert mean["grid_percentile"] <= 36
