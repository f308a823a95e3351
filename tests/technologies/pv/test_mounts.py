from dataclasses import replace

import numpy as np
import pytest

from benchmarks.pvwatts import SITES, matched_scenario, our_mwh, pvwatts_mwh
from engine.climate.centres import centre_named, province_centres
from engine.climate.synthesis import hourly_weather
from engine.inputs.input_file import InputFile
from engine.inputs.weather.weather_file import read_weather_file
from engine.settings.scenario import Scenario
from engine.studies.pv.efficiency import efficiencies_pct
from engine.technologies.pv.mounts import dual_axis, fixed, single_axis
from engine.technologies.pv.settings import MOUNTS, Pv, Tracker
from engine.technologies.pv.tilt import best_tilt, yearly_mwh


@pytest.mark.parametrize("mount", MOUNTS)
@pytest.mark.parametrize("site", SITES)
def test_yearly_energy_is_within_three_percent_of_pvwatts(site, mount):
    scenario = matched_scenario(mount)
    weather = hourly_weather(centre_named(site), scenario.climate)
    assert our_mwh(weather, 0, scenario) == pytest.approx(pvwatts_mwh(weather, 0, scenario), rel=0.03)


def test_recorded_weather_agrees_with_pvwatts_too(outside_dir):
    file = InputFile.at(outside_dir / "weather" / "IRN_ES_Kashan.AP.407850_TMYx.2004-2018.epw")
    (kashan,) = read_weather_file(file).places
    for mount in MOUNTS:
        scenario = matched_scenario(mount)
        theirs = pvwatts_mwh(kashan.recorded, 0, scenario, kashan.longitude, utc_offset_h=3.5)
        assert our_mwh(kashan.recorded, 0, scenario) == pytest.approx(theirs, rel=0.03)


@pytest.mark.parametrize("backtracking", [True, False])
def test_crowded_rows_agree_with_pvwatts_too(yazd_weather, backtracking):
    crowded = {"tracker.ground_cover": 0.5, "tracker.max_angle": 60, "tracker.backtracking": backtracking}
    scenario = matched_scenario("single_axis").with_settings(crowded)
    assert our_mwh(yazd_weather, 0, scenario) == pytest.approx(pvwatts_mwh(yazd_weather, 0, scenario), rel=0.03)


def test_two_axes_beat_one_and_one_beats_even_the_best_tilt_at_all_31_sites(yearly):
    sites = province_centres()
    designed, one, two = (yearly("power", {"pv.mount": mount}, sites) for mount in MOUNTS)
    best = yearly("power", {"pv.best_tilt": True}, sites)
    assert len(sites) == 31
    assert (two > one).all() and (one > best).all() and (best >= designed).all()


@pytest.mark.parametrize(
    "settings",
    [{}, {"pv.azimuth": 60}, {"pv.azimuth": 180}, {"pv.dc_ac_ratio": 2}, {"pv.albedo": 0.9}],
    ids=str,
)
def test_the_best_tilt_is_no_worse_than_its_neighbours(settings, svalbard):
    scenario = Scenario().with_settings(settings)
    for sites in (province_centres().select(range(0, 31, 3 if settings else 1)), svalbard):
        weather, pv = hourly_weather(sites, scenario.climate).daylight(), scenario.pv
        tilts = np.clip(np.add.outer([0, -10, -1, 1, 10], best_tilt(weather, pv.albedo, pv)), 0, 90)
        best, *neighbours = yearly_mwh(weather, tilts, pv.albedo, pv)
        assert (best >= np.max(neighbours, axis=0)).all()


def test_the_plant_runs_at_the_best_tilt_that_it_reports(yearly):
    settings = {"pv.snow": "cold_months", "pv.snow_below_c": 10}
    tilt = yearly("tilt", settings | {"pv.best_tilt": True}).item()
    assert tilt > yearly("tilt", {"pv.best_tilt": True})  # snow rewards a steeper plane
    assert yearly("power", settings | {"pv.best_tilt": True}) == pytest.approx(
        yearly("power", settings | {"pv.tilt": tilt})
    )


