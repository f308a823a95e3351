import re

import numpy as np
import pytest
import shapely

from engine import Scenario, plan
from engine.accounting.metrics import LCOE
from engine.outputs.plan.brief import plan_brief
from engine.outputs.plan.report import PlanReport
from engine.outputs.plan.shading import SHADINGS
from engine.siting.own_layers import OwnAreas, OwnLayers
from engine.siting.plan import problem_of
from engine.siting.robustness import robustness
from engine.siting.survey import plannable_technologies, survey
from engine.technologies.interface import technology_named

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")
TODAY = {"preset": "today"}


def headline(app):
    return next(each.proto.body for each in app.get("html") if 'class="headline"' in each.proto.body)


def captions(app):
    return " ".join(each.value for each in app.caption).replace("\\", "")


@pytest.mark.parametrize("technology", plannable_technologies())
def test_it_opens_with_the_librarys_answer(open_page, technology):
    app, zones = open_page("plan", TODAY | {"technology": technology}), plan(technology=technology)
    capital = f"{zones['capital_usd'].sum() / 1e9:#.3g} billion USD"
    cost = np.average(zones["lcoe_usd_mwh"], weights=zones["delivered_mwh"])
    counts = f"{len(zones)} zones of {zones['province'].nunique()} provinces"
    assert f"10 GW fit in {counts}, for {capital}, at {LCOE.show(cost)} delivered." in headline(app)
    assert all(words in headline(app) for words in ("of the demand", "curtailed", "no power-flow study"))
    assert app.dataframe[0].value["zone"].tolist() == zones["zone"].tolist()
    full = np.isclose(zones["capacity_mw"], 500).sum()
    assert re.search(f"slopes up to 5 %. {full} zones? (is|are) at the cap of 500 MW", captions(app))


def test_the_target_and_the_shares_travel_in_the_link(open_page):
    app = open_page("plan", TODAY | {"min_share.گیلان": "0.1", "plan.objective": "npv"})
    app.text_input(key="plan.target_mw").set_value("۲٫۵").run()
    assert "2.5 GW fit" in headline(app)
    assert app.dataframe[0].value.query("province == 'Gilan'")["capacity_mw"].sum() == pytest.approx(250)
    assert headline(open_page("plan", dict(app.query_params))) == headline(app)


@pytest.mark.parametrize("layer", SHADINGS)
def test_a_province_in_persian_shows_its_potential_and_zones(open_page, layer):
    app = open_page("plan", TODAY | {"province": "خراسان جنوبی", "layer": layer})
    assert re.search(r"South Khorasan has room for [\d,]+ GW", headline(app))
    assert {"Birjand", "Tabas"} <= set(app.dataframe[0].value["zone"])


@pytest.mark.parametrize(
    ("link", "warning", "answer"),
    [
        ({"plan.budget_usd": "1e9"}, "the budget of 1\\.00 billion USD binds", "GW fit in"),
        ({"province": "Atlantis"}, "Unknown province", "10 GW fit in"),
        ({"technology": "heat"}, "feeds no grid", "10 GW fit in"),
        ({"plan.max_province_share": "0"}, None, "add up to only 0"),
        ({"land.only_allowed": "true", "province": "Yazd"}, "none are loaded", "the land binds"),
        ({"plan.target_mw": "5"}, "less than one plant of 10 MW", "5 MW fit in"),
        ({"plan.budget_usd": "1e9", "money.currency": "toman", "money.rials_per_usd": "1e6"}, "tomans binds", "tomans"),
    ],
)
def test_what_cannot_be_done_is_explained(open_page, link, warning, answer):
    app = open_page("plan", TODAY | link)
    assert warning in " ".join(each.value for each in app.warning) if warning else not app.warning
    assert answer in headline(app)


@pytest.mark.parametrize(
    ("tab", "inner", "text"),
    [
        ("choices", "Other objectives and limits", "No cap on zones"),
        ("choices", "The land that is left out", "Too steep"),
        ("regions", "Whose load it serves", "Tehran"),
    ],
)
def test_the_tabs(open_page, tab, inner, text):
    app = open_page("plan", TODAY | {"tab": tab}, **{f"inner.{tab}": inner})
    assert text in app.dataframe[1].value.iloc[:, 0].tolist()


def test_a_closed_tab_tries_no_other_plan(open_page, monkeypatch):
    for name in ("ui.views.plan.supply.cost_by_target", "engine.outputs.plan.tables.alternatives"):
        monkeypatch.setattr(name, None)
    assert len(open_page("plan", TODAY | {"plan.target_mw": "4321"}).get("plotly_chart")) == 2


