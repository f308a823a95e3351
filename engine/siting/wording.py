"""Plans in sentences."""

import numpy as np

from ..accounting.metrics import LCOE, POWER
from ..core.language import N_, ngettext, quantity, tr
from ..country import IRAN, Country
from .balance import met_share
from .load import demand_twh
from .mix import CURTAILED, DELIVERED
from .plan import Plan, Problem
from .robustness import ROBUST, Robustness
from .survey import Survey

GRID_ERROR_KM = 13  # the estimate's mean absolute error, which a test holds to the measurement

_BINDING = {
    "demand": N_(
        "No plan is possible: we do not know the demand of {country}. Give it as load.demand_twh or in a load table, "
        "or switch load.on off."
    ),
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
        N_("{capacity} fit in {zones} of {provinces}, for {capital}, at {cost} delivered.")
        if mix.outlets
        else N_("{capacity} fit in {zones} of {provinces}, for {capital}, at {cost}."),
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
    objective = DELIVERED if objective.key == POWER.key else objective
    value = plan.mix.value(objective)
    text = survey.currency.amount(value) if objective.unit == "USD" else objective.show(value)
    if objective.unit == "MWh":
        text = quantity(_rounded(value / 1000), N_("GWh"))
    return [tr("{metric}: {value}.", metric=objective.label, value=text)]


def load_sentence(plan: Plan) -> str:
    """Nothing without load."""
    if plan.mix.outlets is None:
        return ""
    met, curtailed = 100 * met_share(plan.mix), plan.mix.value(CURTAILED)
    words = (
        N_("They meet {met} % of the demand, and {curtailed:.1f} % of their output is curtailed.")
        if curtailed >= 0.05
        else N_("They meet {met} % of the demand, with next to nothing curtailed.")
    )
    return tr(words, met=f"{met:.{int(met < 10)}f}", curtailed=curtailed)


def robustness_sentence(plan: Plan, robustness: Robustness) -> str:
    chance = robustness.chance[plan.mix.zones.keys]
    robust = int((chance >= ROBUST).sum())
    if robust == len(chance):
        return tr("Every zone is a safe choice: it stays in the plan even if our data is somewhat off.")
    standing = tr("No one zone is essential: others would do about as well.")
    if robust:
        standing = ngettext(
            "{count} zone is a safe choice even if our data is somewhat off. For the rest, others would do about as "
            "well.",
            "{count} zones are a safe choice even if our data is somewhat off. For the rest, others would do about as "
            "well.",
            robust,
        )
    if robustness.regret is None:
        return standing
    gain = tr("Exact climate and grid data might improve the plan by {gain:z.1f} %.", gain=100 * robustness.regret)
    return f"{standing} {gain}"


def chance_words(chosen_pct: float) -> str:
    """How robust a zone of the plan is."""
    return tr("A safe choice") if chosen_pct >= 100 * ROBUST else tr("Others would do as well")


def shortfall_sentence(problem: Problem) -> str:
    shortfall, limits = problem.shortfall, problem.limits
    assert shortfall is not None
    if (
        shortfall.limit == "land"
        and not problem.survey.capacity_mw.any()
        and not problem.survey.scenario.land.only_allowed
    ):
        return tr(
            "No plan is possible: the land rules leave no buildable land in {country}. Loosen a rule, or load areas to "
            "allow.",
            country=problem.survey.country.label,
        )
    if not np.isfinite(problem.survey.values(problem.objective)).any():
        return tr("No cell has a finite value of the objective under these settings. Choose another objective.")
    return tr(
        _BINDING[shortfall.limit],
        country=problem.survey.country.label,
        target=_exact(limits.target_mw),
        possible=_exact(shortfall.possible_mw),
        placed=_exact(limits.target_mw * limits.max_share.sum()),
        cap=_exact(limits.max_zone_mw),
        cell=_exact(problem.survey.scenario.plan.min_cell_mw),
        budget=problem.survey.currency.amount(limits.budget_usd),
        province="" if shortfall.province is None else problem.survey.cells.provinces[shortfall.province],
        least=f"{100 * limits.min_share.sum():.4g}",
        most=f"{100 * limits.max_share.sum():.4g}",
    )


def _exact(mw: float) -> str:
    return tr("{value} MW", value=f"{round(mw, 1):,.10g}")


def grid_note(grid_file: str | None, country: Country) -> str:
    if grid_file is not None:
        return tr("Grid distances are measured to the lines and substations in {file}.", file=grid_file)
    if country != IRAN:
        return tr("Grid distance is an estimate from roads and towns, and was checked against real lines only in Iran.")
    return tr("Grid distance is an estimate from roads and towns, off by {error} km on average.", error=GRID_ERROR_KM)


def exclusion_note(has_own_exclusions: bool) -> str:
    if has_own_exclusions:
        return tr("Protected areas and dunes are excluded only where your files say so.")
    return tr("Protected areas and dunes are not excluded.")


def data_notes(survey: Survey) -> list[str]:
    """What goes wherever land or grid distance shows."""
    layers = survey.layers
    grid_file = layers.grid.file_name if layers.grid else None
    return [grid_note(grid_file, survey.country), exclusion_note(bool(layers.exclude))]


def load_notes(problem: Problem) -> list[str]:
    """What the load rests on."""
    table, load = problem.load, problem.survey.scenario.load
    if not load.on:
        return [tr("The load is not counted: all electricity is taken to be sold where it is made.")]
    notes = [tr("This is no power-flow study: it knows nothing of the real lines, their capacity or their stability.")]
    twh = demand_twh(problem.survey.country, load, table)
    if not (table and table.regions):
        notes.append(
            tr("The demand of {twh:,.4g} TWh a year is shared by population, which misses heavy industry.", twh=twh)
        )
    if table:
        notes.append(tr("The load comes from {file}.", file=table.file_name))
    if not (table and table.has_hours):
        notes.append(tr("The shape of the load over the day and the year is an assumption."))
    if load.existing_solar_twh:
        notes.append(
            tr("The {twh:,.4g} TWh a year of solar that exists already is used first.", twh=load.existing_solar_twh)
        )
    return [
        *notes,
        tr("Exports, storage that exists already and load that could move to noon would all lessen curtailment."),
        tr("Our made weather has its dull days everywhere at once, so real solar would be steadier."),
    ]
