"""Hourly files as they are found: damaged, or in a layout of their own. All hold one weather."""

import re

import numpy as np
import pandas as pd
import pytest

from engine import InputError
from engine.inputs.assemble import assemble
from engine.inputs.corrections import ColumnError
from engine.inputs.parsing.preamble import Preamble
from engine.inputs.parsing.sheets import Row
from engine.inputs.places import IncompleteError, Place
from engine.inputs.weather.weather_file import read_weather_file
from tests.inputs import made_up
from tests.inputs.loading import load, told, yield_mwh
from tests.inputs.made_up import epw, weather
from tests.inputs.samples import file_of

LIGHT = ["ghi", "dni", "dhi"]
HEAD = "Latitude: 32\nLongitude: 54\nElevation: 1200\n"


@pytest.fixture(scope="module")
def files():
    return dict(made_up.files())


@pytest.fixture(scope="module")
def sound_mwh(files):
    loaded = load(files["good.epw"])
    assert not told(loaded)
    return yield_mwh(loaded)


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("dhi_zero.epw", "do not add up on 1 January to 31 December"),
        ("dni_zero.epw", "do not add up on 1 January to 31 December"),
        ("dni_zero_from_july.epw", "do not add up on 1 July to 31 December"),
        ("beam_horizontal_as_dni.epw", "do not add up"),
        ("dni_dhi_swapped.epw", "do not add up"),
        ("one_day_missing.epw", "fill values, on 11 June. The same hours of nearby days"),
        ("two_days_no_wind.epw", "wind is missing on 11 June to 12 June"),
        ("nsrdb_sam.csv", ""),
        ("quarter_hours.epw", ""),
        ("tmy3_note_after_elevation.csv", ""),
    ],
)
def test_the_sound_yield_is_recovered(files, sound_mwh, name, note):
    loaded = load(files[name], name)
    assert yield_mwh(loaded) == pytest.approx(sound_mwh, rel=0.005)
    assert note in told(loaded) if note else not told(loaded)


@pytest.mark.parametrize("name", ["power_hourly.csv", "power_daily.csv", "open_meteo.csv", "pvgis_series.json"])
def test_layouts_with_only_global_light(files, sound_mwh, name):
    loaded = load(files[name], name)
    assert loaded.dataset.sites.ghi_kwh_m2.sum() == pytest.approx(1878, abs=1)
    if loaded.dataset.sites.recorded:  # the direct part is an estimate
        assert yield_mwh(loaded) == pytest.approx(sound_mwh, rel=0.03)
    assert "clock" not in told(loaded)


@pytest.mark.parametrize(
    ("name", "days"),
    [("december_dark.epw", "1 December to 31 December"), ("logger_stopped_abroad.epw", "8 September to 31 December")],
)
def test_dark_months_are_refused_by_name(files, name, days):
    with pytest.raises(InputError, match=f"is dark on {days}"):
        load(files[name], name)


def test_too_much_sun_is_told(files):
    assert "brighter than the clearest sky" in told(loaded := load(files["too_sunny.epw"]))
    assert "above the embedded climate" in told(loaded)


def changed(first, last, columns, value):
    hours = weather().copy()
    hours.loc[first:last, columns] = value
    return hours


def dimmed(factor, when):
    hours = weather().copy()
    hours.loc[when(hours.index), LIGHT] *= factor
    return hours


def test_months_without_their_middays_are_refused():
    with pytest.raises(InputError, match="zero in broad daylight on 1 August to 31 August"):
        load(epw(dimmed(0, lambda at: (at.month % 2 == 0) & (at.hour >= 11) & (at.hour <= 13))))


@pytest.mark.parametrize(
    ("text", "latitude"),
    [("32 30 N", 32.5), ("32° 30.0' N", 32.5), ("32 deg 15 min 36 sec", 32.26), ("N 32.5", 32.5), ("32.5 South", -32.5),
     ("32 30 S", -32.5), ("32", 32), ("32,5°", 32.5)],
)  # fmt: skip
def test_a_headers_angle_is_read_whole(text, latitude):
    place = Preamble([Row(1, [f"Latitude: {text} Longitude: 54 45 E Elevation 1200"])]).place("weather.csv")
    assert (place.latitude, place.longitude) == pytest.approx((latitude, 54.75))


