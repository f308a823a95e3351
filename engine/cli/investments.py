"""The `cashflow` command."""

from pathlib import Path
from typing import Any

import click

from ..api.cashflow import cashflow as cash_flow_table
from ..technologies import TECHNOLOGY_KEYS
from .console import command, country_option, print_table, scenario_options


@command
@click.option("--site", metavar="NAME", help="A province centre or any town, in English or Persian.")
@click.option("--lat", "latitude", type=float, metavar="X", help="Degrees north, in place of a name.")
@click.option("--lon", "longitude", type=float, metavar="Y", help="Degrees east.")
@click.option("--grid", type=Path, metavar="FILE", help="A map of lines or substations, in place of our estimate.")
@click.option("--technology", default="pv", show_default=True, metavar="|".join(TECHNOLOGY_KEYS))
@country_option
@scenario_options
def cashflow(**options: Any) -> None:
    """One plant's money year by year, as CSV. The preset is today unless you name another."""
    print_table(cash_flow_table(**options))
