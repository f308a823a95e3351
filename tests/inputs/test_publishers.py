"""Each publisher's own layout, pvlib's frames, and what a time stamp stands for."""

import lzma
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest

from engine import InputError, InputWarning, Scenario, account
from engine.assessment import assess
from engine.core.periods import DAYS_IN_MONTH
from engine.inputs.assemble import assemble
from engine.inputs.corrections import ColumnError, Corrections
from engine.inputs.input_file import InputFile
from engine.inputs.parsing.numbers import numbers_in
from engine.inputs.tables.yield_table import read_yield_table
from engine.inputs.weather.weather_file import read_weather_file
from engine.technologies.pv.technology import TECHNOLOGY
from tests.inputs import made_up
from tests.inputs.samples import GHI, file_of, power

FOLDER = Path(__file__).with_name("ordinary")
PVLIB_DATA = Path(pvlib.__file__).parent / "data"


def text_of(name):
    content = (FOLDER / name).read_bytes()
    return (lzma.decompress(content) if name.endswith(".xz") else content).decode()


def read(content, **corrections):
    return read_weather_file(file_of(content, "weather.csv"), Corrections(**corrections))


def middle_of_first_hour_utc(hours):
    return 0.5 - hours.ahead_of_utc_h.item()


@pytest.mark.parametrize("name", ["ninja_year.csv.xz", "era5_year.csv.xz", "cams_monthly.csv"])
def test_one_weather_from_three_publishers(name):
    reading = read(text_of(name))
    place = reading.places[0]
    assert (place.latitude, place.longitude, place.ghi_kwh_m2.sum()) == (32, 54.5, pytest.approx(1806, abs=0.5))
    assert "clock" not in " ".join(reading.notes) and not reading.stamps
    if place.recorded:  # both hold 138 W/m² for the hour from 04:00 UTC on 1 January
        assert np.flatnonzero(place.recorded.ghi[0] > 100)[0] + middle_of_first_hour_utc(place.recorded) == 4.5


def test_era5s_wind_rain_and_direct_light():
    table = pd.read_csv(FOLDER / "era5_year.csv.xz")
    place = read(table.assign(u10=3, v10=-4, tp=1e-5, fdir=table["ssrd"] / 2).to_csv(index=False)).places[0]
    np.testing.assert_allclose([*place.wind_m_s, place.rain_mm.sum()], [*[5] * 12, 87.6])
    assert place.dhi_kwh_m2.sum() == pytest.approx(1806 / 2, abs=1)


def test_era5_is_known_whatever_the_order_of_its_columns():
    table = pd.read_csv(FOLDER / "era5_year.csv.xz", nrows=48).iloc[:, ::-1]
    with pytest.raises(ColumnError, match="no sunlight, or only fill values, on 3 January") as caught:
        read(table.to_csv(index=False))
    assert {column.title: column.unit for column in caught.value.columns}["ssrd"] == "J/m²"


def test_cams_by_the_hour_as_pvlib_reads_it(tmp_path):
    hours = made_up.weather(zone=0)
    head = text_of("cams_monthly.csv").partition("# Observation")[0]
    head += "# Summarization (integration) period: 0 year 0 month 0 day 1 h 0 min 0 s\n"
    form = "%Y-%m-%dT%H:%M:%S.0"
    periods = hours.index.strftime(form) + "/" + hours.index.shift(1, "h").strftime(form)
    table = hours[["ghi", "dni", "dhi"]].set_axis(periods).to_csv(header=False, sep=";")
    (path := tmp_path / "cams.csv").write_text(
        f"{head}# Observation period;GHI;BNI;DHI\n{table}".replace("54.5000", "54")
    )
    ours, theirs = (read_weather_file(each) for each in (InputFile.at(path), pvlib.iotools.read_cams(path)))
    assert ours.places[0].recorded.fingerprint == theirs.places[0].recorded.fingerprint
    assert ours.places[0].ghi_kwh_m2.sum() == pytest.approx(hours["ghi"].sum() / 1000)


