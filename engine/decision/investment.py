"""One site as an investment: its cash flow, and what moves that most."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from ..accounting.cash_flow import CashFlow, Venture
from ..accounting.currency import Currency
from ..accounting.metrics import BREAK_EVEN, IRR, LCOE, POWER
from ..accounting.prices import pays_locally
from ..assessment import Assessment, Simulate
from ..assessment import simulate as simulate_afresh
from ..core.arrays import ratio
from ..core.errors import InputError
from ..core.language import N_, tr
from ..settings.catalog import SETTINGS
from .uncertainty import certainty

_SWING = 0.2
_TARIFF, _GAS = "tariff.price_usd_kwh", "heat_costs.gas_usd_m3"
# Settings that are moved by so many points either way, and whether only a contract in local money has them.
_POINTS = {
    "costs.interest_rate": (N_("Interest rate, ±2 points"), 0.02, False),
    "money.inflation": (N_("Inflation of the dollar, ±2 points"), 0.02, False),
    "money.tax_rate": (N_("Tax, ±10 points"), 0.1, False),
    "money.drift": (N_("Drift of the exchange rate, ±10 points"), 0.1, True),
    "tariff.drift_cover": (N_("Share that follows the exchange rate, ±10 points"), 0.1, True),
}
# For a plant that would lose money without the rise, and for one that would not.
_OWN_RISE = (
    N_("It pays only because its price rises by {rise:.3g} % a year: without that, it loses {npv}."),
    N_("It counts on a price that rises by {rise:.3g} % a year: without that, it gains {npv}."),
)
_LOCAL_RISE = (
    N_("It pays only as local prices outrun the dollar by {rise:.3g} points a year: without that, it loses {npv}."),
    N_("It counts on local prices that outrun the dollar by {rise:.3g} points a year: without that, it gains {npv}."),
)
_SHORT_OF_CASH = {  # the worse news first
    "debt_cover": N_("Even if year {year} is an ordinary one, it cannot pay the bank: its debt cover is {cover:.2f}×."),
    "debt_cover_p90": N_("If year {year} is dull, it cannot pay the bank: its debt cover is then {cover:.2f}×."),
}


@dataclass(frozen=True, eq=False)
class Investment:
    assessment: Assessment  # of one site
    flow: CashFlow
    output_shares: tuple[float, float]  # the long-term P90 and P10, as shares of the expected output

    @classmethod
    def of(cls, site: Assessment, simulate: Simulate = simulate_afresh) -> Self:
        venture = Venture.of(site.ledger.year)
        if np.isnan(venture.sold_mwh).any():
            raise InputError(
                tr("A cash flow needs yields for all twelve months, and {site} has fewer.", site=site.sites.names[0])
            )
        built = site
        if as_built := site.technology.as_built:  # a dull year does not get a larger plant
            built = site.under(as_built(site.ledger))
        drawn = certainty(built, POWER, "year", simulate).table.iloc[0]
        p90, p10, one_year = ratio(
            drawn[["p90", "p10", "p90_one_year"]], site.values(POWER, "year"), if_zero=1.0
        ).tolist()
        return cls(site, CashFlow.of(venture, site.values(POWER, "year").item(), site.scenario, one_year), (p90, p10))

    def sentences(self) -> tuple[str, str]:
        """Whether it pays, and at what price it would just do so."""
        summary, money = self.flow.summary(), Currency.of(self.assessment.scenario)
        site, npv_usd, price = self.assessment.sites.names[0], summary["npv_usd"], money.metric(BREAK_EVEN)
        values = {"site": site, "npv": money.amount(abs(npv_usd)), "irr": IRR.show(summary["irr_pct"])}
        if not np.isfinite(summary["irr_pct"]):
            verdict = (
                tr("At {site} the plant gains {npv}, and has no IRR.", **values)
                if npv_usd > 0
                else tr("At {site} the plant loses {npv}, and has no IRR.", **values)
            )
        elif npv_usd >= 0:
            verdict = tr("At {site} the plant pays: it gains {npv}, a return of {irr} a year.", **values)
        else:
            verdict = tr("At {site} the plant does not pay: it loses {npv}, a return of {irr} a year.", **values)
        (factor, _), cost = money.unit(BREAK_EVEN.unit), money.metric(self.assessment.technology.metric(LCOE.key))
        detail = tr(
            "Its energy costs {cost} before tax. It is paid {price} at the start, and would break even at "
            "{break_even}. Figures are in today's money, with {interest:g} % interest on all capital.",
            cost=cost.show(self.assessment.values(cost, "year").item()),
            price=price.show(factor * self.flow.venture.terms.prices.start_usd_mwh),
            break_even=price.show(factor * summary["break_even_usd_mwh"]),
            interest=100 * self.assessment.scenario.costs.interest_rate,
        )
        return verdict, detail

    def reservations(self) -> list[str]:
        """What the verdict rests on, where that is weak."""
        site, years = self.assessment, self.flow.years
        scenario, money, notes = site.scenario, Currency.of(site.scenario), []
        if site.technology.feeds_grid and not pays_locally(scenario) and _TARIFF not in scenario.changes():
            price = money.price(scenario.tariff.price_usd_kwh, "USD/kWh")
            notes.append(tr("The tariff of {price} is a placeholder, not an offer: enter yours.", price=price))
        if not site.technology.feeds_grid and _GAS not in scenario.changes():
            price = money.price(scenario.heat_costs.gas_usd_m3, "USD/m³")
            notes.append(tr("The gas price of {price} is a placeholder: enter yours.", price=price))
        if self.flow.summary()["npv_usd"] >= 0:
            notes += self._rises()
        for column, note in _SHORT_OF_CASH.items():
            if len(short := years.index[years[column] < 1]):
                notes.append(tr(note, year=int(years[column].idxmin()), cover=years[column].min()))
                more = N_("It falls short in {count} years, the first of them year {year}.")
                return [*notes, tr(more, count=len(short), year=short[0])] if len(short) > 1 else notes
        return notes

    def _rises(self) -> list[str]:
        """What a plant that pays would gain without each rise of its price."""
        scenario, feeds_grid, notes = self.assessment.scenario, self.assessment.technology.feeds_grid, []

        def without(key: str, rise: float, needs: str, counts: str) -> None:
            if rise > 0:
                flat_usd = self._with(key, -rise).npv_usd().item()
                npv = Currency.of(scenario).amount(abs(flat_usd))
                notes.append(tr(needs if flat_usd < 0 else counts, rise=100 * rise, npv=npv))

        rise_key = "tariff.escalation" if feeds_grid else "heat_costs.price_growth"
        without(rise_key, float(scenario.value(rise_key)), *_OWN_RISE)
        if feeds_grid and pays_locally(scenario) and scenario.tariff.drift_cover < 1:
            without("tariff.local_inflation", scenario.tariff.local_inflation - scenario.money.drift, *_LOCAL_RISE)
        return notes

    def figures(self) -> list[tuple[str, str, str]]:
        """The main results: a title, a value and its meaning."""
        summary, money = self.flow.summary(), Currency.of(self.assessment.scenario)
        cover = summary["least_debt_cover_p90"]
        return [
            (tr("Investment"), money.amount(self.flow.years["investment_usd"].iloc[0]), tr("Spent in year 0.")),
            (tr("Net present value"), money.amount(summary["npv_usd"]), tr("Of the project, before any loan.")),
            (tr("Project's return"), IRR.show(summary["irr_pct"]), tr("The IRR above inflation, before any loan.")),
            (
                tr("Owner's return"),
                IRR.show(summary["owner_irr_pct"]),
                tr("The IRR above inflation on the owner's own money, after the loan."),
            ),
            (
                tr("Debt cover at P90"),
                tr("no loan") if np.isnan(cover) else tr("{cover:.2f}×", cover=cover),
                tr(
                    "Sales less upkeep, new parts and tax, over the loan's payment, in its tightest year, with the "
                    "output that nine years in ten reach. Below 1 the plant cannot pay the bank."
                ),
            ),
        ]

    def swings(self) -> pd.DataFrame:
        """The NPV with one input at a time `low` and then `high`. The input that moves it most comes first."""
        venture, scenario, factors = self.flow.venture, self.assessment.scenario, (1 - _SWING, 1 + _SWING)
        trials = {
            tr("Price received, ±20 %"): [replace(venture, sold_mwh=venture.sold_mwh * by) for by in factors],
            tr("Output, P90 to P10"): [replace(venture, sold_mwh=venture.sold_mwh * by) for by in self.output_shares],
            tr("Investment, ±20 %"): [
                replace(venture, capital_usd=venture.capital_usd * by, replaced_usd=venture.replaced_usd * by)
                for by in factors
            ],
            tr("Upkeep and wages, ±20 %"): [replace(venture, running_usd=venture.running_usd * by) for by in factors],
        }
        for key, (label, points, is_local) in _POINTS.items():
            if self.assessment.technology.uses(scenario, key) and (pays_locally(scenario) or not is_local):
                trials[tr(label)] = [self._with(key, change) for change in (-points, points)]
        rows = [(label, *(each.npv_usd().item() for each in pair)) for label, pair in trials.items()]
        table = pd.DataFrame(rows, columns=["input", "low_npv_usd", "high_npv_usd"])
        swing = (table["high_npv_usd"] - table["low_npv_usd"]).abs().round(2)
        return table.loc[swing[swing > 0].sort_values(ascending=False, kind="stable").index].reset_index(drop=True)

    def _with(self, key: str, change: float) -> Venture:
        site, setting = self.assessment, SETTINGS[key]
        value = np.clip(float(site.scenario.value(key)) + change, setting.low, setting.high)
        return Venture.of(site.under({key: float(value)}).ledger.year)
