import tracemalloc
from dataclasses import replace
from functools import cache
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

from engine import rank
from engine.accounting.metrics import IRRADIANCE, LCOE, POWER, PSI_EEA
from engine.assessment import assess, simulate
from engine.climate.centres import province_centres
from engine.climate.synthesis import hourly_weather
from engine.core.paths import DATA_DIR
from engine.core.periods import DAYS_IN_MONTH
from engine.core.sites import Sites
from engine.core.yields import MonthlyYield
from engine.decision.draws import UNCERTAIN_INPUTS, random_errors, standard_deviations
from engine.decision.uncertainty import certainty
from engine.decision.variants import join_sites
from engine.settings.catalog import SETTINGS
from engine.settings.scenario import Scenario
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named
from engine.technologies.pv.supplied import SUPPLIED_PV
from engine.technologies.pv.technology import TECHNOLOGY as PV

CENTRES = province_centres()
SPREADS = [key for key in SETTINGS if key.startswith("uncertainty.") and SETTINGS[key].low == 0 and "seed" not in key]
Z90 = NormalDist().inv_cdf(0.9)
cached_simulate = cache(simulate)


def cached(sites, technology, scenario, timeline):
    return cached_simulate(sites, technology, technology.physics_of(scenario), timeline)


def only(**spreads):
    return Scenario().with_settings(dict.fromkeys(SPREADS, 0) | {f"uncertainty.{k}": v for k, v in spreads.items()})


def sure(scenario, metric=PSI_EEA, period="year", sites=CENTRES, technology=PV):
    yields = cached_simulate(sites, technology, technology.physics_of(scenario))
    return certainty(assess(sites, technology, scenario, yields), metric, period, cached)


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_without_spreads_every_draw_is_the_best_estimate(key):
    technology = technology_named(key)
    for metric in technology.metrics:
        for period in ("year", "mean", 1):
            result = sure(only(draws=200), metric, period, technology=technology)
            for column in ("p90", "p50", "p10"):
                np.testing.assert_allclose(result.table[column], result.assessment.values(metric, period), rtol=1e-9)


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_exceedance_runs_from_worse_to_better_and_tiers_follow_the_order(key):
    technology = technology_named(key)
    for metric in technology.metrics:
        for period in ("year", 1):
            result = sure(Scenario().with_settings({"uncertainty.draws": 400}), metric, period, technology=technology)
            table, sign = result.table, 1 if metric.higher_is_better else -1
            assert (sign * table["p90"] <= sign * table["p50"]).all(), metric.key
            assert (sign * table["p50"] <= sign * table["p10"]).all(), metric.key
            assert (table["rank_low"] <= table["rank_high"]).all()
            assert result.ranking()["tier"].is_monotonic_increasing


@pytest.mark.parametrize(("period", "spread"), [("year", 0.053), (7, 0.08), (1, 0.125)])
def test_sunlight_on_flat_modules_is_lognormal_with_the_periods_spread(period, spread):
    result = sure(Scenario.from_preset("study"), IRRADIANCE, period)
    wet = np.clip(CENTRES.rain_mm[:, 6:10].sum(axis=1) / 50 - 1, 0, 1)
    expected = np.sqrt(spread**2 + (0.039 * CENTRES.table["estimated"]) ** 2 + (0.056 * wet) ** 2 + 0.03**2)
    measured = np.log(result.table["p10"] / result.table["p90"]) / (2 * Z90)
    np.testing.assert_allclose(measured, expected, rtol=0.1)  # three standard errors of 1,000 mirrored draws
    assert result.table["top5_pct"].sum() == pytest.approx(500)


