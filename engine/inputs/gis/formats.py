"""Each format of map file, as the layers that it holds.

GDAL picks a driver by content, and some of its formats, GeoJSON and KML among them, can point at other files or at
addresses. So it is given only binary formats that cannot, checked and repacked in memory under our own names.
"""

import codecs
import io
import json
import re
import sqlite3
import warnings
import zipfile
from collections.abc import Mapping
from contextlib import closing, suppress
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import pandas as pd
import shapely
from shapely.geometry import shape

from ...core.errors import InputError
from ...core.language import N_, tr
from ..input_file import InputFile
from ..text import decode_text, encoding_of

SQLITE_MARK, SHAPEFILE_MARK = b"SQLite format 3\0", b"\0\0\x27\x0a"


class Features(NamedTuple):
    """One layer, as its file has it."""

    kind: str
    shapes: list[shapely.Geometry | None]
    attributes: pd.DataFrame
    title: str | list[str] = ""  # the layer's, or that of each feature's folder
    crs: Any = None  # an EPSG code, WKT, or a GeoDataFrame's own
    encoding: str = ""  # of the names, unless the file states it
    unread: tuple[str, ...] = ()  # the names of links and views, which are never followed


def geojson_features(file: InputFile, title: str) -> list[Features]:
    document = json.loads(decode_text(file.content, file.name), strict=False)
    others = {"objects": "TopoJSON", "elements": "Overpass JSON", "spatialReference": "Esri JSON"}
    if kind := next((kind for key, kind in others.items() if key in document), None):
        raise InputError(tr("{file} is {format}. Export it as GeoJSON.", file=file.name, format=kind))
    if not {"features", "geometry", "coordinates", "geometries"} & document.keys():
        raise InputError(tr("{file} is JSON without map features. Export it as GeoJSON.", file=file.name))
    features = document.get("features", [document if "geometry" in document else {"geometry": document}])
    stated = json.dumps(document.get("crs") or "CRS84").upper()
    code = re.search(r'EPSG(?::[\d.]*:|:|/\d/)(\d{4,6})"', stated)
    if not code and "CRS84" not in stated:
        raise InputError(tr("{file} names its coordinate system by no EPSG code. Export it in WGS 84.", file=file.name))
    shapes = [_shape(feature.get("geometry")) for feature in features]
    attributes = pd.DataFrame([_flattened(feature.get("properties") or {}) for feature in features], dtype=object)
    return [Features("GeoJSON", shapes, attributes, title, code and int(code[1]), encoding_of(file.content))]


def _shape(geometry: dict[str, Any] | None) -> shapely.Geometry | None:
    with suppress(ValueError, TypeError, shapely.errors.ShapelyError):  # a line of one point, a ring of two
        return shape(_level(geometry)) if geometry else None
    return None


def _level(nested: Any) -> Any:
    """Without heights, which only some points of a ring may have."""
    if isinstance(nested, dict):
        return {key: _level(value) for key, value in nested.items()}
    if not isinstance(nested, list) or not nested:
        return nested
    return list(map(_level, nested)) if isinstance(nested[0], list | dict) else nested[:2]


def _flattened(properties: dict[str, Any]) -> dict[str, Any]:
    """OpenStreetMap's exports nest the name and the voltage under `tags`."""
    nested = {key: value for group in properties.values() if isinstance(group, dict) for key, value in group.items()}
    return {key: value for key, value in (nested | properties).items() if not isinstance(value, dict | list)}


