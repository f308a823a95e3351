"""The solar heating system's settings."""

from typing import Any, Literal

from pydantic import BaseModel

from ...settings.declare import ASSUMED, FRACTION, Section, choice, number

HEAT_STUDY = "Energies 15 (2022) 3589"
_PYPSA = "PyPSA's technology data, for Europe"
_SIZED = {"heat.sizing": ("fraction",)}
_BY_LAW = {"heat_costs.pricing": ("law",)}


class Heat(Section):
    title = "Solar heating system"

    sizing: Literal["fraction", "area"] = choice(
        "fraction", "Size of the system", "Find the area that covers a share of demand, or use one area everywhere.",
        choices={"fraction": "To cover a share of demand", "area": "A given area"},
    )  # fmt: skip
    solar_fraction: float = number(
        0.5, "Share of demand to cover", "The solar fraction: the part of the year's heat that the sun should supply.",
        unit=FRACTION, low=0.05, high=1, step=0.01, only_if=_SIZED,
    )  # fmt: skip
    max_area_m2: float = number(
        400, "Room for collectors", "The largest area allowed. A site that needs more is reported as falling short.",
        unit="m²", low=1, high=5000, step=1, only_if=_SIZED,
    )  # fmt: skip
    area_m2: float = number(
        60, "Collector area", "The same at every site.",
        unit="m²", low=1, high=2000, step=1, only_if={"heat.sizing": ("area",)},
    )  # fmt: skip
    tilt: float = number(
        45, "Tilt", "The collectors' angle from horizontal. Steep suits the low sun of the heating season.",
        unit="°", low=0, high=90, step=1,
    )  # fmt: skip
    azimuth: float = number(
        0, "Direction", "0 faces the equator; positive turns west, negative east.", unit="°", low=-180, high=180, step=5
    )
    albedo: float = number(
        0.2, "Ground reflectance", "The share of sunlight that the ground reflects.",
        unit=FRACTION, low=0, high=1, step=0.01,
    )  # fmt: skip
    storage_l_m2: float = number(
        75, "Tank size", "Litres of water for each m² of collector.", unit="L/m²", low=20, high=300, step=5
    )
    tank_loss_w_m2k: float = number(
        1.0, "Tank heat loss", "Through each m² of the tank's wall, to a room at 20 °C.",
        unit="W/m²K", low=0, high=5, step=0.1, source="SAM's default",
    )  # fmt: skip
    tank_max_c: float = number(
        90, "Hottest tank", "The pump stops at this temperature.", unit="°C", low=70, high=99, step=1
    )
    exchanger_effectiveness: float = number(
        0.75, "Heat exchanger effectiveness", "Between the collector loop and the tank. 100 % is a direct loop.",
        unit=FRACTION, low=0.2, high=1, step=0.01, source="SAM's default",
    )  # fmt: skip
    other_losses: float = number(
        0.05, "Other losses", "The share of the collected heat that pipes, dirt and downtime take.",
        unit=FRACTION, low=0, high=0.6, step=0.005,
    )  # fmt: skip


def _millimetres(default: float, label: str, description: str, low: float, high: float, step: float = 1) -> Any:
    return number(default, label, description, unit="mm", low=low, high=high, step=step)


def _share(default: float, label: str, description: str, low: float) -> Any:
    return number(default, label, description, unit=FRACTION, low=low, high=0.99, step=0.01)


