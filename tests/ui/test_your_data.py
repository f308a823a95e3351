import numpy as np
import pytest
import shapely

from engine.country import IRAN
from engine.dataset import embedded_dataset
from engine.inputs.gis.land_layers import read_grid
from engine.siting.own_layers import OwnLayers
from tests.inputs import samples
from tests.inputs.samples import HOSTILE

SITES = f"site,lat,lon\n{HOSTILE[0]},30,55\n{HOSTILE[1]},33,56\n"
SLOTS = ("sites", "weather", "yields", "regions")


def upload(app, kind, content, name="data.csv"):
    content = content.encode() if isinstance(content, str) else content
    app.file_uploader[SLOTS.index(kind)].set_value((name, content, "text/plain")).run()
    assert not app.exception, app.exception[0].stack_trace


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception, app.exception[0].stack_trace


def dataset(app):
    return app.session_state["visitor"].dataset


def test_sites_are_previewed_survive_a_page_switch_and_belong_to_one_visitor(open_page):
    app = open_page("your_data", {"site": "Yazd", "versus": "Qom"})
    upload(app, "sites", SITES)
    assert app.dataframe[0].value["site"].tolist() == HOSTILE
    assert (app.session_state["visitor"].view.site, app.session_state["visitor"].view.versus) == (None, None)
    assert dataset(open_page("your_data")) is embedded_dataset(IRAN)

    app.switch_page("pages/atlas.py").run()
    assert sorted(app.dataframe[0].value["site"].str.removesuffix(" *")) == sorted(HOSTILE)
    assert not any("<img" in element.proto.body for element in app.get("html"))
    app.switch_page("pages/your_data.py").run()
    assert dataset(app).sites.names == HOSTILE
    press(app, "Back to the embedded data")
    assert dataset(app) is embedded_dataset(IRAN)


def test_a_failed_or_unfinished_load_keeps_what_was_there(open_page):
    app = open_page("your_data")
    upload(app, "sites", SITES)
    before = dataset(app)
    upload(app, "sites", "site,lat,lon\nA,151.4,135.7")
    assert "Nothing was changed" in app.error[0].value and dataset(app) is before
    upload(app, "yields", samples.pvsyst())
    assert "One more thing" in app.info[0].value and dataset(app) is before
    app.button(key="remove.yields.0").click().run()
    assert not app.info and dataset(app) is before


def test_a_missing_temperature_is_asked_for_file_by_file(open_page):
    """At sea, where no embedded temperature can stand in."""
    app, rows = open_page("your_data"), [("ALLSKY_SFC_SW_DWN", 2020, [4] * 12)]
    for name, degrees in (("Buoy.csv", "19"), ("Raft.csv", "11")):
        upload(app, "weather", samples.power(rows, "Latitude 35 Longitude -30"), name)
        app.text_input[0].set_value(degrees)
        press(app, "Use it")
    assert dataset(app).sites.temp_air_c[:, 0].tolist() == [19, 11]
    assert dataset(app).regions is None


def test_a_pvsyst_export_is_asked_for_its_position(open_page):
    app = open_page("your_data")
    upload(app, "yields", samples.pvsyst())
    fields = [each for each in app.main.text_input if each.key.startswith("your_data.")]
    for field, degrees in zip(fields, ("۳۷٫۴", "-5.9"), strict=True):
        field.set_value(degrees)
    press(app, "Use it")
    assert dataset(app).sites.longitude.tolist() == [-5.9]
    assert app.dataframe[1].value["power_mwh"].tolist() == [pytest.approx(49.6)]


def test_the_published_yields_are_the_example(open_page):
    app = open_page("your_data", {"preset": "study"})
    press(app, "Load the published yields")
    assert "4 of the 12 months" in app.warning[0].value
    assert app.dataframe[1].value.groupby("site")["psi_eea_pct"].mean().idxmax() == "Yasuj"