def test_minutes_in_a_column_of_their_own_are_not_dropped():
    with pytest.raises(InputError, match=r"lat_min.*each angle in one column"):
        load(weather().assign(lat=32, lat_min=45, lon=54, lon_min=45).to_csv())


def test_wind_in_an_unknown_unit_is_left_out_with_a_note():
    assert "usual speed is assumed" in told(load(HEAD + weather().rename(columns={"wind": "wind (Bft)"}).to_csv()))


def test_a_gap_from_noon_puts_no_light_into_the_night():
    hours = load(epw(changed("2019-06-11 12:00", "2019-06-12 11:00", LIGHT, 9999))).dataset.sites.recorded[0]
    days = hours.ghi.reshape(365, 24)
    assert not days[161, 21:].any() and not days[162, :4].any()
    assert days[158:165, 13].min() < days[161, 13] < days[158:165, 13].max()


def in_summer_time(hours):
    is_summer = (hours.index >= "2019-03-22") & (hours.index < "2019-09-22")
    return hours.set_axis(hours.index + pd.to_timedelta(1 * is_summer, "h"))


FAULTS = {
    "a dark week": (lambda: epw(changed("2019-05-03", "2019-05-09", LIGHT, 0)), "is dark on 3 May to 9 May"),
    "dark afternoons": (
        lambda: epw(dimmed(0, lambda at: (at.month == 5) & (at.day < 13) & (at.hour > 12))),
        "zero in broad daylight on 1 May to 12 May",
    ),
    "a shadow at noon": (
        lambda: epw(dimmed(0, lambda at: (at.month == 5) & (at.day < 26) & (at.hour == 12))),
        "zero in broad daylight on 1 May to 25 May",
    ),
    "a covered sensor": (
        lambda: epw(dimmed(0.04, lambda at: (at.month == 5) & (at.day < 9))),
        "is dark on 1 May to 8 May",
    ),
    "stuck light": (lambda: epw(changed("2019-05-03", "2019-05-05", "ghi", 812)), "stuck at one value on 3 May to 5"),
    "stuck air": (lambda: epw(changed("2019-07-03", "2019-07-09", "temp", -20)), "air temperature is stuck"),
    "light at night": (lambda: epw(weather().assign(ghi=lambda w: w.ghi + 90 * (w.index.hour == 1))), "at night"),
    "a lost tracker": (
        lambda: epw(
            weather().assign(
                dni=lambda w: w.dni * (w.index.month != 7), dhi=lambda w: w.dhi.mask(w.index.month == 7, w.ghi)
            )
        ),
        "do not add up on .* July",
    ),
    "no diffuse in February": (
        lambda: epw(changed("2019-02-01", "2019-02-28", "dhi", 9999)),
        "rebuilt from the global",
    ),
    "no wind for months": (lambda: epw(changed("2019-02-01", "2019-09-28", "wind", 999)), "wind is missing"),
    "in UTC": (lambda: epw(weather(zone=0)), "3.5 hours from where the file's clock puts it"),
    "half an hour off": (lambda: epw(weather(), zone=3), "0.5 hours from where"),
    "summer time": (lambda: HEAD + in_summer_time(weather()).to_csv(), "as in summer time"),
}


@pytest.mark.parametrize(("content", "note"), FAULTS.values(), ids=FAULTS)
def test_faults_are_mended_and_told(sound_mwh, content, note):
    loaded = load(content())
    assert re.search(note, told(loaded))
    assert yield_mwh(loaded) == pytest.approx(sound_mwh, rel=0.005)


def test_several_years_give_their_mean_and_spread(sound_mwh):
    years = [weather(year=year).copy() for year in (2019, 2020, 2021)]
    for hours, factor in zip(years, (0.95, 1, 1.05), strict=True):
        hours[LIGHT] *= factor
    years[0] = years[0].assign(temp=years[0]["temp"] - 3)
    reading = read_weather_file(file_of(HEAD + pd.concat([*years, weather(year=2022)[:300]]).round(1).to_csv()))
    loaded, place = assemble([reading]), reading.places[0]
    assert (place.ghi_kwh_m2.sum(), place.year_spread) == pytest.approx((1878, 0.05), rel=0.01)
    assert place.recorded.ghi.sum() / 1000 == pytest.approx(place.ghi_kwh_m2.sum())
    assert place.recorded.temp_air.mean() == pytest.approx(weather()["temp"].mean() - 1, abs=0.05)
    assert "the mean of 3 years" in reading.facts[-1] and not told(loaded)
    assert yield_mwh(loaded) == pytest.approx(sound_mwh, rel=0.01)