class Collector(Section):
    """The study prints no dimensions. These are of a textbook collector: one glass, a selective copper plate."""

    title = "Collector"

    glass_transmittance: float = _share(0.88, "Glass transmittance", "Of sunlight that falls square on it.", 0.5)
    glass_emittance: float = _share(0.88, "Glass emittance", "How freely the glass radiates heat.", 0.1)
    angle_loss: float = number(
        0.1, "Loss at slanting light", "The coefficient b₀: the share of light lost when it falls at 60°.",
        unit=FRACTION, low=0, high=0.4, step=0.01,
    )  # fmt: skip
    plate_absorptance: float = _share(0.95, "Plate absorptance", "The share of sunlight that the plate takes in.", 0.5)
    plate_emittance: float = _share(0.1, "Plate emittance", "About 10 % if selectively coated, 95 % if painted.", 0.02)
    plate_thickness_mm: float = _millimetres(0.5, "Plate thickness", "Of the absorbing sheet.", 0.1, 3, 0.05)
    plate_conductivity_w_mk: float = number(
        385, "Plate conductivity", "About 385 for copper, 210 for aluminium and 50 for steel.",
        unit="W/mK", low=10, high=420, step=5,
    )  # fmt: skip
    gap_mm: float = _millimetres(25, "Air gap", "Between the plate and the glass.", 5, 100)
    tube_spacing_mm: float = _millimetres(120, "Tube spacing", "From centre to centre.", 40, 400, 5)
    tube_diameter_mm: float = _millimetres(12, "Tube diameter", "Outside.", 6, 30)
    tube_wall_mm: float = _millimetres(0.75, "Tube wall", "Its thickness.", 0, 2, 0.05)
    tube_transfer_w_m2k: float = number(
        300, "Heat transfer in the tubes", "From the wall to the water: about 300 in laminar flow, 1,000 in turbulent.",
        unit="W/m²K", low=50, high=3000, step=10,
    )  # fmt: skip
    flow_kg_s_m2: float = number(
        0.015, "Water flow", "Through each m² of collector.", unit="kg/s per m²", low=0.002, high=0.1, step=0.001
    )
    back_insulation_mm: float = _millimetres(50, "Back insulation", "Its thickness.", 10, 200, 5)
    edge_insulation_mm: float = _millimetres(25, "Edge insulation", "Its thickness.", 5, 100, 5)
    insulation_conductivity_w_mk: float = number(
        0.045, "Insulation conductivity", "About 0.045 for mineral wool.", unit="W/mK", low=0.015, high=0.1, step=0.001
    )
    length_m: float = number(
        2, "Panel length", "Sets the edge loss and the cooling by wind.", unit="m", low=0.5, high=6, step=0.1
    )
    width_m: float = number(1, "Panel width", "Sets the edge loss.", unit="m", low=0.5, high=3, step=0.1)


class Building(Section):
    """The study prints no loads. This is a block of eight flats of 100 m², lightly insulated."""

    title = "Building"

    residents: int = number(28, "Residents", "People who draw hot water.", low=1, high=500, step=1)
    hot_water_l_day: float = number(
        50, "Hot water for each resident", "Drawn mostly in the morning and the evening.",
        unit="L/day", low=10, high=200, step=5,
    )  # fmt: skip
    hot_water_c: float = number(
        55, "Hot water temperature", "As it leaves the heater.",
        unit="°C", low=40, high=70, step=1, source="SAM's default",
    )  # fmt: skip
    heat_loss_w_k: float = number(
        1200, "Building heat loss", "Through walls, roof, windows and draughts. 0 leaves hot water only.",
        unit="W/K", low=0, high=20_000, step=10,
    )  # fmt: skip
    heating_below_c: float = number(
        16, "Heating starts below", "Outdoor temperature. Above it, people, appliances and windows keep rooms warm.",
        unit="°C", low=8, high=20, step=0.5,
    )  # fmt: skip
    heating_water_c: float = number(
        40, "Heating water temperature", "Needed at 0 °C outdoors: about 30 under a floor, 55 in small radiators.",
        unit="°C", low=25, high=70, step=1,
    )  # fmt: skip


