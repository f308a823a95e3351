import io
from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as some
from scipy.optimize import brentq

from benchmarks.sam_finance import CASES, comparison
from engine import InputWarning, Scenario, cashflow, rank
from engine.accounting.currency import Currency
from engine.accounting.finance import internal_rate, payback_years
from engine.accounting.prices import loan_in, tariff_prices
from engine.assessment import assess
from engine.climate.centres import centre_named
from engine.decision.investment import Investment
from engine.settings.catalog import SETTINGS
from engine.settings.common import PV_PRICES
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import price_usd_kw, technology_named

YAZD, PV = centre_named("Yazd"), technology_named("pv")
YIELDS = {name: assess(YAZD, PV, Scenario(name)).yields for name in ("today", "designed")}
IN_TOMANS = {"tariff.currency": "toman", "tariff.price_local_kwh": 6000, "money.rials_per_usd": 1_000_000}


def value(key, settings=None, preset="today"):
    result = assess(YAZD, PV, Scenario(preset).with_settings(settings or {}), YIELDS[preset])
    return result.values(PV.metric(key), "year").item()


@pytest.mark.parametrize("case", CASES)
def test_agrees_with_sams_single_owner_model(case):
    for name, (theirs, ours) in comparison(CASES[case]).items():
        assert ours == (pytest.approx(theirs, abs=0.1) if "irr" in name else pytest.approx(theirs, rel=0.01)), name


@pytest.mark.parametrize("preset", YIELDS)
def test_npv_is_zero_at_the_irr_and_at_the_break_even_tariff(preset):
    at_irr = {"costs.interest_rate": value("irr", preset=preset) / 100}
    at_price = {"tariff.price_usd_kwh": value("break_even", preset=preset) / 1000}
    assert [value("npv", each, preset) for each in (at_irr, at_price)] == pytest.approx([0, 0], abs=20)


def test_without_tax_the_break_even_tariff_is_the_cost_of_energy():
    assert value("break_even", {"money.tax_rate": 0}) == pytest.approx(value("lcoe"))
    assert value("break_even", preset="designed") == pytest.approx(value("lcoe", preset="designed"))


def test_a_plant_that_never_earns_has_no_irr():
    assert value("irr", {"tariff.price_usd_kwh": 0, "money.tax_rate": 0}) == -np.inf
    assert PV.metric("irr").show(-np.inf) == "no IRR"


@given(some.lists(some.floats(0.05, 3), min_size=2, max_size=60))
def test_the_irr_is_the_root_that_scipy_finds(earnings):
    cash = np.array([-1, *earnings])
    root = brentq(lambda rate: np.polyval(cash[::-1], 1 / (1 + rate)), -0.79, 10)
    assert internal_rate(np.ones(1), cash[None]).item() == pytest.approx(root, abs=1e-5)


def test_a_payback_counts_only_once_it_lasts():
    assert payback_years(np.array([[-10, 2, -2, 6], [-10, 2, 1, -1]])).tolist() == [2.25, np.inf]


def test_a_contract_in_tomans_by_hand():
    terms = {"money.drift": 0.3, "tariff.drift_cover": 0.7, "tariff.first_step_year": 8, "tariff.second_step_year": 12}
    terms |= {"tariff.step_factor": 0.6, "tariff.contract_years": 20, "money.inflation": 0.02}
    price = tariff_prices(Scenario().with_settings(IN_TOMANS | terms)).usd_mwh
    kept = 1.3**-0.3 / 1.02
    assert price[[7, 8, 12, 21]] == pytest.approx([60 * kept**7, 36 * kept**8, 21.6 * kept**12, 30])


def test_no_exchange_rate_is_assumed():
    with pytest.warns(InputWarning, match="your exchange rate"):
        rank(metric="npv", settings={"tariff.currency": "rial", "tariff.price_local_kwh": 60_000})


def test_a_smaller_inverter_costs_less_and_simple_paybacks_ignore_interest():
    assert (
        value("lcoe", preset="designed")
        > rank(settings={"pv.dc_ac_ratio": 1.3}).set_index("site")["lcoe_usd_mwh"]["Yazd"]
    )
    for key, preset in product(("payback", "tracker_payback"), YIELDS):
        cheap, dear = (
            rank(metric=key, preset=preset, settings={"pv.mount": "single_axis", "costs.interest_rate": i})
            for i in (0, 0.3)
        )
        assert cheap[f"{key}_years"].equals(dear[f"{key}_years"])


