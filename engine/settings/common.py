"""The settings of the ledger, which every technology shares."""

from typing import Any, Literal, Self

from pydantic import model_validator

from ..core.language import tr
from .declare import ASSUMED, FRACTION, Section, choice, number

STUDY = "Aghbashlo et al. (2020)"
IRENA = "IRENA, Renewable Power Generation Costs in 2024"
_SPLIT = f"An assumed share of the world average of 691 USD/kWp ({IRENA})"


def _pv_cost(default: float, label: str, high: float, today: float, source: str = _SPLIT) -> Any:
    return number(
        default, label, "Pages show the price of a kWp. Files, links and commands give that of 500 kWp.",
        unit="USD", shown_as=(1 / 500, "USD/kWp"), low=0, high=high, step=500,
        source=f"{STUDY}, Table 4", presets={"today": (today, source)},
    )  # fmt: skip


class Costs(Section):
    title = "Costs"

    panels_usd: float = _pv_cost(292_000, "Panels", 1_000_000, 130_000, "0.26 USD/W, the world price of 2024")
    inverters_usd: float = _pv_cost(57_100, "Inverters, at a DC to AC ratio of 1", 300_000, 32_500)
    structure_usd: float = _pv_cost(46_600, "Structure", 300_000, 40_000)
    wiring_usd: float = _pv_cost(14_000, "Wiring", 300_000, 25_000)
    installation_usd: float = _pv_cost(35_000, "Installation", 300_000, 75_500)
    accessories_usd: float = _pv_cost(55_700, "Electrical accessories", 300_000, 50_000)
    interest_rate: float = number(
        0.10, "Interest rate", "The yearly cost of capital, above inflation. It discounts all future money.",
        unit=FRACTION, low=0, high=0.5, step=0.005, source=STUDY, primary=True,
    )  # fmt: skip
    lifetime_years: int = number(
        25, "Lifetime", "The years over which the plant is paid off.",
        unit="years", low=1, high=60, step=1, source=STUDY,
    )  # fmt: skip
    maintenance_factor: float = number(
        1.06, "Maintenance factor", "Multiplies the yearly capital charge: 1.06 adds 6 %.",
        low=1, high=2, step=0.01, source=STUDY, presets={"today": (1, "Upkeep is priced by the kW instead")},
    )  # fmt: skip
    connection_usd_kw: float = number(
        0, "Grid connection in the price",
        "The usual allowance, for each kW that reaches the grid. It is part of the plant's price, and a place's own "
        "connection replaces it.",
        unit="USD/kW", low=0, high=300, step=5, presets={"today": (50, ASSUMED)},
    )  # fmt: skip


PV_PRICES = tuple(f"costs.{name}" for name in Costs.model_fields if name.endswith("_usd"))


class Labor(Section):
    title = "Labor"

    workers: float = number(
        2, "Workers on duty", "People at the PV plant at any hour, round the clock.",
        low=0, high=50, step=0.1, source=STUDY, primary=True, presets={"today": (2, ASSUMED)},
    )  # fmt: skip
    workers_for_mw: float = number(
        0, "Plant size that these workers run", "The staff grows in proportion with the plant. 0 keeps it the same.",
        unit="MW", low=0, high=1000, step=0.5, source=STUDY, presets={"today": (10, ASSUMED)}, since=2,
    )  # fmt: skip
    wage_usd_h: float = number(
        0.8,
        "Wage",
        "Enters money metrics only, not ψ_EEA. The default is the ratio of the two exergetic equivalents.",
        unit="USD/h", low=0, high=150, step=0.1,
    )  # fmt: skip


_LIFE_CYCLE = {"exergy.life_cycle": (True,)}
_TYPED = {"exergy.equivalents": ("typed",)}