def test_the_wind_at_two_metres_is_brought_to_ten():
    # FAO-56, example 14: 3.2 m/s at 10 m is 2.4 m/s at 2 m.
    rows = [("ALLSKY_SFC_SW_DWN", 2021, GHI / DAYS_IN_MONTH), ("WS2M", 2021, [2.4] * 12)]
    np.testing.assert_allclose(read(power(rows)).places[0].wind_m_s, 3.2, atol=0.01)
    np.testing.assert_allclose(read(power([*rows, ("WS10M", 2021, [5] * 12)])).places[0].wind_m_s, 5)


@pytest.mark.parametrize(("mm_a_shower", "is_used"), [(10, True), (60, False), (0, False)])
def test_the_rain_of_an_epw_is_used_if_it_fits_the_place(mm_a_shower, is_used):
    lines = made_up.epw(made_up.weather()).split("\n")
    for hour in range(100, 8760, 730):  # once a month, where the embedded year has 150 mm
        lines[hour] = lines[hour].removesuffix("0,0") + f"{mm_a_shower},1"
    loaded = assemble([read("\n".join(lines))])
    assert np.allclose(loaded.dataset.sites.rain_mm, mm_a_shower) == is_used
    assert ("720 mm a year" in " ".join(loaded.notes)) == (mm_a_shower == 60)


def test_the_rain_of_a_tmy3_in_the_wrong_unit_is_left_out():
    loaded = assemble([read_weather_file(InputFile.at(PVLIB_DATA / "723170TYA.CSV"))])
    assert "8,345 mm a year" in loaded.notes[0]
    assert loaded.dataset.sites.rain_mm.sum() == pytest.approx(1100, rel=0.2)  # Greensboro's normal


def test_a_file_is_not_told_to_fetch_what_it_may_hold():
    with pytest.raises(ColumnError, match="no column was recognised as sunlight") as caught:
        read("time,pyr1\n2019-01-01 00:00,0\n2019-01-01 01:00,0\n2019-01-01 02:00,0")
    assert "ownload" not in str(caught.value)


@pytest.mark.parametrize(
    ("name", "reader"), [("723170TYA.CSV", pvlib.iotools.read_tmy3), ("12839.tm2", pvlib.iotools.read_tmy2)]
)
def test_pvlibs_frame_gives_the_weather_of_its_file(name, reader):
    of_file, of_frame = (
        read_weather_file(each).places[0] for each in (InputFile.at(PVLIB_DATA / name), reader(PVLIB_DATA / name))
    )
    assert (of_frame.latitude, of_frame.elevation_m) == (of_file.latitude, of_file.elevation_m)
    assert of_frame.site.title() == of_file.site
    for field in ("ghi", "dni", "temp_air", "wind_speed", "solar_zenith"):
        np.testing.assert_allclose(getattr(of_frame.recorded, field), getattr(of_file.recorded, field), atol=0.3)


def test_a_frame_with_pvlibs_location():
    days = made_up.weather().resample("D").mean().rename(columns={"temp": "temp_air"})
    place = read_weather_file((days, pvlib.location.Location(32, 54, altitude=1200))).places[0]
    assert (place.site, place.elevation_m) == ("32.00° N, 54.00° E", 1200)
    assert place.ghi_kwh_m2.sum() == pytest.approx(1878, abs=1)


def test_cloudy_afternoons_do_not_move_the_clock():
    reading = read(text_of("half_hour_instants_year.csv.xz"))
    sites = assemble([reading]).dataset.sites
    # The reference is pvlib's Erbs and Perez at the stamps. Hourly means smooth the sky a little.
    for azimuth, expected_kwh_m2 in ((-22, 2121), (22, 1965)):
        scenario = Scenario().with_settings({"pv.tilt": 45, "pv.azimuth": azimuth})
        light_kwh_m2 = assess(sites, TECHNOLOGY, scenario).ledger["irradiance_kwh_m2"].sum()
        assert light_kwh_m2 == pytest.approx(expected_kwh_m2, rel=0.01)
    assert reading.stamps == "instant" and "to mean the instant of its reading. If it does not" in reading.notes[-2]


def test_the_user_sets_what_a_stamp_stands_for():
    reading = read(text_of("half_hour_instants_year.csv.xz"), stamps="start")
    assert round(middle_of_first_hour_utc(reading.places[0].recorded), 6) % 1 == 0  # 00:30 at +03:30
    assert reading.stamps == "start" and "stamp" not in " ".join(reading.notes)
    assert "no time stamps whose meaning" in read(text_of("cams_monthly.csv"), stamps="end").notes[-1]
    with pytest.raises(InputError, match="Did you mean 'start'"):
        Corrections(stamps="starts")


