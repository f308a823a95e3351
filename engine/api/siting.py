"""The land of the whole country, and plans on it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import cast

import pandas as pd

from ..accounting.local import require_known_provinces
from ..climate.centres import province_centres
from ..core.errors import InputError
from ..core.language import tr
from ..inputs.gis.land_layers import read_areas, read_grid
from ..inputs.input_file import InputFile
from ..outputs.export import write_report
from ..outputs.plan.formats import LAND_FORMATS, PLAN_FORMATS
from ..outputs.plan.report import PlanReport
from ..settings.scenario import Scenario
from ..siting.objectives import objective_named
from ..siting.own_layers import OwnAreas, OwnLayers
from ..siting.plan import problem_of
from ..siting.robustness import firmness
from ..siting.survey import Survey, plannable_technology, survey
from ..siting.wording import data_notes, shortfall_sentence
from ..technologies.interface import Technology
from .arguments import File, ScenarioSource, check_output, scenario_of, several, warn

Files = File | Sequence[File]


def land(
    technology: str = "pv",
    *,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    grid: File | None = None,
    exclude: Files = (),
    allow: Files = (),
    output: File | None = None,
) -> pd.DataFrame:
    """One row for each 5′ cell of Iran: its buildable land, capacity, connection, and the metrics of one plant there.

    The preset is `today` unless you or the scenario name another. `grid` is a map file of lines or substations, which
    replace the estimated grid. `exclude` and `allow` are map files of areas. `output` also writes a .csv, .xlsx or
    .geojson file.
    """
    if output is not None:
        check_output(Path(output), [*several(grid), *several(exclude), *several(allow)], LAND_FORMATS)
    plant = plannable_technology(technology)
    assumptions = scenario_of(preset, scenario, settings, plant, default_preset="today", on_land=True)
    surveyed = _survey(plant, assumptions, grid, exclude, allow)
    if output is not None:
        write_report(surveyed, Path(output), LAND_FORMATS)
    return surveyed.table()


def plan(
    mw: float | None = None,
    *,
    budget: float | None = None,
    objective: str | None = None,
    technology: str = "pv",
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
    grid: File | None = None,
    exclude: Files = (),
    allow: Files = (),
    output: File | None = None,
) -> pd.DataFrame:
    """The zones in which `mw` do best on the `objective`, within a `budget` in USD and the `plan.*` settings.

    These three default to the scenario's: 10,000 MW, `lcoe` and no budget. The rest is as for `land`, but `output` may
    also be .kml, .html or .toml. If no plan meets the limits, the `InputError` says which binds and what is possible.
    """
    if output is not None:
        check_output(Path(output), [*several(grid), *several(exclude), *several(allow)], PLAN_FORMATS)
    plant = plannable_technology(technology)
    if budget == 0:
        raise InputError(tr("A budget of 0 USD builds nothing. Leave the budget out to set no limit."))
    asked = {"target_mw": mw, "budget_usd": budget, "objective": objective and objective_named(plant, objective).key}
    given = {**(settings or {}), **{f"plan.{name}": value for name, value in asked.items() if value is not None}}
    assumptions = scenario_of(preset, scenario, given, plant, default_preset="today", on_land=True)
    problem = problem_of(_survey(plant, assumptions, grid, exclude, allow))
    if problem.shortfall:
        raise InputError(shortfall_sentence(problem))
    best = problem.solve()
    report = PlanReport(best, firmness(best))
    warn(report.cautions())
    if output is not None:
        write_report(report, Path(output), PLAN_FORMATS)
    return report.zones.reset_index(drop=True)


def _survey(technology: Technology, scenario: Scenario, grid: File | None, exclude: Files, allow: Files) -> Survey:
    require_known_provinces(province_centres(), scenario)
    own_grid, notes = (None, []) if grid is None else read_grid(InputFile.at(grid))

    def areas(files: Files) -> tuple[OwnAreas, ...]:
        readings = [read_areas(InputFile.at(cast(File, path))) for path in several(files)]
        notes.extend(note for _, own_notes in readings for note in own_notes)
        return tuple(each for each, _ in readings)

    surveyed = survey(technology, scenario, OwnLayers(own_grid, areas(exclude), areas(allow)))
    warn([*notes, *surveyed.cautions(), " ".join(data_notes(surveyed))], depth=2)
    return surveyed
