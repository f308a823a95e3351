"""What each release's library and commands promised.

Never record the files anew: correct one expectation, and say why in the commit.
"""

import gzip
import inspect
import json
import operator
import tomllib
from pathlib import Path

import click
import numpy as np
import pandas as pd
import pytest

import engine
from engine.cli import cli
from engine.inputs.input_file import InputFile
from engine.inputs.scenario_file import scenario_from_toml
from engine.inputs.tables.site_table import read_site_table
from engine.settings.catalog import SETTINGS
from engine.technologies.interface import technology_named

RELEASES = sorted(Path(__file__).parent.glob("release_*"))


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


SURFACES = {release.name: recorded(release, "surface") for release in RELEASES}
each_surface = pytest.mark.parametrize("surface", SURFACES.values(), ids=SURFACES)


def entries(part):
    """Of all releases, with those that two share only once."""
    found = {json.dumps(entry): entry for surface in SURFACES.values() for entry in surface[part].items()}
    return [pytest.param(*entry, id=entry[0]) for entry in found.values()]


def stored(pattern):
    paths = [path for release in RELEASES for path in sorted(release.glob(pattern))]
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parent.name}/{path.name}")


@each_surface
def test_the_librarys_names_stay(surface):
    assert set(surface["names"]) <= set(engine.__all__)
    assert issubclass(engine.InputError, ValueError) and issubclass(engine.InputWarning, UserWarning)


@pytest.mark.parametrize(("name", "promised"), entries("signatures"))
def test_arguments_keep_their_names_places_and_defaults(name, promised):
    function = engine.Scenario.__init__ if name == "Scenario" else operator.attrgetter(name)(engine)
    now = [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ][name == "Scenario" :]
    required = {name for name, _, default in promised if default is None}  # these may gain a default
    now = [[name, kind, None if name in required else default] for name, kind, default in now]
    by_place = [each for each in promised if each[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(by_place)] == by_place
    assert not [each for each in promised if each not in now]
    assert not [each for each in now if each not in promised and each[2] is None and not each[1].startswith("VAR_")]


@pytest.mark.parametrize(("name", "promised"), entries("commands"))
def test_commands_keep_their_flags(name, promised):
    options = {flag: each for each in (cli.commands[name] if name else cli).params for flag in each.opts}
    for flag, was in promised.items():
        assert options[flag].multiple >= was["repeats"]
        assert (isinstance(options[flag], click.Option) and options[flag].is_flag) == was["switch"]
    assert not [flag for flag, each in options.items() if each.required and flag not in promised]


@pytest.mark.parametrize(("command", "columns"), entries("columns"))
def test_commands_keep_their_columns_in_order(command, columns, run_cli):
    code, out, _ = run_cli(*command.split())
    assert code == 0
    assert [name for name in out.partition("\n")[0].split(",") if name in columns] == columns


@pytest.mark.parametrize(("technology", "columns"), entries("metrics"))
def test_metrics_keep_their_keys(technology, columns):
    assert {key: technology_named(technology).metric(key).column for key in columns} == columns


@each_surface
def test_settings_keep_their_keys_and_take_all_that_they_took(surface):
    for key, allowed in surface["settings"].items():
        setting = SETTINGS[key]
        if setting.choices:
            assert set(allowed) <= set(setting.choices), key
        elif allowed != [None, None]:
            assert setting.low <= allowed[0] and setting.high >= allowed[1], key


@pytest.mark.parametrize(("name", "values"), entries("presets"))
def test_presets_keep_their_values(name, values):
    assert {key: engine.Scenario(name).settings()[key] for key in values} == values


@stored("*.toml")
def test_saved_scenarios_open_whole(path):
    content = path.read_bytes()
    saved, opened = tomllib.loads(content.decode()), scenario_from_toml(content, "old.toml").settings()
    values = {f"{key}.{name}": value for key in saved if type(saved[key]) is dict for name, value in saved[key].items()}
    assert len(values) > 100
    assert {key: opened[key] for key in values} == values


@stored("sites_*.csv")
def test_site_tables_open_whole(path):
    places = read_site_table(InputFile.at(path)).places
    for place, (name, rows) in zip(places, pd.read_csv(path).groupby("site", sort=False), strict=True):
        assert [place.site, place.latitude, place.longitude, place.elevation_m] == [name, *rows.iloc[0, 1:4]]
        for column in ("ghi_kwh_m2", "temp_air_c")[: 2 * (path.stem != "sites_position")]:
            np.testing.assert_allclose(getattr(place, column), rows.filter(like=column).to_numpy().ravel())


@pytest.fixture(scope="module")
def weather(tmp_path_factory):
    path = tmp_path_factory.mktemp("release") / "weather.epw"
    path.write_bytes(gzip.decompress((RELEASES[0] / "weather.epw.gz").read_bytes()))
    return path


RESULTS = [
    pytest.param(release, case, id=f"{release.name} {case['function']} {case['arguments']}")
    for release in RELEASES
    for case in recorded(release, "results")
]


@pytest.mark.filterwarnings("ignore::engine.InputWarning")
@pytest.mark.parametrize(("release", "case"), RESULTS)
def test_results_stay(release, case, weather):
    arguments = case["arguments"]
    files = {key: release / arguments[key] for key in ("sites", "yields", "scenario") if key in arguments}
    files |= {"weather": weather} if "weather" in arguments else {}
    table = getattr(engine, case["function"])(**arguments | files)[:: case.get("step", 1)]
    for column, promised in case["table"].items():
        # Angles are in single precision, whose last digits differ between processors. A net amount of money is the
        # difference of large ones, so its margin is a share of its column's largest.
        margin = max(1e-5, 2e-5 * max(np.abs(promised)) if column.endswith("_usd") and "step" in case else 0)
        is_text = isinstance(promised[0], str)
        expected = promised if is_text else pytest.approx(promised, rel=2e-5, abs=margin, nan_ok=True)
        assert table[column].tolist() == expected, column


def test_settings_that_no_release_had_are_neutral_in_older_files():
    released = {key for surface in SURFACES.values() for key in surface["settings"]}
    assert {key for key, setting in SETTINGS.items() if setting.since == 1} == released
