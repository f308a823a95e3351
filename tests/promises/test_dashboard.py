"""What each release's dashboard promised. Never record the files anew."""

import json
from pathlib import Path

import pytest

from engine.core.paths import ROOT_DIR
from tests.promises.downloads import tables_of
from ui.link import from_link
from ui.navigation import MOVED, PAGES

RELEASES = sorted(Path(__file__).parent.glob("release_*"))
SURFACES, DOWNLOADS = (
    [json.loads((release / name).read_text("utf-8")) for release in RELEASES]
    for name in ("surface.json", "downloads.json")
)


def test_pages_keep_their_addresses():
    promised = {page for surface in SURFACES for page in surface["pages"]}
    assert promised <= {*PAGES, *MOVED}


@pytest.mark.parametrize(("link", "meant"), [entry for surface in SURFACES for entry in surface["links"].items()])
def test_links_keep_their_meaning(link, meant):
    view, scenario, problems = from_link(dict(part.split("=") for part in link.split("&")))
    assert not problems
    assert {name: getattr(view, name) for name in meant["view"]} == meant["view"]
    assert (scenario.preset, scenario.changes()) == (meant["preset"], meant["changes"])


@pytest.mark.parametrize("page", sorted({page for release in DOWNLOADS for page, files in release.items() if files}))
def test_files_keep_their_columns_in_either_language(page):
    tables = tables_of(ROOT_DIR / "dashboard.py", page, {"lang": "fa"})
    for release in DOWNLOADS:
        for name, columns in release.get(page, {}).items():
            assert [column for column in tables[name][0] if column in columns] == columns, name
