"""Two paybacks: of the whole plant from its sales, and of a tracker's extra cost from its extra sales."""

from ...accounting.cash_flow import Venture, maintenance_share
from ...accounting.ledger import Ledger
from ...accounting.metrics import Metric
from ...core.arrays import ratio
from .costs import tracker_usd


def _upkeep_share(year: Ledger, *, discounted: bool) -> float:
    """A discounted payback counts upkeep as the cost of energy does. A simple one knows nothing of interest."""
    costs = year.scenario.costs
    return maintenance_share(costs, costs.interest_rate) if discounted else maintenance_share(costs)


def plant_investment(year: Ledger, *, discounted: bool = True) -> Venture:
    return Venture.of(year, _upkeep_share(year, discounted=discounted))


def tracker_investment(year: Ledger, *, discounted: bool = True) -> Venture:
    extra_mwh = (year["power_mwh"] - year["fixed_power_mwh"]) * (year.scenario.pv.mount != "fixed")
    extra_mwh *= ratio(year["paid_mwh"], year["power_mwh"])
    price_usd = tracker_usd(year.scenario) * year["cost_factor"]
    upkeep = _upkeep_share(year, discounted=discounted) + year.scenario.mount_costs.upkeep
    return Venture(price_usd, extra_mwh, upkeep * price_usd, 0.0, year.terms)


def _payback(key: str, label: str, explanation: str, *, of_tracker: bool, discounted: bool) -> Metric:
    investment = tracker_investment if of_tracker else plant_investment
    return Metric(
        key=key,
        column=f"{key}_years",
        label=label,
        unit="years",
        explanation=explanation + " It is 0 while the mount is fixed: choose a tracker under Mount." * of_tracker,
        formula=lambda year: investment(year, discounted=discounted).payback_years(discounted=discounted),
        decimals=1,
        palette="money",
        higher_is_better=False,
        yearly_only=True,
        needs_simulation=True,
    )


PAYBACK = _payback(
    "payback", "Simple payback of the plant",
    "Years until sales, less all costs and tax, repay the whole plant; never, if its life ends first.",
    of_tracker=False, discounted=False,
)  # fmt: skip
DISCOUNTED_PAYBACK = _payback(
    "discounted_payback", "Discounted payback of the plant",
    "Years until sales, less all costs and tax, repay the whole plant with interest; never, if its life ends first.",
    of_tracker=False, discounted=True,
)  # fmt: skip
TRACKER_PAYBACK = _payback(
    "tracker_payback", "Simple payback of the tracker",
    "Years until a tracker's extra electricity repays its extra cost.",
    of_tracker=True, discounted=False,
)  # fmt: skip
TRACKER_DISCOUNTED_PAYBACK = _payback(
    "tracker_discounted_payback", "Discounted payback of the tracker",
    "Years until a tracker's extra electricity repays its extra cost with interest.",
    of_tracker=True, discounted=True,
)  # fmt: skip
