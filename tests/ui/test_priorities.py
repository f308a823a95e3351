from dataclasses import replace

import numpy as np
import pytest

from engine import rank
from engine.assessment import simulate
from engine.climate.centres import province_centres
from engine.dataset import Dataset
from engine.settings.scenario import Scenario
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named
from engine.technologies.pv.technology import TECHNOLOGY
from tests.decision.page_helpers import tables
from ui.link import View
from ui.state import Visitor

POWER_OR_COST = "judgement.pv.power.lcoe"


def shown(app):
    return tables(app)[0]


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_any_technology_is_scored_on_any_of_its_metrics(open_page, key):
    app = open_page("priorities", {"technology": key})
    assert shown(app)["ahp_score"].sum() == pytest.approx(100)
    last = [metric.key for metric in technology_named(key).metrics][-7:]
    app.multiselect(key=f"criteria.{key}").set_value(last).run()
    assert len(app.select_slider) == 21 and shown(app)["ahp_score"].sum() == pytest.approx(100)


def test_scores_follow_the_judgement_and_the_month_and_survive_a_page_switch(open_page):
    app = open_page("priorities", {"month": "1"})
    app.multiselect(key="criteria.pv").set_value(["lcoe", "power"]).run()
    app.select_slider(key=POWER_OR_COST).set_value(3.0).run()
    app.switch_page("pages/your_data.py").run().switch_page("pages/atlas.py").run()
    january = rank(month=1).set_index("site").loc[shown(app)["site"]]
    power, cheapness = january["power_mwh"], 1 / january["lcoe_usd_mwh"]
    np.testing.assert_allclose(shown(app)["ahp_score"], 75 * power / power.sum() + 25 * cheapness / cheapness.sum())
    assert app.select_slider(key=POWER_OR_COST).value == 3


def test_a_contradiction_is_warned_of(open_page):
    app = open_page("priorities")
    assert not app.warning
    app.select_slider(key=POWER_OR_COST).set_value(9.0).run()
    assert "consistency ratio is 0.48" in app.warning[0].value.replace("\\", "")


def test_the_paybacks_judgements_are_those_of_the_scenario(open_page):
    app = open_page("priorities", {"technology": "heat"})
    app.select_slider(key="heat_priorities.investment_over_energy").set_value(6.0).run()
    expected = rank("heat", "ahp", settings={"heat_priorities.investment_over_energy": 6})
    np.testing.assert_allclose(shown(app)["ahp_score"], expected["ahp_score"])


def test_no_criteria_asks_for_some(open_page):
    app = open_page("priorities")
    app.multiselect(key="criteria.pv").set_value([]).run()
    assert not app.exception and not tables(app)


def test_a_site_without_data_for_the_month_comes_last(open_page):
    sites = province_centres().select([0, 1, 2])
    yields = simulate(sites, TECHNOLOGY, Scenario())
    gap = np.where(np.arange(36).reshape(3, 12) == 0, np.nan, 1)
    dataset = Dataset(sites, None, replace(yields, flows={name: flow * gap for name, flow in yields.flows.items()}))
    app = open_page("priorities", visitor=Visitor(View(month=1), Scenario(), dataset))
    assert shown(app).iloc[-1][["site", "ahp_score"]].tolist() == [sites.names[0], 0]
