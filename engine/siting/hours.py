"""The hourly output of any zone, from the hourly runs of a few.

A zone takes the hours of a simulated zone with a climate like its own, moved to its longitude and scaled to its months.
"""

import numpy as np
import pandas as pd

from ..cells import Cells, cell_sites
from ..climate.synthesis import hourly_weather
from ..core.arrays import Array, ratio, read_only
from ..core.caching import bounded_cache
from ..core.periods import DAYS_IN_MONTH
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..decision.variants import stand_ins
from ..settings.scenario import Scenario
from ..technologies.interface import Technology

_SIMULATED_ZONES = 32


def plant_hours_mw(cells: Cells, technology: Technology, scenario: Scenario, rows: Array) -> Array:
    """(rows, hours): the output of one plant in a climate like each of these cells', by the country's standard time."""
    simulated, like = _simulated(cells, technology, technology.physics_of(scenario))
    # The simulated hours follow the sun, so the clock's hour lies between two of them.
    late_h = (cells.country.utc_offset_h - cells.longitude[rows] / 15 + 12) % 24 - 12
    hours = np.empty((len(rows), len(FULL_YEAR)), np.float32)
    for own, source, (whole, part) in zip(
        hours, like[cells.zone[rows]], np.column_stack(np.divmod(late_h, 1)), strict=True
    ):
        moved = np.roll(simulated[source], int(whole))
        own[:] = moved + np.float32(part) * (np.roll(moved, 1) - moved)
    return hours


def scaled_to(hourly_mw: Array, monthly_mwh: Array) -> Array:
    """One plant's hours, made to add up to these months.

    A month that needs more first has its dull days raised towards its best, so that the plant keeps to its rating.
    """
    mw = hourly_mw.copy()
    by_month = np.split(mw.reshape(len(mw), -1, 24), np.cumsum(DAYS_IN_MONTH)[:-1], axis=1)
    for days, mwh in zip(by_month, monthly_mwh.T, strict=True):
        dull, so_far_mwh = days.max(axis=1, keepdims=True) - days, days.sum(axis=(1, 2))
        days += dull * ratio(mwh - so_far_mwh, dull.sum(axis=(1, 2))).clip(0, 1)[:, None, None].astype(np.float32)
        days *= ratio(mwh, days.sum(axis=(1, 2)))[:, None, None].astype(np.float32)
    return mw


@bounded_cache(4)
def middle_cells(cells: Cells) -> Array:
    """Of each zone."""
    positions = pd.DataFrame({"row": cells.row, "column": cells.column})
    apart = ((positions - positions.groupby(cells.zone).transform("mean")) ** 2).sum(axis=1)
    return read_only(apart.groupby(cells.zone).idxmin().to_numpy())


@bounded_cache(16)
def zone_sites(cells: Cells) -> Sites:
    return cell_sites(cells.country).select(middle_cells(cells).tolist())


@bounded_cache(16)
def _simulated(cells: Cells, technology: Technology, physics: Scenario) -> tuple[Array, Array]:
    """The hours of a few zones, and for each zone the row that it takes."""
    assert technology.hourly_output is not None
    sites, like = stand_ins(zone_sites(cells), _SIMULATED_ZONES)
    return read_only(technology.hourly_output(hourly_weather(sites, physics.climate), physics).astype(np.float32)), like
