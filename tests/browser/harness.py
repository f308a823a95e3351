"""A dashboard server on localhost and a headless Chromium, for browser tests, benchmarks and screenshots."""

import io
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

ROOT = Path(__file__).resolve().parents[2]
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DESKTOP, LAPTOP, PHONE = {"width": 1920, "height": 1080}, {"width": 1366, "height": 768}, {"width": 390, "height": 844}
TIMEOUT_S = 90
MAP = ".atlas-map canvas"
_IS_CALM = """() => {
  const has = (selector) => document.querySelector(selector);
  const ran = has('.headline, [data-testid="stException"]') && has('[data-test-script-state="notRunning"]');
  const loading = has('[data-testid="stSkeleton"], [data-stale="true"], [data-testid="stSpinner"]');
  window.calmChecks = ran && !loading && !has(".atlas-map:not([data-painted])") ? (window.calmChecks ?? 0) + 1 : 0;
  return window.calmChecks > 3 && !(window.calmChecks = 0);
}"""


@contextmanager
def server(script=ROOT / "app.py", poll_s=0.05, command=None):
    """Yields the address and the process of a freshly started server, or of a `command` that starts one."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = command or [sys.executable, "-m", "streamlit", "run", str(script)]
    variables = os.environ | {"STREAMLIT_SERVER_PORT": str(port)}
    process = subprocess.Popen(command, cwd=ROOT, env=variables, stdout=subprocess.DEVNULL, start_new_session=True)
    address = f"http://localhost:{port}"
    try:
        wait_until(lambda: _answers(address), "the server to start", poll_s)
        yield address, process
    finally:
        os.killpg(process.pid, signal.SIGKILL)  # with its children
        process.wait()


def _answers(address):
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{address}/_stcore/health", timeout=2):
            return True
    except OSError:
        return False


def wait_until(condition, what, poll_s=0.1):
    deadline = time.monotonic() + TIMEOUT_S
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}")
        time.sleep(poll_s)
    return result


def launch(playwright):
    return playwright.chromium.launch(executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"])


def count_answers(tab):
    """From now on, `tab.answers` counts the runs that the server has finished."""

    def note(frame):
        message = ForwardMsg.FromString(frame)
        tab.answers += (
            message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        )

    tab.answers = 0
    tab.on("websocket", lambda socket: socket.on("framereceived", note))


@contextmanager
def answered(tab):
    """Waits for the server's answer to what is done in here. Assert afterwards: never wait for a value to appear."""
    before = tab.answers
    yield
    wait_until(lambda: tab.wait_for_timeout(50) or tab.answers > before, "the server's answer", 0)
    settle(tab)


def settle(tab):
    """Wait until the script has run and nothing is still loading."""
    tab.wait_for_function(_IS_CALM, polling=150, timeout=TIMEOUT_S * 1000)


def visit(tab, address):
    tab.goto(address)
    settle(tab)


def click(tab, role, name):
    with answered(tab):
        tab.get_by_role(role, name=name, exact=True).first.click()


def enter(tab, label, text):
    box = tab.get_by_role("textbox", name=label)
    box.fill(text)
    with answered(tab):
        box.press("Enter")


def headline(tab):
    return tab.locator(".headline h1").first.inner_text().replace("\N{NO-BREAK SPACE}", " ")


def map_pixels(tab, index=0):
    shot = tab.locator(f'{MAP}, [data-testid="stDeckGlJsonChart"]').nth(index).screenshot(timeout=TIMEOUT_S * 1000)
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB")).astype(int)


def vivid_share(pixels):
    """Of strongly coloured pixels. The backdrop is pale, so only painted values count."""
    return (np.ptp(pixels, axis=2) > 60).mean()


def wait_for_map(tab, index=0):
    wait_until(lambda: vivid_share(map_pixels(tab, index)) > 0.1, "the map to paint")


def choose(tab, label, option):
    box = tab.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    with answered(tab):
        tab.get_by_role("option", name=re.compile(f"^{re.escape(option)}")).first.click()


def ranking_on_screen(tab):
    """The (site, value) of each visible row, from the table that the canvas keeps for screen readers."""
    header, *rows = tab.locator(".st-key-ranking tr").evaluate_all(
        "rows => rows.map(row => [...row.children].map(cell => cell.textContent))"
    ) or [[]]
    value = next((index for index, title in enumerate(header) if "(" in title), None)
    return [(row[1].removesuffix(" *"), float(row[value])) for row in rows if value and row[value]]


def click_map(tab, across, down):
    """At these shares of the map's size. Returns what hovering there shows."""
    box = tab.locator(MAP).first.bounding_box()
    x, y = box["x"] + across * box["width"], box["y"] + down * box["height"]
    tab.mouse.move(x, y, steps=3)
    text = tab.locator(".atlas-map .tip:visible").inner_text()
    with answered(tab):
        tab.mouse.click(x, y)
    return text
