import os
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import harness


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all browser tests, since two browsers starve each other on two cores. None is retried."""
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker(pytest.mark.xdist_group("browser"))


@pytest.fixture(scope="session")
def rig():
    """A server and a browser window that the tests share."""
    if not harness.CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Browser tests need chromium on the PATH")
    with sync_playwright() as playwright, harness.server() as (address, _), harness.launch(playwright) as browser:
        window = browser.new_context(viewport=harness.LAPTOP)
        window.new_page()  # keeps it open between tests
        yield SimpleNamespace(address=address, browser=browser, window=window)


@pytest.fixture
def address(rig):
    return rig.address


@pytest.fixture
def new_tab(rig):
    """Opens tabs. The test fails if one showed an exception or asked any other host for anything."""
    outside, exceptions, local = [], [], ("http://localhost:", "data:", "blob:")
    with ExitStack() as opened:

        def open_tab(*, locale=None):
            window = rig.window
            if locale:
                window = opened.enter_context(rig.browser.new_context(viewport=harness.LAPTOP, locale=locale))
            tab = opened.enter_context(window.new_page())
            opened.callback(lambda: exceptions.extend(tab.get_by_test_id("stException").all_inner_texts()))
            tab.set_default_timeout(harness.TIMEOUT_S * 1000)
            tab.on("request", lambda request: request.url.startswith(local) or outside.append(request.url))
            tab.add_init_script("localStorage.clear()")
            harness.count_answers(tab)
            return tab

        yield open_tab
    assert not exceptions
    assert not outside


@pytest.fixture
def tab(new_tab):
    return new_tab()
