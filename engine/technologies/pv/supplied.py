"""The accounts for PV yields that were simulated or measured elsewhere."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...accounting.ledger import INPUTS, Ledger, build_ledger
from ...accounting.metrics import EXERGY, PSI, PSI_EEA
from ...climate.centres import centre_named
from ...core.arrays import Array
from ...core.language import tr
from ...core.periods import period_label
from ...core.yields import MonthlyYield
from ...settings.catalog import SETTINGS
from ...settings.scenario import Scenario
from .costs import unwashed_outlay
from .plant import collecting_area_m2
from .technology import PERFORMANCE_RATIO, TECHNOLOGY, size_text

_USUAL_RATIO_PCT, _POSSIBLE_RATIO_PCT = 80, (50, 105)
_HIGHEST_MONTH_PCT = 120  # frost and snow can lift a month above 100


def size_cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    """Yields do not say how large their plant is, but an impossible performance ratio gives a wrong size away."""
    ratio_pct, (low, high) = PERFORMANCE_RATIO.over(ledger, "year"), _POSSIBLE_RATIO_PCT
    odd = np.flatnonzero((ratio_pct > 0) & ((ratio_pct < low) | (ratio_pct > high)))
    if not odd.size:
        return _odd_month_cautions(ledger, names)
    row, capacity_kwp = odd[0], ledger.scenario.pv.capacity_kwp
    sites = tr("{names} and {rest:,} more", names=names[row], rest=odd.size - 1) if odd.size > 1 else names[row]
    likely_kwp = float(f"{capacity_kwp * ratio_pct[row] / _USUAL_RATIO_PCT:.2g}")
    return [
        tr(
            "The yields of {sites} do not fit a plant of {kwp:,.0f} kWp: its performance ratio would be {ratio:,.0f} "
            "%. Set the plant size (pv.capacity_kwp) to the real one, perhaps {likely_kwp:,.10g} kWp, or check that "
            "the energy is in MWh.",
            sites=sites,
            kwp=capacity_kwp,
            ratio=ratio_pct[row],
            likely_kwp=likely_kwp,
        )
    ]


def _odd_month_cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    """A slip in one month hides in the year's ratio. A low month may be an outage, so only high ones are told."""
    ratio_pct = PERFORMANCE_RATIO.monthly(ledger)
    return [
        tr(
            "{site} has too much electricity for its sunlight in {month}: the performance ratio would be "
            "{ratio_pct:,.0f} %. Check both figures of that month.",
            site=names[row],
            month=period_label(int(month) + 1),
            ratio_pct=ratio_pct[row, month],
        )
        for row, month in np.argwhere(ratio_pct > _HIGHEST_MONTH_PCT)[:1]
    ]


def _cautions(ledger: Ledger, names: Sequence[str]) -> list[str]:
    given, cautions = ~np.isnan(ledger["power_mwh"]), size_cautions(ledger, names)
    if (differs := (given != given[0]).any(axis=1)).any():
        other = names[differs.argmax()]
        cautions.append(
            tr(
                "{site} and {other} have yields for different months, so the sites cannot fairly be ranked over the "
                "year or the mean month. Rank a month that they share.",
                site=names[0],
                other=other,
            )
        )
    elif not given.all():
        cautions.append(
            tr(
                "The yields cover {count} of the 12 months, so the year's figures count only those.",
                count=given[0].sum(),
            )
        )
    return cautions


_SIZE_AND_PRICE = (
    "pv.capacity_kwp",
    "pv.area_basis",
    "pv.mount",
    "pv.dc_ac_ratio",
    "pv.module_efficiency",
    "pv.ground_cover",
    "tracker.ground_cover",
)
_MODELLED = (*TECHNOLOGY.physics_sections, "climate", "soiling")
SUPPLIED_PV = replace(
    TECHNOLOGY,
    describe=lambda scenario: tr(
        "your own yields, taken as those of a {size} plant", size=size_text(scenario.pv.capacity_kwp)
    ),
    metrics=tuple(metric for metric in TECHNOLOGY.metrics if not metric.needs_simulation),
    outlay=unwashed_outlay,  # their dust is in them already
    cautions=_cautions,
    place_cautions=lambda _: [],  # neither our model nor our weather made them
    ignores=(
        "tariff.peak_factor",
        *(key for key, each in SETTINGS.items() if each.section in _MODELLED and key not in _SIZE_AND_PRICE),
    ),
    is_supplied=True,
)


def supplied_yields(irradiance_kwh_m2: Array, power_mwh: Array, temp_air_c: Array, scenario: Scenario) -> MonthlyYield:
    """From arrays of (sites, 12), NaN in absent months. The area is that of the scenario's plant."""
    return MonthlyYield(
        flows={"irradiance_kwh_m2": irradiance_kwh_m2, "power_mwh": power_mwh, "product_exergy_mwh": power_mwh},
        facts={"area_m2": np.full((len(power_mwh), 1), collecting_area_m2(scenario.pv))},
        temp_air_c=temp_air_c,
    )


def account_table(table: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    """A clean table with the exergy columns added. Without `temp_air_c`, its sites must be province centres."""
    site_of_row, names = pd.factorize(table["site"])
    if "temp_air_c" not in table:
        embedded = np.vstack([centre_named(name).temp_air_c for name in names])
        table = table.assign(temp_air_c=embedded[site_of_row, table["month"].to_numpy(int) - 1])
    yields = table_yields(table, site_of_row, scenario)
    ledger = build_ledger(yields, unwashed_outlay(yields, scenario), scenario.in_gregorian())
    return with_accounts(table, site_of_row, ledger)


def table_yields(table: pd.DataFrame, site_of_row: Array, scenario: Scenario) -> MonthlyYield:
    """From a row for each site and month."""
    by_month = np.full((3, site_of_row.max() + 1, 12), np.nan)
    values = table[["irradiance_kwh_m2", "power_mwh", "temp_air_c"]].to_numpy(float)
    by_month[:, site_of_row, table["month"].to_numpy(int) - 1] = values.T
    return supplied_yields(by_month[0], by_month[1], by_month[2], scenario)


def with_accounts(table: pd.DataFrame, site_of_row: Array, ledger: Ledger) -> pd.DataFrame:
    """The rows with the exergy columns added, from the ledger of their `table_yields`."""
    added = {
        EXERGY.column: EXERGY.monthly(ledger),
        **{name: ledger[name] for name in INPUTS},
        **{metric.column: metric.monthly(ledger) for metric in (PSI, PSI_EEA)},
    }
    cells = (site_of_row, table["month"].to_numpy(int) - 1)
    return table.assign(**{column: values[cells] for column, values in added.items()})
