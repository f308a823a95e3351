import pytest

from tests.browser import harness
from ui.navigation import PAGES


@pytest.mark.parametrize("name", ["atlas", "local_costs"])
def test_a_direct_link_opens_on_a_fresh_server(tab, name):
    """All pages start alike, so two stand for them here. test_persian.py opens every one."""
    with harness.server() as (address, _):
        tab.goto(f"{address}/{name}?labor.workers=3")
        harness.settle(tab)
        assert tab.title() == f"{PAGES[name]} · Solar Exergy Atlas"
        assert "labor.workers=3" in tab.url
        assert tab.get_by_role("link", name="Plan", exact=True).count() == 1
        assert not tab.get_by_role("dialog").count()


def test_the_first_screen_loads_its_maps_script_before_the_server_answers(tab, address):
    tab.route_web_socket("**/stream", lambda socket: None)
    with tab.expect_response("**/DeckGlJsonChart.*.js") as script:
        tab.goto(address)
    assert script.value.ok and not tab.locator(".headline").count()


def test_a_phone_cuts_off_no_equation(tab, address):
    tab.set_viewport_size(harness.PHONE)
    tab.goto(f"{address}/method")
    tab.wait_for_selector(".katex-display")
    harness.settle(tab)
    edges = tab.locator(".katex-display .base").evaluate_all("all => all.map(e => e.getBoundingClientRect().right)")
    assert edges and max(edges) <= harness.PHONE["width"]
    assert not tab.locator(".katex-error").count()
