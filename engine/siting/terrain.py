"""PV on every cell of the country's grid, summed up by province."""

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..climate.grid import terrain_cells
from ..core.arrays import Array, ratio
from ..core.ranks import ranks


def province_ranking(cell_values: Array, metric: Metric) -> pd.DataFrame:
    """Each province's area-weighted mean and its best cell, best mean first.

    A mean is over the cells that have a finite value.
    """
    cells, finite = terrain_cells(), np.isfinite(cell_values)
    sums = cells.province_means(np.where(finite, cell_values, 0))
    means = ratio(sums, cells.province_means(finite), if_zero=-np.inf if metric.higher_is_better else np.inf)
    # Slivers do not count, or a border cell would stand for a province that holds almost none of it.
    substantial = cells.area_km2 >= 0.25 * cells.area_km2.sum(axis=1, keepdims=True)
    cell_ranks = ranks(cell_values, metric.higher_is_better)
    best = np.where(substantial, cell_ranks[:, None], len(cell_ranks) + 1).argmin(axis=0)
    table = {
        "rank": ranks(means, metric.higher_is_better),
        "province": cells.provinces,
        f"mean_{metric.column}": means,
        f"best_{metric.column}": cell_values[best],
        "best_latitude": cells.latitude[best],
        "best_longitude": cells.longitude[best],
        "best_elevation_m": cells.climate.elevation_m[best],
    }
    return pd.DataFrame(table).sort_values("rank", kind="stable", ignore_index=True)
