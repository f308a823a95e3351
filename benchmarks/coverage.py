"""How often the 80 % intervals hold what other people's sunlight gives, in Iran and abroad.

STATIONS are the records of `data.rebuild.accuracy`, and POINTS those of `data.rebuild.world_accuracy`.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import numpy as np
import pandas as pd

from data.rebuild.world_accuracy import read_reference
from engine.accounting.metrics import POWER, PSI_EEA
from engine.assessment import assess, simulate
from engine.climate.anywhere import world_sites
from engine.climate.centres import province_centres
from engine.climate.grid import dni_for
from engine.climate.provenance import station_errors
from engine.core.arrays import Array
from engine.core.ranks import ranks
from engine.core.sites import Sites
from engine.core.timeline import SAMPLED_YEAR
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
    """Of yearly ranks in Iran, with a row for each metric. A station errs too, so its noise is added to the draws."""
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
            held[name][metric.key] = 100 * _is_held(drawn_ranks, truth.ranks(metric, "year")).mean()
    return pd.DataFrame(held)


def held_abroad(points: pd.DataFrame, key: str) -> pd.DataFrame:
    """For each town, whether the output under the reference's yearly GHI and DNI lies within our intervals.

    The columns are `rank` among its country's towns, `value` from P90 to P10, and `above p90`.
    Only errors of sunlight are drawn, since the reference says nothing of the others.
    """
    towns = points[points["kind"] == "town"].reset_index(drop=True)
    technology, scenario, sites = technology_named(key), Scenario(), world_sites(towns["latitude"], towns["longitude"])
    scaled: dict[str, Any] = {
        name: getattr(sites, name) * (towns[name].to_numpy() / getattr(sites, name).sum(axis=1))[:, None]
        for name in ("ghi_kwh_m2", "dni_kwh_m2")
    }
    ours, theirs = (
        assess(each, technology, scenario, simulate(each, technology, scenario, SAMPLED_YEAR))
        for each in (sites, replace(sites, **scaled))
    )
    errors = random_errors(sites, scenario.uncertainty, "year")
    of_sunlight = {name: each * name.startswith(("sunlight", "dni")) for name, each in errors.items()}
    drawn, truth = Response.of(ours, simulate).values(POWER, "year", of_sunlight), theirs.values(POWER, "year")
    rank_held = np.zeros(len(towns), dtype=bool)
    for rows in towns.groupby("country").indices.values():
        rank_held[rows] = _is_held(ranks(drawn[:, rows], True), ranks(truth[rows], True))
    held = {"rank": rank_held, "value": _is_held(drawn, truth), "above p90": truth >= np.quantile(drawn, 0.1, axis=0)}
    return pd.DataFrame(held, index=towns["country"])


def _is_held(drawn: Array, truth: Array) -> Array:
    low, high = np.quantile(drawn, [0.1, 0.9], axis=0, method="nearest")
    return (low <= truth) & (truth <= high)


@click.command(help=__doc__)
@click.argument("stations", type=Path)
@click.argument("points", type=Path)
def main(stations: Path, points: Path) -> None:
    held = pd.concat({key: coverage_pct(pd.read_csv(stations), key) for key in TECHNOLOGY_KEYS})
    click.echo(held.round().to_string())
    for key in ("pv", "csp"):
        towns = 100 * held_abroad(read_reference(points), key)
        worst = towns.groupby("country").mean().nsmallest(8, "rank")
        click.echo(f"\n{key}, all towns and the worst countries")
        click.echo(pd.concat([towns.mean().to_frame("all").T, worst]).round().to_string())


if __name__ == "__main__":
    main()
