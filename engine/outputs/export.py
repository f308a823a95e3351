"""The formats that a report can take, chosen by a file's extension."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from ..core.errors import InputError
from ..core.language import N_, tr
from ..inputs.scenario_file import scenario_to_toml
from .brief import brief
from .csv_out import csv_for_excel, with_credits
from .geojson import geojson
from .report import Report
from .workbook import workbook

Content = TypeVar("Content")


@dataclass(frozen=True)
class Format(Generic[Content]):
    label: str
    description: str
    media_type: str
    render: Callable[[Content], bytes]


FORMATS: dict[str, Format[Report]] = {
    ".html": Format(
        N_("Printable brief"),
        N_("The map, ranking, caveats and assumptions, in one file that opens anywhere."),
        "text/html",
        brief,
    ),
    ".xlsx": Format(
        N_("Excel workbook"),
        N_("The ranking with every metric, all twelve months, the assumptions and the sources."),
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        workbook,
    ),
    ".csv": Format(
        "CSV",
        N_("The ranking with every metric, as one plain table."),
        "text/csv",
        lambda report: csv_for_excel(with_credits(report.ranking, report.dataset.credits)),
    ),
    ".geojson": Format(
        "GeoJSON",
        N_("One point for each site, with every metric, for QGIS or ArcGIS."),
        "application/geo+json",
        geojson,
    ),
    ".toml": Format(
        N_("Scenario"),
        N_("Every setting, to open again here or on the command line. It does not hold your own data."),
        "application/toml",
        lambda report: scenario_to_toml(
            report.assessment.scenario,
            technology=report.assessment.technology.key,
            metric=report.metric.key,
            month=report.period,
        ).encode(),
    ),
}


def format_of(path: Path, formats: Mapping[str, Format] = FORMATS) -> Format:
    if path.suffix.lower() not in formats:
        known = ", ".join(formats)
        raise InputError(
            tr("Cannot tell which format '{file}' asks for. End it in one of: {known}.", file=path.name, known=known)
        )
    return formats[path.suffix.lower()]


def write_report(report: object, path: Path, formats: Mapping[str, Format] = FORMATS) -> None:
    """An existing file is replaced only once the new one is whole."""
    content, partial = format_of(path, formats).render(report), path.with_name(f".{path.name}.{os.getpid()}")
    try:
        try:
            partial.write_bytes(content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Check the folder, and close the file if it is open."
        ) from None
