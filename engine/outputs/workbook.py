"""A report as an Excel workbook."""

import io
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ..accounting.metrics import Metric
from ..climate.provenance import sources
from ..core.language import tr
from ..country import Country
from ..decision.investment import Investment
from .report import Report

# Users' text stays text.
_OPTIONS = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
_WIDEST_COLUMN_PX = 700


def workbook(report: Report) -> bytes:
    metrics = report.assessment.technology.metrics
    known = sources_of(report.dataset.countries, report.dataset.credits)
    sheets = {
        "Ranking": report.ranking,
        "All months": report.months(),
        **_investment_sheets(report.investment),
        "Assumptions": report.assumptions(),
        **closing_sheets(known, [report.headline], report.caveats(), metrics),
    }
    return workbook_of(sheets, metrics, dict.fromkeys(report.ranking.filter(regex=r"^p\d0_"), report.metric.decimals))


def sources_of(countries: Sequence[Country], credits: Sequence[str]) -> dict[str, str]:
    """By what each gave. Any country but the first is that of some sites abroad."""
    own, *others = (sources(country.code) for country in countries)
    known = {tr(what): tr(source) for what, source in own.items()}
    for other in others:
        differing = {what: source for what, source in other.items() if own.get(what) != source}
        known |= {tr("{what}, at the sites abroad", what=tr(what)): tr(source) for what, source in differing.items()}
    return known | {tr("Credits"): ". ".join(credits)}


def closing_sheets(
    sources: Mapping[str, str], results: Sequence[str], caveats: Sequence[str], metrics: Sequence[Metric]
) -> dict[str, pd.DataFrame]:
    notes = [
        *((tr("Result"), result) for result in results),
        *((tr("Caveat"), caveat) for caveat in caveats),
        *((metric.column, f"{metric.title}. {metric.explanation}") for metric in metrics),
    ]
    return {
        "Sources": pd.DataFrame(sources.items(), columns=["what", "source"]),
        "Notes": pd.DataFrame(notes, columns=["about", "note"]),
    }


def _investment_sheets(investment: Investment | None) -> dict[str, pd.DataFrame]:
    if investment is None:
        return {}
    site = investment.assessment.sites.names[0]
    return {
        "Cash flow": investment.flow.table().round(2).assign(site=site),
        "What moves the NPV": investment.swings().round(),
    }


def workbook_of(sheets: Mapping[str, pd.DataFrame], metrics: Sequence[Metric], decimals: dict[str, int]) -> bytes:
    """`decimals` are for columns that are not metrics."""
    decimals = {metric.column: metric.decimals for metric in metrics} | decimals
    never = {metric.column: dict.fromkeys((np.inf, -np.inf), metric.if_infinite) for metric in metrics}

    content = io.BytesIO()
    with pd.ExcelWriter(content, engine="xlsxwriter", engine_kwargs={"options": _OPTIONS}) as writer:
        bold = writer.book.add_format({"bold": True, "bottom": 1})
        for name, table in sheets.items():
            sheet = writer.book.add_worksheet(name)
            # Otherwise text in the form {=…} would still become an array formula.
            sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell) if cell[2] else None)
            for position, column in enumerate(table):
                if column in decimals:
                    pattern = f"#,##0.{'0' * decimals[column]}".rstrip(".")
                    sheet.set_column(position, position, None, writer.book.add_format({"num_format": pattern}))
            table.replace(never).to_excel(writer, sheet_name=name, index=False, freeze_panes=(1, 0))
            sheet.write_row(0, 0, table.columns, bold)
            sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
            sheet.autofit(_WIDEST_COLUMN_PX)
    return content.getvalue()