@pytest.mark.parametrize("country", ["SG", "SI", "FJ"])
def test_countries_of_one_region_of_many_and_across_the_date_line(open_page, country):
    app = open_page("plan", TODAY | {"country": country, "tab": "regions"})
    assert app.text_input(key="plan.target_mw").label == f"Target ({'GW' if country == 'SG' else 'MW'})"
    assert re.search("fit in|No plan is possible", headline(app))


def test_it_says_what_the_visitors_areas_changed(open_page):
    app, zones = open_page("plan", TODAY), plan()
    best = zones.iloc[0]
    park = shapely.Point(best["longitude"], best["latitude"]).buffer(0.8)
    app.session_state["visitor"].layers = OwnLayers(exclude=(OwnAreas.of("park", np.array([park])),))
    app.run()
    assert best["zone"] not in app.dataframe[0].value["zone"].tolist()
    taken_km2, moved_mw = re.search(r"take away ([\d,]+) km².*move ([\d,]+) MW", captions(app)).groups()
    assert 0 < float(taken_km2.replace(",", "")) < np.pi * (0.8 * 111.2) ** 2
    assert float(moved_mw.replace(",", "")) >= best["capacity_mw"] - 1


def test_a_zone_opens_on_site_with_the_plans_own_figures(open_page):
    zone = plan(settings={"plan.target_mw": 60_000}).sort_values("haul_km").iloc[-1]
    link = TODAY | {"plan.target_mw": "60000", "lat": str(zone["latitude"]), "lon": str(zone["longitude"])}
    app, cost = open_page("site", link | {"zone": "true"}), LCOE.show(zone["lcoe_usd_mwh"])
    assert all(words in headline(app) for words in (zone["zone"], cost, "one plant of a zone"))
    assert app.metric[0].value == cost and "Why it differs" not in [tab.label for tab in app.tabs]
    returns = {
        each.label.replace("\\", ""): each.value
        for each in open_page("site", link | {"zone": "true", "tab": "money"}).metric
    }
    assert returns["Project's return"] == f"{zone['irr_pct']:.1f} %"
    assert cost not in headline(open_page("site", link))  # a lone plant there pays for no transport


def test_the_brief_lists_the_plans_own_settings_and_marks_only_the_changed():
    scenario = Scenario("today").with_settings({"plan.max_zone_mw": 200, "land.max_slope": 0.03})
    best = problem_of(survey(technology_named("pv"), scenario)).solve()
    brief = plan_brief(PlanReport(best, robustness(best))).decode()
    changed = dict(re.findall('class="changed"><dt>(.*?)</dt><dd><bdi>(.*?)<', brief))
    assert changed == {"Steepest slope": "3 %", "Most in one zone": "200 MW"}
    assert all(words in brief for words in ("no power-flow study", "at the cap of 200 MW", "ODbL"))


def test_money_follows_the_visitors_currency(open_page):
    dollars = open_page("plan", TODAY).dataframe[0].value["lcoe_usd_mwh"]
    app = open_page("plan", TODAY | {"money.currency": "toman", "money.rials_per_usd": "1000000"})
    assert re.search(r"for [\d,]+ billion tomans, at [\d,]+ tomans/kWh", headline(app))
    np.testing.assert_allclose(app.dataframe[0].value["lcoe_usd_mwh"], 100 * dollars)  # 100,000 a dollar, for a kWh


def test_in_persian_the_zones_have_their_persian_names(open_page):
    zones = open_page("plan", TODAY | {"lang": "fa", "province": "Kerman"}).dataframe[0].value["zone"]
    assert {"کرمان", "رفسنجان"} <= set(zones)


def test_the_site_page_shows_land_and_connection_for_a_position(open_page):
    app = open_page("site", TODAY | {"lat": "35.95", "lon": "52.11"})  # Damavand
    assert {each.label: each.value for each in app.metric}["Buildable land around it"] == "0 %"
    assert "Too steep: 100 %" in captions(app)
    assert "off by 13 km" in captions(app)


def test_much_curtailment_comes_first_among_the_cautions_and_little_has_none(open_page):
    little, much = (open_page("plan", TODAY | {"country": "KE", "plan.target_mw": mw}) for mw in ("200", "4000"))
    assert "curtailment and the cost may be too high" in much.warning[0].value
    assert not [each for each in little.warning if "curtailment" in each.value]


def test_provinces_abroad_have_their_own_persian_names(open_page):
    app = open_page("plan", TODAY | {"country": "SA", "lang": "fa", "province": "Asir"})
    assert "عسیر" in headline(app)
