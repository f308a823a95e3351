"""The atlas's usual content: the sites on a map and in a ranking."""

import pandas as pd
import streamlit as st

from engine.assessment import Simulate
from engine.core.arrays import Array
from engine.core.caching import BoundedStore, lazy
from engine.core.language import tr
from engine.core.words import sentences
from engine.decision.context import context_sentences
from engine.decision.uncertainty import tiers_alone
from engine.decision.verdict import change_sentence, leader_sentence
from engine.settings.scenario import Scenario

from ...cache import NotSimulatedError, already_simulated, simulated
from ...charts import download_csv
from ...controls import options, view_control
from ...frame import Page
from ...state import keep_notices
from ...text import headline
from .map import atlas_map
from .ranking_table import ranking_table, show_ranking

_DISPLAY_ONLY = {"money.currency", "money.rials_per_usd", "money.local_per_usd"}
_known_tiers: BoundedStore[Array] = BoundedStore(8)


def _tiers(page: Page, simulate: Simulate) -> Array | None:
    """None if their physics is yet to run."""
    inputs = (page.dataset, page.technology.key, page.scenario, page.metric.key, page.period)
    if (known := _known_tiers.get(*inputs)) is not None:
        return known
    try:
        return _known_tiers.put(tiers_alone(page.assessment, page.metric, page.period, simulate), *inputs)
    except NotSimulatedError:
        return None


class Centres:
    def __init__(self, page: Page) -> None:
        self.page, _ = page, page.assessment  # any physics runs now, where its progress can show
        changed = any(
            page.technology.uses(page.scenario, key) for key in page.scenario.changes().keys() - _DISPLAY_ONLY
        )
        preset = page.assess(Scenario.from_preset(page.scenario.preset, page.scenario.country)) if changed else None
        # A tracker's gain, say, is zero everywhere under the preset: there is no order to compare with.
        self.preset = (
            preset if preset and (len(page.sites) == 1 or preset.ranks(page.metric, page.period).max() > 1) else None
        )

    @lazy
    def tiers(self) -> Array | None:
        return _tiers(self.page, already_simulated)

    @lazy
    def table(self) -> pd.DataFrame:
        return ranking_table(self.page, self.tiers, self.preset)

    def headline(self) -> None:
        page = self.page
        subject = (page.assessment, page.metric, page.period)
        lines = [change_sentence(page.assessment, self.preset, page.metric, page.period)] if self.preset else []
        lines += [*context_sentences(*subject), page.metric.explained]
        lines.append(tr("For {plant}.", plant=page.technology.describe(page.scenario)))
        headline(
            leader_sentence(*subject, self.tiers), lines[0], sentences(*lines[1:], page.assessment.connection_note())
        )

    def show_map(self) -> None:
        atlas_map(self.page)

    def show_ranking(self) -> None:
        show_ranking(self.page, self.table)

    def download(self) -> None:
        page = self.page
        table = self.table.assign(country=page.country.code)
        download_csv(table, f"ranking-{page.technology.key}-{page.metric.key}-{page.period}", "CSV")

    def finish(self) -> None:
        """The ranking shows before its tiers, whose physics takes longer than its own."""
        if self.tiers is None:
            _tiers(self.page, simulated)
            keep_notices()
            st.rerun()


def ranking_options(page: Page) -> None:
    if "terrain" in page.map_styles:
        labels = {"sites": tr("Rank the sites"), "provinces": tr("Rank provinces' land")}
        view_control(
            st.segmented_control, tr("What to rank"), "rank", page.view.rank,
            **options(labels), required=True, label_visibility="collapsed",
        )  # fmt: skip
