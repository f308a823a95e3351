"""Solar heat as a technology of the atlas: its costs, and what to warn of."""

from collections.abc import Sequence

import numpy as np

from ...accounting.exergy import MJ_PER_MWH
from ...accounting.ledger import Ledger
from ...accounting.outlay import Outlay, Replacement
from ...accounting.prices import Prices, years_of
from ...core.language import ngettext, place_name, tr
from ...core.periods import HOURS_IN_YEAR
from ...core.words import first_few
from ...core.yields import MonthlyYield
from ...settings.catalog import SETTINGS
from ...settings.common import PV_PRICES
from ...settings.scenario import Scenario
from ..interface import Technology
from .metrics import METRICS, SOLAR_FRACTION, payback_priorities
from .paybacks import has_published_price, price_usd
from .system import simulate

_VISIBLE_SHORTFALL_PCT = 0.05
_KW_PER_M2 = 0.7  # the IEA's convention for collectors


def outlay(yields: MonthlyYield, scenario: Scenario) -> Outlay:
    area_m2, costs = yields.facts["area_m2"], scenario.heat_costs
    capital_usd = price_usd(area_m2, costs)
    return Outlay(
        capital_usd=capital_usd,
        workers=costs.work_h_m2 * area_m2 / HOURS_IN_YEAR,
        capacity_mw=_KW_PER_M2 * area_m2 / 1000,
        upkeep_usd=costs.upkeep_usd_kw * _KW_PER_M2 * area_m2,
        replacements=[Replacement(costs.renewal_share * capital_usd, costs.renewal_years)],
        ageing=costs.degradation,
        embodied_mwh=area_m2 * costs.embodied_mj_m2 / MJ_PER_MWH,
        embodied_co2_t=area_m2 * costs.embodied_co2_kg_m2 / 1000,
        prices=_gas_prices(scenario),
    )


def _gas_prices(scenario: Scenario) -> Prices:
    """Heat earns the gas that it saves, whose price grows from the second year on, as in the study."""
    costs, years = scenario.heat_costs, years_of(scenario)
    start_usd_mwh = 1000 * costs.gas_usd_m3 / costs.gas_kwh_m3 / costs.boiler_efficiency
    path = (1 + costs.price_growth) ** (years - 1.0)
    return Prices(start_usd_mwh, path, 0 * path, (1 + scenario.money.inflation) ** years)


def as_built(site: Ledger) -> dict[str, object]:
    limits = SETTINGS["heat.area_m2"]
    return {"heat.sizing": "area", "heat.area_m2": float(np.clip(site["area_m2"].item(), limits.low, limits.high))}


def describe(scenario: Scenario) -> str:
    heat, building = scenario.heat, scenario.building
    if building.heat_loss_w_k:
        demand = ngettext(
            "the hot water and heating of {count:,} resident",
            "the hot water and heating of {count:,} residents",
            building.residents,
        )
    else:
        demand = ngettext(
            "the hot water of {count:,} resident", "the hot water of {count:,} residents", building.residents
        )
    if heat.sizing == "area":
        plant = tr("{area:,.6g} m² of flat-plate collectors serving {demand}", area=heat.area_m2, demand=demand)
    else:
        plant = tr(
            "flat-plate collectors sized to cover {share:.4g} % of {demand}",
            share=100 * heat.solar_fraction,
            demand=demand,
        )
    if has_published_price(scenario):
        return tr("{plant}, at the study's price, which is far below the market's", plant=plant)
    return plant


def shortfall(ledger: Ledger, names: Sequence[str]) -> str | None:
    """Which sites cannot reach the solar fraction asked for, the worst first."""
    heat, reached_pct = ledger.scenario.heat, SOLAR_FRACTION.over(ledger, "year")
    short = np.flatnonzero(reached_pct < 100 * heat.solar_fraction - _VISIBLE_SHORTFALL_PCT)
    if heat.sizing == "area" or not short.size:
        return None
    worst = short[np.argsort(reached_pct[short], kind="stable")]
    cases = [f"{place_name(names[row])} ({SOLAR_FRACTION.show(reached_pct[row])})" for row in worst]
    return tr(
        "A solar fraction of {solar_fraction:.4g} % is out of reach with {max_area_m2:,.6g} m² of collectors at "
        "{names}. Results there are for that area. Ask for a smaller share of the demand (heat.solar_fraction) or "
        "allow more room (heat.max_area_m2).",
        solar_fraction=100 * heat.solar_fraction,
        max_area_m2=heat.max_area_m2,
        names=first_few(cases),
    )


def cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    return [text for text in (shortfall(ledger, names), payback_priorities(ledger.scenario).caution()) if text]


TECHNOLOGY = Technology(
    key="heat",
    label="Solar heat",
    physics_sections=("heat", "collector", "building"),
    simulate=simulate,
    outlay=outlay,
    describe=describe,
    metrics=METRICS,
    price_keys=("heat_costs.law_usd", "heat_costs.price_usd_m2"),
    usual_usd_kw=(100, 2500),
    loss_setting="heat.other_losses",
    cautions=cautions,
    as_built=as_built,
    ignores=(
        *PV_PRICES,
        "labor.workers",
        "labor.workers_for_mw",
        "grid",
        "tariff",
        "peak",
        "resources",
        "costs.connection_usd_kw",
        "exergy.water_kwh_m3",
    ),
    feeds_grid=False,
)
