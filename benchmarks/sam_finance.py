"""Our cash flow beside SAM's single-owner model, on the same plant and terms: `python -m benchmarks.sam_finance`."""

from typing import Any

import numpy as np
import pandas as pd
from PySAM import Singleowner

from engine import Scenario, cashflow

_PLAIN = {
    "money.inflation": 0,
    "tariff.escalation": 0,
    "money.tax_rate": 0,
    "loan.share": 0,
    "pv_costs.inverter_years": 0,
}
CASES: dict[str, dict[str, Any]] = {
    "plain": _PLAIN,
    "loan, tax and inflation": {"money.inflation": 0.04, "tariff.escalation": 0.01, "tariff.price_usd_kwh": 0.09},
}
_ZEROED = (
    "_reserve",
    "itc_",
    "ptc_",
    "cost_debt",
    "cost_other",
    "construction_fin",
    "prop_tax_cost",
    "property_tax_rate",
)


def single_owner(
    scenario: Scenario, capital_usd: float, first_mwh: float, upkeep_usd: float, inverters_usd: float
) -> Any:
    """SAM quotes prices for year 1 and we for year 0, so each gets one year's growth."""
    money, tariff, loan, years = scenario.money, scenario.tariff, scenario.loan, scenario.costs.lifetime_years
    model = Singleowner.default("PVWattsSingleOwner")
    for name, value in (item for group in model.export().values() for item in group.items()):
        if name.startswith("depr_alloc") or (any(part in name for part in _ZEROED) and not name.endswith("freq")):
            model.value(name, (0,) if isinstance(value, tuple) else 0)
    year = np.arange(1, years + 1)
    replaced = (year == scenario.pv_costs.inverter_years) * inverters_usd
    inputs = {
        "gen": [first_mwh / 8.76] * 8760,
        "system_use_lifetime_output": 0,
        "degradation": [100 * scenario.pv_costs.degradation],
        "analysis_period": years,
        "total_installed_cost": capital_usd,
        "inflation_rate": 100 * money.inflation,
        "real_discount_rate": 100 * scenario.costs.interest_rate,
        "om_capacity": [0],
        "om_fixed": ((upkeep_usd + replaced) * (1 + money.inflation) ** year).tolist(),
        "ppa_soln_mode": 1,
        "ppa_price_input": [tariff.price_usd_kwh * (1 + tariff.escalation)],
        "ppa_escalation": 100 * tariff.escalation,
        "federal_tax_rate": [100 * money.tax_rate],
        "state_tax_rate": [0],
        "insurance_rate": 0,
        "salvage_percentage": 0,
        "depr_alloc_custom_percent": 100,
        "depr_custom_schedule": [100 / money.depreciation_years] * money.depreciation_years,
        "debt_option": 0,
        "debt_percent": 100 * loan.share,
        "term_int_rate": 100 * loan.rate,
        "term_tenor": loan.years,
    }
    for name, value in inputs.items():
        model.value(name, value)
    model.execute()
    return model


def comparison(settings: dict[str, Any]) -> dict[str, tuple[float, float]]:
    """SAM's and ours, for today's plant at Yazd. SAM's rates of return are nominal, and are deflated here."""
    scenario = Scenario("today").with_settings(settings)
    ours, results = cashflow("Yazd", scenario=scenario), {}
    plant = ours["investment_usd"][0], ours["power_mwh"][1], ours["upkeep_usd"][1], ours["replacements_usd"].max()
    for prefix, terms in (("", scenario.with_settings({"loan.share": 0})), ("owner_", scenario)):
        model = single_owner(terms, *plant)
        real_irr = (1 + model.Outputs.project_return_aftertax_irr / 100) / (1 + scenario.money.inflation) - 1
        results[f"{prefix}npv_usd"] = model.Outputs.project_return_aftertax_npv
        results[f"{prefix}irr_pct"] = 100 * real_irr
    if scenario.loan.share:  # SAM's own ratio is before tax, so this one comes from its owner's cash after tax
        due = slice(1, scenario.loan.years + 1)
        cash, paid = (
            np.array(each[due])
            for each in (model.Outputs.cf_project_return_aftertax, model.Outputs.cf_debt_payment_total)
        )
        results["debt_cover"] = (1 + cash / paid).min()
    return {name: (theirs, ours[name].min()) for name, theirs in results.items()}


if __name__ == "__main__":
    for case, changes in CASES.items():
        print(case, pd.DataFrame(comparison(changes), index=["SAM", "ours"]).round(3).to_string(), sep="\n")
