"""A report as one printable HTML file that needs nothing else, and what the plan's brief shares with it."""

from base64 import b64encode
from collections.abc import Callable, Collection, Sequence
from datetime import date
from pathlib import Path

import jinja2
import pandas as pd

from ..accounting.currency import Currency, rate_key
from ..accounting.ledger import Ledger
from ..accounting.metrics import LCOE, NPV, POWER, Metric
from ..cells import cells_of
from ..core.language import PERSIAN, language, local_digits, place_name, tr
from ..core.paths import ROOT_DIR
from ..core.words import with_unit
from ..country import Country
from ..settings.catalog import SETTINGS
from ..settings.scenario import Scenario
from ..siting.survey import assess_cells
from ..technologies.interface import price_usd_kw
from .maps.layers import Map
from .maps.printed import map_figure
from .maps.scale import Scale
from .maps.sites import cell_raster, ranking_map
from .report import METHOD, Report, assumptions_table

Assumption = tuple[str, str, bool]  # its name, its value in words, and whether it was changed from the preset

MAP_SIZE_PX = (690, 560)
_MOST_ROWS = 32
_LABELLED = 8
# Besides those that the sidebar shows first.
_MONEY_KEYS = ("costs.lifetime_years", "tariff.escalation", "money.tax_rate", "loan.share", "loan.rate")


def brief(report: Report) -> bytes:
    assessment, metric, ranking = report.assessment, report.metric, report.ranking
    technology, money = assessment.technology, Currency.of(assessment.scenario)
    selected = None if report.selected_row is None else assessment.sites.names[report.selected_row]
    shown = ranking[(ranking.index < _MOST_ROWS) | (ranking["site"] == selected)]
    others = [each for each in technology.metrics if each.key in {POWER.key, LCOE.key, NPV.key} - {metric.key}]
    return page(
        "brief.html",
        report.dataset.country,
        headline=report.headline,
        caveats=report.caveats(),
        assumptions=key_assumptions(assessment.scenario, assessment.ledger, technology.uses),
        credits=report.dataset.credits,
        context=report.context,
        metric=metric,
        plant=technology.describe(assessment.scenario),
        map=map_figure(_map(report), *MAP_SIZE_PX),
        ranking=shown.reset_index().to_dict("records"),
        columns=dict(_column(report, each, shown.index) for each in [metric, *map(money.metric, others)]),
        selected=selected,
        table_notes=_table_notes(report),
        investment=report.investment,
        money=money,
    )


def _map(report: Report) -> Map:
    """In the style and with the selection that were on the screen."""
    dataset, assessment, metric, period, cells = report.dataset, report.assessment, report.metric, report.period, None
    if report.map_style == "terrain":
        on_land = assess_cells(assessment.technology, assessment.scenario, report.layers, report.simulate)
        values = on_land.values(metric, period)
        cells = cell_raster(cells_of(dataset.country), values, Scale.spanning_most(values, metric))
    subject = (dataset, assessment, metric, period, report.map_style, report.selected_row)
    return ranking_map(*subject, labelled=_LABELLED, cells=cells)


def _column(report: Report, metric: Metric, places: pd.Index) -> tuple[str, dict[int, str]]:
    """Its title, and its text by place in the ranking."""
    assessment = report.assessment
    values = assessment.values(metric, report.period)[assessment.order(report.metric, report.period)][places]
    decimals, title = metric.places(values), metric.symbol if "ψ" in metric.symbol else metric.label
    texts = [metric.show(value, unit=False, places=decimals).replace("-", "−") for value in values]
    return with_unit(title, metric.unit), dict(zip(places, texts, strict=True))


def _table_notes(report: Report) -> list[str]:
    tiers = tr(
        "Given the data's errors, sites in one tier cannot be told apart from its best site. The likely rank holds at "
        "least eight times in ten."
    )
    cut = tr("The best {shown} of {count:,} sites.", shown=_MOST_ROWS, count=len(report.ranking))
    return [cut] * (len(report.ranking) > _MOST_ROWS) + [tiers] * ("tier" in report.ranking)


def key_assumptions(
    scenario: Scenario, ledger: Ledger, matters: Callable[[Scenario, str], bool], more: Collection[str] = ()
) -> list[Assumption]:
    """The preset, the plant's price, the terms of money, the settings in `more`, and every one that was changed.

    Only those count that `matters` says can affect the result.
    """
    table = assumptions_table(scenario, matters)
    wanted = {"preset", *_MONEY_KEYS, rate_key(scenario), *more, *(key for key in SETTINGS if SETTINGS[key].primary)}
    rows = table[table["changed"] | table["key"].isin(wanted)]
    preset, *settings = zip(rows["setting"], rows["in_words"], rows["changed"], strict=True)
    price = Currency.of(scenario).price(price_usd_kw(ledger), "USD/kW")
    return [preset, (tr("The plant's price, with the usual connection"), price, False), *settings]


def page(
    template: str,
    country: Country,
    *,
    headline: str,
    caveats: Sequence[str],
    assumptions: Sequence[Assumption],
    credits: Sequence[str],
    **values: object,
) -> bytes:
    """From a template that extends brief_base.html, and reads `values`."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.globals |= {"tr": tr, "with_unit": with_unit, "place_name": place_name}
    environment.filters["digits"] = lambda number: local_digits(str(number))
    is_persian = language() == PERSIAN
    font = b64encode((ROOT_DIR / "static" / "Vazirmatn.woff2").read_bytes()).decode() if is_persian else ""
    script = {"language": language(), "direction": "rtl" if is_persian else "ltr", "font": font}
    shared = {"country": country, "today": date.today().isoformat(), "method": METHOD, "headline": headline}
    shared |= {"caveats": caveats, "assumptions": assumptions, "credits": credits}
    return environment.get_template(template).render(**script, **shared, **values).encode()
