"""The Plan page's speed."""

import json
import statistics
import time

import numpy as np
import psutil

from engine import Scenario
from engine.country import IRAN
from engine.inputs.gis.land_layers import read_grid
from engine.inputs.input_file import InputFile
from engine.siting.survey import plannable_technologies
from tests.browser.harness import server

from .client import Answer, Client, connection
from .report import report

_TODAY = {"preset": "today"}


def _moves(what: str, answers: list[Answer]) -> None:
    if any(answer.failed for answer in answers) or answers[0].ranking.equals(answers[-1].ranking):
        raise RuntimeError(f"{what} did not change the plan")
    times_ms, size_kb = [1000 * answer.seconds for answer in answers], max(each.size_bytes for each in answers) / 1000
    measured = f"{statistics.median(times_ms):.0f} ms (worst {max(times_ms):.0f}), {size_kb:.0f} kB"
    report(what, measured, "600 ms, 500 kB", statistics.median(times_ms) <= 600 and size_kb <= 500)


def plan() -> None:
    """The first visitor comes from the atlas, so Python's own start is not counted."""
    with server() as (address, process):
        with connection(address) as socket:
            Client(socket, _TODAY).run()
        peak_mb = 0.0
        for key in plannable_technologies():
            with connection(address) as socket:
                client = Client(socket, _TODAY | {"technology": key}, page="plan")
                first = client.run().seconds
                target = ("3 s", first <= 3) if key == "pv" else ()
                report(f"Plan, {key}: first appearance", f"{first:.1f} s", *target)
                _moves(f"Plan, {key}: price", [client.set("sidebar.costs.interest_rate", 4.0 + n) for n in range(9)])
                _moves(f"Plan, {key}: target", [client.enter("plan.target_mw", 12.0 + 4 * n) for n in range(9)])
                client.enter("plan.target_mw", 10.0)
                client.set("inner.supply", "Assumptions on the load")
                _moves(f"Plan, {key}: load", [client.set("page.load.must_run", 70.0 + 2 * n) for n in range(9)])
                client.set("page.load.must_run", 30.0)
                client.set("plan.open.land", True)
                _moves(f"Plan, {key}: land rule", [client.set("page.land.usable_share", 4.0 + n) for n in range(9)])
            peak_mb = max(peak_mb, psutil.Process(process.pid).memory_info().rss / 1e6)
        for code in ("TR", "KE", "RU"):
            with connection(address) as socket:
                answer = Client(socket, _TODAY | {"country": code}, page="plan").run()
                report(
                    f"Plan, {code}: first appearance",
                    f"{answer.seconds:.1f} s",
                    "5 s",
                    answer.seconds <= 5 and not answer.failed,
                )
        for tilt in range(20, 40):  # fills every cache
            with connection(address) as socket:
                link = {"pv.tilt": tilt, "land.usable_share": tilt / 100, "province": IRAN.regions.names[tilt - 20]}
                Client(socket, _TODAY | link, page="plan").run()
            peak_mb = max(peak_mb, psutil.Process(process.pid).memory_info().rss / 1e6)
    report("Plan: memory after 20 more plants", f"{peak_mb:.0f} MB", "1,000 MB", peak_mb < 1000)
    _large_layer()


def _large_layer() -> None:
    random = np.random.default_rng(1)
    starts = random.uniform((45, 26), (62, 39), (50_000, 1, 2))
    lines = (starts + random.normal(0, 0.03, (50_000, 10, 2)).cumsum(axis=1)).round(5).tolist()
    features = [
        {"type": "Feature", "properties": {"name": f"L{n}"}, "geometry": {"type": "LineString", "coordinates": line}}
        for n, line in enumerate(lines)
    ]
    file = InputFile("lines.geojson", json.dumps({"type": "FeatureCollection", "features": features}).encode())
    started = time.perf_counter()
    read_grid(file, Scenario("today"))
    seconds = time.perf_counter() - started
    report("A layer of 50,000 lines, 10 corners each", f"{seconds:.1f} s", "15 s", seconds <= 15)
