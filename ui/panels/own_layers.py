"""Loading the visitor's grid, areas and load. A file that is refused changes nothing."""

from dataclasses import replace

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import N_, tr
from engine.inputs.gis.land_layers import read_areas, read_grid
from engine.inputs.input_file import InputFile
from engine.inputs.load_table import load_template, read_load_table

from ..charts import download_csv
from ..controls import setting_control
from ..state import change_settings, visitor
from ..text import plain

_MOST_FILES = 10  # of one kind
_KINDS = {
    "grid": (N_("Your grid"), N_("Lines or substations, as a map file. They replace the estimated grid.")),
    "exclude": (N_("Areas to exclude"), N_("Protected areas, dunes, mines or military land, as a map file.")),
    "allow": (N_("Areas to allow"), N_("They count in full, whatever their slope and cover.")),
    "load": (N_("Your load"), N_("By region or by hour, as CSV or Excel. It replaces the assumed load.")),
}


def show_plan_files() -> None:
    st.subheader(tr("For the plan"), anchor=False)
    is_refusal, message = st.session_state.pop("plan.message", (False, ""))
    if message:
        (st.error if is_refusal else st.info)(plain(message))
    for column, (kind, (title, about)) in zip(st.columns(len(_KINDS), border=True), _KINDS.items(), strict=True):
        with column:
            st.markdown(f"**{tr(title)}**")
            st.caption(tr(about))
            # A new key empties the box, so the list below is all that shows what is loaded.
            key = f"plan.upload.{kind}.{st.session_state.get('plan.uploads', 0)}"
            st.file_uploader(tr(title), key=key, on_change=_load, args=(kind, key), label_visibility="collapsed")
            for index, each in enumerate(loaded := _loaded(kind)):
                st.button(
                    plain(each.file_name), f"plan.remove.{kind}.{index}", tr("Remove this file"), _keep,
                    (kind, loaded[:index] + loaded[index + 1 :]), icon=":material/close:",
                )  # fmt: skip
            if kind == "load":
                download_csv(load_template(visitor().scenario), "load", tr("Download as a template"), credited=False)
            elif kind == "grid":
                setting_control("land.min_grid_kv")


def _loaded(kind: str) -> tuple:
    held = visitor().load if kind == "load" else getattr(visitor().layers, kind)
    return held if isinstance(held, tuple) else (held,) if held else ()


def _keep(kind: str, files: tuple) -> None:
    """There is one grid and one load, and so the last counts."""
    current, last = visitor(), files[-1] if files else None
    if kind == "load":
        current.load = last
    else:
        current.layers = replace(current.layers, **{kind: last if kind == "grid" else files})  # type: ignore[arg-type]


def _load(kind: str, key: str) -> None:
    if not (upload := st.session_state[key]):
        return
    kept = tuple(each for each in _loaded(kind) if each.file_name != upload.name)
    read = read_grid if kind == "grid" else read_load_table if kind == "load" else read_areas
    try:
        if len(kept) >= _MOST_FILES:
            raise InputError(tr("{count} files are the most. Remove one, or merge them.", count=_MOST_FILES))
        with st.spinner(tr("Reading")):
            content, notes = read(InputFile(upload.name, upload.getvalue()), visitor().scenario)
    except InputError as error:
        st.session_state["plan.message"] = (True, tr("{problem} The plan is as it was.", problem=error))
    else:
        _keep(kind, (*kept, content))
        change_settings({"load.on": True} if kind == "load" else {})
        st.session_state["plan.message"] = (False, " ".join(notes))
    st.session_state["plan.uploads"] = st.session_state.get("plan.uploads", 0) + 1
