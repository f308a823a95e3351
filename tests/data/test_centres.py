import numpy as np
import pandas as pd
import pytest

from data.rebuild.accuracy import measure_accuracy
from data.rebuild.climate import build_climate, extraterrestrial_kwh_m2, twelve_months_kwh_m2
from engine.cells.cells import cell_sites
from engine.climate.fields import ClimateFields
from engine.core.paths import DATA_DIR
from engine.country import IRAN

SITES = pd.read_csv(DATA_DIR / "sites.csv")
CLIMATE = pd.read_csv(DATA_DIR / "climate.csv")
PUBLISHED = pd.read_csv(DATA_DIR / "study" / "tables.csv").query("metric == 'irradiance'").set_index("site")


def test_sites_are_the_papers_and_karaj():
    paper = pd.read_csv(DATA_DIR / "study" / "sites.csv")
    assert SITES["site"].tolist() == [*paper["site"], "Karaj"]
    assert SITES["site"][SITES["estimated"]].tolist() == ["Karaj"]
    # The paper's worst position, Khorramabad, is 0.44° off.
    np.testing.assert_allclose(SITES[["latitude", "longitude"]][:30], paper[["latitude", "longitude"]], atol=0.5)


def test_persian_names_use_persian_letter_forms():
    letters = set("".join(SITES["name_fa"]) + "".join(SITES["province_fa"]))
    assert letters <= set("آابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی \u200c")


def test_no_name_points_to_two_sites():
    names = pd.concat([SITES["site"], SITES["name_fa"], SITES["aliases"].str.split("|").explode()])
    assert names.str.casefold().is_unique


def test_published_months_and_mean_are_kept():
    ghi = CLIMATE.pivot(index="site", columns="month", values="study_ghi_kwh_m2").loc[PUBLISHED.index]
    np.testing.assert_array_equal(ghi[[1, 4, 7, 10]], PUBLISHED[["jan", "apr", "jul", "oct"]])
    np.testing.assert_allclose(ghi.mean(axis=1), PUBLISHED["monthly_mean"], atol=0.005)
    assert CLIMATE["study_ghi_source"].value_counts().to_dict() == {"published": 120, "derived": 240, "estimated": 12}
    assert set(CLIMATE.query("study_ghi_source == 'published'")["month"]) == {1, 4, 7, 10}


def test_committed_climate_is_what_the_rebuild_gives():
    rebuilt = build_climate(SITES, PUBLISHED, ClimateFields.load(DATA_DIR / "climate_grid.npz"))
    pd.testing.assert_frame_equal(rebuilt, CLIMATE, atol=0.011)


def test_extraterrestrial_irradiation_at_the_equator_matches_a_hand_calculation():
    # 1366 W/m² × 8760 h / π, times 0.959 for the year's mean cosine of the declination.
    assert extraterrestrial_kwh_m2(np.array([0.0])).sum() == pytest.approx(1366 * 8.76 / np.pi * 0.959, rel=0.003)


def test_four_months_of_a_sky_with_a_yearly_cycle_give_the_other_eight():
    latitude = np.array([33.0])
    truth = extraterrestrial_kwh_m2(latitude) * (0.62 + 0.07 * np.sin(np.arange(12) * np.pi / 6 - 1))
    np.testing.assert_allclose(twelve_months_kwh_m2(latitude, truth[:, ::3], truth.mean(axis=1)), truth, rtol=0.005)


def test_every_cell_has_a_physically_possible_sky():
    cells = cell_sites(IRAN)
    clearness = cells.ghi_kwh_m2 / extraterrestrial_kwh_m2(cells.latitude)
    assert 0.3 < clearness.min() < clearness.max() < 0.8


def test_accuracy_finds_errors_that_were_put_in():
    records = CLIMATE.merge(SITES, on="site").assign(
        temp_air_c=lambda rows: rows["temp_air_c"] + 2,
        ghi_measured_kwh_m2=lambda rows: rows["ghi_kwh_m2"] / np.where(rows["month"].isin([12, 1, 2]), 1.1, 1),
    )
    records.loc[0, "ghi_measured_kwh_m2"] = np.nan
    figures = measure_accuracy(records[["site", "month", "elevation_m", "temp_air_c", "ghi_measured_kwh_m2"]])
    assert (figures["temperature_rmse_k"], figures["temperature_bias_k"]) == (2, -2)
    assert (figures["ghi_stations"], figures["ghi_winter_bias_pct"], figures["ghi_monthly_rmse_pct"]) == (30, 10, 5)