def test_the_users_choice_wins_over_the_sun_with_a_warning():
    hours = made_up.weather(zone=0).rename_axis("time")
    reading = read(f"lat 32 lon 54\nTime zone: UTC\n{hours.to_csv()}", stamps="middle")
    assert round(middle_of_first_hour_utc(reading.places[0].recorded), 6) % 1 == 0
    assert "0.5 hours from where your choice" in reading.notes[0] and "the middle of its step" in reading.facts[0]


@pytest.mark.parametrize(("moment", "into"), [("start", 0.5), ("middle", 0), ("end", -0.5)])
def test_dawn_and_dusk_tell_what_hourly_stamps_stand_for_under_any_cloud(moment, into):
    light = made_up.weather(zone=0, into=into)["ghi"]
    light = light * np.where((light.index.hour > 8) & (light.index.hour < 20), 0.3, 1) + 4  # and a sensor's drift
    reading = read(f"lat 32 lon 54\nTime zone: UTC\n{light.rename_axis('time').to_csv()}")
    assert reading.stamps == moment and "clock" not in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["0", "950", "1,023"], [0, 950, 1023]),
        (["12.5", "1,280.5", "1,280"], [12.5, 1280.5, 1280]),
        (["52.000,5", "17.500", "1 280"], [52000.5, 17500, 1280]),
        (["3,125", "5,250", "4"], [3.125, 5.25, 4]),
        (["950", "0.25", "1.023"], [950, 0.25, 1.023]),
    ],
)
def test_a_series_that_a_spreadsheet_gave_thousands_marks(cells, numbers):
    assert numbers_in(pd.Series(cells)).tolist() == numbers


def test_pvwatts_hours_add_up():
    with pytest.warns(InputWarning):
        accounts = account(FOLDER / "pvwatts_hourly_january.csv")
    assert accounts["month"].tolist() == [1]
    assert (1000 * accounts["power_mwh"][0], accounts["irradiance_kwh_m2"][0]) == pytest.approx(
        (602.9, 188.4), abs=0.05
    )


def test_a_meters_quarter_hours_add_up_and_its_days_stay_days():
    steps = pd.DataFrame(
        {"poa (W/m2)": 200, "Energy (kWh)": 25}, pd.date_range("2021-06-01", periods=2900, freq="15min")
    )
    reading = read_yield_table(file_of(steps.to_csv())).reading
    assert (reading.places[0].irradiance_kwh_m2[5], reading.places[0].power_mwh[5]) == pytest.approx((144, 72))
    assert "hours are missing in Jul" in reading.notes[0]
    days = "".join(f"2021-06-{day:02} 08:{n}0,{site},6,2\n" for day in range(1, 31) for n, site in enumerate("ABC"))
    places = read_yield_table(file_of(f"date,site,poa,power_mwh\n{days}")).reading.places
    assert [place.power_mwh[5] for place in places] == [60] * 3


def test_a_tmy3_keeps_its_station_and_hours_under_a_title_and_with_other_brackets():
    station, titles, *hours = (PVLIB_DATA / "723170TYA.CSV").read_text().splitlines()
    titles = titles.replace("(", "（").replace(")", "）")
    place = read("\n".join([station, "Checked in May", titles, *hours])).places[0]
    assert (place.site, place.latitude, place.longitude) == ("Greensboro Piedmont Triad Int", 36.1, -79.95)
    assert place.ghi_kwh_m2.sum() == pytest.approx(sum(int(hour.split(",")[4]) for hour in hours) / 1000)


def test_the_other_columns_tell_thousands_and_a_position_may_be_spelt_in_two_ways():
    days = pd.date_range("2023", periods=365)
    rows = [f'{day:%Y-%m-%d},{"32.50" if at else "32.5"},54.5,"5,{at:03}",{at / 20}' for at, day in enumerate(days)]
    place = read("\n".join(["date,latitude,longitude,ghi (Wh/m2),temp_air", *rows])).places[0]
    assert (place.latitude, place.ghi_kwh_m2.sum()) == (32.5, pytest.approx(365 * 5.182))
