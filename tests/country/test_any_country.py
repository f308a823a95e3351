"""The library and the commands, away from Iran."""

import io

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

from engine import InputError, InputWarning, monthly_climate, rank
from engine.cli.program import cli

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")

FARMS = pd.DataFrame({"site": ["Near", "Far"], "latitude": [37.9, 38.3], "longitude": [33.0, 33.0]})


@pytest.mark.parametrize(
    ("code", "regions", "sunny", "dull"), [("AU", 8, "Darwin", "Hobart"), ("CL", 16, "Antofagasta", "Punta Arenas")]
)
def test_a_countrys_centres_rank_as_their_sun_suggests(code, regions, sunny, dull):
    costs = rank(metric="lcoe", country=code, preset="today").set_index("site")["lcoe_usd_mwh"]
    assert len(costs) == regions and costs[sunny] < 0.8 * costs[dull]


def test_seasons_follow_the_hemisphere():
    north, south = (monthly_climate(latitude=lat, longitude=lon) for lat, lon in ((40.4, -3.7), (-33.4, -70.6)))
    assert (north.attrs["country"], south.attrs["country"]) == ("ES", "CL")
    assert north["ghi_kwh_m2"][5] > 2 * north["ghi_kwh_m2"][11] and south["ghi_kwh_m2"][11] > 2 * south["ghi_kwh_m2"][5]


def test_a_result_says_what_it_assumes(run_cli):
    table = rank(country="Kenya", preset="today", settings={"costs.interest_rate": 0.07})
    assert [table.attrs[key] for key in ("country", "preset", "changes")] == [
        "KE",
        "today",
        {"costs.interest_rate": 0.07},
    ]
    assert any("GeoNames" in credit for credit in table.attrs["credits"])
    _, _, err = run_cli("rank", "--country", "ke", "--preset", "today", "--set", "costs.interest_rate=0.07")
    assert err.endswith("Country: Kenya. Preset: today. Changed: costs.interest_rate=0.07.\n")
    assert "--metric lcoe" in err


def test_a_saved_scenario_keeps_its_country(run_cli, tmp_path):
    run_cli("rank", "--country", "NA", "--preset", "today", "--output", saved := tmp_path / "namibia.toml")
    assert "Windhoek" in run_cli("rank", "--scenario", saved)[1]
    moved, fresh = (rank(country="KE", **source) for source in ({"scenario": saved}, {"preset": "today"}))
    pd.testing.assert_frame_equal(moved, fresh)


def test_irans_prices_abroad_are_pointed_out_in_the_readers_own_terms(run_cli, tmp_path):
    with pytest.warns(InputWarning, match='Iran apply to these sites abroad too: Near and Far.*`country="TR"`'):
        rank(sites=FARMS)
    FARMS.to_csv(path := tmp_path / "farms.csv", index=False)
    code, out, err = run_cli("rank", "--sites", path)
    assert code == 0 and "--country TR and --preset today" in err
    assert set(pd.read_csv(io.StringIO(out))["province"]) == {"Konya"}
    assert "has Iran's prices" in run_cli("rank", "--country", "KE")[2]


def test_sites_pay_for_their_distance_to_a_notebooks_grid():
    line = shapely.LineString([(32.5, 37.8), (33.5, 37.8)])
    asked = {"metric": "lcoe", "country": "TR", "preset": "today"}
    points = gpd.GeoDataFrame(FARMS[["site"]], geometry=gpd.points_from_xy(FARMS.longitude, FARMS.latitude), crs=4326)
    plain = rank(**asked, sites=FARMS, grid=line).set_index("site")
    projected = rank(**asked, sites=points.to_crs(32636), grid=gpd.GeoSeries([line], crs=4326).to_crs(3857))
    by_hand = rank(**asked, sites=FARMS.assign(grid_km=[0.1 * 111, 0.5 * 111]))  # a degree of latitude has 111 km
    np.testing.assert_allclose(plain["connection_usd_kw"], by_hand["connection_usd_kw"], rtol=0.01)
    np.testing.assert_allclose(projected["lcoe_usd_mwh"], plain["lcoe_usd_mwh"], rtol=1e-3)
    assert plain["connection_usd_kw"]["Near"] < plain["connection_usd_kw"]["Far"]


@pytest.mark.parametrize("name", ["sites", "weather", "yields", "regions", "grid", "scenario"])
def test_a_thing_of_the_wrong_kind_is_refused_by_its_arguments_name(name):
    with pytest.raises(InputError, match=f"`{name}` takes a path.* not dict"):
        rank(**{name: {"latitude": 30}})


@pytest.mark.parametrize("command", ["", *cli.commands])
def test_help_can_be_written_in_windows_western_code_page(run_cli, command):
    code, out, _ = run_cli(*command.split(), "--help")
    assert code == 0 and out.encode("cp1252", "replace").decode("cp1252") == out


def test_each_command_has_its_own_help():
    assert len({cli.commands[name].help for name in cli.commands}) == len(cli.commands)
