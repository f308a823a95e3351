"""The optimiser against brute force and one whole linear programme, and the laws that any best plan obeys."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as some
from scipy.optimize import linprog

from engine.siting.optimiser import Limits, Market, Offer, Programme, Tally, best_routes, fill, solve
from engine.siting.shortfall import shortfall

SEEDS = some.integers(0, 10**6)


def at_the_fence(offer, limits, loss, weight, capital):
    """The least mean `loss`, without load."""
    none, market = 0.0 * loss, Market.without_load(len(loss), limits.target_mw)
    tallies = (Tally(each, none, none, np.zeros((1, 1))) for each in (loss * weight, weight, capital))
    return Programme(offer, limits, market, *tallies)


def case(seed, cells, zones, provinces):
    """Better cells tend to be dearer, so that budgets bind."""
    random = np.random.default_rng(seed)
    zone, loss = random.integers(zones, size=cells), random.uniform(-20, 60, cells)
    capacity_mw, capital = random.uniform(1, 10, cells), 100 - loss + random.uniform(0, 30, cells)
    target_mw = capacity_mw.sum() * random.uniform(0.05, 0.5)
    limits = Limits(
        target_mw=target_mw,
        budget_usd=target_mw * random.choice([math.inf, *random.uniform(70, 110, 3)]),
        max_zone_mw=target_mw * random.uniform(1.5, 4) / zones,
        min_share=random.uniform(0, 0.6 / provinces, provinces) * random.integers(2, size=provinces),
        max_share=np.minimum(random.uniform(1, 3, provinces) / provinces, 1),
    )
    return at_the_fence(
        Offer(capacity_mw, zone, zone % provinces), limits, loss, random.uniform(0.3, 3, cells), capital
    )


def with_load(seed, cells=40, regions=4, *, usd_km=0.05, loss_km=2e-4, load=1.0, unused=(0, 0.3, 0.8)):
    """The cost of a used MWh, for cells and regions along a line of 1,000 km."""
    base, random = case(seed, cells, cells // 3, 3), np.random.default_rng(seed + 1)
    haul_km = np.abs(random.uniform(0, 1000, (cells, 1)) - random.uniform(0, 1000, regions))
    output, share = random.uniform(1.5, 2.2, cells), random.dirichlet(np.ones(regions) * 3)
    intake_mw = load * base.limits.target_mw * share * random.uniform(1, 2)
    step_mwh = intake_mw[:, None] * [0.6, 0.6, np.inf]
    market, none = Market(haul_km, loss_km * haul_km, output, intake_mw, step_mwh), np.zeros(cells)
    capital = Tally(base.capital.plant, none, none + usd_km, np.zeros(step_mwh.shape))
    cost = replace(capital, plant=capital.plant / 4 + random.uniform(40, 80, cells))
    weight = Tally(output, -output, none, -np.tile(unused, (regions, 1)))
    return replace(base, market=market, cost=cost, weight=weight, capital=capital)


def limited(programme, **changes):
    return replace(programme, limits=replace(programme.limits, **changes))


def shortfall_of(programme):
    def least_usd(target_mw):
        return solve(limited(programme, target_mw=target_mw).cheapest()).level * target_mw

    return shortfall(programme.offer, programme.limits, least_usd)


def possible(programme):
    found = shortfall_of(programme)
    assume(not found or found.possible_mw)
    return limited(programme, target_mw=found.possible_mw) if found else programme


def mw_of(programme, solution):
    return np.bincount(solution.cell, solution.mw, len(programme.offer.zone))


def inequalities(programme):
    """Every limit on the cells but the target, as rows · MW ≤ bounds. The last is the budget, without transport."""
    offer, limits, each = programme.offer, programme.limits, np.eye(len(programme.offer.zone))
    pairs = [*zip(each, offer.capacity_mw, strict=True), *((-row, 0) for row in each)]
    pairs += [(1.0 * (offer.zone == zone), limits.max_zone_mw) for zone in np.unique(offer.zone)]
    for province, (least, most) in enumerate(zip(limits.min_share, limits.max_share, strict=True)):
        inside = 1.0 * (offer.province == province)
        pairs += [(inside, most * limits.target_mw), (-inside, -least * limits.target_mw)]
    pairs += [(programme.capital.plant, min(limits.budget_usd, 1e3 * limits.target_mw))]
    return (np.array(part) for part in zip(*pairs, strict=True))


def brute_force(programme):
    """A ratio of linear sums is least at a corner of the limits, so try every corner. None if there is none."""
    (rows, bounds), cells = inequalities(programme), len(programme.offer.zone)
    tight = np.array(list(itertools.combinations(range(len(rows)), cells - 1)))
    systems = np.concatenate([rows[tight], np.ones((len(tight), 1, cells))], axis=1)
    sides = np.column_stack([bounds[tight], np.full(len(tight), programme.limits.target_mw)])
    solvable = np.abs(np.linalg.det(systems)) > 1e-9
    corners = np.linalg.solve(systems[solvable], sides[solvable, :, None])[..., 0]
    corners = corners[(corners @ rows.T <= bounds + 1e-8).all(axis=1)]
    return (corners @ programme.cost.plant / (corners @ programme.weight.plant)).min() if len(corners) else None


def whole_programme(programme):
    """Every route at once, by Charnes and Cooper's substitution: all MW are over the plan's used MWh, and so is a last
    unknown, 1. What a region uses lies under each straight piece of its curve. None if there is no plan."""
    market, (rows, bounds) = programme.market, inequalities(programme)
    cells, regions = market.haul_km.shape
    transport, arriving = (
        (programme.cost.km[:, None] * market.haul_km).ravel(),
        market.output_mwh[:, None] * (1 - market.lost),
    )
    by_route, serving = np.repeat(rows, regions, axis=1), np.tile(np.eye(regions), cells)
    by_route[-1] += transport
    blocks = [
        (by_route, np.zeros((len(rows), regions)), -bounds),
        (serving, np.zeros((regions, regions)), -market.intake_mw),
    ]
    start_mwh = used_mwh = np.zeros(regions)
    for width, kept in zip(market.step_mwh.T, 1 + programme.weight.steps.T, strict=True):
        blocks.append((-kept[:, None] * serving * arriving.ravel(), np.eye(regions), kept * start_mwh - used_mwh))
        start_mwh, used_mwh = start_mwh + width, used_mwh + kept * width
    upper, routes = np.vstack([np.column_stack(block) for block in blocks]), np.ones(cells * regions)
    equal = [[*routes, *[0] * regions, -programme.limits.target_mw], [*0 * routes, *[1] * regions, 0]]
    cost = [*np.repeat(programme.cost.plant, regions) + transport, *[0] * (regions + 1)]
    return linprog(cost, upper, np.zeros(len(upper)), equal, [0, 1]).fun


@pytest.mark.parametrize(
    ("made", "reference", "seeds"),
    [(lambda seed: case(seed, 5, 3, 2), brute_force, 60), (with_load, whole_programme, 30)],
    ids=["brute force", "whole programme"],
)
def test_it_equals_another_method_on_small_cases(made, reference, seeds):
    solved = bound_by_budget = 0
    for programme in map(made, range(seeds)):
        expected = reference(programme)
        assert (expected is None) == (shortfall_of(programme) is not None)
        if expected is not None:
            best = solve(programme)
            assert best.level == pytest.approx(expected, abs=1e-6)
            solved, bound_by_budget = solved + 1, bound_by_budget + (best.prices.usd > 0)
    assert seeds / 4 < solved < seeds
    assert bound_by_budget > 1


def test_a_ratio_is_not_the_mean_of_its_parts():
    """One MW must go to a cell at 100. Beside it, 10 MWh at 50 do better than 1 MWh at 40: 600/11 against 140/2."""
    offer, limits = (
        Offer(np.ones(3), np.arange(3), np.array([0, 1, 1])),
        Limits(2, math.inf, math.inf, np.array([0.5, 0]), np.ones(2)),
    )
    best = solve(at_the_fence(offer, limits, np.array([100.0, 40, 50]), np.array([1.0, 1, 10]), np.ones(3)))
    assert (best.cell.tolist(), best.mw.tolist(), best.level) == ([0, 2], [1, 1], pytest.approx(600 / 11))


@settings(max_examples=10)
@given(SEEDS)
def test_no_limit_is_broken_and_no_route_does_better_at_the_shadow_prices(seed):
    """The second is duality's certificate, which holds the short list of routes to the whole problem."""
    programme = possible(with_load(seed, cells=300, regions=8))
    best, (rows, bounds), market = solve(programme), inequalities(programme), programme.market
    mw, score = mw_of(programme, best), best_routes(market, best.score(programme), best.prices)[1]
    assert mw.sum() == pytest.approx(programme.limits.target_mw)
    assert (rows @ mw <= bounds + 1e-6 * np.maximum(np.abs(bounds), 1)).all()
    assert (np.bincount(best.region, best.mw, 8) <= market.intake_mw + 1e-6).all()
    assert mw @ score == pytest.approx(fill(programme.offer, programme.limits, score) @ score, abs=1e-5 * mw.sum())


