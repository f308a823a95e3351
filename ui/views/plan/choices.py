"""The row of choices above the plan: the few that matter most, and the rest behind three buttons."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from engine.accounting.currency import Currency
from engine.core.errors import InputError
from engine.core.language import local_digits, place_name, tr
from engine.core.provinces import persian_province_names
from engine.geo.gazetteer import for_reader
from engine.inputs.typed import typed_number
from engine.land.cells import land_cells
from engine.settings.catalog import SETTINGS
from engine.settings.land import SLOPE_STEPS_PCT
from engine.settings.siting import SHARE_KINDS
from engine.siting.ground import slope_limit_pct
from engine.siting.objectives import objectives_of
from engine.siting.survey import plannable_technologies
from engine.siting.wording import exclusion_note, grid_note
from engine.technologies.interface import technology_named

from ...controls import bound, number_box, setting_control, view_control
from ...frame import Page
from ...panels.own_layers import own_layers
from ...state import change_settings, visitor
from ...text import plain
from .uploads import layer_uploader


def choose_plan(page: Page) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="plan_choices"):
        _amount("plan.target_mw", tr("Target (GW)"), 1000)
        keys = plannable_technologies()
        labels = {key: technology_named(key).label for key in keys}
        view_control(
            st.selectbox, tr("Technology"), "technology", page.technology.key, options=keys, format_func=labels.get
        )
        objectives = objectives_of(page.technology)
        bound(
            st.selectbox, tr("Objective"), "plan.objective", page.scenario.plan.objective,
            lambda key: change_settings({"plan.objective": key}), options=list(objectives), format_func=objectives.get,
        )  # fmt: skip
        persian, names = persian_province_names(), sorted(land_cells().provinces, key=place_name)
        provinces = {name: for_reader(f"{name} · {persian[name]}") for name in names}
        view_control(
            st.selectbox, tr("Province"), "province", page.view.province, options=list(provinces), index=None,
            format_func=provinces.get, placeholder=tr("All of Iran"),
        )  # fmt: skip
        _behind_button(tr("Limits"), "limits", _limits)
        _behind_button(tr("Land"), "land", _land)
        _behind_button(tr("Grid"), "grid", _grid)


def _behind_button(title: str, key: str, show: Callable[[], None]) -> None:
    """Drawn only while it is open, which keeps clicks quick."""
    box = st.popover(title, key=f"plan.open.{key}", on_change="rerun")
    if box.open:
        with box, st.container(width=340, gap="xsmall"):
            show()


def _amount(key: str, label: str, scale: float) -> None:
    """A setting in larger units."""
    setting = SETTINGS[key]
    assert setting.low is not None and setting.high is not None
    number_box(
        label, key, float(visitor().scenario.value(key)) / scale,
        lambda new: change_settings({key: round(new * scale, 3)}), (setting.low / scale, setting.high / scale),
    )  # fmt: skip


def _limits() -> None:
    money = Currency.of(visitor().scenario)
    _amount("plan.budget_usd", tr("Budget ({unit}; 0 sets no limit)", unit=money.billions), 1e9 / money.per_usd)
    for name in ("max_zone_mw", "max_province_share", "min_province_share", "min_cell_mw"):
        setting_control(f"plan.{name}")
    st.caption(tr("Shares of single provinces, in percent of the target. An empty cell follows the sliders."))
    _province_shares()


def _province_shares() -> None:
    """Typed as text, since a column of numbers drops Persian digits and trims what is out of range without a word."""
    cells, scenario = land_cells(), visitor().scenario
    table = pd.DataFrame({"province": [*map(place_name, cells.provinces)], **dict.fromkeys(SHARE_KINDS, "")})
    for key, share in scenario.province_shares:
        kind, _, province = key.partition(".")
        table.loc[cells.province_named(province), kind] = local_digits(f"{100 * share:.8g}")
    titles = dict(zip(SHARE_KINDS, (tr("Least (%)"), tr("Most (%)")), strict=True))
    # A new table starts without the last one's edits, refused or not.
    revision = st.session_state.setdefault("plan.shares.revision", 0)
    key = f"plan.shares.{revision}.{hash(scenario.province_shares)}"

    def store() -> None:
        for row, changed in st.session_state[key]["edited_rows"].items():
            for kind, text in changed.items():
                try:
                    share = round(typed_number(text, titles[kind], 0, 100) / 100, 10) if text else None
                except InputError as error:
                    visitor().notices.append(str(error))
                else:
                    change_settings({f"{kind}.{cells.provinces[int(row)]}": share})
        if visitor().scenario == scenario:
            st.session_state["plan.shares.revision"] += 1

    columns = {kind: st.column_config.TextColumn(title, alignment="right") for kind, title in titles.items()}
    st.data_editor(
        table, key=key, on_change=store, hide_index=True, disabled=["province"], height=210, row_height=25,
        column_config={"province": tr("Province"), **columns}, placeholder="",
    )  # fmt: skip


def _land() -> None:
    layers, rules = own_layers(), visitor().scenario.land
    bound(
        st.select_slider, tr("Steepest slope (%)"), "plan.slope", slope_limit_pct(rules),
        lambda percent: change_settings({"land.max_slope": percent / 100}), options=SLOPE_STEPS_PCT,
    )  # fmt: skip
    for key in SETTINGS:
        if key.startswith("land.exclude_"):
            setting_control(key)
    setting_control("land.usable_share")
    st.caption(exclusion_note(bool(layers.exclude)))
    layer_uploader("exclude", tr("Your areas to exclude"), tr("Protected areas, dunes, mines or military land."))
    layer_uploader("allow", tr("Your areas to allow"), tr("They count in full, whatever their slope and cover."))
    if layers.allow or rules.only_allowed:
        setting_control("land.only_allowed")


def _grid() -> None:
    grid = own_layers().grid
    st.caption(plain(grid_note(grid.file_name if grid else None)))
    layer_uploader("grid", tr("Your lines or substations"), tr("They replace the estimate."))
    for key in SETTINGS:
        if key.startswith("connection.") and not (grid and key == "connection.error_km"):
            setting_control(key)
