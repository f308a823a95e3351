import json

import geopandas
import numpy as np
import pytest
import shapely

from engine import InputError
from engine.geo.shapes import AREAS, LINES, POINTS
from engine.inputs.gis.layers import read_layer
from tests.inputs.samples import file_of, zipped

SHAPES = {
    "points": shapely.Point(54.3, 31.9),
    "lines": shapely.MultiLineString([[(54, 31), (55, 32)], [(55, 32), (56, 32)]]),
    "areas": shapely.box(53, 30, 55, 32).difference(shapely.box(53.5, 30.5, 54.5, 31.5)),
}


def frame_of(*names):
    shapes = [SHAPES[name] for name in names]
    return geopandas.GeoDataFrame({"name": names, "voltage": 400}, geometry=shapes, crs=4326)


def written_by_gdal(folder, form):
    if form in ("gpkg", "shp"):
        for name in SHAPES:
            frame_of(name).to_crs(32640).to_file(folder / f"{name if form == 'shp' else 'all'}.{form}", layer=name)
    else:
        frame_of(*SHAPES).to_file(folder / f"doc.{form.replace('kmz', 'kml')}", driver="KML" if "km" in form else None)
    parts = {path.name: path.read_bytes() for path in folder.iterdir()}
    return zipped(parts) if form in ("shp", "kmz") else parts.popitem()[1]


@pytest.mark.parametrize("form", ["geojson", "gpkg", "shp", "kml", "kmz"])
def test_points_lines_and_areas_of_every_layer(tmp_path, form):
    layer = read_layer(file_of(written_by_gdal(tmp_path, form)))
    assert sorted(layer.names) == sorted(SHAPES)
    assert layer.attributes["voltage"].astype(float).tolist() == [400] * 3
    for dimension, name, count in ((POINTS, "points", 1), (LINES, "lines", 2), (AREAS, "areas", 1)):
        parts, features = layer.parts[layer.are(dimension)], layer.feature[layer.are(dimension)]
        assert [layer.names[feature] for feature in features] == [name] * count
        np.testing.assert_allclose(shapely.total_bounds(parts), SHAPES[name].bounds, atol=1e-6)
    assert layer.parts[layer.are(AREAS)][0].area == pytest.approx(3)


def test_features_without_a_shape_are_counted():
    shapes = [None, {"type": "LineString", "coordinates": [[1, 1]]}, {"type": "Point", "coordinates": [1, 2]}]
    shapes += [{"type": "Point", "coordinates": [each, 2]} for each in (None, np.inf)]
    shapes += [{"type": "GeometryCollection", "geometries": shapes[1:3]}]
    features = [{"geometry": each, "properties": {"tags": {"name": f"n{n}"}}} for n, each in enumerate(shapes)]
    layer = read_layer(file_of(json.dumps({"features": features})))
    assert layer.names[layer.feature].tolist() == ["n2"]
    assert "left out 5 features without a sound shape" in layer.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"type": "FeatureCollection", "features": []}', "holds no points, lines or areas"),
        ("<kml><Document/></kml>", "holds no points, lines or areas"),
        ("<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>", "only links to another file"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "declares a document type"),
        ("<kml><Placemark>", "cannot be read as a map"),
        ("<!DOCTYPE html><html>", "web page"),
        (b"Rar!\x1a\x07", "RAR archive"),
        ("<gpx/>", "XML, but not KML"),
        ('{"elements": []}', "Overpass JSON"),
        ("site,latitude", "is not GeoJSON"),
    ],
)
def test_a_file_without_features_is_named_for_what_it_is(content, message):
    with pytest.raises(InputError, match=message):
        read_layer(file_of(content))


@pytest.mark.parametrize(
    "text",
    [
        "35,35,0 36,35 36,36,0",
        "35 , 35 , 0\n36, 35, 0\n36, 36, 0",
        "35,35,900, 36,35,950, 36,36,0,",
        "35,35,36,35,36,36",
        "35,35,0,1 36,35,0,2 36,36,0,3",
        "35,35,0,36,35,0\n36,36,0",
    ],
)
def test_kml_points_however_they_are_parted(text):
    kml = f"<kml><Placemark><LineString><coordinates>{text}</coordinates></LineString></Placemark></kml>"
    assert read_layer(file_of(kml)).parts.tolist() == [shapely.LineString([(35, 35), (36, 35), (36, 36)])]


@pytest.mark.parametrize(
    ("stated", "encoding", "name"),
    [
        ("ANSI 1251", "cp1251", "Линия"),
        ("88595", "iso8859-5", "Линия"),
        ("GBK", "gbk", "北线"),
        ("65001", "utf-8", "Línea"),
        ("ISO-8859-1", "utf-8", "خط شمال"),
        ("UTF-8", "cp1256", "خط شمال"),
        ("hex", "utf-8", "Línea"),
    ],
)
def test_the_encoding_that_a_shapefile_states(tmp_path, stated, encoding, name):
    frame_of("points").assign(name=name).to_file(tmp_path / "a.shp", encoding=encoding)
    parts = {path.name: path.read_bytes() for path in tmp_path.iterdir()} | {"a.cpg": stated}
    assert read_layer(file_of(zipped(parts))).names.tolist() == [name]


def test_the_encoding_that_kml_declares():
    mark = "<Placemark><name>Линия</name><Point><coordinates>54,32</coordinates></Point></Placemark>"
    for encoding in ("cp1251", "utf-8"):
        content = f'<?xml version="1.0" encoding="windows-1251"?><kml>{mark}</kml>'.encode(encoding)
        assert read_layer(file_of(content)).names.tolist() == ["Линия"]


def test_figures_are_not_taken_for_names():
    frame = frame_of("points", "lines").drop(columns="name").assign(GHI=["2100", "1900"])
    assert read_layer(frame).names.tolist() == ["", ""]
    assert read_layer(frame.assign(code=["01", "02"])).names.tolist() == ["01", "02"]
