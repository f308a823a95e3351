"""Rankings, and the ledger for yields from elsewhere."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from ..accounting.local import idle_factor_notes, require_known_provinces
from ..accounting.metrics import Metric
from ..assessment import Assessment, Progress, simulate
from ..core.errors import InputError
from ..core.language import tr
from ..core.periods import Period, parse_period, period_label
from ..decision.uncertainty import certainty
from ..decision.verdict import leader_sentence
from ..inputs.accounts import accounts_of
from ..inputs.assemble import assemble
from ..inputs.corrections import Corrections
from ..inputs.gaps import Temperatures, parse_temperatures
from ..inputs.tables.yield_table import read_yield_table
from ..outputs.export import write_report
from ..outputs.report import Report
from ..technologies.interface import technology_named
from ..technologies.pv.supplied import SUPPLIED_PV
from .arguments import (
    File,
    ScenarioSource,
    Table,
    check_output,
    readings,
    require_titles,
    scenario_of,
    several,
    table_of,
    tell,
    warn,
)


def rank(
    technology: str = "pv",
    metric: str = "psi_eea",
    month: int | str = "year",
    *,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    sites: Table | None = None,
    weather: File | Sequence[File] = (),
    yields: Table | Sequence[Table] = (),
    regions: File | None = None,
    temp_air: Temperatures = None,
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
    uncertainty: bool = False,
    output: File | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Rank sites, best first, with every metric of the technology as a column.

    `month` is 1 to 12 in the calendar of `climate.calendar`, "mean" or "year". `scenario` is a `Scenario` or a TOML
    file; `settings` go on top of it.

    A table of `sites` and `weather` files replace Iran's province centres; `yields` replace the PV simulation, and
    `regions` name each site's province. `temp_air`, one mean or twelve in °C, serves sites outside Iran whose files
    have none. `columns` corrects what a table's columns hold, as in {"Rad": "ghi (MJ/m2/day)", "T": "ignore"}, and
    `solar_hijri` says that months given by number count from Farvardin.

    `uncertainty` adds P90, P50, P10, a rank interval, the chance of the top five and a tier. `output` also writes a
    .csv, .xlsx, .geojson, .html or .toml file. `progress` is told the share of the simulation that is done.
    """
    if output is not None:
        check_output(Path(output), [*several(sites), *several(weather), *several(yields), *several(regions)])
    technology_named(technology).metric(metric)  # a slip here is told before any file is read
    corrections = Corrections(columns or {}, solar_hijri)
    loaded = assemble(readings(sites, weather, yields, regions, corrections), parse_temperatures(temp_air))
    dataset, plant = loaded.dataset, loaded.dataset.technology(technology)
    if several(yields) and not plant.is_supplied:
        warn(
            [
                tr(
                    "Your yields are those of PV. For {technology} they only name the sites, which are then simulated.",
                    technology=plant.key,
                )
            ]
        )
    chosen, assumptions = plant.metric(metric), scenario_of(preset, scenario, settings, plant)
    calendar = plant.as_used(assumptions).calendar
    period = calendar.period(parse_period(month, calendar.month_names))
    warn(loaded.notes)

    require_known_provinces(dataset.sites, assumptions)
    assessment = dataset.assess(technology, assumptions, partial(simulate, progress=progress))
    warn([*_order_notes(assessment, chosen, period), *idle_factor_notes(dataset.sites, assumptions)])
    warn(assessment.cautions())
    report = Report.of(
        dataset, assessment, chosen, period, certainty(assessment, chosen, period) if uncertainty else None
    )
    if output is not None:
        write_report(report, Path(output))
    return report.ranking


def account(
    yields: Table,
    *,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    temp_air: Temperatures = None,
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
) -> pd.DataFrame:
    """Add the exergy ledger to monthly `site, month, irradiance_kwh_m2, power_mwh`, or to a PVsyst hourly export.

    Rows, their order and other columns are kept. The temperature is a `temp_air_c` column's, else the embedded
    climate's (for a province centre or a position in Iran), else `temp_air`, else 20 °C with a warning.
    Days, Solar Hijri months and several years become one row for each Gregorian month. `columns` and `solar_hijri`
    are as in `rank`.
    """
    assumptions = scenario_of(preset, scenario, settings, SUPPLIED_PV)
    corrections = Corrections(columns or {}, solar_hijri)
    table = read_yield_table(table_of(yields), corrections)
    require_titles(corrections, [column.title for column in table.reading.columns])
    tell(table.reading)
    accounts, notes = accounts_of(table, assumptions, parse_temperatures(temp_air))
    warn(notes)
    return accounts


def _order_notes(assessment: Assessment, metric: Metric, period: Period) -> list[str]:
    """A table in which every site is first looks like a ranking, and is none."""
    values = assessment.values(metric, period)
    if np.isnan(values).all():
        raise InputError(
            tr("No site has yields in {month}. Rank a month that your table holds.", month=period_label(period))
        )
    if len(values) > 1 and (values == values[0]).all():
        return [f"{leader_sentence(assessment, metric, period)} {metric.explanation}"]
    return []
