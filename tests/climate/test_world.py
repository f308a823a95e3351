"""The world's climate: where it reaches, how it behaves from pole to pole, and what it admits to."""

from dataclasses import replace

import numpy as np
import pvlib
import pytest

import engine
from engine import Scenario
from engine.assessment import assess
from engine.climate.anywhere import dni_going_with, world_sites
from engine.climate.cautions import climate_cautions
from engine.climate.centres import province_centres
from engine.climate.elevation import world_elevation_m, world_heights_m
from engine.climate.provenance import world_errors
from engine.climate.sun import monthly_extraterrestrial_kwh_m2
from engine.climate.synthesis import hourly_weather
from engine.climate.world import has_climate
from engine.climate.world_fields import world_fields
from engine.core.errors import InputError
from engine.core.periods import DAYS_IN_MONTH
from engine.core.timeline import FULL_YEAR
from engine.decision.draws import standard_deviations, unused_spreads
from engine.decision.variants import join_sites
from engine.settings.climate import Climate
from engine.settings.uncertainty import Uncertainty
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named

PLACES = {
    "Riyadh": (24.69, 46.72),
    "Singapore": (1.29, 103.85),
    "Mumbai": (19.07, 72.88),
    "Paris": (48.85, 2.35),
    "Ouagadougou": (12.37, -1.53),
    "Tromsø": (69.65, 18.96),
    "La Paz": (-16.5, -68.15),
    "Funafuti": (-8.52, 179.19),
    "Chengdu": (30.67, 104.07),
    "Lima": (-12.04, -77.03),
    "Calama": (-22.46, -68.92),
    "Ushuaia": (-54.81, -68.32),
    "Sydney": (-33.87, 151.21),
}


def at(*names):
    return world_sites(*np.transpose([PLACES[name] for name in names]), names=names)


def flagged(sites, **flags):
    return replace(sites, table=sites.table.assign(**flags))


@pytest.mark.parametrize(
    ("position", "message"),
    [
        ((35, 18), "Farm is at sea"),
        ((42, 50.5), "Farm is at sea"),
        ((78.22, 15.65), "Farm is beyond .* 57° S to 72° N"),
        ((-77.85, 166.67), "Farm is beyond"),
        ((np.nan, 0), "Farm is beyond"),
        ((48.85, 2.35, 9500), "Farm cannot lie at 9500 m"),
    ],
)
def test_what_has_no_climate_is_refused_by_name(position, message):
    with pytest.raises(InputError, match=message):
        world_sites(*zip((24.69, 46.72, 600), position, strict=False), names=["Riyadh", "Farm"])


def test_any_land_has_a_physical_climate():
    random = np.random.default_rng(0)
    north, east = np.degrees(np.arcsin(random.uniform(-1, 1, 10_000))), random.uniform(-180, 180, 10_000)
    land = has_climate(north, east)
    assert 0.25 < land.mean() < 0.3  # land is 29 % of the globe, and Antarctica 3 %
    sites = world_sites(north[land], east[land])
    clearness = sites.ghi_kwh_m2.sum(axis=1) / monthly_extraterrestrial_kwh_m2(sites.latitude[:, None]).sum(axis=1)
    assert 0.25 < clearness.min() < clearness.max() < 0.8
    assert min(sites.ghi_kwh_m2.min(), sites.dni_kwh_m2.min(), sites.rain_mm.min()) >= 0
    assert -60 < sites.temp_air_c.min() < sites.temp_air_c.max() < 43


def test_the_climate_has_no_seam_at_greenwich_or_at_the_date_line():
    for north, longitudes in ((51.5, (-0.001, 0.001)), (-16.8, (179.999, -179.999)), (67, (185, -175))):
        sites = world_sites([north, north], longitudes, 0)
        for name in ("ghi_kwh_m2", "dni_kwh_m2", "temp_air_c", "rain_mm"):
            np.testing.assert_allclose(*getattr(sites, name), rtol=0.003, atol=0.01)


def test_heights_are_pvlibs_and_a_kilometre_higher_is_colder_by_the_standard_atmosphere():
    centre_of_a_cell = (39 + 17 / 24, -105 + 1 / 24)
    assert world_elevation_m(*centre_of_a_cell) == pvlib.location.lookup_altitude(*centre_of_a_cell)
    guam, dead_sea = world_elevation_m([13.44, 31.5], [144.8, 35.47])
    assert guam > -3 and dead_sea < -300
    low, high = world_sites([39.7, 39.7], [-105, -105], [1000, 2000]).temp_air_c
    np.testing.assert_allclose(low - high, 6.5)


def test_the_worlds_climate_is_not_loaded_for_iran():
    loaders = (world_fields, world_heights_m)
    before = [loader.cache_info() for loader in loaders]
    engine.monthly_climate(latitude=33.61, longitude=56.93)
    engine.rank(uncertainty=True)
    assert [loader.cache_info() for loader in loaders] == before


def test_zones_are_those_of_the_textbooks():
    zones = at(*list(PLACES)[:8]).table["climate_zone"].tolist()
    assert zones == [
        "desert", "humid_tropics", "monsoon", "temperate", "steppe", "high_latitude", "mountain", "island"
    ]  # fmt: skip
    assert set(zones) == set(world_errors().index) - {"world"}