def test_default_spreads_are_the_measured_errors():
    measured, spreads = pd.read_json(DATA_DIR / "accuracy.json", typ="series"), Scenario().uncertainty
    other_months = ((12 * measured["ghi_monthly_rmse_pct"] ** 2 - 3 * measured["ghi_winter_rmse_pct"] ** 2) / 9) ** 0.5
    assert 100 * spreads.sunlight_year == pytest.approx(measured["ghi_dry_own_pct"], abs=0.05)
    assert 100 * spreads.sunlight_wet == pytest.approx(measured["ghi_wet_rmse_pct"], abs=0.05)
    assert 100 * spreads.sunlight_season == pytest.approx(measured["winter_share_rmse_pct"] / 2**0.5, abs=0.05)
    dni_pct = 100 * np.hypot(spreads.dni_local, spreads.dni_shared)
    assert dni_pct == pytest.approx(measured["dni_beyond_ghi_rmse_pct"], abs=0.05)
    assert 100 * spreads.sunlight_winter == pytest.approx(measured["ghi_winter_rmse_pct"], abs=0.05 + 1e-9)
    assert 100 * spreads.sunlight_month == pytest.approx(other_months, abs=0.05)
    assert spreads.temperature_k == pytest.approx(measured["temperature_rmse_k"], abs=0.05)


def places(latitude, longitude):
    table = pd.DataFrame({"site": [f"{n}" for n in range(len(latitude))], "latitude": latitude, "longitude": longitude})
    return Sites.build(table, np.full((len(table), 12), 150.0), np.full((len(table), 12), 15.0))


def test_winter_is_in_july_south_of_the_equator():
    deviations = standard_deviations(
        places([30, -30], [0, 0]), only(sunlight_month=0.08, sunlight_winter=0.125).uncertainty, 7
    )
    assert deviations["sunlight"].ravel().tolist() == [0.08, 0.125]


def test_local_errors_correlate_less_with_distance_and_inputs_not_at_all():
    distance_km = np.array([0, 20, 100, 200, 400, 2000])
    sites = places(distance_km / 111.2, np.zeros(6))
    errors = random_errors(sites, Scenario().with_settings({"uncertainty.draws": 10_000}).uncertainty, "year")
    np.testing.assert_allclose(np.corrcoef(errors["sunlight"])[0], np.exp(-distance_km / 200), atol=0.1)
    between_inputs = np.corrcoef([errors[key][0] for key in UNCERTAIN_INPUTS])
    np.testing.assert_allclose(between_inputs, np.eye(len(UNCERTAIN_INPUTS)), atol=0.05)


def test_a_shared_error_moves_values_but_not_ranks():
    result = sure(only(costs_shared=0.2), LCOE)
    assert (result.table["p90"] > 1.2 * result.table["p10"]).all()
    assert result.table["rank_low"].tolist() == result.table["rank_high"].tolist() == result.table["tier"].tolist()


def test_the_seed_alone_decides_the_draws():
    first, again, other = (sure(Scenario().with_settings({"uncertainty.seed": seed})).table for seed in (5, 5, 6))
    assert first.equals(again) and not first.equals(other)
    assert (first["top5_pct"] - other["top5_pct"]).abs().max() < 7


def test_new_costs_metrics_and_months_ask_for_no_new_physics():
    sure(Scenario())
    runs = cached_simulate.cache_info().misses
    sure(Scenario().with_settings({"costs.interest_rate": 0.2, "uncertainty.sunlight_month": 0.1}), LCOE, 4)
    assert cached_simulate.cache_info().misses == runs


def test_recorded_hours_are_perturbed_too():
    site = CENTRES.select([0])
    recorded = replace(site, recorded={0: hourly_weather(site, Scenario().climate)})
    swings = sure(only(sunlight_year=0.053, temperature_k=1.4), POWER, sites=recorded).tornado(0)
    best = assess(site, PV, Scenario()).values(POWER, "year")[0]
    assert swings.loc["sunlight", "value_high"] / best == pytest.approx(np.exp(Z90 * 0.053), abs=0.015)
    assert swings.loc["temperature_k", "value_high"] / best == pytest.approx(1 - 0.0046 * Z90 * 1.4, abs=0.002)


def supplied(power_factor):
    modelled = cached_simulate(CENTRES, PV, PV.physics_of(Scenario()))
    power = modelled.flows["power_mwh"] * power_factor
    light = np.where(np.isnan(power), np.nan, modelled.flows["irradiance_kwh_m2"])
    flows = {"irradiance_kwh_m2": light, "power_mwh": power, "product_exergy_mwh": power}
    return assess(CENTRES, SUPPLIED_PV, Scenario(), MonthlyYield(flows, modelled.facts, modelled.temp_air_c))


def test_supplied_yields_get_the_models_relative_spread():
    halved = certainty(supplied(0.5), POWER, "year", cached).table
    np.testing.assert_allclose(halved["p90"], sure(Scenario(), POWER).table["p90"] / 2)


