"""Each country's mean PV output beside the World Bank's, whose plant we copy.

COUNTRIES is the table of its *Global Photovoltaic Power Potential by Country* (2020), with `country` as an ISO code,
`ghi_kwh_m2_day` and `pvout_kwh_kwp_day`.
"""

from pathlib import Path

import click
import numpy as np
import pandas as pd
import shapely

from data.rebuild.world_accuracy import read_reference
from engine.assessment import simulate
from engine.climate.world import has_climate
from engine.core.sites import Sites
from engine.core.timeline import SAMPLED_YEAR
from engine.country import Country, country_named
from engine.decision.variants import join_sites
from engine.settings.scenario import Scenario
from engine.technologies.pv.technology import TECHNOLOGY

from .report import report

AIM_PCT = 6.5
# One-sided modules at the best tilt, with 3.5 % lost to dust and 7.5 % to the rest, inverters and rows included.
WORLD_BANK_PLANT = {"pv.best_tilt": True, "pv.wiring_loss": 0, "pv.other_losses": 1 - 0.965 * 0.925 / 0.974}
_SOUTH, _NORTH = -45, 60  # where the World Bank's data ends
_GOLDEN_RATIO = (1 + 5**0.5) / 2


def even_sample(country: Country, count: int) -> Sites:
    """About this many places, each of which stands for an equal area of the land that the World Bank covers."""
    parts = shapely.get_parts(shapely.clip_by_rect(country.regions.outline, -360, _SOUTH, 360, _NORTH))
    parts = parts[shapely.area(parts) > 0]
    west, south, east, north = shapely.bounds(parts).T
    south, north = np.sin(np.radians([south, north]))  # in which equal steps have equal areas
    middle = np.radians(shapely.get_y(shapely.centroid(parts)))
    density = count / (shapely.area(parts) * np.cos(middle) * np.pi / 180).sum()
    places = []
    for row, part in enumerate(parts):  # a Fibonacci lattice on each part's bounds
        steps = np.arange(round(density * (east - west)[row] * (north - south)[row])) + 0.5
        latitude = np.degrees(np.arcsin(np.interp(steps, (0, len(steps)), (south[row], north[row]))))
        longitude = np.interp(steps * _GOLDEN_RATIO % 1, (0, 1), (west[row], east[row]))
        inside = shapely.contains_xy(part, longitude, latitude) & has_climate(latitude, longitude)
        places.append([latitude[inside], (longitude[inside] + 180) % 360 - 180])
    latitude, longitude = np.concatenate(places, axis=1)
    return country.sites_near(latitude, longitude)


def national_errors_pct(reference: pd.DataFrame, places_a_country: int = 150) -> pd.DataFrame:
    """By country, how far our mean `ghi` and `pv` output lie above the World Bank's."""
    samples = [even_sample(country_named(code), places_a_country) for code in reference["country"]]
    sites, scenario = join_sites(samples), Scenario().with_settings(WORLD_BANK_PLANT)
    power_mwh = simulate(sites, TECHNOLOGY, scenario, SAMPLED_YEAR).flows["power_mwh"].sum(axis=1)
    years = pd.DataFrame({"ghi": sites.ghi_kwh_m2.sum(axis=1), "pv": 1000 * power_mwh / scenario.pv.capacity_kwp})
    ours = years.groupby(reference["country"].repeat(list(map(len, samples))).to_numpy(), sort=False).mean() / 365
    return 100 * (ours / reference[["ghi_kwh_m2_day", "pvout_kwh_kwp_day"]].to_numpy() - 1)


@click.command(help=__doc__)
@click.argument("countries", type=Path)
def main(countries: Path) -> None:
    errors = national_errors_pct(read_reference(countries)).sort_values("pv")
    click.echo(errors.round(1).to_string())
    rmse, bias = (errors**2).mean() ** 0.5, errors.mean()
    report(f"Mean GHI of {len(errors)} countries", f"RMSE {rmse['ghi']:.1f} %, bias {bias['ghi']:+.1f} %")
    report(
        "Their mean PV output",
        f"RMSE {rmse['pv']:.1f} %, bias {bias['pv']:+.1f} %",
        f"{AIM_PCT} %",
        rmse["pv"] <= AIM_PCT,
    )


if __name__ == "__main__":
    main()
