"""The exergy behind an hour of work and a dollar. Equation numbers are those of Aghbashlo et al. (2020)."""

from dataclasses import dataclass

from ..settings.common import Society
from ..settings.scenario import Scenario


@dataclass(frozen=True)
class Equivalents:
    labor_mj_h: float
    capital_mj_usd: float


@dataclass(frozen=True)
class Derivation(Equivalents):
    """The equivalents with the steps that lead to them."""

    amplification: float  # f
    used_mj: float
    alpha: float
    beta: float


def derive_equivalents(society: Society) -> Derivation:
    inflow_mj = society.inflow_ej * 1e12
    wages_usd, money_usd = society.wages_billion_usd * 1e9, society.money_billion_usd * 1e9
    amplification, used_mj = society.amplification, society.used_mj
    alpha = used_mj / inflow_mj  # 7
    beta = (money_usd - wages_usd) / wages_usd  # 12
    return Derivation(
        labor_mj_h=alpha * inflow_mj / (society.work_billion_h * 1e9),  # 6
        capital_mj_usd=alpha * beta * inflow_mj / (money_usd - wages_usd),  # 11
        amplification=amplification,
        used_mj=used_mj,
        alpha=alpha,
        beta=beta,
    )


def equivalents(scenario: Scenario) -> Equivalents:
    if scenario.exergy.equivalents == "society":
        return derive_equivalents(scenario.society)
    return Equivalents(scenario.exergy.labor_mj_h, scenario.exergy.capital_mj_usd)
