"""What all pages share: addresses, links, the country, the sidebar and tabs."""

import numpy as np
import pytest
import shapely

from engine import Scenario, rank
from engine.inputs.load_table import load_template, read_load_table
from engine.settings.catalog import SETTINGS
from engine.siting.own_layers import OwnGrid, OwnLayers
from tests.decision.page_helpers import headline
from ui.link import from_link, to_link

OLD_ADDRESSES = {
    "certainty": ("How sure", "csp"),
    "compare": ("Compare", "csp"),
    "priorities": ("Priorities", "csp"),
    "local_costs": ("Local costs", "csp"),
    "take_away": ("Scenarios", "csp"),
    "investment": ("Money", "csp"),
    "pv_design": ("Design", "pv"),
    "battery": ("Design", "pv_battery"),
    "csp": ("Design", "csp"),
    "solar_heat": ("Design", "heat"),
}


def visitor(app):
    return app.session_state["visitor"]


def open_tab(app):
    return next(tab.label for tab in app.tabs if tab.children)


@pytest.mark.parametrize("address", OLD_ADDRESSES)
def test_an_old_address_opens_its_tab_with_its_settings(open_page, address):
    app = open_page(address, {"technology": "csp", "site": "Yazd", "labor.workers": "3"})
    assert (open_tab(app), visitor(app).view.technology) == OLD_ADDRESSES[address]
    assert (visitor(app).view.site, visitor(app).scenario.changes()) == ("Yazd", {"labor.workers": 3})


def test_the_open_tab_is_in_the_link_and_survives_a_visit_to_another_page(open_page):
    app = open_page("your_data", {"tab": "scenarios"}).run()
    app.switch_page("pages/method.py").run()
    assert open_tab(app) == "Equations" and "tab" not in app.query_params
    app.switch_page("pages/your_data.py").run()
    assert open_tab(app) == "Scenarios" and "scenarios" in app.query_params["tab"]


def test_a_metric_left_over_from_another_technology_does_not_spoil_the_link(open_page):
    app = open_page(link={"technology": "csp", "metric": "dni"})
    app.selectbox(key="view.technology").set_value("pv").run()
    assert not open_page(link=dict(app.query_params)).warning
    app.selectbox(key="view.technology").set_value("csp").run()
    assert app.selectbox(key="view.more").value == "dni"


@pytest.mark.parametrize(
    ("link", "meant"),
    [
        ({"country": "Jordan"}, ("JO", "today", "lcoe", "terrain")),
        ({"country": "NA", "metric": "psi_eea", "style": "surface"}, ("NA", "today", "psi_eea", "surface")),
        ({"preset": "study", "country": "ke"}, ("KE", "study", "lcoe", "terrain")),
        ({"country": "Atlantis"}, ("IR", "today", "psi_eea", "surface")),
    ],
)
def test_abroad_a_link_opens_on_cost_and_cells_unless_it_says_otherwise(link, meant):
    view, scenario, problems = from_link(link)
    assert (scenario.country, scenario.preset, view.metric, view.style) == meant
    assert bool(problems) == ("Atlantis" in link.values())
    assert from_link(to_link(view, scenario)) == (view, scenario, [])


def test_a_change_of_country_keeps_choices_and_leaves_places_behind(open_page):
    link = {"preset": "today", "site": "Yazd", "month": "7", "local_cost.Yazd": "2", "labor.workers": "3"}
    app = open_page(link=link)
    app.selectbox(key="country").set_value("JO").run()
    assert not app.exception and visitor(app).scenario.changes() == {"labor.workers": 3}
    best = rank(metric="lcoe", month=7, preset="today", country="JO", settings={"labor.workers": 3})["site"][0]
    assert f"{best} leads on cost of energy in July" in headline(app) and "site" not in app.query_params
    assert "Use Solar Hijri months" not in app.selectbox(key="view.month").options
    app.selectbox(key="country").set_value("IR").run()
    assert (visitor(app).view.metric, visitor(app).view.style) == ("psi_eea", "surface")


def test_the_plans_files_stay_with_their_country(open_page):
    app = open_page("your_data", {})
    grid = OwnGrid("lines.geojson", np.array([shapely.Point(54, 32)]), np.array(["Yazd"], object), np.array([230.0]))
    load, _ = read_load_table(load_template(Scenario("today")), Scenario("today"))
    visitor(app).layers, visitor(app).load = OwnLayers(grid), load
    app.selectbox(key="country").set_value("KE").run()
    assert visitor(app).layers.grid is None and visitor(app).load is None
    assert "files for the plan are set aside until you choose Iran again" in app.warning[0].value
    app.selectbox(key="country").set_value("IR").run()
    assert visitor(app).layers.grid is grid and visitor(app).load is load and not app.warning


def test_the_sidebar_shows_six_settings(open_page):
    assert sorted(slider.label for slider in open_page("your_data", {}).sidebar.slider) == [
        "Exergy of a dollar (MJ/USD)",
        "Exergy of a working hour (MJ/h)",
        "Interest rate (%)",
        "Price of the plant (USD/kWp)",
        "Tariff (USD/kWh)",
        "Workers on duty",
    ]


def test_a_typed_price_moves_its_parts_in_proportion(open_page):
    """The study's plant costs 500,400 USD for 500 kWp, of which the panels are 292,000."""
    app = open_page("your_data")
    app.text_input(key="typed.sidebar.price").set_value("500.4").run()
    assert visitor(app).scenario.costs.panels_usd == pytest.approx(146_000)
    assert app.sidebar.caption[0].value == "250,000 USD in all"


def test_with_tomans_the_rate_and_prices_are_typed_in_tomans(open_page):
    app = open_page("your_data", {"money.currency": "toman"})
    rate = app.text_input(key="typed.sidebar.money.rials_per_usd")
    assert "tomans/USD" in rate.label
    rate.set_value("90,000").run()
    assert visitor(app).scenario.money.rials_per_usd == 900_000
    price = app.text_input(key="typed.sidebar.price")
    assert "million tomans/kWp" in price.label and float(price.value) == pytest.approx(90.1, abs=0.1)


def test_all_settings_holds_every_one_that_counts(open_page):
    folds = {f"fold.{each.section}": True for each in SETTINGS.values()}
    app = open_page("your_data", {}, **folds)
    app.button_group(key="sidebar.all").set_value(True)
    for key in folds:
        app.session_state[key] = True
    bar = app.run().sidebar
    keys = {each.key.removeprefix("typed.") for each in (*bar.text_input, *bar.selectbox, *bar.toggle)}
    counted = {key for key in SETTINGS if key.startswith(("uncertainty.", "costs.", "plan.", "loan.share"))}
    counted.remove("uncertainty.by_climate")  # it counts only abroad
    assert {f"sidebar.{key}" for key in counted} <= keys and not any(".csp." in key for key in keys)


@pytest.mark.parametrize(("lang", "words"), [("en", "PANELS costs"), ("fa", "panels_usd"), ("fa", "پنل")])
def test_a_search_finds_a_setting_whose_price_is_per_kwp(open_page, lang, words):
    app = open_page("your_data", {"lang": lang, "preset": "designed"})
    app.button_group(key="sidebar.all").set_value(True).run()
    app.text_input(key="sidebar.search").set_value(words).run()
    assert app.slider(key="sidebar.costs.panels_usd").value == 292_000 / 500
