"""The world's climate against satellite data and monthly normals. Its coefficients were fitted to them."""

import pandas as pd
import pytest

from benchmarks.coverage import held_abroad
from benchmarks.world_pv import AIM_PCT, national_errors_pct
from data.rebuild.world_accuracy import measure_world, read_reference
from engine.climate.provenance import world_errors

LIMITS = {"ghi_year_rmse_pct": 5.4, "dni_year_rmse_pct": 17, "ghi_month_rmse_pct": 9.7, "temperature_rmse_k": 1.3}


@pytest.fixture(scope="module")
def points(outside_dir):
    return read_reference(outside_dir / "world" / "points.csv")


@pytest.fixture(scope="module")
def measured(outside_dir, points):
    return measure_world(points, read_reference(outside_dir / "world" / "monthly.csv"))


@pytest.mark.parametrize(("figure", "limit"), LIMITS.items())
def test_the_worlds_climate_is_within_its_limits_to_their_one_decimal(measured, figure, limit):
    assert 0 < round(measured.at["world", figure], 1) <= limit


def test_a_countrys_towns_are_mostly_in_the_right_order(measured):
    assert measured.at["world", "median_spearman"] >= 0.75


def test_the_stored_errors_are_current(measured):
    pd.testing.assert_frame_equal(world_errors(), measured, check_dtype=False, check_like=True, atol=0.011)


def test_intervals_abroad_hold_their_share_of_the_references_output(points):
    held = held_abroad(points, "pv").mean()
    assert held["rank"] >= 0.8
    # Towns of one country err together, so 119 countries give these shares only to about four points.
    assert held["value"] == pytest.approx(0.8, abs=0.08)
    assert held["above p90"] >= 0.86


def test_countries_of_every_size_make_the_world_banks_pv_output(outside_dir):
    reference = read_reference(outside_dir / "world" / "countries.csv")
    some = reference.set_index("country").loc[["AU", "CA", "CN", "DE", "IN", "MX", "NA", "SA", "SG"]].reset_index()
    errors = national_errors_pct(some, places_a_country=40)["pv"]
    assert (errors**2).mean() ** 0.5 <= AIM_PCT
