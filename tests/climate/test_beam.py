"""The generator that keeps DNI, and which sunlight each preset and each kind of site gets."""

import tomllib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as some

from engine import Scenario
from engine.cells.cells import cell_sites
from engine.climate.centres import centre_named, province_centres
from engine.climate.sun import dni_extra, monthly_extraterrestrial_kwh_m2
from engine.climate.synthesis import hourly_weather
from engine.core.sites import Sites
from engine.core.timeline import FULL_YEAR, SAMPLED_YEAR
from engine.country import IRAN
from engine.decision.variants import with_weather_error
from engine.inputs.assemble import sites_as_given
from engine.inputs.places import Place
from engine.inputs.scenario_file import scenario_from_toml
from engine.settings.climate import Climate

BEST, STUDY = Climate(), Climate(source="study")
YAZD = centre_named("Yazd")
SINGLE = 2e-6  # a few roundings in single precision


def twelve(low, high):
    return some.lists(some.floats(low, high), min_size=12, max_size=12)


def months(weather, name):
    return weather.timeline.monthly_sum(getattr(weather, name)) / 1000


def at_yazd(**given):
    return sites_as_given([Place("A", "a file", YAZD.latitude[0], YAZD.longitude[0], **given)], None, IRAN, [])


@given(
    some.floats(-89, 89),
    twelve(0, 0.85),
    some.one_of(twelve(0, 500), some.just([np.nan] * 12)),
    some.sampled_from([FULL_YEAR, SAMPLED_YEAR]),
)
def test_any_climate_keeps_its_ghi_and_stays_physical_whatever_dni_is_claimed(latitude, clearness, dni, timeline):
    ghi = monthly_extraterrestrial_kwh_m2(np.array([[latitude]])) * clearness
    table = pd.DataFrame({"site": ["A"], "latitude": [latitude], "longitude": [0.0]})
    weather = hourly_weather(Sites.build(table, ghi, ghi * 0, dni_kwh_m2=np.array([dni])), BEST, timeline)
    np.testing.assert_allclose(months(weather, "ghi"), ghi, rtol=SINGLE, atol=1e-9)
    beam = weather.dni * np.maximum(np.cos(np.radians(weather.solar_zenith)), 0)
    np.testing.assert_allclose(beam + weather.dhi, weather.ghi, atol=1400 * SINGLE)
    assert min(weather.ghi.min(), weather.dni.min(), weather.dhi.min()) >= 0
    assert (weather.dni < dni_extra(timeline.day_of_year)).all()
    assert not weather.dni[weather.solar_zenith > 90].any()
    assert not (months(weather, "dni") > np.array(dni) * (1 + SINGLE) + 1e-9).any()


@pytest.mark.parametrize("timeline", [FULL_YEAR, SAMPLED_YEAR], ids=["full", "sampled"])
def test_every_month_in_iran_keeps_its_dni(timeline):
    for sites in (province_centres(), cell_sites(IRAN).select(range(0, 23_000, 530))):
        np.testing.assert_allclose(months(hourly_weather(sites, BEST, timeline), "dni"), sites.dni_kwh_m2, rtol=SINGLE)


def test_less_of_the_beam_comes_at_low_sun_than_in_the_papers_hours_and_less_still_in_haze():
    def low_share(sites, climate):
        weather = hourly_weather(sites, climate)
        return weather.dni[weather.solar_zenith > 80].sum() / weather.dni.sum()

    hazy = replace(YAZD, dni_kwh_m2=0.8 * YAZD.dni_kwh_m2)
    assert low_share(hazy, BEST) < low_share(YAZD, BEST) < 0.6 * low_share(YAZD, STUDY)


def test_a_position_gets_the_same_two_climates_as_its_centre():
    for climate in (BEST, STUDY):
        own, centre = (hourly_weather(sites, climate) for sites in (at_yazd(), YAZD))
        for name in ("ghi", "dni", "wind_speed"):
            np.testing.assert_allclose(months(own, name), months(centre, name), rtol=1e-3)


@pytest.mark.parametrize("climate", [BEST, STUDY], ids=["best", "study"])
def test_a_users_own_sunlight_is_kept_under_either_source(climate):
    ghi, dni = 0.9 * YAZD.ghi_kwh_m2[0], 0.7 * YAZD.dni_kwh_m2[0]
    weather = hourly_weather(at_yazd(ghi_kwh_m2=ghi, dni_kwh_m2=dni), climate)
    np.testing.assert_allclose([months(weather, "ghi")[0], months(weather, "dni")[0]], [ghi, dni], rtol=SINGLE)


def test_a_users_own_ghi_brings_a_dni_to_match():
    clearness = YAZD.ghi_kwh_m2 / monthly_extraterrestrial_kwh_m2(YAZD.latitude[:, None])
    duller = at_yazd(ghi_kwh_m2=0.9 * YAZD.ghi_kwh_m2[0])
    expected = YAZD.dni_kwh_m2 * (0.9 * clearness - 0.25) / (clearness - 0.25)
    np.testing.assert_allclose(duller.dni_kwh_m2, expected, rtol=1e-3)


@pytest.mark.parametrize("recorded", [False, True])
@pytest.mark.parametrize("climate", [BEST, STUDY], ids=["best", "study"])
def test_errors_of_dni_and_of_winter_leave_the_years_ghi_alone(climate, recorded):
    site = YAZD.with_recorded({0: hourly_weather(YAZD, BEST)}) if recorded else YAZD
    errors = ({}, {"dni": -0.1}, {"winter": 0.05})
    plain, hazier, wintry = (hourly_weather(with_weather_error(site, **error), climate) for error in errors)
    np.testing.assert_allclose(months(hazier, "dni"), 0.9 * months(plain, "dni"), rtol=SINGLE)
    np.testing.assert_allclose(months(hazier, "ghi"), months(plain, "ghi"), rtol=SINGLE)
    assert (months(hazier, "dhi") > months(plain, "dhi")).all()
    assert months(wintry, "ghi").sum() == pytest.approx(months(plain, "ghi").sum(), rel=1e-3)
    assert (months(wintry, "ghi") / months(plain, "ghi"))[0, [11, 0, 1]].mean() == pytest.approx(1.05, abs=1e-3)


def test_the_wind_setting_scales_the_embedded_pattern():
    calm, windy = (hourly_weather(province_centres(), Climate(wind_m_s=speed)).wind_speed for speed in (2, 4))
    np.testing.assert_allclose(windy, 2 * calm)
    assert calm.max() > 1.5 * calm.min()


def test_a_study_scenario_saved_before_the_setting_existed_gets_the_papers_sunlight(request):
    old = (request.config.rootpath / "tests" / "promises" / "release_1_0" / "pv.toml").read_bytes()
    assert "source" not in tomllib.loads(old.decode())["climate"]
    assert scenario_from_toml(old.replace(b'"designed"', b'"study"'), "old.toml").climate.source == "study"
    assert Scenario().climate.source == Scenario("today").climate.source == "best"
