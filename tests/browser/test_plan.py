import json

import numpy as np

from tests.browser.harness import MAP, answered, click, headline, map_pixels, visit, wait_for_map

LINE = {
    "type": "Feature",
    "properties": {"name": "<b>Yazd</b> 400 kV"},
    "geometry": {"type": "LineString", "coordinates": [[51.6, 32.6], [54.3, 31.9], [57, 30.3], [60.8, 29.5]]},
}


def upload(tab, title, name, content):
    box = tab.get_by_test_id("stFileUploader").filter(has=tab.get_by_label(title))
    with answered(tab):
        box.locator("input").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content.encode()})


def test_a_grid_is_drawn_bad_files_change_nothing_and_a_zone_opens_on_site(tab, address):
    visit(tab, f"{address}/plan?preset=today")
    estimated = headline(tab)
    click(tab, "link", "Your data")
    upload(tab, "Your grid", "lines.geojson", json.dumps(LINE))
    upload(tab, "Your grid", "broken.geojson", "{")
    assert "The plan is as it was" in tab.get_by_test_id("stAlert").inner_text()
    upload(tab, "Your load", "load.csv", "region,load (MW)\nAtlantis,100")
    assert "Atlantis" in tab.get_by_test_id("stAlert").inner_text()

    click(tab, "link", "Plan")
    assert headline(tab) != estimated and tab.get_by_text("Your files move").count() == 1
    wait_for_map(tab)
    pixels, box = map_pixels(tab), tab.locator(MAP).bounding_box()
    assert (np.abs(pixels - (120, 40, 170)).sum(axis=2) < 90).sum() > 50  # the line
    down, across = np.argwhere(np.abs(pixels - (213, 70, 0)).sum(axis=2) < 12)[-1]
    tab.mouse.move(box["x"] + across, box["y"] + down - 1, steps=2)
    tip = tab.locator(".atlas-map .tip").inner_text()
    assert "km to <b>Yazd</b> 400 kV" in tip
    with answered(tab):
        tab.mouse.click(box["x"] + across, box["y"] + down - 1)
    assert tip.partition(",")[0] in headline(tab) and tip.splitlines()[1].partition(" at ")[2] in headline(tab)

    click(tab, "link", "Plan")
    with answered(tab):
        tab.get_by_test_id("stDataFrame").first.click(position={"x": 40, "y": 48}, delay=100)
    assert "/site" in tab.url and "zone=true" in tab.url
