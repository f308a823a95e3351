"""Dollars shown in another currency at the user's own exchange rate, and the slips that this invites."""

import math
from dataclasses import dataclass, replace
from typing import Self

from ..core.language import N_, quantity, tr
from ..country import country_of
from ..settings.catalog import Setting
from ..settings.declare import FRACTION, Value
from ..settings.money import RIALS_IN
from ..settings.scenario import Scenario
from .metrics import Metric
from .prices import currency_key, loan_drift, pays_locally, per_usd, tariff_prices, tariff_usd_kwh

_NAMES = {"usd": N_("USD"), "rial": N_("rials"), "toman": N_("tomans")}
_AMOUNTS = (N_("{amount} {currency}"), N_("{amount} million {currency}"), N_("{amount} billion {currency}"))
# For each unit in dollars, what it is a price of, and whether a weak currency counts it in millions.
_UNITS = {
    "USD": ("", True),
    "USD/MWh": (N_("MWh"), False),
    "USD/kWh": (N_("kWh"), False),
    "USD/kW": (N_("kW"), True),
    "USD/kWp": (N_("kWp"), True),
    "USD/ha": (N_("ha"), True),
    "USD/km": (N_("km"), True),
    "USD/MW/km": (N_("MW/km"), True),
    "USD/h": (N_("h"), False),
    "USD/m²": (N_("m²"), False),
    "USD/m³": (N_("m³"), False),
}
_WEAK_PER_USD = 1000  # such a currency prices a kWh in whole units, and a plant in millions
_USUAL_TARIFF_USD_KWH = (0.01, 0.3)  # an assumption: wide enough for any market, and narrower than a tenfold slip
_DEAREST_DOLLAR_LOAN = 0.2
_MOST_REAL_GROWTH = 2  # of a tariff over the plant's life; an assumption


@dataclass(frozen=True)
class Currency:
    """Its units come in the reader's language, but for those in dollars, which stay as they are declared."""

    key: str = "usd"  # in the names of columns
    per_usd: float = 1.0
    contract: str = "usd"  # the key of the currency that a tariff is typed in
    asked: str = "usd"  # and of the one that the exchange rate is

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        """Dollars, until there is a rate."""
        shown, contract = scenario.money.currency, scenario.tariff.currency
        key, contract_key = (currency_key(scenario, each) for each in (shown, contract))
        asked, rate = key if contract == "usd" else contract_key, per_usd(scenario, shown)
        return cls(key if rate else "usd", rate or 1.0, contract_key, asked)

    @property
    def name(self) -> str:
        return _name(self.key)

    @property
    def millions(self) -> str:
        return tr(_AMOUNTS[1], amount="", currency=self.name).strip()

    @property
    def billions(self) -> str:
        return tr(_AMOUNTS[-1], amount="", currency=self.name).strip()

    @property
    def _is_weak(self) -> bool:
        return self.key in RIALS_IN or self.per_usd >= _WEAK_PER_USD

    def unit(self, usd_unit: str) -> tuple[float, str]:
        """The factor and the unit that stand in for this one. Units without dollars stay."""
        if self.key == "usd" or usd_unit not in _UNITS:
            return 1.0, usd_unit
        (per, is_large), factor, name = _UNITS[usd_unit], self.per_usd, self.name
        if self._is_weak and is_large:
            factor, name = factor / 1e6, self.millions
        elif self._is_weak and per == "MWh":
            factor, per = factor / 1000, "kWh"
        return factor, _per(name, per) if per else name

    def metric(self, metric: Metric) -> Metric:
        factor, unit = self.unit(metric.unit)
        if unit == metric.unit:
            return metric
        column, decimals = metric.column, max(0, metric.decimals - round(math.log10(factor)))
        if self._is_weak:
            column = (
                column.replace("usd_mwh", "usd_kwh") if metric.unit != "USD" else column.replace("usd", "million_usd")
            )
        column = column.replace("usd", self.key)
        return replace(
            metric, unit=unit, column=column, decimals=decimals, formula=lambda each: factor * metric.formula(each)
        )

    def price(self, usd: float, usd_unit: str) -> str:
        """'0.05 USD/kWh', to three figures."""
        factor, unit = self.unit(usd_unit)
        return quantity(f"{float(f'{factor * usd:.3g}'):,.10g}", unit)

    def setting_unit(self, setting: Setting) -> tuple[float, str]:
        """The factor on a stored value, and the unit, in which readers see and type it."""
        if setting.key == "tariff.price_local_kwh":
            return 1.0, _per(_name(self.contract), "kWh")
        if setting.key == "money.local_per_usd":
            return 1.0, _per(_name(self.asked), "USD")
        if setting.key == "money.rials_per_usd":
            return (0.1, _per(_name("toman"), "USD")) if self.asked == "toman" else (1.0, _per(_name("rial"), "USD"))
        if setting.unit == FRACTION:
            return 100.0, "%"
        scale, usd_unit = setting.shown_as or (1.0, setting.unit)
        factor, unit = self.unit(usd_unit)
        return scale * factor, unit

    def setting(self, setting: Setting, value: Value) -> str:
        """Like `Setting.show`."""
        if isinstance(value, bool | str) or setting.unit == FRACTION:
            return setting.show(value)
        factor, unit = self.setting_unit(setting)
        return quantity(f"{factor * value:,.10g}", unit)

    def amount(self, usd: float) -> str:
        """'7.9 billion USD'."""
        value = usd * self.per_usd
        size = int(abs(value) >= 999_999.5) + int(abs(value) >= 999.5e6)  # after rounding
        short = value / (1, 1e6, 1e9)[size]
        decimals = 0 if not size or abs(short) >= 100 else 1 if abs(short) >= 10 else 2
        short = short if size else float(f"{short:.3g}")
        return tr(_AMOUNTS[size], amount=f"{short:z,.{decimals}f}".replace("-", "−"), currency=self.name)


