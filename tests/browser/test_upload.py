from tests.browser.harness import MAP, answered, headline, settle
from tests.inputs.samples import GHI, HOSTILE, MONTHS, TEMP


def test_an_uploaded_table_is_ranked_and_its_names_stay_text(tab, address):
    formula, markup = HOSTILE
    # The leader stands midway between the others, which is the middle of the map.
    rows = [(formula, -6, 2), (markup, -5, 1), ("Jaén", -4, 3)]
    header = "site;lat;lon;cost_factor" + "".join(f";{name} {month}" for name in ("GHI", "Temp") for month in MONTHS)
    lines = [";".join(map(str, [name, 37.5, east, cost, *GHI, *TEMP])) for name, east, cost in rows]
    content = "\r\n".join([header, *lines]).replace(".", ",")
    dialogs = []
    tab.on("dialog", lambda dialog: dialogs.append(dialog.message) or dialog.dismiss())
    tab.goto(f"{address}/your_data")
    settle(tab)
    upload = {"name": "sites.csv", "mimeType": "text/csv", "buffer": content.encode("utf-16")}
    with answered(tab):
        tab.locator("input[type=file]").first.set_input_files(upload)
    with answered(tab):
        tab.get_by_role("button", name="See them ranked").click()
    assert headline(tab).startswith(f"{markup} leads")
    cells = tab.locator('[data-testid="stDataFrame"] td').all_text_contents()
    assert [cell.removesuffix(" *") for cell in cells if cell.startswith(("=", "<"))] == [markup, formula]

    tab.locator(MAP).hover()
    assert markup in tab.locator(".atlas-map .tip:visible").inner_text()
    assert not tab.locator('img[src="x"]').count() and not dialogs
