"""Users' own data through the library and the command line."""

import io
import subprocess
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest

from engine import InputError, InputWarning, Scenario, account, monthly_climate, rank
from engine.accounting.metrics import PSI_EEA
from engine.assessment import assess
from engine.cli import console
from engine.core.paths import ROOT_DIR
from engine.outputs.export import FORMATS
from engine.outputs.report import Report
from engine.studies.pv.published import PUBLISHED_YIELDS
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.pv.technology import TECHNOLOGY
from tests.inputs import samples
from tests.inputs.samples import HOSTILE, TEMP

pytestmark = pytest.mark.filterwarnings("error::engine.InputWarning")

YIELDS = pd.DataFrame({"site": "Yazd", "month": [7, 1], "irradiance_kwh_m2": [200, 100], "power_mwh": [76.0, 42.0]})


@pytest.fixture
def saved(tmp_path):
    def save(content, name="data.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


def test_centres_named_in_a_table_rank_as_the_embedded_ones(run_cli, saved):
    code, out, err = run_cli("rank", "--sites", saved("name\nيزد\nrasht\n"))
    expected = rank().set_index("site").loc[["Yazd", "Rasht"], "psi_eea_pct"]
    pd.testing.assert_series_equal(pd.read_csv(io.StringIO(out), index_col="site")["psi_eea_pct"], expected, atol=1e-3)
    assert code == 0 and "Warning" not in err


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_own_sites_and_hours_flow_through_every_technology(saved, technology):
    sites = pd.DataFrame({"site": ["Cheap", "Dear"], "lat": 30, "lon": 55, "cost_factor": [1, 2]})
    hours = saved(samples.epw(samples.clear_year(33.6, 56.9, 3.5, 0.5)))
    with pytest.warns(InputWarning, match="'Farm'"):  # its made-up weather is unlike the place's
        ranking = rank(technology, sites=sites, weather=hours).set_index("site")
    assert ranking["irradiance_kwh_m2"].idxmax() == "Farm"  # it has no clouds
    assert ranking["psi_eea_pct"]["Cheap"] > ranking["psi_eea_pct"]["Dear"] > 0


def test_a_file_that_nothing_gives_a_temperature_asks_for_it(run_cli, saved):
    path = saved(samples.power([("ALLSKY_SFC_SW_DWN", 2020, [4] * 12)], "Latitude 30 Longitude -40"))  # at sea
    code, out, err = run_cli("rank", "--weather", path)
    assert (code, out) == (2, "") and "--temp-air" in err
    assert run_cli("rank", "--weather", path, "--temp-air", "290")[0] == 2
    cool, warm = (rank(weather=[path], temp_air=degrees)["power_mwh"][0] for degrees in (-5, "25,5"))
    assert cool > 1.1 * warm
    with pytest.warns(InputWarning, match="column is empty"):
        assert monthly_climate(weather=path)["temp_air_c"].isna().all()
    np.testing.assert_allclose(monthly_climate(weather=path, temp_air=",".join(map(str, TEMP)))["temp_air_c"], TEMP)


def test_climate_at_a_position_cools_with_height(run_cli):
    low, high = (
        pd.read_csv(io.StringIO(run_cli("climate", "--lat", 33, "--lon", 55, "--elevation", metres)[1]))
        for metres in (1000, 2000)
    )
    np.testing.assert_allclose(low["temp_air_c"] - high["temp_air_c"], 6.5, atol=1e-3)


@pytest.mark.parametrize(
    "arguments",
    [
        "climate",
        "climate --lat 33",
        "climate --lat 5 --lon 5",
        "climate --site Yazd --lat 33 --lon 55",
        "rank --sites absent.csv",
        "account .",
    ],
)
def test_bad_arguments_exit_with_one_message(run_cli, arguments):
    code, out, err = run_cli(*arguments.split())
    assert (code, out, len(err.splitlines())) == (2, "", 1)


def test_account_keeps_rows_order_and_other_columns_for_any_site():
    table = YIELDS.assign(site="Our roof", meter=["007", "008"], year=2023, temp_air_c=[26.85, 0])
    accounts = account(table.iloc[:, ::-1].set_axis([5, 9]))
    pd.testing.assert_frame_equal(accounts.iloc[:, :7], table.iloc[:, ::-1], check_dtype=False)
    # Petela's factor at 300 K under a sun at 5777 K is 0.930762, on 1923 modules of 1.62 m².
    assert accounts["psi_pct"][0] == pytest.approx(100 * 76_000 / (200 * 0.930762 * 1923 * 1.62), rel=1e-5)


def test_where_accounts_temperature_comes_from():
    own = YIELDS.assign(site="Our roof")
    at_yazd = monthly_climate("Yazd")["temp_air_c"][[6, 0]]
    np.testing.assert_allclose(account(YIELDS)["temp_air_c"], at_yazd, atol=0.01)
    np.testing.assert_allclose(account(own.assign(lat=31.9, lon=54.36))["temp_air_c"], at_yazd, atol=1)
    assert account(own, temp_air=TEMP)["temp_air_c"].tolist() == [TEMP[6], TEMP[0]]
    with pytest.warns(InputWarning, match="20 °C is assumed"):
        assert account(own)["temp_air_c"].tolist() == [20, 20]


def test_account_applies_local_factors():
    dear = account(YIELDS.assign(labor_factor=3), settings={"local_cost.Yazd": 2})
    np.testing.assert_allclose(
        (dear[["capital_mwh", "labor_mwh"]] / account(YIELDS)[["capital_mwh", "labor_mwh"]]), [[2, 3]] * 2
    )


@pytest.mark.parametrize("date_format", ["%d/%m/%y", "%m/%d/%Y", "%Y-%m-%d"])
def test_a_pvsyst_export_adds_up_to_its_whole_months(saved, date_format):
    with pytest.warns(InputWarning, match="hours are missing in Feb"):
        accounts = account(saved(samples.pvsyst(40, date_format)))
    assert accounts.iloc[:, :5].to_numpy().tolist() == [["Farm", 1, pytest.approx(124), pytest.approx(49.6), 12.5]]


def test_yields_at_sea_reach_the_ranking_once_they_have_a_position(saved):
    path = saved(samples.pvsyst())
    with pytest.raises(InputError, match="no position for 'Farm'"):
        rank(yields=path)
    with pytest.warns(InputWarning) as notes:
        ranking = rank(yields=path, sites=pd.DataFrame({"site": ["farm"], "lat": 37.4, "lon": -40}))
    assert ranking[["latitude", "power_mwh"]].to_numpy().tolist() == [[37.4, pytest.approx(49.6)]]
    assert "rough climate" in str(notes[0].message)


def test_the_published_yields_give_the_published_leader_and_the_presets_area():
    with pytest.warns(InputWarning, match="4 of the 12 months"):
        ranking = rank(yields=PUBLISHED_YIELDS, preset="study", month="mean")
    means = account(PUBLISHED_YIELDS, preset="study").groupby("site")["psi_eea_pct"].mean()
    assert ranking["site"][0] == "Yasuj"
    np.testing.assert_allclose(ranking["psi_eea_pct"], means[ranking["site"]])


def test_yields_for_different_months_or_another_plant_size_warn():
    with pytest.warns(InputWarning, match="cannot fairly be ranked over the year"):
        assert rank(yields=YIELDS.assign(site=["Yazd", "Qom"]), month=1)["site"].tolist() == ["Qom", "Yazd"]
    with pytest.warns(InputWarning, match="do not fit a plant of 500 kWp.*4,900 kWp"):
        account(YIELDS.assign(power_mwh=[760, 420]))


def test_names_stay_text_from_the_file_to_every_export(run_cli, saved):
    content = f"site,lat,lon\n{HOSTILE[0]},30,55\n{HOSTILE[1]},33,56\n"
    out = run_cli("rank", "--sites", saved(content))[1]
    assert set(pd.read_csv(io.StringIO(out))["site"]) == {"'=1+1", HOSTILE[1]}
    dataset = samples.load_sites(content).dataset
    report = Report.of(dataset, assess(dataset.sites, TECHNOLOGY, Scenario()), PSI_EEA, "year")
    book = openpyxl.load_workbook(io.BytesIO(FORMATS[".xlsx"].render(report)))
    assert {(name, "s") for name in HOSTILE} == {
        (cell.value, cell.data_type) for sheet in book for row in sheet for cell in row if cell.value in HOSTILE
    }
    brief = FORMATS[".html"].render(report).decode()
    assert "&lt;img src=x" in brief and "<img" not in brief


def scattered(count):
    positions = np.random.default_rng(0).uniform((30, 51), (35, 59), (count, 2))
    return pd.DataFrame(positions, columns=["lat", "lon"]).rename_axis("site").to_csv()


def test_a_slow_run_shows_progress_on_standard_error(run_cli, saved, monkeypatch):
    monkeypatch.setattr(console, "_PATIENCE_S", -1)
    _, out, err = run_cli(
        "rank",
        "--sites",
        saved(scattered(130)),
    )
    assert len(out.splitlines()) == 131
    assert err.count("Simulating") > 1 and "Simulating: 100 %\n" in err


@pytest.mark.skipif(sys.platform != "linux", reason="Reads the peak memory as Linux reports it")
def test_5000_pv_sites_stay_under_1_gb(saved):
    path = saved(scattered(5000))
    script = "import engine, sys; print(len(engine.rank(sites=sys.argv[1])), open('/proc/self/status').read())"
    out = subprocess.check_output([sys.executable, "-c", script, path], cwd=ROOT_DIR, text=True)
    peak_mb = int(out.partition("VmHWM:")[2].split()[0]) / 1024
    print(f"5,000 PV sites: {peak_mb:.0f} MB at most")
    assert out.startswith("5000 ") and peak_mb < 1000
