import io

import numpy as np
import pandas as pd
import pytest

from engine import InputError, rank
from engine.climate.centres import centre_named
from engine.climate.grid import climate_at
from engine.core.periods import DAYS_IN_MONTH
from engine.geo.regions import iran_provinces
from engine.inputs.input_file import InputFile
from engine.inputs.tables import templates
from engine.inputs.tables.site_table import read_site_table
from engine.inputs.text import decode_text
from engine.outputs.csv_out import csv_text
from tests.inputs.samples import GHI, MONTHS, TEMP, file_of, load_sites, long_table, zipped

CLEAN = "site,latitude,longitude,elevation_m,cost_factor\nنیک‌شهر,26.25,60.2,1450,1.1\nBam,29.1,58.35,1060,1\n"
PERSIAN_DIGITS, ARABIC_DIGITS = (str.maketrans("0123456789.", new) for new in ("۰۱۲۳۴۵۶۷۸۹٫", "٠١٢٣٤٥٦٧٨٩."))
HEADER, _, BODY = CLEAN.partition("\n")

ORDINARY = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "Windows-1256": CLEAN.replace("ی", "ي").encode("cp1256"),
    "Arabic kaf": CLEAN.replace("ک", "ك"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "thousands points": CLEAN.replace(",", ";").replace(".", ",").replace("1450", "1.450"),
    "thousands commas": CLEAN.replace("1450", '"1,450"'),
    "Persian digits": CLEAN.translate(PERSIAN_DIGITS),
    "Arabic digits": CLEAN.translate(ARABIC_DIGITS),
    "Persian per cent": CLEAN.replace(",1.1", ",۱۱۰٪"),
    "case and spaces": f"{HEADER.upper()}\n{BODY}".replace(",", " ,\u00a0"),
    "synonyms": f"Station name,Lat (°N),Long.,Altitude [m],Local cost\n{BODY}",
    "Persian headers": f"نام,عرض جغرافیایی,طول جغرافیایی,ارتفاع (متر),ضریب هزینه\n{BODY}",
    "title": f"Our sites, 2024; draft\nSite:,all\n\n{CLEAN}Source: survey\n",
    "units row and total": f"{HEADER}\n,deg,deg,m,-\n{BODY}Total,,,2510,\n",
    "empty rows": CLEAN.replace("\n", ",\n\n,,,\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "minutes and units": CLEAN.replace("26.25", "26°15′N").replace("60.2", "60.2 E").replace("1450", "1450 m"),
}


@pytest.mark.parametrize("content", ORDINARY.values(), ids=ORDINARY)
def test_ordinary_files_give_the_same_sites_as_a_clean_one(content):
    table = load_sites(content).dataset.sites.table
    assert table[HEADER.split(",")].to_numpy().tolist() == [
        ["نیک‌شهر", 26.25, 60.2, 1450, 1.1],
        ["Bam", 29.1, 58.35, 1060, 1],
    ]


@pytest.mark.parametrize(("text", "encoding"), [("São Tomé, Größe, 5 °C", "cp1252"), ("a,قم\nb,اراک", "cp1256")])
def test_the_two_code_pages_are_told_apart_from_a_few_letters(text, encoding):
    assert decode_text(text.encode(encoding), "a.csv") == text


def test_a_workbook_is_read_from_the_sheet_that_holds_the_table():
    content = io.BytesIO()
    with pd.ExcelWriter(content, engine="openpyxl") as book:
        pd.DataFrame({"Read me": ["Hello"]}).to_excel(book, sheet_name="Cover")
        pd.read_csv(io.StringIO(CLEAN)).replace("Bam", "=1+1").to_excel(book, startrow=3, startcol=1, index=False)
    assert load_sites(content.getvalue()).dataset.sites == load_sites(CLEAN.replace("Bam", "=1+1")).dataset.sites


def wide(titles, values, above=""):
    return f"{above}site,lat,lon,{','.join(titles)}\nFarm,33.6,56.9,{','.join(map(str, values))}"


@pytest.mark.parametrize(
    "content",
    [
        long_table(),
        long_table(months=MONTHS),
        long_table(months=[f"01/{month:02}/2023" for month in range(1, 13)]),
        long_table(months=["ژانویه", "february", "Mar.", "2020-04", "May 2020", "۶", *range(7, 13)]),
        long_table().replace("\nFarm,33.6,56.9", "\n,,").replace("\n,,", "\nFarm,33.6,56.9", 1),
        long_table(ghi=GHI / DAYS_IN_MONTH).replace("ghi_kwh_m2", "GHI (kWh/m²/day)"),
        long_table(ghi=np.multiply(GHI, 3.6)).replace("ghi_kwh_m2", "Irradiation [MJ/m2]"),
        long_table(temp=np.add(TEMP, 273.15)).replace("temp_air_c", "Temperature (K)"),
        long_table(temp=np.multiply(TEMP, 1.8) + 32).replace("temp_air_c", "Mean temp (°F)"),
        wide([f"{name}_{month}" for name in ("ghi_kwh_m2", "t2m") for month in range(1, 13)], GHI + TEMP),
        wide([f"{month} {name}" for name in ("GHI", "Temp (°C)") for month in MONTHS], GHI + TEMP),
        wide(MONTHS * 2, GHI + TEMP, above=f",,,GHI{',' * 12}Temperature\n"),
    ],
    ids=range(12),
)
def test_every_form_of_a_climate_gives_the_same_months(content):
    loaded = load_sites(content)
    np.testing.assert_allclose([loaded.dataset.sites.ghi_kwh_m2[0], loaded.dataset.sites.temp_air_c[0]], [GHI, TEMP])
    assert not loaded.notes


REFUSED = {
    "swapped into the sea": ("site,lat,lon\nA,46.3,37.4", "row 2: 'A': latitude and longitude look swapped.*Swap"),
    "swapped, with climate": (long_table(latitude=56.9, longitude=33.6), "row 2.*swapped"),
    "no latitude": ("site,lat,lon\nA,120,35", "row 2, column 'lat'.*swapped"),
    "daily": (long_table(ghi=[*GHI[:3], 6.0, *GHI[4:]]), "row 5, column 'ghi_kwh_m2'.*daily figure.*Multiply"),
    "kelvins": (long_table(temp=np.add(TEMP, 273)), "row 2, column 'temp_air_c'.*kelvins. Subtract"),
    "duplicate": ("site\nYazd\n\n YAZD", "row 4, column 'site'.*duplicate of row 2. Rename"),
    "two spellings": ("site\nIsfahan\nاصفهان", "row 3.*duplicate of sites.csv, row 2"),
    "duplicate month": (long_table(months=[1, 1]), "row 3, column 'month'.*duplicate of row 2"),
    "missing months": (long_table(ghi=GHI[:10]), "row 2, column 'ghi_kwh_m2'.*Nov, Dec. Give all twelve"),
    "fill value": (long_table(temp=[-999, *TEMP[1:]]), "row 2, column 'temp_air_c'.*fill value.*true figure"),
    "two positions": (long_table().replace("33.6", "34", 1), "row 3, column 'latitude'.*Use one figure"),
    "unclear comma": ('site,lat,lon,alt\nA,30,55,"1,200"', "row 2, column 'alt'.*1200 or 1.2"),
    "bare decimal commas": ("site,lat,lon\nA,30,5,55,5", "row 2: 5 values stand under 3 headers"),
    "open quotation": ('site,lat,lon,note\nA,30,55,"x\nB,31,55,y\n', "row 2: a quotation mark is never closed"),
    "unknown unit": (long_table().replace("ghi_kwh_m2", "GHI (Btu/ft2)"), "row 1.*unit 'Btu/ft2'"),
    "at sea": ("site,lat,lon\nRome,41.9,12.5\nRaft,30,-40", "row 3: the position of 'Raft' is at sea.*weather file"),
    "beyond the data": ("site,lat,lon\nLongyearbyen,78.22,15.65", "row 2.*'Longyearbyen'.*beyond the embedded"),
    "nowhere": ("site\nAtlantis", "row 2.*no position"),
}


@pytest.mark.parametrize(("content", "message"), REFUSED.values(), ids=REFUSED)
def test_what_is_ambiguous_names_file_row_column_and_cure(content, message):
    with pytest.raises(InputError, match=f"^sites.csv, {message}"):
        load_sites(content)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (long_table(ghi=[200, *GHI[1:]]), "200 kWh/m² in January, above .* top of the atmosphere"),
        (long_table(ghi=np.multiply(GHI, 0.7)), "% below the embedded climate"),
        (long_table(ghi=np.roll(GHI, -3)), "Is month 1 Farvardin"),
        (long_table(latitude=33.9, longitude=18.4, ghi=np.roll(GHI, 6)), "south is negative"),
        (long_table().replace("ghi_kwh_m2", "demand"), "not used: 'demand'"),
        ("site,lat,lon\nBam,29.1,58.35\nTehran plot,51.4,35.7", "'Tehran plot': latitude and longitude look swapped"),
    ],
    ids=range(6),
)
def test_what_looks_wrong_loads_with_a_note(content, note):
    assert pd.Series(load_sites(content).notes).str.contains(note).any()


