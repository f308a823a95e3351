"""What a plant's product earns in each year, in today's dollars."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..country import country_of
from ..settings.money import RIALS_IN
from ..settings.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Prices:
    """Arrays run from year 0, when the plant is built and prices are quoted, to its last."""

    start_usd_mwh: float
    path: Array  # each year's price as a share of the start; 0 once the contract has ended
    later_usd_mwh: Array  # 0 until then
    deflator: Array  # how many units of the contract's currency buy what one did in year 0

    @property
    def usd_mwh(self) -> Array:
        return self.start_usd_mwh * self.path + self.later_usd_mwh


def years_of(scenario: Scenario) -> Array:
    return np.arange(scenario.costs.lifetime_years + 1)


def currency_key(scenario: Scenario, currency: str) -> str:
    """A currency setting's value, with "local" spelt out: "eur", or "usd" where that is the country's money."""
    return country_of(scenario).currency.lower() or "usd" if currency == "local" else currency


def per_usd(scenario: Scenario, currency: str) -> float:
    """The user's exchange rate; 0 until there is one."""
    money = scenario.money
    if currency in RIALS_IN:
        return money.rials_per_usd / RIALS_IN[currency]
    return 1.0 if currency_key(scenario, currency) == "usd" else money.local_per_usd


def pays_locally(scenario: Scenario) -> bool:
    tariff = scenario.tariff
    return tariff.currency != "usd" and tariff.price_local_kwh > 0 and per_usd(scenario, tariff.currency) > 0


def tariff_usd_kwh(scenario: Scenario) -> float:
    """At signing."""
    tariff = scenario.tariff
    if pays_locally(scenario):
        return tariff.price_local_kwh / per_usd(scenario, tariff.currency)
    return tariff.price_usd_kwh


def tariff_prices(scenario: Scenario) -> Prices:
    tariff, years, is_local = scenario.tariff, years_of(scenario), pays_locally(scenario)
    drift, local_prices = ((1 + rise * is_local) ** years for rise in (scenario.money.drift, tariff.local_inflation))
    deflator = (1 + scenario.money.inflation) ** years * drift
    step_years = (tariff.first_step_year, tariff.second_step_year, tariff.third_step_year)
    steps = sum((years >= year for year in step_years if year), 0 * years)
    indexed = drift**tariff.drift_cover * local_prices ** (1 - tariff.drift_cover)
    quoted = (1 + tariff.escalation) ** years * indexed * tariff.step_factor**steps
    bound = years <= tariff.contract_years
    return Prices(
        1000 * tariff_usd_kwh(scenario), bound * quoted / deflator, 1000 * tariff.later_usd_kwh * ~bound, deflator
    )


def loan_drift(scenario: Scenario) -> float:
    """How much the loan's currency falls against the dollar each year."""
    return scenario.money.drift * (scenario.loan.currency == "contract" and pays_locally(scenario))


def contract_in(scenario: Scenario, currency: str) -> dict[str, object]:
    """The settings of a contract in this currency. Results follow it, and rials convert to tomans and back."""
    settings: dict[str, object] = {"tariff.currency": currency, "money.currency": currency}
    if (tariff := scenario.tariff).currency in RIALS_IN and currency in RIALS_IN:
        settings["tariff.price_local_kwh"] = tariff.price_local_kwh * RIALS_IN[tariff.currency] / RIALS_IN[currency]
    return settings


def loan_in(scenario: Scenario, currency: str) -> dict[str, object]:
    """The settings of a loan in this currency that costs the owner about the same: its rate goes with the drift."""
    drifts = (loan_drift(each) for each in (scenario, scenario.with_settings({"loan.currency": currency})))
    old, new = (1 + drift for drift in drifts)
    return {"loan.currency": currency, "loan.rate": max(0, round((1 + scenario.loan.rate) * new / old - 1, 4))}
