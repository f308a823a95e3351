"""Dust on the modules. It follows physics, because the cheapest washing depends on prices.

Cleaning rains come at random, as often as each month's rain implies, and washes come at a fixed interval.
"""

from collections.abc import Mapping

import numpy as np

from ...core.arrays import Array, ratio, read_only
from ...core.caching import bounded_cache
from ...core.calendars import GREGORIAN, Calendar
from ...core.periods import DAYS_IN_MONTH
from .cost_settings import Soiling

# Physics also gives each flow that dust affects with this much light lost. Clipping makes that less than in proportion.
TRIAL_LOSS = 0.1
DUSTY = "dusty_"
_IN_PROPORTION = ("power_mwh", "product_exergy_mwh", "fixed_power_mwh", "unshaded_power_mwh")

_AGES_DAYS = np.concatenate([[0], np.geomspace(0.5, 730, 36)])  # the edges of the spans in which dust is counted
_MIDDLES_DAYS = (_AGES_DAYS[1:] + _AGES_DAYS[:-1]) / 2


def light_lost(
    rain_mm: Array,
    intervals_days: tuple[float, ...],
    daily_loss: float,
    cleaning_rain_mm: float,
    calendar: Calendar = GREGORIAN,
) -> Array:
    """(sites, 12, intervals): the mean share of light that dust takes.

    The dust of each earlier day still lies there if neither a wash nor a rain has come since.
    """
    rains_since = (rain_mm / -cleaning_rain_mm).astype(np.float32) @ _months_behind(calendar)
    dry_since = np.exp(rains_since, out=rains_since).reshape(-1, len(_MIDDLES_DAYS))
    intervals, starts = np.array(intervals_days), _AGES_DAYS[:-1, None]
    ends = np.clip(intervals, starts, _AGES_DAYS[1:, None])
    added = (1 - daily_loss) ** starts - (1 - daily_loss) ** ends
    unwashed = np.maximum(1 - (starts + ends) / 2 / intervals, 0)
    return (dry_since @ (added * unwashed).astype(np.float32)).reshape(len(rain_mm), 12, -1)


@bounded_cache(32)
def effective_loss(
    rain_mm: Array, output_mwh: Array, intervals_days: tuple[float, ...], soiling: Soiling, calendar: Calendar
) -> Array:
    """Like `light_lost`, but on the scale of `dusty_flows`, which is a straight line through the trial loss.

    Heavier dust leaves that line, since ever less of it is hidden by clipping. What is clipped grows about as the
    square of the overload, so its root is carried on instead.

    `output_mwh` is (3, sites, 12): unclipped, clean and dusty.
    """
    lost = light_lost(rain_mm, intervals_days, soiling.daily_loss, soiling.cleaning_rain_mm, calendar)
    site, month, interval = heavy = np.nonzero(lost > TRIAL_LOSS)
    (unclipped, clean, dusty), share = output_mwh[:, site, month], lost[site, month, interval]
    first, second = (np.sqrt(np.maximum(each, 0)) for each in (unclipped - clean, unclipped * (1 - TRIAL_LOSS) - dusty))
    clipped = np.clip(first + (second - first) * share / TRIAL_LOSS, 0, second) ** 2
    left = np.maximum(unclipped * (1 - share) - clipped, dusty * (1 - share) / (1 - TRIAL_LOSS))
    lost[heavy] = TRIAL_LOSS * np.maximum(ratio(clean - left, clean - dusty), 1)
    return read_only(lost)


def dusty_flows(flows: Mapping[str, Array], lost: Array) -> dict[str, Array]:
    """The flows with this share of the light lost, (sites, 12)."""
    names = [name.removeprefix(DUSTY) for name in flows if name.startswith(DUSTY)]
    dusty = {name: flows[name] + (flows[DUSTY + name] - flows[name]) * (lost / TRIAL_LOSS) for name in names}
    dusty = {name: np.maximum(flow, 0) for name, flow in dusty.items()}
    return dusty | with_output(flows, dusty["power_mwh"])


def with_output(flows: Mapping[str, Array], power_mwh: Array) -> dict[str, Array]:
    """This output, and the flows that go with it."""
    return {name: power_mwh * ratio(flows[name], flows["power_mwh"], if_zero=1.0) for name in _IN_PROPORTION}


@bounded_cache(1)
def _months_behind(calendar: Calendar) -> Array:
    """(12, 12 × ages): how much of each Gregorian month's rain has fallen within each age, seen from mid-month."""
    ends = np.append(0, np.cumsum(DAYS_IN_MONTH))

    def fallen_by(day: Array) -> Array:
        years, day = np.divmod(day, 365)
        return years + np.clip((day - ends[:-1, None, None]) / DAYS_IN_MONTH[:, None, None], 0, 1)

    today = (calendar.new_year - 1 + np.cumsum(calendar.days) - calendar.days / 2)[:, None]
    return (fallen_by(today) - fallen_by(today - _MIDDLES_DAYS)).reshape(12, -1).astype(np.float32)
