"""The `rank` and `account` commands."""

from pathlib import Path
from typing import Any

import click

from ..api import ranking
from ..outputs.export import FORMATS
from ..technologies import TECHNOLOGY_KEYS
from .console import (
    WEATHER_HELP,
    column_options,
    command,
    country_option,
    print_table,
    progress_lines,
    scenario_options,
    stamps_option,
    temp_air_option,
)


@command
@click.option("--technology", default="pv", show_default=True, metavar="|".join(TECHNOLOGY_KEYS))
@click.option("--metric", default="psi_eea", show_default=True, metavar="KEY", help="What to rank by.")
@click.option("--month", default="year", show_default=True, metavar="1..12|mean|year")
@country_option
@scenario_options
@click.option("--sites", type=Path, metavar="FILE", help="Your own sites, as CSV, Excel or a map of points.")
@click.option("--weather", type=Path, multiple=True, metavar="FILE", help=f"{WEATHER_HELP} Repeat for more sites.")
@click.option(
    "--yields", type=Path, multiple=True, metavar="FILE", help="PV yields to rank in place of simulated ones."
)
@click.option("--regions", type=Path, metavar="FILE", help="A map of areas: the provinces.")
@click.option("--grid", type=Path, metavar="FILE", help="A map of lines or substations, to which your sites connect.")
@temp_air_option
@column_options
@stamps_option
@click.option("--uncertainty", is_flag=True, help="Add P90, P50, P10, a rank interval, top-five chance and tier.")
@click.option("--output", type=Path, metavar="FILE", help=f"Write a file instead: {', '.join(FORMATS)}.")
def rank(**options: Any) -> None:
    """Rank sites, as CSV."""
    table = ranking.rank(**options, progress=progress_lines("Simulating"))
    if options["output"] is None:
        print_table(table)


@command
@click.argument("yields", type=Path, metavar="FILE")
@country_option
@scenario_options
@temp_air_option
@column_options
def account(**options: Any) -> None:
    """Add the exergy ledger to a table of monthly PV yields, or to hourly output from PVsyst or PVWatts."""
    print_table(ranking.account(**options))
