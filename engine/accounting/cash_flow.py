"""A plant's money over its life: the terms of each year, the project's value, and its owner's cash after a loan.

Money flows at each year's end, and all of it is in today's dollars.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np
import pandas as pd

from ..core.arrays import Array, ratio
from ..core.caching import lazy
from ..core.periods import HOURS_IN_YEAR
from ..settings.common import Costs
from ..settings.money import Loan
from ..settings.scenario import Scenario
from .finance import capital_recovery_factor, internal_rate, payback_years
from .outlay import Amount, Outlay
from .prices import Prices, loan_drift, tariff_prices, years_of

if TYPE_CHECKING:
    from .ledger import Ledger

STUDY_INTEREST_RATE = 0.10


@dataclass(frozen=True, eq=False)
class Terms:
    """Arrays run from year 0, when the plant is built."""

    prices: Prices
    output: Array  # as a share of the first year's
    replaced: Array  # as a share of the price of the parts that wear out
    written_off: Array  # as a share of the investment
    tax_rate: Array
    discount: Array

    @classmethod
    def of(cls, outlay: Outlay, scenario: Scenario) -> Self:
        money, years = scenario.money, years_of(scenario)
        prices, write_off_years = outlay.prices or tariff_prices(scenario), min(money.depreciation_years, years[-1])
        return cls(
            prices=prices,
            output=(years > 0) * (1 - outlay.ageing) ** (years - 1.0),
            replaced=outlay.replaced_shares(years[-1]),
            written_off=((years > 0) & (years <= write_off_years)) / write_off_years / prices.deflator,
            tax_rate=money.tax_rate * (years > money.tax_free_years),
            discount=(1 + scenario.costs.interest_rate) ** -years.astype(float),
        )

    @property
    def years(self) -> Array:
        return np.arange(len(self.output))

    def level(self, by_year: Array) -> float:
        """The equal yearly amount that is worth as much today."""
        return float(by_year[1:] @ self.discount[1:] / self.discount[1:].sum())

    @lazy
    def profiles(self) -> Array:
        """(4, years): cash after tax for a dollar invested, a MWh a year, a dollar a year and a dollar of parts."""
        kept, operating = 1 - self.tax_rate, self.years > 0
        return np.array(
            [
                self.tax_rate * self.written_off - ~operating,
                kept * self.output * self.prices.usd_mwh,
                -kept * operating,
                -kept * self.replaced,
            ]
        )


def maintenance_share(costs: Costs, interest_rate: float = STUDY_INTEREST_RATE) -> float:
    """The yearly upkeep, per dollar invested, that the maintenance factor stands for.

    The factor multiplies a charge that grows with interest, and upkeep does not, so it is read at the study's rate.
    """
    return capital_recovery_factor(interest_rate, costs.lifetime_years) * (costs.maintenance_factor - 1)


@dataclass(frozen=True, eq=False)
class Venture:
    """Amounts are (..., sites, 1). Each year's cash is linear in them, which keeps many sites and draws cheap."""

    capital_usd: Array
    sold_mwh: Array  # in the first year, with each peak hour's counted by the tariff's factor
    running_usd: Amount  # a year, wages included
    replaced_usd: Amount
    terms: Terms

    @classmethod
    def of(cls, year: "Ledger", upkeep_share: float | None = None) -> Self:
        """A site whose yields lack some months has no cash flow."""
        share = maintenance_share(year.scenario.costs) if upkeep_share is None else upkeep_share
        sold_mwh = np.where(year["hours"] > HOURS_IN_YEAR - 1, year["paid_mwh"], np.nan)
        running_usd = year["running_usd"] + year["wages_usd"] + share * year["capital_usd"]
        return cls(year["capital_usd"], sold_mwh, running_usd, year["replaced_usd"], year.terms)

    @lazy
    def _amounts(self) -> Array:
        amounts = np.broadcast_arrays(self.capital_usd, self.sold_mwh, self.running_usd, self.replaced_usd)
        return np.concatenate(amounts, axis=-1, dtype=float)

    def balance_usd(self) -> Array:
        """The discounted cash so far, from year 0 along the last axis."""
        return self._amounts @ np.cumsum(self.terms.profiles * self.terms.discount, axis=-1)

    def npv_usd(self) -> Array:
        return self._amounts @ (self.terms.profiles @ self.terms.discount)[:, None]

    def irr(self) -> Array:
        return internal_rate(self._amounts, self.terms.profiles)[..., None]

    def payback_years(self, *, discounted: bool) -> Array:
        balance_usd = self.balance_usd() if discounted else self._amounts @ np.cumsum(self.terms.profiles, axis=-1)
        return payback_years(balance_usd)[..., None]

    def break_even_usd_mwh(self) -> Array:
        """The starting price at which the present value is zero."""
        terms = self.terms
        worth_mwh = self.sold_mwh * (((1 - terms.tax_rate) * terms.output * terms.prices.path) @ terms.discount)
        return terms.prices.start_usd_mwh + ratio(-self.npv_usd(), worth_mwh, if_zero=np.inf)


