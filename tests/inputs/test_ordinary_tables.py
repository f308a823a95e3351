"""Sites and yields as people keep them. The values in ordinary/ are invented."""

import io
from pathlib import Path

import geopandas
import jdatetime
import numpy as np
import pandas as pd
import pytest
import shapely

from engine import InputError, InputWarning, account, monthly_climate, rank
from engine.core.periods import DAYS_IN_MONTH
from engine.inputs.assemble import assemble
from engine.inputs.corrections import ColumnError, Corrections
from engine.inputs.gis.region_file import read_region_file
from engine.inputs.input_file import InputFile
from engine.inputs.tables.site_table import read_site_table
from engine.inputs.tables.yield_table import read_yield_table
from engine.inputs.weather.weather_file import read_weather_file
from engine.technologies import TECHNOLOGY_KEYS
from tests.inputs.samples import GHI, TEMP, file_of, load_sites, long_table, zipped

FOLDER = Path(__file__).with_name("ordinary")
HIJRI_NAMES = ["فروردین", "اردیبهشت", "خرداد", "تیر", "مرداد", "شهریور", "مهر", "آبان", "آذر", "دی", "بهمن", "اسفند"]


def loaded_from(name):
    return assemble([read_site_table(InputFile.at(FOLDER / name))])


@pytest.mark.parametrize(
    ("name", "positions", "within"),
    [
        ("sites_degrees_minutes.csv", [(31.9, 54.783), (30.75, 56.967)], 0.001),
        ("sites_degrees_minutes_two_rows.csv", [(31.9, 54.783), (30.75, 56.967)], 0.001),
        ("sites_utm_named_as_centres.csv", [(32.6, 55.5), (28.5, 57.8)], 0.05),
        ("sites_same_name.csv", [(31.1, 53.4), (35.7, 51.9)], 0),
        ("sites_degree_columns.csv", [(33.175, 52.096)], 0.001),
        *[
            (f"sites{end}", [(31.9, 54.28)], 0.01)
            for end in (".kml", ".kmz", "_points.geojson", "_utm.csv", "_dms_persian_words.csv", "_old_workbook.xls")
        ],
    ],
)
def test_positions_in_files(name, positions, within):
    sites = loaded_from(name).dataset.sites
    np.testing.assert_allclose(np.transpose([sites.latitude, sites.longitude]), positions, atol=within)


@pytest.mark.parametrize(
    "content",
    [
        'site,coordinates\nYazd,"32.5, 55.25"',
        'site,Lon/Lat\nYazd,"55.25, 32.5"',
        "site,WKT\nYazd,POINT (55.25 32.5)",
        "نام,مختصات\nیزد,۳۲ درجه و ۳۰ دقیقه شمالی ۵۵ درجه و ۱۵ دقیقه شرقی",
        "site,where\nYazd,55°15′E 32°30′N",
        "site,lat,min,sec,lon,min,sec\nYazd,32,29,60,55,15,0",
        "نام,عرض (درجه),عرض (دقیقه),طول (درجه),طول (دقیقه)\nیزد,32,30,55,15",
        "site,Lat °,Lat ',Lat \",Lon °,Lon ',Lon \"\nYazd,32,29,60,55,15,0",
        "site,Latitude,,,Longitude,,\n,D,M,S,D,M,S\nYazd,32,29,60,55,15,0",
        "site,LAT_DD,LAT_MM,LAT_SS,LON_DD,LON_MM,LON_SS\nYazd,32,29,60,55,15,0",
        "site,lat,lat_min,lat_max,lon\nYazd,32.5,32,33,55.25",
        "site,latitude,Lat (DMS),longitude\nYazd,32.5,32°30′,55.25",
        # pyproj's figures for this place. S is its band of latitude, not the southern hemisphere.
        "site,UTM_X,UTM_Y,UTM zone\nYazd,335596,3597208,40S",
        "site;X;Y;zone\nYazd;335.596;3.597.208;40.0",
        "UTM zone 40N\nsite,Easting (m),Northing (m)\nYazd,335596,3597208",
    ],
)
def test_a_centres_name_never_replaces_a_position_in_any_form(content):
    place = read_site_table(file_of(content)).places[0]
    assert (place.latitude, place.longitude) == pytest.approx((32.5, 55.25), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "names", "note"),
    [
        ("sites_same_place.csv", ["32.30° N, 54.00° E", "32.30° N, 54.00° E (2)", "29.40° N, 51.10° E"], "share a"),
        ("sites_same_name_same_place.csv", ["Hill Plant", "Hill Plant (2)", "Dune Plant"], "share a name"),
        (
            "sites_one_without_position.csv",
            ["Hill Plant", "Dune Plant"],
            "row 3: there is no position for 'Lost Plant'",
        ),
    ],
)
def test_lists_with_repeats_and_gaps(name, names, note):
    loaded = loaded_from(name)
    assert loaded.dataset.sites.names == names and note in " ".join(loaded.notes)


