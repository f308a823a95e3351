"""`land` and `plan`, as programs and the command line see them."""

import io

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as some

from engine import InputError, InputWarning, Scenario, land, plan, rank
from engine.assessment import simulate
from engine.inputs.scenario_file import scenario_from_toml, scenario_to_toml
from engine.outputs.plan.brief import plan_brief
from engine.outputs.plan.report import PlanReport
from engine.siting.alternatives import alternatives, compared_metrics
from engine.siting.mix import HAUL
from engine.siting.objectives import objectives_of
from engine.siting.own_layers import NO_LAYERS, OwnAreas, OwnLayers
from engine.siting.plan import problem_of
from engine.siting.robustness import robustness
from engine.siting.survey import survey
from engine.siting.yield_regression import SIMULATED_CELLS
from engine.technologies.interface import technology_named

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")
TODAY, PV = Scenario("today"), technology_named("pv")
WEATHER_SPREADS = ("uncertainty.sunlight", "uncertainty.temperature", "uncertainty.dni")
AT_THE_FENCE = {"load.on": False, "connection.shared": False}
SOUTH_EAST = shapely.box(55, 25, 64, 33.5)


def best(changes=None, layers=NO_LAYERS):
    return problem_of(survey(PV, TODAY.with_settings(changes or {}), layers)).solve()


def layer(path, **shapes):
    features = geopandas.GeoDataFrame({"name": list(shapes)}, geometry=list(shapes.values()), crs=4326)
    features.to_file(path, driver="KML" if path.suffix == ".kml" else None)
    return path


def test_the_commands_print_their_columns_and_say_what_is_estimated(run_cli):
    metrics = [metric.column for metric in PV.metrics]
    code, out, err = run_cli("land")
    cells = pd.read_csv(io.StringIO(out))
    first = "latitude longitude province area_km2 buildable_km2 capacity_mw grid_km connection_usd_kw"
    assert (code, " ".join(cells.columns[:8]), list(cells.columns[8:][: len(metrics)])) == (0, first, metrics)
    assert 22_500 < len(cells) < 23_500
    assert not cells.drop(columns="credits").isna().any(axis=None)
    assert "estimate from roads and towns, off by 13 km" in err
    assert "dunes are not excluded" in err

    code, out, err = run_cli("plan", "--mw", 3000, "--set", "max_share.کرمان=0", "--set", "min_share.Gilan=0.1")
    zones = pd.read_csv(io.StringIO(out))
    first = "zone province latitude longitude capacity_mw capital_usd grid_km"
    assert (code, " ".join(zones.columns[:7]), list(zones.columns[7:][: len(metrics)])) == (0, first, metrics)
    assert "no effect" not in err
    by_province = zones.groupby("province")["capacity_mw"].sum()
    assert [by_province.sum(), by_province["Gilan"]] == pytest.approx([3000, 300])
    assert {"delivered_mwh", "haul_km", "curtailed_pct"} < set(zones)
    assert "no power-flow study" in err
    assert "ODbL" in cells["credits"][0] and "ODbL" in zones["credits"][0]
    assert "Kerman" not in by_province
    assert zones["capacity_mw"].max() <= 500


def test_without_caps_the_plan_is_the_top_of_the_land_table():
    uncapped = {"plan.max_zone_mw": 1e6, "plan.max_province_share": 1, "plan.min_cell_mw": 0, "load.on": False}
    cells = land().sort_values("power_mwh", ascending=False)
    mw = np.diff(np.minimum(cells["capacity_mw"].cumsum(), 5000), prepend=0)
    zones = plan(5000, objective="power", settings=uncapped)
    assert zones["power_mwh"].sum() == pytest.approx(mw @ cells["power_mwh"] / 10)  # the table's plant has 10 MW


def test_each_objective_wins_on_its_own_metric_and_lifting_a_cap_costs_nothing():
    cheapest = best(AT_THE_FENCE | {"plan.max_province_share": 0.2})
    choices = alternatives(cheapest)
    same_limits, lifted = choices[: len(compared_metrics(cheapest))], choices[len(compared_metrics(cheapest)) :]
    for row, metric in enumerate(compared_metrics(cheapest)):
        values = same_limits[metric.column]
        assert values[row] == pytest.approx(values.max() if metric.higher_is_better else values.min(), rel=1e-9)
    assert lifted["choice"].tolist() == ["No cap on zones", "No cap on provinces"]
    assert (lifted["lcoe_usd_mwh"] < choices["lcoe_usd_mwh"][0]).all()


def test_a_plans_value_is_the_one_that_was_optimised():
    """With transport and its loss. Curtailment and shared lines are only modelled in the programme, and so left out."""
    exact = {"connection.shared": False, "load.must_run": 0, "load.free_km": 0, "tariff.peak_factor": 2}
    for metric in map(PV.metric, objectives_of(PV)):
        found = best(exact | {"plan.objective": metric.key})
        assert found.mix.value(HAUL) > 10
        value = metric.formula(found.mix.whole.year).item()
        assert found.solution.level == pytest.approx(-value if metric.higher_is_better else value, rel=1e-6)