def test_moscow_is_not_taken_for_a_swapped_place_in_iran():
    ghi = [16, 35, 80, 115, 160, 167, 165, 130, 80, 40, 17, 11]
    assert load_sites(long_table("Moscow", 55.7, 37.2, ghi)).dataset.regions is None


def test_the_embedded_data_fills_in_positions_and_climate():
    sites = load_sites("site,lat,lon\nاصفهان,,\nBam,29.1,58.35").dataset.sites
    assert (sites.names, sites.provinces) == (["Isfahan", "Bam"], ["Isfahan", "Kerman"])
    assert sites.table["estimated"].tolist() == [False, True]
    expected = [centre_named("Isfahan").ghi_kwh_m2[0], climate_at(29.1, 58.35).ghi_kwh_m2[0]]
    np.testing.assert_allclose(sites.ghi_kwh_m2, expected, rtol=1e-3)


def test_a_centre_stays_one_until_it_is_given_a_position_or_a_grid_of_its_own():
    table = load_sites("site,lat,lon,grid_km\nYazd,,,\nQom,,,12\nKerman,30.1,57.2,\nFarm,32,55,7.5").dataset.sites.table
    assert table["is_centre"].tolist() == [True, False, False, False]
    np.testing.assert_equal(table["grid_km"].to_numpy(), [np.nan, 12, np.nan, 7.5])
    assert load_sites("site,lat,lon,Distance to grid (m)\nA,32,55,2500").dataset.sites.table["grid_km"].item() == 2.5
    assert "that column is not used" in load_sites("site,lat,lon,grid_km\nA,32,55,far").notes[0]


