"""A plan as one printable HTML file that needs nothing else."""

from ...assessment import simulate
from ...cells.provenance import file_credits
from ...core.language import tr
from ...siting.objectives import objectives_of
from ...siting.wording import load_sentence, objective_sentences, plan_sentence, robustness_sentence
from ..brief import MAP_SIZE_PX, key_assumptions, page
from ..maps.printed import map_figure
from .limits import limits_sentence, own_files_sentence
from .picture import plan_map
from .report import PlanReport
from .tables import choice_table, exclusion_table, province_table, zone_table

_MOST_ZONES, _MOST_PROVINCES = 25, 10
_MAP_HEIGHT_PX = 440
_KEYS = ("load.solar_share", "load.must_run", "load.line_usd_mw_km", "load.loss_1000_km", "connection.tie_in_usd_kw")


def plan_brief(report: PlanReport) -> bytes:
    plan, survey = report.plan, report.survey
    objective = objectives_of(survey.technology)[plan.problem.objective.key]
    plant = survey.technology.describe(survey.scenario)
    tables = {
        tr("The zones, best first"): (*zone_table(report), _MOST_ZONES),
        tr("Where it is built"): (*province_table(report), _MOST_PROVINCES),
        tr("What other choices would cost"): (*choice_table(report), None),
        tr("The land that is left out"): (*exclusion_table(survey), None),
    }
    return page(
        "plan/brief.html",
        survey.country,
        headline=plan_sentence(plan),
        caveats=[*report.warnings(), *report.caveats()],
        assumptions=key_assumptions(survey.scenario, survey.year, survey.technology.uses_on_land, _KEYS),
        credits=file_credits(survey.country),
        answer=[load_sentence(plan), *objective_sentences(plan), robustness_sentence(plan, report.robustness)],
        basis=[
            tr("Objective: {objective}. Each plant is {plant}.", objective=objective, plant=plant),
            limits_sentence(plan),
            own_files_sentence(plan, simulate),
        ],
        figures=report.figures(),
        map=map_figure(plan_map(survey, "cost", report.zones, plan.mix), MAP_SIZE_PX[0], _MAP_HEIGHT_PX),
        tables={
            title: (table[:most], decimals, _rest(len(table), most))
            for title, (table, decimals, most) in tables.items()
        },
    )


def _rest(count: int, most: int | None) -> str:
    if most is None or count <= most:
        return ""
    return tr("The workbook has {count:,} more.", count=count - most)