class HeatCosts(Section):
    title = "Prices and footprint"

    pricing: Literal["law", "area"] = choice(
        "law", "Price of the system", "The study's price law gives prices far below any market's.",
        choices={"law": "The study's price law", "area": "My price per m²"}, source=HEAT_STUDY,
        presets={"today": ("area", "The market's")},
    )  # fmt: skip
    law_usd: float = number(
        89.45, "Price law: first m²", "The price is this figure times the area raised to the exponent.",
        unit="USD", low=0, high=5000, step=0.05, source=f"{HEAT_STUDY}, equation 24", only_if=_BY_LAW,
    )  # fmt: skip
    law_exponent: float = number(
        0.6, "Price law: exponent", "Below 1, larger systems cost less for each m².",
        low=0.3, high=1, step=0.01, source=f"{HEAT_STUDY}, equation 24", only_if=_BY_LAW,
    )  # fmt: skip
    price_usd_m2: float = number(
        200, "Installed price", "For each m² of collector, with its tank and pipes.",
        unit="USD/m²", low=0, high=2000, step=5, only_if={"heat_costs.pricing": ("area",)},
        presets={"today": (360, f"{_PYPSA}: 270 EUR/m² of collector and 860 EUR/m³ of tank")},
    )  # fmt: skip
    upkeep: float = number(
        0.02, "Upkeep", "Each year, as a share of the price. It enters the investment payback only.",
        unit=FRACTION, low=0, high=0.2, step=0.005, source=HEAT_STUDY, presets={"today": (0.013, _PYPSA)},
    )  # fmt: skip
    upkeep_usd_kw: float = number(
        0, "Upkeep in the ledger", "Each year, for the cost of heat and the cash flow. A m² counts as 0.7 kW.",
        unit="USD/kW", low=0, high=60, step=0.1, source="In the maintenance factor",
        presets={"today": (6.7, f"{_PYPSA}: 1.3 % of the price")},
    )  # fmt: skip
    degradation: float = number(
        0, "Ageing", "The share of heat lost from each year to the next.",
        unit=FRACTION, low=0, high=0.03, step=0.0005, source="The study has none", presets={"today": (0.005, ASSUMED)},
    )  # fmt: skip
    renewal_share: float = number(
        0, "New tank and pump", "The share of the price that is spent again at each renewal.",
        unit=FRACTION, low=0, high=1, step=0.01, source="The study has none", presets={"today": (0.2, ASSUMED)},
    )  # fmt: skip
    renewal_years: int = number(
        15, "Tank and pump last", "They are then bought anew.", unit="years", low=1, high=40, step=1
    )
    gas_usd_m3: float = number(
        0.3362, "Gas price", "The study takes the United States' tariff, since Iran's is heavily subsidised.",
        unit="USD/m³", low=0, high=2, step=0.001, source=HEAT_STUDY, primary=True,
    )  # fmt: skip
    price_growth: float = number(
        0.02, "Price growth", "Each year, above inflation: of gas, and in the investment payback of upkeep too.",
        unit=FRACTION, low=-0.1, high=0.5, step=0.005, source=HEAT_STUDY,
    )  # fmt: skip
    boiler_efficiency: float = number(
        0.8, "Boiler efficiency", "Of the gas heater that the sun relieves.", unit=FRACTION, low=0.3, high=1, step=0.01
    )
    gas_kwh_m3: float = number(10.5, "Energy in gas", "Its heating value.", unit="kWh/m³", low=8, high=13, step=0.1)
    gas_co2_kg_kwh: float = number(
        0.185, "CO₂ from gas", "For each kWh burnt.", unit="kg/kWh", low=0, high=0.5, step=0.005, source=HEAT_STUDY
    )
    embodied_mj_m2: float = number(
        2000, "Energy to make the system", "From the mine to the roof, for each m² of collector.",
        unit="MJ/m²", low=0, high=10_000, step=50,
    )  # fmt: skip
    embodied_co2_kg_m2: float = number(
        110, "CO₂ to make the system", "From the mine to the roof, for each m² of collector.",
        unit="kg/m²", low=0, high=1000, step=5,
    )  # fmt: skip
    work_h_m2: float = number(
        0.25, "Work to look after it", "Hours a year for each m² of collector. It enters ψ_EEA and the cost of heat.",
        unit="h/m²", low=0, high=10, step=0.05,
    )  # fmt: skip


def _comparison(default: float, first: str, second: str) -> Any:
    return number(
        default, f"{first.capitalize()} against {second}",
        f"How many times more the {first} payback matters than the {second} payback, from 1/9 to 9.",
        low=0.11, high=9, step=0.01, source=f"{HEAT_STUDY}, Table 3",
    )  # fmt: skip


class HeatPriorities(Section):
    title = "Which payback matters most"

    investment_over_emissions: float = _comparison(2, "investment", "emissions")
    investment_over_energy: float = _comparison(4, "investment", "energy")
    emissions_over_energy: float = _comparison(2, "emissions", "energy")


class Sections(BaseModel):
    heat: Heat = Heat()
    collector: Collector = Collector()
    building: Building = Building()
    heat_costs: HeatCosts = HeatCosts()
    heat_priorities: HeatPriorities = HeatPriorities()
