from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.browser import harness
from tests.promises.test_dashboard import SURFACES


def link_of(tab):
    return dict(parse_qsl(urlsplit(tab.url).query))


def test_an_old_address_opens_its_tab_on_a_fresh_server(tab):
    with harness.server() as (address, _):
        harness.visit(tab, f"{address}/local_costs?local_cost.Yazd=0.5")
        assert tab.title() == "Your data · Solar Exergy Atlas"
        assert link_of(tab) == {"tab": "local_costs", "preset": "designed", "local_cost.Yazd": "0.5"}
        assert "to Yazd" in tab.locator(".headline h2").inner_text()
        assert not tab.get_by_role("dialog").count()


@pytest.mark.parametrize(
    ("release", "old", "page", "title"), [(0, "certainty", "/", "How sure"), (1, "investment", "/site", "Money")]
)
def test_a_link_of_each_release_opens_with_its_settings(tab, address, release, old, page, title):
    """tests/ui/test_frame.py follows every old address, and tests/promises reads every recorded link."""
    link, meant = max(SURFACES[release]["links"].items(), key=lambda entry: len(entry[1]["changes"]))
    harness.visit(tab, f"{address}/{old}?{link}")
    assert urlsplit(tab.url).path == page and link_of(tab)["preset"] == meant["preset"]
    assert dict(parse_qsl(link)).keys() <= link_of(tab).keys()
    assert tab.get_by_role("tab", selected=True).first.inner_text() == title


def test_the_first_screen_loads_its_tables_script_before_the_server_answers(tab, address):
    tab.route_web_socket("**/stream", lambda socket: None)
    with tab.expect_response("**/DataFrame.*.js") as script:
        tab.goto(address)
    assert script.value.ok and not tab.locator(".headline").count()


def test_a_notice_outlasts_the_browsers_report_of_its_size(tab, address):
    harness.visit(tab, f"{address}/plan?month=13&technology=heat")
    with harness.answered(tab):
        tab.set_viewport_size(harness.DESKTOP)
    notice = "".join(tab.locator(".st-key-notice").all_inner_texts())
    assert notice.count("month=13") == notice.count("feeds no grid") == 1


def test_a_phone_cuts_off_no_equation(tab, address):
    tab.set_viewport_size(harness.PHONE)
    tab.goto(f"{address}/method")
    tab.wait_for_selector(".katex-display")
    harness.settle(tab)
    edges = tab.locator(".katex-display .base").evaluate_all("all => all.map(e => e.getBoundingClientRect().right)")
    assert edges and max(edges) <= harness.PHONE["width"]
    assert not tab.locator(".katex-error").count()
