"""The trough model in brief, beside SAM and beside its paper."""

import pandas as pd
import streamlit as st

from engine.core.language import N_, quantity, tr
from engine.core.periods import period_label
from engine.core.words import joined
from engine.settings.catalog import SETTINGS
from engine.studies.csp.comparison import Case, beside_paper, months_beside_sam, papers_candidates, years_beside_sam
from engine.technologies.csp.settings import PAPER

from ...cache import on_physics_thread
from ...charts import Worded, parity_chart, show_table, show_worded_table, titled
from ...frame import Page
from ...text import show_figures

_MODEL = N_(
    "1. **Light.** Troughs turn from east to west and use only direct sunlight. They lose some to its slant, to the "
    "next row's shadow, at their ends, and in dust, mirrors and glass.\n"
    "1. **Heat.** The field's oil and steel lose heat day and night, and must warm up each morning.\n"
    "1. **Storage.** Heat goes to the turbine first, then into the salt tanks; the rest is dumped. The turbine needs "
    "time and heat to start, and stops below a fifth of full load.\n"
    "1. **Electricity.** The steam cycle does worse at part load and in hot air. Fans, pumps, drives, heaters and "
    "downtime are then taken off."
)


@st.cache_data(max_entries=1, show_spinner=False)
def _comparisons() -> list[pd.DataFrame]:
    return [on_physics_thread(table) for table in (months_beside_sam, beside_paper, papers_candidates)]


def show(page: Page) -> None:
    with st.spinner(tr("Simulating the reference plants")):
        months, paper, candidates = _comparisons()
    years = years_beside_sam(months)
    st.caption(
        tr("The 100 MW plant of {paper} against that paper and NREL's System Advisor Model (SAM).", paper=tr(PAPER))
    )
    figures = {
        tr("Against SAM, worst year"): quantity(f"{years['difference_pct'].abs().max():.1f}", "%"),
        tr("Against SAM, worst month"): quantity(f"{years['worst_month_gwh'].abs().max():.1f}", N_("GWh")),
        tr("Against the paper, worst year"): quantity(f"{paper['difference_pct'].abs().max():.1f}", "%"),
    }
    hint = tr("The largest difference in net electricity in the tables below.")
    show_figures((title, value, hint) for title, value in figures.items())
    st.markdown(tr(_MODEL))
    _beside_sam(months, years)
    _beside_paper(paper)
    _candidates(candidates)


def _plant(changes: str) -> str:
    settings = Case("", changes).scenario.changes()
    words = [f"{SETTINGS[key].label}: {SETTINGS[key].show(value)}" for key, value in settings.items()]
    return "; ".join(words) or tr("As in the paper")


def _years_in_words(years: pd.DataFrame) -> Worded:
    figures = {"sam_gwh": tr("SAM (GWh)"), "our_gwh": tr("Ours (GWh)"), "difference_pct": tr("Difference (%)")}
    figures["worst_month_gwh"] = tr("Worst month (GWh)")
    titles = {"site": tr("Site"), "changes": tr("Plant"), "fitted": tr("Role"), **figures}
    roles = years["fitted"].map({True: tr("Fitted"), False: tr("Test")})
    return titled(years.assign(changes=years["changes"].map(_plant), fitted=roles), titles, dict.fromkeys(figures, 1))


def _beside_sam(months: pd.DataFrame, years: pd.DataFrame) -> None:
    st.subheader(tr("Beside SAM"), anchor=False)
    st.caption(
        tr(
            "SAM's physical trough model, as the same plant on the same hourly weather. Its results are stored, as "
            "each takes half a minute; ours are computed now. Ten of our coefficients were fitted to its hours at the "
            "fitted cases' sites. The others test them, but not blindly."
        )
    )
    show_worded_table(lambda: _years_in_words(years), "trough_beside_sam")
    tips = [f"{joined([row.site, period_label(row.month)])}<br>{_plant(row.changes)}" for row in months.itertuples()]
    groups = months["fitted"].map({True: tr("Fitted cases"), False: tr("Test cases")})
    points = months.assign(x=months["sam_net_mwh"] / 1000, y=months["our_net_mwh"] / 1000, tip=tips, group=groups)
    axes = tr("A month's net electricity in SAM (GWh)"), tr("In our model (GWh)")
    parity_chart(points, tr("Each month's net electricity, ours against SAM's"), *axes)


def _beside_paper(paper: pd.DataFrame) -> None:
    st.subheader(tr("Beside the paper"), anchor=False)
    excess_pct = 100 * (paper["our_dni_kwh_m2"] / paper["paper_dni_kwh_m2"] - 1)
    st.caption(
        tr(
            "The paper does not print its direct sunlight (DNI), but its output and efficiency imply it. Our best "
            "estimate differs from that by {low:+.0f} to {high:+.0f} %. To compare the plants alone, ours runs here on "
            "the hours of the paper's generator, scaled to the paper's figure.",
            low=excess_pct.min(),
            high=excess_pct.max(),
        )
    )
    show_worded_table(lambda: _paper_in_words(paper), "trough_beside_paper")


def _paper_in_words(paper: pd.DataFrame) -> Worded:
    whole = {
        "our_dni_kwh_m2": tr("Our DNI (kWh/m²)"),
        "paper_dni_kwh_m2": tr("Paper's DNI (kWh/m²)"),
        "paper_gwh": tr("Paper (GWh)"),
        "our_gwh": tr("Ours at its DNI (GWh)"),
    }
    titles = {"site": tr("Site"), **whole, "difference_pct": tr("Difference (%)")}
    return titled(paper, titles, dict.fromkeys(whole, 0) | {"difference_pct": 1})


def _candidates(candidates: pd.DataFrame) -> None:
    st.subheader(tr("All of the paper's cities"), anchor=False)
    chosen = candidates["chose"]
    st.caption(
        tr(
            "The paper looked at {all} cities and simulated the {chosen} that it judged best. Under our best estimate "
            "of the climate, {kept} of those are among the first {chosen}.",
            all=len(chosen),
            chosen=chosen.sum(),
            kept=chosen[: chosen.sum()].sum(),
        )
    )
    whole = {"our_gwh": tr("Ours (GWh)"), "dni_kwh_m2": tr("Our DNI (kWh/m²)"), "ghi_kwh_m2": tr("Our GHI (kWh/m²)")}
    titles = {"site": tr("Site"), "chose": tr("Chosen by the paper"), **whole}
    show_table(candidates[list(titles)], "trough_candidates", dict.fromkeys(whole, 0), titles)
