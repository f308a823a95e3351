import pandas as pd
import pytest
import shapely
from pyproj import Geod

from engine.core.paths import DATA_DIR
from engine.geo.regions import iran_provinces


def test_each_of_31_provinces_holds_its_centre():
    sites = pd.read_csv(DATA_DIR / "sites.csv")
    assert len(set(iran_provinces().names)) == 31
    assert sorted(iran_provinces().names) == sorted(sites["province"])
    assert iran_provinces().locate(sites["latitude"], sites["longitude"]) == sites["province"].tolist()


def test_provinces_fit_without_gaps_or_overlaps():
    provinces = iran_provinces()
    assert shapely.is_valid(provinces.shapes).all() and shapely.coverage_is_valid(provinces.shapes)
    assert not shapely.get_num_interior_rings(shapely.get_parts(provinces.outline)).any()


def test_iran_has_its_known_area():
    area_m2, _ = Geod(ellps="WGS84").geometry_area_perimeter(iran_provinces().outline)
    assert abs(area_m2) / 1e6 == pytest.approx(1_648_000, rel=0.02)


def test_the_data_leaves_the_wheel_under_30_mb():
    assert sum(path.stat().st_size for path in DATA_DIR.rglob("*") if "rebuild" not in path.parts) < 27_000_000
