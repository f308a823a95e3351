"""The line under a ranking's headline, which keeps it from misleading."""

import numpy as np

from ..accounting.currency import Currency
from ..accounting.metrics import LCOE, PSI, PSI_EEA, Metric
from ..assessment import Assessment
from ..core.language import N_, tr
from ..core.periods import Period, period_phrase

_COLD = N_(
    "This measure counts sunlight as a cost, so it favours cool places; "
    "{site} makes the cheapest electricity {in_period}, at {value}."
)
_COLD_AND_HEAT = N_(
    "This measure counts sunlight as a cost, so it favours cool places; "
    "{site} makes the cheapest heat {in_period}, at {value}."
)
_PLAIN = N_("This measure counts sunlight as a cost; {site} makes the cheapest electricity {in_period}, at {value}.")


def context_sentences(assessment: Assessment, metric: Metric, period: Period) -> list[str]:
    """Who makes the cheapest energy where the metric counts sunlight as a cost, and who leads over the year."""
    if len(assessment.sites) < 2:
        return []
    sentences, technology, in_period = [], assessment.technology, period_phrase(period)
    cost = Currency.of(assessment.scenario).metric(technology.metric(LCOE.key))
    if metric.key in (PSI.key, PSI_EEA.key) and (cheapest := _leader(assessment, cost, period)):
        sentence = _COLD_AND_HEAT if not technology.feeds_grid else _COLD if technology.gains_from_cold else _PLAIN
        sentences.append(tr(sentence, in_period=in_period, **cheapest))
    if isinstance(metric.period_for(period), int) and (best := _leader(assessment, metric, "year")):
        sentences.append(tr("Over the whole year, {site} leads.", site=best["site"]))
    return sentences


def _leader(assessment: Assessment, metric: Metric, period: Period) -> dict[str, str] | None:
    """The best `site` and its `value`, unless all tie."""
    values, row = assessment.values(metric, period), assessment.order(metric, period)[0]
    if not np.isfinite(values[row]) or (values == values[row]).all():
        return None
    return {"site": assessment.sites.names[row], "value": metric.show(values[row])}
