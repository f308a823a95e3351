"""What every export of a plan holds."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...accounting.metrics import CO2_AVOIDED, GAS_SAVED, LCOE, POWER, Metric
from ...cells import Cells
from ...cells.provenance import file_credits
from ...core.caching import lazy
from ...core.language import N_, PERSIAN, place_name, quantity, speaking, tr
from ...core.words import first_few, sentences
from ...country import Country
from ...siting.ground import FATES, REASONS, slope_limit_pct
from ...siting.mix import CURTAILED, DELIVERED, HAUL, Mix
from ...siting.objectives import loss_and_weight
from ...siting.plan import Plan, problem_of
from ...siting.robustness import ROBUST, Robustness
from ...siting.survey import Survey
from ...siting.wording import data_notes, load_notes, load_sentence, plan_sentence, power_text, shortfall_sentence
from ..report import assumptions_table
from ..workbook import sources_of

_LONG_HAUL_KM = 500
_MUCH_CURTAILED_PCT = 20
_LAND_SOURCES = {
    N_("Slope"): N_("NOAA GLOBE, at 30″ where we have it, and elsewhere an estimate from heights at 5′"),
    N_("Land cover"): N_("NASA MODIS MCD12C1, 2019. Lakes and salt flats: Natural Earth"),
    N_("Roads and the estimated grid"): N_("© OpenStreetMap contributors (ODbL), with GeoNames's towns (CC BY 4.0)"),
}


@dataclass(frozen=True, eq=False)
class PlanReport:
    plan: Plan
    robustness: Robustness

    @property
    def survey(self) -> Survey:
        return self.plan.problem.survey

    @lazy
    def zones(self) -> pd.DataFrame:
        """With every metric, and their names in Persian too."""
        table = self.zone_table(self.survey.technology.metrics)
        with speaking(PERSIAN, self.survey.country.code):
            persian = for_reader(table, self.survey.cells)
        return table.assign(zone_fa=persian["zone"], province_fa=persian["province"])

    def zone_table(self, metrics: tuple[Metric, ...]) -> pd.DataFrame:
        """Best first, indexed by the zones' numbers."""
        table = best_first(self.plan.mix, self.plan.problem.objective, metrics)
        chance = self.robustness.chance[table.index]
        # Programs read this column, so it keeps its first words: "firm" is robust, and no claim of firm capacity.
        return table.assign(chosen_pct=100 * chance, standing=np.where(chance >= ROBUST, "firm", "interchangeable"))

    @lazy
    def stand_ins(self) -> pd.DataFrame | None:
        """The zones outside the plan that errors often bring in, likeliest first."""
        mix = self.plan.best_of(self.robustness.stand_ins(self.plan))
        if mix is None:
            return None
        table = mix.zone_table((LCOE,)).assign(chosen_pct=100 * self.robustness.chance[mix.zones.keys])
        return table.sort_values("chosen_pct", ascending=False, kind="stable")

    @lazy
    def provinces(self) -> pd.DataFrame:
        return self.plan.mix.province_table((LCOE, POWER, GAS_SAVED, CO2_AVOIDED))

    @property
    def result(self) -> str:
        return sentences(plan_sentence(self.plan), load_sentence(self.plan))

    def unmet(self) -> list[str]:
        """Why the plan is smaller than the scenario's target, if it is."""
        is_smaller = self.plan.problem.limits.target_mw < self.survey.scenario.plan.target_mw
        return [shortfall_sentence(problem_of(self.survey, self.plan.problem.load))] if is_smaller else []

    def cautions(self) -> list[str]:
        """What is odd about these zones."""
        mix, surveyed, cells, notes = self.plan.mix, self.survey, self.survey.cells, []
        if mix.value(CURTAILED) > _MUCH_CURTAILED_PCT:
            notes.append(
                tr(
                    "The curtailment and the cost may be too high: exports, storage that exists already and load that "
                    "could move to noon are not counted."
                )
            )
        idle = np.unique(cells.zone[mix.cells[(surveyed.yields.flows["power_mwh"][mix.cells] <= 0).any(axis=1)]])
        if len(idle):
            notes.append(
                tr(
                    "In {zones}, the plants deliver nothing in some months, and what they use then is not counted.",
                    zones=first_few(list(cells.zone_names(idle))),
                )
            )
        if 2 * (mix.zones.mw < surveyed.plant_mw).sum() > len(mix.zones.keys):
            notes.append(
                tr(
                    "Most zones hold less than one plant of {size}, and pay only a share of its line and road. Choose "
                    "a smaller plant, or lift the caps.",
                    size=power_text(surveyed.plant_mw),
                )
            )
        if (haul_km := mix.value(HAUL)) > _LONG_HAUL_KM:
            notes.append(
                tr(
                    "The electricity must travel {km:,.0f} km on average. Its lines are priced as straight and over "
                    "land, even where they would cross the sea.",
                    km=haul_km,
                )
            )
        return notes

    def warnings(self) -> list[str]:
        """For files that have no room for all caveats."""
        return [*self.unmet(), *self.cautions(), *self.survey.cautions(self.plan.mix.cells)]

    def caveats(self) -> list[str]:
        """What holds for any plan with this data."""
        return [*load_notes(self.plan.problem), *caveats(self.survey)]

    def figures(self) -> list[tuple[str, str, str]]:
        """The plan's totals: a title, a value and what it means."""
        mix = self.plan.mix
        used = DELIVERED if mix.outlets else POWER
        land_km2, water_m3, jobs = (float(amount[0]) for amount in mix.whole.effects().values())
        return [
            (tr("Electricity a year"), _scaled(mix.value(used), "MWh", N_("GWh"), N_("TWh")), used.explanation),
            (tr("Gas saved a year"), _cubic_metres(1000 * mix.value(GAS_SAVED)), GAS_SAVED.explanation),
            (
                tr("CO₂ avoided a year"),
                _scaled(mix.value(CO2_AVOIDED), "t", N_("kt"), N_("Mt")),
                CO2_AVOIDED.explanation,
            ),
            (tr("Land"), _scaled(land_km2, "km²"), tr("The ground that the plants cover.")),
            (tr("Water a year"), _cubic_metres(water_m3), tr("For washing and cooling.")),
            (
                tr("Lasting jobs"),
                quantity(f"{jobs:,.0f}"),
                tr(
                    "The plants' assumed staff, round the clock, and any washing, at 2,000 hours a year for each job. "
                    "Building the plants is not counted."
                ),
            ),
        ]


