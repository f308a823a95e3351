import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from engine.core.ranks import ranks
from engine.decision.tiers import tiers


def tiers_of(means, deviations, confidence=0.9, seed=0):
    drawn = ranks(np.random.default_rng(seed).normal(means, deviations, (2000, len(means))), True)
    best = ranks(np.array(means, dtype=float), True)
    return tiers(best, drawn, confidence), best, drawn


def test_a_tier_ends_where_the_gap_passes_the_normal_distributions_limit():
    # Two independent unit errors keep their order nine times in ten at a gap of 1.28 √2 = 1.81.
    assert tiers_of([10, 8.4, 8.0, 6.5, 0], 1)[0].tolist() == [1, 1, 2, 2, 3]


def test_a_doubtful_site_further_down_keeps_those_above_it_in_the_tier():
    assert tiers_of([10, 9, 8, -50], [0.01, 0.01, 5, 0.01])[0].tolist() == [1, 1, 1, 2]


def test_without_errors_only_equal_sites_share_a_tier():
    assert tiers_of([1, 3, 3, 2], 0)[0].tolist() == [3, 1, 1, 2]


@given(st.lists(st.tuples(st.integers(0, 20), st.floats(0, 5)), min_size=1, max_size=15), st.floats(0.6, 0.99))
def test_tiers_follow_the_order_and_each_leader_beats_all_lower_tiers(sites, confidence):
    tier, best, drawn = tiers_of(*zip(*sites, strict=True), confidence)
    assert set(tier) == set(range(1, tier.max() + 1))
    assert not ((best[:, None] <= best) & (tier[:, None] > tier)).any()
    for number in set(tier):
        leader = np.flatnonzero(tier == number)[best[tier == number].argmin()]
        assert ((drawn[:, [leader]] < drawn[:, tier > number]).mean(axis=0) >= confidence).all()