@settings(max_examples=15)
@given(SEEDS, some.sampled_from(["budget_usd", "max_zone_mw", "max_share", "min_share"]), some.floats(0.7, 0.999))
def test_a_tighter_limit_never_gives_a_better_plan(seed, name, factor):
    programme = possible(case(seed, 300, 40, 6))
    tighter = limited(
        programme, **{name: getattr(programme.limits, name) * (1 / factor if name == "min_share" else factor)}
    )
    if found := shortfall_of(tighter):
        assert found.possible_mw < programme.limits.target_mw
    else:
        assert solve(tighter).level >= solve(programme).level - 1e-7


def best_with_load(seed, **changes):
    programme = possible(limited(with_load(seed, **changes), budget_usd=math.inf))
    return programme, solve(programme)


@settings(max_examples=10)
@given(SEEDS, some.floats(1.01, 5))
def test_dearer_transport_never_lengthens_the_haul_and_more_load_never_raises_the_cost(seed, factor):
    (programme, best), (_, dearer) = best_with_load(seed), best_with_load(seed, usd_km=0.05 * factor)
    before, after = (
        programme.market.haul_km[each.cell, each.region] @ each.mw / each.weight for each in (best, dearer)
    )
    assert after <= before + 1e-7
    assert best_with_load(seed, load=factor)[1].level <= best.level + 1e-7


