"""What was understood of the visitor's files."""

import pandas as pd
import streamlit as st

from engine.core.language import N_, ngettext, tr
from engine.inputs.input_file import MOST_MEGABYTES, MOST_SITES
from engine.inputs.preview import accounts_table, sites_table
from engine.outputs.maps.layers import Map
from engine.outputs.maps.sites import site_pins

from ...charts import download_csv, draw_table, number_column
from ...frame import Page
from ...maps.component import show_map
from ...navigation import go_to
from ...text import headline, plain
from .state import Files, desk, use

_MAP_SHARE = 0.34
_HEIGHT_PX = 340
_LABELLED_SITES = 8
_MOST_FACTS = 5
_ROWS_BEFORE_SCROLLING = 8
_COLUMNS: dict[str, tuple[str, int | None]] = {  # title and decimals
    "site": (N_("Site"), None),
    "province": (N_("Province"), None),
    "latitude": (N_("Lat. (°)"), 3),
    "longitude": (N_("Lon. (°)"), 3),
    "elevation_m": (N_("Height (m)"), 0),
    "ghi_kwh_m2": (N_("Sun on flat ground (kWh/m²)"), 0),
    "temp_air_c": (N_("Air (°C)"), 1),
    "wind_m_s": (N_("Wind (m/s)"), 1),
    "sunshine": (N_("Sunlight is"), None),
    "year_spread_pct": (N_("Spread of years (%)"), 1),
    "cost_factor": (N_("Cost factor"), 2),
    "labor_factor": (N_("Labor factor"), 2),
    "month": (N_("Month"), 0),
    "irradiance_kwh_m2": (N_("Sunlight on the panels (kWh/m²)"), 0),
    "power_mwh": (N_("Electricity (MWh)"), 1),
    "solar_exergy_mwh": (N_("Solar exergy (MWh)"), 1),
    "capital_mwh": (N_("Capital (MWh)"), 1),
    "labor_mwh": (N_("Labor (MWh)"), 1),
    "psi_pct": (N_("Exergy efficiency (%)"), 2),
    "psi_eea_pct": (N_("Extended performance (%)"), 2),
}


def data_headline(page: Page) -> None:
    kinds, count = {reading.kind for reading in desk().used.readings}, len(page.sites)
    if not kinds:
        sentence = tr(
            "{country}: the atlas shows the centres of its provinces. Bring your own sites.", country=page.country.label
        )
    elif kinds == {"regions"}:
        sentence = tr("Every page now shows the {count} province centres in your regions.", count=count)
    elif "yields" in kinds:
        sentence = ngettext(
            "Every page now shows {site}, with your own PV yields.",
            "Every page now shows your {count:,} sites, with your own PV yields.",
            count,
            site=page.sites.names[0],
        )
    else:
        sentence = ngettext(
            "Every page now shows {site}.",
            "Every page now shows your {count:,} sites.",
            count,
            site=page.sites.names[0],
        )
    headline(
        sentence,
        tr(
            "Only you see your files, and they are gone when you close or reload this tab. Up to {sites:,} sites, "
            "and {megabytes} MB a file.",
            sites=MOST_SITES,
            megabytes=MOST_MEGABYTES,
        ),
    )
    with st.container(horizontal=True):
        if kinds:
            if st.button(tr("See them ranked"), "your_data.atlas", type="primary", icon=":material/map:"):
                go_to("atlas")
            st.button(tr("Back to the embedded data"), "your_data.reset", on_click=use, args=(Files(),))


def notes(page: Page) -> None:
    cautions = page.assess(page.scenario, "pv").cautions() if page.dataset.technology("pv").is_supplied else []
    with st.container():
        if found := [*desk().notes, *cautions]:
            st.warning("\n\n".join(map(plain, found)), icon=":material/warning:")


def preview(page: Page) -> None:
    sites, is_own = page.sites, bool(desk().used.readings)
    st.subheader(tr("What was understood") if is_own else tr("The embedded data"), anchor=False)
    facts = [plain(fact) for reading in desk().used.readings for fact in reading.facts]
    meaning = tr("Sunlight is the year's total on flat ground; air temperature and wind are the year's means.")
    with st.container(height=130 if len(facts) > _MOST_FACTS else "content", border=False):
        st.caption("  \n".join([*facts, meaning]))
    left, right = st.columns([1 - _MAP_SHARE, _MAP_SHARE])
    with left:
        table = sites_table(sites)
        _table(table if is_own else table.assign(sunshine=tr("estimated")), "sites-understood")
    with right:
        pins = site_pins(sites, sites.names, dict(enumerate(sites.names)) if len(sites) <= _LABELLED_SITES else {})
        drawn = Map(page.country, [pins], regions=page.dataset.regions, title=tr("Map of the sites' positions"))
        show_map(drawn, key="your_data.map", height_px=_HEIGHT_PX, on_click=None)
    if (pv := page.dataset.technology("pv")).is_supplied:
        st.subheader(tr("Your yields in the exergy ledger"), anchor=False)
        st.caption(
            tr("For {plant}. Change the plant's size and costs in the sidebar.", plant=pv.describe(page.scenario))
        )
        _table(accounts_table(sites, page.assess(page.scenario, pv.key).yields, page.scenario), "accounts")


def _table(table: pd.DataFrame, file_stem: str) -> None:
    """Plain titles on the screen, and in the download the names that the command line uses."""
    columns = {
        name: tr(title) if decimals is None else number_column(tr(title), decimals)
        for name, (title, decimals) in _COLUMNS.items()
    }
    draw_table(table, columns, height=_HEIGHT_PX if len(table) > _ROWS_BEFORE_SCROLLING else "content")
    download_csv(table, file_stem)
