"""A user's table of load is read as it was meant, or refused with its cause."""

import io

import numpy as np
import pandas as pd
import pytest

from engine import InputError, Scenario, plan
from engine.inputs.input_file import InputFile
from engine.inputs.load_table import load_template, read_load_table

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")
TODAY, TIMES = Scenario("today"), pd.date_range("2023", periods=8760, freq="h")
MW = 5000 + 100.0 * TIMES.hour.to_numpy() + TIMES.day_of_year.to_numpy()  # each hour tells its own time


def read(source):
    return read_load_table(InputFile("load.csv", source.encode()) if isinstance(source, str) else source, TODAY)


def hourly(times=TIMES, **columns):
    return pd.DataFrame({"time": times, **(columns or {"load (MW)": 8 * MW[: len(times)]})})


@pytest.mark.parametrize(
    "source",
    [
        "region,load (MW)\nTehran,8000\nFars,2500.5\n",
        "Load of 2023\n\nProvince;Mean load [GW];Note\nTehran;8;big\nFars;2,5005;\nTotal;10,5005;\n",
        'region,demand_gwh\ntehran,"70,080.0"\nFars Province,"21,904.38"\n',
        "استان,مصرف سالانه (گیگاوات ساعت)\nتهران,۷۰۰۸۰\nفارس,۲۱۹۰۴٫۳۸\n",
        pd.DataFrame({"Demand (TWh/year)": [70.08, 21.90438]}, ["Tehran", "Fars"]),
    ],
)
def test_a_table_by_region(source):
    table, notes = read(source)
    assert table.regions == ("Tehran", "Fars")
    np.testing.assert_allclose(table.mw, [[8000], [2500.5]])
    assert "2 regions: 91.98 TWh" in notes[0]
    assert "no load for" in notes[-1]


QUARTERS = pd.date_range("2023", periods=4 * 8760, freq="15min")


@pytest.mark.parametrize(
    ("source", "regions"),
    [
        (hourly().to_csv(index=False), ()),
        (hourly(TIMES + pd.Timedelta(hours=1)), ()),
        (hourly().iloc[::-1].assign(temperature=20), ()),
        (pd.DataFrame({"hour": np.arange(1, 8761), "Load (GW)": 8e-3 * MW}), ()),
        (hourly(QUARTERS, **{"demand (MWh)": np.repeat(2 * MW, 4)}), ()),
        (hourly(TIMES.tz_localize("+03:30")), ()),
        (
            pd.DataFrame({"Tehran": 6 * MW, "Yazd": 2 * MW, "Total": 8 * MW, "Remarks": "metered"}, TIMES),
            ("Tehran", "Yazd"),
        ),
        (
            pd.concat([hourly(region=name, load_mw=times * MW) for name, times in (("Qom", 7), ("Fars", 1))]),
            ("Qom", "Fars"),
        ),
    ],
)
def test_a_table_by_hour(source, regions):
    table, _ = read(source)
    assert table.regions == regions
    np.testing.assert_allclose(table.mw.sum(axis=0), 8 * MW)


