import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as some

from benchmarks.battery import SITES, Case
from engine import Scenario, rank
from engine.climate.centres import province_centres
from engine.climate.synthesis import hourly_weather
from engine.country import IRAN
from engine.settings.catalog import SETTINGS
from engine.studies.battery import BatteryStudy
from engine.technologies.pv_battery.dispatch import Limits, dispatch
from engine.technologies.pv_battery.plant import limits, operate, simulate
from tests.strategies import allowed_values

THREE = province_centres().select([0, 7, 29])
WEATHER = hourly_weather(THREE, Scenario().climate)
VARIED = [key for key, each in SETTINGS.items() if each.section in ("battery", "peak")] + ["pv.dc_ac_ratio", "pv.mount"]


@pytest.mark.parametrize("preset", ["today", "designed"])
def test_without_a_battery_the_hybrid_is_the_pv_plant(preset):
    hybrid, alone = rank("pv_battery", preset=preset, settings={"battery.hours": 0}), rank(preset=preset)
    assert hybrid["site"].equals(alone["site"])
    np.testing.assert_allclose(hybrid.select_dtypes("number"), alone.select_dtypes("number"), rtol=1e-6, atol=1e-6)


def test_a_day_by_hand():
    output, clipped, share = np.zeros((3, 24, 1))
    output[8:18, 0], clipped[12, 0], share[16:] = [2, 6, 8, 8, 8, 8, 8, 6, 4, 2], 3, 1
    day = dispatch(output, clipped, share, np.ones(1), Limits(power_kw=4, usable_kwh=16, round_trip=0.8, inverter_kw=8))
    # 16 kWh take 20 to store, 3 of them clipped. They lift seven hours to 18/7 kW; the eighth has 4 kW of its own.
    assert (day.from_clipped.sum(), day.from_output.sum()) == pytest.approx((3, 17))
    np.testing.assert_allclose((output + day.discharge)[16:, 0], [4, *[18 / 7] * 7], atol=1e-6)


@given(some.fixed_dictionaries({key: allowed_values(SETTINGS[key]) for key in VARIED}))
def test_every_hour_balances_within_the_limits_and_the_year_is_periodic(settings):
    scenario = Scenario("today").with_settings(settings)
    run, bounds, slack = operate(WEATHER, scenario), limits(scenario), 0.05
    battery, charge = run.battery, run.battery.from_clipped + run.battery.from_output
    rise = battery.stored_kwh - np.roll(battery.stored_kwh, 1, axis=-1)  # the first hour follows the last
    np.testing.assert_allclose(rise, bounds.round_trip * charge - battery.discharge, atol=slack)
    assert min(values.min() for values in vars(battery).values()) >= -slack
    assert battery.stored_kwh.max() <= bounds.usable_kwh + slack
    assert max(charge.max(), battery.discharge.max()) <= bounds.power_kw + slack
    assert (battery.from_output <= run.pv_kw + slack).all() and (battery.from_clipped <= run.clipped_kw + slack).all()
    assert (run.pv_kw - run.battery.from_output + run.battery.discharge).max() <= bounds.inverter_kw + slack
    assert not (battery.discharge * (np.tile(run.pv.peak.daily_shares, 365) == 0)).any()
    months, delivered_kw = simulate(WEATHER, scenario).flows, run.pv_kw - battery.from_output + battery.discharge
    assert (months["peak_mwh"] >= run.pv.yields.flows["peak_mwh"]).all()
    np.testing.assert_allclose(months["power_mwh"], WEATHER.timeline.monthly_sum(delivered_kw[0]) / 1000, rtol=1e-5)


@pytest.mark.parametrize("site", SITES)
def test_agrees_with_sams_battery_and_nears_the_optimum(site):
    case = Case(site)
    assert case.ours_mwh() == pytest.approx(case.sams_mwh(), rel=0.03)
    assert 0.98 <= case.ours_mwh()[1] / case.best_peak_mwh() <= 1 + 1e-5


def test_the_battery_costs_irenas_price_and_both_rivals_serve_the_same_peak():
    study = BatteryStudy(THREE.select([0]), Scenario("today"))
    assert study.rivals[0].ledger["capital_usd"].item() == pytest.approx(6_910_000 + 20_000 * 192)
    shares = [plant.values(plant.technology.metric("peak_output"), "year").item() / 100 for plant in study.rivals]
    np.testing.assert_allclose(study.at_equal_peak["capacity_mw"] * shares, 100)
    assert (np.diff(study.sizes()["peak_output_pct"]) >= -0.05).all()


@pytest.mark.parametrize("capacity_kwp", [1000, 10_000])
def test_the_scaled_hybrid_pays_for_one_line_as_a_plant_of_its_size_does(capacity_kwp):
    site, scenario = IRAN.sites_at([30.2], [58.3]), Scenario("today").with_settings({"pv.capacity_kwp": capacity_kwp})
    scaled = BatteryStudy(site, scenario).at_equal_peak.loc["pv_battery"]
    whole = BatteryStudy(site, scenario.with_settings({"pv.capacity_kwp": 1000 * scaled["capacity_mw"]})).rivals[0]
    assert scaled["capital_usd"] == pytest.approx(whole.ledger["capital_usd"].item(), rel=1e-4)
