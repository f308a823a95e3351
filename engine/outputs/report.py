"""What every export holds: one ranking, with the assumptions and caveats that belong to it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ..accounting.currency import Currency
from ..accounting.metrics import Metric
from ..assessment import Assessment, Simulate
from ..assessment import simulate as simulate_afresh
from ..core.caching import lazy
from ..core.errors import InputError
from ..core.language import N_, local_digits, tr
from ..core.periods import Period, period_phrase
from ..core.persian import persian_names
from ..core.words import first_few
from ..country import country_of
from ..dataset import Dataset
from ..decision.context import context_sentences
from ..decision.draws import standard_deviations
from ..decision.findings import standing_sentence
from ..decision.investment import Investment
from ..decision.site_report import alone
from ..decision.uncertainty import Certainty
from ..decision.verdict import leader_sentence
from ..settings.catalog import SETTINGS
from ..settings.priorities import PRIORITY_KINDS
from ..settings.scenario import PRESETS, Scenario
from ..siting.own_layers import NO_LAYERS, OwnLayers

METHOD = "Aghbashlo, Tabatabaei, Rahnama and Rosen, J. Cleaner Production 256 (2020) 120356"
_MAP_CAVEATS = {
    "surface": N_("The map is interpolated between the sites, and knows nothing of the mountains and deserts there."),
    "provinces": N_("Each province has the colour of its sites, whatever the rest of its land is like."),
    "terrain": N_("The map shows the plant run on every cell of land. The ranking is that of the sites."),
}
_BY_PROVINCE = {
    "local_cost": (N_("Local prices"), N_("{province}: cost factor")),
    "local_labor": (N_("Local prices"), N_("{province}: labor factor")),
    "min_share": (N_("Provinces' shares"), N_("{province}: least share")),
    "max_share": (N_("Provinces' shares"), N_("{province}: greatest share")),
}


@dataclass(frozen=True, eq=False)
class Report:
    dataset: Dataset
    assessment: Assessment
    metric: Metric
    period: Period
    ranking: pd.DataFrame  # `Assessment.ranking`, perhaps with uncertainty columns
    selected_row: int | None = None
    map_style: str = "surface"
    simulate: Simulate = simulate_afresh  # for the map of cells and the investment
    layers: OwnLayers = NO_LAYERS  # for the map of cells

    @classmethod
    def of(
        cls,
        dataset: Dataset,
        assessment: Assessment,
        metric: Metric,
        period: Period,
        certainty: Certainty | None = None,
        selected_row: int | None = None,
        map_style: str = "surface",
        simulate: Simulate = simulate_afresh,
        layers: OwnLayers = NO_LAYERS,
    ) -> Self:
        ranking = assessment.ranking(metric, period)
        if certainty:
            drawn = certainty.ranking().reset_index(drop=True)
            ranking = ranking.join(drawn.drop(columns=["rank", "site", metric.column]))
        own_names = dict(zip(assessment.sites.names, assessment.sites.table["name_fa"], strict=True))
        ranking = ranking.assign(
            site_fa=ranking["site"].map(own_names).fillna(""),
            province_fa=ranking["province"].map(persian_names(dataset.country.code)).fillna(""),
            country=dataset.country.code,
        )
        period = assessment.period(period)
        return cls(dataset, assessment, metric, period, ranking, selected_row, map_style, simulate, layers)

    @property
    def headline(self) -> str:
        tiers = self.ranking["tier"].to_numpy() if "tier" in self.ranking else None
        return leader_sentence(self.assessment, self.metric, self.period, tiers)

    @property
    def context(self) -> list[str]:
        subject, row = (self.metric, self.period), self.selected_row
        standing = [] if row is None else [standing_sentence(self.assessment, row, *subject, listed_site=True)]
        return [*context_sentences(self.assessment, *subject), *standing]

    @lazy
    def investment(self) -> Investment | None:
        """Of the selected site, or else the leader. None if its yields lack some months."""
        leader = int(self.assessment.order(self.metric, self.period)[0])
        row = leader if self.selected_row is None else self.selected_row
        try:
            return Investment.of(alone(self.assessment, row), self.simulate)
        except InputError:
            return None

    def months(self) -> pd.DataFrame:
        """Every monthly metric, one row for each site and month."""
        assessment = self.assessment
        index = pd.MultiIndex.from_product([assessment.sites.names, range(1, 13)], names=["site", "month"])
        monthly = [metric for metric in assessment.technology.metrics if not metric.yearly_only]
        values = {metric.column: metric.monthly(assessment.ledger).ravel() for metric in monthly}
        return pd.DataFrame(values, index=index).dropna(how="all").reset_index()

    def assumptions(self) -> pd.DataFrame:
        """The settings that bear on this technology."""
        return assumptions_table(self.assessment.scenario, self.assessment.technology.uses)

    def caveats(self) -> list[str]:
        assessment, table = self.assessment, self.assessment.sites.table
        deviations = standard_deviations(assessment.sites, assessment.scenario.uncertainty, self.period)
        error = tr(
            "A site's sunlight {in_period} is taken to be good to about {error:.0f} %. Sites with close values cannot "
            "be told apart.",
            in_period=period_phrase(self.period),
            error=100 * np.median(np.hypot(deviations["sunlight"], deviations["sunlight_shared"])),
        )
        caveats = [self.dataset.abroad_note(), *assessment.cautions(), error]
        if estimated := table["site"][table["estimated"] & (table["climate_zone"] == "")].tolist():
            caveats.append(tr("Sunlight at {sites} is estimated from the surroundings.", sites=first_few(estimated)))
        caveats += [
            assessment.connection_note(),
            tr(_MAP_CAVEATS[self.map_style]),
            tr("Slope, land cover, dust storms and permits are not counted. The plan counts the first two."),
            tr("Default prices are published averages or assumptions, and the tariff is an example. None is a quote."),
        ]
        return [caveat for caveat in caveats if caveat]


def assumptions_table(scenario: Scenario, matters: Callable[[Scenario, str], bool]) -> pd.DataFrame:
    changed, money = scenario.changes(), Currency.of(scenario)
    rows: list[tuple] = [
        ("preset", tr("Preset"), tr("Preset"), scenario.preset, tr(PRESETS[scenario.preset]), "", False),
        ("country", tr("Preset"), tr("Country"), scenario.country, country_of(scenario).label, "", False),
    ]
    for key, value in scenario.settings().items():
        if not matters(scenario, key):
            continue
        kind, _, province = key.partition(".")
        if setting := SETTINGS.get(key):
            source = tr("Your value") if key in changed else scenario.source_of(key)
            rows.append(
                (
                    key,
                    setting.section_title,
                    setting.label,
                    value,
                    money.setting(setting, value),
                    source,
                    key in changed,
                )
            )
        elif kind in PRIORITY_KINDS:
            rows.append((key, tr("Priorities"), key, value, str(value), tr("Your value"), True))
        else:
            group, label = _BY_PROVINCE[kind]
            rows.append(
                (
                    key,
                    tr(group),
                    tr(label, province=province),
                    value,
                    local_digits(f"{value:g}"),
                    tr("Your value"),
                    True,
                )
            )
    return pd.DataFrame(rows, columns=["key", "group", "setting", "value", "in_words", "source", "changed"])
