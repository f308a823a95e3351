import numpy as np
import pandas as pd
import pytest

from engine.cells.cells import cell_sites, cells_of
from engine.climate.fields import ClimateFields
from engine.climate.grid import climate_at, covers, leave_one_out
from engine.climate.irradiation import IrradiationModel
from engine.core.errors import InputError
from engine.core.paths import DATA_DIR
from engine.country import IRAN

SITES = pd.read_csv(DATA_DIR / "sites.csv")
CLIMATE = pd.read_csv(DATA_DIR / "climate.csv").pivot(index="site", columns="month").loc[SITES["site"]]


def test_centres_get_their_own_climate():
    climate = climate_at(SITES["latitude"], SITES["longitude"])
    for name in ("ghi_kwh_m2", "dni_kwh_m2", "temp_air_c", "rain_mm", "study_ghi_kwh_m2"):
        np.testing.assert_allclose(getattr(climate, name), CLIMATE[name], atol=0.006)
    np.testing.assert_array_equal(climate.elevation_m, SITES["elevation_m"])


def test_kashan_matches_a_weather_file_that_the_grid_never_saw():
    # The TMYx 2004-2018 year of Kashan airport (climate.onebuilding.org), within the data's stated errors.
    climate = climate_at(33.97, 51.48)
    assert climate.ghi_kwh_m2.sum() == pytest.approx(2036, rel=0.05)
    assert climate.temp_air_c.mean() == pytest.approx(19.6, abs=1.5)


def test_a_kilometre_higher_is_six_and_a_half_kelvin_colder():
    climate = climate_at(32, 54, [1000, 2000, np.nan])
    np.testing.assert_allclose(climate.temp_air_c[0] - climate.temp_air_c[1], 6.5)
    np.testing.assert_array_equal(climate.temp_air_c[2], climate_at(32, 54).temp_air_c[0])


def test_the_alborz_keeps_the_cloud_on_the_coast():
    chalus, eshtehard = climate_at([36.65, 35.73], [51.42, 50.37]).ghi_kwh_m2.sum(axis=1)
    assert chalus < 0.85 * eshtehard


def test_covers_coast_and_islands_but_not_neighbours_or_open_sea():
    inside = {"Anzali": (37.47, 49.46), "Jask": (25.65, 57.78), "Qeshm": (26.95, 56.27), "Lavan": (26.8, 53.27)}
    outside = {"Basra": (30.51, 47.78), "Dubai": (25.2, 55.27), "Herat": (34.35, 62.2), "Caspian": (38.5, 51.5)}
    assert covers(*zip(*inside.values(), strict=True)).all()
    assert not covers(*zip(*outside.values(), strict=True)).any()


@pytest.mark.parametrize(("latitude", "longitude"), [(48.9, 2.35), (np.nan, 52), ([32, 33.3], [54, 44.4])])
def test_outside_iran_the_advice_is_a_weather_file(latitude, longitude):
    with pytest.raises(InputError, match=r"outside Iran.*weather file"):
        climate_at(latitude, longitude)


@pytest.mark.parametrize("elevation_m", [-500, 9000, np.inf])
def test_impossible_elevation_is_refused(elevation_m):
    with pytest.raises(InputError, match="from -100 to 5700 m"):
        climate_at(32, 54, elevation_m)


def test_leave_one_out_error_is_within_four_and_a_half_percent():
    errors = leave_one_out()["error_pct"]
    assert len(errors) == 30
    assert np.sqrt((errors**2).mean()) <= 4.5


def test_leave_one_out_is_what_the_grid_would_give_without_the_site():
    others, rasht = ~SITES["estimated"] & (SITES["site"] != "Rasht"), SITES["site"] == "Rasht"
    latitude, longitude = SITES["latitude"].to_numpy(), SITES["longitude"].to_numpy()
    fields = ClimateFields.load(DATA_DIR / "climate_grid.npz")
    model = IrradiationModel(
        fields, latitude[others], longitude[others], CLIMATE["study_ghi_kwh_m2"].to_numpy()[others]
    )
    predicted = model.monthly_kwh_m2(latitude[rasht], longitude[rasht]).sum()
    row = leave_one_out().set_index("site").loc["Rasht"]
    assert row["predicted_kwh_m2"] == pytest.approx(predicted)
    assert row["error_pct"] == pytest.approx(100 * (predicted / (12 * 120) - 1), abs=0.01)


def test_the_terrain_is_fine_enough_for_a_peak_and_for_an_airport_at_the_foot_of_the_range():
    damavand_m, mehrabad_m = climate_at([35.955, 35.689], [52.11, 51.313]).elevation_m
    assert 5000 < damavand_m <= 5610  # a cell is lower than its summit
    assert mehrabad_m == pytest.approx(1208, abs=50)


def test_the_winds_pattern_averages_one_over_the_country_and_blows_hardest_in_sistan():
    mean = np.average(cell_sites(IRAN).table["wind_factor"], weights=cells_of(IRAN).area_km2)
    assert mean == pytest.approx(1, abs=0.01)
    assert climate_at(31.03, 61.5).wind_factor > 1.3  # Zabol, and its wind of 120 days
