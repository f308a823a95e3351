from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest

from engine import InputError
from engine.climate.grid import climate_at
from engine.core.periods import DAYS_IN_MONTH
from engine.core.timeline import FULL_YEAR
from engine.inputs.assemble import assemble
from engine.inputs.tables.site_table import read_site_table
from engine.inputs.weather.weather_file import read_weather_file
from tests.inputs import samples
from tests.inputs.samples import GHI, MONTHS, TEMP, clear_year, epw, file_of, power, zipped

DAILY = GHI / DAYS_IN_MONTH


def read(content, name="weather.csv"):
    return read_weather_file(file_of(content, name))


def assert_on_the_right_clock(weather):
    """The three components close only with the sun where it really was: ten minutes off leaves 30 W/m²."""
    closed = weather.dni * np.cos(np.radians(weather.solar_zenith)) + weather.dhi
    assert np.abs(closed - weather.ghi)[weather.solar_zenith < 80].max() < 5
    assert np.average(FULL_YEAR.hour, weights=weather.ghi[0]) == pytest.approx(12, abs=0.5)


@pytest.fixture(scope="module")
def sky():
    return clear_year(33.6, 56.9, 3.5, 0.5)


@pytest.fixture(scope="module")
def farm(sky):
    return read(zipped({"farm.epw": epw(sky), "farm.stat": "other"}), "farm.zip")


def test_epw_hours_are_used_as_they_are(farm, sky):
    place = farm.places[0]
    assert (place.site, place.latitude, place.longitude, place.elevation_m, farm.notes) == ("Farm", 33.6, 56.9, 900, ())
    np.testing.assert_allclose(place.recorded.ghi[0], sky["ghi"], atol=1e-3)
    np.testing.assert_allclose(place.ghi_kwh_m2, sky["ghi"].groupby(sky.index.month).sum() / 1000, rtol=1e-6)
    assert_on_the_right_clock(place.recorded)
    assert sum(getattr(values, "nbytes", 0) for values in vars(place.recorded).values()) < 2**18


def test_the_sun_is_up_in_every_hour_that_holds_a_sunrise_or_sunset(farm):
    minutes = pd.date_range("2018-01-01", periods=10 * 1440, freq="min", tz="Asia/Tehran")
    height = pvlib.solarposition.get_solarposition(minutes, 33.6, 56.9)["apparent_elevation"].to_numpy()
    lit_minutes = (height > 0).reshape(-1, 60).sum(axis=1)
    zenith = farm.places[0].recorded.solar_zenith[0, : 10 * 24]
    assert ((lit_minutes > 2) & (lit_minutes < 28)).any()  # hours whose middle is dark
    assert (zenith[lit_minutes > 2] < 90).all()


@pytest.mark.parametrize("zone_h", [0, 1])
@pytest.mark.parametrize("comment", ["", "Irradiance Time Offset (h):-1.0"])
def test_the_sun_decides_the_clock_of_pvgiss_epw(zone_h, comment):
    reading = read(epw(clear_year(45.0, 8.0, zone_h, 0), "unknown,-,unknown,ECMWF/ERA,unknown,45,8,1,900", comment))
    assert_on_the_right_clock(reading.places[0].recorded)
    assert not reading.notes


@pytest.mark.parametrize("form", ["csv", "json", "epw"])
def test_pvgis_years_are_in_utc_with_a_time_offset(form):
    sky = clear_year(-31.0, 136.0, 0, 0.2)
    if form == "epw":
        content = epw(sky, "unknown,-,unknown,ERA,unknown,-31,136,9,900", "Irradiance Time Offset (h):-0.8")
    else:
        content = (samples.pvgis_tmy if form == "csv" else samples.pvgis_tmy_json)(sky, -31, 136, 0.2)
    place = read(content, f"tmy_-31_136.{form}").places[0]
    assert place.site == "31.00° S, 136.00° E"
    assert place.ghi_kwh_m2.sum() == pytest.approx(sky["ghi"].sum() / 1000)
    assert_on_the_right_clock(place.recorded)


def test_a_leap_year_saved_by_a_spreadsheet_without_temperature_or_dni():
    sky = clear_year(33.6, 56.9, 3.5, 0.5, year=2020)
    reading = read(epw(sky.assign(dni=9999), temp=99.9).replace(",", ";").replace(".", ",").encode("utf-16"))
    loaded = assemble([reading])
    weather, embedded = loaded.dataset.sites.recorded[0], climate_at(33.6, 56.9, 900).temp_air_c
    assert weather.ghi.sum() == pytest.approx(sky["ghi"].sum() - sky.loc["2020-02-29", "ghi"].sum())
    assert weather.dni.sum() == pytest.approx(sky["dni"].sum(), rel=0.02)
    np.testing.assert_allclose(FULL_YEAR.monthly_mean(weather.temp_air), embedded, atol=0.01)
    assert "no direct irradiance" in loaded.notes[0] and "embedded climate gives it" in loaded.notes[-1]


