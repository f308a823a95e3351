"""What the designs share: a row of settings, and axes in the visitor's calendar, where Plotly's are Gregorian."""

from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from engine.core.arrays import Array
from engine.core.calendars import Calendar
from engine.core.language import tr

from ....controls import setting_control
from ....state import visitor


def settings_row(*keys: str, even_if_idle: bool = False) -> None:
    with st.container(key=f"settings.{keys[0]}", horizontal=True, gap="medium"):
        for key in keys:
            if even_if_idle or visitor().scenario.gives_effect_to(key):
                setting_control(key)


def day_labels(calendar: Calendar) -> list[str]:
    """From the calendar's New Year."""
    return [calendar.day_label(day) for day in calendar.days_of_year()]


def by_day_and_hour(hourly: pd.Series, calendar: Calendar) -> Array:
    """(24, 365), in the order of `day_labels`."""
    return hourly.to_numpy().reshape(-1, 24)[np.array(calendar.days_of_year()) - 1].T


def year_axis(calendar: Calendar) -> dict[str, Any]:
    """For `day_labels`."""
    middles = np.cumsum(calendar.days) - calendar.days // 2
    return {"type": "category", "tickvals": middles, "ticktext": calendar.labels()}


def hour_labels(hours: pd.Series, calendar: Calendar) -> list[str]:
    """`hours` count from midnight before 1 January."""
    minutes = (60 * hours).round().astype(int)
    return [
        tr("{day}, {time}", day=calendar.day_label(minute // 1440 + 1), time=f"{minute // 60 % 24:02}:{minute % 60:02}")
        for minute in minutes
    ]


def week_axis(hours: pd.Series, calendar: Calendar) -> dict[str, Any]:
    """For `hour_labels`: each day is named at its noon."""
    noons = np.flatnonzero(hours % 24 // 1 == 12)
    days = [calendar.day_label(int(hour // 24) + 1, short=True) for hour in hours.iloc[noons]]
    return {"type": "category", "tickvals": noons, "ticktext": days}
