"""One site's results, be it a listed site or any position."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..accounting.currency import Currency
from ..accounting.ledger import INPUTS
from ..accounting.metrics import LCOE, POWER, Metric
from ..assessment import Assessment, Simulate, assess, ledger_of
from ..assessment import simulate as simulate_afresh
from ..core.language import N_, tr
from ..core.periods import HOURS_IN_YEAR, Period
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR
from ..core.words import joined, sentences
from ..core.yields import MonthlyYield
from ..country import Country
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


def alone(assessment: Assessment, row: int) -> Assessment:
    site, yields = assessment.sites.select([row]), assessment.yields.rows([row])
    technology, locality = assessment.technology, assessment.locality.rows(np.array([row]))
    return Assessment(site, technology, yields, locality, ledger_of(yields, technology, assessment.scenario, locality))


def outcome_sentence(site: Assessment) -> str:
    """What the plant at an assessment's only site makes, and what that costs."""
    cost, mwh = Currency.of(site.scenario).metric(site.technology.metric(LCOE.key)), site.values(POWER, "year").item()
    values = {"site": site.sites.names[0], "plant": site.technology.describe(site.scenario)}
    if not mwh > 0:
        return tr("At {site}, {plant} would deliver nothing.", **values)
    energy = replace(POWER, unit=N_("GWh")).show(mwh / 1000) if mwh >= 10_000 else POWER.show(mwh)
    is_year = site.ledger.year["hours"].item() > HOURS_IN_YEAR - 1
    yearly, partial = N_("{energy} a year"), N_("{energy} in the months given")
    values |= {
        "energy": tr(yearly if is_year else partial, energy=energy),
        "cost": cost.show(site.values(cost, "year").item()),
    }
    return tr("At {site}, {plant} would deliver {energy}, at {cost}.", **values)


def connection_sentence(site: Assessment) -> str:
    access = site.locality.access
    if not (site.technology.feeds_grid and access.is_own.all()):
        return site.connection_note()
    usd_kw = (site.ledger["connection_usd"] / site.ledger["capacity_mw"]).item() / 1000
    values = {
        "grid": access.grid_km.item(),
        "road": access.road_km.item(),
        "price": Currency.of(site.scenario).price(usd_kw, "USD/kW"),
    }
    if access.is_estimate.all():
        return tr(
            "That counts its own connection, at {price}: an estimated {grid:.0f} km to the grid, and "
            "{road:.0f} km to a road.",
            **values,
        )
    return tr(
        "That counts its own connection, at {price}: {grid:.0f} km to the grid, and {road:.0f} km to a road.", **values
    )


def whereabouts(site: Sites) -> str:
    row = site.table.iloc[0]
    facts = [tr("{province} province", province=row["province"])] if row["province"] else []
    if row["elevation_m"]:  # 0 may stand for a height that was not given
        facts.append(tr("{elevation:,.0f} m above the sea", elevation=row["elevation_m"]))
    estimated = tr("Its sunlight is estimated from the surroundings.") if row["estimated"] else ""
    return sentences(f"{joined(facts)}." if facts else "", estimated)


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
