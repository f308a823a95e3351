"""What a visitor waits for in Chromium, beside a bare Streamlit page. Without a GPU, both paint slowly."""

import statistics
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page, Response, sync_playwright

from tests.browser import harness

from .report import report

_SCRIPTS = {"ours": harness.ROOT / "app.py", "bare": Path(__file__).with_name("bare_page.py")}
_REPEATS = 7
_TO_AND_FRO, _UNSEEN = ("July", "Whole year") * 2, ("January", "June", "February", "May")
_NOTE_FIRST_RANKING = """
new MutationObserver(() => {
  if (document.querySelector('[data-testid="stDataFrame"] td')) window.rankedAt ??= Date.now();
}).observe(document, {childList: true, subtree: true});
"""


def _click_to_paint(tab: Page, month: str) -> float:
    before = harness.map_pixels(tab)
    tab.get_by_role("combobox", name="Month").click()
    option = tab.get_by_role("option", name=month)
    option.wait_for()
    started = time.perf_counter()
    option.dispatch_event("click")
    harness.wait_until(lambda: (np.abs(harness.map_pixels(tab) - before).max(axis=2) > 6).mean() > 0.2, "paint", 0)
    return time.perf_counter() - started


def _visit(browser: Browser, page: str) -> tuple[float, ...]:
    """Seconds from starting the server to a filled ranking and to a painted map, and from a click to the new map."""
    tab = browser.new_page(viewport=harness.LAPTOP)
    tab.add_init_script(_NOTE_FIRST_RANKING)
    started = time.time()
    with harness.server(_SCRIPTS[page]) as (address, _):
        tab.goto(address)
        harness.wait_for_map(tab)
        painted = time.time()
        ranked = painted if page == "bare" else tab.wait_for_function("window.rankedAt").json_value() / 1000
        clicks = []
        for month in _TO_AND_FRO + _UNSEEN:
            tab.wait_for_timeout(1500)
            clicks.append(_click_to_paint(tab, month))
        tab.close()
    return ranked - started, painted - started, statistics.median(clicks[:4]), statistics.median(clicks[4:])


def _sent_again(browser: Browser) -> None:
    """A new month changes the map's colours, and not its relief, borders, roads or towns."""
    tab, files, frames = browser.new_page(viewport=harness.LAPTOP), dict[str, list[Response]](), list[int]()
    tab.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(len(frame))))
    tab.on("response", lambda sent: files.setdefault(sent.url, []).append(sent) if "/media/" in sent.url else None)
    harness.count_answers(tab)

    def sent_kb() -> float:
        return (sum(frames) + sum(len(each.body()) for responses in files.values() for each in responses)) / 1000

    with harness.server() as (address, _):
        harness.visit(tab, address)
        first_kb = sent_kb()
        harness.choose(tab, "Month", "July")
        click_kb, repeats = sent_kb() - first_kb, sum(len(responses) - 1 for responses in files.values())
    measured = f"{click_kb:.0f} kB after {first_kb:.0f} at first; {repeats} files twice"
    report("Sent for a new month", measured, "no file twice", not repeats)


def paint() -> None:
    with sync_playwright() as playwright:
        browser = harness.launch(playwright)
        runs = [[_visit(browser, page) for page in _SCRIPTS] for _ in range(_REPEATS)]
        _sent_again(browser)
    (ranked, painted, click, unseen), (_, bare_painted, bare_click, bare_unseen) = np.median(runs, axis=0)

    def beside(ours: float, bare: float) -> str:
        return f"{ours:.2f} s, bare page {bare:.2f} s: {ours / bare:.1f}×"

    report("Cold start to first ranking", beside(ranked, bare_painted), "2×", ranked <= 2 * bare_painted)
    report("Cold start to painted map", beside(painted, bare_painted), "1.6×", painted <= 1.6 * bare_painted)
    report("Click to paint", beside(click, bare_click), "2.5×", click <= 2.5 * bare_click)
    report("The same, to a month not seen before", beside(unseen, bare_unseen), "2.5×", unseen <= 2.5 * bare_unseen)
