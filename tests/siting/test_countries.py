"""The countries that are hardest to plan: across 180°, in the south or far north, tiny, or cut into many regions."""

import pytest

from benchmarks.every_country import outcome

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")


@pytest.mark.parametrize("code", ["AU", "CL", "FJ", "RU", "US", "NO", "KE", "NA", "MT", "SI"])
def test_a_hard_country_is_ranked_and_planned(code):
    assert " zones at " in outcome(code)


def test_a_country_without_room_gets_a_reason():
    assert "Loosen a" in outcome("SG")
