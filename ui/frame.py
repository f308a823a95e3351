"""What every page starts with, and the results that it then has at hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import streamlit as st

from engine.accounting.currency import Currency
from engine.accounting.metrics import PSI_EEA, Metric
from engine.assessment import Assessment
from engine.climate.centres import centre_row, province_centres
from engine.core.caching import lazy
from engine.core.calendars import Calendar
from engine.core.language import PERSIAN, language, tr
from engine.core.periods import Period
from engine.core.sites import Sites
from engine.core.words import in_sentence, listed
from engine.country import Country
from engine.dataset import Dataset
from engine.decision.uncertainty import Certainty, certainty
from engine.geo.regions import iran_provinces
from engine.settings.scenario import Scenario
from engine.technologies.interface import Technology

from .cache import simulated
from .controls import metric_control, month_control, setting_control, site_control, technology_control
from .header import Export, header
from .language import localise_widgets
from .link import View
from .navigation import ensure_routed
from .process import tune_process
from .sidebar import idle_sliders, sidebar
from .state import change_view, visitor, write_link
from .text import plain
from .viewport import prepare_browser

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Page:
    view: View
    scenario: Scenario
    dataset: Dataset
    technology: Technology
    sidebar_note: Callable[[str], object]
    export: Export

    def in_fragment(self) -> "Page":
        """For a part that redraws alone. A change that reaches the frame or the sidebar reruns the whole page."""
        current = visitor()
        changed = {field for field, value in current.view if value != getattr(self.view, field)}
        if current.notices or current.scenario != self.scenario or changed & {"technology", "metric"}:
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

    def certainty(self) -> Certainty:
        """Not kept on the page, which widgets' callbacks hold on to for as long as the visitor stays."""
        return certainty(self.assessment, self.metric, self.period, simulated)

    @property
    def map_styles(self) -> list[str]:
        regions, technology = self.dataset.regions, self.technology
        has_terrain = regions == iran_provinces() and not (technology.is_supplied or technology.carries_storage)
        return ["surface", *["provinces"] * (regions is not None), *["terrain"] * has_terrain]

    @property
    def map_style(self) -> str:
        return self.view.style if self.view.style in self.map_styles else "surface"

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

    def choose_technology(self) -> None:
        technology_control(self.technology)

    def choose_metric(self) -> None:
        metric_control(self.technology, self.metric)

    def choose_month(self) -> None:
        month_control(self.period, self.calendar, disabled=self.metric.yearly_only)

    def choose_site(self) -> None:
        site_control(self.sites, self.site_row)

    def choose_site_and(self, *keys: str) -> None:
        """The site and these settings in one row."""
        _in_a_row([1] * (1 + len(keys)), self.choose_site, *(partial(setting_control, key) for key in keys))

    def choose_ranking(self) -> None:
        """Technology, metric and month in one row."""
        _in_a_row([1, 2, 1], self.choose_technology, self.choose_metric, self.choose_month)

    def choose_site_and_month(self) -> None:
        """Technology, month and site in one row, for a page that shows several metrics."""
        _in_a_row([1, 1, 1], self.choose_technology, lambda: month_control(self.month, self.calendar), self.choose_site)

    def note_idle_sliders(self, *metrics: Metric, subject: str = "") -> None:
        """Say which sliders cannot move the metrics that the page shows: by default, the chosen one."""
        metrics = metrics or (self.metric,)
        if PSI_EEA in metrics:  # it counts them all, which spares the first screen the trial
            return
        if idle := [in_sentence(each.label) for each in idle_sliders(self.assessment, metrics)]:
            self.sidebar_note(
                tr(
                    "**No effect on {subject}:** {sliders}.",
                    subject=subject or metrics[0].in_sentence,
                    sliders=listed(idle),
                )
            )

    def note_idle_sidebar(self) -> None:
        self.sidebar_note(tr("**These settings have no effect here.** They apply to the other pages."))

    def show_tabs(self, tabs: Mapping[str, tuple[str, Callable[["Page"], None]]]) -> str:
        """`tabs` gives each one's title and body by its name in links. Draws the open one, and returns its name."""
        first, titles = next(iter(tabs)), {title: name for name, (title, _) in tabs.items()}
        last_open = st.session_state.setdefault("open_tabs", {})  # kept during a visit to another page
        name = last_open[first] = visitor().view.tab if visitor().view.tab in tabs else last_open.get(first, first)
        change_view(tab=None if name == first else name)
        write_link()
        key = f"tabs.{first}"
        st.session_state[key] = tabs[name][0]
        boxes = st.tabs(list(titles), key=key, on_change=lambda: change_view(tab=titles[st.session_state[key]]))
        with boxes[list(tabs).index(name)]:
            tabs[name][1](self)
        return name


def _in_a_row(widths: list[int], *controls: Callable[[], None]) -> None:
    for column, control in zip(st.columns(widths), controls, strict=True):
        with column:
            control()


def frame(title: str, technology_key: str | None = None) -> Page:
    """Start a page. One that is about a single technology names it, and gets that technology's sidebar."""
    ensure_routed()
    tune_process()
    st.set_page_config(tr("{page} · Solar Exergy Atlas", page=tr(title)), _HERE / "icon.svg", layout="wide")
    st.logo(_HERE / "logo.svg", size="large", icon_image=_HERE / "icon.svg")
    st.html(_HERE / "style.css")
    if language() == PERSIAN:
        st.html(_HERE / "rtl.css")

    current = visitor()
    _resolve_site(current.dataset.sites)
    prepare_browser(language(), write_link())
    localise_widgets()
    export = header()
    # One slot whether or not there are notices, so that the elements below keep their places and their state.
    slot = st.empty()
    if current.notices:
        slot.container(key="notice").warning(plain(" ".join(current.notices)), icon=":material/info:")
        current.notices.clear()

    technology = current.dataset.technology(technology_key or current.view.technology)
    return Page(current.view, current.scenario, current.dataset, technology, sidebar(technology), export)


def _resolve_site(sites: Sites) -> None:
    """A link may spell a centre another way, or name a site that this visitor does not have."""
    name = visitor().view.site
    if name is None or name in sites.names:
        return
    row = centre_row(name)
    known = row is not None and province_centres().names[row] in sites.names
    change_view(site=province_centres().names[row] if row is not None and known else None)
    if not known:
        visitor().notices.append(tr("There is no site '{name}' here, so none is selected.", name=name))
