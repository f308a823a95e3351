import math

import pytest

from engine.accounting.metrics import POWER, PSI_EEA
from engine.assessment import assess
from engine.climate.centres import province_centres
from engine.country import country_of
from engine.decision.local_prices import at_national_prices, province_factors, saving_to_lead_pct
from engine.settings.scenario import Scenario
from engine.technologies.pv.technology import TECHNOLOGY as PV

CENTRES = province_centres()
YAZD = CENTRES.names.index("Yazd")


@pytest.fixture(scope="module")
def national():
    return assess(CENTRES, PV, Scenario())


def test_the_saving_that_wins_the_lead_matches_the_ledger_solved_by_hand(national):
    year, best = national.ledger.year, national.values(PSI_EEA, "year").max()
    too_much_mwh = year.inputs_mwh[YAZD, 0] - 100 * year["product_exergy_mwh"][YAZD, 0] / best
    by_hand = math.ceil(100 * too_much_mwh / year["capital_mwh"][YAZD, 0])
    assert saving_to_lead_pct(national, YAZD, PSI_EEA, "year") == by_hand
    assert saving_to_lead_pct(national, YAZD, POWER, "year") is None


def test_a_factor_under_another_spelling_is_shown_and_then_replaced():
    scenario = Scenario().with_settings({"local_cost.east-azerbaijan": 1.5})
    table = province_factors(CENTRES, scenario).set_index("province")
    assert table.loc["East Azerbaijan"].tolist() == ["Tabriz", 1.5, 1]
    edited = scenario.with_settings({"local_cost.East Azerbaijan": 1.2})
    assert edited.local_factors == (("local_cost.East Azerbaijan", 1.2),)


def test_national_prices_drop_the_factors_and_nothing_else(national):
    scenario = Scenario().with_settings({"local_labor.Yazd": 3, "labor.workers": 4})
    assert at_national_prices(assess(CENTRES, PV, scenario, national.yields)).scenario.changes() == {"labor.workers": 4}


def test_a_factor_abroad_is_shown_under_its_provinces_other_name():
    scenario = Scenario("today", "DE").with_settings({"local_cost.Bayern": 1.5})
    table = province_factors(country_of(scenario).centres, scenario).set_index("sites")
    assert table.loc["Munich", "local_cost"] == 1.5
