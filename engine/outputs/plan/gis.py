"""A plan for GIS programs and Google Earth. A zone's shape is that of the cells that the plan builds in."""

import html
import re
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import shapely

from ...cells.provenance import file_credits
from ...siting.survey import Survey
from ...siting.wording import data_notes, load_notes, plan_sentence
from ..geojson import feature_collection, records_of
from .report import PlanReport, exclusions, exclusions_in_words
from .shading import ZONE

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def plan_geojson(report: PlanReport) -> bytes:
    about = {
        "result": report.result,
        "objective": report.plan.problem.objective.key,
        "load": load_notes(report.plan.problem),
    }
    return feature_collection(report.zones, about | _about(report.survey, report.warnings()), _shapes(report))


def land_geojson(survey: Survey) -> bytes:
    """One square for each cell."""
    return feature_collection(survey.table().round(4), _about(survey, survey.cautions()), survey.cells.squares())


def plan_kml(report: PlanReport) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", plan_sentence(report.plan))
    about = [*report.warnings(), *load_notes(report.plan.problem), exclusions_in_words(report.survey)]
    about.append("; ".join(file_credits(report.survey.country)))
    _add(document, "description", html.escape(" ".join(about), quote=False))  # KML defines this one as HTML
    style, blue_green_red = SubElement(document, "Style", id="zone"), bytes(ZONE[::-1]).hex()
    _add(SubElement(style, "LineStyle"), "color", f"ff{blue_green_red}")
    _add(SubElement(style, "PolyStyle"), "color", f"66{blue_green_red}")
    schema = SubElement(document, "Schema", name="zones", id="zones")
    for name, kind in report.zones.dtypes.items():
        SubElement(schema, "SimpleField", name=name, type="double" if kind.kind in "fi" else "string")
    folder = SubElement(document, "Folder")
    _add(folder, "name", "zones")
    for record, shape in zip(records_of(report.zones.round(4)), _shapes(report), strict=True):
        placemark = SubElement(folder, "Placemark")
        _add(placemark, "name", record["zone"])
        _add(placemark, "styleUrl", "#zone")
        fields = SubElement(SubElement(placemark, "ExtendedData"), "SchemaData", schemaUrl="#zones")
        for name, value in record.items():
            if value is not None:
                _add(fields, "SimpleData", str(value), name=name)
        parts = SubElement(placemark, "MultiGeometry")
        for part in shapely.get_parts(shape):
            polygon = SubElement(parts, "Polygon")
            for index, ring in enumerate(shapely.get_rings(part)):
                boundary = SubElement(polygon, "innerBoundaryIs" if index else "outerBoundaryIs")
                corners = " ".join(f"{east:.6f},{north:.6f}" for east, north in ring.coords)
                _add(SubElement(boundary, "LinearRing"), "coordinates", corners)
    return tostring(root, "utf-8", xml_declaration=True)


def _add(parent: Element, tag: str, text: str, **attributes: str) -> None:
    SubElement(parent, tag, attributes).text = _NOT_IN_XML.sub("", text)


def _about(survey: Survey, warnings: list[str]) -> dict[str, object]:
    return {
        "technology": survey.technology.key,
        "country": survey.country.code,
        "preset": survey.scenario.preset,
        "changes": survey.scenario.changes(),
        "notes": data_notes(survey),
        "exclusions": records_of(exclusions(survey)),
        "warnings": warnings,
        "credits": file_credits(survey.country),
    }


def _shapes(report: PlanReport) -> np.ndarray:
    cells, used = report.survey.cells, report.plan.mix.cells
    return shapely.orient_polygons([cells.outline(used[cells.zone[used] == zone]) for zone in report.zones.index])