def geopackage_features(file: InputFile) -> list[Features]:
    with closing(sqlite3.connect(":memory:")) as database:
        # Without a write-ahead log, which memory cannot hold, and marked so that no other driver takes it.
        database.deserialize(file.content[:18] + b"\1\1" + file.content[20:68] + b"GPKG" + file.content[72:])
        listed = database.execute("SELECT name, type, rootpage FROM sqlite_master WHERE type IN ('table', 'view')")
        kinds = {name: "virtual" if kind == "table" and not page else kind for name, kind, page in listed}
        if kinds.get("gpkg_geometry_columns") != "table":
            raise InputError(tr("{file} is a database without map layers. Export it as a GeoPackage.", file=file.name))
        layers = [name for (name,) in database.execute("SELECT table_name FROM gpkg_geometry_columns")]
        for name, kind in kinds.items():  # a view could run for ever, and a virtual table read another file
            if kind == "view" or (kind == "virtual" and (name in layers or name.lower().startswith("gpkg"))):
                database.execute('DROP {} "{}"'.format("VIEW" if kind == "view" else "TABLE", name.replace('"', '""')))
        unread = tuple(name for name in layers if kinds.get(name) != "table")
        return [layer._replace(unread=unread) for layer in _by_gdal("GeoPackage", database.serialize())]


def geodatabase_features(parts: Mapping[str, bytes], folder: str) -> list[Features]:
    tables = (re.fullmatch(rf"{re.escape(folder)}(a[0-9a-f]{{8}}\.gdbtabl[ex])", name) for name in parts)
    return _by_gdal("File geodatabase", _zipped({"gdb": b""} | {each[1]: parts[each[0]] for each in tables if each}))


def shapefile_features(file_name: str, parts: Mapping[str, bytes], stem: str) -> Features:
    title, own = PurePosixPath(stem).name, {end: parts.get(stem + end, b"") for end in (".shp", ".shx", ".dbf")}
    for suffix, content in own.items():
        if not content or (suffix != ".dbf" and not content.startswith(SHAPEFILE_MARK)):
            message = N_("{file} lacks a sound {part}. Zip the .shp, .shx, .dbf and .prj files together.")
            raise InputError(tr(message, file=file_name, part=title + suffix))
    # Latin-1 keeps the bytes, to be decoded below: shapefiles often state no encoding, or a wrong one.
    (layer,) = _by_gdal("Shapefile", _zipped({f"layer{end}": part for end, part in own.items()}), "ISO-8859-1")
    texts = layer.attributes.select_dtypes(include=["object", "string"]).fillna("").astype(str)
    words = " ".join([*layer.attributes.columns, *texts.to_numpy().ravel()])
    stated = stated_encoding(parts.get(f"{stem}.cpg", b""))
    encoding = stated or encoding_of(words.encode("latin-1", "replace"))

    def decoded(text: str) -> str:
        return text.encode("latin-1", "replace").decode(encoding, "ignore")  # a field's width may cut a letter in half

    attributes = layer.attributes.assign(**texts.map(decoded)).rename(columns=decoded)
    crs = decode_text(parts[f"{stem}.prj"], file_name) if parts.get(f"{stem}.prj") else None
    return Features("Shapefile", layer.shapes, attributes, title, crs, "" if stated else encoding)


def stated_encoding(label: bytes) -> str:
    """Programs write UTF-8 and Latin-1 by default, whatever the text is, so those two are left to be recognised."""
    name = re.sub(r"^8859-?", "iso8859-", label.decode("ascii", "ignore").strip().lower())
    name = re.sub(r"^(ansi|oem)?\s*(?=\d+$)", "cp", name)
    with suppress(LookupError, ValueError):
        return "" if codecs.lookup(name).name in ("utf-8", "iso8859-1") or b"a".decode(name) != "a" else name
    return ""


def _zipped(parts: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _by_gdal(kind: str, content: bytes, encoding: str | None = None) -> list[Features]:
    """Curves come as short straight lines."""
    import pyogrio

    layers = []
    with warnings.catch_warnings(action="ignore"):  # of the file's name in memory, and of rings that it mends
        for index, (title, geometry_type) in enumerate(pyogrio.list_layers(content)):
            if geometry_type or kind == "Shapefile":
                about, _, blobs, columns = pyogrio.raw.read(content, index, encoding, datetime_as_string=True)
                shapes = [] if blobs is None else list(shapely.from_wkb(blobs, on_invalid="fix"))
                crs = None if "undefined" in str(about["crs"]).lower()[:40] else about["crs"]
                attributes = pd.DataFrame(dict(zip(about["fields"], columns, strict=True)))
                layers.append(Features(kind, shapes, attributes, title, crs))
    return layers
