"""Which column was taken for what, and the form that corrects it."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from engine.core.language import tr
from engine.inputs.corrections import IGNORE, STAMPS, Column, Corrections
from engine.inputs.parsing.fields import CLIMATE_FIELDS, IRRADIANCE, MONTH, PLACE_FIELDS, POWER, Field
from engine.inputs.places import Kind
from engine.inputs.preview import columns_table
from engine.inputs.weather.hourly_yields import YIELD_FIELDS
from engine.inputs.weather.weather_table import FIELDS

from ...charts import show_worded_table
from ...controls import bound, options
from .sources import Source
from .state import cancel, desk, load

_ROWS_BEFORE_SCROLLING, _HEIGHT_PX = 8, 315
_CHOICES: dict[Kind, Sequence[Field]] = {
    "sites": (*CLIMATE_FIELDS, *PLACE_FIELDS),
    "weather": FIELDS,
    "yields": (*YIELD_FIELDS, IRRADIANCE, POWER, *CLIMATE_FIELDS, *PLACE_FIELDS),
}


def refused_columns() -> None:
    if refused := desk().refused:
        with st.container(border=True):
            _editor(refused, desk().refused_columns, "refused")


def column_choices() -> None:
    state = desk()
    readings = [reading for reading in state.files.readings if reading.columns or reading.stamps]
    if not readings or state.refused:
        return
    st.subheader(tr("How your files were read"), anchor=False)
    names = [reading.file_name for reading in readings]
    chosen = st.selectbox(tr("File"), range(len(names)), len(names) - 1, names.__getitem__) if len(names) > 1 else 0
    reading = readings[chosen]
    if not (source := state.sources.get(reading)):
        show_worded_table(lambda: (columns_table(reading.columns), {}), "columns-read")
        st.caption(tr("This file was too large to keep. To correct a column, rename it in the file and load that."))
        return
    if reading.stamps:
        bound(
            st.selectbox, tr("Each time stamp means"), "your_data.stamps", reading.stamps,
            lambda moment: _read_again([source], replace(source.corrections, stamps=moment)),
            **options({moment: tr(words) for moment, words in STAMPS.items()}), width=320,
        )  # fmt: skip
    if reading.columns:
        _editor([source], reading.columns, "read")


def _editor(sources: Sequence[Source], columns: Sequence[Column], name: str) -> None:
    corrections, key = sources[0].corrections, f"your_data.{name}.{desk().uploads}.{sources[0].name}"
    fields = {field.key: field for field in _CHOICES[sources[0].kind]}
    left, right = st.columns([3, 2], gap="medium")
    with left:
        height = _HEIGHT_PX if len(columns) > _ROWS_BEFORE_SCROLLING else "content"
        show_worded_table(lambda: (columns_table(columns), {}), f"columns-{name}", height=height)
    with right:
        titles = st.multiselect(
            tr("Columns to correct"), [column.title for column in columns], key=f"{key}.titles",
            default=[desk().asked_about] if name == "refused" and desk().asked_about else None,
            placeholder=tr("Choose a column"),
        )  # fmt: skip
        labels = {IGNORE: tr("Not used")} | {each: tr(field.label) for each, field in fields.items()}
        meaning = st.selectbox(
            tr("Read as"),
            labels,
            None,
            labels.__getitem__,
            key=f"{key}.meaning",
            placeholder=tr("Choose what it holds"),
        )
        field = fields.get(meaning or "")
        text = field.names[0] if field else IGNORE
        if field and field.units:
            units = dict.fromkeys(unit.label for unit in field.units.values())
            unit = st.selectbox(tr("Unit"), units, key=f"{key}.unit.{meaning}")
            text = f"{text} ({unit})"
        corrected = replace(corrections, columns={**corrections.columns, **dict.fromkeys(titles, text)})
        with st.container(horizontal=True):
            st.button(
                tr("Read it this way"), f"{key}.apply", on_click=_read_again, args=(sources, corrected), type="primary",
                disabled=not (titles and meaning),
            )  # fmt: skip
            if name == "refused":
                st.button(tr("Cancel"), f"{key}.cancel", on_click=cancel)
            elif corrections.columns:
                undone = replace(corrections, columns={})
                st.button(tr("Undo my corrections"), f"{key}.undo", on_click=_read_again, args=(sources, undone))
        if any(0 < column.month <= 12 or (column.field and column.field.key == MONTH.key) for column in columns):
            switched = replace(corrections, solar_hijri=not corrections.solar_hijri)
            st.toggle(
                tr("Month 1 is Farvardin (Solar Hijri)"), corrections.solar_hijri, f"{key}.calendar",
                on_change=_read_again, args=(sources, switched),
            )  # fmt: skip


def _read_again(sources: Sequence[Source], corrections: Corrections) -> None:
    load([replace(source, corrections=corrections) for source in sources])
    desk().uploads += 1
