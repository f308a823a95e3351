import tomllib
from pathlib import Path

import pytest
from hypothesis import given

from engine import InputError
from engine.inputs.scenario_file import scenario_from_toml, scenario_to_toml
from tests.strategies import scenarios


@given(scenarios())
def test_any_scenario_survives_a_file(scenario):
    assert scenario_from_toml(scenario_to_toml(scenario).encode(), "saved.toml") == scenario


def test_a_file_saved_in_format_1_opens_whole():
    """Never edit or regenerate this file: it stands for those that users have kept."""
    content = Path(__file__).with_name("scenario_format_1.toml").read_bytes()
    saved, opened = tomllib.loads(content.decode()), scenario_from_toml(content, "old.toml")
    assert (saved.pop("format_version"), saved.pop("preset")) == (1, opened.preset)
    stored = {f"{section}.{name}": value for section, values in saved.items() for name, value in values.items()}
    assert len(stored) > 100
    assert {key: opened.value(key) for key in stored} == stored


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_short_file_from_notepad(encoding):
    content = 'format_version = 1\r\npreset = "study"\r\nlabor.workers = 3\r\n'.encode(encoding)
    opened = scenario_from_toml(content, "mine.toml")
    assert (opened.preset, opened.changes()) == ("study", {"labor.workers": 3})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"labor.workers = 3", "no format version"),
        (b'format_version = "1"', "a plain whole number"),
        (b"format_version = 3", "has format version 3"),
        (b"format_version = 1\n[labor]\nworkers = ", "not a scenario file in TOML"),
        (b"format_version = 1\n[labor]\nworker = 3", "Did you mean 'labor.workers'"),
        (b"format_version = 1\nlabor.workers = [1, 2]", "a number from 0 to 50"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(content, message):
    with pytest.raises(InputError, match=f"mine.toml.*{message}"):
        scenario_from_toml(content, "mine.toml")
