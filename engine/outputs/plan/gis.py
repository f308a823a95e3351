"""A plan for GIS programs and Google Earth. A zone's shape is that of the cells that the plan builds in."""

import html
import re
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import shapely

from ...land.cells import land_cells
from ...siting.survey import Survey
from ...siting.wording import data_notes, plan_sentence
from ..geojson import feature_collection, records_of
from .report import PlanReport, exclusions, exclusions_in_words
from .shading import ZONE

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def plan_geojson(report: PlanReport) -> bytes:
    about = {"result": plan_sentence(report.plan), "objective": report.plan.problem.objective.key}
    return feature_collection(report.zones, about | _about(report.survey, report.warnings()), _shapes(report))


def land_geojson(survey: Survey) -> bytes:
    """One square for each cell."""
    return feature_collection(survey.table().round(4), _about(survey, survey.cautions()), land_cells().squares())


def plan_kml(report: PlanReport) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", plan_sentence(report.plan))
    about = " ".join([*report.warnings(), exclusions_in_words(report.survey)])
    _add(document, "description", html.escape(about))  # viewers read this as HTML
    style, blue_green_red = SubElement(document, "Style", id="zone"), bytes(ZONE[::-1]).hex()
    _add(SubElement(style, "LineStyle"), "color", f"ff{blue_green_red}")
    _add(SubElement(style, "PolyStyle"), "color", f"66{blue_green_red}")
    for record, shape in zip(records_of(report.zones.round(4)), _shapes(report), strict=True):
        placemark = SubElement(document, "Placemark")
        _add(placemark, "name", record["zone"])
        _add(placemark, "styleUrl", "#zone")
        fields = SubElement(placemark, "ExtendedData")
        for name, value in record.items():
            _add(
                SubElement(fields, "Data", name=name), "value", "" if value is None else html.escape(str(value), False)
            )
        parts = SubElement(placemark, "MultiGeometry")
        for part in shapely.get_parts(shape):
            polygon = SubElement(parts, "Polygon")
            for index, ring in enumerate(shapely.get_rings(part)):
                boundary = SubElement(polygon, "innerBoundaryIs" if index else "outerBoundaryIs")
                corners = " ".join(f"{east:.6f},{north:.6f}" for east, north in ring.coords)
                _add(SubElement(boundary, "LinearRing"), "coordinates", corners)
    return tostring(root, "utf-8", xml_declaration=True)


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = _NOT_IN_XML.sub("", text)


def _about(survey: Survey, warnings: list[str]) -> dict[str, object]:
    about = {"technology": survey.technology.key, "preset": survey.scenario.preset, "notes": data_notes(survey)}
    return about | {"exclusions": records_of(exclusions(survey)), "warnings": warnings}


def _shapes(report: PlanReport) -> np.ndarray:
    cells, used = land_cells(), report.plan.mix.cells
    return shapely.orient_polygons([cells.outline(used[cells.zone[used] == zone]) for zone in report.zones.index])
