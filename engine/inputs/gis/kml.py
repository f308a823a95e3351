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
from ..text import decode_text
from .formats import Features

_MULTIPLES = {"Point": shapely.MultiPoint, "LineString": shapely.MultiLineString, "Polygon": shapely.MultiPolygon}


def kml_features(file: InputFile) -> list[Features]:
    root = _parsed(file)
    if root.tag not in ("kml", "Document", "Folder", "Placemark"):
        raise InputError(tr("{file} is XML, but not KML. Export it as KML or GeoJSON.", file=file.name))
    marks = list(root.iter("Placemark"))
    if not marks and root.find(".//NetworkLink") is not None:
        raise InputError(
            tr("{file} only links to another file. Save the places themselves from Google Earth.", file=file.name)
        )
    attributes = pd.DataFrame([_attributes(mark) for mark in marks], dtype=object)
    return [Features("KML", [_geometry(mark) for mark in marks], attributes)]


def _parsed(file: InputFile) -> Element:
    """Without namespaces, whose prefixes real files often leave undeclared."""

    def refuse(*_: object) -> None:
        raise InputError(tr("{file} declares a document type, which KML never needs. Export it again.", file=file.name))

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag.rpartition(":")[2], attributes)
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.Parse(decode_text(file.content, file.name).lstrip(), True)
    return builder.close()


def _attributes(mark: Element) -> dict[str, str]:
    extended = {each.get("name", ""): each.findtext("value", "") for each in mark.iter("Data")}
    extended |= {each.get("name", ""): each.text or "" for each in mark.iter("SimpleData")}
    return ({"name": name} if (name := mark.findtext("name")) else {}) | extended


def _geometry(mark: Element) -> shapely.Geometry | None:
    with suppress(ValueError, IndexError, shapely.errors.ShapelyError):
        parts = list(_parts(mark))
        if len(parts) == 1:
            return parts[0]
        kinds = {part.geom_type for part in parts}
        return _MULTIPLES[kinds.pop()](parts) if len(kinds) == 1 else shapely.GeometryCollection(parts)
    return None


def _parts(parent: Element) -> Iterator[shapely.Geometry]:
    for child in parent:
        if child.tag == "MultiGeometry":
            yield from _parts(child)
        elif child.tag == "Point":
            yield shapely.points(_rings(child)[0][0])
        elif child.tag == "LineString":
            yield shapely.linestrings(_rings(child)[0])
        elif child.tag in ("Polygon", "LinearRing"):
            holes = [ring for inner in child.iter("innerBoundaryIs") for ring in _rings(inner)]
            yield shapely.Polygon(_rings(next(child.iter("outerBoundaryIs"), child))[0], holes)


def _rings(element: Element) -> list[Array]:
    texts = (re.sub(r",\s+", ",", each.text or "") for each in element.iter("coordinates"))
    return [np.array([point.split(",")[:2] for point in text.split()], dtype=float) for text in texts]
