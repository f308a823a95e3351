"""How often the 80 % rank intervals hold the rank that the climate measured at STATIONS gives.

The records are those of `data.rebuild.accuracy`. A station errs too, so its noise is added to the draws.
"""

from dataclasses import replace
from pathlib import Path

import click
import numpy as np
import pandas as pd

from engine.accounting.metrics import POWER, PSI_EEA
from engine.assessment import assess, simulate
from engine.climate.centres import province_centres
from engine.climate.grid import dni_for
from engine.climate.provenance import station_errors
from engine.core.ranks import ranks
from engine.core.sites import Sites
from engine.decision.draws import random_errors
from engine.decision.response import Response
from engine.settings.scenario import Scenario
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import technology_named


def embedded_and_measured(stations: pd.DataFrame) -> tuple[Sites, Sites]:
    """The centres whose stations measured all twelve months. No station measures DNI, so it follows their GHI."""
    months = stations.pivot(index="site", columns="month", values=["ghi_measured_kwh_m2", "temp_air_c"]).dropna()
    centres = province_centres()
    sites = centres.select([centres.names.index(name) for name in months.index])
    ghi, temp_air = months["ghi_measured_kwh_m2"].to_numpy(), months["temp_air_c"].to_numpy()
    dni = dni_for(sites.latitude, sites.elevation_m, ghi)
    return sites, replace(sites, ghi_kwh_m2=ghi, dni_kwh_m2=dni, temp_air_c=temp_air)


def coverage_pct(stations: pd.DataFrame, key: str) -> pd.DataFrame:
    """Of yearly ranks, with a row for each metric."""
    technology, scenario = technology_named(key), Scenario()
    sites, measured = embedded_and_measured(stations)
    response, truth = Response.of(assess(sites, technology, scenario), simulate), assess(measured, technology, scenario)
    errors = random_errors(sites, scenario.uncertainty, "year")
    # Half of the variance against the pyranometers is their own.
    noisy, random = dict(errors), np.random.default_rng(0)
    for name, figure in (("sunlight", "ghi_yearly_rmse_pct"), ("sunlight_season", "winter_share_rmse_pct")):
        noisy[name] = errors[name] + random.normal(0, station_errors()[figure] / 100 / 2**0.5, errors[name].shape)
    # The stations' ranks hold no error of losses, costs or DNI, so the last case is the strictest.
    climate_only = {
        name: each * (name in ("sunlight", "sunlight_season", "temperature_k")) for name, each in noisy.items()
    }
    cases = {"with noise": noisy, "without": errors, "with noise, sunlight and air alone": climate_only}
    held: dict[str, dict[str, float]] = {name: {} for name in cases}
    for name, drawn in cases.items():
        for metric in (PSI_EEA, POWER):
            drawn_ranks = ranks(response.values(metric, "year", drawn), metric.higher_is_better)
            low, high = np.quantile(drawn_ranks, [0.1, 0.9], axis=0, method="nearest")
            rank = truth.ranks(metric, "year")
            held[name][metric.key] = 100 * np.mean((low <= rank) & (rank <= high))
    return pd.DataFrame(held)


@click.command(help=__doc__)
@click.argument("stations", type=Path)
def main(stations: Path) -> None:
    held = pd.concat({key: coverage_pct(pd.read_csv(stations), key) for key in TECHNOLOGY_KEYS})
    click.echo(held.round().to_string())


if __name__ == "__main__":
    main()
