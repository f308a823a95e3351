import io
import re
from dataclasses import replace

import geopandas
import numpy as np
import openpyxl
import pandas as pd
import pyogrio
import pytest

from engine import InputError, InputWarning, Scenario, rank
from engine.accounting.metrics import LCOE, NPV, PSI_EEA
from engine.assessment import assess
from engine.country import country_named
from engine.dataset import embedded_dataset
from engine.outputs.export import FORMATS, write_report
from engine.outputs.report import Report
from engine.technologies.pv.technology import TECHNOLOGY

NAMES = ["=1+1", "<img src=x onerror=alert(1)>", "{=SUM(1)}", "یزد", "http://localhost/"]


@pytest.fixture(scope="module")
def report():
    sites = embedded_dataset().sites.select([0, 5, 10, 20, 25])
    sites = replace(sites, table=sites.table.assign(site=NAMES))
    result = assess(sites, TECHNOLOGY, Scenario().with_settings({"labor.workers": 3}))
    return Report.of(replace(embedded_dataset(), sites=sites), result, PSI_EEA, "year")


def test_csv_opens_in_excel_with_persian_and_without_formulas(report):
    content = FORMATS[".csv"].render(report)
    assert content.startswith(b"\xef\xbb\xbf")
    assert set(pd.read_csv(io.BytesIO(content))["site"]) == {"'=1+1", *NAMES[1:]}


def test_workbook_holds_text_as_text_and_months_that_add_up(report):
    content = FORMATS[".xlsx"].render(report)
    cells = [cell for sheet in openpyxl.load_workbook(io.BytesIO(content)) for row in sheet for cell in row]
    assert set(NAMES) <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    sheets = pd.read_excel(io.BytesIO(content), sheet_name=None)
    totals = sheets["All months"].groupby("site")["power_mwh"].sum()
    np.testing.assert_allclose(totals[sheets["Ranking"]["site"]], sheets["Ranking"]["power_mwh"])
    assert sheets["Assumptions"].query("changed")["key"].tolist() == ["labor.workers"]
    assert sheets["Sources"]["source"].str.contains("Aghbashlo").any()


@pytest.mark.parametrize("extension", [".geojson", ".csv"])
def test_gdal_reads_the_sites_their_country_and_the_credits(extension, tmp_path):
    dataset, path = embedded_dataset(country_named("Namibia")), tmp_path / f"ranking{extension}"
    report = Report.of(dataset, dataset.assess("pv", Scenario.from_preset("today", "NA")), LCOE, "year")
    write_report(report, path)
    if extension == ".csv":
        points = geopandas.read_file(path, X_POSSIBLE_NAMES="longitude", Y_POSSIBLE_NAMES="latitude")
        credits = points["credits"][0]
    else:
        points, credits = geopandas.read_file(path), pyogrio.read_info(path)["layer_metadata"]["DESCRIPTION"]
    assert points["site"].tolist() == report.ranking["site"].tolist() and set(points["country"]) == {"NA"}
    np.testing.assert_allclose(points.geometry.y, report.ranking["latitude"], atol=1e-4)
    np.testing.assert_allclose(points["lcoe_usd_mwh"].astype(float), report.ranking["lcoe_usd_mwh"], atol=1e-4)
    assert all(notice in credits for notice in ("OpenStreetMap contributors", "ODbL", "CC BY 4.0", "Copernicus"))


def test_the_brief_is_self_contained_escapes_names_and_lists_few_assumptions(report):
    page = FORMATS[".html"].render(report).decode()
    assert "&lt;img src=x onerror=alert(1)&gt;" in page
    assert not re.search(r'<(img|script|link|iframe|a)\b|url\((?!#)|href="(?!data:)|@import', page)
    assert page.count('class="label"') == len(NAMES)
    assert re.findall('class="changed"><dt>(.*?)<', page) == ["Workers on duty"] and page.count("<dt>") < 15
    assert "ODbL" in page


@pytest.mark.parametrize(("name", "message"), [("out.pdf", "End it in one of"), ("missing/out.csv", "Cannot write")])
def test_a_bad_destination(report, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        write_report(report, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_the_briefs_map_follows_the_style_and_its_words_and_figures_do_not():
    dataset = embedded_dataset()
    result, row = dataset.assess("pv", Scenario("today")), dataset.sites.names.index("Ahvaz")
    pages = [
        FORMATS[".html"].render(Report.of(dataset, result, PSI_EEA, "year", None, row, style)).decode()
        for style in ("surface", "provinces", "terrain")
    ]
    assert len({page.partition("</svg>")[0] for page in pages}) == 3
    assert len({page.partition("The ranking</h2>")[2] for page in pages}) == 1
    cells = re.findall(r">([^<]+)<", re.search('<tr class="changed">(.*?)</tr>', pages[0], re.DOTALL)[1])
    cost, npv = (float(cell.replace(",", "")) for cell in [cell for cell in cells if cell.strip()][-2:])
    assert [cost, npv] == pytest.approx([result.values(each, "year")[row] for each in (LCOE, NPV)], rel=0.005)
    for text in ("Ahvaz ranks", "At Ahvaz the plant", 'class="ring"', "keeps the usual allowance"):
        assert all(text in page for page in pages)


def test_the_workbook_holds_the_leaders_cash_flow(report):
    years = pd.read_excel(io.BytesIO(FORMATS[".xlsx"].render(report)), sheet_name="Cash flow")
    assert years["site"][0] == report.ranking["site"][0]
    assert years["discounted_balance_usd"].iloc[-1] == pytest.approx(report.ranking["npv_usd"][0], abs=0.01)


def test_files_of_sites_abroad_credit_the_worlds_data_and_say_whose_prices_apply(tmp_path):
    sites = pd.DataFrame({"site": ["Upington"], "lat": [-28.4], "lon": [21.25]})
    for extension in (".html", ".csv", ".geojson", ".xlsx"):
        with pytest.warns(InputWarning, match="abroad"):
            ranking = rank(sites=sites, output=tmp_path / f"out{extension}")
    sources = pd.read_excel(tmp_path / "out.xlsx", "Sources", index_col="what")["source"]
    assert "Mapzen" in sources["Elevation, at the sites abroad"]
    texts = [(tmp_path / f"out{extension}").read_text("utf-8") for extension in (".html", ".csv", ".geojson")]
    assert all("Global Solar Atlas" in text for text in (*texts, sources["Credits"], str(ranking.attrs["credits"])))
    assert "of Iran apply to these sites abroad too: Upington" in texts[0]


def test_a_brief_keeps_to_one_currency(tmp_path):
    settings = {"money.currency": "local", "money.local_per_usd": 0.307}
    ranking = rank(metric="lcoe", country="KW", preset="today", settings=settings, output=tmp_path / "brief.html")
    text = (tmp_path / "brief.html").read_text("utf-8")
    assert "USD/MWh" not in text and f"at {0.307 * ranking['lcoe_usd_mwh'].iloc[0]:.1f}" in text