def test_hours_in_utc_move_to_the_countrys_clock_and_any_twelve_months_make_a_year():
    assert read(hourly(TIMES.tz_localize("UTC")))[0].mw[0, 12] == pytest.approx(8 * MW[8:10].mean())
    from_march = hourly(pd.date_range("2022-03-21", periods=8760, freq="h"), load_mw=8 * np.roll(MW, -79 * 24))
    np.testing.assert_allclose(read(from_march)[0].mw[0], 8 * MW)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("region,load (MW)\nTehran,8000\nYzd,700\n", "row 3: Unknown province 'Yzd'. Did you mean 'Yazd'?"),
        ("region,load (kV)\nTehran,8000\n", "'kV' is no unit of load"),
        ("region,load\nTehran,8000\n", "the title needs a unit"),
        ("region,load (GW)\nTehran,8000\n", "where we expect about .* Check its unit"),
        ("region,peak load (MW)\nTehran,8000\n", "needs one column of load"),
        ("region,load (MW)\nTehran,8000\nتهران,10\n", "row 3 repeats a region"),
        ("region,load (MW)\nTehran,8000\nFars,\n", "row 3 has no load"),
        ("region,load (MW)\nTehran,-8000\n", "cannot be negative"),
        ("region,load (MW)\nTehran,8,000\n", "row 2: 3 values stand under 2 headers"),
        ('region,load (MW)\nTehran,"8,000"\n', "could be 8000 or 8"),
        ("region,load (MW)\nTehran,0\n", "is zero"),
        ("region,load (MW)\n", "no rows of load"),
        ("site,latitude\nYazd,32\n", "is no table of load"),
        (hourly().drop([30, 31]), "lacks 2 of the year's 8,760 hours, first at 6:00 on day 2"),
        (hourly(TIMES[:744]), "lacks 8,016 of the year's"),
        (hourly(load_mw=np.where(np.arange(8760) == 5, np.nan, 8 * MW)), "lacks 1 of"),
        (hourly(Tehran=MW, Atlantis=MW), "Unknown province 'Atlantis'"),
        (pd.concat([hourly(), hourly().head(1)]), "repeats a time"),
        (pd.concat([hourly(), hourly(TIMES + pd.Timedelta(days=365))]), "more than a year"),
    ],
)
def test_a_wrong_table_is_refused_with_its_cause(source, message):
    with pytest.raises(InputError, match=message):
        read(source)


def test_the_template_gives_the_plan_that_population_does():
    template = load_template(Scenario.from_preset("today", "JO"))
    np.testing.assert_allclose(
        plan(country="JO", load=template)["capacity_mw"], plan(country="JO")["capacity_mw"], rtol=1e-4
    )


def test_the_plan_serves_the_users_load_where_and_when_it_is(run_cli, tmp_path):
    """A load that runs only from 6 in the evening to 5 in the morning has no use for the sun."""
    (tmp_path / "mine.csv").write_text("region,load (MW)\nBushehr,900\n")
    code, out, err = run_cli("plan", "--mw", 200, "--load", tmp_path / "mine.csv", "--preset", "designed")
    zones = pd.read_csv(io.StringIO(out))
    assert (code, "The load comes from mine.csv" in err) == (0, True)
    from_bushehr_km = 111 * np.hypot(zones["latitude"] - 28.95, 0.87 * (zones["longitude"] - 51.2))
    np.testing.assert_allclose(zones["haul_km"], (from_bushehr_km - 100).clip(0), atol=40)
    assert zones["haul_km"].max() > 100  # the cap on each province drives some away

    at_night = hourly(**{"Bushehr (MW)": np.where((TIMES.hour >= 18) | (TIMES.hour < 5), 900, 1)})
    assert (plan(200, load=at_night)["curtailed_pct"] > 95).all()


@pytest.mark.parametrize(
    "source",
    [
        "region;load (MW)\nTehran;8.000\nFars;950\n",
        'region,load (MW)\nTehran,"8,000"\nFars,950\n',
        "region,load\n,MW\nTehran,8000\nFars,950\n",
        "region;year;load (GW)\nTehran;2023;8.000\nFars;2023;0.950\n",
    ],
)
def test_thousands_marks_and_a_row_of_units(source):
    np.testing.assert_allclose(read(source)[0].mw, [[8000], [950]])


def test_one_regions_decimal_commas_tell_anothers_thousands_under_a_row_of_units_and_above_a_total():
    rows = "".join(f"{at};5.000;625,5\n" for at in TIMES)
    table, _ = read(f"time;Tehran;Yazd\n;MW;kW\n{rows}Total;43.800.000;5.479.380\n")
    np.testing.assert_allclose(table.mw.mean(axis=1), [5000, 0.6255])