@pytest.mark.parametrize(
    ("titles", "cells", "first"),
    [
        ("plant,Plant name", "gas,Hill {}", "Hill 0"),
        ("id,Plant name", "7{},Hill {}", "70"),
        ("location,note", "https://example.org/{},x", "30.00° N, 55.00° E"),
        ("Owner name,kind", "Firm {},x", "30.00° N, 55.00° E"),
    ],
)
def test_a_column_names_the_sites_only_if_it_reads_like_names(titles, cells, first):
    rows = "".join(f"{cells.format(row, row)},3{row},55\n" for row in range(5))
    assert read_site_table(file_of(f"{titles},lat,lon\n{rows}")).places[0].site == first


def test_a_geodataframe_of_sites_in_any_system():
    points = geopandas.points_from_xy([54.28, 56.9], [31.9, 30.2])
    frame = geopandas.GeoDataFrame({"name": ["A", "B"], "grid_km": [3, 40]}, geometry=points, crs=4326).to_crs(32640)
    places = read_site_table(frame).places
    assert [(place.site, place.grid_km) for place in places] == [("A", 3), ("B", 40)]
    assert (places[1].latitude, places[1].longitude) == pytest.approx((30.2, 56.9))


def test_south_west_and_across_the_date_line():
    places = read_site_table(file_of("site,lat,min,NS,lon,min,EW\nA,16,30,S,179,30,E\nB,0,30,S,179,30,W")).places
    assert [(place.latitude, place.longitude) for place in places] == [(-16.5, 179.5), (-0.5, -179.5)]


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_points_with_attributes_in_another_coordinate_system(tmp_path, suffix):
    points = geopandas.points_from_xy([54.28, 56.9], [31.9, 30.2])
    frame = geopandas.GeoDataFrame({"Name": "Plot", "elev": [1200, 1750], "X": 5}, geometry=points, crs=4326)
    frame.to_crs(32640).to_file(tmp_path / f"sites.{suffix}")
    sites = load_sites(zipped({path.name: path.read_bytes() for path in tmp_path.iterdir()})).dataset.sites
    assert sites.names == ["Plot (31.90° N, 54.28° E)", "Plot (30.20° N, 56.90° E)"]
    assert sites.elevation_m.tolist() == [1200, 1750]


@pytest.mark.parametrize(
    ("content", "title"),
    [
        ("city,Breite,Laenge\nYazd,32.5,55.25", "Breite"),
        ("city,a,b\nYazd,32.5,55.25", "a"),
        ("city,GPS north,GPS east\nYazd,3230,5515", "GPS north"),
        ("site,lat,,lon,elev\nYazd,32,30,55,1200", "#3"),
        ("site,lat,lon,sunshine hours\nA,32,54,3200", "sunshine hours"),
        ("site,lat,lon,GHI\nA,32,54,235", "GHI"),
        ("site,lat,lon,radglo24,sshn\nA,32,54,,9", "sshn"),
        ("site,min,lat,lon\nA,30,32,54", "min"),
        (long_table().replace("temp_air_c", "TMP_2m"), "TMP_2m"),
        (long_table().replace("temp_air_c", "tmax"), "tmax"),
        (long_table().replace("ghi_kwh_m2,temp_air_c", "Radiation,Irradiance"), "Radiation"),
    ],
)
def test_a_column_that_may_matter_is_asked_about(content, title):
    with pytest.raises(ColumnError, match=f"column '{title}'.*`columns=") as caught:
        load_sites(content)
    assert title in [column.title for column in caught.value.columns]


def test_metres_without_a_zone_are_refused():
    with pytest.raises(InputError, match="need the columns easting, northing and zone"):
        load_sites("city,X,Y\nYazd,360000,3607000")


