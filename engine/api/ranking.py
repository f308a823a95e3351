"""Rankings, and the ledger for yields from elsewhere."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np
import pandas as pd

from ..accounting.currency import Currency
from ..accounting.local import idle_factor_notes, require_known_provinces
from ..accounting.metrics import Metric
from ..assessment import Assessment, Progress, simulate
from ..core.errors import InputError, argument
from ..core.language import tr
from ..core.periods import Period, parse_period, period_label
from ..core.words import sentences
from ..country import IRAN, country_named, country_of
from ..dataset import Dataset
from ..decision.uncertainty import certainty
from ..decision.verdict import leader_sentence
from ..inputs.accounts import accounts_of
from ..inputs.assemble import assemble
from ..inputs.corrections import Corrections
from ..inputs.gis.land_layers import read_grid
from ..inputs.tables.yield_table import read_yield_table
from ..inputs.typed import Temperatures, parse_temperatures
from ..outputs.export import write_report
from ..outputs.report import Report
from ..settings.scenario import Scenario
from ..siting.own_layers import OwnLayers
from ..technologies.interface import technology_named
from ..technologies.pv.supplied import SUPPLIED_PV
from .arguments import (
    File,
    Map,
    ScenarioSource,
    Table,
    WeatherData,
    check_output,
    map_of,
    readings,
    recorded,
    require_titles,
    scenario_of,
    several,
    starting_scenario,
    table_of,
    tell,
    warn,
)


def rank(
    technology: str = "pv",
    metric: str = "psi_eea",
    month: int | str = "year",
    *,
    country: str | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    sites: Table | Map | None = None,
    weather: WeatherData | Sequence[WeatherData] = (),
    yields: Table | Sequence[Table] = (),
    regions: Map | None = None,
    grid: Map | None = None,
    temp_air: Temperatures = None,
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
    stamps: str | None = None,
    uncertainty: bool = False,
    output: File | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Rank sites, best first, with every metric of the technology as a column.

    Parameters
    ----------
    technology : "pv", "pv_battery", "csp" or "heat"
    metric : What to rank by, such as "psi_eea", "lcoe" or "power". The columns' names carry the units.
    month : 1 to 12 in the calendar of `climate.calendar`, "mean" or "year".
    country : An ISO code or a name. Without one it is the scenario's, or Iran.
    preset : "today", "designed" or "study". Without one it is the scenario's, or "designed", which has Iran's prices.
    scenario : A `Scenario`, or the path of a TOML file.
    settings : Changes on top of it, by dotted key, such as {"costs.interest_rate": 0.06}.
    sites : Your own sites, in place of the centres of the country's regions: a path, a DataFrame, a GeoDataFrame or
        shapely's points. Names and positions in degrees are enough.
    weather : One site's weather or a list of several: a path, a DataFrame, or pvlib's pair of frame and metadata.
    yields : Tables of monthly PV yields, which replace the simulation.
    regions : A map of areas that name each site's province: a path or a GeoDataFrame in any CRS.
    grid : A map of lines or substations, as a path, a GeoDataFrame or a shapely geometry. Under `connection.own`, each
        of your sites pays for its distance to them.
    temp_air : One mean or twelve, in °C, for sites that have none from a file or a position.
    columns : Corrects what a table's columns hold, as in {"Rad": "ghi (MJ/m2/day)", "T": "ignore"}.
    solar_hijri : Months given by number count from Farvardin.
    stamps : What a weather table's time stamps stand for: "instant", or the "start", "middle" or "end" of a step.
    uncertainty : Adds P90, P50, P10, a rank interval, the chance of the top five and a tier.
    output : Also writes a .csv, .xlsx, .geojson, .html or .toml file.
    progress : Is told the share of the simulation that is done.

    Returns
    -------
    One row for each site. Its `attrs` hold the `country`, the `preset`, the `changes` to it and the data's `credits`.

    Examples
    --------
    >>> rank(metric="lcoe", country="Kenya", preset="today")[["site", "lcoe_usd_mwh"]].head()
    """
    if output is not None:
        check_output(Path(output), chain(*map(several, (sites, weather, yields, regions, grid))))
    technology_named(technology).metric(metric)  # a slip here is told before any file is read
    start = starting_scenario(preset, scenario, country)
    corrections = Corrections(columns or {}, solar_hijri, stamps or "", country_of(start))
    loaded = assemble(
        readings(sites, weather, yields, regions, corrections), parse_temperatures(temp_air), (), country_of(start)
    )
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
    chosen, assumptions = plant.metric(metric), scenario_of(None, start, settings, plant)
    calendar = plant.as_used(assumptions).calendar
    period = calendar.period(parse_period(month, calendar.month_names))
    warn([*loaded.notes, *_abroad_notes(dataset)])
    if grid is not None:
        dataset = _connected(dataset, grid, assumptions)

    require_known_provinces(dataset.sites, assumptions)
    assessment = dataset.assess(technology, assumptions, partial(simulate, progress=progress))
    warn([*_order_notes(assessment, chosen, period), *idle_factor_notes(dataset.sites, assumptions)])
    warn(assessment.cautions())

    def report_of(shown: Metric, *, is_drawn: bool) -> Report:
        return Report.of(dataset, assessment, shown, period, certainty(assessment, shown, period) if is_drawn else None)

    report = report_of(chosen, is_drawn=uncertainty)
    if output is not None:
        # A brief is for reading: it is in the chosen currency, and always says how sure its answer is.
        is_brief, shown = Path(output).suffix.lower() == ".html", Currency.of(assumptions).metric(chosen)
        differs = is_brief and not (uncertainty and shown is chosen)
        write_report(report_of(shown, is_drawn=True) if differs else report, Path(output))
    ranking = recorded(report.ranking, assumptions)
    ranking.attrs["credits"] = dataset.credits
    return ranking


