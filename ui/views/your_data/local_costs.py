"""The table of local factors, and the order before and after them."""

from collections.abc import Iterator
from functools import partial

import pandas as pd
import streamlit as st

from engine.assessment import Assessment
from engine.core.errors import InputError
from engine.core.language import tr
from engine.decision.comparison import side_by_side
from engine.decision.findings import local_prices_sentences
from engine.decision.local_prices import at_national_prices, province_factors
from engine.inputs.typed import typed_number
from engine.settings.scenario import LOCAL_FACTOR_RANGE, LOCAL_KINDS

from ...charts import download_csv, draw_table
from ...frame import Page
from ...panels.bump_chart import bump_chart
from ...state import change_settings, visitor
from ...text import finding
from ...viewport import column_width_px, on_phone

_REVISION = "local_costs.revision"
_ROOM_FOR_NAMES_PX = 420


def show_local_costs(page: Page) -> None:
    page.choose_ranking()
    with st.container():  # progress shows here, so that the table below keeps its place while it is being edited
        national = at_national_prices(page.assessment)
        finding(*local_prices_sentences(page.assessment, national, page.selected_row, page.metric, page.period))
    left, right = st.columns(2, gap="medium")
    with left:
        _factor_editor(page)
    with right:
        _order_chart(page, national)


def _factor_editor(page: Page) -> None:
    table = province_factors(page.sites, page.scenario)
    if table.empty:
        st.info(
            tr(
                "Your sites name no provinces. Give each its own `cost_factor` and `labor_factor` in your table of "
                "sites."
            )
        )
        return
    table[list(LOCAL_KINDS)] = table[list(LOCAL_KINDS)].map(
        lambda factor: f"{factor:.2f}" if round(factor, 2) == factor else f"{factor:g}"
    )
    # The editor shows its edits on top of the table. Once one is overruled, only a new editor is rid of it.
    if any(not _is_in_force(table.loc[row, kind], text) for row, kind, text in _edits()):
        st.session_state[_REVISION] = st.session_state.get(_REVISION, 0) + 1

    def store() -> None:
        for row, kind, text in _edits():
            province = table.loc[row, "province"]
            try:
                change_settings({f"{kind}.{province}": _factor(text, province)})
            except InputError as error:
                visitor().notices.append(str(error))

    # As text, since a column of numbers drops Persian digits and trims what is out of range without a word.
    factor_column = partial(st.column_config.TextColumn, alignment="right", width=85)
    st.caption(tr("Type a factor over any 1.00, the national level: 1.10 is 10 % more, 0.90 is 10 % less."))
    columns = {
        "province": tr("Province"),
        **({} if on_phone() else {"sites": tr("Site")}),
        "local_cost": factor_column(tr("Cost"), help=tr("Multiplies the investment and its upkeep.")),
        "local_labor": factor_column(tr("Labor"), help=tr("Multiplies the hours worked, and so the wages.")),
    }
    draw_table(
        table, columns, st.data_editor, key=_editor_key(), on_change=store, disabled=["province", "sites"],
        height=min(500, 28 * len(table) + 38), row_height=28, alt=tr("Cost and labor factors by province"),
    )  # fmt: skip
    st.button(
        tr("Back to national prices"),
        key="local_costs.clear",
        icon=":material/restart_alt:",
        disabled=not page.scenario.local_factors,
        on_click=lambda: change_settings(dict.fromkeys(dict(visitor().scenario.local_factors), 1)),
    )


def _editor_key() -> str:
    return f"local_costs.editor.{st.session_state.get(_REVISION, 0)}"


def _edits() -> Iterator[tuple[int, str, str]]:
    """An emptied cell returns to the national level."""
    for row, cells in st.session_state.get(_editor_key(), {}).get("edited_rows", {}).items():
        for kind, text in cells.items():
            yield int(row), kind, "1" if text in (None, "") else str(text)


def _factor(text: str, province: str = "") -> float:
    return typed_number(text, tr("The factor for {province}", province=province), *LOCAL_FACTOR_RANGE)


def _is_in_force(shown: str, typed: str) -> bool:
    try:
        return _factor(typed) == _factor(shown)
    except InputError:
        return False


def _order_chart(page: Page, national: Assessment) -> None:
    table = side_by_side((national, page.period), (page.assessment, page.period), page.metric)
    ranks = pd.DataFrame({tr("National prices"): table["first_rank"], tr("Your factors"): table["second_rank"]})
    repriced = table["change"].abs().sort_values(ascending=False, kind="stable")
    highlighted = [*repriced.index[repriced > 0][:3], *([] if page.selected_row is None else [page.selected_row])]
    wide = column_width_px(0.5) >= _ROOM_FOR_NAMES_PX
    bump_chart(ranks, page.sites.names, highlighted, tr("Ranks at national prices and with your factors"), wide=wide)
    column = page.metric.column
    names = {"first": f"national_{column}", "second": f"local_{column}", "change": f"change_{column}"}
    names |= {"first_rank": "national_rank", "second_rank": "local_rank"}
    download_csv(table.sort_values("second_rank", kind="stable").rename(columns=names), "local-costs")
