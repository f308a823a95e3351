"""From a weather file's content to what it gives."""

from engine import Scenario
from engine.assessment import assess
from engine.inputs.assemble import assemble
from engine.inputs.corrections import Corrections
from engine.inputs.weather.weather_file import read_weather_file
from engine.technologies.pv.technology import TECHNOLOGY
from tests.inputs.samples import file_of


def load(content, name="weather.csv", **corrections):
    return assemble([read_weather_file(file_of(content, name), Corrections(**corrections))])


def yield_mwh(loaded):
    return assess(loaded.dataset.sites, TECHNOLOGY, Scenario()).ledger["power_mwh"].sum()


def told(loaded, but="below the embedded"):
    """The notes, but for that on the invented sky, which is duller than Iran's."""
    return " ".join(note for note in loaded.notes if "below the embedded" not in note and but not in note)
