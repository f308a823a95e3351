"""Nothing that a visitor chose or loaded is lost without a word."""

import pytest

from engine import Scenario
from engine.dataset import Dataset, embedded_dataset
from engine.inputs.scenario_file import scenario_from_toml, scenario_to_toml
from tests.promises.test_engine import RELEASES
from ui.link import View
from ui.state import Visitor


def test_priorities_travel_in_links_and_files(open_page):
    app = open_page("priorities")
    app.multiselect(key="criteria.pv").set_value(["lcoe", "water"]).run()
    app.select_slider[0].set_value(0.25).run()
    scenario = app.session_state["visitor"].scenario
    assert scenario.changes() == {"criteria.pv": "lcoe,water", "judgement.pv.lcoe.water": 0.25}
    assert open_page("priorities", dict(app.query_params)).dataframe[1].value.equals(app.dataframe[1].value)
    assert scenario_from_toml(scenario_to_toml(scenario).encode(), "mine.toml") == scenario


@pytest.mark.parametrize(
    ("content", "view"),
    [
        ((RELEASES[0] / "csp.toml").read_bytes(), ("csp", "psi_eea", "year")),
        (
            scenario_to_toml(
                Scenario().with_settings({"labor.workers": 1}), technology="csp", metric="dni", month=7
            ).encode(),
            ("csp", "dni", 7),
        ),
    ],
    ids=["of release 1.0", "of today"],
)
def test_a_saved_trough_reopens_as_a_trough_with_its_changes(open_page, content, view):
    app = open_page("take_away")
    app.file_uploader(key="scenario_file").upload("mine.toml", content).run()
    opened = app.session_state["visitor"].view
    assert (opened.technology, opened.metric, opened.month) == view
    assert "Workers on duty" in app.dataframe[0].value["setting"].tolist()


def test_a_reload_says_that_uploads_are_gone(open_page):
    own = Visitor(View(), Scenario(), Dataset(embedded_dataset().sites.select([0, 1]), None))
    reloaded = open_page(link=dict(open_page(visitor=own).query_params))
    assert "load the files again" in reloaded.warning[0].value
    assert "own_data" not in reloaded.query_params


@pytest.mark.parametrize(
    ("typed", "stored"), [("12.345", 0.12345), ("۷٫۵", 0.075), ("7,5 %", 0.075), ("90", 0.1), ("x", 0.1)]
)
def test_any_number_can_be_typed_or_is_refused_aloud(open_page, typed, stored):
    app = open_page()
    app.text_input(key="typed.sidebar.costs.interest_rate").set_value(typed).run()
    assert app.session_state["visitor"].scenario.costs.interest_rate == stored
    assert bool(app.warning) == (stored == 0.1)


def test_the_language_switch_keeps_the_view_and_goes_into_the_link(open_page):
    app = open_page(link={"month": "7", "labor.workers": "3"})
    app.button(key="language").click().run()
    again = open_page(link=dict(app.query_params)).session_state["visitor"]
    assert (again.view.lang, again.view.month, again.scenario.labor.workers) == ("fa", 7, 3)


def test_the_list_of_months_switches_the_calendar_and_keeps_it_in_the_link(open_page):
    app = open_page(link={"month": "4"})
    app.selectbox(key="view.month").set_value("solar_hijri").run()
    months = app.selectbox(key="view.month")
    assert (months.options[months.index], months.options[-1]) == ("Tir", "Use Gregorian months")
    assert "solar_hijri" in app.query_params["climate.calendar"]
