"""The `land` and `plan` commands."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from ..api import siting
from ..outputs.csv_out import with_credits
from ..outputs.plan.formats import LAND_FORMATS, PLAN_FORMATS
from ..settings.catalog import SETTINGS
from ..siting.survey import plannable_technologies
from .console import Command, command, country_option, options_together, print_table, scenario_options


def _land_options(formats: Iterable[str]) -> Callable[[Command], Command]:
    files: dict[str, Any] = {"type": Path, "metavar": "FILE"}
    return options_together(
        click.option("--technology", default="pv", show_default=True, metavar="|".join(plannable_technologies())),
        country_option,
        scenario_options,
        click.option("--grid", **files, help="Lines or substations: GeoJSON, GeoPackage, zipped shapefile or KML."),
        click.option("--exclude", **files, multiple=True, help="Areas to keep free. Repeat for more files."),
        click.option("--allow", **files, multiple=True, help="Areas to build on, whatever their slope and cover."),
        click.option("--output", **files, help=f"Write a file instead: {', '.join(formats)}."),
    )


@command
@_land_options(LAND_FORMATS)
def land(**options: Any) -> None:
    """Buildable land, connection and metrics for each cell of a country, as CSV. The default preset is today."""
    table = siting.land(**options)
    if options["output"] is None:
        print_table(with_credits(table, table.attrs["credits"]))


@command
@click.option("--mw", type=float, metavar="N", help="The capacity to place. Default: the country's or the scenario's.")
@click.option("--budget", type=float, metavar="USD", help="The most to invest.")
@click.option("--objective", metavar="METRIC", help=f"{', '.join(SETTINGS['plan.objective'].choices)}. Default: lcoe.")
@click.option("--load", type=Path, metavar="FILE", help="Your own load: a table by region, by hour, or both.")
@_land_options(PLAN_FORMATS)
@click.option("--hourly", type=Path, metavar="FOLDER", help="Also write each zone's hours, as a network for PyPSA.")
def plan(**options: Any) -> None:
    """The best zones for a target, as CSV. The default preset is today."""
    table = siting.plan(**options)
    if options["output"] is None:
        print_table(with_credits(table, table.attrs["credits"]))
