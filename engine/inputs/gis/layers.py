"""The points, lines and areas of a map file, in WGS 84, whatever its format."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, ngettext, tr
from ..input_file import InputFile, failing_as
from ..text import code_page_notes, tidy
from ..unsupported_formats import refuse_foreign
from .formats import SHAPEFILE_MARK, SQLITE_MARK, Features, geojson_features, geopackage_features, shapefile_features
from .kml import kml_features

MAP_SUFFIXES = (".geojson", ".json", ".gpkg", ".zip", ".kml", ".kmz")
POINTS, LINES, AREAS = 0, 1, 2  # dimensions

_NAME_COLUMN = re.compile(
    r"name|nom|site|station|province|ostan|state|region|district|county|adm\d_en|نام|استان", re.IGNORECASE
)
_CODE_COLUMN = re.compile(r"code|id$|iso|type|^var|^nl_|alt$|^(alt|old)_", re.IGNORECASE)
_WKT = re.compile(r"\s*(PROJCS|GEOGCS|COMPD_CS|PROJCRS|GEOGCRS|GEODCRS|COMPOUNDCRS|BOUNDCRS)\s*\[", re.IGNORECASE)
_NAMES_A_FILE = re.compile(r"PARAMETERFILE|GEOIDMODEL|PROJ4_GRIDS|(grids?|init|file|model)\s*=(?!@null\s)", re.I)


@dataclass(frozen=True, eq=False)
class Layer:
    """All the layers of a file as one, with an entry for each feature that has a shape."""

    kind: str  # "GeoJSON"
    shapes: Array  # shapely geometries in longitude and latitude, neither missing nor empty, but maybe invalid
    attributes: pd.DataFrame  # as the file has them: numbers may be text
    names: tuple[str, ...]  # "" where the file gives none
    layer_index: Array  # which of the file's layers a feature is from
    name_columns: tuple[str, ...]  # for each of those, the attribute that gave the names, or ""
    notes: tuple[str, ...]

    def parts(self, dimension: int) -> tuple[Array, Array]:
        """The single POINTS, LINES or AREAS, and the feature of each. Crossed rings are mended."""
        parts, feature = self.shapes, np.arange(len(self.shapes))
        if dimension == AREAS:
            parts = shapely.make_valid(parts)
        while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
            parts, whole = shapely.get_parts(parts, return_index=True)
            feature = feature[whole]
        kept = (shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)
        return parts[kept], feature[kept]


def is_map_file(file: InputFile) -> bool:
    """By its content. JSON and XML count, though they may prove to be something else."""
    if file.is_zip:
        return any(name.lower().endswith((".shp", *MAP_SUFFIXES)) for name in file.unzipped())
    return file.content.startswith((SQLITE_MARK, SHAPEFILE_MARK)) or file.first_letter in ("{", "<")


def read_layer(file: InputFile) -> Layer:
    """GeoJSON, a GeoPackage, a zipped shapefile, KML or KMZ."""
    with failing_as(file.name, N_("{file} cannot be read as a map ({reason}). Export it again, as GeoJSON or KML.")):
        layers = [layer for layer in _features(file) if layer.shapes]
        shapes = np.concatenate([np.empty(0, object), *(_in_degrees(file.name, layer) for layer in layers)])
    kept = ~shapely.is_missing(shapes) & ~shapely.is_empty(shapes)
    if not kept.any():
        raise InputError(tr("{file} holds no points, lines or areas. Export the layer that has them.", file=file.name))
    named = [_names(layer.attributes, len(layer.shapes)) for layer in layers]
    names = np.array([name for names, _ in named for name in names], dtype=object)[kept]
    notes = code_page_notes(file.name, layers[0].encoding, names.tolist())
    if lost := int((~kept).sum()):
        notes.append(
            ngettext(
                "{file}: {count} feature has no sound shape, and was left out.",
                "{file}: {count} features have no sound shape, and were left out.",
                lost,
                file=file.name,
            )
        )
    attributes = pd.concat([layer.attributes.reindex(range(len(layer.shapes))) for layer in layers], ignore_index=True)
    index = np.repeat(np.arange(len(layers)), [len(layer.shapes) for layer in layers])
    return Layer(
        layers[0].kind, shapes[kept], attributes[kept].reset_index(drop=True), tuple(names), index[kept],
        tuple(column for _, column in named), tuple(notes),
    )  # fmt: skip


def _features(file: InputFile) -> list[Features]:
    if not file.is_zip:
        return _unpacked_features(file)
    parts = {name.lower(): content for name, content in file.unzipped().items()}
    if stems := sorted(name.removesuffix(".shp") for name in parts if name.endswith(".shp")):
        return [shapefile_features(file.name, parts, stem) for stem in stems]
    inner = [content for name, content in parts.items() if name.endswith((".gpkg", ".geojson", ".json", ".kml"))]
    if not inner:
        raise InputError(
            tr("{file} holds no shapefile. Zip the .shp, .shx, .dbf and .prj files together.", file=file.name)
        )
    return [layer for content in inner for layer in _unpacked_features(InputFile(file.name, content))]


def _unpacked_features(file: InputFile) -> list[Features]:
    if file.content.startswith(SHAPEFILE_MARK):
        raise InputError(
            tr("{file} is only part of a shapefile. Zip the .shp, .shx, .dbf and .prj files together.", file=file.name)
        )
    if file.content.startswith(SQLITE_MARK):
        return geopackage_features(file)
    if b"<kml" not in file.content[:2000]:  # whose descriptions hold HTML
        refuse_foreign(file)
    if reader := {"{": geojson_features, "<": kml_features}.get(file.first_letter):
        return reader(file)
    raise InputError(
        tr(
            "{file} is not GeoJSON, a GeoPackage, a zipped shapefile, KML or KMZ. Export it as one of these.",
            file=file.name,
        )
    )


def _in_degrees(file_name: str, layer: Features) -> Array:
    shapes = shapely.force_2d(np.array(layer.shapes, dtype=object))
    if isinstance(layer.crs, str) and (not _WKT.match(layer.crs) or _NAMES_A_FILE.search(layer.crs)):
        raise InputError(
            tr("{file}: its coordinate system is unknown or needs another file. Export it in WGS 84.", file=file_name)
        )
    if layer.crs not in (None, 4326):
        import geopandas

        shapes = geopandas.GeoSeries(shapes, crs=layer.crs).to_crs(4326).to_numpy()
    if not (np.abs(shapely.get_coordinates(shapes)) <= (180.001, 90.001)).all():
        raise InputError(
            tr(
                "{file}: the coordinates are not degrees, and the file states no coordinate system that fits them. "
                "Include the .prj file, or export it in WGS 84.",
                file=file_name,
            )
        )
    return shapes


def text_columns(attributes: pd.DataFrame) -> dict[str, list[str]]:
    """The attributes that hold any text."""
    texts = {
        str(column): [tidy(value) if isinstance(value, str) else "" for value in values.tolist()]
        for column, values in attributes.items()
    }
    return {column: values for column, values in texts.items() if any(values)}


def _names(attributes: pd.DataFrame, count: int) -> tuple[list[str], str]:
    """From the column that best tells the features apart, one called like a name if there is any."""
    texts = text_columns(attributes)

    def merit(column: str) -> tuple[bool, bool, int]:
        distinct = len(set(texts[column]) - {""})
        is_name = bool(_NAME_COLUMN.search(column)) and not _CODE_COLUMN.search(column)
        return distinct >= min(2, count), is_name, distinct

    best = max(texts, key=merit, default="")
    return texts.get(best, [""] * count), best
