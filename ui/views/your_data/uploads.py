"""Where files are dropped."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.typing import UploadedFile

from engine.core.errors import InputError
from engine.core.language import N_, ngettext, tr
from engine.inputs.input_file import InputFile
from engine.inputs.places import Kind
from engine.inputs.tables import templates
from engine.studies.pv.published import PUBLISHED_YIELDS

from ...cache import progress_bar
from ...charts import download_csv
from ...frame import Page
from ...panels.own_layers import show_plan_files
from ...state import visitor
from ...text import plain
from .column_editor import column_choices
from .preview import notes, preview
from .questions import messages
from .sources import Source
from .state import desk, load, remove

_FILES_BEFORE_SCROLLING = 3


@dataclass(frozen=True)
class _Slot:
    title: str
    explanation: str
    several: bool = False


_SLOTS: dict[Kind, _Slot] = {
    "sites": _Slot(
        N_("Sites"),
        N_("Names and positions anywhere on land, as CSV, Excel, KML or a GIS file. Climate is optional."),
    ),
    "weather": _Slot(
        N_("Weather files"),
        N_("EPW, TMY, PVGIS, NASA POWER, ERA5, CAMS and the like, or your own logger's table. One file a site."),
        several=True,
    ),
    "yields": _Slot(
        N_("PV yields"),
        N_("Measured, or from PVsyst, PVWatts or PVGIS. They replace our own PV simulation."),
        several=True,
    ),
    "regions": _Slot(
        N_("Regions"),
        N_("Your own borders for the map, as GeoJSON, GeoPackage, KML or a zipped shapefile."),
    ),
}


def show_files(page: Page) -> None:
    messages()
    notes(page)
    _file_slots()
    preview(page)
    column_choices()
    show_plan_files()


def _file_slots() -> None:
    for column, (kind, slot) in zip(st.columns(len(_SLOTS), border=True), _SLOTS.items(), strict=True):
        with column:
            st.subheader(tr(slot.title), anchor=False)
            st.caption(tr(slot.explanation))
            dropped = st.file_uploader(
                tr(slot.title),
                accept_multiple_files=slot.several,
                key=f"upload.{kind}.{desk().uploads}",
                label_visibility="collapsed",
            )
            if dropped:
                _load(kind, dropped if isinstance(dropped, list) else [dropped])
                st.rerun()
            _loaded_files(kind)
            if kind == "sites":
                _templates()
            elif kind == "yields":
                _published_yields()


def _load(kind: Kind, uploads: Sequence[UploadedFile]) -> None:
    state = desk()
    with st.spinner(tr("Reading")), progress_bar(ngettext("{count} file", "{count:,} files", len(uploads))) as report:
        try:
            load([Source.of(kind, InputFile(upload.name, upload.getvalue())) for upload in uploads], report)
        except InputError as error:
            state.refusal, state.refused, state.asked_about = str(error), (), ""
        state.uploads += 1
        # Streamlit would otherwise hold every file's bytes until the visitor leaves, and has no public way to say so.
        context = get_script_run_ctx()
        if context and (forget := getattr(context.uploaded_file_mgr, "remove_file", None)):
            for upload in uploads:
                forget(context.session_id, upload.file_id)


def _loaded_files(kind: Kind) -> None:
    state = desk()
    readings = [reading for reading in state.files.readings if reading.kind == kind]
    if not readings:
        return
    with st.container(height=200 if len(readings) > _FILES_BEFORE_SCROLLING else "content", border=False):
        for number, reading in enumerate(readings):
            name = plain(reading.file_name)
            waiting = tr(":orange[Waiting:] {file}", file=name)
            status = f":green[:material/check:] {name}" if reading in state.used.readings else waiting
            with st.container(horizontal=True, wrap=False, gap="xsmall"):
                st.markdown(f":small[{status}]  \n:small[:gray[{plain(reading.description)}]]", width="stretch")
                key = f"remove.{kind}.{number}"
                st.button(":material/close:", key, tr("Remove this file"), remove, (reading,), type="tertiary")


def _templates() -> None:
    country = visitor().country
    with st.popover(tr("Templates"), icon=":material/download:"):
        st.caption(tr("Four towns, to overwrite with your own. Local cost and labor factors are optional."))
        download_csv(templates.position_template(country), "sites-positions", tr("Positions only"))
        download_csv(templates.long_template(country), "sites-long", tr("With climate, a row for each month"))
        download_csv(templates.wide_template(country), "sites-wide", tr("With climate, a column for each month"))


def _published_yields() -> None:
    example = Source.of("yields", InputFile("published-yields.csv", PUBLISHED_YIELDS.read_bytes()))
    with st.popover(tr("Example"), icon=":material/science:"):
        st.caption(
            tr("The study's yields for 30 centres in four months. Its tables follow with the plant As published.")
        )
        st.button(tr("Load the published yields"), "your_data.example", on_click=load, args=([example],))
        download_csv(pd.read_csv(PUBLISHED_YIELDS), "published-yields", tr("Download as a template"), credited=False)
