import numpy as np
import pandas as pd
import pytest

from engine import assessment, rank
from engine.core.sites import Sites
from engine.dataset import Dataset
from engine.settings.scenario import Scenario
from engine.studies.csp import sweep
from tests.decision.page_helpers import charts, visitor_with
from tests.ui.test_site import figures, words
from ui.link import View
from ui.state import Visitor

YAZD = {"site": "Yazd"}
SHADE = {"inner.pv": "Shade"}


def strings(app):
    return app.dataframe[-1].value.set_index(["String", "Month"])


def visitor_at(latitude, ghi_kwh_m2):
    table = pd.DataFrame({"site": ["<img src=x>"], "latitude": [latitude], "longitude": [166.0]})
    return Visitor(View(), Scenario(), Dataset(Sites.build(table, [ghi_kwh_m2], [[-15] * 12]), None))


def test_trackers_have_the_librarys_figures_and_a_tariff_reruns_no_physics(open_page, monkeypatch):
    app = open_page("pv_design", YAZD)
    yazd = rank(settings={"pv.mount": "single_axis"}).set_index("site").loc["Yazd"]
    assert "In Yazd a one-axis tracker pays" in words(app)
    assert f"{yazd['tracker_discounted_payback_years']:.1f} years" in words(app)
    shown = app.table[0].value.set_index("Mount")["One axis"]
    assert shown["Electricity a year (MWh)"] == f"{yazd['power_mwh']:,.0f}"
    assert shown["Simple payback of the plant (years)"] == f"{yazd['payback_years']:.1f}"
    monkeypatch.setattr(assessment, "simulate", lambda *arguments: pytest.fail("Physics ran again"))
    app = open_page("pv_design", YAZD | {"tariff.price_usd_kwh": "0.01"})
    assert "no tracker pays" in words(app)
    assert app.table[0].value.set_index("Mount").at["Simple payback of the tracker (years)", "Two axes"] == "never"


def test_any_date_has_a_clear_day(open_page):
    visitor = Visitor(View(site="Yazd"), Scenario(), choices={"design.date": 355})
    app = open_page("pv_design", visitor=visitor, **{"inner.pv": "A cloudless day"})
    days = app.dataframe[0].value.set_index("Day")["Fixed (kWh)"]
    assert days["21 December"] == days["Winter solstice"] != days["Summer solstice"]


def test_the_obstacle_is_a_trial_until_it_is_chosen(open_page):
    trial, chosen = (open_page("pv_design", YAZD | more, **SHADE) for more in ({}, {"shading.source": "obstacle"}))
    losses = [strings(app).at[("shaded", "Year"), "Lost to shade (%)"] for app in (trial, chosen)]
    assert losses[0] == losses[1] > 0
    assert "with shade" in words(chosen) and "with shade" not in words(trial)
    behind = {"shading.source": "obstacle", "shading.bearing": "0", "shading.distance_m": "30"}
    assert "never hides the sun" in words(open_page("pv_design", YAZD | behind, **SHADE))


def test_measured_ratios_and_a_typed_cost(open_page):
    link = YAZD | {"shading.source": "measured", "string_cost.basis": "typed", "shading.measured_sep": "0.0505"}
    september = strings(open_page("pv_design", link, **SHADE)).loc[("shaded", "Sep")]
    assert (september["Area in shade (%)"], september["Life-cycle cost (USD)"]) == (5.05, 100_000)


@pytest.mark.parametrize("tab", ["Trackers", "Tilt", "Shade", "A cloudless day"])
def test_a_polar_site_with_markup_for_a_name(open_page, tab):
    visitor = visitor_at(-78.0, [220, 120, 55, 5, 0, 0, 0, 0, 25, 110, 200, 250])
    app = open_page("pv_design", visitor=visitor, **{"inner.pv": tab})
    assert "&lt;img src=x&gt;" in words(app) and "<img" not in words(app)


def test_supplied_yields_are_not_passed_off_as_a_design(open_page):
    assert (
        "simulates the plant from the site's climate"
        in open_page("pv_design", visitor=visitor_with("yields")).info[0].value
    )


def test_the_choice_of_battery_or_trough_follows_the_prices(open_page):
    link = {"preset": "today", "site": "Yazd", "peak.start_hour": "19"}
    assert "At Yazd, PV with a battery serves the peak for less" in words(open_page("battery", link))
    cheap_trough = {"csp_costs.field_usd_m2": "20", "csp_costs.storage_usd_kwh": "5", "csp_costs.upkeep_usd_kw": "0"}
    assert "a trough with salt serves" in words(open_page("battery", link | cheap_trough))
    assert "gives nothing" in words(open_page("battery", {"battery.hours": "0", "peak.start_hour": "22"}))


def test_the_trough_has_the_librarys_figures(open_page):
    app = open_page("csp", {"site": "Shiraz", "csp.storage_hours": "9"})
    expected = rank("csp", settings={"csp.storage_hours": 9}).set_index("site").loc["Shiraz"]
    delivered = f"{expected['power_mwh'] / 1000:.0f}"
    assert f"9 hours of storage would deliver {delivered} GWh" in words(app)
    assert figures(app)["Capacity factor"] == f"{expected['capacity_factor_pct']:.1f} %"
    assert charts(app)[0]["data"][0]["text"][-1] == delivered


def test_the_troughs_cheapest_size_needs_no_new_sweep(open_page, monkeypatch):
    tab = {"inner.csp": "The cheapest size"}
    app = open_page("csp", YAZD, **tab)
    monkeypatch.setattr(sweep, "operate", lambda *_: pytest.fail("The sweep ran again"))
    cheapest = charts(app)[0]["data"][2]
    app.button(key="csp.use_cheapest").click().run()
    csp = app.session_state["visitor"].scenario.csp
    assert ([csp.solar_multiple], [csp.storage_hours]) == (cheapest["x"], cheapest["y"])
    assert open_page("csp", visitor=app.session_state["visitor"], **tab).button(key="csp.use_cheapest").disabled


def test_a_trough_at_a_sunless_site(open_page):
    app = open_page("csp", visitor=visitor_at(-80.0, np.zeros(12)), **{"inner.csp": "The cheapest size"})
    assert "&lt;img src=x&gt;" in words(app) and "deliver nothing" in words(app)
    assert "uses more electricity" in app.warning[0].value and "No size" in app.info[0].value


def test_solar_heat_has_the_librarys_figures_and_says_what_is_out_of_reach(open_page):
    app, yazd = open_page("solar_heat", YAZD), rank("heat").set_index("site").loc["Yazd"]
    assert figures(app)["Collector area"] == f"{yazd['area_m2']:.1f} m²"
    assert "far below the market" in words(app) and len(charts(app)) == 2 and not app.warning
    app = open_page("solar_heat", {"site": "Tabriz", "heat_costs.gas_usd_m3": "0", "heat.max_area_m2": "30"})
    assert figures(app)["Investment payback"] == "never" and "out of reach" in app.warning[0].value