def test_hours_keep_each_month_at_the_equator_and_in_polar_night():
    sites = at("Singapore", "Tromsø", "Ushuaia", "Calama")
    weather = hourly_weather(sites, Climate())
    ghi, dni = (FULL_YEAR.monthly_sum(each) / 1000 for each in (weather.ghi, weather.dni))
    np.testing.assert_allclose(ghi, sites.ghi_kwh_m2, rtol=1e-5, atol=1e-6)
    np.testing.assert_allclose(dni.sum(axis=1), sites.dni_kwh_m2.sum(axis=1), rtol=0.005)
    tromso = weather.ghi[1].reshape(365, 24)
    assert tromso[334:].max() < 1e-6 and tromso[171].min() > 0  # polar night, and the midnight sun


@pytest.mark.parametrize("key", TECHNOLOGY_KEYS)
def test_a_plant_in_the_south_is_the_mirror_of_one_in_the_north(key):
    south = at("Sydney")
    months = {name: np.roll(getattr(south, name), 6) for name in ("ghi_kwh_m2", "dni_kwh_m2", "temp_air_c", "rain_mm")}
    # The earth is nearest the sun in January, so an equally clear summer is brighter in the south.
    here, there = monthly_extraterrestrial_kwh_m2(np.array([south.latitude, -south.latitude]))
    months |= {name: months[name] * there / np.roll(here, 6) for name in ("ghi_kwh_m2", "dni_kwh_m2")}
    north = replace(flagged(south, latitude=-south.latitude), **months)
    sites = join_sites([south, north, at("Tromsø", "Singapore")])
    power = assess(sites, technology_named(key), Scenario("today")).yields.flows["power_mwh"]
    assert power[0].sum() == pytest.approx(power[1].sum(), rel=0.03)
    daily = power / DAYS_IN_MONTH
    misfit = [np.abs(daily[0] - np.roll(daily[1], shift)).sum() for shift in range(12)]
    assert np.argmin(misfit) == 6
    assert np.isfinite(power).all()


def test_more_sunlight_brings_more_direct_sunlight_in_iran_and_abroad():
    sites = join_sites([at("Riyadh", "Tromsø"), province_centres().select([0])])
    np.testing.assert_allclose(dni_going_with(sites, sites.ghi_kwh_m2), sites.dni_kwh_m2, atol=0.03)
    assert (dni_going_with(sites, 0.9 * sites.ghi_kwh_m2).sum(axis=1) < 0.9 * sites.dni_kwh_m2.sum(axis=1)).all()


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("Riyadh", []),
        ("Chengdu", ["haze"]),
        ("Lima", ["fog"]),
        ("Calama", ["clearer"]),
        ("La Paz", ["mountains"]),
        ("Funafuti", ["islands"]),
        ("Tromsø", ["north of 60", "Snow"]),
    ],
)
def test_a_place_gets_its_own_cautions_until_it_brings_its_weather(place, words):
    sites = at("Paris", place)
    cautions = climate_cautions(sites)
    assert len(cautions) == len(words)
    assert all(
        word in text and place in text and "Paris" not in text for word, text in zip(words, cautions, strict=True)
    )
    assert climate_cautions(flagged(sites, estimated=False, dni_estimated=False), concentrates=True) == []


def test_a_trough_is_warned_of_abroad_alone():
    assert "rough estimate" in climate_cautions(at("Riyadh"), concentrates=True)[0]
    assert "from your total" in climate_cautions(flagged(at("Riyadh"), estimated=False), concentrates=True)[0]
    assert climate_cautions(province_centres(), concentrates=True) == []


@pytest.mark.parametrize(
    ("period", "figures"),
    [("year", ["year", "year"]), (1, ["winter_month", "other_month"]), (7, ["other_month", "winter_month"])],
)
def test_the_drawn_errors_of_sunlight_add_up_to_those_measured_in_the_zone(period, figures):
    drawn = standard_deviations(at("Riyadh", "La Paz"), Uncertainty(sunlight_year=0.2, sunlight_shared=0.2), period)
    zones = zip(("desert", "mountain"), figures, strict=True)
    measured = [world_errors().at[zone, f"ghi_{figure}_rmse_pct"] for zone, figure in zones]
    np.testing.assert_allclose(100 * np.hypot(drawn["sunlight"], drawn["sunlight_shared"])[:, 0], measured)


def test_the_users_spreads_hold_for_iran_for_their_own_weather_and_when_they_ask():
    own = flagged(at("Mumbai"), estimated=False, dni_estimated=False)
    yazd = province_centres().select([province_centres().names.index("Yazd")])
    sites, spreads = join_sites([own, yazd, at("Riyadh")]), Uncertainty(sunlight_year=0.01, sunlight_estimated=0)
    drawn = standard_deviations(sites, spreads, "year")
    assert (drawn["sunlight"][:, 0] == 0.01).tolist() == [True, True, False]
    assert (drawn["dni_local"][:, 0] == spreads.dni_local).tolist() == [True, True, False]
    asked = spreads.model_copy(update={"by_climate": False})
    assert standard_deviations(at("Riyadh"), asked, "year")["sunlight"].item() == 0.01


@pytest.mark.parametrize("own_sunlight", [False, True])
def test_the_spreads_called_unused_are_those_that_change_nothing(own_sunlight):
    sites = flagged(at("Mumbai", "Riyadh"), estimated=not own_sunlight)

    def drawn(**changed):
        each = (standard_deviations(sites, Uncertainty(**changed), period) for period in ("year", 1, 7))
        return np.concatenate([values.ravel() for deviations in each for values in deviations.values()])

    weather = [name for name in Uncertainty.model_fields if name.startswith(("sunlight", "dni", "temperature"))]
    idle = {name for name in weather if np.array_equal(drawn(**{name: 0.15}), drawn())}
    assert unused_spreads(sites, Uncertainty()) == idle
