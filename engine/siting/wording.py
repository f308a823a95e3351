"""Plans in sentences."""

import numpy as np

from ..accounting.metrics import LCOE
from ..core.language import N_, ngettext, quantity, tr
from ..land.cells import land_cells
from .plan import Plan, Problem
from .robustness import FIRM, Firmness
from .survey import Survey

GRID_ERROR_KM = 13  # the estimate's mean absolute error, which a test holds to the measurement

_BINDING = {
    "land": N_(
        "{target} do not fit: the land binds. The buildable land holds {possible}, in cells of {cell} or more. "
        "Loosen a land rule, or use more of the land."
    ),
    "zone_cap": N_("{target} do not fit: the cap of {cap} in one zone binds. {possible} are possible."),
    "province_cap": N_("{target} do not fit: the provinces' greatest shares bind. {possible} are possible."),
    "min_share": N_(
        "{target} do not fit: the least share of {province} binds, since its zones cannot hold it. "
        "{possible} are possible."
    ),
    "budget": N_("{target} do not fit: the budget of {budget} binds. {possible} are possible."),
    "crossed_shares": N_("No plan is possible: the least share of {province} is above its greatest share."),
    "min_shares": N_("No plan is possible: the provinces' least shares add up to {least} %, which is above 100 %."),
    "max_shares": N_(
        "{target} do not fit: the provinces' greatest shares add up to only {most} %, which places {placed} at most."
    ),
}


def _rounded(value: float) -> str:
    """To three figures, or to a whole number."""
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def power_text(mw: float) -> str:
    return tr("{value} GW", value=_rounded(mw / 1000)) if mw >= 1000 else tr("{value} MW", value=_rounded(mw))


def plan_sentence(plan: Plan) -> str:
    mix = plan.mix
    return tr(
        "{capacity} fit in {zones} of {provinces}, for {capital}, at {cost}.",
        capacity=power_text(plan.problem.limits.target_mw),
        zones=ngettext("{count:,} zone", "{count:,} zones", len(mix.zones.keys)),
        provinces=ngettext("{count} province", "{count} provinces", len(mix.provinces.keys)),
        capital=mix.survey.currency.amount(mix.capital_usd),
        cost=mix.survey.cost_text(mix.value(LCOE)),
    )


def objective_sentences(plan: Plan) -> list[str]:
    """None for the cost, which the plan's own sentence gives."""
    objective, survey = plan.problem.objective, plan.problem.survey
    if objective.key == LCOE.key:
        return []
    value = plan.mix.value(objective)
    text = survey.currency.amount(value) if objective.unit == "USD" else objective.show(value)
    if objective.unit == "MWh":
        text = quantity(_rounded(value / 1000), N_("GWh"))
    return [tr("{metric}: {value}.", metric=objective.label, value=text)]


def firmness_sentence(plan: Plan, firmness: Firmness) -> str:
    chance = firmness.chance[plan.mix.zones.keys]
    firm = int((chance >= FIRM).sum())
    if firm == len(chance):
        return tr("Every zone stays in the plan under the data's errors.")
    standing = tr("Its zones are interchangeable with others.")
    if firm:
        standing = ngettext(
            "{count} zone is firm, and the rest are interchangeable.",
            "{count} zones are firm, and the rest are interchangeable.",
            firm,
        )
    if firmness.regret is None:
        return standing
    gain = tr("Exact climate and grid data might improve the plan by {gain:z.1f} %.", gain=100 * firmness.regret)
    return f"{standing} {gain}"


def shortfall_sentence(problem: Problem) -> str:
    shortfall, limits = problem.shortfall, problem.limits
    assert shortfall is not None
    if not np.isfinite(problem.survey.values(problem.objective)).any():
        return tr("No cell has a finite value of the objective under these settings. Choose another objective.")
    return tr(
        _BINDING[shortfall.limit],
        target=_exact(limits.target_mw),
        possible=_exact(shortfall.possible_mw),
        placed=_exact(limits.target_mw * limits.max_share.sum()),
        cap=_exact(limits.max_zone_mw),
        cell=_exact(problem.survey.scenario.plan.min_cell_mw),
        budget=problem.survey.currency.amount(limits.budget_usd),
        province="" if shortfall.province is None else land_cells().provinces[shortfall.province],
        least=f"{100 * limits.min_share.sum():.4g}",
        most=f"{100 * limits.max_share.sum():.4g}",
    )


def _exact(mw: float) -> str:
    return tr("{value} MW", value=f"{round(mw, 1):,.10g}")


def grid_note(grid_file: str | None) -> str:
    if grid_file is not None:
        return tr("Grid distances are measured to the lines and substations in {file}.", file=grid_file)
    return tr("Grid distance is an estimate from roads and towns, off by {error} km on average.", error=GRID_ERROR_KM)


def exclusion_note(has_own_exclusions: bool) -> str:
    if has_own_exclusions:
        return tr("Protected areas and dunes are excluded only where your files say so.")
    return tr("Protected areas and dunes are not excluded.")


def data_notes(survey: Survey) -> list[str]:
    """What goes wherever land or grid distance shows."""
    layers = survey.layers
    return [grid_note(layers.grid.file_name if layers.grid else None), exclusion_note(bool(layers.exclude))]
