"""The `climate` command."""

from pathlib import Path
from typing import Any

import click

from ..api.climate import monthly_climate
from ..settings.scenario import PRESETS
from .console import WEATHER_HELP, column_options, command, country_option, print_table, stamps_option, temp_air_option


@command
@click.option("--site", metavar="NAME", help="A town, in English or Persian.")
@click.option("--lat", "latitude", type=float, metavar="X", help="Degrees north, anywhere on land.")
@click.option("--lon", "longitude", type=float, metavar="Y", help="Degrees east.")
@click.option("--elevation", "elevation_m", type=float, metavar="M", help="Metres. Default: the terrain's.")
@click.option("--weather", type=Path, metavar="FILE", help=WEATHER_HELP)
@country_option
@temp_air_option
@column_options
@stamps_option
@click.option("--preset", default="designed", metavar="|".join(PRESETS), help="Only study has the paper's sunlight.")
def climate(**options: Any) -> None:
    """Twelve months of one place's climate, as CSV."""
    print_table(monthly_climate(**options))
