"""A place's exergy ledger as a Sankey diagram."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from plotly.colors import hex_to_rgb

from engine.accounting.ledger import INPUTS
from engine.core.language import N_, tr
from engine.core.periods import period_phrase
from engine.core.words import sentences
from engine.decision.site_report import exergy_balance

from ...charts import GREEN, GREY, INPUT_COLORS, show_chart
from ...frame import Page
from ...panels.place import Place
from ...text import plain

_USES = {
    "product_exergy_mwh": (N_("Useful output"), GREEN),
    "sunlight_lost_mwh": (N_("Sunlight not converted"), GREY),
    "upkeep_mwh": (N_("Building and running"), GREY),
}


def show_ledger(page: Page, place: Place) -> None:
    balance = exergy_balance(place.assessment, place.row, page.period)
    total = sum(balance[name] for name in INPUTS)
    if not total > 0:
        st.info(tr("The ledger is empty {in_period}.", in_period=period_phrase(page.period)))
        return
    plant, ages = page.technology.describe(page.scenario), place.alone.ledger.terms.output[-1] < 1
    notes = (
        plain(tr("For {plant}, {in_period}.", plant=plant, in_period=period_phrase(page.period))),
        tr("Exergy is the work that energy can do."),
        tr("Capital and labor count as the exergy that society spends on them."),
        tr("The useful share of the whole is the extended exergy performance.") if page.period != "mean" else "",
        tr("Output is the mean over the plant's life, as it ages.") if ages else "",
    )
    st.caption(sentences(*notes))
    looks = {name: (text, INPUT_COLORS[name]) for name, text in INPUTS.items()} | _USES
    names = [name for name in looks if balance[name] > 0]
    decimals = int(np.clip(3 - np.log10(total) // 1, 0, 3))
    labels = [
        f"<b>{tr(looks[name][0])}</b><br>"
        + tr("{mwh} MWh, {share:.1f} %", mwh=f"{balance[name]:,.{decimals}f}", share=100 * balance[name] / total)
        for name in names
    ]
    colors, middle = [looks[name][1] for name in names], len(names)
    sankey = go.Sankey(
        arrangement="fixed",
        node={"label": [*labels, ""], "color": [*colors, GREY], "pad": 38, "thickness": 14, "line_width": 0},
        link={
            "source": [node if name in INPUTS else middle for node, name in enumerate(names)],
            "target": [middle if name in INPUTS else node for node, name in enumerate(names)],
            "value": [balance[name] for name in names],
            "color": [f"rgba{(*hex_to_rgb(color), 0.3)}" for color in colors],
        },
        textfont={"shadow": "none", "size": 13},
        hoverinfo="skip",
    )
    show_chart(go.Figure(sankey), tr("Sankey diagram of the exergy ledger"), height=370, margin={"t": 16, "b": 20})