def test_the_usual_connection_is_priced_by_the_ac_rating():
    outlay = PV.outlay(YIELDS["today"], Scenario("today"))
    assert outlay.connection_usd == pytest.approx(50 * 10_000 / 1.15)
    assert outlay.capital_usd == pytest.approx(6_910_000)  # IRENA's 691 USD/kWp


def test_todays_dc_to_ac_ratio_is_the_cheapest():
    def mean_cost(ratio):
        return rank(preset="today", settings={"pv.dc_ac_ratio": ratio})["lcoe_usd_mwh"].mean()

    ratio = Scenario("today").pv.dc_ac_ratio
    assert mean_cost(ratio) < min(mean_cost(ratio - 0.05), mean_cost(ratio + 0.05))


def test_materials_and_repair_by_hand_and_nothing_twice():
    on, off = (
        assess(YAZD, PV, Scenario("today").with_settings({"exergy.life_cycle": each}), YIELDS["today"]).ledger.year
        for each in (True, False)
    )
    area_m2, water_m3 = on["area_m2"].item(), on["water_m3"].item()
    embodied_mwh = area_m2 * 2860 / 3600
    assert on["material_mwh"].item() == pytest.approx(embodied_mwh / 25 + water_m3 * 3.03 / 1000)
    assert on["environment_mwh"].item() == pytest.approx(area_m2 * 231 * 5.86 / 3600 / 25)
    # The water's price stands for more exergy than its desalination, so only the latter is taken out.
    twice_mwh = embodied_mwh * 30 / 25 * 91.5 / 3600 + water_m3 * 3.03 / 1000
    assert (off["capital_mwh"] - on["capital_mwh"]).item() == pytest.approx(twice_mwh, rel=1e-5)
    assert 1 / value("exergy_return") == pytest.approx(100 / value("psi_eea") - 100 / value("psi"))


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_the_command_prints_years_that_add_up_to_the_rankings_npv(run_cli, technology):
    code, out, _ = run_cli("cashflow", "--site", "یزد", "--technology", technology)
    years, ranked = pd.read_csv(io.StringIO(out)), rank(technology, preset="today").set_index("site").loc["Yazd"]
    assert code == 0 and years["year"].tolist() == list(range(26))
    assert years["project_cash_usd"] @ 1.1 ** -years["year"] == pytest.approx(ranked["npv_usd"], rel=1e-4)
    assert years["irr_pct"][0] == pytest.approx(ranked["irr_pct"], abs=1e-3)
    assert (years["debt_cover_p90"] < years["debt_cover"]).sum() == 12


@pytest.mark.parametrize(("currency", "rate", "drift"), [("contract", 0.43, 1.3), ("usd", 0.1, 1)])
def test_the_loan_is_repaid_in_its_own_money(currency, rate, drift):
    years = cashflow("Yazd", settings=IN_TOMANS | {"money.drift": 0.3, "loan.currency": currency, "loan.rate": rate})
    assert years["principal_usd"] @ (1.025 * drift) ** years["year"] == pytest.approx(0.6 * 6_910_000)


def test_a_falling_rial_is_no_gift_to_the_owner():
    steady, falling = (cashflow("Yazd", settings=IN_TOMANS | {"money.drift": each}) for each in (0, 0.3))
    assert falling["owner_irr_pct"][0] < steady["owner_irr_pct"][0]
    with pytest.warns(InputWarning, match="in dollars it costs -15 %"):  # 1.1 / 1.3
        cashflow("Yazd", settings=IN_TOMANS | {"money.drift": 0.3, "loan.currency": "contract"})
    with pytest.warns(InputWarning, match="loan is in dollars, for which 30 %"):
        cashflow("Yazd", settings=IN_TOMANS | {"money.drift": 0.3, "loan.rate": 0.3})


