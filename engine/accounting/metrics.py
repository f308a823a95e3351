"""How a metric is declared, and the metrics that technologies share. Pages and exports read only these declarations."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array, ratio
from ..core.language import N_, local_digits, quantity, tr, translates
from ..core.periods import HOURS_IN_YEAR, Period, period_phrase
from ..core.words import in_sentence, sentences
from .cash_flow import Venture
from .ledger import Ledger

Palette = Literal["sun", "power", "efficiency", "money"]


@translates("label", "symbol", "explanation", "if_infinite")
@dataclass(frozen=True, kw_only=True)
class Metric:
    """Its words come in the reader's language. `unit` does not, since code reads it: show it with `with_unit`."""

    key: str
    column: str  # in CSV files, with the unit in the name
    label: str  # plain words
    symbol: str = ""
    unit: str
    explanation: str  # one line
    formula: Callable[[Ledger], Array]  # the same formula serves a month's ledger and the year's
    decimals: int
    palette: Palette
    higher_is_better: bool = True
    yearly_only: bool = False  # it has no monthly value, and shows the year's whatever the period
    threshold: tuple[float, str] | None = None  # a yearly level drawn on the map, and what it means
    if_infinite: str = "never"
    needs_simulation: bool = False  # supplied yields, which may cover a few months, do not give it
    about_exergy: bool = False  # so its explanation starts by saying what that is

    def __hash__(self) -> int:
        return hash(self.column)  # the same in every language

    @property
    def title(self) -> str:
        return tr("{label}, {symbol}", label=self.label, symbol=self.symbol) if self.symbol else self.label

    @property
    def in_sentence(self) -> str:
        return in_sentence(self.label)

    @property
    def explained(self) -> str:
        """The explanation, for a reader who may never have heard of exergy."""
        return sentences(tr("Exergy is the work that energy can do.") if self.about_exergy else "", self.explanation)

    def subject(self, period: Period) -> str:
        """'sunlight in July'."""
        if self.yearly_only:
            return self.in_sentence
        return tr("{metric} {in_period}", metric=self.in_sentence, in_period=period_phrase(period))

    @property
    def difference_unit(self) -> str:
        return N_("points") if self.unit == "%" else self.unit

    def period_for(self, period: Period) -> Period:
        return "year" if self.yearly_only else period

    def monthly(self, ledger: Ledger) -> Array:
        """(..., sites, 12)."""
        values = self.formula(ledger.year if self.yearly_only else ledger)
        return np.broadcast_to(values, (*values.shape[:-1], 12))

    def over(self, ledger: Ledger, period: Period) -> Array:
        """(..., sites). The year gives totals and ratios of totals; the mean month averages the monthly values."""
        period = self.period_for(period)
        if period == "year":
            return self.formula(ledger.year)[..., 0]
        return np.nanmean(self.monthly(ledger), axis=-1) if period == "mean" else self.monthly(ledger)[..., period - 1]

    def places(self, values: ArrayLike) -> int:
        """The decimals that we know: those of three figures of a typical value, and so negative for a large one."""
        sizes = np.abs(np.asarray(values, float))
        sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
        return self._places(float(np.median(sizes)) if sizes.size else 0)

    def _places(self, size: float) -> int:
        return min(self.decimals, 2 - math.floor(math.log10(size))) if size else self.decimals

    def show(self, value: float, *, unit: bool = True, places: int | None = None) -> str:
        if not math.isfinite(value):
            return tr("no data") if math.isnan(value) else self.if_infinite
        places = self._places(abs(value)) if places is None else places
        return quantity(f"{round(float(value), places):z,.{max(places, 0)}f}", self.unit if unit else "")

    def show_change(self, difference: float) -> str:
        return local_digits(f"{difference:+z,.{self.decimals}f}".replace("-", "−"))

    def show_difference(self, difference: float) -> str:
        """With its unit."""
        return quantity(f"{difference:+z,.{self.decimals}f}".replace("-", "−"), self.difference_unit)


IRRADIANCE = Metric(
    key="irradiance",
    column="irradiance_kwh_m2",
    label="Sunlight on the panels",
    symbol="irradiance",
    unit="kWh/m²",
    explanation="The solar energy that reaches each square metre of the panels, at their tilt.",
    formula=lambda ledger: ledger["irradiance_kwh_m2"],
    decimals=0,
    palette="sun",
)
EXERGY = Metric(
    key="exergy",
    column="exergy_kwh_m2",
    label="Solar exergy",
    about_exergy=True,
    unit="kWh/m²",
    explanation="The part of that sunlight that a perfect machine could turn into work: about 93 %.",
    formula=lambda ledger: ledger["exergy_kwh_m2"],
    decimals=0,
    palette="sun",
)
POWER = Metric(
    key="power",
    column="power_mwh",
    label="Electricity delivered",
    symbol="power",
    unit="MWh",
    explanation="What the plant sends to the grid, after all losses, in its first year.",
    formula=lambda ledger: ledger["power_mwh"],
    decimals=1,
    palette="power",
)
PSI = Metric(
    key="psi",
    column="psi_pct",
    label="Exergy efficiency",
    about_exergy=True,
    symbol="ψ",
    unit="%",
    explanation="Useful output as a share of the sunlight's exergy. It ignores what the plant costs.",
    formula=lambda ledger: 100 * ratio(ledger["product_exergy_mwh"], ledger["solar_exergy_mwh"]),
    decimals=2,
    palette="efficiency",
)
PSI_EEA = Metric(
    key="psi_eea",
    column="psi_eea_pct",
    label="Extended exergy performance",
    about_exergy=True,
    symbol="ψ_EEA",
    unit="%",
    explanation="Useful output as a share of everything put in: sunlight, labor and capital, all counted as exergy.",
    formula=lambda ledger: 100 * ratio(ledger["product_exergy_mwh"], ledger.inputs_mwh),
    decimals=2,
    palette="efficiency",
)
CORE_METRICS = (IRRADIANCE, EXERGY, POWER, PSI, PSI_EEA)

