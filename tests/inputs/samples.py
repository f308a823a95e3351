"""Small files in each format, made from pvlib's clear sky so that the true sun is known."""

import io
import json
import zipfile
from functools import cache

import pandas as pd
from pvlib.location import Location

from engine.inputs.assemble import assemble
from engine.inputs.input_file import InputFile
from engine.inputs.tables.site_table import read_site_table

GHI = [95.5, 112.0, 155.0, 180.0, 215.0, 230.0, 232.0, 220.0, 185.0, 150.0, 108.0, 88.0]
TEMP = [4.5, 7.0, 12.0, 18.0, 23.0, 28.0, 31.0, 29.0, 25.0, 18.0, 11.0, 6.0]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
HOSTILE = ["=1+1", "<img src=x onerror=alert(1)>"]


def file_of(content, name="sites.csv"):
    return InputFile(name, content.encode() if isinstance(content, str) else content)


def load_sites(content, name="sites.csv", **more):
    return assemble([read_site_table(file_of(content, name))], **more)


def long_table(site="Farm", latitude=33.6, longitude=56.9, ghi=GHI, temp=TEMP, months=range(1, 13)):
    rows = [f"{site},{latitude},{longitude},{m},{g},{t}\n" for m, g, t in zip(months, ghi, temp, strict=False)]
    return "site,latitude,longitude,month,ghi_kwh_m2,temp_air_c\n" + "".join(rows)


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


@cache
def clear_year(latitude, longitude, utc_offset_h, into_hour_h, year=2018):
    """Indexed by the start of each hour on the file's clock."""
    starts = pd.date_range(f"{year}-01-01", f"{year}-12-31 23:00", freq="h")
    times = (starts + pd.Timedelta(hours=into_hour_h - utc_offset_h)).tz_localize("UTC")
    return Location(latitude, longitude, altitude=900).get_clearsky(times, linke_turbidity=4).set_axis(starts).round(1)


def epw(sky, place="Farm,-,IRN,x,0,33.6,56.9,3.5,900", comment="", temp=15.0):
    lines = [f"LOCATION,{place}", *["HEADER,0"] * 5, f"COMMENTS 2,{comment}", "DATA PERIODS,1,1,Data,Sunday,1/1,12/31"]
    lines += [
        f"{at.year},{at.month},{at.day},{at.hour + 1},60,?,{temp},0,50,90000,0,0,0,{ghi},{dni},{dhi},0,0,0,0,0,3.0"
        for at, ghi, dni, dhi in sky[["ghi", "dni", "dhi"]].itertuples()
    ]
    return "\r\n".join(lines)


def pvgis_tmy(sky, latitude, longitude, offset_h):
    lines = [
        f"Latitude (decimal degrees): {latitude}",
        f"Longitude (decimal degrees): {longitude}",
        "Elevation (m): 900",
    ]
    lines += [f"Irradiance Time Offset (h): {offset_h}", "month,year", *(f"{month},2018" for month in range(1, 13))]
    lines += ["time(UTC),T2m,G(h),Gb(n),Gd(h),WS10m"]
    lines += [f"{at:%Y%m%d:%H%M},15,{g},{b},{d},3" for at, g, b, d in sky[["ghi", "dni", "dhi"]].itertuples()]
    return "\n".join([*lines, "", "T2m: 2-m air temperature (degree Celsius)"])


def pvgis_tmy_json(sky, latitude, longitude, offset_h):
    hours = [
        {"time(UTC)": f"{at:%Y%m%d:%H%M}", "T2m": 15, "G(h)": g, "Gb(n)": b, "Gd(h)": d, "WS10m": 3}
        for at, g, b, d in sky[["ghi", "dni", "dhi"]].itertuples()
    ]
    location = {"latitude": latitude, "longitude": longitude, "elevation": 900, "irradiance_time_offset": offset_h}
    outputs = {"months_selected": [], "tmy_hourly": hours}
    return json.dumps({"inputs": {"location": location}, "outputs": outputs, "meta": {"inputs": {}, "outputs": {}}})


def power(rows, position="Latitude 37.4 Longitude -5.9", unit="kW-hr/m^2/day"):
    """NASA POWER's monthly form, from rows of (parameter, year, twelve values)."""
    lines = ["-BEGIN HEADER-", f"Location: {position}", "The value for missing source data: -999"]
    lines += [f"ALLSKY_SFC_SW_DWN   Shortwave Downward Irradiance ({unit})", "-END HEADER-"]
    lines += [",".join(["PARAMETER", "YEAR", *MONTHS, "ANN"]).upper()]
    return "\n".join(lines + [",".join(map(str, [name, year, *values, 0])) for name, year, values in rows])


def pvsyst(days=31, date_format="%d/%m/%y"):
    """500 W/m² and 200 kW for eight hours a day, with semicolons and decimal commas."""
    lines = ["PVSYST 7.4", "Geographical Site;Farm.SIT;01/01/24", "Simulation variant;a.VC0", ""]
    lines += ["date;GlobInc;T_Amb;E_Grid", ";W/m²;°C;kW", ""]
    for at in pd.date_range("1990-01-01", periods=24 * days, freq="h"):
        lines.append(f"{at:{date_format} %H:%M};" + ("500;12,5;200,0" if 8 <= at.hour < 16 else "0;12,5;0"))
    return "\r\n".join(lines).encode("cp1252")