def test_a_loan_that_changes_currency_takes_its_rate_along():
    scenario = Scenario("today").with_settings(IN_TOMANS | {"money.drift": 0.3})
    local = scenario.with_settings(loan_in(scenario, "contract"))
    assert (local.loan.rate, loan_in(local, "usd")["loan.rate"]) == (0.43, 0.1)


def test_a_tariff_follows_local_prices_as_satbas_does():
    terms = {"money.drift": 0.3, "tariff.drift_cover": 0.7, "tariff.local_inflation": 0.4}
    in_tomans = tariff_prices(Scenario().with_settings(IN_TOMANS | terms)).usd_mwh[5] * 1.3**5 * 100
    assert in_tomans == pytest.approx(6000 * (1.4**5) ** 0.3 * (1.3**5) ** 0.7)


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_debt_cover_is_below_one_just_when_the_owner_must_pay_in(technology):
    years = cashflow(
        "Yazd",
        technology,
        settings={"loan.years": 18, "tariff.price_usd_kwh": 0.05} if technology != "heat" else {"loan.years": 18},
    ).query("1 <= year <= 18")
    assert (years["debt_cover"] < 1).any()
    assert (years["debt_cover"] < 1).equals(years["owner_cash_usd"] < 0)


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        (IN_TOMANS | {"money.rials_per_usd": 100_000}, "0.6 USD/kWh, far outside any market.*ten rials"),
        (IN_TOMANS | {"tariff.price_local_kwh": 600}, "0.006 USD/kWh, far outside any market"),
        (IN_TOMANS | {"tariff.drift_cover": 0.7, "tariff.local_inflation": 0.4}, "tariff grows 12-fold"),  # 1.4^7.5
        (IN_TOMANS | {"money.drift": 0.3, "tariff.escalation": 0.3}, "tariff grows 38.-fold"),  # (1.3 / 1.025)^25
        ({"tariff.escalation": 0.25}, "tariff grows 143-fold"),  # (1.25 / 1.025)^25
        ({"tariff.contract_years": 20, "tariff.later_usd_kwh": 0.5}, "after the contract, 0.5 USD/kWh, is far outside"),
        ({"loan.currency": "contract", "loan.rate": 0.375}, "in dollars, for which 37.5 % is far outside any market"),
        (dict.fromkeys(PV_PRICES, 260), "A plant at 2.* USD/kW is far outside any market"),
        ({"costs.panels_usd": 260}, "Panels: 0.52 USD/kWp is far below the usual 260 USD/kWp.*price of 500 kWp"),
    ],
)
def test_a_slip_of_units_is_warned_of(settings, warning):
    with pytest.warns(InputWarning, match=warning):
        cashflow("Yazd", settings=settings)


def test_prices_are_typed_per_kwp_and_in_the_chosen_currency():
    def typed(key, settings):
        scenario = Scenario("today").with_settings(settings)
        return Currency.of(scenario).setting(SETTINGS[key], scenario.value(key))

    assert typed("costs.panels_usd", {}) == "260 USD/kWp"
    assert typed("costs.panels_usd", IN_TOMANS | {"money.currency": "toman"}) == "26 million tomans/kWp"
    assert typed("money.rials_per_usd", IN_TOMANS) == "100,000 tomans/USD"
    assert typed("tariff.price_local_kwh", IN_TOMANS) == "6,000 tomans/kWh"


@pytest.mark.parametrize("technology", TECHNOLOGY_KEYS)
def test_one_price_per_kw_moves_all_the_plants_prices(technology):
    plant, scenario = technology_named(technology), Scenario("today").with_settings({"pv.mount": "single_axis"})
    before = assess(YAZD, plant, scenario)
    wanted = 0.8 * price_usd_kw(before.ledger)
    after = assess(YAZD, plant, scenario.with_settings(plant.at_price(before.ledger, wanted)), before.yields)
    assert after.ledger["capital_usd"].item() == pytest.approx(0.8 * before.ledger["capital_usd"].item(), rel=1e-5)


