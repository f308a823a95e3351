"""Writes down what a release promises. Run it once, in a checkout of that release:

    PYTHONPATH=. python tests/promises/record.py tests/promises/FOLDER

This version ran on release 1.1 (commit 1324176), and uses its internal names. The invented weather is release 1.0's.
"""

import gzip
import inspect
import json
import sys
import tempfile
import warnings
from pathlib import Path

import click

import engine
from engine.cli import cli
from engine.inputs.tables import templates
from engine.outputs.csv_out import csv_for_excel
from engine.settings.catalog import SETTINGS
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named
from ui.link import from_link
from ui.navigation import GROUPS

FOLDER, FIRST = Path(sys.argv[1]), Path(__file__).with_name("release_1_0")
SAVED = {
    "pv": {"pv.mount": "single_axis", "pv.capacity_kwp": 20_000, "costs.panels_usd": 110_000, "local_cost.Kerman": 1.2},
    "pv_battery": {
        "battery.hours": 3, "tariff.peak_factor": 2, "peak.start_hour": 17, "climate.calendar": "solar_hijri"
    },
    "csp": {"csp.storage_hours": 9, "plan.target_mw": 2000, "max_share.Yazd": 0.4, "land.max_slope": 0.03},
    "heat": {"heat.sizing": "area", "criteria.heat": "power,lcoe", "judgement.heat.power.lcoe": 3},
}  # fmt: skip
TOMAN = {
    "tariff.currency": "toman",
    "tariff.price_local_kwh": 6000,
    "money.currency": "toman",
    "money.rials_per_usd": 900_000,
    "money.drift": 0.2,
    "tariff.drift_cover": 0.8,
    "tariff.contract_years": 20,
    "loan.rate": 0.3,
}
LINKS = [
    "preset=today&month=7&lang=fa",
    "preset=today&metric=lcoe&costs.panels_usd=110000&style=terrain&site=Yazd&versus=Rasht",
    "preset=today&technology=pv_battery&metric=peak_output&battery.hours=2&climate.calendar=solar_hijri&month=4",
    "preset=today&layer=exclusion&province=Kerman&plan.target_mw=5000&max_share.Kerman=0.3",
    "preset=today&lat=28.875&lon=60.542&tariff.currency=toman&tariff.price_local_kwh=6000&money.rials_per_usd=900000",
    "preset=today&criteria.pv=power,lcoe&judgement.pv.power.lcoe=3&own_data=true",
]
FUNCTIONS = ("rank", "monthly_climate", "account", "cashflow", "land", "plan")
EVERY_NTH_CELL = 1500


def signature(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def flags(command):
    return {
        flag: {"repeats": each.multiple, "switch": isinstance(each, click.Option) and each.is_flag}
        for each in command.params
        for flag in each.opts
    }


def surface():
    methods = {name: getattr(engine.Scenario, name) for name in ("from_preset", "with_settings", "settings", "changes")}
    columns = {f"rank --technology {key} --uncertainty": engine.rank(key, uncertainty=True) for key in SAVED} | {
        "climate --site Yazd": engine.monthly_climate("Yazd"),
        "cashflow --site Yazd": engine.cashflow("Yazd"),
        "land": engine.land(),
        "plan --mw 1000": engine.plan(1000),
    }
    return {
        "names": engine.__all__,
        "signatures": {name: signature(getattr(engine, name)) for name in FUNCTIONS}
        | {"Scenario": signature(engine.Scenario.__init__)[1:]}
        | {f"Scenario.{name}": signature(method) for name, method in methods.items()},
        "commands": {"": flags(cli), **{name: flags(cli.commands[name]) for name in cli.commands}},
        "columns": {command: list(table) for command, table in columns.items()},
        "metrics": {key: {each.key: each.column for each in technology_named(key).metrics} for key in TECHNOLOGY_KEYS},
        "settings": {key: list(each.choices) or [each.low, each.high] for key, each in SETTINGS.items()},
        "presets": {name: engine.Scenario(name).settings() for name in ("designed", "study")},
        "pages": [name for group in GROUPS.values() for name in group],
        "links": {link: opened(link) for link in LINKS},
    }


def opened(link):
    view, scenario, problems = from_link(dict(part.split("=") for part in link.split("&")))
    assert not problems
    return {"view": view.model_dump(), "preset": scenario.preset, "changes": scenario.changes()}


def results(files):
    calls = [("rank", {"technology": key, "preset": name}) for key in SAVED for name in ("designed", "study")]
    calls += [("rank", {"technology": key, "scenario": f"{key}.toml", "month": 7}) for key in SAVED]
    calls += [("rank", {"scenario": "pv.toml", "weather": "weather.epw"}), ("rank", {"sites": "sites_position.csv"})]
    calls += [("rank", {"scenario": "pv.toml", "sites": "sites_position.csv"})]
    calls += [("monthly_climate", {"site": "Yazd"}), ("monthly_climate", {"latitude": 33.6, "longitude": 56.9})]
    calls += [("cashflow", {"site": "Yazd", "scenario": name}) for name in ("pv.toml", "toman.toml")]
    calls += [("cashflow", {"site": "Tabriz", "technology": key, "preset": "designed"}) for key in SAVED]
    calls += [("land", {"preset": "designed"}), ("plan", {"mw": 3000, "preset": "designed"})]
    calls += [("plan", {"technology": "csp", "scenario": "csp.toml"})]
    for name, arguments in calls:
        paths = {key: files / arguments[key] for key in ("sites", "weather", "scenario") if key in arguments}
        table = getattr(engine, name)(**arguments | paths)
        step = EVERY_NTH_CELL if name == "land" else 4 if len(table) == 31 else 1
        yield {"function": name, "arguments": arguments, "step": step, "table": table[::step].round(7).to_dict("list")}


def write_json(name, content):
    """One entry a line, so that a corrected expectation shows as one changed line."""

    def text(value, depth):
        nested = isinstance(value, dict) and value and (depth < 3 or name == "results.json")
        if nested:
            entries = (f"{' ' * (depth + 1)}{json.dumps(key)}: {text(each, depth + 1)}" for key, each in value.items())
            return "{\n" + ",\n".join(entries) + f"\n{' ' * depth}}}"
        return json.dumps(value, ensure_ascii=False)

    body = text(content, 0) if isinstance(content, dict) else "[" + ", ".join(text(each, 0) for each in content) + "]"
    (FOLDER / name).write_text(body + "\n", encoding="utf-8")


warnings.simplefilter("ignore", engine.InputWarning)
FOLDER.mkdir()
for form in ("position", "wide", "long"):
    (FOLDER / f"sites_{form}.csv").write_bytes(csv_for_excel(getattr(templates, f"{form}_template")()))
for technology, changed in SAVED.items():
    engine.rank(technology, preset="today", settings=changed, output=FOLDER / f"{technology}.toml")
engine.rank(preset="today", settings=TOMAN, output=FOLDER / "toman.toml")
write_json("surface.json", surface())
with tempfile.TemporaryDirectory() as scratch:
    for path in FOLDER.iterdir():
        Path(scratch, path.name).write_bytes(path.read_bytes())
    Path(scratch, "weather.epw").write_bytes(gzip.decompress((FIRST / "weather.epw.gz").read_bytes()))
    write_json("results.json", list(results(Path(scratch))))
