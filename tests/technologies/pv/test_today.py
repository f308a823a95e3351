"""Rows, both faces, dust and washing."""

from dataclasses import replace

import numpy as np
import pytest
from pvlib.bifacial import infinite_sheds

from benchmarks import today
from engine import Scenario, rank
from engine.assessment import assess
from engine.climate.centres import centre_named
from engine.climate.synthesis import hourly_weather
from engine.core.periods import DAYS_IN_MONTH
from engine.studies.pv.clear_day import isotropic_light
from engine.technologies.pv.mounts import orient
from engine.technologies.pv.plant import operate, simulate
from engine.technologies.pv.power import ac_power_kw
from engine.technologies.pv.rows import in_rows
from engine.technologies.pv.soiling import light_lost
from engine.technologies.pv.technology import TECHNOLOGY

TODAY, YAZD = Scenario("today"), centre_named("Yazd")
YIELDS = assess(YAZD, TECHNOLOGY, TODAY).yields


def value(key, settings=None):
    return (
        assess(YAZD, TECHNOLOGY, TODAY.with_settings(settings or {}), YIELDS)
        .values(TECHNOLOGY.metric(key), "year")
        .item()
    )


@pytest.mark.parametrize("mount", ["fixed", "single_axis"])
@pytest.mark.parametrize("site", ["Yazd", "Rasht"])
def test_bifacial_rows_are_within_3_percent_of_pvwatts(site, mount):
    assert abs(today.beside_pvwatts(site, mount, 0.8)[1]) < 3


def test_the_world_banks_plant_gives_its_national_mean():
    plant = Scenario().with_settings(today.WORLD_BANK_PLANT)
    assert today.national_kwh_kwp_day(plant, places=300) == pytest.approx(today.WORLD_BANK_KWH_KWP_DAY, rel=0.04)


@pytest.mark.parametrize("mount", ["fixed", "single_axis"])
def test_both_faces_get_the_light_of_pvlibs_infinite_sheds(mount):
    year = hourly_weather(YAZD, TODAY.climate)
    day = year.select_hours(np.flatnonzero(year.solar_zenith[0] < 85)[::7])
    plane = orient(day, TODAY.with_settings({"pv.mount": mount, "tracker.backtracking": False}), 30.0)
    front, shaded, back = in_rows(isotropic_light(day, plane, 0.2), plane, day, 0.2)
    tilt, azimuth = (np.broadcast_to(angle, day.ghi.shape)[0].astype(float) for angle in (plane.tilt, plane.azimuth))
    sun, light = (day.solar_zenith[0], day.solar_azimuth[0]), (day.ghi[0], day.dhi[0], day.dni[0])
    theirs = infinite_sheds.get_irradiance(tilt, azimuth, *sun, plane.ground_cover, 1.5, 5, *light, 0.2)
    # Our view factors are those of the nearest whole degree.
    np.testing.assert_allclose((front.total - front.from_sun * shaded.row_shade)[0], theirs["poa_front"], atol=2)
    np.testing.assert_allclose(back[0] / 0.98, theirs["poa_back"], atol=2)


def test_dust_matches_a_simulation_day_by_day():
    rain_mm = np.array([60, 50, 50, 40, 15, 0, 0, 0, 0, 10, 30, 60.0])
    month, random = np.tile(np.repeat(np.arange(12), DAYS_IN_MONTH), 2), np.random.default_rng(1)
    for interval in (10, 60):
        age, to_wash, lost = np.zeros(4000), random.integers(interval, size=4000), []
        for day, rains in enumerate((rain_mm / 16 / DAYS_IN_MONTH)[month]):
            shower = random.random(4000) < -np.expm1(-rains)
            age = np.where(shower, random.random(4000), age + 1)
            age = np.where((day + to_wash) % interval == 0, np.minimum(age, random.random(4000)), age)
            lost.append(np.mean(1 - 0.9966**age))
        simulated = np.bincount(month[365:], lost[365:]) / DAYS_IN_MONTH
        ours = light_lost(rain_mm[None], (interval,), 0.0034, 16)[0, :, 0]
        np.testing.assert_allclose(ours, simulated, atol=0.005)