def test_the_verdict_names_what_it_rests_on():
    def reservations(settings):
        site = assess(YAZD, PV, Scenario("today").with_settings(settings), YIELDS["today"])
        return " ".join(Investment.of(site).reservations())

    assert "placeholder" in reservations({}) and "rises by 2.5 % a year: without that, it gains" in reservations({})
    lower = {"tariff.price_usd_kwh": 0.06}
    assert value("npv", lower) > 0 > value("npv", lower | {"tariff.escalation": 0})
    assert reservations(lower).startswith("It pays only because its price rises by 2.5 % a year")
    assert not reservations({"tariff.price_usd_kwh": 0.1, "tariff.escalation": 0})
    assert "Even if year 15 is an ordinary one" in reservations({"tariff.price_usd_kwh": 0.05, "loan.years": 18})
    assert "in 12 years, the first of them year 1." in reservations({"tariff.price_usd_kwh": 0.02})
    indexed = {"tariff.escalation": 0, "money.drift": 0.3, "tariff.drift_cover": 0, "tariff.price_local_kwh": 5800}
    assert "outrun the dollar by 6.5 points" in reservations(IN_TOMANS | indexed | {"tariff.local_inflation": 0.365})
    for share in np.arange(0.6, 0.96, 0.01):  # the first loan that is too heavy fails in a dull year alone
        if "bank" in (said := reservations({"tariff.price_usd_kwh": 0.05, "loan.share": share})):
            break
    assert "If year 12 is dull" in said


def test_the_verdict_on_heat_names_the_price_of_gas():
    site = assess(YAZD, technology_named("heat"), Scenario("today"))
    assert "gas price of 0.336 USD/m³ is a placeholder" in Investment.of(site).reservations()[0]
    assert "placeholder" not in " ".join(Investment.of(site.under({"heat_costs.gas_usd_m3": 1})).reservations())


def test_the_local_money_of_a_dollar_country_is_the_dollar():
    settings = {"money.currency": "local", "tariff.currency": "local", "tariff.price_local_kwh": 0.05}
    scenario = Scenario("today", "US").with_settings(settings | {"money.local_per_usd": 35})
    assert Currency.of(scenario).amount(100) == Currency().amount(100)
    assert tariff_prices(scenario).start_usd_mwh == 50


@pytest.mark.parametrize(
    ("country", "rate", "column", "cost", "loss"),
    [
        ("DE", 0.9, "lcoe_eur_mwh", "54.0 EUR/MWh", "−270 EUR"),
        ("TR", 35, "lcoe_try_mwh", "2,100 TRY/MWh", "−10,500 TRY"),
        ("KR", 1400, "lcoe_krw_kwh", "84.0 KRW/kWh", "−0.420 million KRW"),
        ("ID", 16_000, "lcoe_idr_kwh", "960 IDR/kWh", "−4.80 million IDR"),
    ],
)
def test_any_currency_keeps_three_figures(country, rate, column, cost, loss):
    money = Currency.of(
        Scenario("today", country).with_settings({"money.currency": "local", "money.local_per_usd": rate})
    )

    def shown(key, usd):
        metric = PV.metric(key)
        return money.metric(metric).show(usd * money.unit(metric.unit)[0]).replace("\u00a0", " ").replace("-", "−")

    assert (money.metric(PV.metric("lcoe")).column, shown("lcoe", 60), shown("npv", -300)) == (column, cost, loss)


def test_a_tracker_pays_upkeep_on_its_extra_cost():
    upkept, free = (
        PV.outlay(YIELDS["today"], Scenario("today").with_settings({"pv.mount": mount})).upkeep_usd
        for mount in ("single_axis", "fixed")
    )
    assert upkept - free == pytest.approx(0.012 * 115 * 10_000)


def test_a_built_heat_system_gives_less_under_less_sun():
    def p90_share(spread):
        scenario = Scenario("today").with_settings({"uncertainty.sunlight_year": spread})
        return Investment.of(assess(YAZD, technology_named("heat"), scenario)).output_shares[0]

    assert p90_share(0.2) < p90_share(0.02) - 0.05


def test_a_dollar_tariff_beside_a_local_one_is_said_to_be_idle():
    with pytest.warns(InputWarning, match="tariff.price_usd_kwh has no effect"):
        cashflow("Yazd", settings=IN_TOMANS | {"tariff.price_usd_kwh": 0.09})