def best_first(mix: Mix, objective: Metric, metrics: tuple[Metric, ...]) -> pd.DataFrame:
    """The zones, by the objective of one plant in each."""
    loss, _ = loss_and_weight(objective, mix.zones.year)
    return mix.zone_table(metrics).iloc[np.argsort(loss, kind="stable")]


def for_reader(zones: pd.DataFrame, cells: Cells) -> pd.DataFrame:
    """A table of zones, with their names and their provinces' in the reader's language."""
    return zones.assign(zone=cells.zone_names(zones.index), province=zones["province"].map(place_name))


def exclusions(survey: Survey) -> pd.DataFrame:
    """Each rule, and the land that it takes or gives. No land counts twice."""
    rules, layers = survey.scenario.land, survey.layers
    used = {
        reason: tr("excluded") if getattr(rules, f"exclude_{reason}") else tr("not excluded")
        for reason in REASONS
        if hasattr(rules, f"exclude_{reason}")
    }
    used["steep"] = tr("above {limit} %", limit=slope_limit_pct(rules))
    beyond = [tr("all but the allowed areas")] if rules.only_allowed else []
    used["excluded"] = ", ".join([*beyond, *(each.file_name for each in layers.exclude)]) or tr("none")
    used["allowed"] = ", ".join(each.file_name for each in layers.allow) or tr("none")
    used["open"] = tr("{share:g} % of it is used", share=round(100 * rules.usable_share, 6))
    area_km2 = np.array([survey.ground.km2[fate].sum() for fate in used])
    columns = {"land": [tr(FATES[fate]) for fate in used], "rule": used.values(), "area_km2": area_km2.round()}
    return pd.DataFrame(columns | {"share_pct": (100 * area_km2 / area_km2.sum()).round(1)})


def exclusions_in_words(survey: Survey) -> str:
    rules = "; ".join(f"{row.land}: {row.rule}" for row in exclusions(survey).itertuples())
    return " ".join([f"{rules}.", *data_notes(survey)])


def assumptions(survey: Survey) -> pd.DataFrame:
    return assumptions_table(survey.scenario, survey.technology.uses_on_land)


def caveats(survey: Survey) -> list[str]:
    return [
        *data_notes(survey),
        tr("The grid's spare capacity, land ownership and permits are not counted."),
        tr("Slope is measured over 2 km and land cover over 5 km. A zone is a place to survey, not a building plot."),
        tr("Default prices are published figures or assumptions. They are not quotes."),
    ]


def sources(country: Country) -> dict[str, str]:
    of_land = {tr(what): tr(source) for what, source in _LAND_SOURCES.items()}
    return of_land | sources_of([country], file_credits(country))


def _scaled(value: float, *units: str) -> str:
    """Each unit is a thousand times the one before."""
    for unit in units:
        if value < 1000 or unit == units[-1]:
            break
        value /= 1000
    return quantity(f"{value:,.{0 if value >= 100 else 1}f}", unit)


def _cubic_metres(m3: float) -> str:
    return _scaled(m3, "m³", N_("thousand m³"), N_("million m³"), N_("billion m³"))
