"""What the public functions do alike with their arguments."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
import shapely
from pvlib.location import Location

from ..cells.provenance import file_credits
from ..core.errors import LOG, InputError, InputWarning, argument
from ..core.language import tr
from ..core.names import advice, fold
from ..core.words import sentences
from ..country import IRAN, country_of
from ..inputs.corrections import AS_IT_IS, Corrections
from ..inputs.gis.layers import MapSource, is_map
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

File: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = File | pd.DataFrame
Map: TypeAlias = Table | pd.Series | shapely.Geometry  # the frames and series are GeoPandas'
WeatherData: TypeAlias = Table | tuple[pd.DataFrame, Mapping[str, Any] | Location]  # the pair is pvlib's
ScenarioSource: TypeAlias = Scenario | File | None


def check_output(path: Path, inputs: Iterable[object], formats: Mapping[str, Format] = FORMATS) -> None:
    """Refuse before the work, not after it."""
    format_of(path, formats)
    if any(isinstance(each, str | os.PathLike) and os.path.realpath(each) == os.path.realpath(path) for each in inputs):
        raise InputError(
            tr(
                "{path} is one of your input files, and would be overwritten. Give {output} another name.",
                path=path,
                output=argument("output"),
            )
        )


def readings(
    sites: Table | Map | None,
    weather: WeatherData | Sequence[WeatherData],
    yields: Table | Sequence[Table],
    regions: Map | None,
    corrections: Corrections = AS_IT_IS,
) -> Iterator[Reading]:
    files = chain(
        (read_site_table(each if is_map(each) else table_of(each, "sites"), corrections) for each in several(sites)),
        (
            read_weather_file(each if _is_pvlibs(each) else table_of(each, "weather"), corrections)
            for each in several(weather)
        ),
        (read_yield_table(table_of(table, "yields"), corrections).reading for table in several(yields)),
        (read_region_file(map_of(each, "regions")) for each in several(regions)),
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


def several(given: Any) -> list[Any]:
    """Of an argument that takes one thing or many."""
    is_one = isinstance(given, str | bytes | Mapping | pd.DataFrame) or is_map(given) or _is_pvlibs(given)
    return [] if given is None else [given] if is_one or not isinstance(given, Iterable) else list(given)


def _is_pvlibs(given: object) -> bool:
    return isinstance(given, tuple) and len(given) == 2 and isinstance(given[1], Mapping | Location)


def table_of(source: Table, name: str) -> TableSource:
    """`name` is the argument's, for the message if it holds something else."""
    return source if isinstance(source, pd.DataFrame) else _file(source, name, tr("a path or a DataFrame"))


def map_of(source: Map, name: str) -> MapSource:
    return source if is_map(source) else _file(source, name, tr("a path, a GeoDataFrame or a shapely geometry"))


def _file(source: object, name: str, kinds: str) -> InputFile:
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            tr(
                "{argument} takes {kinds}, not {kind}.",
                argument=argument(name),
                kinds=kinds,
                kind=type(source).__name__,
            )
        )
    return InputFile.at(Path(source))


def warn(notes: Iterable[str], depth: int = 1) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2 + depth)


def starting_scenario(
    preset: str | None, source: ScenarioSource, country: str | None, default_preset: str = "designed"
) -> Scenario:
    """`preset` and `country` replace the source's own."""
    if source is None:
        base = Scenario.from_preset(preset or default_preset)
    elif isinstance(source, Scenario):
        base = source.with_preset(preset) if preset else source
    else:
        file = _file(source, "scenario", tr("a path or a Scenario"))
        base = scenario_from_toml(file.content, file.name, preset)
    return base if country is None else base.with_country(country)


def scenario_of(
    preset: str | None,
    source: ScenarioSource,
    settings: Mapping[str, object] | None,
    technology: Technology,
    *,
    country: str | None = None,
    default_preset: str = "designed",
    on_land: bool = False,
) -> Scenario:
    """The `starting_scenario` with `settings` on top. It warns of what will not do as its user expects."""
    scenario = starting_scenario(preset, source, country, default_preset).with_settings(settings or {})
    uses = technology.uses_on_land if on_land else technology.uses
    unused = (key for key in settings or {} if not uses(scenario, key))
    warn(
        (tr("{key} has no effect on this {technology} result.", key=key, technology=technology.key) for key in unused),
        depth=2,
    )
    if country_of(scenario) != IRAN and scenario.preset != "today":
        note = tr(
            "The preset {preset} has Iran's prices and equivalents. With {today}, {country} brings its own.",
            preset=scenario.preset,
            today=argument("preset", "today"),
            country=country_of(scenario).name,
        )
        warn([note], depth=2)
    return scenario


def recorded(table: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    """The result, with what it assumes in its `attrs` and in the log."""
    country, changes = country_of(scenario), scenario.changes()
    table.attrs.update(country=country.code, preset=scenario.preset, changes=changes, credits=file_credits(country))
    basis = tr("Country: {country}. Preset: {preset}.", country=country.name, preset=scenario.preset)
    changed = ", ".join(f"{key}={value}" for key, value in changes.items())
    LOG.info(sentences(basis, changed and tr("Changed: {settings}.", settings=changed)))
    return table
