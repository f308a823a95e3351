"""GeoJSON, GeoPackage and shapefile, each as the features that it holds.

GDAL picks a driver by content, and some of its formats point at other files or at addresses. So it is never handed a
user's file: GeoJSON is read as JSON, a GeoPackage as the SQLite database that it is, and GDAL sees only a shapefile's
three checked parts, repacked in memory under our own names.
"""

import io
import json
import re
import sqlite3
import zipfile
from collections.abc import Mapping
from contextlib import closing
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import pandas as pd
import shapely
from shapely.geometry import shape

from ...core.errors import InputError
from ...core.language import tr
from ..input_file import InputFile
from ..text import decode_text, encoding_of

SQLITE_MARK, SHAPEFILE_MARK = b"SQLite format 3\0", b"\0\0\x27\x0a"
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)


class Features(NamedTuple):
    """One layer, as its file has it."""

    kind: str
    shapes: list[shapely.Geometry | None]
    attributes: pd.DataFrame
    crs: int | str | None = None  # an EPSG code, or WKT
    encoding: str = ""  # of the names, unless the file states it


def geojson_features(file: InputFile) -> list[Features]:
    document = json.loads(decode_text(file.content, file.name), strict=False)
    others = {"objects": "TopoJSON", "elements": "Overpass JSON", "spatialReference": "Esri JSON"}
    if kind := next((kind for key, kind in others.items() if key in document), None):
        raise InputError(tr("{file} is {format}. Export it as GeoJSON.", file=file.name, format=kind))
    if not {"features", "geometry", "coordinates", "geometries"} & document.keys():
        raise InputError(tr("{file} is JSON without map features. Export it as GeoJSON.", file=file.name))
    features = document.get("features", [document if "geometry" in document else {"geometry": document}])
    crs = None
    if document.get("crs") and "CRS84" not in (stated := json.dumps(document["crs"]).upper()):
        if not (code := re.search(r'EPSG(?::[\d.]*:|:|/\d/)(\d{4,6})"', stated)):
            raise InputError(
                tr("{file} names its coordinate system by no EPSG code. Export it in WGS 84.", file=file.name)
            )
        crs = int(code[1])
    shapes = [_shape(feature.get("geometry")) for feature in features]
    rows = [_flattened(feature.get("properties") or {}) for feature in features]
    return [Features("GeoJSON", shapes, pd.DataFrame(rows, dtype=object), crs, encoding_of(file.content))]


def _shape(geometry: dict[str, Any] | None) -> shapely.Geometry | None:
    try:
        return shape(geometry) if geometry else None
    except (ValueError, shapely.errors.ShapelyError):  # a line of one point, a ring of two
        return None


def _flattened(properties: dict[str, Any]) -> dict[str, Any]:
    """OpenStreetMap's exports nest the name and the voltage under `tags`."""
    nested = {key: value for group in properties.values() if isinstance(group, dict) for key, value in group.items()}
    return {key: value for key, value in (nested | properties).items() if not isinstance(value, dict | list)}


def geopackage_features(file: InputFile) -> list[Features]:
    with closing(sqlite3.connect(":memory:")) as database:
        # A database in memory has no write-ahead log, which these two bytes may ask for.
        database.deserialize(file.content[:18] + b"\1\1" + file.content[20:])
        database.execute("PRAGMA trusted_schema = OFF")
        listed = database.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
        tables = {name for (name,) in listed}  # views and virtual tables could run for ever
        if not {"gpkg_geometry_columns", "gpkg_spatial_ref_sys"} <= tables:
            raise InputError(tr("{file} is a database without map layers. Export it as a GeoPackage.", file=file.name))
        layers = database.execute(
            "SELECT table_name, column_name, organization, organization_coordsys_id, definition "
            "FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
        )
        once = {layer[0]: layer for layer in layers if layer[0] in tables}
        return [_geopackage_layer(database, *layer) for layer in once.values()]


def _geopackage_layer(
    database: sqlite3.Connection, table: str, column: str, authority: str | None, code: int | None, definition: str
) -> Features:
    attributes = pd.read_sql('SELECT * FROM "{}"'.format(table.replace('"', '""')), database)
    blobs = [
        blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :] if isinstance(blob, bytes) else None
        for blob in attributes.pop(column)
    ]
    is_undefined = code is None or code <= 0 or "undefined" in definition.lower()[:40]
    crs = code if str(authority).upper() == "EPSG" else None if is_undefined else definition
    return Features("GeoPackage", list(shapely.from_wkb(blobs, on_invalid="ignore")), attributes, crs)


def shapefile_features(file_name: str, parts: Mapping[str, bytes], stem: str) -> Features:
    import geopandas

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for suffix in (".shp", ".shx", ".dbf"):
            content = parts.get(stem + suffix, b"")
            if not content or (suffix != ".dbf" and not content.startswith(SHAPEFILE_MARK)):
                raise InputError(
                    tr(
                        "{file} lacks a sound {part}. Zip the .shp, .shx, .dbf and .prj files together.",
                        file=file_name,
                        part=PurePosixPath(stem).name + suffix,
                    )
                )
            archive.writestr(f"layer{suffix}", content)
    # Latin-1 keeps the bytes, to be decoded below: shapefiles often state no encoding, or a wrong one.
    frame = geopandas.read_file(io.BytesIO(packed.getvalue()), engine="pyogrio", encoding="ISO-8859-1")
    attributes = pd.DataFrame(frame.drop(columns=frame.geometry.name))
    texts = attributes.select_dtypes(include=["object", "string"]).fillna("").astype(str)
    stated = re.search(rb"125[0-8]", parts.get(f"{stem}.cpg", b""))
    words = " ".join([*attributes.columns, *texts.to_numpy().ravel()])
    guessed = "" if stated else encoding_of(words.encode("latin-1", "replace"))
    encoding = f"cp{stated[0].decode()}" if stated else guessed

    def decoded(text: str) -> str:
        return text.encode("latin-1", "replace").decode(encoding, "ignore")  # a field's width may cut a letter in half

    attributes[texts.columns] = texts.map(decoded)
    crs = decode_text(parts[f"{stem}.prj"], file_name) if parts.get(f"{stem}.prj") else None
    return Features("Shapefile", list(frame.geometry), attributes.rename(columns=decoded), crs, guessed)
