"""A place has one cost and one present value, whichever command, page or file is asked."""

import numpy as np
import pandas as pd
import pytest
import shapely

from engine import InputError, InputWarning, Scenario, cashflow, land, rank
from engine.accounting.currency import Currency
from engine.accounting.metrics import LCOE
from engine.inputs.scenario_file import scenario_from_toml
from engine.technologies.interface import technology_named
from tests.promises.test_engine import RELEASES
from tests.ui.conftest import open_page  # noqa: F401
from tests.ui.test_site import figures

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")
# Of a cell's output against an hourly run: Iran's worst cases in docs/land.md, where the battery's is 0.4 %.
REGRESSION_ERROR = {"pv": 0.003, "pv_battery": 0.003, "csp": 0.007}
FAR = pd.DataFrame({"site": ["Far"], "latitude": [28.875], "longitude": [60.542]})


@pytest.mark.parametrize("technology", REGRESSION_ERROR)
def test_land_cashflow_rank_site_and_brief_agree(technology, open_page, tmp_path):  # noqa: F811
    cells = land(technology).query("capacity_mw > 0").sample(6, random_state=1)
    sites = cells[["latitude", "longitude"]].assign(site=list("ABCDEF"))
    brief = tmp_path / "brief.html"
    ranked = rank(technology, "npv", preset="today", sites=sites, output=brief).set_index("site")
    ours, error = ranked.loc[sites["site"]], REGRESSION_ERROR[technology]
    np.testing.assert_allclose(cells["connection_usd_kw"], ours["connection_usd_kw"])
    np.testing.assert_allclose(cells["lcoe_usd_mwh"], ours["lcoe_usd_mwh"], rtol=error)
    for (_, cell), (_, site) in zip(cells.iterrows(), ours.iterrows(), strict=True):
        years = cashflow(technology=technology, latitude=cell["latitude"], longitude=cell["longitude"])
        assert years["npv_usd"][0] == pytest.approx(site["npv_usd"], rel=1e-5)
        sales_usd = years["revenue_usd"] @ 1.1 ** -years["year"]
        assert cell["npv_usd"] == pytest.approx(site["npv_usd"], abs=error * sales_usd)

    best = ranked.iloc[0]
    link = {"preset": "today", "technology": technology, "lat": str(best["latitude"]), "lon": str(best["longitude"])}
    cost, npv = (
        technology_named(technology).metric(LCOE.key).show(best["lcoe_usd_mwh"]),
        Currency().amount(best["npv_usd"]),
    )
    overview, money = (figures(open_page("site", link | {"tab": tab})) for tab in ("overview", "money"))
    assert (overview["Cost of energy"], overview["Net present value"], money["Net present value"]) == (cost, npv, npv)
    text = brief.read_text("utf-8").replace("\u00a0", " ")
    assert cost in text and npv in text


def test_a_far_place_pays_for_its_connection_and_a_centre_keeps_the_allowance():
    far, centres = rank(preset="today", sites=FAR).iloc[0], rank(preset="today")
    assert far["connection"] == "own" and far["npv_usd"] < 0
    assert set(centres["connection"]) == {"allowance"}
    np.testing.assert_allclose(centres["connection_usd_kw"], 50 / 1.15)


def test_a_given_distance_is_priced_by_hand():
    near, far = (rank(preset="today", sites=FAR.assign(grid_km=km)).iloc[0] for km in (0, 10))
    line_usd = 1.3 * 10 * (30_000 + 1000 * 10 / 1.15)
    assert far["connection_usd_kw"] - near["connection_usd_kw"] == pytest.approx(line_usd / 10_000)


def test_a_users_grid_reaches_all_three():
    line = shapely.LineString([(60.4, 28), (60.4, 30)])
    cells = land(grid=line)
    cell = cells.iloc[np.hypot(cells["latitude"] - 28.875, cells["longitude"] - 60.542).argmin()]
    position = {"latitude": cell["latitude"], "longitude": cell["longitude"]}
    ranked = rank(preset="today", sites=FAR.assign(**position), grid=line).iloc[0]
    assert cell["grid_km"] == pytest.approx(0.1417 * 111.2 * np.cos(np.radians(28.875)), rel=0.01)
    assert ranked["connection_usd_kw"] == pytest.approx(cell["connection_usd_kw"])
    assert cashflow(**position, grid=line)["npv_usd"][0] == pytest.approx(ranked["npv_usd"], rel=1e-5)


@pytest.mark.parametrize(
    ("site", "settings", "warning"),
    [("Yazd", {}, "A centre stands for its whole province"), ("Tabas", {"connection.own": False}, "counts only with")],
)
def test_a_grid_that_cannot_count_is_not_ignored_in_silence(site, settings, warning):
    with pytest.warns(InputWarning, match=warning):
        cashflow(site, grid=shapely.Point(56, 33), settings=settings)


def test_a_grid_counts_by_its_voltage_and_never_for_heat():
    with pytest.warns(InputWarning) as said:
        cashflow("Tabas", grid=shapely.Point(56, 33), settings={"land.min_grid_kv": 60})
    assert not any("no effect" in str(each.message) for each in said)
    with pytest.warns(InputWarning, match="grid.* has no effect on this heat result"):
        cashflow("Tabas", "heat", grid=shapely.Point(56, 33))


@pytest.mark.parametrize("place", [{"site": 5}, {"latitude": [30, 31], "longitude": [55, 56]}, {"latitude": 30}])
def test_a_cash_flow_takes_one_name_or_one_position(place):
    with pytest.raises(InputError, match="Name one place"):
        cashflow(**place)


def test_the_land_warns_of_the_troughs_latitude_as_a_ranking_does():
    with pytest.warns(InputWarning, match="trough model is tested only"):
        land("csp", country="Luxembourg")


def test_an_old_default_is_no_change_to_carry_to_another_preset():
    old = scenario_from_toml((RELEASES[1] / "toman.toml").read_bytes(), "old.toml", "designed")
    assert (old.pv.dc_ac_ratio, old.tariff.currency) == (1, "toman")


def test_a_file_of_format_1_opens_with_all_later_settings_neutral(tmp_path):
    old = scenario_from_toml((RELEASES[1] / "toman.toml").read_bytes(), "old.toml")
    assert old.preset == "today" and not old.connection.own and old.loan.currency == "contract"
    assert rank(scenario=old, sites=FAR, output=tmp_path / "new.toml")["connection"].item() == "allowance"
    content = (tmp_path / "new.toml").read_bytes()
    assert content.startswith(b"format_version = 2") and scenario_from_toml(content, "new.toml") == old
    assert scenario_from_toml(b'format_version = 2\npreset = "today"', "short.toml") == Scenario("today")
