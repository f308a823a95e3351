from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from engine import InputWarning, Scenario, rank
from engine.assessment import assess
from engine.climate.centres import centre_named
from engine.climate.synthesis import hourly_weather
from engine.settings.peak import Peak
from engine.technologies.interface import technology_named
from engine.technologies.peak import PEAK_OUTPUT, PeakHours, clock_lead_h, daily_shares

ALWAYS = {"peak.first_month": 1, "peak.last_month": 12, "peak.start_hour": 0, "peak.end_hour": 24}


def weather_at(latitude, longitude, **columns):
    site = centre_named("Yazd")
    table = site.table.assign(latitude=latitude, longitude=longitude, **columns)
    return hourly_weather(replace(site, table=table), Scenario().climate)


def test_the_peak_follows_the_clock_and_not_the_sun():
    # At 60° E the sun is half an hour ahead of Iran's clock, so 12:00 to 23:00 is 12:30 to 23:30 by the sun.
    np.testing.assert_allclose(daily_shares(weather_at(32, 60.0), Peak())[0], [0] * 12 + [0.5] + [1] * 10 + [0.5])
    overnight = daily_shares(weather_at(32, 60.0), Peak(start_hour=22, end_hour=1))[0]
    np.testing.assert_allclose(overnight[[21, 22, 23, 0, 1, 2]], [0, 0.5, 1, 1, 0.5, 0])


def test_a_site_abroad_has_its_own_zone_unless_irans_is_asked_for():
    assert clock_lead_h(weather_at(37, -6.0), Peak()).item() == pytest.approx(0.4)
    assert clock_lead_h(weather_at(37, -6.0, utc_offset_h=1), Peak()).item() == pytest.approx(1.4)
    assert clock_lead_h(weather_at(37, -6.0), Peak(clock="iran")).item() == pytest.approx(3.9)


def test_the_months_may_cross_new_year():
    hours = PeakHours(weather_at(32, 54.0), Peak(first_month=12, last_month=1)).monthly_h[0]
    np.testing.assert_allclose(hours, [31 * 11, *[0] * 10, 31 * 11])


@pytest.mark.parametrize("key", ["pv", "pv_battery", "csp"])
def test_a_peak_that_never_ends_gives_the_capacity_factor_and_a_higher_tariff(key):
    technology, scenario = technology_named(key), Scenario("today").with_settings(ALWAYS)
    plant = assess(centre_named("Yazd"), technology, scenario)
    rating_mwh = plant.ledger["capacity_mw"].item() * 8760
    assert plant.values(PEAK_OUTPUT, "year").item() == pytest.approx(
        100 * plant.ledger["power_mwh"].sum() / rating_mwh, rel=1e-3
    )
    doubled = [
        assess(plant.sites, technology, scenario.with_settings(change), plant.yields).values(
            technology.metric("npv"), "year"
        )
        for change in ({"tariff.peak_factor": 2}, {"tariff.price_usd_kwh": 0.14})
    ]
    assert doubled[0].item() == pytest.approx(doubled[1].item(), rel=2e-3)


def test_a_trough_far_from_irans_latitudes_is_warned_of():
    light = [45, 70, 110, 140, 175, 185, 200, 170, 120, 80, 45, 35]
    sites = {
        "site": "Fargo",
        "latitude": 46.9,
        "longitude": -96.8,
        "month": range(1, 13),
        "ghi_kwh_m2": light,
        "temp_air_c": 6,
    }
    with pytest.warns(InputWarning) as said:
        rank("csp", sites=pd.DataFrame(sites))
    assert any("tested only at latitudes of 25° to 40°" in str(each.message) for each in said)
