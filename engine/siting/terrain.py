"""Provinces ranked by their land, and not by their centres."""

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..assessment import Assessment, Simulate
from ..cells import Cells, cell_sites
from ..core.arrays import Array, ratio
from ..core.periods import Period
from ..core.ranks import ranks
from ..decision.draws import random_errors
from ..decision.response import Response
from ..decision.tiers import tiers


def province_ranking(cells: Cells, values: Array, metric: Metric) -> pd.DataFrame:
    """Each province's mean and its best cell, best mean first. A mean weights the cells with a finite value by area."""
    finite, count = np.isfinite(values), len(cells.provinces)
    area_km2 = cells.area_km2 * finite
    sums = (np.bincount(cells.province, each, count) for each in (area_km2 * np.where(finite, values, 0), area_km2))
    means = ratio(*sums, if_zero=-np.inf if metric.higher_is_better else np.inf)
    best_first = np.argsort(ranks(values, metric.higher_is_better), kind="stable")
    held, first = np.unique(cells.province[best_first], return_index=True)
    best = best_first[first]
    table = {
        "rank": ranks(means[held], metric.higher_is_better),
        "province": np.array(cells.provinces)[held],
        f"mean_{metric.column}": means[held],
        f"best_{metric.column}": values[best],
        "best_latitude": cells.latitude[best],
        "best_longitude": cells.longitude[best],
        "best_elevation_m": cell_sites(cells.country).elevation_m[best],
    }
    return pd.DataFrame(table).sort_values("rank", kind="stable", ignore_index=True)


def province_tiers(
    ranking: pd.DataFrame, centres: Assessment, metric: Metric, period: Period, simulate: Simulate
) -> Array:
    """For a `province_ranking`. A mean is taken to be as unsure as its province's centre, which is cautious."""
    spreads, period = centres.scenario.uncertainty, centres.period(metric.period_for(period))
    drawn = Response.of(centres, simulate).values(metric, period, random_errors(centres.sites, spreads, period))
    rows = pd.Index(centres.sites.table["province"]).get_indexer(ranking["province"])
    with np.errstate(invalid="ignore"):  # never minus never
        errors = np.nan_to_num(drawn - centres.values(metric, period), posinf=0, neginf=0)[:, rows]
    drawn_ranks = ranks(ranking[f"mean_{metric.column}"].to_numpy() + errors, metric.higher_is_better)
    return tiers(ranking["rank"].to_numpy(), drawn_ranks, spreads.tier_confidence)
