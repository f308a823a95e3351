from urllib.parse import parse_qs, urlsplit

import pytest
from pyproj import Geod

from tests.browser.harness import MAP, answered, choose, click, headline, ranking_on_screen, visit, wait_for_map


def hover(tab, across, down):
    """At these shares of the map's size. Returns the lines of the tip."""
    box = tab.locator(MAP).bounding_box()
    tab.mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"], steps=2)
    return tab.locator(".atlas-map .tip").inner_text().splitlines()


def press(tab):
    with answered(tab):
        tab.mouse.down()
        tab.mouse.up()
    link = parse_qs(urlsplit(tab.url).query)
    return float(link["lon"][0]), float(link["lat"][0])


def test_a_style_keeps_the_ranking_and_a_cell_opens_on_site_at_its_cost(tab, address):
    visit(tab, f"{address}/?preset=today&metric=lcoe")
    before = headline(tab), ranking_on_screen(tab)
    assert "too close to call" in before[0]
    for style in ("Provinces", "Land cells"):
        click(tab, "radio", style)
        assert (headline(tab), ranking_on_screen(tab)) == before
    wait_for_map(tab)
    assert hover(tab, 0.06, 0.45) == ["Iraq"]
    province, cost, *_ = hover(tab, 0.62, 0.72)
    first = press(tab)
    assert "Kerman" in province and "/site" in tab.url
    assert float(headline(tab).split()[-2]) == pytest.approx(float(cost.split()[0]), rel=0.01)

    # Site's map has the place in its middle, and its scale bar measures the way to the next.
    wait_for_map(tab)
    bar, width_px = tab.locator(".atlas-map .bar"), tab.locator(MAP).bounding_box()["width"]
    km = 0.3 * width_px * float(bar.inner_text().split()[0]) / bar.bounding_box()["width"]
    hover(tab, 0.2, 0.5)
    assert Geod(ellps="WGS84").inv(*first, *press(tab))[2] / 1000 == pytest.approx(km, rel=0.03)


def test_zooming_asks_the_server_nothing_and_a_new_month_keeps_the_view_and_the_background(tab, address):
    fetched = []
    tab.on("request", lambda request: "/media/" in request.url and fetched.append(request.url))
    visit(tab, f"{address}/?preset=today&metric=irradiance")
    wait_for_map(tab)
    whole, answers, at_first = hover(tab, 0.8, 0.3), tab.answers, len(fetched)
    for _ in range(3):
        tab.get_by_role("button", name="Zoom in").click()
    place, yearly, *_ = hover(tab, 0.8, 0.3)
    assert place != whole[0] and tab.answers == answers

    choose(tab, "Month", "July")
    in_july = hover(tab, 0.8, 0.3)
    assert in_july[0] == place and in_july[1] != yearly
    assert len(fetched) == at_first
