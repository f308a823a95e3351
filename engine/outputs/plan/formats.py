"""The files that a plan, or the land, can be saved as."""

import pandas as pd

from ...accounting.metrics import Metric
from ...cells.provenance import file_credits
from ...core.language import N_
from ...inputs.scenario_file import scenario_to_toml
from ...siting.alternatives import alternatives
from ...siting.balance import day_table, flow_table, region_table
from ...siting.mix import DELIVERY_METRICS
from ...siting.survey import Survey
from ...siting.wording import robustness_sentence
from ..csv_out import csv_for_excel, with_credits
from ..export import FORMATS, Format
from ..workbook import closing_sheets, workbook_of
from .brief import plan_brief
from .gis import land_geojson, plan_geojson, plan_kml
from .network import network_zip
from .report import PlanReport, assumptions, caveats, exclusions, exclusions_in_words, sources


def _plan_csv(report: PlanReport) -> bytes:
    notes = {"exclusions": exclusions_in_words(report.survey), "warnings": " ".join(report.warnings())}
    return csv_for_excel(with_credits(report.zones.assign(**notes), file_credits(report.survey.country)))


def _plan_workbook(report: PlanReport) -> bytes:
    sheets = {"Zones": report.zones, "Provinces": report.provinces, "Other choices": alternatives(report.plan)}
    if (mix := report.plan.mix).outlets:
        sheets |= {"Load": region_table(mix), "Flows": flow_table(mix), "Days": day_table(mix)}
    results = [report.result, robustness_sentence(report.plan, report.robustness)]
    return _workbook(sheets, report.survey, results, [*report.warnings(), *report.caveats()], DELIVERY_METRICS)


def _workbook(
    sheets: dict[str, pd.DataFrame], survey: Survey, results: list[str], notes: list[str], more: tuple[Metric, ...] = ()
) -> bytes:
    metrics = (*survey.technology.metrics, *more)
    about = {
        "Exclusions": exclusions(survey),
        "Assumptions": assumptions(survey),
        **closing_sheets(sources(survey.country), results, notes, metrics),
    }
    decimals = {column: 0 for sheet in sheets.values() for column in sheet if column.endswith(("_mw", "load_mwh"))}
    decimals |= dict.fromkeys(("capital_usd", "connection_usd_kw", "water_m3", "jobs"), 0) | {"met_pct": 1}
    return workbook_of(sheets | about, metrics, decimals | {"grid_km": 1, "land_km2": 1, "latitude": 4, "longitude": 4})


PLAN_FORMATS: dict[str, Format[PlanReport]] = {
    ".html": Format(
        N_("Printable brief"),
        N_("The map, zones, provinces, other choices, exclusions and assumptions, in one file."),
        FORMATS[".html"].media_type,
        plan_brief,
    ),
    ".xlsx": Format(
        N_("Excel workbook"),
        N_("The zones with every metric, the provinces, other choices, exclusions and assumptions."),
        FORMATS[".xlsx"].media_type,
        _plan_workbook,
    ),
    ".csv": Format(
        N_("CSV"),
        N_("The zones with every metric, as one plain table."),
        FORMATS[".csv"].media_type,
        _plan_csv,
    ),
    ".geojson": Format(
        N_("GeoJSON"), N_("The zones' outlines, for QGIS or ArcGIS."), FORMATS[".geojson"].media_type, plan_geojson
    ),
    ".kml": Format(
        N_("KML"), N_("The zones' outlines, for Google Earth."), "application/vnd.google-earth.kml+xml", plan_kml
    ),
    ".toml": Format(
        N_("Scenario"),
        N_("The target, the limits and every other setting. Like a link, it does not hold your layers."),
        FORMATS[".toml"].media_type,
        lambda report: scenario_to_toml(report.survey.scenario).encode(),
    ),
}

# Only for a plan that serves a load.
HOURLY_FORMAT: Format[PlanReport] = Format(
    N_("Hours for a grid model"),
    N_("Each zone's hourly output, with the regions, their loads and the links, as CSV files that PyPSA opens."),
    "application/zip",
    network_zip,
)

LAND_FORMATS: dict[str, Format[Survey]] = {
    ".csv": Format(
        N_("All land, as CSV"),
        N_("Every cell, with its metrics and the area that each rule excludes."),
        FORMATS[".csv"].media_type,
        lambda survey: csv_for_excel(with_credits(survey.table(), file_credits(survey.country))),
    ),
    ".xlsx": Format(
        N_("All land, as a workbook"),
        N_("Every cell, with the exclusions and assumptions."),
        FORMATS[".xlsx"].media_type,
        lambda survey: _workbook({"Cells": survey.table()}, survey, [], [*survey.cautions(), *caveats(survey)]),
    ),
    ".geojson": Format(
        N_("All land, as GeoJSON"), N_("Every cell as a square."), FORMATS[".geojson"].media_type, land_geojson
    ),
}
