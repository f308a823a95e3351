"""The shortcut against full reruns. With `-s`, this prints the figures of docs/uncertainty.md."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine.accounting.ledger import build_ledger
from engine.accounting.metrics import CORE_METRICS, POWER, PSI_EEA
from engine.assessment import assess, simulate
from engine.cells.cells import cell_sites
from engine.climate.centres import province_centres
from engine.climate.synthesis import hourly_weather
from engine.country import IRAN
from engine.decision import response
from engine.decision.draws import random_errors
from engine.decision.response import Response
from engine.decision.variants import join_sites, stand_ins, with_weather_error
from engine.settings.scenario import Scenario
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named

DRAWS = 12
NAMES = ("Rasht", "Tabriz", "Yazd", "Bandar Abbas", "Karaj")  # cloudy, cold, sunny, hot and estimated
SITES = province_centres().select([province_centres().names.index(name) for name in NAMES])
# A loss is one setting for a whole run. So draws take one of two errors in it, and each half needs only one run.
LOSS_ERRORS = (-0.036, 0.036)
cached_simulate = cache(simulate)


def rerun(sites, technology, scenario, errors):
    """Each draw's ledger, from a whole year of physics."""
    loss_key, exergy, per_run = technology.loss_setting, scenario.exergy, DRAWS // len(LOSS_ERRORS)
    sunlight, dni = errors["sunlight"] + errors["sunlight_shared"], errors["dni_local"] + errors["dni_shared"]
    by_draw = np.transpose(
        [np.expm1(sunlight), errors["temperature_k"], np.expm1(dni), np.expm1(errors["sunlight_season"])], (2, 0, 1)
    )
    for draws, loss_error in zip(np.arange(DRAWS).reshape(-1, per_run), LOSS_ERRORS, strict=True):
        lossy = scenario.with_settings({loss_key: 1 - (1 - scenario.value(loss_key)) * np.exp(loss_error)})
        weather = join_sites([with_weather_error(sites, *by_draw[draw]) for draw in draws])
        together = cached_simulate(weather, technology, lossy)
        for index, draw in enumerate(draws):
            factor = {key: np.exp(values[:, [draw]]) for key, values in errors.items()}
            drawn = lossy.with_settings(
                {
                    "exergy.capital_mj_usd": exergy.capital_mj_usd * factor["capital_equivalent"].item(),
                    "exergy.labor_mj_h": exergy.labor_mj_h * factor["labor_equivalent"].item(),
                }
            )
            yields = together.rows(slice(index * len(sites), (index + 1) * len(sites)))
            cost_factor = factor["costs_local"] * factor["costs_shared"]
            yield build_ledger(yields, technology.outlay(yields, drawn), drawn, cost_factor)


def compared(key, period, sites=SITES):
    """By metric, the shortcut's RMS error as a share of the draws' own spread."""
    technology = technology_named(key)
    # Enough losses that no draw takes them below zero, where the setting could not follow.
    loss = max(0.05, Scenario().value(technology.loss_setting))
    scenario = Scenario().with_settings({technology.loss_setting: loss, "uncertainty.losses_local": 0})
    errors = {name: values[:, :DRAWS] for name, values in random_errors(sites, scenario.uncertainty, period).items()}
    errors["losses_shared"] = np.repeat([LOSS_ERRORS], DRAWS // len(LOSS_ERRORS), axis=1)
    best = assess(sites, technology, scenario, cached_simulate(sites, technology, scenario))
    shortcut, ledgers = Response.of(best, cached_simulate), list(rerun(sites, technology, scenario, errors))
    # Where a month's output can fall to nothing, as a trough's does in Rasht's winter, proportions have no hold.
    shares, running = {}, np.all([POWER.over(ledger, period) > 0 for ledger in ledgers], axis=0)
    for metric in technology.metrics:
        full = np.array([metric.over(ledger, period) for ledger in ledgers])[:, running]
        short = shortcut.values(metric, period, errors)[:, running]
        assert (np.isfinite(full) == np.isfinite(short)).mean() > 0.9, metric.key
        finite = np.isfinite(full).all(axis=0) & np.isfinite(short).all(axis=0)
        if not finite.any():
            continue
        error, last_digit = ((short[:, finite] - full[:, finite]) ** 2).mean() ** 0.5, 10.0**-metric.decimals
        if metric.key == "solar_fraction" and period == "mean":  # all but held fixed by the sizing: under a point
            assert error < 1
        elif (spread := full[:, finite].var(axis=0).mean() ** 0.5) > last_digit:
            shares[metric.key] = error / spread
        else:  # held fixed, like the solar fraction that collectors are sized for
            assert error < 2 * last_digit, metric.key
    return shares


@pytest.mark.parametrize("period", ["year", "mean", 1, 7])
@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_the_shortcut_errs_far_less_than_the_inputs_do(key, period):
    shares = compared(key, period)
    worst = max(shares, key=shares.get)
    print(f"\n{key} {period}: psi_eea {shares['psi_eea']:.0%}, {worst} {shares[worst]:.0%}")
    # An independent error of 0.2 of the spread widens an interval by 2 %, and one of 0.3 by 4 %. A single month rests
    # on five sampled days, which suits plants with storage least.
    limit = 0.05 if key == "pv" else 0.3 if isinstance(period, int) else 0.2
    assert max(shares.get(metric.key, 0) for metric in CORE_METRICS) < limit
    assert shares[worst] < 1


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_the_shortcut_holds_for_recorded_hours(key):
    recorded = replace(SITES.select([0, 2]), recorded={1: hourly_weather(SITES.select([2]), Scenario().climate)})
    shares = compared(key, "year", recorded)
    assert max(shares.get(metric.key, 0) for metric in CORE_METRICS) < 0.2


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_many_sites_can_borrow_the_sensitivities_of_a_few(key, monkeypatch):
    technology, scenario, cells = technology_named(key), Scenario(), cell_sites(IRAN).select(range(0, 23_000, 9))
    few, stand_in = stand_ins(cells, response._MOST_SITES_RERUN)
    rows = np.arange(100, len(cells), 260)
    sites, errors = cells.select(rows), random_errors(cells.select(rows), scenario.uncertainty, "year")
    best = assess(sites, technology, scenario)
    own = Response.of(best, simulate).values(PSI_EEA, "year", errors)
    monkeypatch.setattr(response, "stand_ins", lambda *_: (few.select(stand_in[rows]), np.arange(len(rows))))
    borrowed = Response.of(best, simulate).values(PSI_EEA, "year", errors)
    share = ((borrowed - own) ** 2).mean() ** 0.5 / own.var(axis=0).mean() ** 0.5
    print(f"\n{key} with stand-ins: psi_eea {share:.0%}")
    assert len(few) == response._MOST_SITES_RERUN and 0 < share < 0.2
