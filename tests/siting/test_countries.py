"""The countries that are hardest to plan: across 180°, in the south or far north, tiny, or cut into many regions."""

import pytest

from benchmarks.every_country import outcome
from engine import InputError, InputWarning, plan

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")


@pytest.mark.parametrize("code", ["AU", "CL", "FJ", "RU", "US", "NO", "KE", "NA", "MT", "SI"])
def test_a_hard_country_is_ranked_and_planned(code):
    assert " zones at " in outcome(code)


def test_a_country_of_one_region_and_little_land_is_told_what_is_possible():
    assert "the land binds. The buildable land holds" in outcome("SG")
    assert plan(20, country="SG")["capacity_mw"].sum() == pytest.approx(20)


def test_a_plan_far_from_its_load_says_so():
    with pytest.warns(InputWarning, match="must travel .* cross the sea"):
        plan(5000, settings={"plan.max_province_share": 0, "max_share.Sistan and Baluchestan": 1})


def test_a_country_whose_demand_is_unknown_is_asked_for_it():
    with pytest.raises(InputError, match=r"do not know the demand of Jersey\. Give it as load\.demand_twh"):
        plan(country="JE")
    assert len(plan(country="JE", settings={"load.demand_twh": 0.6}))