def test_hours_without_a_position_wait_for_one(sound_mwh):
    reading = read_weather_file(file_of(weather().rename_axis("time").to_csv(), "Farm.csv"))
    with pytest.raises(IncompleteError, match="no position for 'Farm'"):
        assemble([reading])
    loaded = assemble([reading], typed=[Place("Farm", "", 32.0, 54.0, 1200.0)])
    assert yield_mwh(loaded) == pytest.approx(sound_mwh, rel=0.001)


@pytest.mark.parametrize(
    ("titles", "title", "meaning"),
    [
        ({"ghi": "SolRad_Avg"}, "SolRad_Avg", "ghi (W/m2)"),
        ({"temp": "AirTC_temp1m"}, "AirTC_temp1m", "temp_air"),
        ({"ghi": "Irradiance", "dni": "Radiation"}, "Radiation", "ignore"),
    ],
)
def test_an_unclear_column_is_asked_about(titles, title, meaning):
    content = HEAD + weather().drop(columns="dhi").rename(columns=titles).to_csv()
    with pytest.raises(ColumnError, match=f"'{title}'"):
        load(content)
    sites = load(content, columns={title: meaning}).dataset.sites
    assert (sites.ghi_kwh_m2.sum(), sites.temp_air_c.mean()) == pytest.approx((1878, 18.9), rel=0.005)


def test_nights_may_be_left_out_but_not_mornings():
    hours = weather()[["ghi", "dni", "dhi"]]
    assert load(HEAD + hours[hours["ghi"] > 0].to_csv()).dataset.sites.ghi_kwh_m2.sum() == pytest.approx(1878, abs=3)
    with pytest.raises(InputError, match="some hours of daylight have no sunlight for weeks on end"):
        load(HEAD + hours.between_time("10:00", "23:00").to_csv())


def test_the_met_offices_daily_total_among_three_hourly_rows():
    steps = weather().resample("3h").mean()
    daily_j_cm2 = weather()["ghi"].resample("D").sum().shift(18, "h") * 0.36
    table = pd.DataFrame({"t": steps["temp"], "radglo24": daily_j_cm2}).rename_axis("date")
    sites = load(HEAD + table.to_csv()).dataset.sites
    assert (sites.ghi_kwh_m2.sum(), sites.temp_air_c.mean()) == pytest.approx((1878, 18.9), rel=0.005)


def test_fahrenheit_under_no_unit_never_gives_way_to_the_embedded_air():
    with pytest.raises(ColumnError, match=r"column 'temp'.*no possible value in °C"):
        load(HEAD + weather().assign(temp=lambda w: np.round(w.temp * 1.8 + 32, 1)).to_csv())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x89HDF\r\n\x1a\n" + bytes(99), "NetCDF/HDF5 grid. Extract your point"),
        (b"%PDF-1.7", "is a PDF file"),
        (b"<!DOCTYPE html><html>", "is a web page"),
        ("Latitude: 32\nLongitude: 54\nSlope: 30 deg.\ntime,G(i),T2m\n20190101:0010,0,1", "tilted.*slope of 0"),
        ("NASA/POWER\nYEAR,MO,DY,T2M\n2019,1,1,5\n2019,1,2,5", "again with ALLSKY_SFC_SW_DWN"),
        ("time,ghi\n" + "2019-01-01 00:00,0\n" * 2**20, "more than the limit of 1,048,576 rows"),
        ("time,ghi\n" + "2019-01-01 00:00,0\n2019-01-01 01:00,0\n" * 9, "row 4: this time comes twice"),
        ("time,lat,lon,ghi\n2019-01-01 00:00,32,54,0\n2019-01-01 01:00,33,54,0", "changes from row to row"),
        ("time,lat,lon,ghi\n2019-01-01 00:00,32,54,0\n2019-01-01 01:00,#REF!,54,0", "'#REF!' is not a number"),
    ],
    ids=range(9),
)
def test_what_cannot_be_read_is_named(content, message):
    with pytest.raises(InputError, match=message):
        load(content)
