import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as some
from hypothesis.extra.numpy import arrays
from scipy import stats

from engine.core.ranks import ranks, spearman


def test_ties_share_a_rank_and_never_comes_before_no_data():
    assert ranks(np.array([3.0, 5, 5, np.nan, 1]), higher_is_better=True).tolist() == [3, 1, 1, 5, 4]
    assert ranks(np.array([np.nan, np.inf, 2.0, 1]), higher_is_better=False).tolist() == [4, 3, 2, 1]


def test_spearman_by_hand():
    # 1 − 6 × 2 / (4 × 15)
    assert spearman(np.array([1, 2, 3, 4]), np.array([2, 1, 3, 4])) == pytest.approx(0.8)


@given(arrays(float, (3, 12), elements=some.sampled_from([-np.inf, -1.0, 0.0, 0.5, 2.0, 7.0, np.inf])))
def test_agrees_with_scipy(values):
    np.testing.assert_array_equal(ranks(values, higher_is_better=False), stats.rankdata(values, "min", axis=-1))
    first, second = np.append(values[0], [3, 4]), np.append(values[1], [4, 3])
    assert spearman(first, second) == pytest.approx(stats.spearmanr(first, second).statistic)
