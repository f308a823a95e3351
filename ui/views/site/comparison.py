"""Why a place is ahead of another site, or behind it."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.metrics import PSI_EEA
from engine.core.language import N_, place_name, tr
from engine.core.periods import period_phrase
from engine.decision.causes import CAUSES, causes
from engine.decision.findings import causes_sentence

from ...cache import simulated
from ...charts import BLUE, GREY, RED, show_chart
from ...controls import options, view_control
from ...frame import Page
from ...panels.place import Place
from ...text import markup, plain


def rival_row(page: Page, place: Place) -> int | None:
    """The site chosen for comparison, or else the best other one by ψ_EEA."""
    others = [row for row in page.assessment.order(PSI_EEA, page.period).tolist() if row != place.row]
    centre = page.country.centre_row(page.view.versus or "")
    for name in (page.view.versus, None if centre is None else page.country.centres.names[centre]):
        if name in page.sites.names and page.sites.names.index(name) != place.row:
            return page.sites.names.index(name)
    return others[0] if others else None


def show_comparison(page: Page, place: Place) -> None:
    rival = rival_row(page, place)
    if rival is None:
        st.info(tr("With a second site, or a position, this page shows why one of them does better."))
        return
    other = page.sites.names[rival]
    words, chart = st.columns([2, 3], gap="medium")
    with words:
        others = sorted((name for row, name in enumerate(page.sites.names) if row != place.row), key=place_name)
        view_control(
            st.selectbox, tr("Compare with"), "versus", other, **options({name: place_name(name) for name in others})
        )

    parts = causes(place.assessment, place.row, rival, page.period, simulated)
    points = [*parts.values(), sum(parts.values())]
    if np.isnan(points).any():
        note = N_("{site} and {other} do not both have data {in_period}.")
        st.info(plain(tr(note, site=place.name, other=other, in_period=period_phrase(page.period))))
        return
    finding = causes_sentence(place.name, other, parts)
    if page.metric.key != PSI_EEA.key:
        finding = tr("On {metric}, {finding}", metric=PSI_EEA.in_sentence, finding=finding)
    words.markdown(plain(finding))
    reach = max(0.01, *map(abs, points))
    bars = go.Bar(
        y=[*map(tr, CAUSES.values()), f"<b>{tr('In all')}</b>"],
        x=points,
        orientation="h",
        marker_color=[*(BLUE if part > 0 else RED for part in parts.values()), GREY],
        text=[PSI_EEA.show_change(part) if round(part, PSI_EEA.decimals) else "0" for part in points],
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
    )
    axis = {"title": markup(tr("Points of {metric}, ψ_EEA", metric=PSI_EEA.in_sentence)), "zeroline": True}
    with chart:
        show_chart(
            go.Figure(bars), tr("The difference in extended exergy performance, by cause"), height=220, margin={"t": 0},
            xaxis=axis | {"range": [-1.35 * reach, 1.35 * reach], "zerolinecolor": GREY},
            yaxis={"autorange": "reversed"},
        )  # fmt: skip
    area_m2, notes = place.assessment.ledger["area_m2"], []
    if area_m2[place.row] != area_m2[rival]:
        notes.append(tr("Sunlight and temperature include their effect on the plant's size."))
    if page.technology.is_supplied:
        notes.append(tr("Sunlight stands for all in your yields that temperature does not explain."))
    if round(parts["costs"], 9):
        notes.append(tr("Costs include the connection."))
    words.caption(" ".join(notes))