def test_seventy_dry_days_take_what_was_measured_in_tehran():
    assert 1 - (1 - TODAY.soiling.daily_loss) ** 70 == pytest.approx(0.21, abs=0.005)


def test_dust_after_physics_equals_dust_within_it():
    dry = replace(YAZD, rain_mm=np.zeros((1, 12)))
    washed = TODAY.with_settings({"soiling.washing": "interval", "soiling.interval_days": 30})
    lost = float(light_lost(dry.rain_mm, (30,), 0.0034, 16).mean())
    hourly = simulate(hourly_weather(dry, TODAY.climate), TODAY.with_settings({"pv.other_losses": lost}))
    assert assess(dry, TECHNOLOGY, washed).ledger["power_mwh"].sum() == pytest.approx(
        hourly.flows["power_mwh"].sum(), rel=0.003
    )


def test_the_cheapest_interval_is_the_cheapest_and_follows_prices():
    others = [
        value("lcoe", {"soiling.washing": "interval", "soiling.interval_days": days}) for days in (7, 14, 30, 60, 180)
    ]
    assert value("lcoe") <= min(*others, value("lcoe", {"soiling.washing": "never"})) * (1 + 1e-4)
    assert value("washes", {"labor.wage_usd_h": 30}) < value("washes") < value("washes", {"soiling.supplies_usd_m2": 0})


def test_washing_costs_labor_water_and_money_by_hand():
    monthly, unwashed = (
        assess(
            YAZD, TECHNOLOGY, TODAY.with_settings({"soiling.washing": each, "soiling.interval_days": 73}), YIELDS
        ).ledger.year
        for each in ("interval", "never")
    )
    washed_m2 = 5 * monthly["area_m2"].item()
    extra = [(monthly[name] - unwashed[name]).item() for name in ("work_h", "water_m3", "running_usd")]
    assert extra == pytest.approx([washed_m2 / 150, washed_m2 * 0.0007, washed_m2 * (0.03 + 0.0007 * 2)])


def test_land_and_water_have_a_price():
    hectares = 10_000 / 0.22 / 0.4 * 1.3 / 1e4
    assert value("land") * value("power") / 1e4 == pytest.approx(hectares, rel=0.005)
    assert value("lcoe", {"resources.land_usd_ha": 5000}) > value("lcoe")


def test_washing_follows_prices_smoothly_and_no_fixed_interval_is_cheaper():
    def values(column, **settings):
        return rank(preset="today", settings=settings).set_index("site")[column].sort_index()

    with_workers = [values("psi_eea_pct", **{"labor.workers": count}) for count in range(8)]
    assert (np.diff(with_workers, axis=0) < 0).all()
    for days in (20, 33, 50, 75):
        fixed = values("lcoe_usd_mwh", **{"soiling.washing": "interval", "soiling.interval_days": days})
        assert (values("lcoe_usd_mwh") < fixed + 0.01).all()


@pytest.mark.parametrize("dc_ac_ratio", [1.0, 1.15, 1.3, 1.8])
def test_unwashed_modules_lose_what_an_hourly_simulation_of_the_same_dust_does(dc_ac_ratio):
    scenario = TODAY.with_settings({"soiling.washing": "never", "pv.dc_ac_ratio": dc_ac_ratio})
    clean = operate(hourly_weather(YAZD, scenario.climate), scenario)
    showers_a_day = np.repeat(YAZD.rain_mm[0] / 16 / DAYS_IN_MONTH, DAYS_IN_MONTH)
    random, age, ages = np.random.default_rng(1), np.zeros(500), []
    for chance in np.tile(-np.expm1(-showers_a_day), 3):
        age = np.where(random.random(500) < chance, 0.5, age + 1)
        ages.append(age)
    kept = (1 - 0.0034) ** np.array(ages[-365:])[clean.day.timeline.day_of_year.astype(int) - 1].T
    hourly_pct = 100 * (1 - ac_power_kw(clean.dc_kw * kept, scenario.pv).sum(axis=1).mean() / clean.ac_kw[0].sum())
    ours_pct = assess(YAZD, TECHNOLOGY, scenario, clean.yields).values(TECHNOLOGY.metric("soiling_loss"), "year").item()
    assert ours_pct == pytest.approx(hourly_pct, abs=1)
