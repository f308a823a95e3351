"""Ranks and plans every country, or those that are named. Each must give a result or a clear reason.

python -m benchmarks.every_country [CODE ...]
"""

import sys
import time
import warnings

import numpy as np

from engine import InputError, InputWarning, Scenario, plan, rank
from engine.country import countries


def outcome(code: str) -> str:
    """One line about the country's ranking and plan. It raises `ArithmeticError` if either makes no sense."""
    ranking = rank(metric="lcoe", country=code, preset="today")
    if not np.isfinite(ranking["lcoe_usd_mwh"]).all():
        raise ArithmeticError("A centre has no cost.")
    ranked = f"{len(ranking)} centres, from {ranking['lcoe_usd_mwh'].min():.0f} USD/MWh"
    try:
        zones = plan(country=code)
    except InputError as reason:
        return f"{ranked}; {reason}"
    mw, delivered, sent = zones["capacity_mw"], zones["delivered_mwh"], zones["power_mwh"]
    is_whole = np.isclose(mw.sum(), Scenario.from_preset("today", code).plan.target_mw) and zones["zone"].is_unique
    if not (is_whole and delivered.between(0, sent * 1.000001).all() and np.isfinite(zones["lcoe_usd_mwh"]).all()):
        raise ArithmeticError("The plan does not add up.")
    cost, curtailed = np.average(zones["lcoe_usd_mwh"], weights=delivered), zones["curtailed_pct"] @ sent / sent.sum()
    planned = f"{mw.sum():,.0f} MW in {len(zones)} zones at {cost:.0f} USD/MWh"
    return f"{ranked}; {planned}, {curtailed:.1f} % curtailed, {zones['haul_km'] @ mw / mw.sum():.0f} km of haul"


def main(codes: list[str]) -> int:
    warnings.simplefilter("ignore", InputWarning)
    warnings.simplefilter("error", RuntimeWarning)
    failed: list[str] = []
    for code in codes or [country.code for country in countries()]:
        started = time.process_time()
        try:
            line = outcome(code)
        except Exception as error:  # one fault must not hide the others
            line, failed = f"FAILED: {error!r}", [*failed, code]
        print(f"{code} {time.process_time() - started:4.1f} s  {line}", flush=True)
    print(f"Failed: {', '.join(failed) or 'none'}")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
