"""The battery's settings."""

from pydantic import BaseModel

from ...settings.common import IRENA
from ...settings.declare import FRACTION, Section, choice, number

_ATB = "NREL's Annual Technology Baseline 2024"
_PRICE = f"192 USD/kWh for four hours ({IRENA}), split as in the Danish Energy Agency's catalogue"
_LIFE_CYCLE = {"exergy.life_cycle": (True,)}


class Battery(Section):
    title = "Battery"

    hours: float = number(
        4, "Battery size", "How long its nameplate energy lasts at full power. 0 is no battery.",
        unit="hours", low=0, high=12, step=0.5,
    )  # fmt: skip
    power_share: float = number(
        0.5, "Battery power", "As a share of the modules' rating. It shares their inverters and grid connection.",
        unit=FRACTION, low=0.05, high=1, step=0.05,
    )  # fmt: skip
    round_trip: float = number(
        0.85, "Round-trip efficiency", "The share of the electricity stored that comes back.",
        unit=FRACTION, low=0.5, high=1, step=0.01, source=_ATB,
    )  # fmt: skip
    depth_of_discharge: float = number(
        0.9, "Depth of discharge", "The share of its energy that is used.", unit=FRACTION, low=0.1, high=1, step=0.01
    )
    fade: float = number(
        0.02, "Ageing", "The share of its energy lost each year. It is simulated at the mean over its life.",
        unit=FRACTION, low=0, high=0.1, step=0.001,
    )  # fmt: skip
    life_years: int = number(
        15, "Cells last", "They are then bought anew.", unit="years", low=1, high=40, step=1, source=_ATB
    )
    all_year: bool = choice(
        False, "Fill it outside the peak months too",
        "Otherwise it then stores only what the inverters would clip, since storing loses energy.",
    )  # fmt: skip


class BatteryCosts(Section):
    title = "Battery costs"

    energy_usd_kwh: float = number(
        149, "Cells", "For each kWh of nameplate energy.", unit="USD/kWh", low=0, high=800, step=1, source=_PRICE
    )
    power_usd_kw: float = number(
        172, "Converters", "For each kW of the battery's power.", unit="USD/kW", low=0, high=1000, step=1, source=_PRICE
    )
    upkeep_usd_kw: float = number(
        8, "Upkeep", "Each year, for each kW of the battery's power.", unit="USD/kW", low=0, high=100, step=0.5
    )
    replacement_share: float = number(
        1, "Price of new cells", "As a share of today's.", unit=FRACTION, low=0, high=1.5, step=0.05
    )
    land_m2_mwh: float = number(30, "Land", "For each MWh of nameplate energy.", unit="m²", low=0, high=300, step=5)
    embodied_mj_kwh: float = number(
        800, "Energy to make the cells", "For each kWh of nameplate energy.",
        unit="MJ/kWh", low=0, high=5000, step=10, only_if=_LIFE_CYCLE,
    )  # fmt: skip
    embodied_co2_kg_kwh: float = number(
        62, "CO₂ to make the cells", "For each kWh of nameplate energy.", unit="kg/kWh", low=0, high=300, step=1,
        source="The middle of the range for LFP cells in Peiseler et al. (2024)", only_if=_LIFE_CYCLE,
    )  # fmt: skip


class Sections(BaseModel):
    battery: Battery = Battery()
    battery_costs: BatteryCosts = BatteryCosts()
