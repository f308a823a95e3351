"""What solar heat is ranked by."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...accounting import metrics as shared
from ...accounting.ahp import Priorities
from ...accounting.ledger import Ledger
from ...accounting.metrics import BREAK_EVEN, IRR, NPV, Metric
from ...core.arrays import Array, ratio
from ...settings.scenario import Scenario
from . import paybacks


def load_mwh(ledger: Ledger) -> Array:
    return ledger["water_load_mwh"] + ledger["space_load_mwh"]


def _payback(name: str, explanation: str, formula: Callable[[Ledger], Array]) -> Metric:
    return Metric(
        key=f"{name}_payback",
        column=f"{name}_payback_years",
        label=f"{name.capitalize()} payback",
        unit="years",
        explanation=f"The years until {explanation}. Lower is better.",
        formula=formula,
        decimals=2,
        palette="money",
        higher_is_better=False,
        yearly_only=True,
    )


INVESTMENT_PAYBACK = _payback(
    "investment",
    "the gas saved has repaid the price, with interest and upkeep but before tax and renewals",
    paybacks.investment_payback_years,
)
EMISSIONS_PAYBACK = _payback(
    "emissions", "the CO₂ avoided equals that emitted to make the system", paybacks.emissions_payback_years
)
ENERGY_PAYBACK = _payback(
    "energy", "the gas saved equals the energy used to make the system", paybacks.energy_payback_years
)
PAYBACKS = (INVESTMENT_PAYBACK, EMISSIONS_PAYBACK, ENERGY_PAYBACK)
# In the order of the pairs of PAYBACKS.
COMPARISON_SETTINGS = (
    "heat_priorities.investment_over_emissions",
    "heat_priorities.investment_over_energy",
    "heat_priorities.emissions_over_energy",
)


def payback_priorities(scenario: Scenario) -> Priorities:
    judgements = tuple(float(scenario.value(key)) for key in COMPARISON_SETTINGS)
    return Priorities(tuple(payback.in_sentence for payback in PAYBACKS), judgements)


def _score(year: Ledger) -> Array:
    years = [payback.formula(year)[..., 0] for payback in PAYBACKS]
    return payback_priorities(year.scenario).points(years, [False] * len(years)).sum(axis=-1, keepdims=True)


AHP_SCORE = Metric(
    key="ahp",
    column="ahp_score",
    label="Priority score",
    symbol="AHP",
    unit="points",
    explanation="100 points shared among the sites by how fast they pay back money, emissions and energy.",
    formula=_score,
    decimals=2,
    palette="efficiency",
    yearly_only=True,
)
AREA = Metric(
    key="area",
    column="area_m2",
    label="Collector area",
    unit="m²",
    explanation="The collectors that the building needs to cover the chosen share of its demand. Lower is better.",
    formula=lambda ledger: ledger["area_m2"],
    decimals=1,
    palette="money",
    higher_is_better=False,
    yearly_only=True,
)
SOLAR_FRACTION = Metric(
    key="solar_fraction",
    column="solar_fraction_pct",
    label="Share of demand covered",
    symbol="solar fraction",
    unit="%",
    explanation="The part of the building's hot water and heating that the sun supplies.",
    # Rounded, so that sites sized to one fraction tie, and are not ranked by where the search stopped.
    formula=lambda ledger: np.round(100 * ratio(ledger["power_mwh"], load_mwh(ledger)), 2),
    decimals=1,
    palette="efficiency",
)
DEMAND = Metric(
    key="demand",
    column="demand_mwh",
    label="Heat demand",
    unit="MWh",
    explanation="What the building needs for hot water and heating. Lower is better.",
    formula=load_mwh,
    decimals=1,
    palette="power",
    higher_is_better=False,
)
SPECIFIC_YIELD = Metric(
    key="specific_yield",
    column="specific_yield_kwh_m2",
    label="Specific yield",
    unit="kWh/m²",
    explanation="Heat delivered by each square metre of collector.",
    formula=lambda ledger: 1000 * ratio(ledger["power_mwh"], ledger["area_m2"]),
    decimals=0,
    palette="power",
)
PRICE = Metric(
    key="price",
    column="price_usd_m2",
    label="Price of the system",
    unit="USD/m²",
    explanation="What the system costs for each square metre of collector. Lower is better.",
    # Rounded, so that sites with one price tie, and are not ranked by the last digit of a division.
    formula=lambda ledger: np.round(ratio(ledger["capital_usd"], ledger["area_m2"]), 6),
    decimals=1,
    palette="money",
    higher_is_better=False,
    yearly_only=True,
)
HEAT_DELIVERED = replace(
    shared.POWER, label="Heat delivered", explanation="Solar heat that meets the demand for hot water or heating."
)

METRICS = (
    replace(
        shared.IRRADIANCE,
        label="Sunlight on the collectors",
        explanation="The solar energy that reaches each square metre of the collectors, at their tilt.",
    ),
    shared.EXERGY,
    HEAT_DELIVERED,
    replace(shared.PSI, explanation="The work that the delivered heat could do, as a share of the sunlight's exergy."),
    shared.PSI_EEA,
    AHP_SCORE,
    *PAYBACKS,
    AREA,
    SOLAR_FRACTION,
    DEMAND,
    SPECIFIC_YIELD,
    PRICE,
    shared.EXERGY_RETURN,
    replace(shared.LCOE, label="Cost of heat", symbol="LCOH"),
    replace(NPV, explanation="The gas saved over the system's life, less all costs and tax, in today's money."),
    replace(IRR, explanation="The yearly return above inflation that the gas saved gives, before any loan."),
    replace(BREAK_EVEN, label="Break-even price of heat"),
    replace(
        shared.GAS_SAVED,
        explanation="The natural gas that a boiler would burn to make the same heat.",
        formula=paybacks.gas_saved_thousand_m3,
        decimals=2,
    ),
    replace(
        shared.CO2_AVOIDED,
        explanation="The carbon dioxide that the gas saved would have emitted.",
        formula=paybacks.co2_avoided_t,
        decimals=2,
    ),
)
