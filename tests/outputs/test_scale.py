import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.accounting.metrics import LCOE, PSI_EEA
from engine.outputs.maps.scale import Scale, nice_levels


def share_of_colours(values, metric):
    scale = Scale.spanning(np.array(values), metric)
    return (np.ptp(scale.band_of(np.array(values))) + 1) / len(scale.colors)


def test_close_values_take_few_colours_and_far_ones_all():
    assert share_of_colours([13.17, 13.57], PSI_EEA) < 1 / 3
    assert share_of_colours([47.5, 65.3], LCOE) == 1


def test_no_share_is_shown_above_a_hundred_percent():
    assert Scale.spanning(np.array([98.0, 99.5]), PSI_EEA).levels[-1] == 100


def test_a_few_remote_cells_do_not_take_the_colours():
    scale = Scale.spanning_most(np.append(np.linspace(50, 70, 100), [400, np.inf]), LCOE)
    assert scale.levels[-1] <= 70 and scale.sparse_tick_labels[-1].startswith("≥")


@pytest.mark.parametrize(
    ("low", "high", "count", "expected"),
    [
        (1440, 2208, 4, [1400, 1600, 1800, 2000, 2200, 2400]),
        (0.3, 0.7, 4, [0.3, 0.4, 0.5, 0.6, 0.7]),
        (-4, 5, 4, [-5, -2.5, 0, 2.5, 5]),
        (12.34, 12.34, 8, [12, 13]),
    ],
)
def test_levels_are_round(low, high, count, expected):
    assert nice_levels(low, high, count) == expected


@settings(derandomize=True, deadline=None)
@given(st.floats(-1e6, 1e6), st.just(0.0) | st.floats(0, 1e6), st.integers(1, 20))
def test_levels_rise_evenly_and_span_the_range(low, width, count):
    levels = nice_levels(low, low + width, count)
    step = levels[1] - levels[0]
    assert step > 0
    np.testing.assert_allclose(np.diff(levels), step, rtol=1e-4)
    assert levels[0] - 1e-4 * step <= low <= low + width <= levels[-1] + 1e-4 * step
    assert len(levels) <= 1.5 * count + 3
