"""The columns of every CSV file that a page offers. For a `downloads.json` it runs in that release's checkout:

PYTHONPATH=. python downloads.py dashboard.py FILE
"""

import csv
import json
import sys
from functools import partial
from pathlib import Path
from unittest import mock

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from ui.frame import Page
from ui.navigation import MOVED, PAGES

LINKS = {"pv_design": {"shading.source": "obstacle"}}


def visit(app, address):
    """`AppTest.switch_page` needs a file, which an address that only forwards does not have."""
    app._page_hash = calc_hash(address)
    return app.run()


def tables_of(script, page, link=None):
    """By file name, as rows of text: from Export, and from every tab that the address leads to."""
    tables, real_tabs, real_show_tabs, waiting, seen = {}, st.tabs, Page.show_tabs, [({}, {})], set()

    def keep(_, label, data, file_name, *__, **___):
        if file_name.endswith(".csv") and file_name not in tables:
            content = data() if callable(data) else data
            tables[file_name] = list(csv.reader(content.decode("utf-8-sig").splitlines()))

    def note_page_tabs(self, tabs):
        if page not in MOVED and "page" not in seen:
            seen.add("page")
            waiting.extend(({"tab": name}, {}) for name in list(tabs)[1:])
        return real_show_tabs(self, tabs)

    def note_inner_tabs(titles, **more):
        if more.get("on_change") == "rerun" and more["key"] not in seen:
            seen.add(more["key"])
            waiting.extend((tab, {more["key"]: title}) for title in titles[1:])
        return real_tabs(titles, **more)

    with (
        mock.patch.object(DeltaGenerator, "download_button", keep),
        mock.patch("streamlit.download_button", partial(keep, None)),
        mock.patch.object(Page, "show_tabs", note_page_tabs),
        mock.patch("streamlit.tabs", note_inner_tabs),
    ):
        while waiting:
            tab, state = waiting.pop()
            app = AppTest.from_file(str(script), default_timeout=120)
            app.query_params.update({"labor.workers": "3"} | LINKS.get(page, {}) | (link or {}) | tab)
            for key, value in (state | {"export": True}).items():
                app.session_state[key] = value
            assert not visit(app, page).exception
    return tables


if __name__ == "__main__":
    script = Path(sys.argv[1]).resolve()
    pages = {page: tables_of(script, page) for page in PAGES}
    columns = {page: {name: rows[0] for name, rows in tables.items()} for page, tables in pages.items()}
    Path(sys.argv[2]).write_text(json.dumps(columns, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
