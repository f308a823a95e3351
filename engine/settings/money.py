"""The settings of the cash flow, which every technology shares."""

from typing import Any, Literal

from .declare import ASSUMED, FRACTION, Section, choice, number

Currency = Literal["usd", "rial", "toman", "local"]
CURRENCIES = {"usd": "Dollars", "rial": "Rials", "toman": "Tomans", "local": "The country's own"}
RIALS_IN = {"rial": 1, "toman": 10}
SAM = "Default of NREL's System Advisor Model (PySAM 7.1)"

_LOCAL_TARIFF = {"tariff.currency": (*RIALS_IN, "local")}


def _step(label: str) -> Any:
    return number(
        0, label, "The tariff steps down at the start of this year of operation. 0 means no such step.",
        low=0, high=60, step=1,
    )  # fmt: skip


class Tariff(Section):
    title = "Tariff"

    currency: Currency = choice(
        "usd", "Currency of the contract", "The tariff and the tax accounts are in this currency.",
        choices=CURRENCIES,
    )  # fmt: skip
    price_usd_kwh: float = number(
        0.10, "Tariff", "What the plant is paid for its electricity, at signing. It does not enter ψ_EEA.",
        unit="USD/kWh", low=0, high=0.5, step=0.005, primary=True,
        presets={"today": (0.07, "An example, not a current rate")},
    )  # fmt: skip
    peak_factor: float = number(
        1, "Tariff in peak hours", "As a multiple of the tariff in other hours.", unit="×", low=0, high=10, step=0.1
    )
    price_local_kwh: float = number(
        0, "Tariff", "For each kWh, in the contract's currency. Until you enter it, the tariff in dollars counts.",
        low=0, high=10_000_000, step=0.001, primary=True, only_if=_LOCAL_TARIFF, source="Yours to enter",
    )  # fmt: skip
    escalation: float = number(
        0, "Yearly rise of the tariff",
        "In the contract's currency, besides what follows the exchange rate and prices.",
        unit=FRACTION, low=-0.1, high=0.6, step=0.005,
        presets={"today": (0.025, "Assumption: it keeps pace with the dollar's inflation")},
    )  # fmt: skip
    drift_cover: float = number(
        1, "Share that follows the exchange rate",
        "The rest of the tariff follows local prices. In SATBA's contracts this share is 70 to 85 %.",
        unit=FRACTION, low=0, high=1, step=0.05, only_if=_LOCAL_TARIFF,
    )  # fmt: skip
    local_inflation: float = number(
        0, "Yearly rise of local prices",
        "The part of the tariff that does not follow the exchange rate rises by this. 0 leaves that part fixed.",
        unit=FRACTION, low=0, high=1, step=0.01, only_if=_LOCAL_TARIFF, source="Yours to enter", since=2,
    )  # fmt: skip
    first_step_year: int = _step("First step down, in year")
    second_step_year: int = _step("Second step down, in year")
    third_step_year: int = _step("Third step down, in year")
    step_factor: float = number(
        0.7, "Tariff left after each step", "Each step multiplies the tariff by this.",
        unit=FRACTION, low=0, high=1, step=0.01, source="A decree of SATBA; a later one has 60 %",
    )  # fmt: skip
    contract_years: int = number(
        60, "Length of the contract", "SATBA buys for 20 years. The plant then sells at the later price.",
        unit="years", low=1, high=60, step=1,
    )  # fmt: skip
    later_usd_kwh: float = number(
        0.03,
        "Price after the contract",
        "In today's dollars.",
        unit="USD/kWh",
        low=0,
        high=0.5,
        step=0.005,
    )


class Money(Section):
    title = "Currency and tax"

    currency: Currency = choice(
        "usd", "Show and type prices in", "Any but dollars needs your exchange rate. Files keep their dollar columns.",
        choices=CURRENCIES,
    )  # fmt: skip
    rials_per_usd: float = number(
        0, "Exchange rate",
        "None is built in, since none stays current. Files, links and commands give it in rials; a toman is ten.",
        unit="rials/USD", low=0, high=100_000_000, step=1000, source="Yours to enter",
    )  # fmt: skip
    local_per_usd: float = number(
        0, "Exchange rate", "Of the country's own currency, to the dollar. None is built in, since none stays current.",
        low=0, high=100_000_000, step=0.0001, source="Yours to enter", since=2,
    )  # fmt: skip
    drift: float = number(
        0, "Drift of the exchange rate", "How much more a dollar costs each year, in the contract's currency.",
        unit=FRACTION, low=0, high=1, step=0.01, only_if=_LOCAL_TARIFF, source="Yours to enter",
    )  # fmt: skip
    inflation: float = number(
        0, "Inflation of the dollar", "All costs rise with it. Results are in today's dollars.",
        unit=FRACTION, low=0, high=0.5, step=0.005, presets={"today": (0.025, SAM)},
    )  # fmt: skip
    tax_rate: float = number(
        0, "Tax on profit", "A year's loss earns a credit, as for an owner with other profits.",
        unit=FRACTION, low=0, high=0.6, step=0.01, presets={"today": (0.25, ASSUMED)},
    )  # fmt: skip
    tax_free_years: int = number(
        0, "Years free of tax", "From the start of operation.", unit="years", low=0, high=30, step=1
    )
    depreciation_years: int = number(
        15, "Written off over", "For tax, in equal parts.", unit="years", low=1, high=40, step=1
    )


class Loan(Section):
    title = "Loan"

    share: float = number(
        0, "Share borrowed", "Of the investment. It changes the owner's figures, and not the project's.",
        unit=FRACTION, low=0, high=0.95, step=0.05, presets={"today": (0.6, SAM)},
    )  # fmt: skip
    currency: Literal["contract", "usd"] = choice(
        "contract", "Currency of the loan",
        "A loan in a falling currency is lighter to repay, and so costs more interest.",
        choices={"usd": "Dollars", "contract": "That of the contract"}, only_if=_LOCAL_TARIFF,
        presets={"today": ("usd", "The default interest is that of a dollar loan")}, since=2,
    )  # fmt: skip
    rate: float = number(
        0.1, "Interest on the loan", "As the bank quotes it, in the loan's currency.",
        unit=FRACTION, low=0, high=2.5, step=0.005,
    )  # fmt: skip
    years: int = number(12, "Repaid over", "In equal yearly payments.", unit="years", low=1, high=40, step=1)


class Resources(Section):
    title = "Land and water"

    land_usd_ha: float = number(
        0, "Rent of land", "For each hectare and year.",
        unit="USD/ha", low=0, high=10_000, step=10, presets={"today": (200, "Assumption, for barren land")},
    )  # fmt: skip
    water_usd_m3: float = number(
        0, "Price of water", "Delivered to the plant, for washing and cooling.",
        unit="USD/m³", low=0, high=20, step=0.1, presets={"today": (2, "Assumption: desalinated and carried inland")},
    )  # fmt: skip