def test_corrections_on_the_command_line(run_cli, tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text(long_table(ghi=GHI / DAYS_IN_MONTH * 3.6).replace("ghi_kwh_m2", "Rs (global)"))
    assert run_cli("rank", "--sites", path)[0] == 2
    assert (
        "Did you mean 'Rs (global)'"
        in run_cli("rank", "--sites", path, "--column", "Rs (global)=ignore", "--column", "Rs globl=ghi")[2]
    )
    _, out, err = run_cli("rank", "--sites", path, "--column", "Rs (global)=ghi (MJ/m2/day)")
    expected = rank(sites=pd.read_csv(io.StringIO(long_table())))["power_mwh"][0]
    assert pd.read_csv(io.StringIO(out))["power_mwh"][0] == pytest.approx(expected)
    assert "'Rs (global)' → Sunlight on the horizontal (GHI) [MJ/m²/day]" in err


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_our_own_ranking_is_a_site_table_whose_sunlight_is_not_ghi(technology):
    ranking = rank(technology, sites=pd.DataFrame({"site": ["A"], "lat": 32, "lon": 54}))
    place = read_site_table(ranking).places[0]
    assert (place.latitude, place.yearly) == (32, {})


@pytest.mark.parametrize(
    ("name", "ghi_kwh_m2"),
    [("sites_power_columns.csv", 1861), ("sites_met_office_columns.csv", 2068), ("sites_old_workbook.xls", 2068)],
)
def test_the_users_sunshine_is_used(name, ghi_kwh_m2):
    assert loaded_from(name).dataset.sites.ghi_kwh_m2.sum() == pytest.approx(ghi_kwh_m2, abs=1)


@pytest.mark.parametrize("name", ["power_climatology.json", "pvgis_monthly_quoted.csv"])
def test_monthly_weather_files(name):
    assert read_weather_file(InputFile.at(FOLDER / name)).places[0].ghi_kwh_m2.sum() == pytest.approx(2068, abs=1)


def test_yearly_figures_scale_the_embedded_months():
    loaded, embedded = loaded_from("sites_annual_ghi.csv"), monthly_climate(latitude=31.9, longitude=54.28)
    sites = loaded.dataset.sites
    np.testing.assert_allclose(sites.ghi_kwh_m2[0], 2150 * embedded["ghi_kwh_m2"] / embedded["ghi_kwh_m2"].sum(), 1e-3)
    np.testing.assert_allclose(np.average(sites.temp_air_c, axis=1, weights=DAYS_IN_MONTH), [19, 17])
    assert "months were scaled" in loaded.notes[0]
    assert load_sites("site,lat,lon,GHI\nA,32,54,5.8").dataset.sites.ghi_kwh_m2.sum() == pytest.approx(5.8 * 365)


def test_one_name_in_two_provinces_and_regions_named_in_nested_tags():
    assert loaded_from("sites_same_name.csv").dataset.sites.names == ["Mehrabad (Yazd)", "Mehrabad (Tehran)"]
    assert loaded_from("sites_tabas.csv").dataset.sites.provinces == ["South Khorasan"] * 2
    regions = read_region_file(InputFile.at(FOLDER / "regions_osm_nested_tags.geojson"))
    sites = read_site_table(InputFile.at(FOLDER / "sites_tabas.csv"))
    assert assemble([sites, regions]).dataset.sites.provinces == ["West", "East"]


def test_regions_that_share_one_name_are_not_joined_in_silence():
    frame = geopandas.GeoDataFrame(
        {"kind": ["relation"] * 2}, geometry=[shapely.box(0, 0, 1, 1), shapely.box(1, 0, 2, 1)]
    )
    reading = read_region_file(file_of(frame.to_json()))
    assert len(reading.regions.names) == 2 and "every area is named 'relation'" in reading.notes[0]


def test_direct_light_rain_and_time_zone():
    own = monthly_climate("Yazd").assign(site="A", lat=31.9, lon=54.37, rain_mm=5, timezone="Asia/Kabul")
    given = assemble([read_site_table(own)]).dataset.sites
    np.testing.assert_allclose([given.dni_kwh_m2[0], given.rain_mm[0]], [own["dni_kwh_m2"], [5] * 12])
    assert given.table["utc_offset_h"].item() == 4.5
    from_diffuse = assemble([read_site_table(own.drop(columns="dni_kwh_m2"))]).dataset.sites
    np.testing.assert_allclose(from_diffuse.dni_kwh_m2[0], own["dni_kwh_m2"], rtol=0.04)


def test_an_unusable_optional_column_costs_only_itself():
    loaded = assemble([read_site_table(pd.read_csv(io.StringIO(long_table())).assign(DNI="high", tz="IRST"))])
    np.testing.assert_allclose(loaded.dataset.sites.ghi_kwh_m2[0], GHI)
    assert "that column is not used" in loaded.notes[0] and "'IRST' is not known" in loaded.notes[1]


@pytest.fixture(scope="module")
def days():
    """Smooth seasons over the Solar Hijri year 1401."""
    dates = pd.date_range("2022-03-21", periods=365)
    season = np.cos(2 * np.pi * (dates.day_of_year - 178) / 365)
    hijri = [jdatetime.date.fromgregorian(date=day) for day in dates.date]
    columns = {"ghi": 5.6 + 2.3 * season, "temp": 18 + 13 * season, "month": [day.month for day in hijri]}
    return pd.DataFrame(columns | {"date": [day.strftime("%Y/%m/%d") for day in hijri]}, dates)


@pytest.mark.parametrize("form", ["names", "numbers and year", "told", "dates", "wide", "days"])
def test_solar_hijri_months_are_converted(days, form):
    months = days.groupby("month").agg(ghi=("ghi", "sum"), temp=("temp", "mean"), date=("date", "first"))
    table = {
        "names": lambda: months.drop(columns="date").assign(month=HIJRI_NAMES),
        "numbers and year": lambda: months.drop(columns="date").assign(year=1401),
        "told": lambda: months.drop(columns="date"),
        "dates": lambda: months,
        "wide": lambda: pd.DataFrame(
            {
                f"{name} {month}": [value]
                for name in ("ghi", "temp")
                for month, value in zip(HIJRI_NAMES, months[name], strict=True)
            }
        ),
        "days": lambda: days.drop(columns="month"),
    }[form]().reset_index(drop=form in ("names", "dates", "wide", "days"))
    place = read_site_table(table.assign(site="A", lat=32, lon=54), Corrections(solar_hijri=form == "told")).places[0]
    truth = days.groupby(days.index.month)
    np.testing.assert_allclose(place.ghi_kwh_m2, truth["ghi"].sum(), rtol=0.01)
    np.testing.assert_allclose(place.temp_air_c, truth["temp"].mean(), atol=0.25)
    assert place.ghi_kwh_m2.sum() == pytest.approx(days["ghi"].sum())


@pytest.mark.parametrize("is_wide", [False, True])
def test_several_years_in_a_site_table(is_wide):
    table = pd.concat(
        pd.DataFrame({"year": year, "month": range(1, 13), "ghi": np.multiply(GHI, factor), "temp": TEMP})
        for year, factor in ((2020, 0.96), (2021, 1), (2022, 1.04))
    )
    if is_wide:
        table = table.pivot(index="year", columns="month", values="ghi").add_prefix("ghi ").reset_index()
    place = read_site_table(table.assign(site="A", lat=32, lon=54)).places[0]
    np.testing.assert_allclose([*place.ghi_kwh_m2, place.year_spread], [*GHI, 0.04])


@pytest.mark.filterwarnings("ignore::engine.InputWarning")
@pytest.mark.parametrize("path", sorted(FOLDER.glob("yields_*")), ids=lambda path: path.stem)
def test_every_form_of_yields_gives_the_clean_figures(path):
    accounts = account(path, solar_hijri="hijri" in path.name, temp_air=19)
    assert accounts[["irradiance_kwh_m2", "power_mwh"]].sum().tolist() == pytest.approx([2316, 926.5], abs=0.3)
    assert 100 * accounts["power_mwh"].sum() / accounts["solar_exergy_mwh"].sum() == pytest.approx(13.78, abs=0.01)
    assert accounts.set_index("month")["power_mwh"].idxmax() in (6, 7)


def test_numbered_solar_hijri_yields_are_suspected_and_gregorian_ones_are_not():
    with pytest.warns(InputWarning, match="may count from Farvardin.*`solar_hijri`"):
        account(FOLDER / "yields_hijri_month_numbers.csv")
    assert not read_yield_table(InputFile.at(FOLDER / "yields_persian_units.csv")).reading.notes


def test_reports_with_their_heads_totals_and_legends():
    clean = pd.read_csv(FOLDER / "yields_reference.csv")
    months = list(zip(clean["month"], clean["irradiance_kwh_m2"], clean["power_mwh"], strict=True))
    french = ["Janv.", "Févr.", "Mars", "Avr.", "Mai", "Juin", "Juil.", "Août", "Sept.", "Oct.", "Nov.", "Déc."]
    pvsyst = "Bilans et résultats principaux\n;GlobInc;E_Grid;PR\n;kWh/m²;MWh;ratio\n" + "".join(
        f"{french[month - 1]};{light};{power};0.8\n".replace(".", ",") for month, light, power in months
    )
    pvwatts = '"Lat (deg N):","32.0"\n"Long (deg W):","104.5"\n"Month","AC System Output(kWh)",'
    pvwatts += '"Plane of Array Irradiance (W/m^2)"\n' + "".join(f"{m},{1000 * p},{light}\n" for m, light, p in months)
    pvgis = (
        FOLDER / "yields_pvgis_monthly.csv"
    ).read_text() + "Year\t\t1\t\t2\n\t\tAOI loss (%)\nFixed angle:\t\t-2.7\n"
    for content in ((pvsyst + "Année;2316;926;0,8").encode("cp1252"), pvgis, pvwatts + "Total,926000,2316"):
        place = read_yield_table(file_of(content)).reading.places[0]
        np.testing.assert_allclose([place.irradiance_kwh_m2, place.power_mwh], clean.iloc[:, 2:].T, rtol=1e-3)
    assert (place.latitude, place.longitude) == (32, -104.5)


def test_a_weather_file_among_the_sites_is_named():
    hours = "time,ghi\n" + "".join(f"2019-01-01 {hour}:00,0\n" for hour in range(24))
    for content in (hours, (FOLDER / "power_climatology.json").read_bytes()):
        with pytest.raises(InputError, match="is a weather file, not a site table"):
            load_sites(content)


def test_other_columns_do_not_stop_a_table():
    titles = "position,zone,year,irrigation_ha,solar_area_ha,attempts,GlobalID,radiation,road_km,module_temp"
    content = f"site,{titles}\nYazd,1,north,1399,5,20,2,1A,high,3,45\nQom,2,south,2021,6,30,1,2B,low,4,44"
    loaded = load_sites(content)
    assert loaded.dataset.sites.names == ["Yazd", "Qom"] and "not used: 'position', 'zone'" in loaded.notes[0]


@pytest.mark.parametrize(
    ("content", "positions"),
    [
        ("site,lat,lat_min,lon,lon_min\nA,31,54,54,48\nB,32.5,,55.5,", [(31.9, 54.8), (32.5, 55.5)]),
        ("site,lat,lon,substation_lat,substation_lon\nA,31,54,31.2,54.1\nB,33,55,32.9,55.3", [(31, 54), (33, 55)]),
    ],
    ids=["minutes in some rows", "another place beside whole degrees"],
)
def test_each_row_keeps_its_own_form_of_position(content, positions):
    sites = load_sites(content).dataset.sites
    assert np.column_stack([sites.latitude, sites.longitude]) == pytest.approx(np.array(positions))


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("site,lat,lon,Easting_39,Northing_39\nFarm,32.5,55.5,,\nKerman,,,578000,3152000", "Easting_39"),
        ('site,location\nKerman,"28.5, 57.8"\nYazd,tbd', "location"),
        *((long_table().replace("ghi_kwh_m2", title), title) for title in ("Baseline GHI", "Rs")),
        *((long_table().replace("temp_air_c", title), title) for title in ("Baseline temp", "AirT", "Tas", "Tmoy")),
    ],
    ids=lambda value: value[:14],
)
def test_nothing_embedded_stands_in_for_a_column_that_was_not_read(content, column):
    with pytest.raises(InputError, match=column):
        load_sites(content)


def test_light_on_the_panels_is_not_passed_over_for_the_horizontal():
    with pytest.raises(ColumnError, match="Panel irradiation"):
        read_yield_table(file_of("site,month,ghi,Panel irradiation,power_mwh\nYazd,1,110,160,60"))
