"""What every page starts with, and the results that it then has at hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import streamlit as st

from engine.accounting.currency import Currency
from engine.accounting.metrics import PSI_EEA, Metric
from engine.assessment import Assessment
from engine.core.caching import lazy
from engine.core.calendars import Calendar
from engine.core.language import PERSIAN, language, tr
from engine.core.periods import Period
from engine.core.sites import Sites
from engine.country import Country
from engine.dataset import Dataset
from engine.settings.scenario import Scenario
from engine.technologies.interface import Technology

from .cache import simulated
from .controls import metric_control, month_control, technology_control
from .header import Export, header
from .language import localise_widgets
from .link import View
from .navigation import ensure_routed
from .process import tune_process
from .sidebar import sidebar
from .state import change_country, change_view, keep_notices, visitor, write_link
from .text import plain
from .viewport import prepare_browser

_HERE = Path(__file__).parent
_MOST_SITES_FOR_A_PRICE = 64  # of more, one is simulated, so that the sidebar never waits long


@dataclass(frozen=True)
class Page:
    view: View
    scenario: Scenario
    dataset: Dataset
    technology: Technology
    export: Export

    def in_fragment(self) -> "Page":
        """For a part that redraws alone. A change that reaches the frame or the sidebar reruns the whole page."""
        current = visitor()
        changed = {field for field, value in current.view if value != getattr(self.view, field)}
        if current.notices or current.scenario != self.scenario or "technology" in changed:
            st.rerun()
        write_link()
        return replace(self, view=current.view) if changed else self

    @property
    def country(self) -> Country:
        return self.dataset.country

    @property
    def sites(self) -> Sites:
        return self.dataset.sites

    @lazy
    def metric(self) -> Metric:
        """The chosen metric, or ψ_EEA where this technology lacks it, in the visitor's currency."""
        return self.currency.metric(self.metric_in_dollars)

    @property
    def metric_in_dollars(self) -> Metric:
        return next((each for each in self.technology.metrics if self.view.metric in (each.key, each.column)), PSI_EEA)

    @property
    def currency(self) -> Currency:
        return Currency.of(self.scenario)

    @property
    def calendar(self) -> Calendar:
        return self.technology.as_used(self.scenario).calendar

    @property
    def month(self) -> Period:
        """The chosen one, whatever the metric."""
        return self.calendar.period(self.view.month)

    @property
    def period(self) -> Period:
        return self.metric.period_for(self.month)

    @lazy
    def assessment(self) -> Assessment:
        return self.assess(self.scenario)

    @property
    def map_styles(self) -> list[str]:
        regions, technology = self.dataset.regions, self.technology
        has_terrain = regions == self.country.regions and not technology.is_supplied
        return ["surface", *["provinces"] * (regions is not None), *["terrain"] * has_terrain]

    @property
    def map_style(self) -> str:
        return self.view.style if self.view.style in self.map_styles else "surface"

    @property
    def ranks_provinces(self) -> bool:
        return self.view.rank == "provinces" and "terrain" in self.map_styles

    @property
    def all_tie(self) -> bool:
        """There are several sites but no order: all have one value, or none has any."""
        return len(self.sites) > 1 and bool((self.assessment.ranks(self.metric, self.period) == 1).all())

    @property
    def selected_row(self) -> int | None:
        return self.sites.names.index(self.view.site) if self.view.site in self.sites.names else None

    @lazy
    def site_row(self) -> int:
        """The selected site, or else the leader."""
        selected = self.selected_row
        return int(self.assessment.order(self.metric, self.period)[0]) if selected is None else selected

    def assess(self, scenario: Scenario, technology_key: str | None = None) -> Assessment:
        """The visitor's sites under any scenario or technology. Physics comes from the cache."""
        return self.dataset.assess(technology_key or self.technology.key, scenario, simulated)

    def choose_ranking(self) -> None:
        """Technology, metric and month in one row."""
        with st.container(key="choices", horizontal=True, gap="xsmall", vertical_alignment="center"):
            technology_control(self.technology, label_visibility="collapsed")
            metric_control(self.technology, self.metric)
            is_idle = self.metric.yearly_only and self.view.tab not in ("compare", "priorities")
            period = self.period if is_idle else self.month
            month_control(period, self.calendar, disabled=is_idle, label_visibility="collapsed")

    def show_tabs(self, tabs: Mapping[str, tuple[str, Callable[["Page"], None]]]) -> str:
        """`tabs` gives each one's title and body by its name in links. Draws the open one, and returns its name."""
        first, titles = next(iter(tabs)), {title: name for name, (title, _) in tabs.items()}
        key, kept = f"tabs.{first}", visitor().choices  # kept during a visit to another page
        name = kept[key] = linked if (linked := visitor().view.tab or "") in tabs else kept.get(key, first)
        change_view(tab=None if name == first else name)
        write_link()
        st.session_state[key] = tabs[name][0]
        boxes = st.tabs(list(titles), key=key, on_change=lambda: change_view(tab=titles[st.session_state[key]]))
        with boxes[list(tabs).index(name)]:
            tabs[name][1](self)
        return name


def frame(title: str, technology_key: str | None = None) -> Page:
    """Start a page. One that cannot show the chosen technology names another, and gets that one's sidebar."""
    ensure_routed()
    tune_process()
    st.set_page_config(tr("{page} · Solar Exergy Atlas", page=tr(title)), _HERE / "icon.svg", layout="wide")
    st.logo(_HERE / "logo.svg", size="large", icon_image=_HERE / "icon.svg")
    st.html(_HERE / "style.css")
    if language() == PERSIAN:
        st.html(_HERE / "rtl.css")

    current = visitor()
    current.follow()
    dataset = current.dataset
    _resolve_site(dataset)
    prepare_browser(language(), write_link(), keep_notices)
    localise_widgets()
    export = header()
    # One slot whether or not there are notices, so that the elements below keep their places and their state.
    slot = st.empty()
    current.shown_notices, current.notices = list(dict.fromkeys(current.notices)), []
    if current.shown_notices:
        slot.container(key="notice").warning(plain(" ".join(current.shown_notices)), icon=":material/info:")
    elif (there := current.lies_in) and there != current.country:
        names = {"there": there.label, "here": current.country.label}
        offer = slot.container(horizontal=True, vertical_alignment="center")
        offer.info(tr("Your sites lie in {there}, but the prices and wages are those of {here}.", **names))
        offer.button(tr("Switch to {country}", country=there.label), "switch", None, change_country, (there.code,))

    technology = dataset.technology(technology_key or current.view.technology)
    page = Page(current.view, current.scenario, dataset, technology, export)
    priced = page if len(dataset.sites) <= _MOST_SITES_FOR_A_PRICE else replace(page, dataset=dataset.only(0))
    sidebar(technology, dataset.sites, lambda: priced.assessment.ledger)
    return page


def _resolve_site(dataset: Dataset) -> None:
    """A link may spell a centre another way, or name a site that this visitor does not have."""
    name = visitor().view.site
    if name is None or name in dataset.sites.names:
        return
    row = dataset.country.centre_row(name)
    centre = None if row is None else dataset.country.centres.names[row]
    change_view(site=centre if centre in dataset.sites.names else None)
    if not visitor().view.site:
        visitor().notices.append(tr("There is no site '{name}' here, so none is selected.", name=name))
