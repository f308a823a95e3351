"""Tables that show a user what was understood."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..core.language import tr
from ..core.periods import DAYS_IN_MONTH
from ..core.sites import Sites
from ..core.yields import MonthlyYield
from ..settings.scenario import Scenario
from .accounts import accounted
from .corrections import Column
from .parsing.column_titles import WHOLE_YEAR
from .tables.yield_table import rows_by_month


def sites_table(sites: Sites) -> pd.DataFrame:
    """One row a site, with its year's climate. Columns that say nothing are left out."""
    given, is_hourly = sites.table, np.isin(np.arange(len(sites)), list(sites.recorded))
    table = given[["site", "province", "latitude", "longitude", "elevation_m"]].assign(
        ghi_kwh_m2=sites.ghi_kwh_m2.sum(axis=1),
        temp_air_c=np.average(sites.temp_air_c, axis=1, weights=DAYS_IN_MONTH),
        wind_m_s=np.average(sites.wind_m_s, axis=1, weights=DAYS_IN_MONTH),
        sunshine=np.select(
            [is_hourly, given["estimated"]], [tr("given by hour"), tr("estimated")], tr("given by month")
        ),
        year_spread_pct=100 * given["year_spread"],
        **{name: given[name] for name in ("cost_factor", "labor_factor") if (given[name] != 1).any()},
    )
    return table.dropna(axis="columns", how="all").drop(columns=[] if any(sites.provinces) else "province")


def accounts_table(sites: Sites, yields: MonthlyYield, scenario: Scenario) -> pd.DataFrame:
    """Supplied yields in the ledger, one row for each site and month that has them."""
    months = {name: yields.flows[name] for name in ("irradiance_kwh_m2", "power_mwh")}
    return accounted(
        *rows_by_month(np.array(sites.names), months | {"temp_air_c": yields.temp_air_c}), sites, scenario
    )[0]


def columns_table(columns: Sequence[Column]) -> pd.DataFrame:
    """What each column of a file was taken for."""
    rows = [(column.title, column.sample, _meaning(column), column.unit) for column in columns]
    return pd.DataFrame(rows, columns=[tr("Column"), tr("A value"), tr("Read as"), tr("Unit")])


def _meaning(column: Column) -> str:
    if column.field is None:
        return tr("Not used")
    if column.month == WHOLE_YEAR:
        return tr("{quantity}, whole year", quantity=tr(column.field.label))
    if column.month:
        return tr("{quantity}, month {month}", quantity=tr(column.field.label), month=column.month)
    return tr(column.field.label)