EXERGY_RETURN = Metric(
    key="exergy_return",
    column="exergy_return",
    label="Exergy return",
    about_exergy=True,
    unit="",
    explanation="Useful output for each unit of labor, capital, materials and repair. Here sunlight is free.",
    formula=lambda ledger: ratio(
        ledger["product_exergy_mwh"], ledger.inputs_mwh - ledger["solar_exergy_mwh"], if_zero=np.inf
    ),
    decimals=2,
    palette="efficiency",
    if_infinite="nothing spent",
)
LCOE = Metric(
    key="lcoe",
    column="lcoe_usd_mwh",
    label="Cost of energy",
    symbol="LCOE",
    unit="USD/MWh",
    explanation="All costs before tax, divided by the energy delivered over the plant's life. Lower is better.",
    formula=lambda ledger: ratio(
        ledger["capital_charge_usd"] + ledger["wages_usd"],
        ledger["power_mwh"] * ledger.terms.level(ledger.terms.output),
        if_zero=np.inf,
    ),
    decimals=1,
    palette="money",
    higher_is_better=False,
    if_infinite="no output",
)
GAS_SAVED = Metric(
    key="gas_saved",
    column="gas_saved_thousand_m3",
    label="Gas saved",
    unit="thousand m³",
    explanation="The natural gas that a power station would burn to make the same electricity.",
    formula=lambda ledger: ledger["power_mwh"] * ledger.scenario.grid.gas_m3_kwh,
    decimals=1,
    palette="power",
)
CO2_AVOIDED = Metric(
    key="co2_avoided",
    column="co2_avoided_t",
    label="CO₂ avoided",
    unit="t",
    explanation="The carbon dioxide that the displaced electricity would have emitted.",
    formula=lambda ledger: ledger["power_mwh"] * ledger.scenario.grid.co2_kg_kwh,
    decimals=0,
    palette="power",
)
LAND = Metric(
    key="land",
    column="land_m2_mwh",
    label="Land used",
    unit="m² per MWh",
    explanation="The ground that the plant covers, for each MWh that it delivers in a year. Lower is better.",
    formula=lambda year: ratio(year["land_m2"] * year["hours"] / HOURS_IN_YEAR, year["power_mwh"], if_zero=np.inf),
    decimals=2,
    palette="money",
    higher_is_better=False,
    yearly_only=True,
    if_infinite="no output",
)
WATER = Metric(
    key="water",
    column="water_l_mwh",
    label="Water used",
    unit="L/MWh",
    explanation="Water for washing and cooling, for each MWh delivered. Lower is better.",
    formula=lambda ledger: ratio(1000 * ledger["water_m3"], ledger["power_mwh"], if_zero=np.inf),
    decimals=0,
    palette="money",
    higher_is_better=False,
    if_infinite="no output",
    needs_simulation=True,
)

# Of the cash flow: the project's own, after tax and before any loan, in today's dollars.
NPV = Metric(
    key="npv",
    column="npv_usd",
    label="Net present value",
    symbol="NPV",
    unit="USD",
    explanation="Earnings over the plant's life, less all costs and tax, in today's money. It rests on your tariff.",
    formula=lambda year: Venture.of(year).npv_usd(),
    decimals=0,
    palette="money",
    yearly_only=True,
)
IRR = Metric(
    key="irr",
    column="irr_pct",
    label="Rate of return",
    symbol="IRR",
    unit="%",
    explanation="The yearly return above inflation, after tax and before any loan. It rests on your tariff.",
    formula=lambda year: 100 * Venture.of(year).irr(),
    decimals=1,
    palette="money",
    yearly_only=True,
    if_infinite="no IRR",
)
BREAK_EVEN = Metric(
    key="break_even",
    column="break_even_usd_mwh",
    label="Break-even tariff",
    unit="USD/MWh",
    explanation="The starting price at which the plant just repays its costs, tax and interest. Lower is better.",
    formula=lambda year: Venture.of(year).break_even_usd_mwh(),
    decimals=1,
    palette="money",
    higher_is_better=False,
    yearly_only=True,
    if_infinite="no output",
)
MONEY_METRICS = (NPV, IRR, BREAK_EVEN)
