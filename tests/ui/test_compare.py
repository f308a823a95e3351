import numpy as np
import pytest

from engine import assessment, rank
from engine.inputs.scenario_file import scenario_to_toml
from engine.settings.scenario import Scenario
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named
from tests.decision.page_helpers import AWKWARD, assert_names_stay_text, charts, finding, tables, visitor_with


def tab(name):
    return {"inner.compare": name}


def run_in(app, name):
    """Without a browser, nothing reports which tab is open."""
    app.session_state["inner.compare"] = name
    assert not app.run().exception


def by_site(table):
    return table.set_index("site").sort_index()


def test_the_bump_chart_runs_from_the_ranking_by_sunlight_to_that_by_psi_eea(open_page):
    app = open_page("compare")
    layout = charts(app)[0]["layout"]
    by_sun, by_all = rank(metric="irradiance")["site"], rank()["site"]
    assert len(layout["xaxis"]["ticktext"]) == 5
    for place in (0, 7, 30):
        assert any(f"{by_sun[place]}  {place + 1}" in text for text in layout["yaxis"]["ticktext"])
        assert any(f"{place + 1}  {by_all[place]}" in text for text in layout["yaxis2"]["ticktext"])
    assert f"{by_sun[0]} leads on sunlight" in finding(app)


def test_only_the_open_tab_computes(open_page, monkeypatch):
    runs, simulate = [], assessment.simulate
    monkeypatch.setattr(
        assessment, "simulate", lambda *arguments: runs.append(arguments[1].key) or simulate(*arguments)
    )
    open_page("compare", {"climate.wind_m_s": "3.21"})
    assert set(runs) == {"pv"}


def test_two_months_are_mapped_with_their_difference(open_page):
    app = open_page("compare", {"metric": "power"}, **tab("Two months"))
    january, july = (by_site(rank(metric="power", month=month)) for month in (1, 7))
    shown = by_site(tables(app)[0])
    np.testing.assert_allclose(shown["change"], july["power_mwh"] - january["power_mwh"], atol=0.51)
    assert shown["places_gained"].tolist() == (january["rank"] - july["rank"]).tolist()
    assert sum("compare.map" in each.proto.id for each in app.get("bidi_component")) == 3


def test_a_pinned_scenario_stays_while_the_current_one_moves(open_page):
    app = open_page("compare", {"labor.workers": "4"}, **tab("Scenarios"))
    app.button(key="compare.pin").click()
    run_in(app, "Scenarios")
    assert "give the same" in finding(app)
    app.slider(key="sidebar.labor.workers").set_value(1.0)
    run_in(app, "Scenarios")
    assert (tables(app)[0]["change"] > 0).all()
    assert tables(app)[1].to_numpy().tolist() == [["Labor: Workers on duty", "4", "1"]]


def test_a_file_can_be_compared_and_a_broken_one_changes_nothing(open_page):
    app = open_page("compare", **tab("Scenarios"))
    saved = scenario_to_toml(Scenario().with_settings({"local_cost.Yazd": 2})).encode()
    for content in (saved, b"not = [toml"):
        app.file_uploader(key="compare.file").set_value(("mine.toml", content, "application/toml"))
        run_in(app, "Scenarios")
        shown = by_site(tables(app)[0])
        assert shown.index[shown["change"] != 0].tolist() == ["Yazd"]
    assert "not a scenario file" in app.warning[0].value


def test_the_technologies_share_one_ledger(open_page):
    table = open_page("compare", {"site": "Kerman"}, **tab("Technologies")).table[0].value
    for key in TECHNOLOGY_KEYS:
        expected = by_site(rank(key)).loc["Kerman", "psi_eea_pct"]
        assert table[technology_named(key).label].iloc[-1] == f"{expected:#.3g}\N{NO-BREAK SPACE}%"


@pytest.mark.parametrize("name", ["Metrics", "Scenarios", "Two months", "Technologies"])
@pytest.mark.parametrize(("kind", "view"), AWKWARD[:2])
def test_copes_with_a_visitors_own_data(open_page, kind, view, name):
    assert_names_stay_text(open_page("compare", visitor=visitor_with(kind, **view), **tab(name)))