def test_our_own_ranking_of_centres_loads_as_those_centres():
    ranking = rank(preset="today")
    again = load_sites(csv_text(ranking)).dataset
    assert again.sites.table["is_centre"].all() and again.sites.names == ranking["site"].tolist()


def test_sites_close_together_are_not_spread_over_all_iran():
    assert load_sites("site,lat,lon\nA,29.6,52.5\nB,29.3,52.9\nC,29.8,53").dataset.regions is None
    assert load_sites("site,lat,lon\nA,30.5,52.8\nB,28.6,52.4\nC,28.3,54.5").dataset.regions.names == ("Fars",)
    assert load_sites("site\nTabriz\nMashhad\nZahedan\nBushehr").dataset.regions == iran_provinces()


def test_the_templates_load_without_a_note_and_agree():
    tables = (templates.position_template(), templates.long_template(), templates.wide_template())
    first, *others = (load_sites(table.to_csv(index=False)) for table in tables)
    for other in others:
        np.testing.assert_allclose(other.dataset.sites.ghi_kwh_m2, first.dataset.sites.ghi_kwh_m2, atol=0.051)
        assert not other.notes and not first.notes


def test_the_limits():
    rows = "site,lat,lon\n" + "".join(f"S{number},30,55\n" for number in range(5000))
    assert len(read_site_table(file_of(rows)).places) == 5000
    with pytest.raises(InputError, match="5,001 sites are more than the limit of 5,000"):
        read_site_table(file_of(rows + "One more,30,55"))
    with pytest.raises(InputError, match="limit of 5,000 sites"):
        read_site_table(file_of(rows + "S,30,55\n" * 60_000))
    too_much = bytes(50 * 2**20 + 1)
    with pytest.raises(InputError, match="limit of 50 MB"):
        InputFile("big.csv", too_much)
    with pytest.raises(InputError, match="unzips to more than the limit of 50 MB"):
        read_site_table(file_of(zipped({"xl/workbook.xml": too_much})))