def account(
    yields: Table,
    *,
    country: str | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    temp_air: Temperatures = None,
    columns: Mapping[str, str] | None = None,
    solar_hijri: bool = False,
) -> pd.DataFrame:
    """Add the exergy ledger to PV yields from elsewhere.

    Parameters
    ----------
    yields : A path or a DataFrame of monthly `site, month, irradiance_kwh_m2, power_mwh`, or of hourly output.
        Days, Solar Hijri months and several years become one row for each Gregorian month.
    temp_air : One mean or twelve, in °C, for sites with no `temp_air_c` column, position or known name. Without it
        they are taken at 20 °C, with a warning.
    country, preset, scenario, settings, columns, solar_hijri : As for `rank`.

    Returns
    -------
    The same rows and columns, with the sunlight's exergy in kWh/m², the ledger's five inputs in MWh, and `psi_pct` and
    `psi_eea_pct`. Its `attrs` are those of `rank`.

    Examples
    --------
    >>> july = pd.DataFrame({"site": ["Yazd"], "month": [7], "irradiance_kwh_m2": [232], "power_mwh": [77.9]})
    >>> account(july, preset="study")["psi_eea_pct"]
    """
    assumptions = scenario_of(preset, scenario, settings, SUPPLIED_PV, country=country)
    corrections = Corrections(columns or {}, solar_hijri, country=country_of(assumptions))
    table = read_yield_table(table_of(yields, "yields"), corrections)
    require_titles(corrections, [column.title for column in table.reading.columns])
    tell(table.reading)
    accounts, notes = accounts_of(table, assumptions, parse_temperatures(temp_air))
    warn(notes)
    return recorded(accounts, assumptions)


def _connected(dataset: Dataset, grid: Map, scenario: Scenario) -> Dataset:
    own_grid, notes = read_grid(map_of(grid, "grid"), scenario)
    layers = OwnLayers(own_grid)
    warn([*notes, *layers.idle_grid_notes(dataset.sites, scenario)], depth=2)
    return replace(dataset, sites=layers.with_grid_km(dataset.sites, scenario))


def _abroad_notes(dataset: Dataset) -> list[str]:
    if not dataset.abroad:
        return []
    other = country_named(pd.Series(dataset.abroad).mode()[0])
    cure = tr(
        "For those of {other}, give {choice} and {today}.",
        other=other.name,
        choice=argument("country", other.code),
        today=argument("preset", "today"),
    )
    return [sentences(dataset.abroad_note(), cure)]


def _order_notes(assessment: Assessment, metric: Metric, period: Period) -> list[str]:
    """Where the order would mislead: a table in which every site is first looks like a ranking, and is none."""
    values = assessment.values(metric, period)
    if np.isnan(values).all():
        raise InputError(
            tr("No site has yields in {month}. Rank a month that your table holds.", month=period_label(period))
        )
    if len(values) > 1 and (values == values[0]).all():
        return [f"{leader_sentence(assessment, metric, period)} {metric.explanation}"]
    if metric.key == "psi_eea" and country_of(assessment.scenario) != IRAN and assessment.scenario.preset == "today":
        return [
            tr(
                "Outside Iran, ψ_EEA rests on estimated equivalents, and can put the cloudiest site first. To rank by "
                "cost, give {argument}.",
                argument=argument("metric", "lcoe"),
            )
        ]
    return []
