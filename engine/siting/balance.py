"""A plan beside its load: region by region, between regions, and over a day. Only for a mix that has a load."""

import numpy as np
import pandas as pd

from ..core.arrays import Array, ratio
from ..core.periods import HOURS_IN_YEAR
from ..core.timeline import FULL_YEAR
from .delivery import Outlets
from .mix import DELIVERED, Mix


def met_share(mix: Mix) -> float:
    """Of the demand in a year, by the plan's own plants."""
    return mix.value(DELIVERED) / (_outlets(mix).demand.mean_mw.sum() * HOURS_IN_YEAR)


def region_table(mix: Mix) -> pd.DataFrame:
    """Each region that has a load, largest first, at its centre of population.

    `built_mw` stands in the region, and `served_mw` serves it. The shares are of its load and of what arrives.
    """
    demand, dispatch, cells = _outlets(mix).demand, mix.dispatch, mix.survey.cells
    arriving_mwh, (used, curtailed) = FULL_YEAR.monthly_sum(dispatch.arriving_mw), dispatch.monthly_shares
    load_mwh, delivered_mwh = demand.mean_mw * HOURS_IN_YEAR, (arriving_mwh * used).sum(axis=1)
    built_mw = pd.Series(mix.provinces.mw, np.array(cells.provinces)[mix.provinces.keys])
    columns = {
        "province": demand.names,
        "latitude": demand.latitude,
        "longitude": demand.longitude,
        "mean_load_mw": demand.mean_mw,
        "built_mw": built_mw.reindex(demand.names, fill_value=0).to_numpy(),
        "served_mw": mix.served_mw.sum(axis=0),
        "load_mwh": load_mwh,
        "delivered_mwh": delivered_mwh,
        "met_pct": 100 * delivered_mwh / load_mwh,
        "curtailed_pct": 100 * ratio((arriving_mwh * curtailed).sum(axis=1), arriving_mwh.sum(axis=1)),
    }
    return pd.DataFrame(columns).sort_values("mean_load_mw", ascending=False, kind="stable", ignore_index=True)


def flow_table(mix: Mix) -> pd.DataFrame:
    """What the zones of one region send to another, largest first. Each flow starts at its largest cell."""
    demand, cells, (row, region) = _outlets(mix).demand, mix.survey.cells, np.nonzero(mix.served_mw)
    cell, mw = mix.cells[row], mix.served_mw[row, region]
    routes = {
        "from_province": np.array(cells.provinces)[cells.province[cell]],
        "to_province": np.array(demand.names)[region],
        "capacity_mw": mw,
        "power_mwh": mix.sent_mwh[row, region],
        "haul_km": mw * mix.ways[0][row, region],
    }
    ends = {
        "from_latitude": cells.latitude[cell],
        "from_longitude": cells.longitude[cell],
        "to_latitude": demand.latitude[region],
        "to_longitude": demand.longitude[region],
    }
    table = pd.DataFrame(routes | ends).iloc[np.argsort(-mw, kind="stable")].query("from_province != to_province")
    ways = dict.fromkeys(("capacity_mw", "power_mwh", "haul_km"), "sum") | dict.fromkeys(ends, "first")
    flows = table.groupby(["from_province", "to_province"], as_index=False).agg(ways)
    flows["haul_km"] /= flows["capacity_mw"]
    return flows.sort_values("capacity_mw", ascending=False, kind="stable", ignore_index=True)


def day_table(mix: Mix) -> pd.DataFrame:
    """The whole country's mean day in the middle month of summer, and of winter, by its standard time.

    `solar_mw` is used as it arrives. `surplus_mw` finds no room: it is curtailed, or comes back as `battery_mw`.
    """
    outlets, dispatch, must_run = _outlets(mix), mix.dispatch, mix.survey.scenario.load.must_run
    load_mw = outlets.demand.mw
    hourly: dict[str, Array] = {
        "load_mw": load_mw,
        "must_run_mw": must_run * load_mw,
        "existing_solar_mw": (1 - must_run) * load_mw - outlets.room_mw,
        "solar_mw": dispatch.arriving_mw - dispatch.surplus_mw,
        "battery_mw": dispatch.discharge_mw,
        "surplus_mw": dispatch.surplus_mw,
    }
    year = pd.DataFrame({name: mw.sum(axis=0, dtype=float) for name, mw in hourly.items()})
    days = year.groupby([FULL_YEAR.month_index + 1, FULL_YEAR.hour]).mean().rename_axis(["month", "hour"])
    months = (7, 1) if outlets.demand.latitude @ outlets.demand.mean_mw >= 0 else (1, 7)
    seasons = {season: days.loc[[month]] for season, month in zip(("summer", "winter"), months, strict=True)}
    return pd.concat(seasons, names=["season"]).reset_index()


def _outlets(mix: Mix) -> Outlets:
    assert mix.outlets is not None
    return mix.outlets
