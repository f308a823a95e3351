"""Options that commands share, and how they write."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click
import pandas as pd

from ..assessment import Progress
from ..core.errors import InputError, naming_flags
from ..core.language import tr
from ..inputs.corrections import STAMPS
from ..outputs.csv_out import csv_text
from ..settings.scenario import PRESETS

Command = Callable[..., None]


_PATIENCE_S = 1.0


WEATHER_HELP = (
    "EPW, TMY, NSRDB, PVGIS, NASA POWER, ERA5, CAMS, Renewables.ninja, Open-Meteo, Solargis, or a table of times."
)


class _NamingFlags(click.Command):
    def invoke(self, context: click.Context) -> Any:
        with naming_flags({str(each.name): each.opts[0] for each in self.params}):
            return super().invoke(context)


def command(function: Command) -> click.Command:
    return click.command(cls=_NamingFlags)(function)


def options_together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(function: Command) -> Command:
        for option in reversed(options):
            function = option(function)
        return function

    return decorate


def _pairs(example: str) -> Callable[[click.Context, click.Parameter, Sequence[str]], dict[str, str]]:
    def parse(context: click.Context, option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
        if malformed := [pair for pair in pairs if "=" not in pair]:
            raise InputError(
                tr(
                    "{option} needs {form}, as in {example}, not '{text}'.",
                    option=option.opts[0],
                    form=option.metavar,
                    example=example,
                    text=malformed[0],
                )
            )
        return {key.strip(): value for key, _, value in (pair.partition("=") for pair in pairs)}

    return parse


country_option = click.option("--country", metavar="CODE-OR-NAME", help="Such as TR or Kenya. Default: Iran.")


scenario_options = options_together(
    click.option(
        "--preset",
        metavar="|".join(PRESETS),
        help="Default: the scenario file's, or else designed for rank and account, and today for the rest.",
    ),
    click.option("--scenario", type=Path, metavar="FILE.toml", help="A saved scenario."),
    click.option(
        "--set",
        "settings",
        multiple=True,
        metavar="KEY=VALUE",
        callback=_pairs("labor.workers=3"),
        help="Change one setting.",
    ),
)


temp_air_option = click.option(
    "--temp-air",
    metavar="°C",
    help="One mean or twelve with commas, for places that have none from a file or a position.",
)


column_options = options_together(
    click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="TITLE=MEANING",
        callback=_pairs("'Rad=ghi (MJ/m2/day)'"),
        help="Say what a table's column holds, as in 'Rad=ghi (MJ/m2/day)' or 'T=ignore'.",
    ),
    click.option("--solar-hijri", is_flag=True, help="Months given by number count from Farvardin."),
)


stamps_option = click.option(
    "--stamps", metavar="|".join(STAMPS), help="The moment that a weather table's time stamps stand for."
)


def progress_lines(activity: str) -> Progress:
    """A line on standard error for each tenth of the work, once that proves slow."""
    started, tenths_told = time.monotonic(), 0

    def report(done: float) -> None:
        nonlocal tenths_told
        is_slow = time.monotonic() - started > _PATIENCE_S and (done < 1 or tenths_told > 0)
        if is_slow and int(10 * done) > tenths_told:
            tenths_told = int(10 * done)
            click.echo(f"{activity}: {10 * tenths_told} %", err=True)

    return report


def print_table(table: pd.DataFrame) -> None:
    click.echo(csv_text(table).encode(), nl=False)