def test_tmy3_as_pvlib_ships_it():
    path = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    columns, place = pd.read_csv(path, skiprows=1), read(path.read_bytes()).places[0]
    assert (place.latitude, place.longitude, place.elevation_m) == (36.1, -79.95, 273)
    np.testing.assert_allclose(place.recorded.ghi[0], columns["GHI (W/m^2)"])
    # The file's own light above the atmosphere says where its sun was.
    high = columns["ETR (W/m^2)"] > 400
    height = np.cos(np.radians(place.recorded.solar_zenith[0]))
    np.testing.assert_allclose((height * columns["ETRN (W/m^2)"])[high], columns["ETR (W/m^2)"][high], atol=15)


def test_tmy2_as_pvlibs_reader_has_it():
    path = Path(pvlib.__file__).parent / "data" / "12839.tm2"
    data, about = pvlib.iotools.read_tmy2(path)
    reading = read(path.read_bytes().replace(b"MIAMI    ", b"NEW MIAMI"))
    place = reading.places[0]
    assert (place.site, place.latitude, place.longitude) == ("New Miami", about["latitude"], about["longitude"])
    hours = place.recorded
    expected = [data["GHI"], data["DHI"], data["DryBulb"] / 10, data["Wspd"] / 10]
    np.testing.assert_allclose(np.vstack([hours.ghi, hours.dhi, hours.temp_air, hours.wind_speed]), expected, atol=1e-4)
    assert not reading.notes


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda sky: epw(sky[:100]), "no sunlight, or only fill values, on 5 January to 31 December"),
        (lambda sky: epw(sky).replace("56.9,3.5", "-56.9,3.5"), "solar noon. Check the time zone"),
        (lambda sky: "site,lat,lon\nA,30,55", "not a known weather file"),
    ],
)
def test_unusable_hours_are_refused(sky, damage, message):
    with pytest.raises(InputError, match=message):
        read(damage(sky))


def test_power_averages_its_years_and_skips_its_fill_value():
    rows = [("ALLSKY_SFC_SW_DWN", 2020, DAILY * 3.6 * 0.9), ("ALLSKY_SFC_SW_DWN", 2021, DAILY * 3.6 * 1.1)]
    reading = read(power([*rows, ("T2M", 2020, TEMP), ("T2M", 2021, [-999] * 12)], unit="MJ/m^2/day"), "Seville.csv")
    place = reading.places[0]
    assert (place.site, place.latitude, place.longitude) == ("Seville", 37.4, -5.9)
    np.testing.assert_allclose([place.ghi_kwh_m2, place.temp_air_c], [GHI, TEMP])
    assert "temp_air has a fill value or gap in 2021-01 (12 such)" in reading.notes[0]
    with pytest.raises(InputError, match="December is missing, or has only a fill value"):
        read(power([("ALLSKY_SFC_SW_DWN", 2020, [*DAILY[:11], -999])]))


def test_pvgis_monthly_with_its_doubled_tabs():
    lines = [
        "Latitude (decimal degrees):\t37.4",
        "Longitude (decimal degrees):\t-5.9",
        "year\t\tmonth\t\tH(h)_m\t\tT2m",
    ]
    lines += [f"2021\t\t{month}\t\t{ghi}\t\t{temp}" for month, ghi, temp in zip(MONTHS, GHI, TEMP, strict=True)]
    place = read("\n".join(lines)).places[0]
    np.testing.assert_allclose([place.ghi_kwh_m2, place.temp_air_c], [GHI, TEMP])


def test_a_weather_file_serves_the_tables_site_or_adds_its_own(farm):
    table = read_site_table(file_of("site,lat,lon,cost_factor\nBam,29.1,58.35,1\nMy plot,33.61,56.9,1.3"))
    sites = assemble([table, farm, replace(farm, file_name="again")]).dataset.sites
    assert (sites.names, list(sites.recorded)) == (["Bam", "My plot", "Farm"], [1, 2])
    assert sites.table["cost_factor"].tolist() == [1, 1.3, 1]


def test_hourly_files_are_limited(farm):
    with pytest.raises(InputError, match="limit of 200 hourly weather files"):
        assemble([farm] * 201)
