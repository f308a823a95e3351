import pytest

from engine import assessment, cashflow, rank
from engine.technologies import TECHNOLOGY_KEYS
from tests.decision.page_helpers import AWKWARD, assert_names_stay_text, charts, headline, visitor_with

TODAY = {"preset": "today", "site": "Yazd"}


def view_of(app):
    return app.session_state["visitor"].view


def words(app):
    return " ".join(element.proto.body for element in app.get("html") if 'class="headline"' in element.proto.body)


def figures(app):
    return {each.label.replace("\\", ""): each.value for each in app.metric}


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_shows_the_sites_rank_its_ledger_and_why_it_differs(open_page, technology):
    link = {"technology": technology, "site": "Yazd", "versus": "Rasht"}
    app, ranking = open_page("site", link), rank(technology).set_index("site")
    assert f"Yazd ranks {ranking.loc['Yazd', 'rank']}" in words(app)
    difference = ranking.loc["Yazd", "psi_eea_pct"] - ranking.loc["Rasht", "psi_eea_pct"]
    assert charts(app)[0]["data"][0]["x"][-1] == pytest.approx(difference)
    ledger = charts(open_page("site", link, **{"inner.overview": "Where the exergy goes"}))[0]["data"][0]
    assert f"{ranking.loc['Yazd', 'psi_eea_pct']:.1f} %" in next(t for t in ledger["node"]["label"] if "Useful" in t)


def test_one_box_takes_a_position_a_town_or_a_centre_and_a_bad_one_changes_nothing(open_page):
    app = open_page("site", TODAY)

    def enter(text):
        box = app.selectbox(key="view.site")
        box.options.append(text)  # as if typed
        box.set_value(text).run()

    enter("30.5, 58.5")
    assert "At 30.50° N, 58.50° E" in headline(app) and "its own connection" in headline(app) and "of 32" in words(app)
    for text, cause in (("48.9, 2.3", "France"), ("Nowhere at all", "not a town"), ("12 34 56 78 90", "longitude")):
        enter(text)
        assert cause in app.warning[0].value
        assert (view_of(app).lat, view_of(app).lon) == (30.5, 58.5)
    enter("طبس")
    assert "At Tabas" in headline(app)
    for spelling in ("Esfahan", "isfahan", "اصفهان"):
        enter("30.5, 58.5")
        enter(spelling)
        assert "At Isfahan" in headline(app) and "usual allowance" in headline(app)
    app.selectbox(key="view.site").set_value("Qom").run()
    assert "At Qom" in headline(app) and "usual allowance" in headline(app) and view_of(app).lat is None


@pytest.mark.parametrize(("position", "cause"), [({"lat": "10", "lon": "10"}, "Nigeria"), ({"lat": "32"}, "both")])
def test_a_bad_position_in_a_link_falls_back_to_the_site(open_page, position, cause):
    app = open_page("site", {"site": "Qom", **position})
    assert cause in app.warning[0].value and "Qom ranks" in words(app)
    assert set(app.query_params) == {"site", "preset"}


@pytest.mark.parametrize("tab", ["overview", "money", "design"])
@pytest.mark.parametrize(("kind", "view"), [*AWKWARD, ("yields", {"lat": 32, "lon": 54})])
def test_copes_with_a_visitors_own_data(open_page, kind, view, tab):
    app = open_page("site", visitor=visitor_with(kind, tab=tab, **view))
    assert_names_stay_text(app)
    assert "<img" not in words(app)


def test_the_causes_name_their_metric_when_the_page_shows_another(open_page):
    app = open_page("site", {"metric": "lcoe"})
    assert any(each.value.startswith("On extended exergy performance") for each in app.markdown)


def test_money_shows_the_librarys_cash_flow_and_no_term_reruns_physics(open_page, monkeypatch):
    app = open_page("investment", TODAY)
    assert figures(app)["Owner's return"] == f"{cashflow('Yazd')['owner_irr_pct'][0]:.1f} %"
    assert "the plant pays" in words(app) and "placeholder" in words(app) and "rises by 2.5" in words(app)
    monkeypatch.setattr(assessment, "simulate", lambda *_: pytest.fail("Physics ran again"))
    terms = {"loan.share": "0", "labor.wage_usd_h": "9", "resources.water_usd_m3": "15"}
    unborrowed = figures(open_page("investment", TODAY | terms))
    assert unborrowed["Debt cover at P90"] == "no loan"
    assert unborrowed["Owner's return"] == unborrowed["Project's return"] != figures(app)["Project's return"]


def test_a_contract_in_tomans_is_asked_and_answered_in_tomans(open_page):
    app = open_page("investment", TODAY)
    app.selectbox(key="page.tariff.currency").set_value("toman").run()
    assert any("exchange rate" in each.value for each in app.warning)
    price, rate = (app.text_input(key=f"typed.page.{key}") for key in ("tariff.price_local_kwh", "money.rials_per_usd"))
    assert (price.label, rate.label) == ("Tariff (tomans/kWh)", "Exchange rate (tomans/USD)")
    price.set_value("7000")
    rate.set_value("100,000").run()
    assert not app.warning and figures(app)["Investment"] == "691 billion tomans"
    worth = figures(app)["Project's return"]
    app.selectbox(key="page.tariff.currency").set_value("rial").run()
    assert not app.warning and figures(app)["Project's return"] == worth
    app.text_input(key="typed.page.money.rials_per_usd").set_value("100,000").run()
    assert "far outside any market" in app.warning[0].value


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_no_irr_is_an_answer(open_page, technology):
    link = TODAY | {"technology": technology, "tariff.price_usd_kwh": "0", "heat_costs.gas_usd_m3": "0"}
    assert figures(open_page("investment", link))["Project's return"] == "no IRR"


@pytest.mark.parametrize("name", ["atlas", "plan", "site"])
def test_pages_open_with_some_sites_lacking_an_irr(open_page, name):
    link = {"preset": "today", "metric": "irr", "tariff.price_usd_kwh": "0.008", "money.tax_rate": "0"}
    assert not open_page(name, link).error
