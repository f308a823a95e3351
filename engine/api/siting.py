"""The land of a whole country, and plans on it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from ..accounting.local import require_known_provinces
from ..core.errors import LOG, InputError, argument
from ..core.language import tr
from ..country import country_of
from ..inputs.gis.land_layers import read_areas, read_grid
from ..inputs.load_table import read_load_table
from ..outputs.export import write_report
from ..outputs.plan.formats import LAND_FORMATS, PLAN_FORMATS
from ..outputs.plan.network import check_folder, write_network
from ..outputs.plan.report import PlanReport
from ..settings.scenario import Scenario
from ..siting.objectives import objective_named
from ..siting.own_layers import OwnAreas, OwnLayers
from ..siting.plan import problem_of
from ..siting.robustness import robustness
from ..siting.survey import Survey, plannable_technology, survey
from ..siting.wording import data_notes, load_notes, shortfall_sentence
from ..technologies.interface import Technology
from .arguments import (
    File,
    Map,
    ScenarioSource,
    Table,
    check_output,
    map_of,
    recorded,
    scenario_of,
    several,
    table_of,
    warn,
)

Maps: TypeAlias = Map | Sequence[Map]


def land(
    technology: str = "pv",
    *,
    country: str | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    grid: Map | None = None,
    exclude: Maps = (),
    allow: Maps = (),
    output: File | None = None,
) -> pd.DataFrame:
    """A country's land, cell by cell: what can be built on, and what one plant there would make and cost.

    Parameters
    ----------
    technology : "pv", "pv_battery" or "csp".
    country : An ISO code or a name. The default is the scenario's, or else Iran.
    preset : "today", "designed" or "study". The default is the scenario's, or else "today".
    scenario : A `Scenario`, or the path of a saved one.
    settings : Changes by dotted key, such as ``{"land.max_slope": 0.1}``.
    grid : Lines or substations, which replace the estimated grid: a map file, a GeoDataFrame or a shapely geometry.
    exclude, allow : Areas to keep free, and areas to build on whatever their slope and cover. Each takes what `grid`
        takes, or a list of such.
    output : Also write a .csv, .xlsx or .geojson file.

    Returns
    -------
    A row for each cell, which is 5 minutes of arc across, or more in a large country. Each column has its unit in its
    name, as in `buildable_km2`, `capacity_mw`, `grid_km` and `lcoe_usd_mwh`. `attrs` has the country, the preset, the
    changed settings and the data's credits.

    Examples
    --------
    >>> cells = land(country="Kenya", settings={"land.max_slope": 0.1})
    >>> cells.groupby("province")["capacity_mw"].sum().nlargest(3)
    """
    if output is not None:
        check_output(Path(output), [*several(grid), *several(exclude), *several(allow)], LAND_FORMATS)
    plant = plannable_technology(technology)
    assumptions = scenario_of(preset, scenario, settings, plant, country=country, default_preset="today", on_land=True)
    surveyed = _survey(plant, assumptions, grid, exclude, allow)
    warn(surveyed.cautions())
    if output is not None:
        write_report(surveyed, Path(output), LAND_FORMATS)
    return recorded(surveyed.table(), assumptions)


def plan(
    mw: float | None = None,
    *,
    budget: float | None = None,
    objective: str | None = None,
    technology: str = "pv",
    country: str | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    load: Table | None = None,
    grid: Map | None = None,
    exclude: Maps = (),
    allow: Maps = (),
    output: File | None = None,
    hourly: File | None = None,
) -> pd.DataFrame:
    """The zones in which a target does best, with its electricity carried to the load.

    Parameters
    ----------
    mw : The capacity to place, in MW. The default is the scenario's: 10,000 in Iran, and in any country up to a
        quarter of its mean load.
    budget : The most to invest, in USD, with connections and transport.
    objective : "lcoe" (the default), "power", "psi_eea", "exergy_return", "npv" or "peak_output".
    technology, country, preset, scenario, settings, grid, exclude, allow : As for `land`. The plan's own settings are
        `plan.*`, `load.*` and `connection.*`.
    load : Your own load, as a file or a DataFrame: a column `region` with one like `load (MW)` or `demand (GWh)`, or a
        column `time` with a year of hours, for the country or for each region. It switches `load.on` on.
    output : Also write a .csv, .xlsx, .geojson, .kml, .html or .toml file.
    hourly : Also write a folder of CSV files with each zone's hours, the loads and the links, which PyPSA opens.

    Returns
    -------
    A row for each zone, best first, with the amounts of its whole `capacity_mw` in a year. `power_mwh` is what it could
    send and `delivered_mwh` what the load uses; `lcoe_usd_mwh` and the other metrics count only the second. `haul_km`
    is the way to the load, and `curtailed_pct` the share that is thrown away. `attrs` is as for `land`.

    Raises
    ------
    InputError : If no plan meets the limits. It says which one binds, and how much is possible.

    Examples
    --------
    >>> zones = plan(2000, country="Chile", settings={"load.must_run": 0.4})
    >>> zones[["zone", "capacity_mw", "lcoe_usd_mwh", "curtailed_pct"]]
    """
    if output is not None:
        check_output(Path(output), [load, *several(grid), *several(exclude), *several(allow)], PLAN_FORMATS)
    if hourly is not None:
        check_folder(Path(hourly))
    plant = plannable_technology(technology)
    if budget == 0:
        raise InputError(tr("A budget of 0 USD builds nothing. Leave the budget out to set no limit."))
    asked = {"target_mw": mw, "budget_usd": budget, "objective": objective and objective_named(plant, objective).key}
    given = {
        **({} if load is None else {"load.on": True}),
        **(settings or {}),
        **{f"plan.{name}": value for name, value in asked.items() if value is not None},
    }
    assumptions = scenario_of(preset, scenario, given, plant, country=country, default_preset="today", on_land=True)
    if not assumptions.load.on and (load is not None or hourly is not None):
        raise InputError(
            tr(
                "{argument} needs a plan that serves the load. Add {setting}.",
                argument=argument("load" if hourly is None else "hourly"),
                setting=argument("settings", {"load.on": "true"}),
            )
        )
    table = None
    if load is not None:
        table, (reading, *notes) = read_load_table(table_of(load, "load"), assumptions)
        LOG.info(reading)
        warn(notes)
    problem = problem_of(_survey(plant, assumptions, grid, exclude, allow), table)
    if problem.shortfall:
        warn(problem.survey.cautions())
        raise InputError(shortfall_sentence(problem))
    best = problem.solve()
    report = PlanReport(best, robustness(best))
    warn(report.warnings())
    LOG.info(" ".join([report.result, *load_notes(problem)]))
    if output is not None:
        write_report(report, Path(output), PLAN_FORMATS)
    if hourly is not None:
        write_network(report, Path(hourly))
    return recorded(report.zones.reset_index(drop=True), assumptions)


def _survey(technology: Technology, scenario: Scenario, grid: Map | None, exclude: Maps, allow: Maps) -> Survey:
    require_known_provinces(country_of(scenario).centres, scenario)
    own_grid, notes = (None, []) if grid is None else read_grid(map_of(grid, "grid"), scenario)

    def areas(sources: Maps, name: str) -> tuple[OwnAreas, ...]:
        readings = [read_areas(map_of(source, name), scenario) for source in several(sources)]
        notes.extend(note for _, own_notes in readings for note in own_notes)
        return tuple(each for each, _ in readings)

    surveyed = survey(technology, scenario, OwnLayers(own_grid, areas(exclude, "exclude"), areas(allow, "allow")))
    warn([*notes, " ".join(data_notes(surveyed))], depth=2)
    return surveyed