def test_missing_months_stay_missing_and_no_output_stays_never():
    factor = np.ones((31, 12))
    factor[0, 0], factor[1] = np.nan, 0
    january = certainty(supplied(factor), LCOE, 1, cached).table
    assert january.loc[0, ["p90", "p50", "p10"]].isna().all()
    assert (january.loc[1, ["p90", "p50", "p10"]] == np.inf).all()
    assert (january.loc[:1, "top5_pct"] == 0).all() and january.loc[:1, "tier"].min() > january.loc[2:, "tier"].max()
    assert np.isfinite(certainty(supplied(factor), PSI_EEA, "mean", cached).table.to_numpy()).all()


def test_the_tornado_matches_the_ledger_worked_by_hand():
    result = sure(Scenario())
    year, row = result.assessment.ledger.year, 3
    swings = result.tornado(row)
    extra_mwh = year["capital_mwh"][row, 0] * np.expm1(Z90 * 0.2)
    expected = 100 * year["product_exergy_mwh"][row, 0] / (year.inputs_mwh[row, 0] + extra_mwh)
    assert swings.loc["capital_equivalent", "value_high"] == pytest.approx(expected)
    assert swings["swing"].is_monotonic_decreasing
    assert swings.loc["losses_local", "rank_low"] > swings.loc["losses_shared", "rank_low"]


def test_five_thousand_sites_need_no_square_matrix():
    random, count = np.random.default_rng(0), 5000
    sites = places(random.uniform(26, 39, count), random.uniform(45, 62, count))

    def proportional(sites, technology, scenario, timeline=None):
        power = sites.ghi_kwh_m2 * DAYS_IN_MONTH / 60 * (1 - scenario.pv.other_losses)
        flows = {"irradiance_kwh_m2": sites.ghi_kwh_m2, "power_mwh": power, "product_exergy_mwh": power}
        return MonthlyYield(flows, {"area_m2": np.full((len(sites), 1), 3000.0)}, sites.temp_air_c)

    assessment = assess(sites, PV, Scenario(), proportional(sites, PV, Scenario()))
    tracemalloc.start()
    result = certainty(assessment, PSI_EEA, "mean", proportional)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.draws == 200 and (result.table["tier"] == 1).all()
    assert peak_bytes < count * count * 8


def test_joined_sites_keep_each_recorded_year_with_its_site():
    site = CENTRES.select([4])
    recorded = replace(site, recorded={0: hourly_weather(CENTRES.select([9]), Scenario().climate)})
    together = simulate(join_sites([site, recorded]), PV, Scenario())
    alone = simulate(recorded, PV, Scenario())
    np.testing.assert_allclose(together.rows([1]).flows["power_mwh"], alone.flows["power_mwh"])


def test_a_single_years_p90_adds_the_variation_between_years():
    scenario = only(sunlight_year=0.03, between_years=0.04).with_settings({"pv.tilt": 0})
    sites = replace(CENTRES, table=CENTRES.table.assign(year_spread=[0.1] + [np.nan] * 30))
    result = sure(scenario, IRRADIANCE, sites=sites)
    best = result.assessment.values(IRRADIANCE, "year")
    for column, spreads in {"p90": 0.03, "p90_one_year": [np.hypot(0.03, 0.1)] + [0.05] * 30}.items():
        np.testing.assert_allclose(np.log(best / result.table[column]) / Z90, spreads, rtol=0.1)


def test_an_error_of_dni_moves_a_trough_far_more_than_fixed_modules():
    pv, csp = (sure(only(dni_local=0.06), POWER, technology=technology_named(key)).table for key in ("pv", "csp"))
    assert (pv["p10"] / pv["p90"]).max() < 1.03 < 1.1 < (csp["p10"] / csp["p90"]).min()


@pytest.mark.parametrize(("metric", "sign"), [("npv", 1), ("lcoe", -1)])
def test_one_year_is_never_safer_than_the_long_term(metric, sign):
    table = rank(metric=metric, preset="today", uncertainty=True, settings={"uncertainty.between_years": 0.005})
    long_term, one_year = table.filter(regex="^p90_").to_numpy().T
    assert (sign * one_year <= sign * long_term).all()
