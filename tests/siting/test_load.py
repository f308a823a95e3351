"""A plan that serves the load: its balances, its shared lines, its hours, and what PyPSA makes of them."""

import io
import logging
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from engine import InputError, Scenario, assessment, plan
from engine.accounting.connection import expected_km
from engine.accounting.metrics import CO2_AVOIDED, IRR, LCOE, NPV, POWER, PSI_EEA
from engine.assessment import ledger_of
from engine.cells import cell_sites
from engine.climate.synthesis import hourly_weather
from engine.core.timeline import FULL_YEAR
from engine.inputs.scenario_file import scenario_from_toml
from engine.outputs.plan.network import network_zip
from engine.outputs.plan.report import PlanReport
from engine.siting import hours
from engine.siting.alternatives import cost_by_target
from engine.siting.balance import day_table, flow_table, met_share, region_table
from engine.siting.delivery import Dispatch
from engine.siting.mix import CURTAILED, DELIVERED, HAUL
from engine.siting.plan import problem_of
from engine.siting.robustness import robustness
from engine.siting.survey import survey
from engine.technologies.interface import technology_named

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")
CROWDED = {"plan.target_mw": 60_000}


def best(changes=None, technology="pv", country="IR"):
    scenario = Scenario.from_preset("today", country).with_settings(changes or {})
    return problem_of(survey(technology_named(technology), scenario)).solve()


@pytest.fixture(scope="module")
def crowded():
    return best(CROWDED).mix


def test_energy_balances_by_zone_by_region_and_by_hour(crowded):
    regions, dispatch, zones = region_table(crowded), crowded.dispatch, crowded.zone_table((POWER,))
    sent, delivered = zones["power_mwh"].sum(), zones["delivered_mwh"].sum()
    curtailed, on_the_way = (
        zones["power_mwh"] @ zones["curtailed_pct"] / 100,
        (crowded.sent_mwh * crowded.ways[1]).sum(),
    )
    assert curtailed > 0.1 * sent and on_the_way > 0
    assert delivered + curtailed + on_the_way == pytest.approx(sent, rel=1e-4)
    assert regions["delivered_mwh"].sum() == pytest.approx(delivered, rel=1e-4)
    assert regions[["built_mw", "served_mw"]].sum().tolist() == pytest.approx([60_000, 60_000])
    assert regions["load_mwh"].sum() == pytest.approx(1e6 * crowded.survey.country.demand_twh, rel=1e-5)
    assert met_share(crowded) == pytest.approx(delivered / regions["load_mwh"].sum())
    assert (dispatch.used_mw <= 0.7 * crowded.outlets.demand.mw + 0.01).all()
    np.testing.assert_allclose(crowded.hourly_mw.sum(axis=1), zones["power_mwh"], rtol=0.01)
    assert (crowded.hourly_mw.max(axis=1) < zones["capacity_mw"]).all()

    flows, net = flow_table(crowded), regions.set_index("province").eval("built_mw - served_mw")
    out, into = (flows.groupby(end)["capacity_mw"].sum() for end in ("from_province", "to_province"))
    np.testing.assert_allclose(out.sub(into, fill_value=0).reindex(net.index, fill_value=0), net, atol=1e-3)


def test_curtailed_energy_earns_nothing_and_avoids_nothing(crowded):
    """Against the same plants with all their output sold. The lines to the load add a little to the cost."""
    sold = replace(crowded, served_mw=crowded.mw[:, None], outlets=None)
    kept = crowded.value(DELIVERED) / crowded.value(POWER)
    assert (sold.value(DELIVERED), sold.value(CURTAILED), sold.value(HAUL)) == (pytest.approx(sold.value(POWER)), 0, 0)
    assert crowded.value(CO2_AVOIDED) == pytest.approx(0.63 * crowded.value(DELIVERED))
    assert (crowded.value(LCOE) * kept, crowded.value(PSI_EEA) / kept) == pytest.approx(
        (sold.value(LCOE), sold.value(PSI_EEA)), rel=0.01
    )
    assert crowded.value(NPV) < min(sold.value(NPV), 0)


def test_the_days_follow_the_clock_and_the_seasons(crowded):
    """Iran's people live around 52° E, the meridian of its clocks, so the sun is highest near noon."""
    days = day_table(crowded).assign(solar=lambda day: day["solar_mw"] + day["surplus_mw"])
    summer, winter = (days[days["season"] == season] for season in ("summer", "winter"))
    assert (set(summer["month"]), set(winter["month"]), len(summer)) == ({7}, {1}, 24)
    assert np.average(summer["hour"], weights=summer["solar"]) == pytest.approx(12, abs=0.25)
    assert summer["load_mw"].sum() / winter["load_mw"].sum() == pytest.approx(1.6, abs=0.02)
    assert summer["surplus_mw"].sum() < winter["surplus_mw"].sum()


