"""Expected places, clocks and currencies are common knowledge, and the equivalents are worked by hand."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from engine import InputError, InputWarning, Scenario, monthly_climate
from engine.accounting.equivalents import equivalents
from engine.core.language import PERSIAN, place_name, speaking
from engine.country import IRAN, countries, country_at, country_codes_at, country_named
from engine.country.gazetteer import towns_by_label


@pytest.mark.parametrize(
    ("code", "spellings"),
    [("TR", ("tr", "TUR", "Turkey", "turkiye", "ترکیه")), ("NA", ("NA", "Namibia")), ("GB", ("UK", "United Kingdom"))],
)
def test_a_country_goes_by_its_codes_and_names(code, spellings):
    assert {country_named(spelling).code for spelling in spellings} == {code}


@pytest.mark.parametrize(
    ("name", "advice"), [("Korea", "North Korea, South Korea"), ("Germny", "'Germany'"), ("Atlantis", "ISO code")]
)
def test_an_unknown_country_gets_advice_that_fits(name, advice):
    with pytest.raises(InputError, match=advice):
        country_named(name)


def test_no_name_leads_to_another_country():
    with speaking(PERSIAN):
        assert all(country_named(each.name) == each == country_named(each.label) for each in countries())


@pytest.mark.parametrize(
    ("latitude", "longitude", "code"),
    [
        (30.96, 61.86, "AF"),  # Zaranj, 4 km from Iran
        (31.03, 61.50, "IR"),  # Zabol
        (-22.56, 17.08, "NA"),
        (-16.85, -179.97, "FJ"),  # Taveuni, east of 180°
        (66.0, 179.99, "RU"),
        (52.9, 173.0, "US"),  # Attu
        (4.92, -52.31, "GF"),  # Cayenne, which Natural Earth draws as France
        (41.903, 12.454, "VA"),
        (0.0, -30.0, ""),
        (np.nan, 50.0, ""),
    ],
)
def test_a_position_lies_in_its_country(latitude, longitude, code):
    assert country_codes_at(latitude, longitude).tolist() == [code]
    assert country_at(latitude, longitude) == (country_named(code) if code else None)


def test_every_town_of_iran_stays_in_iran():
    assert set(country_codes_at(IRAN.towns["latitude"], IRAN.towns["longitude"])) == {"IR"}


def test_a_position_outside_the_country_is_refused_by_name():
    with pytest.raises(InputError, match=r"Zaranj \(30.96° N, 61.86° E\) is outside Iran: it lies in Afghanistan"):
        IRAN.sites_at([31.03, 30.96], [61.5, 61.86], names=["Zabol", "Zaranj"])
    with pytest.raises(InputError, match=r"Buoy .* lies at sea"):
        country_named("PT").sites_at([38.0], [-15.0], names=["Buoy"])


def test_towns_lie_in_their_own_regions_and_each_region_has_a_centre():
    at_home = []
    for country in countries():
        regions, towns = country.regions, country.towns
        at_home += list(towns["province"] == regions.locate(towns["latitude"], towns["longitude"]))
        assert len(set(regions.names)) == len(regions.names) and shapely.is_valid(regions.shapes).all(), country
        assert regions.bounds[2] - regions.bounds[0] < 180, country
        assert country == IRAN or sorted(towns["province"][towns["is_centre"]]) == sorted(regions.names), country
    assert len(at_home) > 80_000 and np.mean(at_home) >= 0.97


@given(st.integers(0, 300), st.sampled_from([-360, 0, 360]))
def test_a_whole_turn_leads_to_the_same_region(row, turn):
    russia = country_named("RU")
    town = russia.towns.iloc[row]
    found = russia.regions.locate(town["latitude"], [town["longitude"], town["longitude"] + turn])
    assert found[0] == found[1] != ""


@pytest.mark.parametrize(
    ("code", "name", "site", "province", "utc_offset_h"),
    [
        ("TR", "diyarbakir", "Diyarbakır", "Diyarbakır", 3),
        ("SA", "ریاض", "Riyadh", "Riyadh", 3),
        ("US", "Portland", "Portland", "Oregon", -8),
        ("US", "Portland, Maine", "Portland", "Maine", -5),
        ("AU", "Adelaide", "Adelaide", "South Australia", 9.5),
        ("SG", "Singapore", "Singapore", "Singapore", 8),
    ],
)
def test_a_town_has_its_region_and_its_clock(code, name, site, province, utc_offset_h):
    place = country_named(code).place_named(name).table.iloc[0]
    assert (place["site"], place["province"], place["utc_offset_h"]) == (site, province, utc_offset_h)


def test_places_have_persian_names():
    assert "Ankara · آنکارا" in towns_by_label(country_named("TR"))
    with speaking(PERSIAN, "DE"):
        assert [place_name(name) for name in ("Kenya", "Bavaria")] == ["کنیا", "بایرن"]


@pytest.mark.parametrize(
    ("country", "name", "persian"),
    [("IR", "Asir", "اسیر"), ("SA", "Asir", "عسیر"), ("PK", "Punjab", "پنجاب"), ("LK", "Western", "استان غربی"),
     ("AS", "Western", "Western")],
)  # fmt: skip
def test_a_place_does_not_take_the_persian_name_of_a_namesake_abroad(country, name, persian):
    with speaking(PERSIAN, country):
        assert place_name(name) == persian


def test_every_country_has_settings_within_their_ranges_that_follow_its_society():
    for country in countries():
        today = Scenario("today", country.code)
        if country != IRAN and today.source_of("labor.wage_usd_h").startswith("Estimate"):
            derived = equivalents(today.with_settings({"exergy.equivalents": "society"}))
            assert today.exergy.labor_mj_h == pytest.approx(derived.labor_mj_h, rel=0.02), country
            assert today.exergy.capital_mj_usd == pytest.approx(derived.capital_mj_usd, rel=0.02), country


def test_turkeys_equivalents_by_hand():
    """84.6 million people at an HDI of 0.834; 33.0 million work 1,832 hours, for 43.1 % of 1,323 billion USD."""
    used_mj, work_h, wages_usd = 365 * 10.5 * 0.834 / 0.055 * 84.6e6, 33.0e6 * 1832, 0.431 * 1323e9
    today = Scenario("today", "TR")
    found = today.exergy.labor_mj_h, today.exergy.capital_mj_usd, today.labor.wage_usd_h
    assert found == pytest.approx((used_mj / work_h, used_mj / wages_usd, wages_usd / work_h), rel=0.01)


@pytest.mark.parametrize(("code", "month", "other"), [("SA", 7, 1), ("AU", 1, 7), ("GB", 1, 7), ("NZ", 7, 1)])
def test_the_peak_follows_hemisphere_and_climate(code, month, other):
    peak = Scenario("today", code).peak
    months = {(peak.first_month + step - 1) % 12 + 1 for step in range((peak.last_month - peak.first_month) % 12 + 1)}
    assert month in months and other not in months


def test_a_setting_is_the_presets_then_the_countrys_then_the_users():
    assert Scenario("designed", "DE").settings() == Scenario("designed").settings()
    germany = Scenario("today", "DE")
    assert germany.changes() == {} and germany.labor.wage_usd_h > 20
    assert "Ember" in germany.source_of("grid.co2_kg_kwh")
    assert "Ember" not in germany.with_preset("designed").source_of("grid.co2_kg_kwh")
    moved = germany.with_settings({"labor.wage_usd_h": 9}).with_country("Poland")
    assert (moved.labor.wage_usd_h, moved.grid) == (9, Scenario("today", "PL").grid)


def test_another_country_drops_only_what_named_the_old_one():
    kept = {"costs.interest_rate": 0.05, "local_cost.My valley": 2.0}
    own = {"local_cost.یزد": 0.9, "max_share.Kerman": 0.1, "money.currency": "toman", "money.rials_per_usd": 9e5}
    lira = Scenario("today", "TR").with_settings({"money.currency": "local", "money.local_per_usd": 40})
    lira = lira.with_settings({"tariff.currency": "local", "loan.currency": "contract", "loan.rate": 0.43})
    assert lira.with_country("KE").changes() == {}
    scenario = Scenario("today").with_settings(kept | own | {"load.demand_twh": 400, "society.hdi": 0.8})
    assert scenario.with_country("TR").changes() == kept
    assert scenario.with_country("Iran") == scenario
    assert Scenario("today", "DE").with_settings({"max_share.Bayern": 0.1}).changes() == {"max_share.Bavaria": 0.1}


@pytest.mark.parametrize(("code", "arabic", "town"), [("SA", "الرياض", "Riyadh"), ("EG", "القاهرة", "Cairo")])
def test_an_arabic_name_is_found_with_its_article(code, arabic, town):
    assert country_named(code).place_named(arabic).names == [town]


@pytest.mark.parametrize(
    ("code", "typed", "meant"),
    [("US", "New York", "New York City"), ("IN", "Bangalore", "Bengaluru"), ("DE", "München", "Munich"),
     ("IT", "Napoli", "Naples"), ("IT", "Roma", "Rome")],
)  # fmt: skip
def test_another_spelling_suggests_the_city_and_not_a_village(code, typed, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        country_named(code).place_named(typed)


def test_the_climate_of_a_hazy_place_comes_with_a_warning():
    with pytest.warns(InputWarning, match="haze at Chengdu"):
        monthly_climate("Chengdu", country="CN")


def test_no_country_saves_more_gas_than_its_electricity_could_burn():
    for country in countries():
        grid = Scenario("today", country.code).grid
        assert 1.9 * grid.gas_m3_kwh <= grid.co2_kg_kwh + 0.002, country
