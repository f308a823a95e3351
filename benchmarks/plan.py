"""The Plan page's speed, and how close its land comes to hourly runs and to the world."""

import json
import statistics
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from engine import Scenario
from engine.accounting.metrics import LCOE, POWER
from engine.assessment import assess
from engine.inputs.gis.land_layers import read_grid
from engine.inputs.input_file import InputFile
from engine.land.cells import cell_sites, land_cells
from engine.siting.survey import plannable_technologies, survey
from engine.siting.yield_regression import simulated_cells
from engine.technologies.interface import technology_named
from tests.browser.harness import server

from .client import Answer, Client, connection
from .report import report

_TODAY = {"preset": "today"}
_HELD_OUT_CELLS = 640
_OTHER_PLANTS: dict[str, tuple[str, dict[str, object]]] = {
    "pv, one axis": ("pv", {"pv.mount": "single_axis"}),
    "pv, best tilt": ("pv", {"pv.best_tilt": True}),
    "csp, no storage": ("csp", {"csp.storage_hours": 0}),
}


def _moves(what: str, answers: list[Answer]) -> None:
    if any(answer.failed for answer in answers) or answers[0].ranking.equals(answers[-1].ranking):
        raise RuntimeError(f"{what} did not change the plan")
    times_ms, size_kb = [1000 * answer.seconds for answer in answers], max(each.size_bytes for each in answers) / 1000
    measured = f"{statistics.median(times_ms):.0f} ms (worst {max(times_ms):.0f}), {size_kb:.0f} kB"
    report(what, measured, "400 ms, 500 kB", statistics.median(times_ms) <= 400 and size_kb <= 500)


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
                client.set("plan.open.land", True)
                _moves(f"Plan, {key}: land rule", [client.set("page.land.usable_share", 4.0 + n) for n in range(9)])
            peak_mb = max(peak_mb, psutil.Process(process.pid).memory_info().rss / 1e6)
        for tilt in range(20, 40):  # fills every cache
            with connection(address) as socket:
                link = {"pv.tilt": tilt, "land.usable_share": tilt / 100, "province": land_cells().provinces[tilt - 20]}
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
    read_grid(file)
    seconds = time.perf_counter() - started
    report("A layer of 50,000 lines, 10 corners each", f"{seconds:.1f} s", "15 s", seconds <= 15)


def land(outside: Path | None) -> None:
    """`outside` holds solar_farms.csv and points.csv, which may not be passed on."""
    today, cells = Scenario("today"), land_cells()
    others = np.setdiff1d(np.arange(len(cells)), simulated_cells())
    rows = np.random.default_rng(2).choice(others, _HELD_OUT_CELLS, replace=False).tolist()
    for name, (key, changes) in ({key: (key, {}) for key in plannable_technologies()} | _OTHER_PLANTS).items():
        technology, scenario = technology_named(key), today.with_settings(changes)
        hourly = assess(cell_sites().select(rows), technology, scenario).values(POWER, "year")
        error = 100 * np.abs(survey(technology, scenario).values(POWER)[rows] / hourly - 1)
        limit = 3 if key == "csp" else 1
        measured = f"RMS {np.sqrt(np.mean(error**2)):.2f} %, worst {error.max():.2f} %"
        report(f"Output against hourly runs, {name}", measured, f"{limit} %", error.max() <= limit)
    if outside:
        _against_the_world(outside)


def _against_the_world(folder: Path) -> None:
    cells, (farms, points) = land_cells(), (pd.read_csv(folder / name) for name in ("solar_farms.csv", "points.csv"))
    at_farms, at_points = (np.array([*map(cells.at, each["latitude"], each["longitude"])]) for each in (farms, points))
    free_links = dict.fromkeys(("connection.line_usd_km", "connection.line_usd_mw_km", "connection.road_usd_km"), 0)
    pv, today = technology_named("pv"), Scenario("today")
    ground = survey(pv, today).ground
    shares = (ground.buildable_km2 / ground.area_km2)[at_farms]
    measured = f"{shares.mean():.0%} (Iran {ground.buildable_km2.sum() / ground.area_km2.sum():.0%})"
    report("Farms' cells: buildable", f"{measured}, {(shares < 0.2).sum()} under 20%", "70 %", shares.mean() >= 0.7)
    for name, changes in {"": {}, ", distance free": free_links}.items():
        cost = survey(pv, today.with_settings(changes)).values(LCOE)
        ranks = np.array([100 * np.average(cost < cost[farm], weights=ground.buildable_km2) for farm in at_farms])
        target = () if changes else ("35", ranks.mean() <= 35)
        report(f"Farms' percentile of cost{name}", f"{ranks.mean():.0f}, {(ranks > 50).sum()} above 50", *target)
    estimate, mapped = pd.Series(cells.grid_km[at_points]), points["line_km"]
    spearman, error = estimate.corr(mapped, method="spearman"), estimate - mapped
    report("Grid distance: Spearman", f"{spearman:.2f}", "0.65", spearman >= 0.65)
    constant = (mapped - mapped.median()).abs().mean()
    report(
        "Grid distance: mean error",
        f"{error.abs().mean():.0f} km (bias {error.mean():+.0f}; a constant {constant:.0f})",
    )