class Exergy(Section):
    title = "Exergy ledger"

    equivalents: Literal["typed", "society"] = choice(
        "typed", "Exergetic equivalents", "Type the two equivalents, or derive them from a society's figures.",
        choices={"typed": "Typed in", "society": "From a society's figures"}, source=STUDY,
    )  # fmt: skip
    labor_mj_h: float = number(
        72.5, "Exergy of a working hour", "The exergy that society spends to provide one hour of work.",
        unit="MJ/h", low=0, high=500, step=0.5, source=STUDY, primary=True, only_if=_TYPED,
    )  # fmt: skip
    capital_mj_usd: float = number(
        91.5, "Exergy of a dollar",
        "The exergy that stands behind one dollar. The order of sites on ψ_EEA hangs on it: a high value favours "
        "cheap sites, and a low one cool and cloudy sites. The order on cost or exergy return does not.",
        unit="MJ/USD", low=0, high=1000, step=0.5, source=STUDY, primary=True, only_if=_TYPED,
    )  # fmt: skip
    life_cycle: bool = choice(
        False, "Count materials and repair",
        "The energy and CO₂ of making the plant, and its water. The study has none.",
        source=STUDY, presets={"today": (True, ASSUMED)},
    )  # fmt: skip
    repair_mj_kg: float = number(
        5.86, "Exergy to undo a kg of CO₂", "To capture and store it. Physics allows no less than 0.44 MJ.",
        unit="MJ/kg", low=0, high=50, step=0.01, only_if=_LIFE_CYCLE,
    )  # fmt: skip
    water_kwh_m3: float = number(
        3.03, "Exergy of water", "The electricity that it takes to make fresh water from the sea.",
        unit="kWh/m³", low=0, high=50, step=0.01, source="Caldera et al. (2016), for reverse osmosis",
        only_if=_LIFE_CYCLE,
    )  # fmt: skip
    embodied_usd_mwh: float = number(
        30, "Price of the energy in materials",
        "What the makers paid for it is taken out of capital, or it would count twice. No more exergy is taken out "
        "than the materials add.",
        unit="USD/MWh", low=0, high=200, step=1, only_if=_LIFE_CYCLE,
    )  # fmt: skip
    material_kwh_m2: float = number(
        0, "Other materials consumed", "Exergy of fuel and materials, each year, per m² of collector.",
        unit="kWh/m²", low=0, high=1000, step=5, source=STUDY,
    )  # fmt: skip
    environment_kwh_m2: float = number(
        0, "Other environmental repair", "Exergy needed to undo the plant's emissions, each year, per m² of collector.",
        unit="kWh/m²", low=0, high=1000, step=5, source=STUDY,
    )  # fmt: skip
    sun_temp_k: float = number(
        5777, "Temperature of the sun", "Sets the share of sunlight that could be turned into work.",
        unit="K", low=4000, high=6500, step=1, source="Keskin (2023)",
    )  # fmt: skip


def _society(default: float, label: str, description: str, **more: Any) -> Any:
    return number(default, label, description, only_if={"exergy.equivalents": ("society",)}, **more)


class Society(Section):
    """The study prints no such figures. These are round ones of Iran's size that land near its two equivalents."""

    title = "Society"

    population_million: float = _society(
        80, "Population", "Inhabitants.", unit="million", low=0.01, high=2000, step=0.01
    )
    hdi: float = _society(0.78, "Human Development Index", "Of the society studied.", low=0.1, high=1, step=0.01)
    primitive_hdi: float = _society(
        0.055, "HDI of a pre-industrial society", "The level of bare survival.", low=0.01, high=0.5, step=0.005
    )
    survival_mj_day: float = _society(
        10.5, "Exergy for survival", "What one person needs each day.", unit="MJ/day", low=1, high=50, step=0.1
    )
    work_billion_h: float = _society(
        60, "Hours worked", "By everyone, in a year.", unit="billion h", low=0.01, high=3000, step=0.1
    )
    wages_billion_usd: float = _society(
        48, "Wages and salaries", "Of everyone, in a year.", unit="billion USD", low=0.1, high=20_000, step=0.1
    )
    money_billion_usd: float = _society(
        300, "Money supply (M2)", "Sets β on the Method page, then cancels out of the equivalents.",
        unit="billion USD", low=0.2, high=60_000, step=0.1,
    )  # fmt: skip
    inflow_ej: float = _society(
        18, "Exergy inflow", "In a year. Sets α on the Method page, then cancels out of the equivalents.",
        unit="EJ", low=0.001, high=500, step=0.01,
    )  # fmt: skip

    @property
    def amplification(self) -> float:
        return self.hdi / self.primitive_hdi  # the study's equation 9

    @property
    def used_mj(self) -> float:
        return 365 * self.amplification * self.survival_mj_day * self.population_million * 1e6  # and 8

    @model_validator(mode="after")
    def _money_exceeds_wages(self) -> Self:
        if self.money_billion_usd <= self.wages_billion_usd:
            raise ValueError(
                tr(
                    "society.money_billion_usd ({money:g}) must be above society.wages_billion_usd ({wages:g}). Raise "
                    "the money supply first.",
                    money=self.money_billion_usd,
                    wages=self.wages_billion_usd,
                )
            )
        return self


class Grid(Section):
    title = "Electricity displaced"

    gas_m3_kwh: float = number(
        0.26, "Gas per kWh", "Burnt by the power station that the plant displaces, at 38 % efficiency.",
        unit="m³/kWh", low=0, high=1, step=0.01,
    )  # fmt: skip
    co2_kg_kwh: float = number(
        0.63, "CO₂ per kWh", "Emitted by the electricity that the plant displaces.",
        unit="kg/kWh", low=0, high=1.5, step=0.01, source="Enjavi-Arsanjani et al. (2015)",
    )  # fmt: skip
