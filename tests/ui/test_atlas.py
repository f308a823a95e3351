import re
from collections import Counter

import numpy as np
import pytest

from engine import assessment, rank
from engine.core.paths import ROOT_DIR
from engine.technologies.pv.technology import TECHNOLOGY
from tests.promises.downloads import tables_of


def shown(app):
    return app.dataframe[0].value


def words(app):
    return " ".join(element.proto.body for element in app.get("html"))


@pytest.mark.parametrize("metric", TECHNOLOGY.metrics[::3], ids=lambda metric: metric.key)
def test_shows_the_librarys_ranking(open_page, metric):
    app = open_page(link={"metric": metric.key, "month": "7"})
    expected = rank(metric=metric.key, month=7)
    assert shown(app)["site"].str.removesuffix(" *").tolist() == expected["site"].tolist()
    finite = expected[metric.column].replace([np.inf, -np.inf], np.nan)
    np.testing.assert_allclose(shown(app)["value"], finite, atol=0.51 * 10 ** -metric.places(finite))


def test_cost_and_labor_sliders_rerun_no_physics_but_a_plant_setting_does(open_page, monkeypatch):
    app, runs, simulate = open_page(), [], assessment.simulate
    monkeypatch.setattr(assessment, "simulate", lambda *arguments: runs.append(1) or simulate(*arguments))
    for key, value in {
        "labor.workers": 7.0,
        "price": 1500.0,
        "costs.interest_rate": 14.0,
        "exergy.capital_mj_usd": 120.0,
    }.items():
        before = shown(app)["value"].max()
        app.slider(key=f"sidebar.{key}").set_value(value).run()
        assert shown(app)["value"].max() < before
    assert not runs
    open_page(link={"pv.tilt": "17.25"})
    assert runs


def test_a_change_is_shown_against_the_preset_and_reset_undoes_it(open_page):
    app = open_page(link={"costs.maintenance_factor": "1.1"})
    assert shown(app)["change"].str.startswith("−").all()
    assert "move every site" in words(app)
    app.button(key="reset").click().run()
    assert "change" not in shown(app)
    assert list(app.query_params) == ["preset"]


def test_a_mangled_link_keeps_its_good_parts_and_says_so(open_page):
    app = open_page(link={"month": "13", "metric": "power", "labor.workers": "-4", "costs.lifetime_years": "30"})
    assert "month" in app.warning[0].value and "workers" in app.warning[0].value
    scenario, view = app.session_state["visitor"].scenario, app.session_state["visitor"].view
    assert (view.month, view.metric, scenario.changes()) == ("year", "power", {"costs.lifetime_years": 30})


def test_a_notice_outlasts_the_tiers_that_follow_the_ranking_but_not_the_next_click(open_page):
    app = open_page(link={"month": "13", "pv.albedo": "0.1725"})  # physics that no other test has run
    assert "month" in app.warning[0].value
    assert not app.run().warning


def test_the_first_screen_says_what_exergy_is(open_page):
    assert "Exergy is the work" in words(open_page())
    assert "Exergy is the work" not in words(open_page(link={"metric": "lcoe"}))


@pytest.mark.parametrize(("link", "preset"), [({}, "today"), ({"lang": "en"}, "today"), ({"month": "7"}, "designed")])
def test_a_bare_address_opens_today_and_an_old_link_keeps_its_plant(open_page, link, preset):
    app = open_page(link=link)
    assert app.session_state["visitor"].scenario.preset == preset
    app.selectbox(key="view.month").set_value(3).run()
    assert preset in app.query_params["preset"]


def test_the_first_screen_names_the_cheapest_site_and_the_years_leader(open_page):
    cheapest, year = rank(metric="lcoe", month=1, preset="today").iloc[0], rank(preset="today").iloc[0]
    said = words(open_page(link={"preset": "today", "month": "1"}))
    assert f"{cheapest['site']} makes the cheapest electricity in January, at {cheapest['lcoe_usd_mwh']:.1f}" in said
    assert "keeps the usual allowance" in said
    assert f"Over the whole year, {year['site']} leads" in said


def test_money_shows_in_tomans_at_the_visitors_rate(open_page):
    link = {"metric": "lcoe", "money.currency": "toman", "money.rials_per_usd": "800000"}
    app = open_page(link=link)
    np.testing.assert_allclose(shown(app)["value"], 80 * rank(metric="lcoe")["lcoe_usd_mwh"], rtol=0.0051)
    assert "tomans/kWh" in words(app)


def test_a_map_style_changes_neither_the_ranking_nor_its_tiers_and_land_is_a_choice_of_its_own(open_page):
    app = open_page(link={"style": "terrain"})
    assert shown(app).equals(shown(open_page())) and "too close to call" in words(app)
    app.button_group(key="view.rank").set_value("provinces").run()
    assert "province leads" in words(app) and "Fars" in shown(app)["province"].tolist()


def test_a_tenfold_slip_in_the_tariff_is_warned_of(open_page):
    link = {"tariff.currency": "toman", "tariff.price_local_kwh": "6000", "money.rials_per_usd": "90000"}
    assert "a toman is ten rials" in open_page(link=link).warning[0].value


def test_closed_tabs_and_a_closed_export_compute_nothing(open_page, monkeypatch):
    def refuse(*_):
        raise AssertionError("A closed tab was computed")

    for name in ("certainty.certainty", "compare.core_ranks", "priorities.Scorecard"):
        monkeypatch.setattr(f"ui.views.atlas.{name}", refuse)
    assert [each.proto.label for each in open_page().get("download_button")] == ["CSV"]
    with pytest.raises(AssertionError):
        open_page(link={"tab": "compare"})


def test_a_polar_december_leaves_the_other_months_their_colours(open_page):
    app = open_page("atlas", {"preset": "today", "country": "NO"})
    table = next(each.proto.body for each in app.get("html") if 'class="months"' in each.proto.body)
    bands = Counter(re.findall(r"<td class=b(\d+)", table))
    assert len(bands) >= 5 and max(bands.values()) < 0.6 * bands.total()


def test_every_table_of_a_page_is_downloaded_with_the_datas_credits():
    tables = tables_of(ROOT_DIR / "dashboard.py", "atlas", {"preset": "today", "country": "UY"})
    assert len(tables) > 3
    for name, (titles, first, *_) in tables.items():
        assert titles[-1] == "credits" and "GeoNames" in first[-1] and "ODbL" in first[-1], name
