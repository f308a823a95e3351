import pytest

from engine import rank
from tests.browser import harness
from tests.browser.harness import answered, choose, click, enter, headline, ranking_on_screen, settle, visit


def assert_shows(tab, metric="psi_eea", column="psi_eea_pct", **request):
    """The top of the table is the library's ranking, to three figures."""
    top, (sites, values) = rank(metric=metric, **request).head(10), zip(*ranking_on_screen(tab)[:10], strict=True)
    assert list(sites) == top["site"].tolist()
    assert values == pytest.approx(top[column].tolist(), rel=0.0051)


def test_metric_month_and_slider_change_the_ranking_and_a_wrong_one_fails_at_once(tab, address):
    visit(tab, f"{address}/?preset=designed")
    assert_shows(tab)
    with pytest.raises(AssertionError):
        assert_shows(tab, month=7)
    choose(tab, "Month", "July")
    assert_shows(tab, month=7)
    with answered(tab):
        tab.get_by_role("slider", name="Workers on duty").press("Home")
    assert_shows(tab, month=7, settings={"labor.workers": 0})
    click(tab, "radio", "Electricity")
    assert_shows(tab, "power", "power_mwh", month=7)
    choose(tab, "More metrics", "Gas saved")
    assert_shows(tab, "gas_saved", "gas_saved_thousand_m3", month=7)


def test_changes_add_no_history_and_outlast_a_page_switch_and_a_reload(tab, address):
    visit(tab, address)
    steps = tab.evaluate("history.length")
    assert "preset=today" in tab.url
    choose(tab, "Month", "July")
    enter(tab, "Workers on duty", "۳٫۲۵")
    assert tab.evaluate("history.length") == steps
    assert "labor.workers=3.25" in tab.get_by_role("link", name="Site", exact=True).get_attribute("href")
    click(tab, "link", "Your data")
    assert "/your_data" in tab.url and tab.evaluate("history.length") == steps + 1
    tab.reload()
    settle(tab)
    click(tab, "link", "Atlas")
    assert_shows(tab, month=7, preset="today", settings={"labor.workers": 3.25})


def test_a_row_is_selected_by_a_link_or_a_click_and_the_map_marks_it(tab, address):
    sites = rank(preset="today")["site"]
    visit(tab, f"{address}/?preset=today&site={sites.iloc[-2]}")
    assert sites.iloc[-2] in tab.locator('tr[aria-selected="true"]').text_content()  # so it was scrolled into view
    assert not tab.get_by_label("Download as CSV").count()
    before, table = harness.map_pixels(tab), tab.locator(".st-key-ranking").bounding_box()
    with answered(tab):
        tab.mouse.click(table["x"] + 16, table["y"] + 60, delay=50)
    assert "site=" in tab.url and sites.iloc[-2] not in tab.url
    assert (harness.map_pixels(tab) != before).any()


def test_any_setting_is_found_by_a_word(tab, address):
    visit(tab, address)
    click(tab, "radio", "All settings")
    with answered(tab):
        tab.get_by_label("Search the settings").fill("ground reflect")
    enter(tab, "Ground reflectance", "35")
    assert_shows(tab, preset="today", settings={"pv.albedo": 0.35})


def test_two_visitors_in_two_countries_never_see_each_others_data(new_tab, address):
    """Both ask at once, under the same settings, and then change places."""
    first, second = new_tab(), new_tab()
    for tab, code in ((first, "KE"), (second, "JO")):
        tab.goto(f"{address}/?country={code}&pv.albedo=0.31", wait_until="commit")
    request = {"metric": "lcoe", "column": "lcoe_usd_mwh", "preset": "today", "settings": {"pv.albedo": 0.31}}
    for tab, code in ((first, "KE"), (second, "JO")):
        settle(tab)
        assert_shows(tab, country=code, **request)
    kenya, jordan = headline(first), harness.map_pixels(second)
    choose(first, "Country", "Jordan")
    choose(second, "Country", "Kenya")
    assert_shows(first, country="JO", **request)
    assert headline(second) == kenya and "country=KE" in second.url
    assert abs(harness.map_pixels(first) - jordan).mean() < 1 < abs(harness.map_pixels(second) - jordan).mean()
