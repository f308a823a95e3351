"""Yields from the monthly means of hourly weather FILES, against those from their own hours."""

from dataclasses import replace
from pathlib import Path

import click
import numpy as np
import pandas as pd

from engine.assessment import simulate
from engine.core.sites import Sites
from engine.core.timeline import FULL_YEAR
from engine.inputs.assemble import assemble
from engine.inputs.input_file import InputFile
from engine.inputs.weather.weather_file import read_weather_file
from engine.settings.scenario import Scenario
from engine.technologies.interface import technology_named

MOUNTS = ("fixed", "single_axis", "dual_axis")
PLANTS = {**{mount: ("pv", {"pv.mount": mount}) for mount in MOUNTS}, "trough": ("csp", {})}


def errors_pct(recorded: Sites) -> pd.DataFrame:
    """A column for each plant, and a row for each way of making hours from the one site's monthly means."""
    hours = recorded.recorded[0]
    dni_kwh_m2, wind_m_s = FULL_YEAR.monthly_sum(hours.dni) / 1000, FULL_YEAR.monthly_mean(hours.wind_speed)
    with_dni = replace(recorded, recorded={}, dni_kwh_m2=dni_kwh_m2, wind_m_s=wind_m_s)
    without = replace(with_dni, dni_kwh_m2=np.full((1, 12), np.nan))
    ways = {"GHI and DNI": (with_dni, "best"), "GHI alone": (without, "best"), "the paper's": (without, "study")}

    def year_mwh(plant: str, site: Sites, source: str = "best") -> float:
        key, settings = PLANTS[plant]
        scenario = Scenario().with_settings({**settings, "climate.source": source})
        return simulate(site, technology_named(key), scenario).flows["power_mwh"].sum()

    made = pd.DataFrame({plant: {name: year_mwh(plant, *way) for name, way in ways.items()} for plant in PLANTS})
    return 100 * (made / [year_mwh(plant, recorded) for plant in PLANTS] - 1)


def recorded_site(path: Path) -> Sites:
    return assemble([read_weather_file(InputFile.at(path))]).dataset.sites


@click.command(help=__doc__)
@click.argument("files", nargs=-1, required=True, type=Path)
def main(files: tuple[Path, ...]) -> None:
    for path in files:
        click.echo(f"\n{path.name}, % above its own hours\n{errors_pct(recorded_site(path)).round(1).to_string()}")


if __name__ == "__main__":
    main()