def test_a_zones_hours_are_close_to_its_own_simulation(crowded):
    """Both in the country's time, which is 3.5 hours ahead of UTC. The zones are the farthest east and west."""
    surveyed, east = crowded.survey, crowded.survey.cells.longitude[crowded.best_cells]
    for row in (east.argmin(), east.argmax()):
        site = cell_sites(surveyed.country).select([crowded.best_cells[row]])
        own = surveyed.technology.hourly_output(hourly_weather(site, surveyed.scenario.climate), surveyed.scenario)[0]
        own = np.interp(np.arange(8760) - (3.5 - east[row] / 15), np.arange(8760), own)
        own, ours = (each / each.sum() for each in (own, crowded.hourly_mw[row]))
        assert np.abs(ours - own).sum() < 0.1
        assert ours @ FULL_YEAR.hour == pytest.approx(own @ FULL_YEAR.hour, abs=0.1)


def test_a_battery_by_hand():
    """5 MW too much for three hours. It takes 2 MW, keeps 80 % up to 4 MWh, and has 1.5 MW of room after sunset."""
    arriving, room = np.zeros((1, 8760), np.float32), np.full((1, 8760), 1.5, np.float32)
    arriving[0, np.isin(FULL_YEAR.hour, (19.5, 20.5, 21.5))] = 6.5
    dispatch = Dispatch.of(arriving, room, np.array([10.0]), (0.2, 0.4, 0.8))
    assert dispatch.discharge_mw[0, 21:26].tolist() == pytest.approx([0, 1.5, 1.5, 1, 0])
    used, curtailed = dispatch.monthly_shares
    assert (used[0, 5], curtailed[0, 5]) == pytest.approx(((4.5 + 4) / 19.5, (15 - 5) / 19.5))


def test_the_plan_goes_to_the_people_and_moves_the_right_way():
    usual = best().mix
    zones, served = usual.zone_table(()), region_table(usual)
    from_tehran_km = 111 * np.hypot(zones["latitude"] - 35.7, 0.81 * (zones["longitude"] - 51.4))
    assert zones["capacity_mw"][from_tehran_km < 200].sum() > 1000
    assert (served["served_mw"] <= 0.3 * served["mean_load_mw"] + 1e-3).all()
    hauls = [best({"load.line_usd_mw_km": usd}).mix.value(HAUL) for usd in (0, 100)] + [usual.value(HAUL)]
    assert hauls[0] > hauls[1] > hauls[2]
    assert best({"load.demand_twh": 700}).mix.value(LCOE) < usual.value(LCOE)
    for burden in ({"load.must_run": 0.8}, {"load.existing_solar_twh": 50}):
        assert best(burden).mix.value(CURTAILED) > 1 > usual.value(CURTAILED)


def test_with_free_transport_and_room_for_all_it_is_the_plan_without_load():
    free = plan(settings={"load.line_usd_mw_km": 0, "load.loss_1000_km": 0, "load.must_run": 0})
    alone = plan(settings={"load.on": False})
    columns = ["zone", "capacity_mw", "lcoe_usd_mwh", "npv_usd", "delivered_mwh"]
    pd.testing.assert_frame_equal(free[columns], alone[columns], rtol=1e-5)


def test_a_zone_pays_for_one_line_and_one_road_and_opens_with_its_own_figures(crowded):
    """70 USD for each kW that it can send, and 1.3 × the distances at 30,000 + 1,000 a MW, and at 40,000, a km."""
    zones, surveyed = crowded.zone_table((LCOE, IRR, NPV)), crowded.survey
    zone = zones[zones["capacity_mw"] > 100].sort_values("haul_km").iloc[-1]
    site = crowded.zone_site(zone.name)
    ac_mw, road_km = zone["capacity_mw"] / surveyed.scenario.pv.dc_ac_ratio, site.locality.access.road_km.item()
    link_usd = 70_000 * ac_mw + 1.3 * ((30_000 + 1000 * ac_mw) * zone["grid_km"] + 40_000 * road_km)
    assert 1000 * zone["connection_usd_kw"] * zone["capacity_mw"] == pytest.approx(link_usd)
    plant_usd = surveyed.per_mw("capital_usd")[0] - surveyed.per_mw("connection_usd")[0]
    assert zone["capital_usd"] == pytest.approx(
        plant_usd * zone["capacity_mw"] + link_usd + 1000 * ac_mw * zone["haul_km"]
    )

    assert site.sites.names == [zone["zone"]]
    for metric, plants in ((LCOE, 1), (IRR, 1), (NPV, zone["capacity_mw"] / 10)):
        assert plants * site.values(metric, "year").item() == pytest.approx(zone[metric.column])
    again = ledger_of(site.yields, site.technology, site.scenario, site.locality)
    assert LCOE.over(again, "year").item() == pytest.approx(zone["lcoe_usd_mwh"], rel=1e-3)


