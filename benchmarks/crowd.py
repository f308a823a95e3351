"""The server under many visitors, and beside one who keeps it busy."""

import statistics
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import psutil

from engine import rank
from engine.core.periods import MONTH_NAMES
from engine.country import IRAN
from tests.browser.harness import server

from .client import Answer, Client, connection
from .report import report

_VISITORS, _SCENARIOS_EACH = 20, 50
_COUNTRIES = "TR SA RU US AU CL IN CN BR ZA EG DE ES KE NA NO FJ SG MT SI MX PK AF IQ MA NG ID JP CA KZ"
_MANY_SITES, _NEIGHBOURS = 5000, 50


def _scenario(number: int) -> dict[str, float]:
    """Each has its own plant, so that none is served from the cache."""
    return {
        "pv.tilt": round(5 + number * 0.05, 2),
        "labor.workers": number % 9,
        "costs.lifetime_years": 10 + number % 30,
    }


def _is_correct(answer: Answer, number: int) -> bool:
    expected = rank(settings=_scenario(number))
    same_order = answer.ranking["site"].str.removesuffix(" *").tolist() == expected["site"].tolist()
    return same_order and np.allclose(answer.ranking["value"], expected["psi_eea_pct"], rtol=0, atol=0.051)


@contextmanager
def _memory_mb(pid: int) -> Iterator[list[float]]:
    samples, done = [psutil.Process(pid).memory_info().rss / 1e6], threading.Event()

    def watch() -> None:
        while not done.wait(0.05):
            samples.append(psutil.Process(pid).memory_info().rss / 1e6)

    threading.Thread(target=watch).start()
    try:
        yield samples
    finally:
        done.set()


def crowd() -> None:
    wrong, levels_mb, total = 0, [], _VISITORS * _SCENARIOS_EACH
    with server() as (address, process), ThreadPoolExecutor(_VISITORS) as pool, _memory_mb(process.pid) as samples_mb:

        def visit(number: int) -> Answer:
            with connection(address) as socket:
                return Client(socket, _scenario(number)).run()

        for start in range(0, total, _VISITORS):
            numbers = range(start, start + _VISITORS)
            answers = list(pool.map(visit, numbers))
            wrong += sum(each.failed or not _is_correct(each, n) for each, n in zip(answers, numbers, strict=True))
            levels_mb.append(samples_mb[-1])

    report(f"{total:,} scenarios, {_VISITORS} visitors at a time", f"{wrong} wrong or failed", "none", not wrong)
    report("Server's peak memory", f"{max(samples_mb):.0f} MB", "1,000 MB", max(samples_mb) < 1000)
    fifths = [statistics.median(part) for part in np.array_split(levels_mb, 5)]
    levels = ", ".join(f"{level:.0f}" for level in fifths)
    report("Memory in each fifth of the run", f"{levels} MB", "last rises under 2 %", fifths[-1] < 1.02 * fifths[-2])


def _neighbour(address: str, number: int) -> tuple[Answer, list[float]]:
    """Arrives with a plant of their own, and clicks on a month, a price and a plant's setting."""
    with connection(address) as socket:
        client = Client(socket, _scenario(number))
        arrival = client.run()
        answers = [
            client.set("view.month", MONTH_NAMES[number % 12]),
            client.set("sidebar.costs.interest_rate", 4.0 + number % 5),
        ]
        client.unfold("pv")
        answers.append(client.set("sidebar.pv.albedo", 30.0))
        return arrival, [answer.seconds_to_table for answer in answers]


def _keep_ranking(address: str, started: threading.Event, done: threading.Event) -> int:
    """Ranks many sites under one plant after another. Returns how many rankings were finished."""
    towns = IRAN.towns
    rows = np.arange(_MANY_SITES) % len(towns)
    shift_deg = 0.0001 * (1 + np.arange(_MANY_SITES) // len(towns))
    table = towns.iloc[rows][["latitude", "longitude"]].reset_index(drop=True).add(shift_deg, axis="index")
    with connection(address) as socket:
        client, finished = Client(socket, {"pv.tilt": 20}, page="your_data"), 0
        try:
            client.run()
            client.upload(address, "upload.sites.0", "sites.csv", table.rename_axis("site").to_csv().encode())
        finally:
            started.set()
        answer = client.open_page("atlas")
        while len(answer.ranking) == _MANY_SITES and (finished := finished + 1) and not done.is_set():
            client.unfold("pv")
            answer = client.set("sidebar.pv.tilt", 20.0 + finished)
    return finished


def busy() -> None:
    started, done = threading.Event(), threading.Event()
    with server() as (address, process), ThreadPoolExecutor(1) as pool, _memory_mb(process.pid) as samples_mb:
        alone = [_neighbour(address, number) for number in range(_NEIGHBOURS)]
        heavy = pool.submit(_keep_ranking, address, started, done)
        started.wait()
        try:
            beside = [_neighbour(address, number) for number in range(_NEIGHBOURS, 2 * _NEIGHBOURS)]
            if heavy.done():
                raise RuntimeError(f"The busy visitor stopped early, after {heavy.result()} rankings")
        finally:
            done.set()
        rankings = heavy.result()

    wrong = sum(each.failed or not _is_correct(each, number) for number, (each, _) in enumerate(alone + beside))
    calm_ms, busy_ms = (1000 * np.median([times for _, times in visits]) for visits in (alone, beside))
    what = f"{_NEIGHBOURS} visitors beside {rankings} rankings of {_MANY_SITES:,} sites"
    report(what, f"{wrong} wrong or failed", "none", not wrong)
    measured = f"{busy_ms:.0f} ms, against {calm_ms:.0f} alone: {busy_ms / calm_ms:.1f}×"
    report("Their median click", measured, "3×", busy_ms <= 3 * calm_ms)
    report("Server's peak memory", f"{max(samples_mb):.0f} MB", "1,000 MB", max(samples_mb) < 1000)


def countries() -> None:
    """A visitor for each. The ranking counts from the request to its table, which the map of cells follows."""
    seconds, failed = {}, 0
    with server() as (address, process), _memory_mb(process.pid) as samples_mb:
        for code in ("IR", *_COUNTRIES.split()):
            with connection(address) as socket:
                client = Client(socket, {"country": code})
                answer = client.run()
                failed += answer.failed or client.open_page("plan").failed
            seconds[code] = answer.seconds_to_table
    del seconds["IR"]  # it waits for the server to start
    slowest = max(seconds, key=seconds.__getitem__)
    measured = f"{statistics.median(seconds.values()):.2f} s, at worst {seconds[slowest]:.2f} s in {slowest}"
    report("Another country's first ranking", measured, "1.5 s", seconds[slowest] <= 1.5)
    measured = f"{max(samples_mb):.0f} MB, {failed} failed"
    is_met = max(samples_mb) < 1200 and not failed
    report(f"Peak memory, with plans, after {len(seconds)} countries", measured, "1,200 MB", is_met)
