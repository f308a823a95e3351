import numpy as np

from engine import Scenario
from engine.accounting.metrics import LCOE, POWER
from engine.assessment import simulate
from engine.cells import cells_of
from engine.country import IRAN
from engine.dataset import embedded_dataset
from engine.siting.terrain import province_ranking, province_tiers


def test_a_field_that_grows_northwards_ranks_provinces_by_latitude():
    cells = cells_of(IRAN)
    best_north, best_south = (province_ranking(cells, cells.latitude, metric) for metric in (POWER, LCOE))
    assert best_north["province"][0] == "Ardabil" and best_south["province"][0] == "Hormozgan"
    assert (best_north["best_latitude"] > best_north["mean_power_mwh"]).all()
    assert (best_south["best_latitude"] < best_south["mean_lcoe_usd_mwh"]).all()


def test_cells_without_a_value_do_not_spoil_the_mean():
    cells = cells_of(IRAN)
    values = np.where(np.arange(len(cells)) % 2, 7.0, np.inf)
    np.testing.assert_allclose(province_ranking(cells, values, LCOE)["mean_lcoe_usd_mwh"], 7)


def test_provinces_are_told_apart_only_by_more_than_their_errors():
    cells, centres = cells_of(IRAN), embedded_dataset().assess("pv", Scenario("today"))
    is_yazd = cells.province == cells.provinces.index("Yazd")
    for yazd_usd_mwh, in_first_tier in ((30, 1), (49.99, 31)):
        ranking = province_ranking(cells, np.where(is_yazd, yazd_usd_mwh, 50.0), LCOE)
        assert (province_tiers(ranking, centres, LCOE, "year", simulate) == 1).sum() == in_first_tier
