import numpy as np
import pytest

from engine.accounting.metrics import LCOE
from engine.assessment import assess
from engine.climate.centres import province_centres
from engine.decision.uncertainty import certainty
from engine.settings.scenario import Scenario
from engine.technologies.pv.technology import TECHNOLOGY as PV
from tests.decision.page_helpers import AWKWARD, assert_names_stay_text, charts, finding, tables, visitor_with

FIGURES = {"inner.certainty": "Cautious and hopeful figures"}


def test_shows_the_engines_intervals(open_page):
    app = open_page("certainty", {"metric": "lcoe", "month": "1"}, **FIGURES)
    expected, shown = certainty(assess(province_centres(), PV, Scenario()), LCOE, 1).ranking(), tables(app)[0]
    assert shown["site"].tolist() == expected["site"].tolist()
    numbers = shown.select_dtypes("number")
    np.testing.assert_allclose(numbers, expected[numbers.columns], atol=0.51)
    assert f"the top {(expected['tier'] == 1).sum()} are too close to call" in finding(app)


def test_the_leader_has_one_range_of_ranks_here_and_on_site(open_page):
    """Among many near ties it comes first too seldom for its deciles to hold its own rank."""
    leader = tables(open_page("certainty", {}, **FIGURES))[0].iloc[0]
    assert leader["ranks"].startswith("1st to")
    site = open_page("site", {"preset": "today", "site": leader["site"]})
    assert leader["ranks"] in " ".join(each.proto.body for each in site.get("html"))


def test_sites_that_all_tie_get_no_chart_of_ranks(open_page):
    assert charts(open_page("certainty")) and not charts(open_page("certainty", {"metric": "gain"}))


def test_a_clear_lead_is_called_one(open_page):
    assert "Yazd leads by more than the errors" in finding(open_page("certainty", {"local_cost.Yazd": "0.1"}))


@pytest.mark.parametrize(("technology", "metric"), [("csp", "dni"), ("heat", "ahp")])
def test_serves_the_other_technologies(open_page, technology, metric):
    shown = tables(open_page("certainty", {"technology": technology, "metric": metric}, **FIGURES))[0]
    assert (shown.iloc[:, 3] < shown.iloc[:, 2]).all() and (shown.iloc[:, 2] < shown.iloc[:, 5]).all()


@pytest.mark.parametrize(("kind", "view"), AWKWARD)
def test_copes_with_a_visitors_own_data(open_page, kind, view):
    for title in ("Likely ranks", "Which errors matter most"):
        app = open_page("certainty", visitor=visitor_with(kind, **view), **{"inner.certainty": title})
        assert_names_stay_text(app)
