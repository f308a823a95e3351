import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from engine.assessment import assess, simulate
from engine.decision.scorecard import Scorecard
from engine.settings.scenario import Scenario
from engine.studies.heat import published as study
from engine.technologies.heat.metrics import AHP_SCORE, INVESTMENT_PAYBACK, PAYBACKS, payback_priorities
from engine.technologies.heat.technology import TECHNOLOGY


@pytest.fixture(scope="module")
def cities():
    """The five cities under other prices or priorities, without running physics again."""
    sites = study.study_cities()
    yields = simulate(sites, TECHNOLOGY, Scenario())
    return lambda changes: assess(sites, TECHNOLOGY, Scenario().with_settings(changes), yields)


def test_the_default_priorities_are_the_studys():
    np.testing.assert_allclose(payback_priorities(Scenario()).weights, [4 / 7, 2 / 7, 1 / 7])


def test_paybacks_by_hand(cities):
    result = cities({"heat_costs.pricing": "area"}).ranking(AHP_SCORE, "year").iloc[0]
    gas_kwh, area_m2 = 1000 * result["power_mwh"] / 0.8, result["area_m2"]
    assert result["energy_payback_years"] == pytest.approx(area_m2 * 2000 / 3.6 / gas_kwh)
    assert result["emissions_payback_years"] == pytest.approx(area_m2 * 110 / (0.185 * gas_kwh))
    owed, year = 200 * area_m2, 1
    while (flow := (gas_kwh / 10.5 * 0.3362 - 0.02 * 200 * area_m2) * 1.02 ** (year - 1) / 1.1**year) < owed:
        owed, year = owed - flow, year + 1
    assert year > 3
    assert result["investment_payback_years"] == pytest.approx(year - 1 + owed / flow)


def test_the_studys_price_law_comes_to_14_usd_m2_at_its_sizes(cities):
    yields = cities({}).yields
    at_yazd = replace(yields, facts={"area_m2": np.array([[109.8]])})
    assert TECHNOLOGY.outlay(at_yazd, Scenario()).capital_usd.item() / 109.8 == pytest.approx(13.66, abs=0.01)


def test_never_is_an_answer_and_ranks_last(cities):
    assessment = cities({"heat_costs.pricing": "area", "heat_costs.price_usd_m2": 300})
    never = np.isinf(assessment.values(INVESTMENT_PAYBACK, "year"))
    assert 0 < never.sum() < 5
    for metric in (INVESTMENT_PAYBACK, AHP_SCORE):
        ranks = assessment.ranks(metric, "year")
        assert ranks[never].min() > ranks[~never].max()


def test_the_scorecard_splits_the_atlas_score_by_the_weights(cities):
    assessment = cities({"heat_priorities.investment_over_emissions": 1, "heat_priorities.emissions_over_energy": 4})
    card = Scorecard(assessment, PAYBACKS, "year", payback_priorities(assessment.scenario))
    np.testing.assert_allclose(card.scores, assessment.values(AHP_SCORE, "year"))
    np.testing.assert_allclose(card.points.sum(axis=0), [400 / 9, 400 / 9, 100 / 9])


def test_every_metric_takes_draws_on_a_leading_axis(cities):
    ledger = cities({}).ledger
    drawn = replace(ledger, flows={**ledger.flows, "power_mwh": np.multiply.outer([0.5, 1], ledger["power_mwh"])})
    for metric in TECHNOLOGY.metrics:
        np.testing.assert_allclose(np.broadcast_to(metric.over(drawn, "year"), (2, 5))[1], metric.over(ledger, "year"))
    assert all((payback.over(drawn, "year")[0] > payback.over(ledger, "year")).all() for payback in PAYBACKS)


def test_the_studys_own_paybacks_put_three_cities_level_then_rasht_then_tabriz():
    scores = study.scores_from_published_paybacks().sort_values(ascending=False)
    assert scores.index[3:].tolist() == ["Rasht", "Tabriz"]
    assert np.ptp(scores.iloc[:3]) < 1.5


def test_the_implied_yield_gives_back_the_studys_paybacks(cities):
    area_m2, assessment = study.PUBLISHED[["area_m2"]].to_numpy(), cities({})
    monthly_mwh = np.outer(study.implied_yield_kwh_m2() * area_m2[:, 0] / 12_000, np.ones(12))
    flows = {**assessment.yields.flows, "power_mwh": monthly_mwh}
    yields = replace(assessment.yields, flows=flows, facts={"area_m2": area_m2})
    years = assess(assessment.sites, TECHNOLOGY, study.STUDY_SCENARIO, yields).values(INVESTMENT_PAYBACK, "year")
    np.testing.assert_allclose(years, study.PUBLISHED["investment_payback_years"], rtol=0.015)


def test_cautions(cities):
    assert cities({}).cautions() == []
    (contradiction,) = cities({"heat_priorities.emissions_over_energy": 0.2}).cautions()
    assert "emissions payback against energy payback" in contradiction
    cramped = assess(study.study_cities(), TECHNOLOGY, Scenario().with_settings({"heat.max_area_m2": 45}))
    (shortfall,) = cramped.cautions()
    assert "Tabriz" in shortfall and "Rasht" in shortfall and "Yazd" not in shortfall


def test_the_command_line_reports_an_unreachable_fraction(run_cli):
    code, out, err = run_cli("rank", "--technology", "heat", "--metric", "ahp", "--set", "heat.max_area_m2=30")
    table = pd.read_csv(io.StringIO(out)).set_index("site")
    assert code == 0 and len(table) == 31
    assert table.columns[4:9].tolist() == ["irradiance_kwh_m2", "exergy_kwh_m2", "power_mwh", "psi_pct", "psi_eea_pct"]
    assert table["ahp_score"].is_monotonic_decreasing
    assert table.at["Tabriz", "area_m2"] == 30 and table.at["Tabriz", "solar_fraction_pct"] < 50
    assert table.at["Yazd", "area_m2"] < 30 and table.at["Yazd", "solar_fraction_pct"] == 50
    assert "out of reach" in err
