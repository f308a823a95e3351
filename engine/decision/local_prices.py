"""Cost and labor factors by province, and what they do to the order."""

from bisect import bisect_left
from dataclasses import replace

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..assessment import Assessment, assess, ledger_of
from ..core.language import ngettext, place_name
from ..core.periods import Period
from ..core.provinces import province_key
from ..core.ranks import ranks
from ..core.sites import Sites
from ..settings.scenario import LOCAL_KINDS, Scenario

_SAVINGS_PCT = range(1, 91)


def province_factors(sites: Sites, scenario: Scenario) -> pd.DataFrame:
    """The sites' provinces from A to Z, each with its `sites` in words, its `local_cost` and its `local_labor`."""
    names = sites.table[sites.table["province"] != ""].groupby("province")["site"]
    count, first = names.size(), names.first()
    several = count.map(lambda sites: ngettext("{count:,} site", "{count:,} sites", sites))
    table = pd.DataFrame({"sites": first.map(place_name).where(count == 1, several)}).reset_index()
    table = table.sort_values("province", key=lambda names: names.map(place_name), ignore_index=True)
    table[list(LOCAL_KINDS)] = 1.0
    keys = table["province"].map(lambda name: province_key(name, scenario.country))
    for key, factor in scenario.local_factors:
        kind, _, province = key.partition(".")
        table.loc[keys == province_key(province, scenario.country), kind] = factor
    return table


def at_national_prices(assessment: Assessment) -> Assessment:
    """Without the provinces' factors. Those of a user's own table of sites stay."""
    scenario = assessment.scenario.with_settings(dict.fromkeys(dict(assessment.scenario.local_factors), 1))
    return assess(assessment.sites, assessment.technology, scenario, assessment.yields)


def saving_to_lead_pct(assessment: Assessment, row: int, metric: Metric, period: Period) -> int | None:
    """How much cheaper this site alone would have to build to rank first; None if even 90 % would not do."""
    locality, here = assessment.locality, np.arange(len(assessment.sites))[:, None] == row

    def leads(saving_pct: int) -> bool:
        cheaper = replace(locality, cost_factor=locality.cost_factor * (1 - here * saving_pct / 100))
        ledger = ledger_of(assessment.yields, assessment.technology, assessment.scenario, cheaper)
        return bool(ranks(metric.over(ledger, period), metric.higher_is_better)[row] == 1)

    index = bisect_left(_SAVINGS_PCT, True, key=leads)
    return _SAVINGS_PCT[index] if index < len(_SAVINGS_PCT) else None
