"""Provinces ranked by their land, and not by their centres."""

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..core.arrays import Array, ratio
from ..core.ranks import ranks
from ..land import Cells, cell_sites


def province_ranking(cells: Cells, values: Array, metric: Metric) -> pd.DataFrame:
    """Each province's mean and its best cell, best mean first. A mean weights the cells with a finite value by area."""
    finite, count = np.isfinite(values), len(cells.provinces)
    area_km2 = cells.inside.sum(axis=1) * cells.pixel_km2 * finite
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
