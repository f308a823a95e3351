"""The few runs of physics, under fixed errors, that stand for all draws."""

import numpy as np

from ..assessment import Assessment, Simulate, ledger_of
from ..core.arrays import Array
from ..core.caching import bounded_cache
from ..core.sites import Sites
from ..core.timeline import FULL_YEAR, SAMPLED_YEAR
from ..core.yields import MonthlyYield
from ..settings.catalog import SETTINGS
from .variants import join_sites, moved_like, with_weather_error

# Several steps each way, because plants answer the weather along curves.
WEATHER_STEPS = {  # by argument of `with_weather_error`
    "sunlight": (-0.25, -0.08, 0.0, 0.08, 0.25),
    "temperature_k": (-3.0, -1.0, 0.0, 1.0, 3.0),
    "dni": (-0.25, -0.12, 0.0, 0.12, 0.25),
    "winter": (-0.06, 0.0, 0.06),
}
# Errors of sunlight and of DNI both move the beam, so together they do not do the product of what each does alone.
CORNERS = [(sunlight, dni) for sunlight in (-0.25, 0.25) for dni in (-0.25, 0.25)]
_LOSS_STEP = 0.03
_ROWS_PER_LEDGER = 10_000  # bounds memory


def rerun(assessment: Assessment, sites: Sites, simulate: Simulate) -> tuple[MonthlyYield, float]:
    """The sites as they are, at each step but zero of the weather, at each corner, and with other losses.

    Also that last step, as a relative change in the share of output that the losses leave.
    """
    technology, scenario, key = assessment.technology, assessment.scenario, assessment.technology.loss_setting
    loss = float(scenario.value(key))
    step = _LOSS_STEP if loss + _LOSS_STEP <= (SETTINGS[key].high or 0) else -_LOSS_STEP
    # Proportions need fewer days than totals do, but recorded hours come only as a whole year.
    timeline = FULL_YEAR if sites.recorded else SAMPLED_YEAR
    by_weather = simulate(_under_weather_errors(sites), technology, scenario, timeline)
    lossier = simulate(sites, technology, scenario.with_settings({key: loss + step}), timeline)
    return MonthlyYield.join([by_weather, lossier]), -step / (1 - loss)


def ledger_changes(assessment: Assessment, runs: MonthlyYield, stand_in: Array, sites_run: int) -> dict[str, Array]:
    """What each run but the first adds to an entry of the ledger, (runs, sites, months), for the entries that move."""
    best, scenario, count = assessment.ledger, assessment.scenario, len(runs.temp_air_c) // sites_run - 1
    changes: dict[str, Array] = {}
    at_once = max(1, _ROWS_PER_LEDGER // len(stand_in))
    for first in range(0, count, at_once):
        run, row = np.indices((min(at_once, count - first), len(stand_in))).reshape(2, -1)
        before, after = runs.rows(stand_in[row]), runs.rows((first + run + 1) * sites_run + stand_in[row])
        yields = moved_like(assessment.yields.rows(row), before, after)
        moved = ledger_of(yields, assessment.technology, scenario, assessment.locality.rows(row))
        for name in (*best.flows, *best.facts):
            with np.errstate(invalid="ignore"):  # never minus never
                change = np.nan_to_num(moved[name].reshape(-1, *best[name].shape) - best[name], posinf=0, neginf=0)
            if change.any():
                if name not in changes:
                    changes[name] = np.zeros((count, *best[name].shape), np.float32)
                changes[name][first : first + at_once] = change
    return changes


@bounded_cache(8)
def _under_weather_errors(sites: Sites) -> Sites:
    """The sites as they are, then at each step of the weather, so that one run serves them all."""
    moved = (
        with_weather_error(sites, **{name: step}) for name, steps in WEATHER_STEPS.items() for step in steps if step
    )
    return join_sites([sites, *moved, *(with_weather_error(sites, sunlight, dni=dni) for sunlight, dni in CORNERS)])