def currencies(scenario: Scenario) -> dict[str, str]:
    """The values that the two currency settings can usefully take in the scenario's country, and their labels."""
    code = country_of(scenario).currency
    own = list(RIALS_IN) if code == "IRR" else [] if code in ("USD", "") else ["local"]
    chosen = dict.fromkeys(["usd", *own, scenario.money.currency, scenario.tariff.currency])
    return {each: _name(currency_key(scenario, each)) for each in chosen}


def rate_key(scenario: Scenario) -> str | None:
    """The one setting that holds the exchange rate, if any is needed."""
    currency = scenario.money.currency if scenario.tariff.currency == "usd" else scenario.tariff.currency
    return None if currency == "usd" else _rate_key(currency)


def tariff_cautions(scenario: Scenario) -> list[str]:
    currency, usd_kwh, (low, high) = scenario.tariff.currency, tariff_usd_kwh(scenario), _USUAL_TARIFF_USD_KWH
    if currency != "usd" and not pays_locally(scenario):
        note = N_(
            "A contract in {currency} needs its tariff (tariff.price_local_kwh) and your exchange rate ({key}). Until "
            "you enter both, the tariff in dollars counts."
        )
        return [tr(note, currency=_name(currency_key(scenario, currency)), key=_rate_key(currency))]
    if low <= usd_kwh <= high:
        return _growth_cautions(scenario) + _later_cautions(scenario)
    shown = {
        name: Currency().price(usd, "USD/kWh") for name, usd in {"price": usd_kwh, "low": low, "high": high}.items()
    }
    notes = [tr("The tariff comes to {price}, far outside any market ({low} to {high}).", **shown)]
    if currency in RIALS_IN:
        notes.append(tr("Check it and the exchange rate: a toman is ten rials."))
    elif currency != "usd":
        notes.append(tr("Check it and the exchange rate."))
    return [" ".join(notes)]


def loan_cautions(scenario: Scenario) -> list[str]:
    """A rate that belongs to the other currency makes the owner's return a fiction."""
    loan, drift = scenario.loan, loan_drift(scenario)
    in_dollars = (1 + loan.rate) / (1 + drift) - 1
    values = {"rate": 100 * loan.rate, "drift": 100 * drift, "in_dollars": 100 * in_dollars}
    if loan.share and drift and in_dollars < scenario.money.inflation:
        note = N_(
            "A loan at {rate:.3g} % in a currency that falls by {drift:.3g} % a year is a subsidy: in dollars it costs "
            "{in_dollars:.0f} % a year. That flatters the owner's return. Enter the local bank's rate, or borrow in "
            "dollars (loan.currency)."
        )
        return [tr(note, **values)]
    is_in_dollars = loan.currency == "usd" or not pays_locally(scenario)
    if loan.share and is_in_dollars and loan.rate > _DEAREST_DOLLAR_LOAN:
        note = N_(
            "The loan is in dollars, for which {rate:.3g} % is far outside any market. If that is the local bank's "
            "rate, borrow in the contract's currency (loan.currency)."
        )
        return [tr(note, rate=values["rate"])]
    return []


def _growth_cautions(scenario: Scenario) -> list[str]:
    """A rise that only makes up for a falling currency is a gift if it is entered without that fall, or twice."""
    if (growth := tariff_prices(scenario).path.max()) <= _MOST_REAL_GROWTH:
        return []
    if not pays_locally(scenario):
        note = N_(
            "In today's dollars the tariff grows {growth:,.0f}-fold, which flatters the plant. Check its yearly rise "
            "(tariff.escalation)."
        )
        return [tr(note, growth=growth)]
    note = N_(
        "In today's dollars the tariff grows {growth:,.0f}-fold, which flatters the plant. Check its yearly rise "
        "(tariff.escalation), and that the exchange rate drifts (money.drift) about as fast as local prices rise."
    )
    return [tr(note, growth=growth)]


def _later_cautions(scenario: Scenario) -> list[str]:
    """A low price is no slip here: a plant may well earn nothing once its contract has ended."""
    if (usd_kwh := tariff_prices(scenario).later_usd_mwh.max() / 1000) <= _USUAL_TARIFF_USD_KWH[1]:
        return []
    note = N_("The price after the contract, {price}, is far outside any market. Check it (tariff.later_usd_kwh).")
    return [tr(note, price=Currency().price(usd_kwh, "USD/kWh"))]


def _rate_key(currency: str) -> str:
    return "money.rials_per_usd" if currency in RIALS_IN else "money.local_per_usd"


def _name(key: str) -> str:
    return tr(_NAMES[key]) if key in _NAMES else key.upper()


def _per(currency: str, unit: str) -> str:
    return tr("{currency}/{unit}", currency=currency, unit=tr(unit))
