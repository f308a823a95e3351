"""Users' areas and grids. The files in maps/ are invented, each after a kind of file that users have."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import geopandas
import numpy as np
import pyproj
import pytest
import shapely

from engine import InputError, Scenario
from engine.country import IRAN
from engine.inputs.gis.land_layers import read_areas, read_grid
from engine.inputs.input_file import InputFile
from engine.siting.ground import ground_of
from engine.siting.own_layers import NO_LAYERS, OwnLayers
from engine.siting.survey import cells_of
from tests.inputs.samples import file_of, zipped

FOLDER = Path(__file__).with_name("maps")
TODAY = Scenario.from_preset("today")
SPHERE = pyproj.Geod(a=6_371_000, f=0)
MAIN, FAR = (shapely.LineString([(east, 30), (east, 34)]) for east in (54, 57))
RESERVE = shapely.box(55, 31, 56, 32)


def areas_of(source):
    return read_areas(InputFile.at(FOLDER / source) if isinstance(source, str) else source, TODAY)


def ground_with(**layers):
    """Under the land rules of release 1.1, whose figures for the clean files are those expected."""
    return ground_of(cells_of(IRAN), Scenario().land, OwnLayers(**layers))


def lost_km2(areas):
    return (ground_with().buildable_km2 - ground_with(exclude=(areas,)).buildable_km2).sum()


def frame_of(*features):
    shapes, rows = zip(*features, strict=True)
    return geopandas.GeoDataFrame(list(rows), geometry=list(shapes), crs=4326)


@pytest.mark.parametrize(
    ("name", "km2", "said"),
    [
        ("reference_exclude.geojson", 7661, "used 1 feature (10,542 km²)"),
        ("reference_exclude_two.geojson", 9289, "used 2 features (13,127 km²)"),
        ("exclude_nested_parts.kml", 7661, "used 1 feature (10,542 km²)"),
        ("exclude_overlapping_parts.geojson", 6551, "used 1 feature"),
        ("exclude_commas_between_points.kml", 7661, "used 1 feature"),
        ("exclude_commas_only.kml", 7661, "used 1 feature"),
        ("exclude_shapefile_plus_geojson.zip", 9289, "in 'reserves' and 'more'"),
        ("exclude_area_plus_link.kml", 7661, "left out 'More reserves', since links"),
        ("exclude_mixed_heights.geojson", 9289, "used 2 features"),
        ("exclude_multisurface.gpkg", 9289, "used 2 features"),
        ("exclude_closed_line.geojson", 7661, "took the closed line of 1 feature"),
    ],
)
def test_the_buildable_land_that_an_exclusion_takes(name, km2, said):
    areas, notes = areas_of(name)
    assert lost_km2(areas) == pytest.approx(km2, abs=1)
    assert said in " ".join(notes)


def test_a_corridor_and_a_hectare_count_by_their_true_area():
    corridor, _ = areas_of("exclude_thin_strip.geojson")
    assert ground_with(exclude=(corridor,)).km2["excluded"].sum() == pytest.approx(53, abs=0.1)
    plot = shapely.box(54.004, 32.004, 54.005, 32.005)
    allowed = ground_with(allow=(areas_of(plot)[0],)).km2["allowed"].sum()
    assert allowed == pytest.approx(SPHERE.geometry_area_perimeter(plot)[0] / 1e6, rel=0.001)


@pytest.mark.parametrize(("name", "km2"), [("points_with_area", 7661), ("zip_of_zips", 9289)])
def test_a_point_with_a_reported_area_is_a_circle(name, km2):
    areas, notes = areas_of(f"exclude_{name}.zip")
    is_circle = shapely.contains_xy(areas.shapes, 53, 33)
    east, north = shapely.get_coordinates(areas.shapes[is_circle]).T
    radius_m = SPHERE.inv(east, north, np.full_like(east, 53), np.full_like(east, 33))[2]
    np.testing.assert_allclose(radius_m / 1000, np.sqrt(2000 / np.pi), rtol=0.003)
    assert lost_km2(areas_of(shapely.multipolygons(areas.shapes[~is_circle]))[0]) == pytest.approx(km2, abs=1)
    assert "circle of the stated area around the point of 1 feature (2,000 km²)" in notes[1]


def test_protected_areas_as_a_geodatabase_whose_points_share_their_area(tmp_path):
    points = frame_of(
        (shapely.MultiPoint([(53, 33), (58, 33)]), {"REP_AREA": 300.0}),
        (shapely.MultiPoint([(52, 31)]), {"REP_AREA": 0.0}),
    )
    for title, frame in (("poly", frame_of((RESERVE, {"REP_AREA": 1.0}))), ("point", points)):
        frame.to_file(tmp_path / "WDPA.gdb", layer=title, driver="OpenFileGDB")
    parts = {f"WDPA.gdb/{path.name}": path.read_bytes() for path in (tmp_path / "WDPA.gdb").iterdir()}
    areas, notes = areas_of(file_of(zipped(parts | {"Resources/manual.pdf": "%PDF", "more.dxf": "0"})))
    assert areas.km2 == pytest.approx(10_542 + 300, abs=1)
    assert "left out the points and open lines of 1 feature in 'point'" in notes[1]
    assert "left out 'more.dxf', of another format" in notes[-1]


@pytest.mark.parametrize(
    ("name", "line", "said"),
    [
        ("reference_grid.geojson", "Main 400 kV", "used 1 feature (445 km) at 400 kV"),
        ("grid_minor_line.geojson", "Main 400 kV", "left out 1 feature (445 km) below 60 kV"),
        ("grid_with_roads_layer.gpkg", "Main 400 kV", "left out 1 feature (445 km) in 'roads'"),
        ("grid_proposed.geojson", "Main 400 kV", "left out 1 feature (445 km) as not built"),
        ("grid_pole_and_generator.geojson", "Main 400 kV", "left out 2 features that nothing marks"),
        ("grid_osm_names.geojson", "Main 400 kV", "used 3 features (890 km) at 230 and 400 kV"),
        ("grid_iso8859_6.zip", "خط شمال", "used 1 feature (445 km) of no stated voltage"),
        ("grid_track.kml", "Main", "used 1 feature (445 km)"),
    ],
)
@pytest.mark.parametrize("preset", ["today", "designed"])
def test_the_line_to_which_a_cell_connects(name, line, said, preset):
    grid, notes = read_grid(InputFile.at(FOLDER / name), TODAY)
    nearest = OwnLayers(grid).under(Scenario.from_preset(preset)).grid.nearest(32.0417, 56.9583)
    assert (nearest.km[0], nearest.name[0]) == (pytest.approx(278.8, abs=0.05), line)
    assert said in " ".join(notes)


def test_an_area_is_a_ring_line_a_substation_or_no_part_of_the_grid():
    grid, _ = read_grid(InputFile.at(FOLDER / "grid_ring_as_polygon.geojson"), TODAY)
    assert grid.km_at(31 + 13 / 24, 55 - 1 / 24) == pytest.approx([3.9], abs=0.05)
    grid, notes = read_grid(shapely.MultiPolygon([shapely.box(54, 32, 54.004, 32.004), RESERVE]), TODAY)
    np.testing.assert_allclose(shapely.get_coordinates(grid.shapes), [[54.002, 32.002]])
    assert "left out 1 feature (10,542 km²)" in notes[1]


@pytest.mark.parametrize(
    ("tags", "kv"),
    [
        ({"power": "line", "voltage": "400000;230000"}, 400),
        ({"power": "line", "voltage": "63000", "voltage:design": "132000"}, 63),
        ({"power": "line", "voltage": 400}, 400),
        ({"power": "line", "construction": "no"}, np.nan),
        ({"power": "minor_line"}, 33),
        ({"power": "substation", "substation": "minor_distribution"}, 33),
        ({"power": "tower", "voltage": "132000"}, 132),
        ({"other_tags": '"power"=>"cable","voltage"=>"20000"'}, 20),
        ({"VOLTAGE": 34.5, "VOLT_CLASS": "UNDER 100", "STATUS": "IN SERVICE", "TYPE": "AC; OVERHEAD"}, 34.5),
        ({"VOLTAGE": -999999.0, "STATUS": "NOT AVAILABLE"}, np.nan),
        ({"voltage_kV": 1100, "status": "Existing"}, 1100),
        ({"Voltage": "132/33 kV", "Rating_kVA": 900, "power": 250}, 132),
        ({"Voltage (V)": "13,800", "status": "Constructed"}, 13.8),
        ({"Tension": "13,8"}, 13.8),
        ({"ولتاژ": "۲۳۰ کیلوولت"}, 230),
        ({"name": "Feeder 12, 20kV"}, 20),
        ({"name": "Airport Road"}, np.nan),
    ],
)
def test_voltages_as_exports_give_them(tags, kv):
    np.testing.assert_allclose(read_grid(frame_of((MAIN, tags)), TODAY)[0].kv, [kv])


@pytest.mark.parametrize(
    ("tags", "reason"),
    [
        ({"construction:power": "line", "voltage": "400000"}, "not built"),
        ({"power": "line", "disused": "yes"}, "not built"),
        ({"voltage_kv": 400, "Status": "Under Construction"}, "not built"),
        ({"وضعیت": "در دست احداث"}, "not built"),
        ({"railway": "rail", "voltage": "25000"}, "nothing marks"),
        ({"power": "plant", "voltage": "400000"}, "nothing marks"),
        ({"Type": "Road"}, "nothing marks"),
        ({"voltage": "400 V"}, "below"),
        ({"power": "minor_line", "voltage": "400"}, "below"),
    ],
)
def test_what_is_no_grid_is_refused_with_the_reason(tags, reason):
    with pytest.raises(InputError, match=f"holds no grid.*{reason}"):
        read_grid(frame_of((MAIN, tags)), TODAY)


@pytest.mark.parametrize(
    ("titles", "used"),
    [
        (["North", "South"], 2),
        (["North", "Rivers"], 1),
        (["Transmission", "Survey"], 1),
        (["Existing lines", "Planned lines"], 1),
        (["230 kV", "20 kV"], 1),
        (["Lines", "Pipelines"], 1),
    ],
)
def test_of_several_layers_those_that_fit_are_used(titles, used):
    folders = (
        f"<Folder><name>{title}</name><Placemark><LineString><coordinates>{east},30 {east},34</coordinates>"
        "</LineString></Placemark></Folder>"
        for title, east in zip(titles, (54, 57), strict=True)
    )
    grid, notes = read_grid(file_of(f"<kml>{''.join(folders)}</kml>"), TODAY)
    assert OwnLayers(grid).under(TODAY).grid.shapes.tolist() == [MAIN, FAR][:used]
    assert f"'{titles[1]}'" in notes[2 - used]


def test_the_least_voltage_chooses_among_the_lines_without_a_new_load():
    layers = OwnLayers(read_grid(frame_of((MAIN, {"kV": 132}), (FAR, {"kV": 20})), TODAY)[0])
    low, high = (TODAY.with_settings({"land.min_grid_kv": kv}) for kv in (20, 133))
    assert [layers.under(each).grid.count for each in (low, TODAY)] == [2, 1]
    assert (layers.under(high).grid, layers.cautions(TODAY)) == (None, [])
    assert "(land.min_grid_kv) to 132" in layers.under(high).cautions(high)[0]


def test_sites_get_their_own_distance_unless_they_have_one_or_are_centres():
    sites = IRAN.sites_at([32, 32, 32], [55, 56, 57])
    sites.table["grid_km"], sites.table["is_centre"] = [np.nan, 7, np.nan], [False, False, True]
    filled = OwnLayers(read_grid(MAIN, TODAY)[0]).with_grid_km(sites, TODAY)
    across_km = 6371 * np.arcsin(np.cos(np.radians(32)) * np.sin(np.radians(1)))
    np.testing.assert_allclose(filled.table["grid_km"], [across_km, 7, np.nan], rtol=1e-5)
    assert NO_LAYERS.with_grid_km(sites, TODAY) is sites


def test_what_a_notebook_holds():
    frame = frame_of((RESERVE, {"name": "A"})).set_index("name")
    for source in (RESERVE, frame.to_crs(32640), frame.geometry.to_crs(3857), geopandas.GeoSeries([RESERVE])):
        assert areas_of(source)[0].km2 == pytest.approx(10_542, abs=1)
    grid, _ = read_grid(frame_of((MAIN, {"name": "Main"})).set_index("name").rename_geometry("route"), TODAY)
    assert grid.shape_names.tolist() == ["Main"]


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        (shapely.box(31, 55, 32, 56), "seem swapped"),
        (shapely.box(-26, 120, -25, 121), "Longitude must come first"),
        (shapely.box(5, 45, 6, 46), "Choose the country"),
        (shapely.box(3e5, 3.4e6, 4e5, 3.5e6), r"coordinate system \(CRS\)"),
        (MAIN, "only points or open lines"),
        ({"type": "Polygon"}, "A dict is not a map"),
    ],
)
def test_a_refusal_gives_the_advice_that_fits(source, advice):
    with pytest.raises(InputError, match=advice):
        areas_of(source)


def test_archives_within_archives_are_bounded_and_a_broken_part_is_named():
    nested = sound = shapely.to_geojson(RESERVE)
    _, notes = areas_of(file_of(zipped({"a.geojson": sound, "b.geojson": sound[:30], "c.json": json.dumps({"a": 1})})))
    assert ["b.geojson cannot be read" in notes[1], "c.json is JSON without" in notes[2]] == [True, True]
    for _ in range(101):
        nested = zipped({"a.zip": nested})
    large = zipped({"a.txt": bytes(35 * 2**20)})
    for content in (nested, zipped(dict.fromkeys(["a.zip", "b.zip", "c.zip"], large))):
        with pytest.raises(InputError, match="unzips to more than"):
            areas_of(file_of(content))


def test_a_view_in_a_geopackage_is_named_and_never_run():
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize((FOLDER / "exclude_multisurface.gpkg").read_bytes())
        database.executescript(
            "CREATE VIEW copy AS SELECT * FROM a;"
            "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('copy', 'features', 4326);"
            "INSERT INTO gpkg_geometry_columns SELECT 'copy', column_name, 'GEOMETRY', 4326, 0, 0 "
            "FROM gpkg_geometry_columns"
        )
        _, notes = areas_of(file_of(database.serialize()))
    assert "used 2 features" in notes[0]
    assert "left out 'copy'" in notes[1]
