"""Real downloads, against their publishers' totals and NREL's PVWatts. Run with -s to see the figures."""

import io

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools
from PySAM import Pvwattsv8

from benchmarks.pvwatts import MATCHED
from engine import account, monthly_climate, rank
from engine.core.periods import DAYS_IN_MONTH
from engine.inputs.assemble import assemble
from engine.inputs.input_file import InputFile
from engine.inputs.weather.weather_file import read_weather_file
from tests.inputs.loading import load, yield_mwh

pytestmark = pytest.mark.filterwarnings("ignore::engine.InputWarning")

KASHAN = "weather/IRN_ES_Kashan*"
TOTALS = {
    KASHAN: (2036, 19.6),
    "weather/IRN_Tabriz*": (1383, 12.0),
    "formats/POWER_Point_Climatology*": (1712, None),
    "formats/POWER_Point_Monthly*": (1767, 27.1),
    "formats/Monthlydata*": (1322, None),
    "formats/tmy*": (1436, 13.6),
    "formats/pvsyst*": (1664, 20.5),
    "weather/daggett*": (2129, 17.0),
    "weather/tucson*": (2131, 18.1),
    "formats/nsrdb*": (1749, 8.1),
    "formats/miami*": (1793, 24.3),
    "formats/pvgis_brisbane*": (1772, 20.1),
    "formats/pvgis_older_utc.epw": (1511, 12.4),
    "formats/pvgis_older_utc.csv": (1511, 12.4),
}


@pytest.mark.parametrize(("pattern", "totals"), TOTALS.items(), ids=TOTALS)
def test_yearly_totals(outside_dir, run_cli, pattern, totals):
    code, out, err = run_cli("climate", "--weather", next(outside_dir.glob(pattern)))
    climate, (ghi_kwh_m2, temp_air_c) = pd.read_csv(io.StringIO(out)), totals
    assert code == 0
    assert climate["ghi_kwh_m2"].sum() == pytest.approx(ghi_kwh_m2, rel=0.005)
    if temp_air_c is None:
        assert "no air temperature" in err and "the embedded climate gives it" in err
    else:
        assert np.average(climate["temp_air_c"], weights=DAYS_IN_MONTH) == pytest.approx(temp_air_c, abs=0.05)
    assert ("below the embedded climate" in err) == ("DNI) never passes 349" in err) == ("Tabriz" in pattern)
    assert ("54 mm a year" in err) == (pattern == KASHAN)
    assert ("Warning" in err) == ("IRN" in pattern or "pvsyst" in pattern or temp_air_c is None)


@pytest.mark.parametrize(
    ("pattern", "reader"),
    [(KASHAN, iotools.read_epw), ("formats/tmy*", iotools.read_pvgis_tmy), ("formats/nsrdb*", iotools.read_nsrdb_psm4)],
)
def test_pvlibs_frame_has_the_hours_and_the_sun_of_its_file(outside_dir, pattern, reader):
    path = next(outside_dir.glob(pattern))
    ours, theirs = (read_weather_file(each).places[0].recorded for each in (InputFile.at(path), reader(path)))
    for name in ("ghi", "dni", "temp_air", "solar_zenith"):
        np.testing.assert_allclose(getattr(theirs, name), getattr(ours, name), atol=0.01)


def test_pvgiss_twins_give_one_yield(outside_dir):
    epw, csv = (rank(weather=outside_dir / f"formats/pvgis_older_utc.{end}")["power_mwh"][0] for end in ("epw", "csv"))
    assert epw == pytest.approx(csv, rel=1e-4)


def test_pvsysts_hours_add_up(outside_dir):
    path = next(outside_dir.glob("formats/pvsyst*"))
    hours = pd.read_csv(path, encoding="latin-1", skiprows=[*range(10), 11])
    accounts = account(path, settings={"pv.capacity_kwp": 7000})
    assert accounts["power_mwh"].sum() == pytest.approx(hours["E_Grid"].sum() / 1e6)
    assert accounts["irradiance_kwh_m2"].sum() == pytest.approx(hours["GlobInc"].sum() / 1e3)


def test_pv_at_kashan_against_pvwatts_and_against_its_monthly_means(outside_dir):
    path = next(outside_dir.glob(KASHAN))
    model = Pvwattsv8.default("PVWattsNone")
    model.SolarResource.assign({"solar_resource_file": str(path), "albedo": [0.2] * 12, "use_wf_albedo": 0})
    plant = {"system_capacity": 500, "dc_ac_ratio": 1, "array_type": 0, "tilt": 30, "azimuth": 180, "gcr": 0.3}
    model.SystemDesign.assign(plant | {"losses": 14.08, "inv_eff": 97.4})
    model.execute()
    pvwatts_mwh = model.Outputs.ac_annual / 1000

    hourly_mwh = rank(weather=path, settings=MATCHED)["power_mwh"][0]
    means = monthly_climate(weather=path).drop(columns=["dni_kwh_m2", "dhi_kwh_m2", "rain_mm"])
    monthly_mwh = rank(sites=means.assign(site="Kashan", lat=33.895, lon=51.577), settings=MATCHED)["power_mwh"][0]
    print(f"PVWatts {pvwatts_mwh:.0f} MWh; ours from hours {hourly_mwh:.0f}, from monthly means {monthly_mwh:.0f}")
    assert hourly_mwh == pytest.approx(pvwatts_mwh, rel=0.03)
    assert hourly_mwh == pytest.approx(monthly_mwh, rel=0.03)


@pytest.mark.parametrize(
    "pattern", [KASHAN, "*/daggett*", "*/tucson*", "*/nsrdb*", "*/miami*", "*/*brisbane*", "*/*older_utc.csv"]
)
def test_real_hours_in_longer_steps_and_with_only_ghi(outside_dir, pattern):
    reading = read_weather_file(InputFile.at(next(outside_dir.glob(pattern))))
    place, own_mwh = reading.places[0], yield_mwh(assemble([reading]))
    columns = {name: getattr(place.recorded, name)[0] for name in ("ghi", "dni", "dhi", "temp_air", "wind_speed")}
    hours = pd.DataFrame(columns, pd.date_range("2018-01-01", periods=8760, freq="h"))
    head = f"lat {place.latitude} lon {place.longitude}\nelevation {place.elevation_m}\n"
    forms = {"3 hours": hours.resample("3h").mean(), "days": hours.resample("D").mean()}
    forms |= {
        "hours of GHI": hours.drop(columns=["dni", "dhi"]),
        "days of GHI": forms["days"].drop(columns=["dni", "dhi"]),
    }
    off_pct = {name: 100 * (yield_mwh(load(head + form.to_csv())) / own_mwh - 1) for name, form in forms.items()}
    print(pattern, {name: round(float(pct), 1) for name, pct in off_pct.items()})
    # One case misses, as docs/input-formats.md shows: there the estimate of the direct light is low.
    assert [name for name, pct in off_pct.items() if abs(pct) >= 3] == ["days of GHI"] * ("brisbane" in pattern)
