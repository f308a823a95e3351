"""The plan that the page shows, and its headline."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self, TypeVar

import pandas as pd
import streamlit as st

from engine.accounting.metrics import LCOE, POWER
from engine.core.caching import BoundedStore, lazy
from engine.core.errors import InputError
from engine.core.language import N_, language, ngettext, tr
from engine.core.provinces import known_province
from engine.core.words import sentences
from engine.outputs.plan.report import PlanReport, best_first
from engine.siting import wording
from engine.siting.objectives import objectives_of
from engine.siting.plan import Plan, Problem
from engine.siting.robustness import robustness
from engine.siting.survey import Survey, plannable_technologies
from engine.siting.wording import power_text
from engine.technologies.interface import technology_named

from ...cache import simulated
from ...frame import Page
from ...panels.planning import planned
from ...state import change_settings, change_view, visitor
from ...text import headline, show_cautions

Result = TypeVar("Result")

_results: BoundedStore[Any] = BoundedStore(8)


def kept(plan: Plan, name: str, work: Callable[[], Result]) -> Result:
    """For small results that take further plans to find."""
    own, load = plan.problem.survey, plan.problem.load
    inputs = (name, language(), own.technology.key, own.scenario, own.layers, own.layers.grid, load)
    if (known := _results.get(*inputs)) is not None:
        return known
    with st.spinner(tr("Trying other plans")):
        return _results.put(work(), *inputs)


@dataclass(frozen=True, eq=False)
class Outcome:
    asked: Problem
    report: PlanReport | None  # for the target or, if that cannot be met, for the most that can
    province: int | None

    @classmethod
    def of(cls, page: Page) -> Self:
        asked, plan = planned(page)
        province = asked.survey.cells.provinces.index(page.view.province) if page.view.province else None
        return cls(asked, PlanReport(plan, robustness(plan, simulated)) if plan else None, province)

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
        mix = self.report.plan.best_of(cells.zone[cells.province == self.province]) if self.report else None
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
            change_view(province=known_province(current.view.province, current.scenario.country))
        except InputError as error:
            change_view(province=None)
            current.notices.append(str(error))
    return key


def show_headline(outcome: Outcome) -> None:
    report, surveyed = outcome.report, outcome.survey
    unmet = [wording.shortfall_sentence(outcome.asked)] if outcome.asked.shortfall else []
    if report is None:
        headline(unmet.pop())
    elif outcome.province is None:
        plan = report.plan
        counted = tr("This is no power-flow study.") if plan.mix.outlets else wording.load_notes(plan.problem)[0]
        headline(
            wording.plan_sentence(plan),
            sentences(*wording.objective_sentences(plan), wording.load_sentence(plan), counted),
            sentences(
                wording.robustness_sentence(plan, report.robustness),
                tr("Each plant is {plant}.", plant=surveyed.technology.describe(surveyed.scenario)),
                *wording.data_notes(surveyed),
            ),
        )
    else:
        headline(*_province_sentences(outcome))
    show_cautions(
        [*unmet, *(report.cautions() if report else ()), *surveyed.cautions(report.plan.mix.cells if report else None)]
    )


def _province_sentences(outcome: Outcome) -> tuple[str, str]:
    cells, surveyed, zones = outcome.survey.cells, outcome.survey, outcome.zones
    inside = cells.province == outcome.province
    buildable_km2, area_km2 = surveyed.ground.buildable_km2[inside].sum(), surveyed.ground.area_km2[inside].sum()
    potential = tr(
        "{province} has room for {capacity} on {area:,.0f} km² of buildable land, {share:.0f} % of its area.",
        province=cells.provinces[outcome.province or 0],
        capacity=power_text(surveyed.capacity_mw[inside].sum()),
        area=buildable_km2,
        share=100 * buildable_km2 / (area_km2 or 1),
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
