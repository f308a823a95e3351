"""Raising a price, a wage, a loss or a burden never makes a plant look better."""

import re
from functools import cache

import numpy as np
import pytest

from engine import Scenario
from engine.assessment import assess, simulate
from engine.core.timeline import SAMPLED_YEAR
from engine.country import IRAN
from engine.settings.catalog import SETTINGS
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named

METRICS = ("psi_eea", "exergy_return", "lcoe", "npv")
PLACES = IRAN.sites_at([28.875, 37.1], [60.542, 49.7])  # a far desert and the wet coast
BURDENS = [
    key
    for key, setting in SETTINGS.items()
    if setting.low is not None
    and setting.section not in ("uncertainty", "society", "plan", "land", "load", "string_cost")
    and re.search(
        r"usd|loss|upkeep|embodied|workers$|work_h|degradation|fade|water_(l|m3|kwh)|mj_|_kwh_m2|land_(factor|m2)|detour|"
        r"(interest|tax)_rate|maintenance|(indirect|overhaul|renewal|replacement)_share|law_exponent",
        key.partition(".")[2],
    )
]
# Settings that the pattern catches, and the metrics that they may improve.
EXCEPTIONS = {
    # They are earnings, not costs.
    "tariff.price_usd_kwh": {"npv"},
    "tariff.later_usd_kwh": {"npv"},
    "heat_costs.gas_usd_m3": {"npv"},
    # It is no cost either: it says how much of the plant's price the materials already count.
    "exergy.embodied_usd_mwh": {"psi_eea", "exergy_return"},
    # Likewise the part of the price that is the usual connection, which a place's own replaces.
    "costs.connection_usd_kw": set(METRICS),
    # They are the building's demand: a larger one takes more of what the collectors offer.
    "building.heat_loss_w_k": set(METRICS),
    "building.hot_water_l_day": set(METRICS),
    # A faded battery stores less, and so loses less. What that costs shows in the peak hours, which a test below holds.
    "battery.fade": set(METRICS),
}

VARIANTS = {
    "today": Scenario("today"),
    "designed": Scenario("designed"),
    "other choices": Scenario("today").with_settings(
        {"pv.mount": "single_axis", "csp.cooling": "wet", "soiling.washing": "interval", "heat_costs.pricing": "law"}
        | {"exergy.capital_mj_usd": 250, "tariff.contract_years": 20, "tariff.price_usd_kwh": 0.25}
    ),
}


@cache
def yields_of(technology, physics):
    return simulate(PLACES, technology, physics, SAMPLED_YEAR)


def scores(technology, scenario):
    """(metrics, places), signed so that more is better."""
    scenario = scenario.with_settings({"heat.sizing": "area"})  # the same plant, not a larger one
    result = assess(PLACES, technology, scenario, yields_of(technology, technology.physics_of(scenario)))
    metrics = map(technology.metric, METRICS)
    return np.array([result.values(each, "year") * (1 if each.higher_is_better else -1) for each in metrics])


def test_every_price_is_tried():
    priced = {key for key, each in SETTINGS.items() if "USD" in each.unit}
    tried = {
        key for key in priced if any(technology_named(each).uses(Scenario("today"), key) for each in TECHNOLOGY_KEYS)
    }
    assert tried - set(BURDENS) <= {key for key in priced if key.startswith("string_cost.")}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_no_burden_improves_a_result(key, variant):
    technology, base, random, improved = technology_named(key), VARIANTS[variant], np.random.default_rng(1), []
    for name in (name for name in BURDENS if technology.uses(base, name)):
        setting = SETTINGS[name]
        values = [setting.low, *np.sort(random.uniform(setting.low, setting.high, 2))]
        trials = np.array([scores(technology, base.with_settings({name: value})) for value in values])
        with np.errstate(invalid="ignore"):  # a plant without output costs infinitely much
            better = np.diff(trials, axis=0) > 1e-6 * np.abs(trials[:-1])
        allowed = EXCEPTIONS.get(name, set())
        if name == "money.tax_rate":  # a plant's losses earn a tax credit
            better[:, METRICS.index("npv")] &= trials[:-1, METRICS.index("npv")] > 0
        # On the wet coast, a wash can be worth its energy's cost but not its price.
        if name == "soiling.supplies_usd_m2":
            better[:, METRICS.index("npv"), 1] &= trials[:-1, METRICS.index("npv"), 1] > 0
        improved += [
            (name, metric)
            for metric, rises in zip(METRICS, better.any(axis=(0, 2)), strict=True)
            if rises and metric not in allowed
        ]
    assert not improved


@pytest.mark.parametrize(
    ("settings", "name", "values", "metric"),
    [
        ({"tariff.price_usd_kwh": 0, "money.tax_rate": 0}, "costs.interest_rate", (0.05, 0.1), "npv"),
        ({"exergy.labor_mj_h": 500, "exergy.capital_mj_usd": 2}, "soiling.supplies_usd_m2", (0, 0.03), "exergy_return"),
        ({"tariff.price_usd_kwh": 0.02, "soiling.work_m2_h": 500}, "soiling.supplies_usd_m2", (0, 0.002), "npv"),
    ],
)
def test_the_exceptions_that_need_extreme_settings_are_real(settings, name, values, metric):
    base = Scenario("today").with_settings(settings)
    low, high = (scores(technology_named("pv"), base.with_settings({name: value})) for value in values)
    assert (high > low)[METRICS.index(metric)].any()


def test_dirtier_manufacture_lowers_the_extended_exergy_performance():
    clean, dirty = (
        scores(technology_named("pv"), Scenario("today").with_settings({"pv_costs.embodied_mj_m2": each}))[0]
        for each in (0, 10_000)
    )
    assert (dirty < clean).all()


def test_a_faded_battery_earns_less_where_peak_hours_pay_more():
    new, faded = (
        scores(
            technology_named("pv_battery"),
            Scenario("today").with_settings({"tariff.peak_factor": 2, "battery.fade": each}),
        )
        for each in (0, 0.08)
    )
    assert (faded < new)[METRICS.index("npv")].all()
