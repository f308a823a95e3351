"""Colour scales for maps. All are safe under colour blindness, and on all of them brighter is better."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from plotly import colors

from ...accounting.metrics import Metric
from ...core.arrays import Array
from ...core.language import local_digits

Color = tuple[int, ...]

_MOST_TICKS = 7
_ROUND_STEPS = (1, 2, 2.5, 5, 10)
# Of the values' size. Sunlight is known to about 4 %, so values that differ by less must not get opposite colours.
_LEAST_SPAN = 0.12
NO_VALUE: Color = (150, 150, 150)
# Plotly's name and the stretch of it to use: the darkest ends vanish on a dark page.
_PALETTES = {
    "sun": ("Inferno", 0.25, 0.96),
    "power": ("Plasma", 0.1, 0.97),
    "efficiency": ("Viridis", 0.1, 1.0),
    "money": ("YlGnBu_r", 0.08, 0.9),
    "difference": ("RdBu", 0.08, 0.92),
}


@dataclass(frozen=True)
class Scale:
    levels: tuple[float, ...]
    colors: tuple[Color, ...]  # one fewer than the levels
    title: str
    metric: Metric  # which says how a value is written
    runs_on: tuple[bool, bool] = (False, False)  # whether its first and last colours stand for values beyond it too

    @classmethod
    def spanning(cls, values: Array, metric: Metric, title: str | None = None) -> Self:
        """Values that lie close together take only the middle colours."""
        finite, levels = values[np.isfinite(values)], [0.0, 1.0]
        if finite.size:
            low, high = float(finite.min()), float(finite.max())
            lacking = max(0.0, _LEAST_SPAN * abs(low + high) / 2 - (high - low))
            # No share may seem to pass 100 %.
            above = min(lacking / 2, 100 - high) if metric.unit == "%" and high <= 100 else lacking / 2
            levels = nice_levels(low - lacking + above, high + above, 16 if lacking else 12)
        ramp = _ramp(metric.palette, len(levels) - 1)
        ordered = ramp if metric.higher_is_better else ramp[::-1]
        return cls(tuple(levels), ordered, title or metric.title, metric)

    @classmethod
    def spanning_most(cls, values: Array, metric: Metric, title: str | None = None) -> Self:
        """For cells, of which the worst share the last colour, or remote land would leave good land only one."""
        if not (finite := values[np.isfinite(values)]).size:
            return cls.spanning(values, metric, title)
        sign = -1 if metric.higher_is_better else 1
        best, good, poor = np.percentile(sign * finite, (1, 25, 90))
        worst = min(poor, best + 4 * (good - best)) if good > best else poor
        scale = cls.spanning(sign * np.array([best, worst]), metric, title)
        return replace(scale, runs_on=(bool(finite.min() < scale.levels[0]), bool(finite.max() > scale.levels[-1])))

    @classmethod
    def around_zero(cls, differences: Array, metric: Metric, title: str) -> Self:
        """Blue for a change for the better, red for the worse."""
        reach = float(np.abs(differences[np.isfinite(differences)]).max(initial=0)) or 10.0**-metric.decimals
        levels = nice_levels(-reach, reach, 10)
        ramp = _ramp("difference", len(levels) - 1)
        ordered = ramp if metric.higher_is_better else ramp[::-1]
        return cls(tuple(levels), ordered, title, replace(metric, unit=metric.difference_unit))

    @property
    def unit(self) -> str:
        return self.metric.unit

    def show(self, value: float) -> str:
        return self.metric.show(value)

    def band_of(self, values: Array) -> Array:
        """Each value's index into `colors`, or -1 where it is not finite."""
        return np.where(np.isfinite(values), np.searchsorted(self.levels[1:-1], values, side="right"), -1)

    def color_of(self, values: Array) -> list[Color]:
        palette = (*self.colors, NO_VALUE)
        return [palette[band] for band in self.band_of(values)]

    @property
    def tick_labels(self) -> list[str]:
        decimals = max(len(f"{level:.8f}".rstrip("0").partition(".")[2]) for level in self.levels)
        return [local_digits(f"{level:z,.{decimals}f}") for level in self.levels]

    @property
    def sparse_tick_labels(self) -> list[str]:
        """With enough of them left blank for a narrow legend."""
        every, labels, last = -(-len(self.levels) // _MOST_TICKS), self.tick_labels, len(self.levels) - 1
        shown = {*range(0, last - every + 1, every), last}
        labels[0], labels[-1] = "≤" * self.runs_on[0] + labels[0], "≥" * self.runs_on[1] + labels[-1]
        return [text if index in shown else "" for index, text in enumerate(labels)]


def nice_levels(low: float, high: float, count: int) -> list[float]:
    """Evenly spaced round levels that span `low` to `high` in about `count` bands. Equal ends get one band."""
    if math.isclose(low, high, rel_tol=1e-9, abs_tol=1e-12):
        exponent = math.floor(math.log10(abs(low))) - 1 if abs(low) > 1e-12 else 0
        below = math.floor(low / 10.0**exponent + 1e-6)
        return [round(multiple * 10.0**exponent, -exponent) for multiple in (below, below + 1)]
    rough_step = (high - low) / count
    exponent = math.floor(math.log10(rough_step))
    step = min((size * 10.0**exponent for size in _ROUND_STEPS), key=lambda size: abs(math.log(size / rough_step)))
    # The slack keeps an end that is a level but for rounding, such as 0.3 / 0.1, from adding an empty band.
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [round(multiple * step, 1 - exponent) for multiple in range(first, last + 1)]


@cache
def _ramp(palette: str, count: int) -> tuple[Color, ...]:
    name, start, stop = _PALETTES[palette]
    points = np.linspace(start, stop, count) if count > 1 else [(start + stop) / 2]
    samples = colors.sample_colorscale(name, list(points), colortype="tuple")
    return tuple(tuple(round(255 * channel) for channel in sample) for sample in samples)
