"""The ledger's equations, with the current numbers filled in."""

import numpy as np
import streamlit as st

from engine.accounting.equivalents import derive_equivalents, equivalents
from engine.accounting.exergy import ZERO_CELSIUS_K, petela_factor
from engine.accounting.finance import capital_recovery_factor
from engine.accounting.ledger import INPUTS
from engine.accounting.metrics import PSI, PSI_EEA
from engine.core.language import tr
from engine.core.periods import HOURS_IN_YEAR, Period, period_phrase
from engine.core.words import sentences

from ...controls import month_control, technology_control
from ...frame import Page
from ...panels.place import choose_place, chosen_place
from ...text import plain


def _n(value: float, decimals: int = 1) -> str:
    return f"{value:,.{decimals}f}".replace(",", "{,}")


def _step(words: str, *equations: str) -> None:
    left, right = st.columns([1, 2.4], vertical_alignment="center")
    left.markdown(words)
    with right.container(gap=None):
        for equation in equations:
            st.latex(equation, width="content")


def show_equations(page: Page) -> None:
    period: Period = "year" if page.month == "mean" else page.month
    place = chosen_place(page)
    with st.container(horizontal=True):
        choose_place(page, place)
        technology_control(page.technology)
        month_control(page.month, page.calendar)

    scenario, whole = page.scenario, place.alone.ledger
    ledger, column = (whole.year, 0) if period == "year" else (whole, int(period) - 1)
    now = {name: float(flow[0, column]) for name, flow in ledger.flows.items()}
    if np.isnan(now["power_mwh"]):
        st.info(tr("Your table has no yield for this site and month."))
        return
    temperatures = place.alone.yields.temp_air_c[0]
    if period == "year":  # the temperature that the year's sunlight meets
        weights = np.nan_to_num(whole["irradiance_kwh_m2"][0]) + 1e-12
        temp_air_c = np.average(np.nan_to_num(temperatures), weights=weights)
    else:
        temp_air_c = temperatures[column]
    costs, exchange, sun_k = scenario.costs, equivalents(scenario), scenario.exergy.sun_temp_k
    recovery = capital_recovery_factor(costs.interest_rate, costs.lifetime_years)
    repaid_usd = whole["capital_usd"][0, 0] * recovery * costs.maintenance_factor * now["hours"] / HOURS_IN_YEAR
    other_usd, twice_usd = now["capital_charge_usd"] - repaid_usd, now["counted_elsewhere_usd"]
    has_more = round(other_usd) != 0 or round(twice_usd) != 0
    counted_usd = rf"({_n(repaid_usd, 0)} + {_n(other_usd, 0)} - {_n(twice_usd, 0)})" if has_more else _n(repaid_usd, 0)
    psi, psi_eea = (metric.over(whole, period)[0] for metric in (PSI, PSI_EEA))

    st.caption(
        sentences(
            plain(
                tr(
                    "For {plant} at {site}, {in_period}.",
                    plant=page.technology.describe(scenario),
                    site=place.name,
                    in_period=period_phrase(period),
                )
            ),
            tr("Numbers in brackets are those of the equations in Aghbashlo et al. (2020)."),
            tr("The mean month averages twelve monthly results, so the year is shown here.")
            if page.month == "mean"
            else "",
        )
    )
    _step(
        tr(
            "**Sunlight** (3). Petela's factor is the share that could become work, with the air at {temp_air_c:.0f} "
            "K and the sun at {sun_k:,.0f} K.",
            temp_air_c=temp_air_c + ZERO_CELSIUS_K,
            sun_k=sun_k,
        ),
        r"Ex_{PHY} = \left[1 - \tfrac43 \tfrac{T_a}{T_s} + \tfrac13 \left(\tfrac{T_a}{T_s}\right)^4"
        rf"\right] S_T\,A = {petela_factor(temp_air_c, sun_k):.4f} \times {_n(now['irradiance_kwh_m2'])}"
        rf"\text{{ kWh/m}}^2 \times {_n(whole['area_m2'][0, 0], 0)}\text{{ m}}^2"
        rf" = \mathbf{{{_n(now['solar_exergy_mwh'])}}}\text{{ MWh}}",
    )
    _step(
        tr("**Labor** (5). The hours worked, times the exergy that society spends on each."),
        rf"EE_L = L \cdot ee_L = {_n(now['work_h'], 0)}\text{{ h}} \times {_n(exchange.labor_mj_h)}\text{{ MJ/h}}"
        rf" = \mathbf{{{_n(now['labor_mwh'])}}}\text{{ MWh}}",
    )
    _step(
        tr(
            "**Capital** (14, 13, 10). The investment is repaid over {lifetime_years} years at {interest_rate:g} %, "
            "with maintenance on top. Each dollar then counts as exergy.",
            lifetime_years=costs.lifetime_years,
            interest_rate=100 * costs.interest_rate,
        ),
        r"CRF = \frac{i\,(1+i)^n}{(1+i)^n - 1} = " + f"{recovery:.4f}",
        rf"\dot C\,t = C \cdot CRF \cdot \varphi \cdot \tfrac{{t}}{{H}} = {_n(whole['capital_usd'][0, 0], 0)}"
        rf" \times {recovery:.4f} \times {costs.maintenance_factor:g} \times \tfrac{{{now['hours']:.0f}}}{{8760}}"
        rf" = {_n(repaid_usd, 0)}\text{{ USD}}",
        rf"EE_C = (\dot C\,t{' + R - D' * has_more}) \cdot ee_C ="
        rf" {counted_usd}\text{{ USD}} \times {_n(exchange.capital_mj_usd)}\text{{ MJ/USD}}"
        rf" = \mathbf{{{_n(now['capital_mwh'])}}}\text{{ MWh}}",
    )
    if has_more or whole.terms.output[-1] < 1:
        st.caption(
            tr(
                "R is upkeep, replacements, land and water. D is the money paid for the energy and water that count as "
                "materials below, and so not here. The product is the mean over the plant's life, {share:.1f} % of the "
                "first year's.",
                share=100 * whole.terms.output[1:].mean(),
            )
        )
    _step(
        tr("**Exergy efficiency** (1). The product against the sunlight alone."),
        rf"\psi = \frac{{Ex_P}}{{Ex_{{PHY}}}} = \frac{{{_n(now['product_exergy_mwh'])}}}"
        rf"{{{_n(now['solar_exergy_mwh'])}}} = \mathbf{{{psi:.2f}}}\,\%",
    )
    _step(
        tr(
            "**Extended exergy performance** (4). The product against everything, materials and environmental repair "
            "too."
        ),
        r"\psi_{EEA} = \frac{Ex_P}{Ex_{PHY} + EE_C + EE_L + Ex_M + EE_{ENV}}",
        rf"= \frac{{{_n(now['product_exergy_mwh'])}}}{{{' + '.join(_n(now[name]) for name in INPUTS)}}}"
        rf" = \mathbf{{{psi_eea:.2f}}}\,\%",
    )
    _society_steps(page)


