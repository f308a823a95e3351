"""What is said when files cannot be used yet, and the forms that ask for what is missing."""

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import tr
from engine.inputs.places import IncompleteError, Place
from engine.inputs.text import some
from engine.inputs.typed import parse_temperatures, typed_number

from ...text import plain
from .column_editor import refused_columns
from .state import answer, cancel, desk


def messages() -> None:
    state = desk()
    with st.container():  # one element however many messages, so that the uploaders below keep their places
        if state.refusal:
            next_step = (
                tr("Nothing was changed. You can correct the columns below.")
                if state.refused
                else tr("Nothing was changed.")
            )
            show, icon = (st.info, ":material/help:") if state.asked_about else (st.error, ":material/error:")
            show(f"{plain(state.refusal)}\n\n{next_step}", icon=icon)
            refused_columns()
        if state.question:
            _ask(state.question)


def _ask(question: IncompleteError) -> None:
    with st.form("your_data.question"):
        text = tr(
            "**One more thing is needed.** {problem} Until then, nothing changes.", problem=plain(question.problem)
        )
        st.info(text, icon=":material/help:")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            key = f"your_data.{question.needs}.{question.sites[:1]}"
            if question.needs == "temperature":
                label = plain(tr("Mean air temperature at {sites} (°C)", sites=some(question.sites)))
                st.text_input(label, placeholder=tr("One figure for the year, or twelve with spaces between"), key=key)
                st.form_submit_button(tr("Use it"), type="primary", on_click=_answer_temperature, args=(question, key))
            elif question.needs == "position":
                for limit, label in _position_labels(question).items():
                    st.text_input(plain(label), key=f"{key}.{limit}")
                st.form_submit_button(tr("Use it"), type="primary", on_click=_answer_position, args=(question, key))
            st.form_submit_button(tr("Cancel"), on_click=cancel)


def _answer_temperature(question: IncompleteError, key: str) -> None:
    try:
        temp_air_c = parse_temperatures(st.session_state[key])
    except InputError as error:
        desk().refusal = str(error)
    else:
        assert temp_air_c is not None
        answer([Place(site, "", temp_air_c=temp_air_c) for site in question.sites])


def _position_labels(question: IncompleteError) -> dict[int, str]:
    """By the most degrees that each may have."""
    site = some(question.sites[:1])
    return {90: tr("Latitude of {site} (°N)", site=site), 180: tr("Longitude of {site} (°E)", site=site)}


def _answer_position(question: IncompleteError, key: str) -> None:
    try:
        latitude, longitude = (
            typed_number(st.session_state[f"{key}.{limit}"], label, -limit, limit)
            for limit, label in _position_labels(question).items()
        )
    except InputError as error:
        desk().refusal = str(error)
    else:
        answer([Place(question.sites[0], "", latitude, longitude)])
