"""The plans that docs/planning.md reports, and their curtailment beside PyPSA's.

python -m benchmarks.delivery
"""

import logging
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pypsa

from engine import Scenario
from engine.accounting.metrics import LCOE, POWER
from engine.outputs.plan.network import write_network
from engine.outputs.plan.report import PlanReport
from engine.siting.balance import met_share
from engine.siting.mix import CURTAILED, HAUL
from engine.siting.plan import Plan, problem_of
from engine.siting.robustness import robustness
from engine.siting.survey import survey
from engine.technologies.interface import technology_named

from .report import report

_PLANS = (
    ("IR", "pv", 10), ("IR", "pv", 30), ("IR", "pv", 100), ("IR", "pv_battery", 100),
    ("TR", "pv", 10), ("CL", "pv", 2), ("KE", "pv", 0.2),
)  # fmt: skip
_EVERY_NTH_DAY = 13  # PyPSA would take an hour over all days of 240 zones


def main() -> None:
    for code, key, gw in _PLANS:
        scenario = Scenario.from_preset("today", code).with_settings({"plan.target_mw": 1000 * gw})
        plan = problem_of(survey(technology_named(key), scenario)).solve()
        mix, what = plan.mix, f"{code}, {key}, {gw} GW"
        figures = f"{mix.value(LCOE):.1f} USD/MWh, {100 * met_share(mix):.1f} % met"
        report(what, f"{figures}, {mix.value(CURTAILED):.1f} % curtailed, {mix.value(HAUL):.0f} km")
        shares = mix.province_table(()).set_index("province")["capacity_mw"] / (10 * gw)
        report(f"{what}: built in {len(shares)}", ", ".join(f"{name} {pct:.0f} %" for name, pct in shares[:4].items()))
        report(f"{what}: the programme's own cost", f"{plan.solution.level / mix.value(LCOE) - 1:+.1%}")
        apart = np.abs(mix.hourly_mw.sum(axis=1) / mix.zones.values(POWER) - 1).max()
        report(f"{what}: a zone's hours against its year", f"{apart:.3%}", "1 %", apart <= 0.01)
        if (key, gw) == ("pv", 100):
            _against_pypsa(plan, what)


def _against_pypsa(plan: Plan, what: str) -> None:
    pypsa.options.general.allow_network_requests = False
    with tempfile.TemporaryDirectory() as folder:
        write_network(PlanReport(plan, robustness(plan)), Path(folder))
        network = pypsa.Network(folder)
    hours = np.flatnonzero(np.arange(len(network.snapshots)) // 24 % _EVERY_NTH_DAY == 0)
    network.optimize(network.snapshots[hours], log_to_console=False, include_objective_constant=False, io_api="direct")
    used_mwh = network.generators_t.p.iloc[hours].loc[:, network.generators.carrier == "new solar"].sum(axis=None)
    theirs = 100 * (1 - used_mwh / plan.mix.hourly_mw[:, hours].sum())
    ours = 100 * plan.mix.dispatch.surplus_mw[:, hours].sum() / plan.mix.hourly_mw[:, hours].sum()
    report(
        f"{what}: curtailed on sampled days", f"{ours:.1f} %, PyPSA {theirs:.1f} %", "1 point", abs(ours - theirs) <= 1
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    logging.disable(logging.INFO)
    main()