@dataclass(frozen=True, eq=False)
class CashFlow:
    """`years` has a row for each year from 0. Costs are positive, and the two `cash` columns have their signs."""

    venture: Venture
    years: pd.DataFrame

    @classmethod
    def of(cls, venture: Venture, output_mwh: float, scenario: Scenario, p90_share: float) -> Self:
        """For one site. `p90_share` is the share of the expected output that nine years in ten reach."""
        terms, is_built = venture.terms, venture.terms.years > 0
        amounts = (venture.capital_usd, venture.sold_mwh, venture.running_usd, venture.replaced_usd)
        capital_usd, sold_mwh, running_usd, replaced_usd = (np.asarray(amount).item() for amount in amounts)
        revenue, running = sold_mwh * terms.output * terms.prices.usd_mwh, running_usd * is_built
        replacements = replaced_usd * terms.replaced
        tax = terms.tax_rate * (revenue - running - replacements - capital_usd * terms.written_off)
        project = revenue - running - replacements - tax - capital_usd * ~is_built

        loan, sales_lost = scenario.loan, (1 - p90_share) * (1 - terms.tax_rate) * revenue
        borrowed, deflator = loan.share * capital_usd, ((1 + scenario.money.inflation) * (1 + loan_drift(scenario)))
        interest, principal = (borrowed * part / deflator**terms.years for part in _repayments(loan, terms.years))
        for_bank = project + terms.tax_rate * interest  # what is left after upkeep, new parts and the owner's tax
        columns = {
            "year": terms.years,
            "power_mwh": output_mwh * terms.output,
            "price_usd_mwh": terms.prices.usd_mwh * is_built,
            "revenue_usd": revenue,
            "investment_usd": capital_usd * ~is_built,
            "upkeep_usd": running,
            "replacements_usd": replacements,
            "tax_usd": tax,
            "project_cash_usd": project,
            "discounted_balance_usd": np.cumsum(project * terms.discount),
            "borrowed_usd": borrowed * ~is_built,
            "interest_usd": interest,
            "principal_usd": principal,
            "owner_tax_usd": tax - terms.tax_rate * interest,
            "owner_cash_usd": project + borrowed * ~is_built - principal - (1 - terms.tax_rate) * interest,
            "debt_cover": ratio(for_bank, interest + principal, if_zero=np.nan),
            "debt_cover_p90": ratio(for_bank - sales_lost, interest + principal, if_zero=np.nan),
        }
        return cls(venture, pd.DataFrame(columns) + 0)

    def summary(self) -> dict[str, float]:
        """A rate of return that does not exist is `-inf`, and the debt cover without a loan is NaN."""
        venture, owner = self.venture, self.years["owner_cash_usd"].to_numpy()
        return {
            "npv_usd": venture.npv_usd().item(),
            "irr_pct": 100 * venture.irr().item(),
            "break_even_usd_mwh": venture.break_even_usd_mwh().item(),
            "owner_npv_usd": float(owner @ venture.terms.discount),
            "owner_irr_pct": 100 * internal_rate(np.ones(1), owner[None]).item(),
            "least_debt_cover_p90": self.years["debt_cover_p90"].min(),
        }

    def table(self) -> pd.DataFrame:
        """The years, with the summary repeated in each row."""
        return self.years.assign(**self.summary())


def _repayments(loan: Loan, years: Array) -> tuple[Array, Array]:
    """The interest and principal on one unit borrowed, in the money of each year. The loan ends with the plant."""
    tenor = min(loan.years, years[-1])
    payment = capital_recovery_factor(loan.rate, tenor) * ((years > 0) & (years <= tenor))
    principal = payment * (1 + loan.rate) ** (years - tenor - 1.0)
    return payment - principal, principal