@settings(max_examples=10)
@given(SEEDS)
def test_with_free_lossless_transport_and_no_curtailment_load_changes_nothing(seed):
    programme, best = best_with_load(seed, usd_km=0, loss_km=0, unused=(0, 0, 0))
    cost, weight = programme.cost.plant, programme.weight.plant
    alone = solve(at_the_fence(programme.offer, programme.limits, cost / weight, weight, programme.capital.plant))
    np.testing.assert_allclose(mw_of(programme, best), mw_of(programme, alone), atol=1e-6)


@settings(max_examples=10)
@given(SEEDS)
def test_many_rows_of_scores_are_filled_like_each_alone(seed):
    programme = case(seed, 300, 40, 6)
    scores = np.array([programme.cost.plant, programme.weight.plant, -programme.cost.plant])
    alone = [fill(programme.offer, programme.limits, each) for each in scores]
    np.testing.assert_allclose(fill(programme.offer, programme.limits, scores), alone, atol=1e-9)


# Two provinces. The first has zones of 60 and 40 MW at 1 USD a MW, and the second one zone of 20 MW at 2 USD.
SMALL = at_the_fence(
    Offer(np.array([60.0, 40, 20]), np.arange(3), np.array([0, 0, 1])),
    Limits(100, math.inf, math.inf, np.zeros(2), np.ones(2)),
    np.ones(3), np.ones(3), np.array([1.0, 1, 2]),
)  # fmt: skip


@pytest.mark.parametrize(
    ("changes", "limit", "possible_mw"),
    [
        ({"target_mw": 130}, "land", 120),
        ({"max_zone_mw": 30}, "zone_cap", 80),
        ({"max_share": np.array([0.6, 1])}, "province_cap", 50),
        ({"min_share": np.array([0, 0.5])}, "min_share", 40),
        ({"budget_usd": 70}, "budget", 70),
        ({"budget_usd": 55, "min_share": np.array([0, 0.1]), "target_mw": 500}, "budget", 50),
        ({"max_share": np.array([0.4, 0.4])}, "max_shares", 0),
        ({"min_share": np.array([0.6, 0.6])}, "min_shares", 0),
        ({"min_share": np.array([0.3, 0]), "max_share": np.array([0.2, 1])}, "crossed_shares", 0),
    ],
)
def test_a_shortfall_names_the_limit_and_what_is_possible(changes, limit, possible_mw):
    found = shortfall_of(limited(SMALL, **changes))
    assert (found.limit, found.possible_mw) == (limit, possible_mw)
