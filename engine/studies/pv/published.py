"""Our results beside the published tables of Aghbashlo et al. (2020)."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from ...accounting.metrics import CORE_METRICS, POWER, Metric
from ...assessment import Assessment
from ...core.paths import DATA_DIR
from ...core.periods import Period
from ...core.ranks import spearman
from ...settings.scenario import Scenario
from ...technologies.pv.supplied import account_table

PUBLISHED_YIELDS = DATA_DIR / "study" / "yields.csv"
PUBLISHED_PERIODS: dict[Period, str] = {"mean": "monthly_mean", 1: "jan", 4: "apr", 7: "jul", 10: "oct"}
TABLE_NUMBERS = {metric.key: number for number, metric in enumerate(CORE_METRICS, start=5)}


@cache
def _published() -> pd.DataFrame:
    return pd.read_csv(DATA_DIR / "study" / "tables.csv").set_index(["metric", "site"]).sort_index()


def compare(assessment: Assessment, metric: Metric, period: Period) -> pd.DataFrame:
    """`published`, `ours` and their `difference` for the study's 30 sites, by site."""
    published = _published().loc[metric.key][PUBLISHED_PERIODS[period]]
    ours = pd.Series(assessment.values(metric, period), index=assessment.sites.names)[published.index]
    return pd.DataFrame({"published": published, "ours": ours, "difference": ours - published}).rename_axis("site")


@dataclass(frozen=True)
class Agreement:
    """Of a simulation from climate with the published mean month."""

    worst_power_pct: float
    mean_power_pct: float
    mean_psi_eea_points: float
    psi_eea_spearman: float


def agreement(assessment: Assessment) -> Agreement:
    power, psi_eea = (compare(assessment, assessment.technology.metric(key), "mean") for key in ("power", "psi_eea"))
    power_error_pct = (100 * power["difference"] / power["published"]).abs()
    return Agreement(
        worst_power_pct=power_error_pct.max(),
        mean_power_pct=power_error_pct.mean(),
        mean_psi_eea_points=psi_eea["difference"].abs().mean(),
        psi_eea_spearman=spearman(_published().loc["psi_eea"]["rank"].to_numpy(), -psi_eea["ours"].to_numpy()),
    )


def ledger_errors(scenario: Scenario, metric: Metric) -> pd.Series:
    """Ours minus published, for the 120 values that our ledger makes from the study's own sunlight and power."""
    accounts = account_table(pd.read_csv(PUBLISHED_YIELDS), scenario)
    table = _published().loc[metric.key]
    cells = zip(accounts["site"], accounts["month"], strict=True)
    return accounts[metric.column] - np.array([table.at[site, PUBLISHED_PERIODS[month]] for site, month in cells])


def power_bias_pct(assessment: Assessment, period: Period) -> float:
    """Our power above the published, on average over the sites."""
    power = compare(assessment, POWER, period)
    return float(100 * (power["difference"] / power["published"]).mean())
