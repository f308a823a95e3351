"""The row of choices above the plan: the few that matter most, and the rest behind three buttons."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from engine.accounting.currency import Currency
from engine.core.errors import InputError
from engine.core.language import local_digits, place_name, tr
from engine.core.provinces import known_province, province_names
from engine.country.gazetteer import for_reader
from engine.inputs.typed import typed_number
from engine.settings.catalog import SETTINGS
from engine.settings.land import SLOPE_STEPS_PCT
from engine.settings.scenario import Scenario
from engine.settings.siting import SHARE_KINDS
from engine.siting.ground import slope_limit_pct
from engine.siting.objectives import objectives_of
from engine.siting.survey import plannable_technologies
from engine.siting.wording import exclusion_note, grid_note
from engine.technologies.interface import technology_named

from ...charts import draw_table
from ...controls import bound, number_box, options, setting_control, view_control
from ...frame import Page
from ...navigation import go_to
from ...state import change_settings, visitor
from ...text import plain

_UNLABELLED = {"label_visibility": "collapsed"}


def power_unit(page: Page) -> tuple[int, str]:
    """The MW in the unit that suits the country, and its name."""
    usual_mw = Scenario.from_preset(page.scenario.preset, page.scenario.country).plan.target_mw
    return (1000, tr("GW")) if usual_mw >= 1000 else (1, tr("MW"))


def choose_plan(page: Page) -> None:
    (mw_in_unit, unit), names = power_unit(page), province_names(page.country.code)
    technologies = {key: technology_named(key).label for key in plannable_technologies()}
    provinces = {name: for_reader(f"{name} · {names[name]}".strip(" ·")) for name in sorted(names, key=place_name)}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="plan_choices"):
        _amount("plan.target_mw", tr("Target ({unit})", unit=unit), mw_in_unit)
        view_control(
            st.selectbox, tr("Technology"), "technology", page.technology.key, **options(technologies), **_UNLABELLED
        )
        bound(
            st.selectbox, tr("Objective"), "plan.objective", page.scenario.plan.objective,
            lambda key: change_settings({"plan.objective": key}), **options(objectives_of(page.technology)),
            **_UNLABELLED,
        )  # fmt: skip
        view_control(
            st.selectbox, tr("Province"), "province", page.view.province, **options(provinces), index=None,
            placeholder=tr("All of {country}", country=page.country.label), **_UNLABELLED,
        )  # fmt: skip
        _behind_button(tr("Limits"), "limits", _limits)
        _behind_button(tr("Land"), "land", _land)
        _behind_button(tr("Grid"), "grid", _grid)


def link_to_files(label: str) -> None:
    if st.button(label, type="tertiary", icon=":material/upload:"):
        go_to("your_data", tab="files")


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
    scenario = visitor().scenario
    provinces = sorted(province_names(scenario.country), key=place_name)
    table = pd.DataFrame({"province": provinces, **dict.fromkeys(SHARE_KINDS, "")})
    for key, share in scenario.province_shares:
        kind, _, province = key.partition(".")
        table.loc[provinces.index(known_province(province, scenario.country)), kind] = local_digits(
            f"{100 * share:.8g}"
        )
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
                    change_settings({f"{kind}.{provinces[int(row)]}": share})
        if visitor().scenario == scenario:
            st.session_state["plan.shares.revision"] += 1

    columns = {kind: st.column_config.TextColumn(title, alignment="right") for kind, title in titles.items()}
    draw_table(
        table, {"province": tr("Province"), **columns}, st.data_editor, key=key, on_change=store,
        disabled=["province"], height=210, row_height=25, placeholder="",
    )  # fmt: skip


def _land() -> None:
    layers, scenario = visitor().layers, visitor().scenario
    bound(
        st.select_slider, tr("Steepest slope (%)"), "plan.slope", slope_limit_pct(scenario.land),
        lambda percent: change_settings({"land.max_slope": percent / 100}), options=SLOPE_STEPS_PCT,
    )  # fmt: skip
    is_idle = not (layers.allow or scenario.land.only_allowed)
    _settings("land.", but={"land.max_slope", "land.min_grid_kv", *["land.only_allowed"] * is_idle})
    st.caption(exclusion_note(bool(layers.exclude)))
    link_to_files(tr("Load your own areas"))


def _grid() -> None:
    grid = visitor().layers.under(visitor().scenario).grid
    st.caption(plain(grid_note(grid.file_name if grid else None, visitor().country)))
    link_to_files(tr("Load your own lines or substations"))
    _settings("connection.", but={"connection.own", *["connection.error_km", "connection.expected"] * bool(grid)})


def _settings(prefix: str, but: set[str]) -> None:
    for key in SETTINGS:
        if key.startswith(prefix) and key not in but and visitor().scenario.gives_effect_to(key):
            setting_control(key)
