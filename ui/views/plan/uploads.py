"""Loading the visitor's grid and areas. A file that is refused changes nothing."""

from dataclasses import replace
from typing import Literal

import streamlit as st

from engine.core.errors import InputError
from engine.core.language import ngettext, tr
from engine.inputs.gis.land_layers import read_areas, read_grid
from engine.inputs.gis.layers import MAP_SUFFIXES
from engine.inputs.input_file import InputFile
from engine.siting.own_layers import OwnAreas, OwnGrid, OwnLayers

from ...panels.own_layers import own_layers, set_own_layers
from ...text import plain

Kind = Literal["grid", "exclude", "allow"]

_MOST_FILES = 10  # of one kind


def layer_uploader(kind: Kind, label: str, hint: str) -> None:
    # A new key empties the box, so the list below is all that shows what is loaded.
    key = f"plan.upload.{kind}.{st.session_state.get('plan.uploads', 0)}"
    formats = tr("GeoJSON, GeoPackage, a zipped shapefile, KML or KMZ.")
    st.file_uploader(label, list(MAP_SUFFIXES), key=key, help=f"{hint} {formats}", on_change=_load, args=(kind, key))
    for is_error, message in st.session_state.pop(f"plan.messages.{kind}", ()):
        (st.error if is_error else st.info)(plain(message))
    for index, layer in enumerate(_loaded(own_layers(), kind)):
        text = ngettext("{file}: {count:,} shape", "{file}: {count:,} shapes", layer.count, file=layer.file_name)
        st.button(
            plain(text), key=f"plan.remove.{kind}.{index}", icon=":material/close:", help=tr("Remove this layer"),
            on_click=_remove, args=(kind, layer),
        )  # fmt: skip


def _loaded(layers: OwnLayers, kind: Kind) -> tuple[OwnGrid | OwnAreas, ...]:
    return ((layers.grid,) if layers.grid else ()) if kind == "grid" else getattr(layers, kind)


def _load(kind: Kind, key: str) -> None:
    if not (upload := st.session_state[key]):
        return
    try:
        with st.spinner(tr("Reading your layer")):
            layers, notes = _with_file(own_layers(), kind, InputFile(upload.name, upload.getvalue()))
    except InputError as error:
        messages = [(True, tr("{problem} The plan is as it was.", problem=error))]
    else:
        set_own_layers(layers)
        messages = [(False, note) for note in notes]
    st.session_state[f"plan.messages.{kind}"] = messages
    st.session_state["plan.uploads"] = st.session_state.get("plan.uploads", 0) + 1


def _with_file(layers: OwnLayers, kind: Kind, file: InputFile) -> tuple[OwnLayers, list[str]]:
    """It replaces the grid, or an earlier file of its name."""
    if kind == "grid":
        grid, notes = read_grid(file)
        return replace(layers, grid=grid), notes
    kept = [each for each in getattr(layers, kind) if each.file_name != file.name]
    if len(kept) >= _MOST_FILES:
        raise InputError(tr("{count} files are the most. Remove one, or merge them.", count=_MOST_FILES))
    areas, notes = read_areas(file)
    return _with_areas(layers, kind, (*kept, areas)), notes


def _remove(kind: Kind, layer: OwnGrid | OwnAreas) -> None:
    layers = own_layers()
    if kind == "grid":
        set_own_layers(replace(layers, grid=None))
    else:
        set_own_layers(_with_areas(layers, kind, tuple(each for each in getattr(layers, kind) if each is not layer)))


def _with_areas(layers: OwnLayers, kind: Kind, areas: tuple[OwnAreas, ...]) -> OwnLayers:
    return replace(layers, exclude=areas) if kind == "exclude" else replace(layers, allow=areas)
