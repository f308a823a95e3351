"""Widgets that show the visitor's state and write to it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from engine.accounting.currency import Currency, currencies
from engine.accounting.metrics import Metric
from engine.accounting.prices import contract_in, loan_in
from engine.core.calendars import CALENDARS, GREGORIAN, Calendar
from engine.core.errors import InputError
from engine.core.language import N_, local_digits, tr
from engine.core.periods import PERIODS, period_label
from engine.core.words import with_unit
from engine.country import IRAN
from engine.inputs.typed import typed_number
from engine.settings.catalog import SETTINGS, Setting
from engine.technologies import TECHNOLOGY_KEYS
from engine.technologies.interface import Technology, technology_named

from .link import first_view
from .state import change_settings, change_view, visitor
from .text import plain, unmarked

_MOST_SLIDER_STEPS = 10_000
_BUTTONS = {
    "irradiance": N_("Sunlight"),
    "exergy": N_("Solar exergy"),
    "power": N_("Electricity"),
    "psi": N_("Efficiency ψ"),
    "psi_eea": N_("Extended ψ_EEA"),
    "lcoe": N_("Cost"),
}


def bound(
    widget: Callable[..., Any], label: str, key: str, value: Any, store: Callable[[Any], None], **more: Any
) -> Any:
    """A widget that always shows `value`, and hands what the visitor enters to `store`."""
    st.session_state[key] = value
    return widget(label, key=key, on_change=lambda: store(st.session_state[key]), **more)


def view_control(widget: Callable[..., Any], label: str, field: str, value: Any, **more: Any) -> Any:
    """A widget for one field of the view."""
    return bound(widget, label, f"view.{field}", value, lambda new: change_view(**{field: new}), **more)


def kept_control(widget: Callable[..., Any], label: str, key: str, first: Any, **more: Any) -> Any:
    """A widget for a choice that only arranges a page. It outlasts a visit to another page, but is in no link."""
    choices = visitor().choices
    bound(widget, label, key, choices.get(key, first), partial(choices.__setitem__, key), **more)
    return choices.get(key, first)


def inner_tabs(tabs: Mapping[str, Callable[[], None]], key: str) -> None:
    """A second level of tabs, by their titles. Only the open one is drawn."""
    for tab, show in zip(st.tabs(list(tabs), key=f"inner.{key}", on_change="rerun"), tabs.values(), strict=True):
        if tab.open:
            with tab:
                show()


def setting_control(key: str, place: str = "page") -> None:
    """The right widget for a setting, from its declaration. `place` tells apart two widgets for one setting."""
    setting, scenario, identity = SETTINGS[key], visitor().scenario, f"{place}.{key}"
    value, source = scenario.value(key), scenario.source_of(key)
    about = {"description": setting.description, "source": source, "key": key}
    hint = tr("{description}\n\nDefault: {source}. Key: `{key}`", **about).replace("ψ_EEA", "ψ*EEA*")

    def store(new: object) -> None:
        along = {"tariff.currency": contract_in, "loan.currency": loan_in}.get(key)
        change_settings(along(scenario, str(new)) if along else {key: new})

    if setting.low is not None:
        number_control(setting, identity, float(value), store, hint)
    elif choices := currencies(scenario) if key in ("money.currency", "tariff.currency") else setting.choices:
        bound(st.selectbox, setting.label, identity, value, store, help=hint, **options(choices))
    else:
        bound(st.toggle, setting.label, identity, value, store, help=hint)


def options(labels: Mapping[Any, str]) -> dict[str, Any]:
    """The arguments of a widget that offers these values under these labels."""
    return {"options": list(labels), "format_func": lambda value: unmarked(labels[value])}


def number_control(setting: Setting, identity: str, value: float, keep: Callable[[float], None], hint: str) -> None:
    """A slider with a box for an exact figure, or the box alone where no slider could span the range."""
    assert setting.low is not None and setting.high is not None and setting.step is not None
    scale, unit = Currency.of(visitor().scenario).setting_unit(setting)
    low, high, step, shown = (float(f"{x * scale:.12g}") for x in (setting.low, setting.high, setting.step, value))
    label = with_unit(setting.label, unit)

    def store(new: float) -> None:
        keep(float(f"{new / scale:.12g}"))

    if (high - low) / step > _MOST_SLIDER_STEPS or setting.section == "society":
        number_box(label, f"typed.{identity}", shown, store, (low, high), whole=setting.whole, help=hint)
        return
    with st.container(key=f"number.{identity}", gap=None):
        bound(st.slider, label, identity, shown, store, min_value=low, max_value=high, step=step, help=hint)
        number_box(
            label, f"typed.{identity}", shown, store, (low, high), whole=setting.whole, label_visibility="collapsed"
        )


def number_box(
    label: str,
    key: str,
    value: float,
    store: Callable[[float], None],
    limits: tuple[float, float],
    *,
    whole: bool = False,
    **more: Any,
) -> None:
    """Streamlit's own number box drops Persian digits, and refuses without saying so."""

    def typed(text: str) -> None:
        try:
            store(typed_number(text, label, *limits, whole=whole))
        except InputError as error:
            visitor().notices.append(str(error))

    bound(st.text_input, label, key, local_digits(f"{value:,.10g}"), typed, autocomplete="off", **more)


def technology_control(technology: Technology, **look: Any) -> None:
    labels = {key: technology_named(key).label for key in TECHNOLOGY_KEYS}
    view_control(st.selectbox, tr("Technology"), "technology", technology.key, **options(labels), **look)


def metric_control(technology: Technology, metric: Metric) -> None:
    """The study's five metrics and cost as buttons, and the rest in a list. For a row."""
    names = _BUTTONS | ({} if technology.feeds_grid else {"power": N_("Heat")})
    buttons = {key: plain(tr(name)) for key, name in names.items()}
    others = {each.key: each.title for each in technology.metrics if each.key not in buttons}
    view_control(
        st.segmented_control, tr("Metric"), "metric", metric.key if metric.key in buttons else None,
        **options(buttons), required=True, label_visibility="collapsed", wrap=True,
    )  # fmt: skip
    bound(
        st.selectbox, tr("More metrics"), "view.more", metric.key if metric.key in others else None,
        lambda key: change_view(metric=key or first_view(visitor().scenario.country).metric),
        **options(others), placeholder=tr("More"), label_visibility="collapsed",
    )  # fmt: skip


def month_control(period: object, calendar: Calendar, **look: Any) -> None:
    """In Iran the list ends with a switch to the other calendar, which spares the page a control of its own."""
    labels: dict[Any, str] = dict(zip(PERIODS, map(period_label, calendar.periods), strict=True))
    scenario = visitor().scenario
    if scenario.calendar is not GREGORIAN:
        labels["gregorian"] = tr("Use Gregorian months")
    elif visitor().country == IRAN:
        labels["solar_hijri"] = tr("Use Solar Hijri months")

    def choose(new: Any) -> None:
        if new in CALENDARS:
            change_settings({"climate.calendar": new})
        else:
            change_view(month=new)

    bound(st.selectbox, tr("Month"), "view.month", period, choose, **options(labels), **look)
    if scenario.calendar is not calendar:
        st.caption(tr("Your own yields have no hours to sum anew, so their months stay Gregorian."))
