"""The plan that the page shows, and its headline."""

from dataclasses import dataclass

import pandas as pd
import streamlit as st

from engine.accounting.metrics import LCOE, POWER
from engine.core.caching import lazy
from engine.core.errors import InputError
from engine.core.language import N_, ngettext, tr
from engine.land.cells import land_cells
from engine.outputs.plan.report import PlanReport, best_first
from engine.siting.objectives import objectives_of
from engine.siting.plan import Problem, problem_of
from engine.siting.robustness import robustness
from engine.siting.survey import Survey, plannable_technologies, survey
from engine.siting.wording import (
    load_sentence,
    objective_sentences,
    plan_sentence,
    power_text,
    robustness_sentence,
    shortfall_sentence,
)
from engine.technologies.interface import technology_named

from ...cache import simulated
from ...frame import Page
from ...panels.own_layers import own_layers
from ...state import change_settings, change_view, visitor
from ...text import headline, plain, show_cautions


@dataclass(frozen=True, eq=False)
class Outcome:
    asked: Problem
    report: PlanReport | None  # for the target or, if that cannot be met, for the most that can
    province: int | None

    @property
    def survey(self) -> Survey:
        return self.asked.survey

    @lazy
    def planned(self) -> pd.DataFrame | None:
        """The plan's zones, with only the metrics that the page shows."""
        return self.report.zone_table((LCOE, POWER, self.asked.objective)) if self.report else None

    @lazy
    def zones(self) -> pd.DataFrame | None:
        """The plan's, or all those of the chosen province, where `capacity_mw` is 0 for the ones not in the plan."""
        if self.province is None:
            return self.planned
        cells = self.survey.cells
        mix = self.report and self.report.plan.best_of(cells.zone[cells.province == self.province])
        if mix is None:
            return None
        zones = best_first(mix, self.asked.objective, (LCOE, self.asked.objective))
        zones = zones.assign(capacity_mw=0.0, standing="other", chosen_pct=0.0)
        if self.report and self.planned is not None:
            zones["chosen_pct"] = 100 * self.report.robustness.chance[zones.index]
            planned = self.planned[self.planned.index.isin(zones.index)]
            zones = pd.concat([planned[zones.columns], zones.drop(planned.index)])
        return zones


def technology_key() -> str:
    """The visitor's technology, if it can be planned. Call it before the page's frame, which it may also mend."""
    current, keys = visitor(), plannable_technologies()
    key = current.view.technology
    if key not in keys:
        key, chosen = keys[0], technology_named(key).label
        note = tr("{chosen} feeds no grid, so the plan is for {used}.", chosen=chosen, used=technology_named(key).label)
        current.notices.append(note)
    if current.scenario.plan.objective not in objectives_of(technology_named(key)):
        change_settings({"plan.objective": LCOE.key})
        current.notices.append(tr("This technology has no such objective, so the plan is for the lowest cost."))
    if current.view.province is not None:
        try:
            change_view(province=land_cells().provinces[land_cells().province_named(current.view.province)])
        except InputError as error:
            change_view(province=None)
            current.notices.append(str(error))
    return key


def outcome_of(page: Page) -> Outcome:
    with st.spinner(tr("Surveying the country's land")):
        surveyed = survey(technology_named(page.technology.key), page.scenario, own_layers(), simulated)
        asked = possible = problem_of(surveyed)
        if asked.shortfall:
            possible = asked.with_limits(target_mw=asked.shortfall.possible_mw)
        plan = possible.solve() if possible.limits.target_mw else None
        report = PlanReport(plan, robustness(plan, simulated)) if plan else None
    return Outcome(asked, report, land_cells().province_named(page.view.province) if page.view.province else None)


def show_headline(outcome: Outcome) -> None:
    report, surveyed = outcome.report, outcome.survey
    if report is None:
        headline(shortfall_sentence(outcome.asked))
        show_cautions(surveyed.cautions())
        return
    if outcome.asked.shortfall:
        st.warning(plain(shortfall_sentence(outcome.asked)), icon=":material/block:")
    if outcome.province is None:
        plants = tr("Each plant is {plant}.", plant=surveyed.technology.describe(surveyed.scenario))
        details = [
            load_sentence(report.plan),
            *objective_sentences(report.plan),
            robustness_sentence(report.plan, report.robustness),
            plants,
        ]
        headline(plan_sentence(report.plan), " ".join(details))
    else:
        headline(*_province_sentences(outcome))
    show_cautions([*surveyed.cautions(), *report.cautions()])


def _province_sentences(outcome: Outcome) -> tuple[str, str]:
    cells, surveyed, zones = land_cells(), outcome.survey, outcome.zones
    inside = cells.province == outcome.province
    buildable_km2, area_km2 = surveyed.ground.buildable_km2[inside].sum(), surveyed.ground.area_km2[inside].sum()
    potential = tr(
        "{province} has room for {capacity} on {area:,.0f} km² of buildable land, {share:.0f} % of its area.",
        province=cells.provinces[outcome.province or 0],
        capacity=power_text(surveyed.capacity_mw[inside].sum()),
        area=buildable_km2,
        share=100 * buildable_km2 / area_km2,
    )
    if zones is None:
        return potential, tr("None of its cells is large enough for the plan.")
    count = int((zones["capacity_mw"] > 0).sum())
    best = tr(
        N_("Its best planned zone is {zone}, at {cost}.") if count else N_("Its best zone is {zone}, at {cost}."),
        zone=cells.zone_names(zones.index)[0],
        cost=surveyed.cost_text(zones[LCOE.column].iloc[0]),
    )
    in_plan = ngettext(
        "The national plan puts {capacity} here, in {count} zone.",
        "The national plan puts {capacity} here, in {count} zones.",
        count,
        capacity=power_text(zones["capacity_mw"].sum()),
    )
    used = tr("That counts on {share:g} % of this land.", share=round(100 * surveyed.scenario.land.usable_share, 6))
    return potential, " ".join([used, best, in_plan if count else tr("The national plan puts nothing here.")])
