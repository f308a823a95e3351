"""Our models beside SAM's, on the same sites and weather. Our times include making the weather; SAM's do not."""

import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

from engine import Scenario
from engine.accounting.metrics import PSI_EEA
from engine.assessment import assess, simulate
from engine.climate.anywhere import sites_at
from engine.climate.centres import centre_row, province_centres
from engine.climate.synthesis import hourly_weather
from engine.core.paths import ROOT_DIR
from engine.decision.uncertainty import certainty
from engine.technologies.interface import technology_named

from .pvwatts import matched_scenario, pvwatts_model
from .report import report, seconds
from .sam_trough import sam_trough
from .today import pvwatts_today

_TROUGH_SITES = ("Bandar Abbas", "Tabriz", "Yazd")
_FEW, _MANY = 10, 2000  # sites in a table


def _ours_s(technology: str, scenario: Scenario) -> float:
    return seconds(lambda: simulate(province_centres(), technology_named(technology), scenario))


def _sam_s(models: Iterable[Any]) -> float:
    total = 0.0
    for model in models:
        started = time.perf_counter()
        model.execute()
        total += time.perf_counter() - started
    return total


def _designed_pv() -> None:
    scenario = matched_scenario()
    weather, ours = hourly_weather(province_centres(), scenario.climate), _ours_s("pv", scenario)
    theirs = _sam_s(pvwatts_model(weather, row, scenario) for row in range(len(province_centres())))
    measured = f"{1000 * ours:.0f} ms, PVWatts {theirs:.1f} s: {theirs / ours:.0f}×"
    report("PV as designed, 31 sites", measured, "40×", theirs >= 40 * ours)
    for name, table in _site_tables().items():
        further_s = (_command_s(table) - _command_s(table.head(len(table) * _FEW // _MANY))) / (_MANY - _FEW)
        times = theirs / len(province_centres()) / further_s
        measured = f"{1000 * further_s:.2f} ms, as against PVWatts: {times:.0f}×"
        report(f"Each of 2,000 sites by command, {name}", measured, "50×", times >= 50)


def _site_tables() -> dict[str, pd.DataFrame]:
    random = np.random.default_rng(0)
    north, east = (random.uniform(low, high, _MANY).round(3) for low, high in ((30, 35), (51, 59)))
    sites = sites_at(north, east, names=[f"Site {number}" for number in range(_MANY)])
    positions = sites.table[["site", "latitude", "longitude"]]
    months = {name: getattr(sites, name).ravel().round(1) for name in ("ghi_kwh_m2", "temp_air_c")}
    by_month = positions.loc[positions.index.repeat(12)].assign(month=np.tile(np.arange(1, 13), _MANY), **months)
    return {"positions alone": positions, "a row a month": by_month}


def _command_s(table: pd.DataFrame) -> float:
    """From the start of a new process until it has written the ranking."""
    with TemporaryDirectory() as folder:
        sites, ranking = (str(Path(folder, name)) for name in ("sites.csv", "ranking.csv"))
        table.to_csv(sites, index=False)
        command = [sys.executable, "-m", "engine", "rank", "--sites", sites, "--output", ranking]
        return seconds(lambda: subprocess.run(command, cwd=ROOT_DIR, check=True, capture_output=True), repeats=3)


def physics(*, all_trough_sites: bool = False) -> None:
    sites, scenario = province_centres(), Scenario()
    weather, rows = hourly_weather(sites, scenario.climate), range(len(sites))

    _designed_pv()

    today = Scenario("today")
    ours, theirs = _ours_s("pv", today), _sam_s(pvwatts_today(weather, row, today) for row in rows)
    report("Today's PV, 31 sites", f"{1000 * ours:.0f} ms, bifacial PVWatts {theirs:.1f} s: {theirs / ours:.0f}×")
    stored = _ours_s("pv_battery", today)
    report("The same with a battery", f"{1000 * stored:.0f} ms: {stored / ours:.1f}× PV", "2×", stored <= 2 * ours)

    timed = rows if all_trough_sites else [centre_row(name) or 0 for name in _TROUGH_SITES]
    ours = _ours_s("csp", scenario)
    theirs = _sam_s(sam_trough(weather, row, scenario.csp) for row in timed) * len(sites) / len(timed)
    measured = f"{1000 * ours:.0f} ms, SAM {theirs:,.0f} s: {theirs / ours:,.0f}×"
    report(f"Trough, 31 sites (SAM timed on {len(timed)})", measured, "1,000×", theirs >= 1000 * ours)

    ours = _ours_s("heat", scenario)
    report("Solar heat, 31 sites, with sizing", f"{1000 * ours:.0f} ms", "1 s", ours <= 1)

    pv, seeds = assess(sites, technology_named("pv"), scenario), iter(range(100, 200))

    def monte_carlo() -> None:
        reseeded = scenario.with_settings({"uncertainty.seed": next(seeds)})  # so that no draws are cached
        certainty(assess(sites, pv.technology, reseeded, pv.yields), PSI_EEA, "year")

    ours = seconds(monte_carlo)
    report("2,000 draws, 31 sites, with their physics runs", f"{1000 * ours:.0f} ms", "1 s", ours <= 1)