def test_a_budget_binds_and_what_is_said_to_be_possible_is():
    free = plan(10_000, objective="power")["capital_usd"].sum()
    assert 0.985 < plan(10_000, objective="power", budget=0.99 * free)["capital_usd"].sum() / free <= 0.99 + 1e-8
    with pytest.raises(InputError, match=r"the budget of 2\.00 billion USD binds") as refusal:
        plan(10_000, budget=2e9)
    possible_mw = float(str(refusal.value).split("binds. ")[1].split()[0].replace(",", ""))
    assert plan(possible_mw, budget=2e9)["capital_usd"].sum() <= 2e9 * (1 + 1e-9)
    with pytest.raises(InputError, match="budget"):
        plan(possible_mw + 1, budget=2e9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--mw", 9e7], "the cap of 500 MW in one zone binds"),
        (["--set", "plan.max_province_share=0.01"], "add up to only 31 %, which places 3,100 MW"),
        (["--set", "land.only_allowed=true"], "the land binds. The buildable land holds 0 MW"),
        (["--set", "min_share.Yazd=0.5", "--set", "max_share.Yazd=0.2"], "least share of Yazd is above its greatest"),
        (["--set", "min_share.Yzd=0.1"], "Did you mean 'Yazd'?"),
        (["--set", "max_share.Yazd=20"], "fraction from 0 to 1"),
        (["--mw", -5], "plan.target_mw must be"),
        (["--mw", "nan"], "plan.target_mw must be"),
        (["--budget", 0], "builds nothing"),
        (["--objective", "irr"], "Choose from: lcoe, power"),
        (["--technology", "heat"], "feeds no grid"),
        (["--output", "plan.pdf"], ".kml"),
    ],
)
def test_what_cannot_be_done_is_explained(run_cli, arguments, message):
    code, out, err = run_cli("plan", *arguments)
    assert (code, out) == (2, "")
    assert message in err


@settings(max_examples=4)
@given(some.integers(0, 15), some.floats(0.2, 3))
def test_an_excluded_area_gets_nothing(row, radius_deg):
    before = best()
    area = shapely.Point(before.mix.zone_table(())[["longitude", "latitude"]].iloc[row]).buffer(radius_deg)
    after = best(layers=OwnLayers(exclude=(OwnAreas.of("park", np.array([area])),)))
    zones, cells = after.mix.zone_table(()), after.problem.survey.table()
    assert not shapely.contains_xy(area, zones["longitude"], zones["latitude"]).any()
    assert not cells["capacity_mw"][
        shapely.contains_xy(area.buffer(-0.06), cells["longitude"], cells["latitude"])
    ].any()
    assert (after.mix.mw <= cells["capacity_mw"][after.mix.cells] + 1e-6).all()
    assert after.solution.level > before.solution.level


def test_an_allowed_area_overrides_the_rules_but_not_an_exclusion(tmp_path):
    allowed = layer(tmp_path / "allowed.gpkg", Alborz=shapely.box(52, 36, 52.5, 36.25))
    excluded = layer(tmp_path / "park.geojson", Park=shapely.box(52, 36, 52.25, 36.25))
    cells = land(allow=allowed, exclude=[excluded], settings={"land.only_allowed": True})
    assert cells["buildable_km2"].sum() == pytest.approx(27.8**2 * np.cos(np.radians(36.125)), rel=0.001)


def test_a_trough_plan_names_the_zones_with_idle_months():
    with pytest.warns(InputWarning, match="deliver nothing in some months"):
        plan(technology="csp", settings={"min_share.Gilan": 0.02, "min_share.Ardabil": 0.02})


@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp.zip", "kml"])
def test_a_users_grid_replaces_the_estimate_and_is_named(tmp_path, suffix):
    line = {"Yazd 400 kV": shapely.LineString([(54, 30), (54, 33)]), "North": shapely.LineString([(50, 36), (51, 36)])}
    with pytest.warns(InputWarning, match=f"measured to the lines and substations in grid.{suffix}"):
        zones = plan(500, grid=layer(tmp_path / f"grid.{suffix}", **line), settings=AT_THE_FENCE)
    assert set(zones["connection_point"]) == {"Yazd 400 kV"}
    np.testing.assert_allclose(zones["connection_longitude"], 54)
    np.testing.assert_allclose(zones["grid_km"], 111.2 / 24 * np.cos(np.radians(zones["latitude"])), rtol=0.01)


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ("--grid", "", "is empty"),
        ("--grid", '{"type": "FeatureCollection", "features": []}', "holds no"),
        ("--grid", "lines", "is not GeoJSON"),
        ("--grid", shapely.to_geojson(shapely.LineString([(32, 54), (33, 55)])), "misses Iran"),
        ("--exclude", shapely.to_geojson(shapely.box(44, 25, 46, 27)), "misses Iran"),
        ("--allow", shapely.to_geojson(shapely.Point(54, 32)), "holds no areas"),
    ],
)
def test_a_useless_layer_is_refused_by_name(run_cli, tmp_path, option, content, message):
    (tmp_path / "mine.geojson").write_text(content)
    code, _, err = run_cli("plan", option, tmp_path / "mine.geojson")
    assert code == 2
    assert "mine.geojson" in err
    assert message in err