def test_a_column_is_asked_about_and_can_be_corrected_again(open_page):
    app = open_page("your_data")
    upload(app, "sites", samples.long_table().replace("ghi_kwh_m2", "RadSum"))
    assert "What does it hold" in app.info[0].value and "ignore" not in app.info[0].value
    assert dataset(app) is embedded_dataset(IRAN)
    for unit, total in (("kWh/m²", sum(samples.GHI)), ("MJ/m²", sum(samples.GHI) / 3.6)):
        app.main.multiselect[0].set_value(["RadSum"])
        app.tabs[0].selectbox[0].set_value("ghi_kwh_m2").run()
        app.tabs[0].selectbox[1].set_value(unit).run()
        press(app, "Read it this way")
        assert not app.info and dataset(app).sites.ghi_kwh_m2.sum() == pytest.approx(total)
        assert app.dataframe[-1].value.iloc[4].tolist()[2:] == ["Sunlight on the horizontal (GHI)", unit]


def test_months_can_be_declared_solar_hijri(open_page):
    app = open_page("your_data")
    upload(app, "sites", samples.long_table(ghi=np.roll(samples.GHI, -3), temp=np.roll(samples.TEMP, -3)))
    assert "Farvardin" in app.warning[0].value
    app.main.toggle[0].set_value(True).run()
    assert not app.warning and dataset(app).sites.ghi_kwh_m2.argmax() in (5, 6)


def test_files_are_read_again_with_their_corrections_when_the_language_changes(open_page):
    app = open_page("your_data")
    upload(app, "sites", samples.long_table())
    app.main.toggle[0].set_value(True).run()
    desk, sites = app.session_state["your_data"], dataset(app).sites
    before, desk.made_for = desk.used.readings[0], ("fa", "IR")
    app.run()
    assert desk.used.readings[0] is not before and dataset(app).sites == sites and app.main.toggle[0].value


def test_sites_in_another_country_bring_an_offer_to_switch_on_every_page(open_page):
    app = open_page("your_data", {})
    upload(app, "sites", "site,lat,lon\nNairobi farm,-1.3,36.8\nCoast,-3.9,39.6")
    app.switch_page("pages/atlas.py").run()
    assert "lie in Kenya, but the prices and wages are those of Iran" in app.info[0].value
    press(app, "Switch to Kenya")
    assert not app.info and dataset(app).sites.names == ["Nairobi farm", "Coast"]
    assert dataset(app).country.code == "KE" and "Nairobi" in dataset(app).sites.provinces[0]


def test_the_visitors_grid_reaches_their_sites(open_page):
    """The line runs north and south through the first site. A degree to its east is 96 km at this latitude."""
    app = open_page("your_data", {"preset": "today", "metric": "lcoe"})
    upload(app, "sites", "site,lat,lon\nNear,30,55\nFar,30,56")
    visitor = app.session_state["visitor"]
    visitor.layers = OwnLayers(grid=read_grid(shapely.LineString([(55, 29), (55, 31)]), visitor.scenario)[0])
    ranking = app.switch_page("pages/atlas.py").run().dataframe[0].value
    assert dataset(app).sites.table["grid_km"].tolist() == pytest.approx([0, 96], abs=1)
    assert ranking["site"][0].startswith("Near") and ranking["value"].diff().iloc[1] > 10


def test_the_moment_that_a_stamp_means_is_shown_and_can_be_set(open_page):
    light = samples.clear_year(33.6, 56.9, 3.5, into_hour_h=0.5)["ghi"]
    log = light.rename_axis("time").to_frame().assign(temp_air=20, latitude=33.6, longitude=56.9)
    app = open_page("your_data")
    upload(app, "weather", log.to_csv(date_format="%Y-%m-%dT%H:%M+03:30"), "log.csv")
    assert app.selectbox(key="your_data.stamps").value == "start"
    app.selectbox(key="your_data.stamps").set_value("end").run()
    assert app.selectbox(key="your_data.stamps").value == "end"
    assert "hours from where your choice" in app.warning[0].value  # the sun contradicts that
