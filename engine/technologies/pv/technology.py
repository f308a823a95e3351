"""PV as a technology of the atlas: its costs and metrics."""

from collections.abc import Sequence

import numpy as np

from ...accounting.ledger import Ledger
from ...accounting.metrics import (
    CO2_AVOIDED,
    CORE_METRICS,
    EXERGY_RETURN,
    GAS_SAVED,
    LAND,
    LCOE,
    MONEY_METRICS,
    WATER,
    Metric,
)
from ...core.arrays import ratio
from ...core.language import N_, quantity, tr
from ...core.words import first_few
from ...settings.common import PV_PRICES
from ...settings.scenario import Scenario
from ..interface import Technology
from ..peak import PEAK_OUTPUT
from .costs import outlay
from .payback import DISCOUNTED_PAYBACK, PAYBACK, TRACKER_DISCOUNTED_PAYBACK, TRACKER_PAYBACK
from .plant import hourly_output, simulate

SPECIFIC_YIELD = Metric(
    key="specific_yield",
    column="specific_yield_kwh_kwp",
    label="Specific yield",
    unit="kWh/kWp",
    explanation="Electricity delivered for each kilowatt of modules.",
    formula=lambda ledger: 1000 * ledger["power_mwh"] / ledger.scenario.pv.capacity_kwp,
    decimals=0,
    palette="power",
)
PERFORMANCE_RATIO = Metric(
    key="performance_ratio",
    column="performance_ratio_pct",
    label="Performance ratio",
    unit="%",
    explanation="Electricity delivered as a share of what loss-free modules would make from the same sunlight.",
    formula=lambda ledger: 100 * ratio(SPECIFIC_YIELD.formula(ledger), ledger["irradiance_kwh_m2"]),
    decimals=1,
    palette="efficiency",
)
GAIN_OVER_FIXED = Metric(
    key="gain",
    column="gain_over_fixed_pct",
    label="Gain over fixed modules",
    unit="%",
    explanation="The extra electricity that a tracker gives. It is 0 while the mount is fixed.",
    formula=lambda ledger: 100 * (ratio(ledger["power_mwh"], ledger["fixed_power_mwh"], if_zero=1.0) - 1),
    decimals=1,
    palette="power",
    needs_simulation=True,
)
FIXED_TILT = Metric(
    key="tilt",
    column="fixed_tilt_deg",
    label="Tilt of fixed modules",
    unit="°",
    explanation="The same everywhere until you switch on each site's best tilt.",
    formula=lambda ledger: ledger["fixed_tilt"] * np.ones_like(ledger["power_mwh"]),
    decimals=1,
    palette="sun",
    yearly_only=True,
    needs_simulation=True,
)
SHADING_LOSS = Metric(
    key="shading_loss",
    column="shading_loss_pct",
    label="Loss to shade",
    unit="%",
    explanation="The share of the plant's electricity lost to shade. It is 0 until you add shade to the design.",
    formula=lambda ledger: 100 * (1 - ratio(ledger["power_mwh"], ledger["unshaded_power_mwh"], if_zero=1.0)),
    decimals=2,
    palette="power",
    higher_is_better=False,
    needs_simulation=True,
)


SOILING_LOSS = Metric(
    key="soiling_loss",
    column="soiling_loss_pct",
    label="Loss to dust",
    unit="%",
    explanation="The share of electricity lost to dust between rains and washes. It is 0 where dust is not modelled.",
    formula=lambda ledger: 100 * (1 - ratio(ledger["power_mwh"], ledger["clean_power_mwh"], if_zero=1.0)),
    decimals=2,
    palette="power",
    higher_is_better=False,
    needs_simulation=True,
)
WASHES = Metric(
    key="washes",
    column="washes",
    label="Washes a year",
    unit="",
    explanation="How often the modules are washed. It is 0 where dust is not modelled. Lower is better.",
    formula=lambda year: year["washes"],
    decimals=1,
    palette="money",
    higher_is_better=False,
    yearly_only=True,
    needs_simulation=True,
)


def cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    dry = [names[row] for row in np.flatnonzero(ledger["knows_rain"] == 0).tolist()]
    if not dry or ledger.scenario.soiling.washing == "ignored":
        return []
    return [tr("There is no rain data for {sites}, so only washing removes the dust there.", sites=first_few(dry))]


def size_text(kwp: float) -> str:
    return quantity(f"{kwp / 1000:,.4g}", N_("MW")) if kwp >= 1000 else quantity(f"{kwp:,.4g}", N_("kW"))


def describe(scenario: Scenario) -> str:
    pv = scenario.pv
    if pv.mount == "single_axis":
        words = N_("a {size} PV plant on one-axis trackers")
    elif pv.mount == "dual_axis":
        words = N_("a {size} PV plant on two-axis trackers")
    elif pv.best_tilt:
        words = N_("a {size} PV plant at each site's best tilt")
    else:
        words = N_("a {size} PV plant tilted {tilt:g}°") if pv.tilt else N_("a {size} PV plant lying flat")
    plant = tr(words, size=size_text(pv.capacity_kwp), tilt=pv.tilt)
    return plant if scenario.shading.source == "none" else tr("{plant}, with shade", plant=plant)


TECHNOLOGY = Technology(
    key="pv",
    label="Solar PV",
    physics_sections=("pv", "tracker", "shading", "peak"),
    simulate=simulate,
    hourly_output=hourly_output,
    outlay=outlay,
    describe=describe,
    metrics=(
        *CORE_METRICS,
        EXERGY_RETURN,
        LCOE,
        *MONEY_METRICS,
        SPECIFIC_YIELD,
        PERFORMANCE_RATIO,
        GAS_SAVED,
        CO2_AVOIDED,
        PAYBACK,
        DISCOUNTED_PAYBACK,
        GAIN_OVER_FIXED,
        TRACKER_PAYBACK,
        TRACKER_DISCOUNTED_PAYBACK,
        FIXED_TILT,
        SHADING_LOSS,
        PEAK_OUTPUT,
        SOILING_LOSS,
        WASHES,
        LAND,
        WATER,
    ),
    cautions=cautions,
    price_keys=(
        *PV_PRICES,
        "costs.connection_usd_kw",
        "mount_costs.single_axis_usd_kwp",
        "mount_costs.dual_axis_usd_kwp",
    ),
    usual_usd_kw=(200, 4000),
    loss_setting="pv.other_losses",
)