def test_the_brief_of_a_smaller_plan_says_why_it_is_smaller():
    asked = problem_of(survey(PV, TODAY.with_settings(AT_THE_FENCE | {"plan.budget_usd": 1e9})))
    possible = asked.with_limits(target_mw=asked.shortfall.possible_mw).solve()
    assert b"10,000 MW do not fit: the budget" in plan_brief(PlanReport(possible, robustness(possible)))


def test_without_errors_every_zone_is_robust_and_with_them_few_are():
    spreads = [key for key in TODAY.settings() if key.startswith(WEATHER_SPREADS)]
    exact = best(dict.fromkeys([*spreads, "connection.error_km"], 0))
    certain = robustness(exact)
    assert np.flatnonzero(certain.chance).tolist() == exact.mix.zones.keys.tolist()
    assert (set(certain.chance), certain.regret) == ({0, 1}, pytest.approx(0, abs=1e-9))

    for errors in (dict.fromkeys(spreads, 0), {"connection.error_km": 0}):
        uncertain = best(errors)
        drawn = robustness(uncertain)
        assert 0.15 < drawn.chance[uncertain.mix.zones.keys].mean() < 0.9
        assert 0 < drawn.regret < 0.1
        assert len(drawn.stand_ins(uncertain))


def test_prices_land_rules_and_targets_run_no_physics():
    runs = []

    def counting(sites, *arguments):
        runs.append(len(sites))
        return simulate(sites, *arguments)

    changes = [{}, {"costs.interest_rate": 0.05}, {"land.max_slope": 0.1}, {"plan.target_mw": 5}]
    surveys = [survey(PV, TODAY.with_settings(each), simulate=counting) for each in changes]
    assert runs == [SIMULATED_CELLS]
    assert surveys[0].year is surveys[2].year is surveys[3].year is not surveys[1].year


def test_the_plan_travels_in_a_scenario_file_and_leaves_rankings_alone(tmp_path):
    changes = {"plan.target_mw": 2500, "plan.objective": "psi_eea", "min_share.یزد": 0.15, "land.exclude_forest": False}
    scenario = TODAY.with_settings(changes)
    assert scenario_from_toml(scenario_to_toml(scenario).encode(), "plan.toml") == scenario
    assert scenario.with_settings({"min_share.YAZD": None}).province_shares == ()
    expected = plan(settings=changes, output=tmp_path / "plan.toml")
    assert plan(scenario=tmp_path / "plan.toml").equals(expected)
    with pytest.warns(InputWarning, match="no effect") as warned:
        rank(settings=changes)
    assert len(warned) == len(changes)


def test_every_export_holds_the_zones_and_the_exclusions_and_keeps_text_as_text(tmp_path):
    name = "=1+1<script>x & y</script>"
    layers = {
        "grid": layer(tmp_path / "grid.geojson", **{name: shapely.Point(54.3, 31.9)}),
        "exclude": layer(tmp_path / "park.geojson", Park=SOUTH_EAST),
    }
    files = {suffix: tmp_path / f"plan.{suffix}" for suffix in ("csv", "xlsx", "geojson", "kml", "html")}
    zones, *_ = [plan(2000, **layers, output=path) for path in files.values()]

    table, sheets = pd.read_csv(files["csv"]), pd.read_excel(files["xlsx"], sheet_name=None)
    assert table["zone"].tolist() == sheets["Zones"]["zone"].tolist() == zones["zone"].tolist()
    assert (table["connection_point"][0], sheets["Zones"]["connection_point"][0]) == (f"'{name}", name)
    assert "park.geojson" in sheets["Exclusions"]["rule"].tolist()
    assert sheets["Load"]["served_mw"].sum() == pytest.approx(2000)
    for suffix in ("geojson", "kml"):
        read = geopandas.read_file(files[suffix])
        assert shapely.contains_xy(read.geometry.to_numpy(), zones["longitude"], zones["latitude"]).all()
        assert (set(read["connection_point"]), list(read["zone_fa"])) == ({name}, list(zones["zone_fa"]))
        np.testing.assert_allclose(
            read[["capacity_mw", "lcoe_usd_mwh"]], zones[["capacity_mw", "lcoe_usd_mwh"]], atol=1e-4
        )
    assert geopandas.read_file(files["csv"])["zone"].tolist() == zones["zone"].tolist()
    for suffix in ("csv", "geojson", "kml", "html"):
        assert all(words in files[suffix].read_text("utf-8") for words in ("park.geojson", "ODbL"))
    assert "<script>" not in files["html"].read_text("utf-8") + files["kml"].read_text("utf-8")
