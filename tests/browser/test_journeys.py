"""What people come for: from the first screen, in four clicks at most, with the answer in sight on a laptop."""

import pandas as pd
import pytest

from engine import cashflow, rank
from tests.browser import harness
from tests.browser.harness import choose, click, enter, headline, ranking_on_screen

_COUNT_CLICKS = "window.clicks = 0; addEventListener('pointerdown', () => window.clicks++, true)"


@pytest.fixture
def tab(tab, address):
    harness.visit(tab, address)
    tab.evaluate(_COUNT_CLICKS)
    yield tab
    assert 0 < tab.evaluate("window.clicks") <= 4


def in_sight(tab, selector):
    """Its text, if all of it is on the screen."""
    element = tab.locator(selector).first
    box = element.bounding_box()
    assert box["y"] >= 0 and box["y"] + box["height"] <= harness.LAPTOP["height"]
    return element.inner_text()


def export(tab, name):
    with harness.answered(tab):
        tab.locator(".st-key-export").get_by_role("button").click()
    with tab.expect_download() as download:
        tab.locator(".st-key-files").get_by_role("button", name=name).first.click()
    return download.value.path()


def test_julys_best_site_and_how_sure_that_is(tab):
    best = rank(month=7, preset="today")["site"][0]
    choose(tab, "Month", "July")
    assert in_sight(tab, ".headline h1").startswith(f"{best} leads") and "in July" in headline(tab)
    click(tab, "tab", "How sure")
    tab.wait_for_timeout(600)  # it glides into view
    answer = in_sight(tab, '[role="tabpanel"] .headline')
    assert answer.startswith(f"{best} leads") and "in July" in answer and "chance of the top five" in answer


def test_a_changed_price_and_then_the_csv(tab):
    tab.get_by_role("textbox", name="Price of the plant").click()
    enter(tab, "Price of the plant", "500")
    assert "Your changes" in in_sight(tab, ".headline")
    assert in_sight(tab, ".st-key-price").endswith("5.00 million USD in all")  # 10 MW
    sites, values = zip(*ranking_on_screen(tab), strict=True)
    table = pd.read_csv(export(tab, "CSV"))
    assert table["site"].tolist()[: len(sites)] == list(sites)
    assert table["psi_eea_pct"].tolist()[: len(values)] == pytest.approx(values, abs=0.051)
    assert table["lcoe_usd_mwh"].max() < 0.85 * rank(preset="today")["lcoe_usd_mwh"].max()


def test_the_brief_of_a_plan_for_five_gigawatts(tab):
    click(tab, "link", "Plan")
    tab.get_by_role("textbox", name="Target").click()
    enter(tab, "Target", "5")
    assert "5 GW" in in_sight(tab, ".headline h1").replace("\N{NO-BREAK SPACE}", " ")
    brief = export(tab, "brief").read_text("utf-8").replace("\N{NO-BREAK SPACE}", " ")
    assert headline(tab) in brief


def test_whether_a_plant_at_a_town_pays(tab):
    click(tab, "link", "Site")
    choose(tab, "Site", "Tabas, S")
    click(tab, "tab", "Money")
    tab.wait_for_timeout(600)
    answer = in_sight(tab, '.headline:has-text("USD"):has-text("pay")')
    pays = cashflow(site="Tabas")["npv_usd"][0] > 0
    assert "Tabas" in headline(tab) and ("does not pay" not in answer) == pays
