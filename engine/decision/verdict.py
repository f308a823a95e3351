"""A ranking's answer in words."""

import numpy as np

from ..accounting.metrics import Metric
from ..assessment import Assessment
from ..core.arrays import Array
from ..core.language import ngettext, tr
from ..core.periods import Period
from ..core.ranks import spearman
from ..core.words import listed

_SAME_ORDER = 0.97  # Spearman's coefficient


def leader_sentence(assessment: Assessment, metric: Metric, period: Period, tiers: Array | None = None) -> str:
    """With each site's tier, the sentence also says how firm the lead is."""
    values, order = assessment.values(metric, period), assessment.order(metric, period)
    names, best = [assessment.sites.names[row] for row in order[:3]], values[order[0]]
    subject = metric.subject(period)
    if np.isnan(best):
        return tr("There is no data on {subject}.", subject=subject)
    if len(order) == 1:
        return tr("{site}: {subject} is {value}.", site=names[0], subject=subject, value=metric.show(best))
    if (values == best).all():
        return tr(
            "No site stands out on {subject}: {value} at all {count:,}.",
            subject=subject,
            value=metric.show(best),
            count=len(order),
        )
    if (tied := int((values == best).sum())) > 1:
        return tr(
            "{tied} sites, {site} among them, share the lead on {subject}: {value}.",
            tied=tied,
            site=names[0],
            subject=subject,
            value=metric.show(best),
        )
    lead = {"site": names[0], "subject": subject, "value": metric.show(best)}
    rivals = 0 if tiers is None else min(int((tiers == 1).sum()), int(np.isfinite(values).sum())) - 1
    if not rivals:
        return tr("{site} leads on {subject}, at {value}, ahead of {others}.", others=listed(names[1:]), **lead)
    if rivals < 3:
        others = listed(names[1 : rivals + 1])
        return tr("{site} leads on {subject}, at {value}, with {others} too close to call.", others=others, **lead)
    return tr("{site} leads on {subject}, at {value}, with {count:,} others too close to call.", count=rivals, **lead)


def change_sentence(changed: Assessment, preset: Assessment, metric: Metric, period: Period) -> str:
    """What the user's settings did to the values and to the order."""
    after, before = changed.values(metric, period), preset.values(metric, period)
    if np.allclose(after, before, rtol=1e-9, equal_nan=True):
        return tr("Your changes do not affect {metric}.", metric=metric.in_sentence)
    if len(after) == 1:
        return tr("Under the preset it is {value}.", value=metric.show(before[0]))
    both = np.isfinite(after) & np.isfinite(before)
    shift = after[both] - before[both]
    size = _span(metric, shift)
    ranks_after, ranks_before = changed.ranks(metric, period), preset.ranks(metric, period)
    moves = np.abs(ranks_after - ranks_before)
    if not moves.any():
        return tr("Your changes move every site alike ({size}), so the order stays the same.", size=size)
    values = {"size": size, "places": places(moves.max()), "moved": np.count_nonzero(moves), "count": len(moves)}
    if spearman(ranks_after, ranks_before) >= _SAME_ORDER and moves.max() <= max(3, len(moves) // 6):
        return tr(
            "Your changes move every site much alike ({size}), so the order barely changes: {places} at most.", **values
        )
    return tr("Your changes ({size}) reorder {moved} of {count} sites, by up to {places}.", **values)


def places(count: int) -> str:
    """In a ranking."""
    return ngettext("{moved:,} place", "{moved:,} places", count, moved=count)


def _span(metric: Metric, shifts: Array) -> str:
    if not shifts.size:
        return tr("to or from “{never}”", never=metric.if_infinite)
    low, high = shifts.min(), metric.show_difference(shifts.max())
    return (
        high if metric.show_difference(low) == high else tr("{low} to {high}", low=metric.show_change(low), high=high)
    )
