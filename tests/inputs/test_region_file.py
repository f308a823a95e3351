import json

import geopandas
import numpy as np
import pytest
import shapely

from engine import InputError
from engine.inputs.assemble import assemble
from engine.inputs.gis.region_file import read_region_file
from engine.inputs.tables.site_table import read_site_table
from tests.inputs.samples import file_of, long_table, zipped

BOXES = [shapely.box(-6, 37, -5, 38), shapely.box(-5, 37, -4, 38)]
REGIONS = geopandas.GeoDataFrame(
    {"GID_1": ["a", "b"], "NAME_0": "Spain", "NAME_1": ["غرب", "شرق"]}, geometry=BOXES, crs=4326
)


def shapefile_parts(folder, frame, **options):
    frame.to_file(folder / "areas.shp", **options)
    return {f"folder/{path.name}": path.read_bytes() for path in folder.glob("areas.*")}


def read(content):
    return read_region_file(file_of(content, "regions"))


@pytest.mark.parametrize("crs", [4326, 32630, "+proj=laea +lat_0=37 +lon_0=-5 +datum=WGS84"])
@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp"])
def test_each_format_in_any_coordinate_system(tmp_path, suffix, crs):
    frame = REGIONS.to_crs(3857 if suffix == "geojson" and isinstance(crs, str) else crs)  # GeoJSON names only codes
    if suffix == "shp":
        content = zipped(shapefile_parts(tmp_path, frame))
    else:
        frame.to_file(tmp_path / f"areas.{suffix}")
        content = (tmp_path / f"areas.{suffix}").read_bytes()
    regions = read(content).regions
    assert regions.names == ("غرب", "شرق")
    np.testing.assert_allclose(shapely.bounds(regions.shapes), shapely.bounds(BOXES), atol=1e-6)


def test_a_shapefile_in_windows_1256_that_does_not_say_so(tmp_path):
    parts = shapefile_parts(tmp_path, REGIONS, encoding="cp1256")
    del parts["folder/areas.cpg"]
    assert read(zipped(parts)).regions.names == ("غرب", "شرق")


def test_pieces_are_joined_crossed_rings_mended_and_points_dropped():
    bow_tie = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    frame = geopandas.GeoDataFrame({"name": list("AABC")}, geometry=[*BOXES, bow_tie, shapely.Point(1, 1)])
    regions = read(frame.to_json()).regions
    assert (regions.names, shapely.area(regions.shapes).tolist()) == (("A", "B"), [2, 2])


def test_regions_name_the_provinces_and_must_hold_a_site():
    regions, table = read(REGIONS.to_json()), read_site_table(file_of(long_table("Écija", 37.5, -5.1)))
    dataset = assemble([table, regions]).dataset
    assert (dataset.sites.provinces, dataset.regions) == (["غرب"], regions.regions)
    with pytest.raises(InputError, match="none of the sites lies in these regions"):
        assemble([regions])


def test_metres_without_a_coordinate_system_and_missing_parts(tmp_path):
    parts = shapefile_parts(tmp_path, REGIONS.to_crs(32630))
    for absent, message in ((".prj", r"Include the \.prj"), (".dbf", r"lacks a sound areas\.dbf")):
        with pytest.raises(InputError, match=message):
            read(zipped({name: part for name, part in parts.items() if not name.endswith(absent)}))


def test_a_file_cannot_point_at_another(tmp_path):
    other = tmp_path / "other.geojson"
    REGIONS.to_file(other)
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>'
        "</OGRVRTDataSource>"
    )
    (tmp_path / "pointer.vrt").write_text(pointer)
    assert len(geopandas.read_file(tmp_path / "pointer.vrt")) == 2  # GDAL, left to itself, follows it

    parts = shapefile_parts(tmp_path, REGIONS)
    linked = json.loads(REGIONS.to_json()) | {"crs": {"type": "link", "properties": {"href": str(other)}}}
    for content in (
        pointer,
        str(other),
        json.dumps(linked),
        zipped({"a.vrt": pointer}),
        zipped({"a.gpkg": pointer}),
        zipped(parts | {"folder/areas.shp": pointer}),
        zipped(parts | {"folder/areas.prj": f"+proj=longlat +nadgrids={other}"}),
        zipped(parts | {"folder/areas.prj": f'GEOGCS["a",EXTENSION["PROJ4","+nadgrids={other}"]]'}),
    ):
        with pytest.raises(InputError, match=r"Export it|Zip the|holds no sound"):
            read(content)


POINTS = geopandas.GeoSeries(shapely.points([54.5, 56.9], [32.0, 33.6]), crs=4326)


@pytest.mark.parametrize(
    ("source", "used"),
    [
        (geopandas.GeoDataFrame({"name": ["A", "B"]}, geometry=POINTS).to_crs(32640), "2 features"),
        (POINTS.to_crs(3857), "2 features"),
        (POINTS.union_all(), "1 feature"),
    ],
)
def test_sites_from_a_notebooks_shapes_say_what_was_used(source, used):
    reading = read_site_table(source)
    positions = [(place.longitude, place.latitude) for place in reading.places]
    np.testing.assert_allclose(positions, shapely.get_coordinates(POINTS))
    assert reading.facts[0].endswith(f": used {used}.")
