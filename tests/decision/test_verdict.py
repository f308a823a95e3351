import pytest

from engine import Scenario
from engine.accounting.metrics import IRRADIANCE, PSI_EEA
from engine.assessment import assess
from engine.climate.centres import province_centres
from engine.decision.verdict import change_sentence, leader_sentence
from engine.technologies.pv.technology import TECHNOLOGY

BASE = assess(province_centres(), TECHNOLOGY, Scenario.from_preset("study"))


def test_names_the_published_leaders_in_sunshine():
    sentence = leader_sentence(BASE, IRRADIANCE, "mean")
    assert sentence.startswith(
        "Zahedan leads on sunlight on the panels in the mean month, at 184 kWh/m², ahead of Kerman and "
    )


@pytest.mark.parametrize(
    ("settings", "metric", "words"),
    [
        ({"labor.workers": 9}, IRRADIANCE, "do not affect sunlight"),
        ({"costs.wiring_usd": 20_000}, PSI_EEA, "move every site"),
        ({"local_cost.Isfahan": 3}, PSI_EEA, "reorder"),
    ],
)
def test_says_what_a_change_did(settings, metric, words):
    changed = assess(BASE.sites, TECHNOLOGY, BASE.scenario.with_settings(settings), BASE.yields)
    assert words in change_sentence(changed, BASE, metric, "year")
