"""Why one site beats another: the difference in ψ_EEA, split into its causes."""

from dataclasses import replace
from itertools import permutations

import numpy as np

from ..accounting.metrics import PSI_EEA
from ..assessment import Assessment, Simulate, ledger_of
from ..assessment import simulate as simulate_afresh
from ..climate.synthesis import hourly_weather
from ..core.language import N_
from ..core.periods import Period
from ..core.timeline import FULL_YEAR
from ..core.yields import MonthlyYield
from .variants import moved_like

CAUSES = {"sunlight": N_("Sunlight"), "temperature": N_("Temperature"), "costs": N_("Costs"), "labor": N_("Labor")}


def causes(
    assessment: Assessment, row: int, other_row: int, period: Period, simulate: Simulate = simulate_afresh
) -> dict[str, float]:
    """The points of ψ_EEA that each cause gives the site over the other. They add up to the whole difference.

    The other site takes on this one's causes one after another, and each cause gets its mean effect over all the
    orders in which that can be done: its Shapley value.
    """
    pair, scenario = [other_row, row], assessment.scenario
    sunlight, air, costs, labor = np.indices([2] * len(CAUSES)).reshape(len(CAUSES), -1)  # 0: the other's; 1: its own
    yields = _crossed_yields(assessment, pair, simulate).rows((2 * sunlight + air).tolist())
    places = assessment.locality.rows(np.array(pair))
    locality = replace(places.rows(costs), labor_factor=places.labor_factor[labor])  # the connection is a cost
    ledger = ledger_of(yields, assessment.technology, scenario, locality)
    values = PSI_EEA.over(ledger, period).reshape([2] * len(CAUSES))

    orders, parts = list(permutations(range(len(CAUSES)))), np.zeros(len(CAUSES))
    for order in orders:
        taken = [0] * len(CAUSES)
        for cause in order:
            before = values[tuple(taken)]
            taken[cause] = 1
            parts[cause] += (values[tuple(taken)] - before) / len(orders)
    return dict(zip(CAUSES, parts.tolist(), strict=True))


def _crossed_yields(assessment: Assessment, pair: list[int], simulate: Simulate) -> MonthlyYield:
    """Four plants: the first site's sunlight under the first's air and the second's, then the second's likewise.

    Sunlight brings its latitude with it, and the air its wind.
    """
    sites, scenario = assessment.sites, assessment.scenario
    hours = [hourly_weather(sites.select([row]), scenario.climate) for row in pair]
    crossed = [replace(sun, temp_air=air.temp_air, wind_speed=air.wind_speed) for sun in hours for air in hours]
    by_sunlight = np.repeat(pair, 2).tolist()
    plants = sites.select(by_sunlight).with_recorded(dict(enumerate(crossed)))
    modelled = simulate(plants, assessment.technology, scenario, FULL_YEAR)
    return moved_like(assessment.yields.rows(by_sunlight), modelled.rows([0, 0, 3, 3]), modelled)
