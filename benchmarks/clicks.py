"""The server's time for each click on the atlas."""

import statistics
from collections.abc import Sequence
from typing import Any

from engine.core.periods import MONTH_NAMES
from tests.browser.harness import server

from .client import Client, connection
from .report import report

_STEPS = range(1, 10)
_PLANT_SETTINGS = {
    "pv": ("pv.albedo", [20.0 + step for step in _STEPS]),
    "pv_battery": ("pv.albedo", [20.0 + step for step in _STEPS]),
    "csp": ("csp.storage_hours", [6 + step / 2 for step in _STEPS]),
    "heat": ("heat.tilt", [45.0 + step for step in _STEPS]),
}
_METRICS = [["Sunlight"], ["Solar exergy"], ["Cost"], ["Efficiency ψ"], ["Extended ψ*EEA*"]]
_TODAY = {"preset": "today"}
_SLOWEST_PLANTS = {
    "one axis and best tilt": {"pv.mount": "single_axis", "pv.best_tilt": "true"},
    "an obstacle": {"shading.source": "obstacle"},
}


def _clicks(client: Client, what: str, key: str, values: Sequence[Any], limit_ms: int) -> None:
    answers = [client.set(key, value) for value in values]
    if any(answer.failed for answer in answers) or answers[0].ranking.equals(answers[-1].ranking):
        raise RuntimeError(f"Changing {key} did not change the ranking")
    times_ms = [1000 * answer.seconds_to_table for answer in answers]
    whole_ms = statistics.median(1000 * answer.seconds for answer in answers)
    median_ms, size_kb = statistics.median(times_ms), max(each.size_bytes for each in answers) / 1000
    measured = f"{median_ms:.0f} ms (worst {max(times_ms):.0f}), all in {whole_ms:.0f}, {size_kb:.0f} kB"
    report(what, measured, f"{limit_ms} ms, 300 kB", median_ms <= limit_ms and size_kb < 300)


def clicks() -> None:
    with server() as (address, _):
        for key, (plant_setting, plant_values) in _PLANT_SETTINGS.items():
            with connection(address) as socket:
                client = Client(socket, _TODAY | {"technology": key})
                client.run()
                _clicks(client, f"Atlas, {key}: metric", "view.metric", _METRICS * 2, 100)
                _clicks(client, f"Atlas, {key}: month", "view.month", [*MONTH_NAMES, "Mean month", "Whole year"], 100)
                _clicks(client, f"Atlas, {key}: cost", "sidebar.costs.interest_rate", [10.0 + n for n in _STEPS], 100)
                _clicks(client, f"Atlas, {key}: labor", "sidebar.exergy.labor_mj_h", [50.0 * n for n in _STEPS], 100)
                client.unfold(plant_setting.partition(".")[0])
                _clicks(client, f"Atlas, {key}: plant", f"sidebar.{plant_setting}", plant_values, 500)
        with connection(address) as socket:
            client = Client(socket, _TODAY | {"style": "terrain"})
            first = client.run().seconds
            report("Land cells: first appearance", f"{first:.1f} s", "3 s", first <= 3)
            _clicks(client, "Land cells: cost", "sidebar.costs.interest_rate", [10.0 + n for n in _STEPS], 100)
        for plant, settings in _SLOWEST_PLANTS.items():
            with connection(address) as socket:
                first = Client(socket, _TODAY | {"style": "terrain", **settings}).run().seconds
                report(f"Land cells: first appearance, {plant}", f"{first:.1f} s", "3 s", first <= 3)
        _closed_tabs(address)


def _closed_tabs(address: str) -> None:
    """Every tab but the first has a chart, so an answer without one drew none of them."""
    times_ms, charts = {}, {}
    for tab in ("months", "certainty", "compare", "priorities"):
        with connection(address) as socket:
            client = Client(socket, _TODAY | {"tab": tab})
            client.run()
            answers = [client.set("sidebar.labor.workers", float(step)) for step in _STEPS]
        times_ms[tab] = statistics.median(1000 * answer.seconds for answer in answers)
        charts[tab] = sum(element.HasField("plotly_chart") for element in answers[-1].elements)
    measured = ", ".join(f"{tab} {ms:.0f}" for tab, ms in times_ms.items())
    report("A click with each tab open, in ms", measured, "one tab drawn", list(charts.values()) == [0, 1, 1, 1])
