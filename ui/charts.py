"""The look that all charts and tables share."""

import html
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from engine.accounting.ledger import INPUTS
from engine.core.language import ENGLISH, PERSIAN, language, place_name, speaking, tr
from engine.outputs.csv_out import csv_for_excel, with_credits

from .state import visitor
from .text import unmarked

# Okabe and Ito's palette: distinct under colour blindness, and on both light and dark pages.
BLUE, ORANGE, GREEN, PINK, SKY, RED, GREY = "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8C8C8C"
INPUT_COLORS = dict(zip(INPUTS, (ORANGE, BLUE, PINK, SKY, RED), strict=True))

Worded = tuple[pd.DataFrame, dict[str, int]]  # a table with headings for people, and its columns' decimals


def label(text: str) -> str:
    """A site's name for an axis, legend or hover label. Plotly reads HTML tags and %{templates} in users' text."""
    return html.escape(place_name(text), quote=False).replace("%{", "%\u2060{")


def show_chart(figure: go.Figure, description: str, *, height: int = 320, **layout: Any) -> None:
    """`description` is read out by screen readers, and must be unique on the page."""
    # Assigning is several times quicker than `update_layout`.
    figure.layout.height = height
    figure.layout.margin = {"l": 0, "r": 8, "t": 28, "b": 0}
    figure.layout.legend = {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0}
    figure.layout.paper_bgcolor = figure.layout.plot_bgcolor = "rgba(0,0,0,0)"  # or it outlasts a change of theme
    figure.layout.dragmode = False  # a finger on a chart scrolls the page
    if language() == PERSIAN:
        figure.layout.separators = "٫٬"
        for axis in (*figure.select_xaxes(), *figure.select_yaxes()):
            axis.update(exponentformat="none", separatethousands=True)  # no "20k"
    if layout:
        figure.update_layout(**layout)
    st.plotly_chart(figure, key=description, alt=description, config={"displayModeBar": False})


def parity_chart(table: pd.DataFrame, description: str, x_title: str, y_title: str) -> None:
    """Our values (`y`) against another's (`x`), with a `tip` each, and in a colour for each `group`."""
    span = [table[["x", "y"]].min(axis=None), table[["x", "y"]].max(axis=None)]
    figure = go.Figure(go.Scatter(x=span, y=span, mode="lines", name=tr("Equal"), line={"color": GREY, "dash": "dot"}))
    for (name, rows), color in zip(table.groupby("group"), (BLUE, ORANGE), strict=False):
        tip = "%{text}<br>%{x:,.4~r} → %{y:,.4~r}<extra></extra>"
        look = {"mode": "markers", "marker_color": color, "hovertemplate": tip}
        figure.add_scatter(x=rows["x"], y=rows["y"], text=rows["tip"], name=name, **look)
    show_chart(figure, description, height=380, xaxis_title=x_title, yaxis_title=y_title)


def download_csv(table: pd.DataFrame, file_stem: str, text: str = "", *, credited: bool = True) -> None:
    """`file_stem` is ours, never a user's text. Only a table that holds none of the embedded data needs no credits."""
    credits = visitor().dataset.credits
    st.download_button(
        text or tr("Download CSV"),
        lambda: csv_for_excel(with_credits(table, credits) if credited else table),
        f"{file_stem}.csv",
        "text/csv",
        key=f"download.{file_stem}",
        on_click="ignore",
        icon=":material/download:",
        type="tertiary",
    )


def show_table(
    table: pd.DataFrame,
    file_stem: str,
    decimals: Mapping[str, int] | None = None,
    titles: Mapping[str, str] | None = None,
    **more: Any,
) -> None:
    """A table with its download, which keeps the columns' own names. `decimals` rounds the named columns in both."""
    rounded, titles = table.round(dict(decimals or {})), titles or {}
    _draw(*titled(rounded, {name: titles.get(name, name) for name in table}, decimals or {}), **more)
    download_csv(rounded, file_stem)


def show_worded_table(make: Callable[[], Worded], file_stem: str, **more: Any) -> None:
    """`make` words a table for its reader, and gives the decimals. The download is made anew, in English."""
    table, decimals = make()
    _draw(table.round(decimals), decimals, **more)
    if language() != ENGLISH:  # now and not at the click, or every visitor would keep alive all that `make` reads
        with speaking(ENGLISH):
            table, decimals = make()
    download_csv(table.round(decimals), file_stem)


def titled(table: pd.DataFrame, titles: Mapping[str, str], decimals: Mapping[str, int]) -> Worded:
    """Both are by the columns' own names."""
    return with_local_names(table).rename(columns=titles), {titles[name]: count for name, count in decimals.items()}


def with_local_names(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(**{column: table[column].map(place_name) for column in ("site", "province") if column in table})


def _draw(table: pd.DataFrame, decimals: Mapping[str, int], **more: Any) -> None:
    columns = {name: number_column(name, decimals[name]) if name in decimals else name for name in table}
    draw_table(table, columns | more.pop("column_config", {}), **{"height": "content", **more})


def number_column(title: str, decimals: int = 0, **more: Any) -> Any:
    return st.column_config.NumberColumn(title, format=f"%,.{max(decimals, 0)}f", **more)


def draw_table(table: pd.DataFrame, columns: Mapping[str, Any], widget: Any = st.dataframe, **more: Any) -> None:
    """`columns` gives those to show, each with its title or its configuration. In Persian they run from the right."""
    config = {name: {"label": each} if isinstance(each, str) else dict(each) for name, each in columns.items()}
    for name, each in config.items():
        each["label"] = unmarked(name if each["label"] is None else each["label"])
        if language() == PERSIAN:
            each["alignment"] = "right"
    order = [name for name in config if name in table][:: -1 if language() == PERSIAN else 1]
    shown = with_local_names(table).replace([np.inf, -np.inf], np.nan)
    widget(shown[order], hide_index=True, column_config=config, **{"placeholder": "–", **more})