def test_a_southern_site_faces_north(southern_yazd, yearly):
    weather = hourly_weather(southern_yazd, Scenario().climate)
    assert fixed(weather, 30, Pv()).azimuth == 0
    assert fixed(weather, 30, Pv(azimuth=20)).azimuth == 340  # west, as in the north
    assert yearly("power", {}, southern_yazd) > 1.5 * yearly("power", {"pv.azimuth": 180}, southern_yazd)
    assert yearly("tilt", {"pv.best_tilt": True}, southern_yazd) == pytest.approx(32, abs=3)
    for mount in MOUNTS:
        scenario = matched_scenario(mount)
        assert our_mwh(weather, 0, scenario) == pytest.approx(pvwatts_mwh(weather, 0, scenario), rel=0.03)


def sun_at(weather, zenith, azimuth):
    angles = {"solar_zenith": np.array([zenith], float), "solar_azimuth": np.array([azimuth], float)}
    return replace(weather.select_hours(slice(len(zenith))), **angles)


def test_one_axis_follows_the_sun_to_its_limit_and_shades_its_neighbour(yazd_weather):
    weather = sun_at(yazd_weather, [30, 80, 80, 100], [90, 90, 270, 270])
    turned = single_axis(weather, Tracker(backtracking=False, max_angle=45, ground_cover=0.4))
    np.testing.assert_allclose(turned.tilt, [[30, 45, 45, 0]], atol=1e-4)
    assert turned.azimuth[0, :3].tolist() == [90, 90, 270]
    # Seen from the sun, the pitch is 2.5 cos 80° widths and a row is cos 35° wide: 1 − 0.434 / 0.819 is hidden.
    np.testing.assert_allclose(turned.row_shade, [[0, 0.470, 0.470, 0]], atol=1e-3)


def test_backtracking_turns_back_until_the_shadow_just_misses(yazd_weather):
    turned = single_axis(sun_at(yazd_weather, [80], [90]), Tracker(ground_cover=0.4))
    assert np.cos(np.radians(80 - turned.tilt)) == pytest.approx(2.5 * np.cos(np.radians(80)), abs=1e-5)


def test_two_axes_face_the_sun_and_rest_flat(yazd_weather):
    turned = dual_axis(sun_at(yazd_weather, [70, 120], [115, 10]))
    assert (turned.tilt.tolist(), turned.azimuth[0, 0]) == ([[70, 0]], 115)


def test_a_tracker_that_cannot_turn_is_a_flat_plant(yearly):
    stuck = yearly("power", {"pv.mount": "single_axis", "tracker.max_angle": 0})
    assert stuck == pytest.approx(yearly("power", {"pv.tilt": 0}))


def test_gain_compares_with_the_same_plant_fixed(yearly):
    settings = {"pv.tilt": 20, "shading.source": "obstacle", "shading.strings": 50}
    tracked = settings | {"pv.mount": "dual_axis"}
    assert yearly("gain", tracked) == pytest.approx(100 * (yearly("power", tracked) / yearly("power", settings) - 1))
    assert yearly("gain") == 0


def test_total_efficiency_is_electricity_plus_heat(yazd):
    scenario = Scenario()
    weather = hourly_weather(yazd, scenario.climate)
    found = efficiencies_pct(replace(weather, wind_speed=np.full_like(weather.ghi, 2)), scenario, 30)
    # PVsyst's cells are 0.9 × (1 − 0.16) / (25 + 1.2 × 2) K warmer for each W/m², and the air takes 13.3 W/m²K.
    assert found["total_efficiency_pct"] - found["electrical_efficiency_pct"] == pytest.approx(
        100 * 13.3 * 0.756 / 27.4, rel=1e-4
    )
    assert 0.7 * 16 < found["electrical_efficiency_pct"] < 0.858 * 16
