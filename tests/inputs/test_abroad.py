"""Sites in any country, and guesses that fit only some."""

import numpy as np
import pytest

from engine import InputError
from engine.country import IRAN, country_named
from engine.inputs.assemble import assemble
from engine.inputs.corrections import Corrections
from engine.inputs.tables import templates
from engine.inputs.tables.site_table import read_site_table
from engine.inputs.weather.weather_file import read_weather_file
from tests.inputs.samples import GHI, file_of, load_sites, long_table

WORLD = "site,lat,lon\nالرياض,24.69,46.72\nنيريز,29.2,54.33\nMoscow,55.75,37.62\nJeddah,21.54,39.2"


def test_each_site_has_the_climate_of_its_own_country_whichever_is_chosen():
    loaded, saudi_arabia = load_sites(WORLD), country_named("SA")
    sites = loaded.dataset.sites
    assert sites.names == ["الرياض", "نیریز", "Moscow", "Jeddah"] and not loaded.notes
    assert (loaded.country, loaded.dataset.country, loaded.dataset.regions) == (saudi_arabia, IRAN, None)
    assert loaded.dataset.abroad == {"الرياض": "SA", "Moscow": "RU", "Jeddah": "SA"}
    assert sites.select([3]) == saudi_arabia.sites_at(21.54, 39.2, names=["Jeddah"])
    assert load_sites(WORLD, country=saudi_arabia).dataset.sites == sites


def test_the_users_own_figures_go_before_the_worlds():
    table = long_table("Farm", 37.4, -5.9).replace("temp_air_c", "other")
    sites = load_sites(table, temp_air_c=np.full(12, 21.0)).dataset.sites
    np.testing.assert_allclose([sites.ghi_kwh_m2[0], sites.temp_air_c[0]], [GHI, [21] * 12])
    assert not sites.table["estimated"].item() and sites.table["dni_estimated"].item()


def test_centres_and_swaps_are_those_of_the_chosen_country():
    kenya = country_named("KE")
    sites = load_sites(f"site\n{kenya.centres.names[0]}", country=kenya).dataset.sites
    assert sites.table["is_centre"].item() and sites.latitude == kenya.centres.latitude[0]
    with pytest.raises(InputError, match="no position for 'Yazd'"):
        load_sites("site\nYazd", country=kenya)
    assert "is outside Kenya" in load_sites("site,lat,lon\nA,37.5,-1", country=kenya).notes[0]  # in Spain
    assert not load_sites("site,lat,lon\nA,51.4,35.7", country=kenya).notes


def test_only_where_it_is_used_are_months_suspected_to_be_solar_hijri():
    assert "Farvardin" not in " ".join(load_sites(long_table("A", 37.4, -5.9, np.roll(GHI, -3))).notes)


@pytest.mark.parametrize(
    ("code", "cells", "latitude"),
    [("AU", "334000,6252000,56", -33.86), ("CL", "371000,4108000,19S", -53.16), ("US", "323000,4307000,18S", 38.89)],
)
def test_the_country_settles_the_hemisphere_of_a_utm_zone(code, cells, latitude):
    """Sydney, Punta Arenas and Washington."""
    reading = read_site_table(
        file_of(f"site,easting,northing,zone\nA,{cells}"), Corrections(country=country_named(code))
    )
    assert reading.places[0].latitude == pytest.approx(latitude, abs=0.02)


@pytest.mark.parametrize("code", ["NA", "FJ", "SG"])
def test_templates_follow_the_country(code):
    country = country_named(code)
    content = templates.wide_template(country).to_csv(index=False)
    loaded = assemble([read_site_table(file_of(content), Corrections(country=country))], country=country)
    assert (loaded.country, loaded.dataset.abroad, loaded.notes) == (country, {}, ())


def test_lunar_dates_are_not_taken_for_solar_hijri_ones_abroad():
    def read(year, code):
        table = long_table(latitude=17.0, longitude=42.8, months=[f"{year}-{month:02}-01" for month in range(1, 13)])
        return read_site_table(file_of(table), Corrections(country=country_named(code)))

    with pytest.raises(InputError, match=r"1445-01-01.* lunar"):
        read(1445, "SA")
    assert read(1402, "SA").places and read(1445, "IR").places
    days = "".join(f"1445/{month}/{day},5\n" for month in range(1, 13) for day in range(1, 30))
    weather = file_of(f"lat 17 lon 42.8\ndate,ghi (kWh/m2)\n{days}")
    with pytest.raises(InputError, match="lunar"):
        read_weather_file(weather, Corrections(country=country_named("SA")))
