"""Whether a plant pays: the terms beside the verdict, then the cash flow and what moves it."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from engine.accounting.currency import Currency, rate_key
from engine.core.errors import InputError
from engine.core.language import N_, tr
from engine.core.words import sentences, with_unit
from engine.decision.investment import Investment

from ...cache import simulated
from ...charts import BLUE, GREEN, GREY, ORANGE, PINK, RED, download_csv, draw_table, number_column, show_chart
from ...controls import inner_tabs, setting_control
from ...frame import Page
from ...panels.place import Place
from ...text import finding, show_figures

_TERMS = {
    N_("Tariff"): (
        "tariff.currency", "tariff.price_local_kwh", "money.rials_per_usd", "money.local_per_usd",
        "tariff.price_usd_kwh", "heat_costs.gas_usd_m3", "heat_costs.price_growth", "tariff.escalation",
        "money.drift", "tariff.drift_cover", "tariff.local_inflation", "tariff.peak_factor",
    ),
    N_("Steps"): (
        "tariff.contract_years", "tariff.later_usd_kwh", "tariff.first_step_year", "tariff.second_step_year",
        "tariff.third_step_year", "tariff.step_factor",
    ),
    N_("Loan"): ("loan.share", "loan.currency", "loan.rate", "loan.years"),
    N_("Tax"): ("money.tax_rate", "money.tax_free_years", "money.depreciation_years", "money.inflation"),
}  # fmt: skip
_MONEY_COLUMNS = {
    "revenue_usd": N_("Revenue"),
    "investment_usd": N_("Investment"),
    "upkeep_usd": N_("Upkeep and wages"),
    "replacements_usd": N_("Replacements"),
    "tax_usd": N_("Tax"),
    "project_cash_usd": N_("Project's cash"),
    "interest_usd": N_("Interest"),
    "principal_usd": N_("Loan repaid"),
    "owner_cash_usd": N_("Owner's cash"),
}
_BARS = {"revenue_usd": GREEN, "investment_usd": BLUE, "upkeep_usd": ORANGE, "replacements_usd": PINK, "tax_usd": GREY}


def show_money(page: Page, place: Place) -> None:
    try:
        investment = Investment.of(place.alone, simulated)
    except InputError as error:
        finding(tr("There is no cash flow to show."), str(error))
        return
    place.keep()
    answer, terms = st.columns([5, 2], gap="medium")
    with terms, st.container(border=True, key="terms", gap="xsmall"):
        _terms(page)
    with answer:
        verdict, detail = investment.sentences()
        reservations = sentences(*investment.reservations())
        finding(verdict, reservations or detail, detail if reservations else "")
        with st.container(key="site_figures"), st.container(key="five_figures"):
            show_figures(investment.figures())
        views = {tr("Cash"): _cash_chart, tr("What moves it"): _swings_chart, tr("Every year"): _years_table}
        inner_tabs({title: partial(show, investment) for title, show in views.items()}, "money")


def _terms(page: Page) -> None:
    scenario = page.scenario
    is_local = scenario.tariff.currency != "usd" and page.technology.feeds_grid
    idle = {"money.rials_per_usd", "money.local_per_usd"} - {rate_key(scenario) if is_local else None}
    idle |= {"tariff.price_usd_kwh"} if is_local else set()

    def show(keys: list[str]) -> None:
        for key in keys:
            setting_control(key)

    groups = {
        tr(title): [key for key in keys if key not in idle and page.technology.uses(scenario, key)]
        for title, keys in _TERMS.items()
    }
    inner_tabs({title: partial(show, keys) for title, keys in groups.items() if keys}, "terms")


def _chart_unit(investment: Investment) -> tuple[float, str]:
    """A unit that keeps the axes' figures short."""
    currency = Currency.of(investment.assessment.scenario)
    size = currency.per_usd * investment.flow.years["investment_usd"].iloc[0]
    divisor, unit = (
        (1e9, currency.billions) if size >= 1e9 else (1e6, currency.millions) if size >= 1e6 else (1, currency.name)
    )
    return currency.per_usd / divisor, unit


def _cash_chart(investment: Investment) -> None:
    years, (factor, unit) = investment.flow.years, _chart_unit(investment)
    figure = go.Figure()
    for column, color in _BARS.items():
        if years[column].any():
            amounts = factor * years[column] * (1 if column == "revenue_usd" else -1)
            figure.add_bar(x=years["year"], y=amounts, name=tr(_MONEY_COLUMNS[column]), marker_color=color)
    balance = factor * years["discounted_balance_usd"]
    figure.add_scatter(x=years["year"], y=balance, name=tr("Balance, with interest"), line={"color": RED, "width": 2.5})
    show_chart(
        figure,
        tr("Chart of the cash flow"),
        height=270,
        barmode="relative",
        hovermode="x unified",
        xaxis={"title": tr("Year")},
        yaxis={"title": unit, "hoverformat": ",.3~r", "tickformat": ",~r"},
    )


def _swings_chart(investment: Investment) -> None:
    swings, (factor, unit) = investment.swings(), _chart_unit(investment)
    npv, currency = factor * investment.flow.summary()["npv_usd"], Currency.of(investment.assessment.scenario)
    figure = go.Figure()
    for column, name, color in (("low_npv_usd", tr("Lower"), ORANGE), ("high_npv_usd", tr("Higher"), BLUE)):
        figure.add_bar(
            y=swings["input"],
            x=factor * swings[column] - npv,
            base=npv,
            orientation="h",
            name=name,
            marker_color=color,
            hovertext=[currency.amount(usd) for usd in swings[column]],
            hoverinfo="text",
        )
    show_chart(
        figure,
        tr("Chart of what moves the net present value"),
        height=270,
        barmode="overlay",
        xaxis={"title": with_unit(tr("NPV"), unit), "showgrid": True, "zeroline": True, "zerolinecolor": GREY},
        yaxis={"autorange": "reversed"},
    )


def _years_table(investment: Investment) -> None:
    factor, unit = Currency.of(investment.assessment.scenario).unit("USD")
    years = investment.flow.years
    columns = {
        "year": number_column(tr("Year")),
        "power_mwh": number_column(tr("Output (MWh)")),
        **{column: number_column(tr(title)) for column, title in _MONEY_COLUMNS.items()},
        "debt_cover_p90": number_column(tr("Debt cover at P90"), 2),
    }
    shown = years.assign(**{column: factor * years[column] for column in _MONEY_COLUMNS})
    draw_table(shown, columns, height=280, alt=tr("The cash flow"))
    st.caption(tr("Amounts are in {unit} of today.", unit=tr(unit)))
    download_csv(investment.flow.table(), f"cashflow-{investment.assessment.technology.key}")
