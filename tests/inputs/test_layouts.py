"""One weather in any layout, step and time zone gives one yield."""

import io
import json
from functools import cache

import jdatetime
import numpy as np
import pandas as pd
import pytest

from tests.inputs.loading import load, told, yield_mwh
from tests.inputs.made_up import weather

PLACES = [(32.0, 54.0, 3.5), (-27.5, 153.0, 10.0), (40.5, -108.5, -7.0)]  # latitude, longitude and time zone


@cache
def fine(north, east):
    """Every ten minutes in UTC, a day beyond the year each way, with clouds that come and go."""
    year = weather(lat=north, lon=east, zone=0, minutes=10)
    cloud = np.repeat(np.random.default_rng(1).uniform(0.8, 1, len(year) // 18), 18)
    year = year.assign(**{name: year[name] * cloud for name in ("ghi", "dni", "dhi")})
    return pd.concat([year[-144:].shift(-365, "D"), year, year[:144].shift(365, "D")])


def means(place, zone_h, minutes):
    """Indexed by each step's start on that zone's clock."""
    return fine(*place[:2]).shift(freq=pd.Timedelta(hours=zone_h)).loc["2019"].resample(f"{minutes}min").mean().round(1)


def stamped(steps, minutes, into):
    return steps.shift(freq=pd.Timedelta(minutes=minutes * into))


def rows(steps, form, separator=","):
    return steps.set_axis(steps.index.strftime(form)).to_csv(header=False, sep=separator).replace("|", separator)


def nsrdb(steps, north, east, zone_h, minutes):
    head = f"Source,Location ID,Latitude,Longitude,Time Zone,Elevation\nNSRDB,1,{north},{east},{zone_h},900\n"
    return (
        head
        + "Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature,Wind Speed\n"
        + rows(stamped(steps, minutes, 0.5), "%Y|%m|%d|%H|%M")
    )


def solargis(steps, north, east, zone_h, minutes):
    head = f"#SOLARGIS\n#Latitude: {north}\n#Longitude: {east}\n#Elevation: 900.0 m a.s.l.\n"
    head += f"#Time - Time of measurement, time reference UTC{zone_h:+g}\n"
    head += "#GHI - Global horizontal irradiance [W/m2], no data value -9\n"
    return head + "Date;Time;GHI;DNI;DIF;TEMP;WS\n" + rows(stamped(steps, minutes, 0.5), "%d.%m.%Y|%H:%M", ";")


def open_meteo(steps, north, east, zone_h, minutes):
    names = ["shortwave_radiation", "direct_normal_irradiance", "diffuse_radiation", "temperature_2m", "wind_speed_10m"]
    ends = stamped(steps.assign(wind=steps["wind"] * 3.6), minutes, 1).set_axis(names, axis=1)
    about = {"latitude": north, "longitude": east, "elevation": 900, "utc_offset_seconds": 3600 * zone_h}
    units = dict(zip(names, ["W/m²"] * 3 + ["°C", "km/h"], strict=True))
    hourly = {"time": list(ends.index.strftime("%Y-%m-%dT%H:%M")), **ends.to_dict("list")}
    return json.dumps(about | {"hourly_units": units, "hourly": hourly})


def power(steps, north, east, zone_h, minutes):
    names = ["ALLSKY_SFC_SW_DWN", "ALLSKY_SFC_SW_DNI", "ALLSKY_SFC_SW_DIFF", "T2M", "WS10M"]
    unit, scale, form = ("MJ/m^2/day", 0.0864, "%Y%m%d") if minutes == 1440 else ("MJ/hr", 0.0036, "%Y%m%d%H")
    values = (steps * ([scale] * 3 + [1, 1])).set_axis(names, axis=1).set_axis(steps.index.strftime(form))
    return json.dumps(
        {
            "geometry": {"coordinates": [east, north, 900]},
            "header": {"time_standard": "LST" if zone_h else "UTC"},
            "parameters": {name: {"units": unit} for name in names[:3]},
            "properties": {"parameter": values.to_dict()},
        }
    )


def logger(steps, north, east, zone_h, minutes):
    """No zone, stamps at each step's end, a row of units, and the position in every row."""
    body = rows(stamped(steps, minutes, 1).assign(north=north, east=east, height=900), "%m/%d/%Y %I:%M %p")
    return "Timestamp,GHI,DNI,DHI,Air temp,Wind,Lat,Lon,Alt\n,W/m2,W/m2,W/m2,°C,m/s,deg,deg,m\n" + body


def with_offsets(steps, north, east, zone_h, minutes):
    hours, rest = divmod(round(60 * abs(zone_h)), 60)
    form = f"%Y-%m-%dT%H:%M:%S{'-' if zone_h < 0 else '+'}{hours:02}:{rest:02}"
    return f"# lat {north} lon {east}\n# elevation 900\ntime,ghi,dni,dhi,temp_air,wind_speed\n" + rows(steps, form)


def solar_hijri(steps, north, east, zone_h, minutes):
    days = {day: jdatetime.date.fromgregorian(date=day).strftime("%Y/%m/%d") for day in set(steps.index.date)}
    table = steps.set_axis([[days[day] for day in steps.index.date], steps.index.strftime("%H:%M")])
    titles = "تاریخ;ساعت;تابش (وات بر متر مربع);DNI;DHI;دما;سرعت باد\n"
    return f"Latitude;{north}\nLongitude;{east}\nElevation;900\n{titles}" + table.to_csv(
        header=False, sep=";", decimal=","
    )


def workbook(steps, north, east, zone_h, minutes):
    content = io.BytesIO()
    amounts = steps * ([minutes / 60_000] * 3 + [1, 1])
    amounts.columns = ["GHI (kWh/m2)", "DNI (kWh/m2)", "DHI (kWh/m2)", "T2m", "WS"]
    amounts.assign(lat=north, lon=east, elev=900).rename_axis("Date").to_excel(content, engine="xlsxwriter")
    return content.getvalue()


STEPS = {
    nsrdb: [30, 60],
    solargis: [30, 60],
    open_meteo: [60],
    power: [60, 1440],
    logger: [10, 180],
    with_offsets: [20, 120, 1440],
    solar_hijri: [60, 360, 1440],
    workbook: [180, 1440],
}
CASES = [(write, minutes) for write, steps in STEPS.items() for minutes in steps]


@cache
def reference_mwh(place):
    return yield_mwh(load(with_offsets(means(place, place[2], 60), *place, 60)))


@pytest.mark.parametrize(
    "seed", range(len(CASES)), ids=[f"{write.__name__}, {minutes} min" for write, minutes in CASES]
)
def test_any_layout_step_and_zone(seed):
    (write, minutes), random = CASES[seed], np.random.default_rng(seed)
    place = north, east, zone_h = PLACES[random.integers(len(PLACES))]
    if write is power:
        zone_h = round(east / 15)
    if minutes < 1440 and random.random() < 0.5:
        zone_h = 0.0
    loaded = load(write(means(place, zone_h, minutes), north, east, zone_h, minutes))
    print(f"{write.__name__}, {minutes} min: {100 * (yield_mwh(loaded) / reference_mwh(place) - 1):+.2f} %")
    assert yield_mwh(loaded) == pytest.approx(reference_mwh(place), rel=0.03 if minutes == 1440 else 0.01)
    assert not told(loaded, but="K from the embedded")  # the invented air is not Brisbane's
    if minutes < 1440:  # the hours keep their true time, on which peak hours rely
        hours = loaded.dataset.sites.recorded[0]
        noon_h = np.average(hours.timeline.hour, weights=hours.ghi[0])
        assert (noon_h - hours.ahead_of_utc_h.item() + east / 15) % 24 == pytest.approx(12, abs=0.15)


@pytest.mark.parametrize(("place", "zone_h", "civil_h"), [(1, 10.0, 10.0), (1, 0.0, 10.0), (0, 3.0, np.nan)])
def test_the_civil_time_zone_is_never_just_the_stamps(place, zone_h, civil_h):
    north, east, _ = PLACES[place]
    sites = load(nsrdb(means(PLACES[place], zone_h, 60), north, east, zone_h, 60)).dataset.sites
    np.testing.assert_equal(sites.table["utc_offset_h"].item(), civil_h)
