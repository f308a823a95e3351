import pytest

from engine.accounting.ledger import INPUTS
from engine.accounting.metrics import IRRADIANCE, PSI_EEA
from engine.assessment import assess
from engine.climate.centres import province_centres
from engine.core.errors import InputError
from engine.core.words import ordinal
from engine.country import IRAN
from engine.decision.site_report import exergy_balance, site_at, with_site
from engine.settings.scenario import Scenario
from engine.technologies.pv.technology import TECHNOLOGY as PV

SITES = province_centres().select([0, 15, 25])


def test_a_position_at_a_centre_gets_its_sunlight_and_its_provinces_prices():
    scenario = Scenario().with_settings({"local_cost.Isfahan": 2})
    both = with_site(assess(SITES, PV, scenario), site_at(IRAN, SITES.latitude[1], SITES.longitude[1]))
    assert both.sites.names[1] == "Isfahan" and len(both.sites) == 4
    for metric in (IRRADIANCE, PSI_EEA):
        assert both.values(metric, "year")[3] == pytest.approx(both.values(metric, "year")[1], rel=0.003)


def test_a_position_outside_the_data_is_refused():
    with pytest.raises(InputError, match="lies in France"):
        site_at(IRAN, 48.9, 2.3)


@pytest.mark.parametrize("period", ["year", 2])
def test_the_balance_closes_and_its_useful_share_is_psi_eea(period):
    assessment = assess(SITES, PV, Scenario().with_settings({"exergy.material_kwh_m2": 50}))
    balance = exergy_balance(assessment, 2, period)
    put_in = sum(balance.pop(name) for name in INPUTS)
    assert sum(balance.values()) == pytest.approx(put_in)
    assert 100 * balance["product_exergy_mwh"] / put_in == pytest.approx(assessment.values(PSI_EEA, period)[2])


def test_ordinals():
    assert " ".join(map(ordinal, (1, 2, 3, 4, 11, 13, 21, 112, 1002))) == "1st 2nd 3rd 4th 11th 13th 21st 112th 1,002nd"
