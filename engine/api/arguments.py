"""What the public functions do alike with their arguments."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from ..core.errors import LOG, InputError, InputWarning
from ..core.language import tr
from ..core.names import advice, fold
from ..inputs.corrections import AS_IT_IS, Corrections
from ..inputs.gis.region_file import read_region_file
from ..inputs.input_file import InputFile, TableSource
from ..inputs.places import Reading
from ..inputs.scenario_file import scenario_from_toml
from ..inputs.tables.site_table import read_site_table
from ..inputs.tables.yield_table import read_yield_table
from ..inputs.weather.weather_file import read_weather_file
from ..outputs.export import FORMATS, Format, format_of
from ..settings.scenario import Scenario
from ..technologies.interface import Technology

File = str | Path


Table: TypeAlias = File | pd.DataFrame


ScenarioSource = Scenario | File | None


def check_output(path: Path, inputs: Iterable[Table], formats: Mapping[str, Format] = FORMATS) -> None:
    """Refuse before the work, not after it."""
    format_of(path, formats)
    if any(not isinstance(each, pd.DataFrame) and os.path.realpath(each) == os.path.realpath(path) for each in inputs):
        raise InputError(
            tr("{path} is one of your input files, and would be overwritten. Give --output another name.", path=path)
        )


def readings(
    sites: Table | None,
    weather: File | Sequence[File],
    yields: Table | Sequence[Table],
    regions: File | None,
    corrections: Corrections = AS_IT_IS,
) -> Iterator[Reading]:
    files = chain(
        (read_site_table(table_of(table), corrections) for table in several(sites)),
        (read_weather_file(InputFile.at(path), corrections) for path in several(weather)),
        (read_yield_table(table_of(table), corrections).reading for table in several(yields)),
        (read_region_file(InputFile.at(path)) for path in several(regions)),
    )
    titles = []
    for reading in files:
        tell(reading)
        titles += [column.title for column in reading.columns]
        yield reading
    require_titles(corrections, titles)


def require_titles(corrections: Corrections, titles: Sequence[str]) -> None:
    """A correction that reaches no column would leave the misreading in place."""
    for title in corrections.columns:
        if fold(title) not in map(fold, titles):
            cure = advice(title, titles) if titles else ""
            raise InputError(
                tr("None of your tables has a column '{title}'. {advice}", title=title, advice=cure).strip()
            )


def tell(reading: Reading) -> None:
    """Logs how a file was understood, where its own titles do not say it all."""
    taken = {
        (column.field, column.unit): f"'{column.title}' → {tr(column.field.label)} [{column.unit}]"
        for column in reversed(reading.columns)
        if column.field and column.field.monthly and not column.title.startswith(column.field.key)
    }
    if taken and not reading.is_published:
        LOG.info(
            tr(
                "{file} was read like this: {columns}.",
                file=reading.file_name,
                columns="; ".join(reversed(taken.values())),
            )
        )
    for fact in reading.facts:
        LOG.info(fact)


def several(given: Table | Iterable[Table] | None) -> list[Table]:
    return [] if given is None else [given] if isinstance(given, str | os.PathLike | pd.DataFrame) else list(given)


def table_of(source: Table) -> TableSource:
    return source if isinstance(source, pd.DataFrame) else InputFile.at(source)


def warn(notes: Iterable[str], depth: int = 1) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2 + depth)


def scenario_of(
    preset: str | None,
    source: ScenarioSource,
    settings: Mapping[str, object] | None,
    technology: Technology,
    *,
    default_preset: str = "designed",
    on_land: bool = False,
) -> Scenario:
    if source is None:
        base = Scenario.from_preset(preset or default_preset)
    elif isinstance(source, Scenario):
        base = source.with_preset(preset) if preset else source
    else:
        file = InputFile.at(source)
        base = scenario_from_toml(file.content, file.name, preset)
    scenario = base.with_settings(settings or {})
    uses = technology.uses_on_land if on_land else technology.uses
    unused = (key for key in settings or {} if not uses(scenario, key))
    warn(
        (tr("{key} has no effect on this {technology} result.", key=key, technology=technology.key) for key in unused),
        depth=2,
    )
    return scenario
