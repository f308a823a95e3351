"""The parabolic trough as a technology of the atlas: its costs and metrics."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...accounting.exergy import MJ_PER_MWH
from ...accounting.ledger import Ledger
from ...accounting.metrics import (
    CO2_AVOIDED,
    EXERGY,
    EXERGY_RETURN,
    GAS_SAVED,
    IRRADIANCE,
    LAND,
    LCOE,
    MONEY_METRICS,
    POWER,
    PSI,
    PSI_EEA,
    WATER,
    Metric,
)
from ...accounting.outlay import Outlay, Replacement, workers_at
from ...climate.cautions import climate_cautions, named
from ...core.arrays import ratio
from ...core.language import N_, tr
from ...core.sites import Sites
from ...core.words import first_few
from ...core.yields import MonthlyYield
from ...settings.common import PV_PRICES
from ...settings.scenario import Scenario
from ..interface import Technology
from ..peak import PEAK_OUTPUT
from .design import APERTURE_WIDTH_M, Sizing
from .plant import hourly_output, simulate

VIABLE_DNI_KWH_M2 = 1800.0
_HIGHEST_TESTED_LATITUDE = 40.0

DNI = Metric(
    key="dni",
    column="dni_kwh_m2",
    label="Direct sunlight",
    symbol="DNI",
    unit="kWh/m²",
    explanation="Light straight from the sun's disc, on a surface that faces it: the only light that mirrors focus.",
    formula=lambda ledger: ledger["dni_kwh_m2"],
    decimals=0,
    palette="sun",
    threshold=(VIABLE_DNI_KWH_M2, f"{VIABLE_DNI_KWH_M2:,.0f} kWh/m², below which such plants rarely pay"),
)
GROSS_POWER = Metric(
    key="gross_power",
    column="gross_power_mwh",
    label="Electricity generated",
    symbol="gross",
    unit="MWh",
    explanation="What the turbine makes, before the plant's own use and downtime.",
    formula=lambda ledger: ledger["gross_mwh"],
    decimals=0,
    palette="power",
)
CAPACITY_FACTOR = Metric(
    key="capacity_factor",
    column="capacity_factor_pct",
    label="Capacity factor",
    unit="%",
    explanation="Electricity delivered as a share of what the plant would make at its rating, day and night.",
    formula=lambda ledger: 100 * ledger["power_mwh"] / (ledger.scenario.csp.capacity_mw * ledger["hours"]),
    decimals=1,
    palette="efficiency",
)
SOLAR_TO_ELECTRIC = Metric(
    key="solar_to_electric",
    column="solar_to_electric_pct",
    label="Solar-to-electric efficiency",
    unit="%",
    explanation="Electricity delivered as a share of the direct sunlight on an area as large as the mirrors.",
    formula=lambda ledger: 100 * ratio(ledger["power_mwh"], ledger["dni_kwh_m2"] * ledger["area_m2"] / 1000),
    decimals=1,
    palette="efficiency",
)


def outlay(yields: MonthlyYield, scenario: Scenario) -> Outlay:
    csp, costs, area_m2 = scenario.csp, scenario.csp_costs, yields.facts["area_m2"]
    power_block_usd = costs.power_block_usd_kw * 1000 * Sizing.of(csp).gross_mw
    direct_usd = (
        costs.field_usd_m2 * area_m2 + costs.storage_usd_kwh * 1000 * yields.facts["storage_mwh"] + power_block_usd
    )
    capital_usd = direct_usd * (1 + costs.indirect_share)
    water_m3_mwh = costs.wet_water_m3_mwh if csp.cooling == "wet" else costs.dry_water_m3_mwh
    return Outlay(
        capital_usd=capital_usd,
        workers=workers_at(costs.workers, costs.workers_for_mw, csp.capacity_mw),
        capacity_mw=csp.capacity_mw,
        ac_mw=csp.capacity_mw,
        connection_usd=np.minimum(scenario.costs.connection_usd_kw * 1000 * csp.capacity_mw, capital_usd),
        upkeep_usd=costs.upkeep_usd_kw * 1000 * csp.capacity_mw,
        replacements=[Replacement(costs.overhaul_share * power_block_usd, costs.overhaul_years)],
        ageing=costs.degradation,
        land_m2=area_m2 * csp.row_spacing_m / APERTURE_WIDTH_M * costs.land_factor,
        embodied_mwh=area_m2 * costs.embodied_mj_m2 / MJ_PER_MWH,
        embodied_co2_t=area_m2 * costs.embodied_co2_kg_m2 / 1000,
        monthly_water_m3=water_m3_mwh * yields.flows["power_mwh"],
    )


def storage_phrase(storage_hours: float) -> str:
    if not storage_hours:
        return tr("no storage")
    return tr("1 hour of storage") if storage_hours == 1 else tr("{hours:g} hours of storage", hours=storage_hours)


def describe(scenario: Scenario) -> str:
    values = {"mw": scenario.csp.capacity_mw, "storage": storage_phrase(scenario.csp.storage_hours)}
    if scenario.csp.cooling == "wet":
        return tr("a wet-cooled {mw:g} MW trough plant with {storage}", **values)
    return tr("a dry-cooled {mw:g} MW trough plant with {storage}", **values)


def shortfall_caution(names: Sequence[str]) -> str:
    return tr(
        "At {sites}, the plant uses more electricity than it makes in some months. Those count as zero, so the year "
        "looks better than it is.",
        sites=first_few(names),
    )


def cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    rows = np.flatnonzero((ledger["shortfall_mwh"] > 0).any(axis=-1))
    return [shortfall_caution([names[row] for row in rows.tolist()])] if len(rows) else []


def place_cautions(sites: Sites) -> list[str]:
    far = np.abs(sites.latitude) > _HIGHEST_TESTED_LATITUDE
    note = N_(
        "The trough model is tested only at latitudes of 25° to 40°, and may be too high at {sites}: at 47° N, with a "
        "large mirror field, it gave 12 % more than SAM."
    )
    return ([tr(note, sites=named(sites, far))] if far.any() else []) + climate_cautions(sites, concentrates=True)


TECHNOLOGY = Technology(
    key="csp",
    label="Parabolic trough",
    physics_sections=("csp", "peak"),
    simulate=simulate,
    hourly_output=hourly_output,
    outlay=outlay,
    describe=describe,
    metrics=(
        replace(
            IRRADIANCE,
            label="Sunlight on the mirrors",
            explanation="The direct sunlight on each square metre of the troughs, as they turn.",
        ),
        EXERGY,
        replace(POWER, symbol="net", decimals=0),
        PSI,
        PSI_EEA,
        DNI,
        GROSS_POWER,
        CAPACITY_FACTOR,
        SOLAR_TO_ELECTRIC,
        EXERGY_RETURN,
        replace(LCOE, decimals=0),
        *MONEY_METRICS,
        replace(GAS_SAVED, decimals=0),
        CO2_AVOIDED,
        PEAK_OUTPUT,
        LAND,
        WATER,
    ),
    price_keys=("csp_costs.field_usd_m2", "csp_costs.storage_usd_kwh", "csp_costs.power_block_usd_kw"),
    usual_usd_kw=(1500, 20_000),
    loss_setting="csp.downtime_loss",
    cautions=cautions,
    place_cautions=place_cautions,
    gains_from_cold=False,
    ignores=(*PV_PRICES, "labor.workers", "labor.workers_for_mw"),
)
