import io
import socket

import numpy as np
import pandas as pd
import pytest

from engine.studies.pv.published import PUBLISHED_YIELDS

CORE = ["irradiance_kwh_m2", "exergy_kwh_m2", "power_mwh", "psi_pct", "psi_eea_pct"]


@pytest.fixture
def table(run_cli):
    def run(*arguments):
        code, out, err = run_cli(*arguments)
        assert code == 0
        *warnings, basis = err.splitlines()
        assert basis.startswith("Country: Iran. Preset: ")
        assert not warnings or ("csp" in arguments and "Rasht" in err)  # the Caspian winter does not feed a trough
        return pd.read_csv(io.StringIO(out))

    return run


@pytest.mark.parametrize(
    ("technology", "extras"),
    [("pv", {"lcoe_usd_mwh"}), ("csp", {"dni_kwh_m2", "capacity_factor_pct"}), ("heat", {"area_m2", "ahp_score"})],
)
def test_rank_prints_the_public_columns_best_first(table, technology, extras):
    ranking = table("rank", "--technology", technology)
    assert list(ranking)[:10] == ["rank", "site", "province", "latitude", "longitude", *CORE]
    assert extras <= set(ranking)
    assert ranking["rank"].tolist() == list(range(1, 32))
    assert ranking["psi_eea_pct"].is_monotonic_decreasing


def test_the_year_is_twelve_mean_months_but_its_ratios_are_of_totals(table):
    year, mean = (table("rank", "--month", period).set_index("site").sort_index() for period in ("year", "mean"))
    np.testing.assert_allclose(year["power_mwh"], 12 * mean["power_mwh"], rtol=1e-5)
    np.testing.assert_allclose(year["psi_pct"], 1e5 * year["power_mwh"] / (year["exergy_kwh_m2"] * 1923 * 1.62), 1e-4)
    assert (mean["psi_pct"] > year["psi_pct"]).all()  # cool, dim months count for more in the mean


def test_climate_gives_the_published_months(table):
    climate = table("climate", "--site", "ارومیه", "--preset", "study")
    assert list(climate)[:6] == ["month", "ghi_kwh_m2", "dni_kwh_m2", "dhi_kwh_m2", "temp_air_c", "wind_m_s"]
    assert climate["ghi_kwh_m2"][[0, 3, 6, 9]].tolist() == [82, 185, 260, 133]
    best = table("climate", "--site", "Urmia")
    assert (best[["ghi_kwh_m2", "dni_kwh_m2"]].sum() < 0.96 * climate[["ghi_kwh_m2", "dni_kwh_m2"]].sum()).all()


def test_account_gives_the_published_performance(table):
    urmia = table("account", PUBLISHED_YIELDS, "--preset", "study").query("site == 'Urmia'")
    np.testing.assert_allclose(urmia["psi_eea_pct"], [9.20, 11.0, 11.0, 10.0], atol=0.1)


def test_uncertainty_brackets_the_best_estimate(table):
    ranking = table("rank", "--uncertainty")
    assert ranking["psi_eea_pct"].between(ranking["p90_psi_eea_pct"], ranking["p10_psi_eea_pct"]).all()
    assert ranking["top5_pct"].sum() == pytest.approx(500)
    assert ranking["tier"].is_monotonic_increasing


def test_a_saved_scenario_gives_the_same_ranking_and_set_goes_on_top(run_cli, table, tmp_path):
    saved, choices = tmp_path / "mine.toml", ("--preset", "study", "--set", "labor.workers=0")
    basis = "Country: Iran. Preset: study. Changed: labor.workers=0.0.\n"
    assert run_cli("rank", *choices, "--output", saved) == (0, "", basis)
    assert table("rank", "--scenario", saved).equals(table("rank", *choices))
    assert table("rank", "--scenario", saved, "--set", "labor.workers=2").equals(table("rank", "--preset", "study"))


def test_output_chooses_its_format_by_extension(run_cli, table, tmp_path):
    run_cli("rank", "--output", tmp_path / "out.XLSX")
    assert pd.read_excel(tmp_path / "out.XLSX")["site"].equals(table("rank")["site"])


def test_a_setting_without_effect_is_pointed_out(run_cli):
    code, _, err = run_cli("rank", "--set", "csp.storage_hours=3")
    assert code == 0 and err.startswith("Warning: csp.storage_hours has no effect")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("rank --set labor.workers=99", "from 0 to 50"),
        ("rank --set labor.worker=1", "Did you mean 'labor.workers'"),
        ("rank --set labor.workers", "KEY=VALUE"),
        ("rank --set local_cost.Yazzd=2", "Did you mean 'Yazd'"),
        ("rank --metric psi_ea", "Did you mean 'psi_eea'"),
        ("rank --month 13", "1 to 12"),
        ("rank --technology wind", "pv, pv_battery, csp, heat"),
        ("rank --preset paper", "designed, study"),
        ("rank --scenario absent.toml", "absent.toml"),
        ("rank --output out.pdf", ".xlsx"),
        ("climate --lat 48.8 --lon 2.3 --country IR", "is outside Iran: it lies in France"),
        ("climate --lat 0 --lon -30", "0.00° N, 30.00° W lies at sea"),
        ("climate --lat 48.8", "both --lat and --lon"),
        ("climate --site Riyadh", "give --country"),
        ("rank --country Kenia", "Did you mean 'Kenya'"),
    ],
)
def test_bad_input_exits_2_with_one_message(run_cli, arguments, message):
    code, out, err = run_cli(*arguments.split())
    assert (code, out) == (2, "")
    assert message in err and err.count("\n") == 1


def test_serving_on_a_busy_port_says_so(run_cli):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        code, _, err = run_cli("--host", "127.0.0.1", "serve", "--port", busy.getsockname()[1])
    assert code == 2 and "Try another --port" in err


def test_climate_takes_the_correction_that_its_message_advises(run_cli, tmp_path):
    (path := tmp_path / "months.csv").write_text(
        "Latitude: 32\nLongitude: 54\nmonth,ghi (furlongs)\n" + "".join(f"{month},150\n" for month in range(1, 13))
    )
    code, _, err = run_cli("climate", "--weather", path)
    assert code and "--column" in err
    code, out, _ = run_cli("climate", "--weather", path, "--column", "ghi (furlongs)=ghi (kWh/m2)")
    assert code == 0 and pd.read_csv(io.StringIO(out))["ghi_kwh_m2"].tolist() == [150] * 12
    assert "only with a weather file" in run_cli("climate", "--site", "Yazd", "--solar-hijri")[2]
