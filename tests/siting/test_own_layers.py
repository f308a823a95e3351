"""An exclusion's result depends only on the ground that it covers, and a further one never adds land."""

import geopandas
import numpy as np
import pytest
import shapely

from engine import Scenario
from engine.country import IRAN, country_of
from engine.geo.shapes import covered_shares, single_parts, sketch
from engine.inputs.gis.land_layers import read_areas
from engine.siting.ground import ground_of
from engine.siting.own_layers import OwnGrid, OwnLayers
from engine.siting.survey import cells_of
from tests.inputs.samples import file_of, zipped

TODAY = Scenario.from_preset("today")
DRIVERS = {"geojson": "GeoJSON", "gpkg": "GPKG", "shp": "ESRI Shapefile", "kml": "KML"}


def blots(seed, count=6):
    """Discs, rings and thin corridors that overlap."""
    random = np.random.default_rng(seed)
    places = random.uniform([55, 31], [55.4, 31.4], (count, 2, 2))
    discs = shapely.buffer(shapely.points(places[:, 0]), random.uniform(0.003, 0.15, count), quad_segs=3)
    corridors = shapely.buffer(shapely.linestrings(places), random.uniform(0.0005, 0.003, count), quad_segs=1)
    return np.array([discs[0].exterior.buffer(0.002), *discs[1::2], *corridors[::2]])


def ground_with(exclude, allow=()):
    layers = (tuple(read_areas(each, TODAY)[0] for each in sources) for sources in (exclude, allow))
    return ground_of(cells_of(IRAN), TODAY.land, OwnLayers(None, *layers))


def saved(shapes, folder, suffix):
    frame = geopandas.GeoDataFrame({"name": "a"}, index=range(len(shapes)), geometry=shapes, crs=4326)
    frame.to_crs(4326 if suffix == "kml" else 32640).to_file(folder / f"a.{suffix}", driver=DRIVERS[suffix])
    return file_of(zipped({path.name: path.read_bytes() for path in folder.iterdir()}))


@pytest.mark.parametrize("seed", range(3))
def test_each_pixels_share_is_that_which_geos_measures(seed):
    ground, (column, row) = shapely.union_all(blots(seed)), np.meshgrid(range(30), range(20))
    pixels = shapely.box(55.1 + column / 100, 31.29 - row / 100, 55.11 + column / 100, 31.3 - row / 100)
    shares = covered_shares(shapely.get_parts(ground), (55.1, 31.1, 55.4, 31.3), (20, 30))
    np.testing.assert_allclose(shares, shapely.area(shapely.intersection(pixels, ground)) * 1e4, atol=1e-9)


@pytest.mark.parametrize(("seed", "suffix"), list(enumerate(DRIVERS)))
def test_only_the_ground_counts_however_it_is_split_nested_ordered_or_saved(tmp_path, seed, suffix):
    parts = blots(seed)
    ground, blade = shapely.union_all(parts), shapely.Polygon([(54, 30), (56.41, 32.4), (54, 33)])
    cores = shapely.get_parts(ground.buffer(-0.004))
    jumbled = shapely.reverse(np.random.default_rng(seed).permutation([*parts, *cores, parts[1]]))
    expected = ground_with([ground])
    assert expected.km2["excluded"].sum() > 50
    for files in (
        [ground & blade, ground - blade],
        [shapely.multipolygons(jumbled)],
        [saved([shapely.multipolygons(jumbled)], tmp_path, suffix)],
    ):
        for fate, km2 in ground_with(files).km2.items():
            np.testing.assert_allclose(km2, expected.km2[fate], atol=1e-4)


@pytest.mark.parametrize("seed", range(2))
def test_a_further_exclusion_never_adds_land(seed):
    parts, allowed = blots(seed, 4), [shapely.multipolygons(blots(seed + 10))]
    grounds = [ground_with(parts[:count], allowed) for count in (0, 1, 3, 5)]
    for amounts in ([each.buildable_km2 for each in grounds], [each.usable_km2(TODAY.land) for each in grounds]):
        assert np.diff(amounts, axis=0).max() < 1e-9
        assert amounts[-1].sum() < amounts[0].sum()
    np.testing.assert_allclose(grounds[-1].area_km2, ground_with([]).area_km2)


def test_shapes_across_180_degrees():
    halves = [shapely.box(179.5, -17, 180, -16), shapely.box(-180, -17, -179.5, -16)]
    uncut = shapely.Polygon([(179.5, -17), (-179.5, -17), (-179.5, -16), (179.5, -16)])
    fiji = TODAY.with_country("FJ")
    cells = cells_of(country_of(fiji))
    within = (np.abs(cells.longitude) > 179.5) & (np.abs(cells.latitude + 16.5) < 0.5)
    assert set(np.sign(cells.longitude[within])) == {-1, 1}
    for shapes in (shapely.multipolygons(halves), uncut):
        ground = ground_of(cells, fiji.land, OwnLayers(exclude=(read_areas(shapes, fiji)[0],)))
        np.testing.assert_allclose(ground.km2["excluded"], ground.area_km2 * within)
    line, _ = single_parts(np.array([shapely.LineString([(179, 0), (-179, 0)])]))
    nearest = OwnGrid("", line, np.array(["a"]), np.ones(1)).nearest([1, 0], [-179.5, 0])
    np.testing.assert_allclose([*nearest.km, nearest.longitude[0]], [111.19, 179 * 111.19, -179.5], rtol=1e-4)
    assert single_parts(np.array([shapely.box(-180, -60, 180, 60)]))[0][0].area == 360 * 120


def test_a_sketch_is_light_and_keeps_a_thin_corridor():
    corridor, disc = shapely.box(55, 31, 56, 31.0005), shapely.Point(50, 30).buffer(1, quad_segs=20_000)
    drawn = sketch(np.array([corridor, disc]))
    assert shapely.get_num_coordinates(drawn) < 200
    np.testing.assert_allclose(shapely.area(shapely.get_parts(drawn)), [np.pi, 0.0005], rtol=0.005)
