"""The ranking's files in the Export menu."""

from functools import partial

from engine.decision.uncertainty import certainty
from engine.outputs.export import FORMATS
from engine.outputs.report import Report
from engine.siting.own_layers import OwnLayers

from ..cache import simulated_quietly
from ..frame import Page
from ..state import visitor


def export_ranking(page: Page, *extensions: str) -> None:
    """In these formats, or in all."""
    for extension in extensions or FORMATS:
        stem = "scenario" if extension == ".toml" else f"atlas-{page.technology.key}-{page.metric.key}-{page.period}"
        page.export.add(FORMATS[extension], partial(_report, page, extension, visitor().layers), stem + extension)


def _report(page: Page, extension: str, layers: OwnLayers) -> Report:
    """The brief is for reading, and shows the visitor's currency. Other files keep their dollar columns."""
    metric = page.metric if extension == ".html" else page.metric_in_dollars
    assessment = page.dataset.assess(page.technology.key, page.scenario, simulated_quietly)
    drawn = certainty(assessment, metric, page.period, simulated_quietly)
    subject = (page.dataset, assessment, metric, page.period)
    return Report.of(*subject, drawn, page.selected_row, page.map_style, simulated_quietly, layers)