def _society_steps(page: Page) -> None:
    society, derived = page.scenario.society, derive_equivalents(page.scenario.society)
    st.subheader(tr("Where the two equivalents come from"), anchor=False)
    st.caption(
        tr("These are the equivalents in use.")
        if page.scenario.exergy.equivalents == "society"
        else tr(
            "The typed equivalents are in use. To use these instead, find Exergy ledger under All settings. The "
            "study does not print its figures for society, so Iran's are round assumptions that land near its results."
        )
    )
    _step(
        tr(
            "**Survival** (9, 8, 7). What people need to live, raised by their level of development, as a share of "
            "all the exergy that enters society."
        ),
        rf"f = HDI / HDI_0 = {society.hdi:g} / {society.primitive_hdi:g}"
        rf" = {derived.amplification:.2f}",
        r"Ex_{used} = 365\,f\,ex_{surv}\,N_h = 365 \times"
        rf" {derived.amplification:.2f} \times {society.survival_mj_day:g}\text{{ MJ}} \times"
        rf" {society.population_million:g} \cdot 10^6 = {derived.used_mj / 1e12:.3g}\text{{ EJ}}",
        rf"\alpha = Ex_{{used}} / Ex_{{in}} = {derived.used_mj / 1e12:.3g} / {society.inflow_ej:g}"
        rf" = {derived.alpha:.3f}",
    )
    _step(
        tr(
            "**An hour and a dollar** (6, 12, 11). The inflow and the money supply cancel, which leaves the exergy of "
            "survival per hour worked and per dollar of wages."
        ),
        r"ee_L = \frac{\alpha\,Ex_{in}}{N_{wh}} = "
        rf"\mathbf{{{_n(derived.labor_mj_h)}}}\text{{ MJ/h}}",
        rf"\beta = \frac{{M_2 - S}}{{S}} = {derived.beta:.2f}",
        r"ee_C = \frac{\alpha\,\beta\,Ex_{in}}{M_2 - S} = "
        rf"\mathbf{{{_n(derived.capital_mj_usd)}}}\text{{ MJ/USD}}",
    )
