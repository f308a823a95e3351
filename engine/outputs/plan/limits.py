"""What shaped a plan besides its objective: its limits, and the user's own files."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...accounting.metrics import LCOE
from ...assessment import Simulate
from ...core.language import ngettext, tr
from ...core.words import sentences
from ...siting.ground import slope_limit_pct
from ...siting.own_layers import NO_LAYERS
from ...siting.plan import Plan
from ...siting.survey import survey
from ...siting.wording import power_text


def limits_sentence(plan: Plan) -> str:
    """The limits that are set, and how many zones or provinces reach theirs."""
    limits, mix, scenario = plan.problem.limits, plan.mix, plan.problem.survey.scenario
    share = round(100 * scenario.land.usable_share, 6)
    parts = [
        tr(
            "The plan may use {share:g} % of the buildable land, on slopes up to {slope} %.",
            share=share,
            slope=slope_limit_pct(scenario.land),
        )
    ]
    if limits.max_zone_mw < limits.target_mw:
        full = int(np.isclose(mix.zones.mw, limits.max_zone_mw).sum())
        parts.append(
            ngettext(
                "{count} zone is at the cap of {cap}.",
                "{count} zones are at the cap of {cap}.",
                full,
                cap=power_text(limits.max_zone_mw),
            )
        )
    if (most := limits.max_share).min() < 1:
        is_full = np.isclose(mix.provinces.mw, limits.target_mw * most[mix.provinces.keys]) & (
            most[mix.provinces.keys] < 1
        )
        parts.append(ngettext("{count} province is at its cap.", "{count} provinces are at their caps.", is_full.sum()))
    if promised := int(np.count_nonzero(limits.min_share)):
        parts.append(ngettext("{count} province has a least share.", "{count} provinces have least shares.", promised))
    if np.isfinite(limits.budget_usd):
        parts.append(tr("The budget is {budget}.", budget=mix.survey.currency.amount(limits.budget_usd)))
    return sentences(*parts)


def own_files_sentence(plan: Plan, simulate: Simulate) -> str:
    """Against the plan without them. Nothing if there are none."""
    own, load = plan.problem.survey, plan.problem.load if plan.mix.outlets else None
    if not (own.layers.grid or own.layers.exclude or own.layers.allow or load):
        return ""
    scenario = own.scenario.with_settings({"land.only_allowed": False})
    plain = replace(plan.problem, survey=survey(own.technology, scenario, NO_LAYERS, simulate), load=None)
    gained_km2, parts = (own.ground.buildable_km2 - plain.survey.ground.buildable_km2).sum(), []
    if gained_km2 <= -0.5:
        parts.append(tr("Your areas take away {area:,.0f} km² of buildable land.", area=-gained_km2))
    elif gained_km2 >= 0.5:
        parts.append(tr("Your areas add {area:,.0f} km² of buildable land.", area=gained_km2))
    if plain.shortfall:
        return sentences(*parts, tr("Without your files, this plan would not be possible."))
    before = plain.solve().mix
    now_mw, before_mw = (pd.Series(each.zones.mw, each.zones.keys) for each in (plan.mix, before))
    moved_mw = now_mw.sub(before_mw, fill_value=0).clip(lower=0).sum()
    costs = {"before": own.cost_text(before.value(LCOE)), "now": own.cost_text(plan.mix.value(LCOE))}
    if moved_mw < 1e-4 * plan.problem.limits.target_mw and costs["before"] == costs["now"]:
        return sentences(*parts, tr("Your files leave the plan as it was."))
    change = tr(
        "Your files move {moved} to other zones, and the cost from {before} to {now}.",
        moved=power_text(round(moved_mw, 1)),
        **costs,
    )
    return sentences(*parts, change)
