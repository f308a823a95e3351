"""KML placemarks. Links to other files are never followed, and a document type, with its entities, is refused."""

import re
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np
import pandas as pd
import shapely

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ..input_file import InputFile
from ..text import decode_text, encoding_of
from .formats import Features, stated_encoding


def kml_features(file: InputFile, title: str) -> list[Features]:
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", file.content)
    stated = stated_encoding(declared[1]) if declared and encoding_of(file.content) != "utf-8" else ""
    root = _parsed(file.content.decode(stated, "replace") if stated else decode_text(file.content, file.name), file)
    if root.tag not in ("kml", "Document", "Folder", "Placemark"):
        raise InputError(tr("{file} is XML, but not KML. Export it as KML or GeoJSON.", file=file.name))
    marks = list(root.iter("Placemark"))
    links = [each.findtext("name") or each.tag for each in root.iter() if each.tag in ("NetworkLink", "GroundOverlay")]
    if not marks and root.find(".//NetworkLink") is not None:
        raise InputError(
            tr("{file} only links to another file. Save the places themselves from Google Earth.", file=file.name)
        )
    folders = {mark: each.findtext("name", "") for each in root.iter("Folder") for mark in each.findall("Placemark")}
    attributes = pd.DataFrame([_attributes(mark) for mark in marks], dtype=object)
    titles = [folders.get(mark, title) for mark in marks]
    guessed = "" if stated else encoding_of(file.content)
    return [Features("KML", list(map(_geometry, marks)), attributes, titles, None, guessed, tuple(links))]


def _parsed(text: str, file: InputFile) -> Element:
    """Without namespaces, whose prefixes real files often leave undeclared."""

    def refuse(*_: object) -> None:
        raise InputError(tr("{file} declares a document type, which KML never needs. Export it again.", file=file.name))

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag.rpartition(":")[2], attributes)
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.Parse(text.lstrip(), True)
    return builder.close()


def _attributes(mark: Element) -> dict[str, str]:
    extended = {each.get("name", ""): each.findtext("value", "") for each in mark.iter("Data")}
    extended |= {each.get("name", ""): each.text or "" for each in mark.iter("SimpleData")}
    return ({"name": name} if (name := mark.findtext("name")) else {}) | extended


def _geometry(mark: Element) -> shapely.Geometry | None:
    with suppress(ValueError, IndexError, shapely.errors.ShapelyError):
        return shapely.GeometryCollection(list(_parts(mark)))
    return None


def _parts(parent: Element) -> Iterator[shapely.Geometry]:
    for child in parent:
        if child.tag in ("MultiGeometry", "MultiTrack"):
            yield from _parts(child)
        elif child.tag == "Point":
            yield shapely.points(_rings(child)[0][0])
        elif child.tag == "LineString":
            yield from map(shapely.linestrings, _rings(child))
        elif child.tag == "Track":
            yield shapely.LineString([_points(",".join((each.text or "").split()))[0] for each in child.iter("coord")])
        elif child.tag in ("Polygon", "LinearRing"):
            holes = [ring for inner in child.iter("innerBoundaryIs") for ring in _rings(inner)]
            first, *others = [ring for outer in child.findall("outerBoundaryIs") or [child] for ring in _rings(outer)]
            yield from (shapely.Polygon(first, holes), *map(shapely.Polygon, others))


def _rings(element: Element) -> list[Array]:
    return [_points(each.text or "") for each in element.iter("coordinates")]


def _points(text: str) -> Array:
    """Spaces should part the points. Where commas do, they are pairs or triples, whichever keeps them together."""
    runs = [run.strip(",").split(",") for run in re.sub(r"\s*,\s*", ",", text).split()]
    if all(len(run) <= 3 for run in runs):
        return np.array([run[:2] for run in runs], dtype=float)
    sizes = (2, 3, 4) if len(runs) > 1 and {len(run) for run in runs} == {4} else (2, 3)  # a measure may be fourth
    numbers = np.array([number for run in runs for number in run], dtype=float)
    readings = [numbers.reshape(-1, size) for size in sizes if not any(len(run) % size for run in runs)]
    return min(readings, key=lambda points: np.ptp(points[:, :2], axis=0).max() * points.shape[1] ** 2)[:, :2]
