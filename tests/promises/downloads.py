"""The columns of every CSV file that a page offers. For a `downloads.json` it runs in that release's checkout:

PYTHONPATH=. python downloads.py dashboard.py FILE
"""

import csv
import json
import sys
from pathlib import Path
from unittest import mock

import streamlit as st
from streamlit.testing.v1 import AppTest

LINKS = {"pv_design": {"shading.source": "obstacle"}}


def tables_of(script, page, link=None):
    """By file name, as rows of text, from all of the page's tabs."""
    tables, tabs, real_tabs = {}, {}, st.tabs

    def keep(label, data, file_name, *_, **__):
        if file_name.endswith(".csv") and file_name not in tables:
            content = data() if callable(data) else data
            tables[file_name] = list(csv.reader(content.decode("utf-8-sig").splitlines()))

    def note_tabs(titles, **more):
        tabs[more["key"]] = titles
        return real_tabs(titles, **more)

    def visit(**open_tabs):
        app = AppTest.from_file(str(script), default_timeout=120)
        app.query_params.update({"labor.workers": "3"} | LINKS.get(page, {}) | (link or {}))
        for key, title in open_tabs.items():
            app.session_state[key] = title
        assert not app.switch_page(f"pages/{page}.py").run().exception

    with mock.patch("streamlit.download_button", keep), mock.patch("streamlit.tabs", note_tabs):
        visit()
        for key, titles in list(tabs.items()):
            for title in titles[1:]:
                visit(**{key: title})
    return tables


if __name__ == "__main__":
    script = Path(sys.argv[1]).resolve()
    pages = {path.stem: tables_of(script, path.stem) for path in sorted(script.with_name("pages").glob("*.py"))}
    columns = {page: {name: rows[0] for name, rows in tables.items()} for page, tables in pages.items()}
    Path(sys.argv[2]).write_text(json.dumps(columns, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
