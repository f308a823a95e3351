"""The trough plant's settings."""

from typing import Literal

from pydantic import BaseModel

from ...settings.declare import ASSUMED, FRACTION, Section, choice, number
from ...settings.money import SAM as SAM_TODAY

PAPER = "Enjavi-Arsanjani et al. (2015)"
SAM = "NREL's System Advisor Model"
_WATER = "Macknick et al. (2012)"
_LIFE_CYCLE = "Whitaker et al. (2013), per kWh of a tower plant, times 30 years of the paper's output at Yazd"


class Csp(Section):
    title = "Trough plant"

    capacity_mw: float = number(
        100, "Plant size", "Rated net output. The turbine, the mirrors and the tanks all scale with it.",
        unit="MW", low=10, high=1000, step=5, source=PAPER,
    )  # fmt: skip
    solar_multiple: float = number(
        2.0, "Solar multiple", "The size of the mirror field: at 1 it just runs the turbine in full sun.",
        low=1, high=4, step=0.05, source=PAPER,
    )  # fmt: skip
    storage_hours: float = number(
        6.0, "Heat storage", "How long full tanks of molten salt can run the turbine at full load.",
        unit="hours", low=0, high=18, step=0.5, source=PAPER,
    )  # fmt: skip
    cooling: Literal["dry", "wet"] = choice(
        "dry", "Cooling", "Fans need no water. A wet tower gives more electricity, most of all on hot days.",
        choices={"dry": "Dry (fans)", "wet": "Wet (cooling tower)"}, source=PAPER,
    )  # fmt: skip
    row_spacing_m: float = number(
        15.0, "Row spacing", "From centre to centre. Closer rows shade each other more. Wider ones need more land.",
        unit="m", low=8, high=30, step=0.5, source=PAPER,
    )  # fmt: skip
    soiling_loss: float = number(
        0.05, "Dust on the mirrors", "The share of the light that dirt takes, on average between washes.",
        unit=FRACTION, low=0, high=0.3, step=0.005, source=f"{SAM}, Luz LS-3 collector",
    )  # fmt: skip
    downtime_loss: float = number(
        0.04, "Downtime", "The share of the output lost to outages and maintenance.",
        unit=FRACTION, low=0, high=0.5, step=0.005, source=SAM,
    )  # fmt: skip


class CspCosts(Section):
    title = "Trough costs and staff"

    field_usd_m2: float = number(
        235, "Mirror field", "Collectors, oil system and groundwork, per m² of mirror.",
        unit="USD/m²", low=0, high=800, step=5, source=SAM,
    )  # fmt: skip
    storage_usd_kwh: float = number(
        62, "Storage", "Salt, tanks and heat exchangers, per kWh of heat held.",
        unit="USD/kWh", low=0, high=200, step=1, source=SAM,
    )  # fmt: skip
    power_block_usd_kw: float = number(
        1000, "Power block", "Turbine, cooling and the rest of the plant, per kW of gross output.",
        unit="USD/kW", low=0, high=3000, step=10, source=SAM,
    )  # fmt: skip
    indirect_share: float = number(
        0.365, "Indirect costs", "Contingency, engineering and the owner's costs, on top of the three above.",
        unit=FRACTION, low=0, high=1, step=0.005,
        source="Assumption that brings the default plant to IRENA's 2019 average of 5,774 USD/kW",
        presets={"today": (0.342, f"Brings the default plant to 5,675 USD/kW. {SAM_TODAY}")},
    )  # fmt: skip
    workers: float = number(
        12, "Workers on duty", "People at the trough plant at any hour, round the clock.",
        low=0, high=200, step=0.1, primary=True,
    )  # fmt: skip
    workers_for_mw: float = number(
        0, "Plant size that these workers run", "The staff grows in proportion with the plant. 0 keeps it the same.",
        unit="MW", low=0, high=1000, step=5, presets={"today": (100, ASSUMED)}, since=2,
    )  # fmt: skip
    upkeep_usd_kw: float = number(
        0, "Upkeep", "Each year, besides wages, water and land.",
        unit="USD/kW", low=0, high=200, step=1, source="In the maintenance factor", presets={"today": (66, SAM_TODAY)},
    )  # fmt: skip
    degradation: float = number(
        0, "Ageing", "The share of output lost from each year to the next.",
        unit=FRACTION, low=0, high=0.03, step=0.0005, source=SAM_TODAY,
    )  # fmt: skip
    overhaul_share: float = number(
        0, "Overhaul", "The share of the power block's price that is spent again at each overhaul.",
        unit=FRACTION, low=0, high=1, step=0.01, source="The paper has none", presets={"today": (0.15, ASSUMED)},
    )  # fmt: skip
    overhaul_years: int = number(12, "Years between overhauls", "Of the turbine.", unit="years", low=1, high=40, step=1)
    land_factor: float = number(
        1.4, "Land beyond the rows", "The whole plot over the area of the rows and their gaps.",
        low=1, high=3, step=0.05, source=SAM_TODAY,
    )  # fmt: skip
    dry_water_m3_mwh: float = number(
        0.3, "Water, with dry cooling", "For the steam cycle and the mirrors, for each MWh delivered.",
        unit="m³/MWh", low=0, high=2, step=0.01, source=_WATER, only_if={"csp.cooling": ("dry",)},
    )  # fmt: skip
    wet_water_m3_mwh: float = number(
        3.43, "Water, with wet cooling", "For the tower, the steam cycle and the mirrors, for each MWh delivered.",
        unit="m³/MWh", low=0, high=8, step=0.01, source=_WATER, only_if={"csp.cooling": ("wet",)},
    )  # fmt: skip
    embodied_mj_m2: float = number(
        5400, "Energy to make the plant", "Over its life, for each m² of mirror.",
        unit="MJ/m²", low=0, high=20_000, step=10, source=_LIFE_CYCLE, only_if={"exergy.life_cycle": (True,)},
    )  # fmt: skip
    embodied_co2_kg_m2: float = number(
        410, "CO₂ to make the plant", "Over its life, for each m² of mirror.",
        unit="kg/m²", low=0, high=2000, step=1, source=_LIFE_CYCLE, only_if={"exergy.life_cycle": (True,)},
    )  # fmt: skip


class Sections(BaseModel):
    csp: Csp = Csp()
    csp_costs: CspCosts = CspCosts()