def test_the_expected_distance_is_the_mean_over_the_error():
    prices, errors_km = Scenario("today").connection, 7 * np.random.default_rng(0).standard_normal((200_000, 1))
    estimates_km = np.array([0, 3, 10, 60.0])
    np.testing.assert_allclose(
        expected_km(estimates_km, prices), np.abs(estimates_km + errors_km).mean(axis=0), atol=0.05
    )
    assert expected_km(estimates_km, Scenario().connection) is estimates_km


def test_a_plant_of_500_mw_has_as_many_jobs_for_each_mw():
    small, large = (plan(2000, country="JO", settings={"pv.capacity_kwp": kwp})["jobs"].sum() for kwp in (1e4, 5e5))
    assert large == pytest.approx(small, rel=0.02)


def test_a_change_of_price_load_or_target_makes_no_weather(monkeypatch):
    best({"load.existing_solar_twh": 1})
    for module in (hours, assessment):
        monkeypatch.setattr(module, "hourly_weather", None)
    changes = ({"costs.interest_rate": 0.04}, {"load.must_run": 0.77, "load.demand_twh": 300}, {"plan.target_mw": 777})
    assert len({round(best(each).mix.value(LCOE), 2) for each in changes}) == 3


def test_cost_rises_with_the_target_and_batteries_pay_only_once_much_is_curtailed():
    curves = cost_by_target(best({"load.existing_solar_twh": 0}, country="JO")).pivot(
        index="target_mw", columns="technology"
    )
    cost, curtailed = curves["lcoe_usd_mwh"], curves["curtailed_pct"]
    assert (cost.pct_change().dropna() > -0.002).all(axis=None)
    assert (curtailed["pv_battery"] <= curtailed["pv"]).all() and curtailed["pv"].iloc[-1] > 20
    premium = cost["pv_battery"] / cost["pv"]
    assert premium.iloc[0] > 1.4 > 1.2 > premium.iloc[-1]


def test_a_file_of_format_1_opens_without_load():
    scenario = scenario_from_toml(b'format_version = 1\npreset = "today"\n', "old.toml")
    assert not (scenario.load.on or scenario.connection.shared or scenario.connection.expected)
    assert Scenario("today").load.on


@pytest.mark.parametrize("technology", ["pv", "pv_battery"])
def test_pypsa_opens_the_hours_and_curtails_as_much(technology, tmp_path, caplog):
    import pypsa  # here, since it takes seconds to load

    pypsa.options.general.allow_network_requests = False  # or it asks GitHub for its latest version
    folder = tmp_path / "hours"
    settings = {"plan.max_zone_mw": 1e5, "load.free_km": 0, "load.loss_1000_km": 0.3, "load.existing_solar_twh": 0.3}
    load = pd.DataFrame({"region": ["Amman", "Aqaba"], "load (MW)": [700, 100]})
    zones = plan(2000, country="JO", technology=technology, settings=settings, load=load, hourly=folder)
    network = pypsa.Network(folder)
    assert not [each for each in caplog.records if each.name.startswith("pypsa") and each.levelno >= logging.WARNING]

    solar = zones["zone"] + " zone"
    available = network.generators_t.p_max_pu[solar] * network.generators.p_nom[solar]
    np.testing.assert_allclose(available.sum(), zones["power_mwh"], rtol=0.01)
    assert network.loads_t.p_set.mean().tolist() == pytest.approx([700, 100], rel=1e-3)
    assert network.optimize(log_to_console=False, include_objective_constant=False, io_api="direct") == (
        "ok",
        "optimal",
    )
    theirs_pct = 100 * (1 - network.generators_t.p[solar].sum(axis=None) / available.sum(axis=None))
    assert theirs_pct > 10
    assert theirs_pct == pytest.approx(np.average(zones["curtailed_pct"], weights=zones["power_mwh"]), abs=1)


def test_the_hours_never_overwrite_other_data_and_the_zip_holds_the_same(tmp_path, run_cli):
    (tmp_path / "loads.csv").write_text("mine")
    with pytest.raises(InputError, match="already holds other data"):
        plan(hourly=tmp_path)
    code, _, err = run_cli("plan", "--preset", "designed", "--hourly", tmp_path / "hours")
    assert (code, '--set "load.on=true"' in err, (tmp_path / "hours").exists()) == (2, True, False)

    for mw in (900, 500):
        assert run_cli("plan", "--country", "JO", "--mw", mw, "--hourly", tmp_path / "hours")[0] == 0
    found = best({"plan.target_mw": 500}, country="JO")
    with zipfile.ZipFile(io.BytesIO(network_zip(PlanReport(found, robustness(found))))) as archive:
        zipped = {name: archive.read(name) for name in archive.namelist()}
    assert zipped == {path.name: path.read_bytes() for path in (tmp_path / "hours").iterdir()}
    assert all(words in zipped["about-this-plan.txt"] for words in (b"no power-flow study", b"ODbL", b"UTC+3"))
