"""One site's results, be it a listed site or any position."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..accounting.ledger import INPUTS
from ..accounting.metrics import Metric
from ..assessment import Assessment, Simulate, assess
from ..assessment import simulate as simulate_afresh
from ..core.periods import Period
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..core.yields import MonthlyYield
from ..country import Country, country_of
from .variants import join_sites


def site_at(country: Country, latitude: float, longitude: float) -> Sites:
    """Under a town's name, if it is that town's own position. Raises `InputError` outside the country."""
    site, town = country.sites_at(latitude, longitude), country.town_at(latitude, longitude)
    if town is None or country.centre_row(town["name"]) is not None:
        return site
    return replace(site, table=site.table.assign(site=town["name"], name_fa=town["name_fa"], province=town["province"]))


def with_site(assessment: Assessment, site: Sites, simulate: Simulate = simulate_afresh) -> Assessment:
    """The assessment with one more site, in the last row."""
    technology, scenario = assessment.technology, assessment.scenario
    yields = MonthlyYield.join([assessment.yields, simulate(site, technology, scenario, FULL_YEAR)])
    return assess(join_sites([assessment.sites, site]), technology, scenario, yields)


def with_position(
    assessment: Assessment, latitude: float, longitude: float, simulate: Simulate = simulate_afresh
) -> Assessment:
    return with_site(assessment, site_at(country_of(assessment.scenario), latitude, longitude), simulate)


def alone(assessment: Assessment, row: int) -> Assessment:
    site, yields = assessment.sites.select([row]), assessment.yields.rows([row])
    return assess(site, assessment.technology, assessment.scenario, yields)


def monthly_results(assessment: Assessment, row: int, metrics: Sequence[Metric] = ()) -> pd.DataFrame:
    """Twelve rows of these metrics, or else of every one that has monthly values."""
    metrics = metrics or [metric for metric in assessment.technology.metrics if not metric.yearly_only]
    return pd.DataFrame(
        {"month": assessment.scenario.calendar.short_names}
        | {each.column: each.monthly(assessment.ledger)[row] for each in metrics}
    )


def exergy_balance(assessment: Assessment, row: int, period: Period) -> dict[str, float]:
    """MWh of exergy: the ledger's inputs, and where they go.

    They go to `product_exergy_mwh`; to `sunlight_lost_mwh`; and, all but the sunlight, to `upkeep_mwh`.
    """

    def amount(name: str) -> float:
        monthly = assessment.ledger[name][row]
        if isinstance(period, int):
            return float(monthly[period - 1])
        return float(np.nansum(monthly) if period == "year" else np.nanmean(monthly))

    inputs, product = {name: amount(name) for name in INPUTS}, amount("product_exergy_mwh")
    return inputs | {
        "product_exergy_mwh": product,
        "sunlight_lost_mwh": inputs["solar_exergy_mwh"] - product,
        "upkeep_mwh": sum(inputs.values()) - inputs["solar_exergy_mwh"],
    }
