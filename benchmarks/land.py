"""The land against hourly runs, true slopes and real farms, and what a country's land costs to load."""

import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from engine import Scenario
from engine.accounting.metrics import LCOE
from engine.assessment import assess
from engine.cells import cell_sites, cells_of
from engine.cells.pixels import has_true_slope, world_slope
from engine.country import IRAN, country_named
from engine.settings.land import SLOPE_STEPS_PCT
from engine.siting.ground import ground_of
from engine.siting.own_layers import NO_LAYERS
from engine.siting.survey import assess_cells, plannable_technologies, survey
from engine.siting.yield_regression import simulated_cells
from engine.technologies.interface import technology_named

from .report import report

_FARM_COUNTRIES = ("US", "CN", "IN", "ES", "JP", "IT", "AU")
_HELD_OUT_CELLS = 256
_WIDE_COUNTRIES = ("AU", "BR", "CL", "CN", "ID", "KE", "NO", "RU", "US")
_LARGE_COUNTRIES = "RU US CA CN BR AU IN AR KZ DZ CD SA MX ID SD LY MN PE TD NE AO ML ZA CO ET BO MR EG TZ NG"
_OTHER_PLANTS: dict[str, tuple[str, dict[str, object]]] = {
    "pv, one axis": ("pv", {"pv.mount": "single_axis"}),
    "pv, best tilt": ("pv", {"pv.best_tilt": True}),
    "csp, no storage": ("csp", {"csp.storage_hours": 0}),
    "heat": ("heat", {}),
}


def land(outside: Path | None) -> None:
    """`outside` holds solar_farms.csv, points.csv and world/farms.csv, which may not be passed on."""
    _loading()
    for name, (key, changes) in ({key: (key, {}) for key in plannable_technologies()} | _OTHER_PLANTS).items():
        _against_hourly_runs("IR", name, key, changes)
    for code in _WIDE_COUNTRIES:
        for key in ("pv", "csp"):
            _against_hourly_runs(code, key, key, {})
    _against_hourly_runs("US", "heat", "heat", {})
    _against_true_slopes()
    if outside:
        _against_iran(outside)
        _against_farms_abroad(outside)


def farms_abroad(farms: pd.DataFrame) -> pd.DataFrame:
    """By country: how buildable its farms' cells and all its land are, and the farms' percentile of grid distance."""
    rows = {}
    for code in _FARM_COUNTRIES:
        scenario, cells = Scenario.from_preset("today", code), cells_of(country_named(code))
        own = farms[farms["country"] == code]
        ground, at = ground_of(cells, scenario.land, NO_LAYERS), cells.holding(own["latitude"], own["longitude"])
        share, at = ground.buildable_km2 / ground.area_km2, at[at >= 0]
        nearer = (1 + np.sign(cells.grid_km[at, None] - cells.grid_km)) / 2  # a tie counts half
        rows[code] = {
            "farms_pct": 100 * share[at].mean(),
            "country_pct": 100 * np.average(share, weights=ground.area_km2),
            "grid_percentile": 100 * np.average(nearer, axis=1, weights=ground.area_km2).mean(),
        }
    return pd.DataFrame(rows).T


def _loading() -> None:
    before, seconds = psutil.Process().memory_info().rss, {}
    for code in _LARGE_COUNTRIES.split():
        started = time.process_time()
        survey(technology_named("pv"), Scenario.from_preset("today", code))
        seconds[code] = time.process_time() - started
    times = pd.Series(seconds)
    measured = f"median {times.median():.1f} s, RU {times['RU']:.1f}, {times.idxmax()} {times.max():.1f}"
    report("A large country's first survey", measured, "about 3 s")
    report(f"Memory after {len(seconds)} of them", f"{(psutil.Process().memory_info().rss - before) / 1e6:.0f} MB more")


def _against_hourly_runs(code: str, name: str, key: str, changes: dict[str, object]) -> None:
    country, technology = country_named(code), technology_named(key)
    scenario = Scenario.from_preset("today", code).with_settings(changes)
    others = np.setdiff1d(np.arange(len(cells_of(country))), simulated_cells(country))
    rows = np.random.default_rng(2).choice(others, _HELD_OUT_CELLS, replace=False).tolist()
    runs, cells = assess(cell_sites(country).select(rows), technology, scenario), assess_cells(technology, scenario)
    hourly, carried = runs.ledger["power_mwh"], cells.ledger["power_mwh"][rows]
    error = 100 * np.abs(carried.sum(axis=1) / hourly.sum(axis=1) - 1)
    monthly = 100 * np.sqrt(np.mean(((carried - hourly) / hourly.mean(axis=1, keepdims=True)) ** 2))
    measured = f"RMS {np.sqrt(np.mean(error**2)):.2f} %, worst {error.max():.2f} %; a month {monthly:.1f} %"
    limit = 3 if key == "csp" else 1
    target = (f"{limit} %", error.max() <= limit) if country == IRAN and technology.feeds_grid else ()
    report(f"Output against hourly runs, {code}, {name}", measured, *target)
    if not technology.feeds_grid:  # its size is carried too
        error = 100 * np.abs(cells.ledger["area_m2"][rows] / runs.ledger["area_m2"] - 1)
        report(
            f"Area against hourly runs, {code}, {name}",
            f"RMS {np.sqrt(np.mean(error**2)):.1f} %, worst {error.max():.0f} %",
        )


def _against_true_slopes() -> None:
    for code in ("ES", "IT", "NG", "PK", "TR"):
        cells = cells_of(country_named(code))
        slopes = world_slope(cells), world_slope(cells, with_measured=False)
        true, estimated = ((each <= SLOPE_STEPS_PCT.index(5)).mean(axis=1)[has_true_slope(cells)] for each in slopes)
        measured = f"RMS {np.sqrt(np.mean((estimated - true) ** 2)):.2f}, bias {np.mean(estimated - true):+.2f}"
        report(f"Estimated share of a cell under 5 %, {code}", measured)


def _against_iran(folder: Path) -> None:
    cells, (farms, points) = cells_of(IRAN), (pd.read_csv(folder / name) for name in ("solar_farms.csv", "points.csv"))
    at_farms, at_points = (cells.holding(each["latitude"], each["longitude"]) for each in (farms, points))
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


def _against_farms_abroad(folder: Path) -> None:
    table = farms_abroad(pd.read_csv(folder / "world" / "farms.csv"))
    for code, row in table.iterrows():
        measured = f"{row['farms_pct']:.0f} % (land {row['country_pct']:.0f}), percentile {row['grid_percentile']:.0f}"
        report(f"Farms' cells: buildable, and grid, {code}", measured)
    gain, percentile = (table["farms_pct"] - table["country_pct"]).mean(), table["grid_percentile"].mean()
    report("Farms abroad: more buildable by", f"{gain:.1f} points", "10", gain >= 10)
    report("Farms abroad: percentile of grid distance", f"{percentile:.1f}", "36", percentile <= 36)
