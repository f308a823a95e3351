"""Measures the world's climate against references that are not included. Its coefficients were fitted to them."""

from pathlib import Path

import click
import numpy as np
import pandas as pd

from engine.climate.anywhere import dni_going_with, world_sites
from engine.climate.seasons import winter_months
from engine.climate.world import has_climate
from engine.core.arrays import Array
from engine.core.paths import DATA_DIR


def read_reference(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, keep_default_na=False, na_values=[""])  # Namibia's code is NA


def yearly_errors_pct(points: pd.DataFrame) -> pd.DataFrame:
    """The points with their `zone`, `our_ghi_kwh_m2`, and our errors as `ghi`, `dni` and `dni_from_true_ghi`.

    They have a `country`, a position, a `kind` that is `town` or `land`, and yearly `ghi_kwh_m2` and `dni_kwh_m2`.
    """
    sites = world_sites(points["latitude"], points["longitude"])
    ghi_kwh_m2 = sites.ghi_kwh_m2.sum(axis=1)
    true_months = sites.ghi_kwh_m2 * (points["ghi_kwh_m2"].to_numpy() / ghi_kwh_m2)[:, None]
    return points.assign(
        zone=sites.table["climate_zone"].to_numpy(),
        our_ghi_kwh_m2=ghi_kwh_m2,
        ghi=100 * (ghi_kwh_m2 / points["ghi_kwh_m2"] - 1),
        dni=100 * (sites.dni_kwh_m2.sum(axis=1) / points["dni_kwh_m2"] - 1),
        dni_from_true_ghi=100 * (dni_going_with(sites, true_months).sum(axis=1) / points["dni_kwh_m2"] - 1),
    )


def town_order(yearly: pd.DataFrame) -> pd.Series:
    """By country, Spearman's correlation of our GHI with the reference's among its towns."""
    towns = yearly[yearly["kind"] == "town"].groupby("country")[["our_ghi_kwh_m2", "ghi_kwh_m2"]]
    return towns.apply(lambda each: each.corr("spearman").iat[0, 1]).dropna()


def measure_world(points: pd.DataFrame, normals: pd.DataFrame) -> pd.DataFrame:
    """A row for each zone, and one for the `world`.

    The normals have a position, `elevation_m`, and `ghi_1` to `ghi_12`, `dni_1`… and `temp_1`…, which may be empty.
    """
    yearly = yearly_errors_pct(points)
    normals = normals[has_climate(normals["latitude"], normals["longitude"])]
    sites = world_sites(normals["latitude"], normals["longitude"], normals["elevation_m"])
    ghi, dni, temp = (normals.filter(regex=rf"^{name}_\d+$").to_numpy() for name in ("ghi", "dni", "temp"))
    winter, month_pct = winter_months(sites.latitude), 100 * (sites.ghi_kwh_m2 / ghi - 1)
    our_share, share = ((each * winter).sum(axis=1) / each.sum(axis=1) for each in (sites.ghi_kwh_m2, ghi))
    monthly = {
        "ghi_month_rmse_pct": month_pct,
        "ghi_winter_month_rmse_pct": np.where(winter, month_pct, np.nan),
        "ghi_other_month_rmse_pct": np.where(winter, np.nan, month_pct),
        "winter_share_rmse_pct": 100 * (our_share / share - 1),
        "dni_month_rmse_pct": 100 * (sites.dni_kwh_m2 / dni - 1),
        "temperature_rmse_k": sites.temp_air_c - temp,
    }

    def figures(years: pd.DataFrame, rows: Array) -> dict[str, float]:
        return {
            "points": len(years),
            "normals": np.isfinite(ghi[rows, 0]).sum(),
            "ghi_year_rmse_pct": _rms(years["ghi"]),
            "ghi_year_bias_pct": years["ghi"].mean(),
            "dni_year_rmse_pct": _rms(years["dni"]),
            "dni_from_true_ghi_rmse_pct": _rms(years["dni_from_true_ghi"]),
            **{name: _rms(errors[rows]) for name, errors in monthly.items()},
        }

    zones = sites.table["climate_zone"].to_numpy()
    table = {str(zone): figures(years, zones == zone) for zone, years in yearly.groupby("zone")}
    by_country = yearly.groupby("country")["ghi"].agg(["var", "size"]).dropna()
    table["world"] = figures(yearly, np.arange(len(sites))) | {
        "ghi_within_country_rmse_pct": np.average(by_country["var"], weights=by_country["size"] - 1) ** 0.5,
        "median_spearman": town_order(yearly).median(),
    }
    return pd.DataFrame(table).T.round(2)


def _rms(errors: Array | pd.Series) -> float:
    known = np.asarray(errors)[np.isfinite(errors)]
    return float((known**2).mean() ** 0.5) if known.size else np.nan


@click.command()
@click.argument("points", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("normals", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def main(points: Path, normals: Path) -> None:
    """Rewrite data/world/accuracy.json from the satellite estimates in POINTS and the monthly NORMALS."""
    figures = measure_world(read_reference(points), read_reference(normals))
    figures.to_json(DATA_DIR / "world" / "accuracy.json", orient="index", indent=2)
    click.echo(figures.T.to_string())


if __name__ == "__main__":
    main()
