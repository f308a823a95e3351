"""The points, lines and areas of a map, in WGS 84, whatever its format."""

import re
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import shapely

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, ngettext, quantity, tr
from ...core.words import joined, sentences
from ...geo.shapes import area_km2, length_km, single_parts
from ..input_file import MOST_MEGABYTES, InputFile, failing_as, refuse_unsupported
from ..text import code_page_notes, some, tidy
from . import formats
from .formats import SHAPEFILE_MARK, SQLITE_MARK, Features
from .kml import kml_features

MapSource: TypeAlias = InputFile | pd.DataFrame | pd.Series | shapely.Geometry  # GeoPandas' frames and series
MAP_SUFFIXES = (".geojson", ".json", ".gpkg", ".zip", ".kml", ".kmz")

_UNREADABLE = N_("{file} cannot be read as a map ({reason}). Export it again from the program that made it.")
_MOST_ARCHIVES, _MOST_UNZIPPED_MEGABYTES = 100, 2 * MOST_MEGABYTES
_GEODATABASE_MARK = "a00000001.gdbtable"  # the table that lists the others
_OTHER_ARCHIVES = (b"Rar!", b"7z", b"\x1f\x8b")
_NO_MAP = re.compile(r"\.gdb/|(^|/)\.|\.(pdf|txt|md|html?|docx?|xml|xsl|png|jpe?g|gif|qm[dl]|lyrx?|sld)$")
_NAME_COLUMN = re.compile(r"name|nom|site|station|province|ostan|state|region|district|county|adm\d_en|نام|استان")
_CODE_COLUMN = re.compile(r"code|id$|iso|type|^var|^nl_|alt$|^(alt|old)_|^v_|^substation$")
_CRS_TEXT = re.compile(r"EPSG:\d+$|\s*(PROJCS|GEOGCS|COMPD_CS|PROJCRS|GEOGCRS|GEODCRS|COMPOUNDCRS|BOUNDCRS)\s*\[", re.I)
_NAMES_A_FILE = re.compile(r"PARAMETERFILE|GEOIDMODEL|PROJ4_GRIDS|(grids?|init|file|model)\s*=(?!@null\s)", re.I)


@dataclass(frozen=True, eq=False)
class Layer:
    """All the layers of a map as one."""

    file_name: str
    kind: str  # "GeoJSON"
    parts: Array  # single valid points, lines and polygons, in longitude and latitude
    feature: Array  # of each part: its row in the four that follow
    attributes: pd.DataFrame  # as the file has them: numbers may be text
    names: Array  # "" where the file gives none
    titles: Array  # of a feature's layer or folder
    layer_index: Array
    name_columns: tuple[str, ...]  # for each of the file's layers, the attribute that gave the names, or ""
    notes: tuple[str, ...]

    def are(self, dimension: int) -> Array:
        """Which parts are POINTS, LINES or AREAS."""
        return shapely.get_dimensions(self.parts) == dimension

    def tally(self, chosen: Array, km2: float | None = None) -> str:
        """Of these parts: '3 features (445 km)', with their layers if there are several."""
        parts, features = self.parts[chosen], np.unique(self.feature[chosen])
        sizes = (length_km(parts), N_("km")), (area_km2(parts).sum() if km2 is None else km2, N_("km²"))
        shown = [quantity(f"{size:,.0f}" if size >= 10 else f"{size:.2g}", unit) for size, unit in sizes if size]
        text = ngettext("{count:,} feature", "{count:,} features", len(features))
        text += f" ({joined(shown)})" if shown else ""
        titles = list(filter(None, dict.fromkeys(self.titles[features]))) if len(set(self.titles)) > 1 else []
        return tr("{features} in {layers}", features=text, layers=some(titles)) if titles else text

    def said(self, chosen: Array, message: str, **values: object) -> list[str]:
        """A note about these parts, if there are any. The message has a {file} and {features}."""
        return [tr(message, file=self.file_name, features=self.tally(chosen), **values)] if chosen.any() else []


def is_map(source: object) -> bool:
    """A file by its content: JSON and XML count, though they may prove to be something else."""
    if not isinstance(source, InputFile):
        return isinstance(source, shapely.Geometry) or hasattr(source, "to_crs")
    if source.is_zip:
        return any(name.lower().endswith((".shp", _GEODATABASE_MARK, *MAP_SUFFIXES)) for name in source.unzipped())
    return source.content.startswith((SQLITE_MARK, SHAPEFILE_MARK)) or source.first_letter in ("{", "<")


def read_layer(source: MapSource) -> Layer:
    name = source.name if isinstance(source, InputFile) else type(source).__name__
    with failing_as(name, _UNREADABLE):
        found, notes = _of_file(source) if isinstance(source, InputFile) else ([_of_notebook(source, name)], [])
        layers = [layer for layer in found if layer.shapes]
        shapes = np.concatenate([np.empty(0, object), *(_in_degrees(name, layer) for layer in layers)])
        parts, feature = single_parts(shapes)
    if not len(parts):
        raise InputError(tr("{file} holds no points, lines or areas. Export the layer that has them.", file=name))
    tables = [layer.attributes.reindex(range(len(layer.shapes))) for layer in layers]
    named, columns = zip(*map(_names, tables), strict=True)
    names = np.concatenate(named)
    notes += code_page_notes(name, layers[0].encoding, names.tolist())
    if lost := len(shapes) - len(np.unique(feature)):
        count = ngettext("{count:,} feature", "{count:,} features", lost)
        notes.append(tr("{file}: left out {features} without a sound shape.", file=name, features=count))
    if unread := list(dict.fromkeys(each for layer in found for each in layer.unread)):
        message = N_("{file}: left out {names}, since links, overlays and views are never opened.")
        notes.append(tr(message, file=name, names=some(unread)))
    titles = np.concatenate([np.broadcast_to(np.array(each.title, object), len(each.shapes)) for each in layers])
    index = np.repeat(np.arange(len(layers)), list(map(len, tables)))
    attributes = pd.concat(tables, ignore_index=True)
    return Layer(name, layers[0].kind, parts, feature, attributes, names, titles, index, columns, tuple(notes))


def _of_notebook(source: Any, name: str) -> Features:
    if not is_map(source):
        raise InputError(tr("A {kind} is not a map. Give a path, a GeoDataFrame or a shapely geometry.", kind=name))
    if isinstance(source, shapely.Geometry):
        return Features(name, [source], pd.DataFrame())
    table = pd.DataFrame(source).select_dtypes(exclude="geometry").rename(columns=str)
    table = table.reset_index(drop=not any(table.index.names) or any(each in table for each in table.index.names))
    return Features(name, list(source.geometry), table, crs=source.crs)


def _of_file(file: InputFile) -> tuple[list[Features], list[str]]:
    if not file.is_zip:
        return _of_one(file, ""), []
    parts, layers, problems = _unzipped(file), [], []
    stems = sorted(name.removesuffix(".shp") for name in parts if name.endswith(".shp"))
    layers += [formats.shapefile_features(file.name, parts, stem) for stem in stems]
    for name in (name for name in parts if name.endswith(_GEODATABASE_MARK)):
        layers += formats.geodatabase_features(parts, name.removesuffix(_GEODATABASE_MARK))
    for name in (name for name in parts if name.endswith(MAP_SUFFIXES)):
        try:
            with failing_as(name, _UNREADABLE):
                layers += _of_one(InputFile(name, parts[name]), PurePosixPath(name).stem)
        except InputError as error:
            problems.append(tr("{file}: left out a part. {problem}", file=file.name, problem=error))
    rest = (name for name in parts if not name.endswith(MAP_SUFFIXES) and not _NO_MAP.search(name))
    if others := [name for name in rest if name.rpartition(".")[0] not in stems]:
        problems.append(tr("{file}: left out {names}, of another format.", file=file.name, names=some(others)))
    if not layers:
        message = N_("{file} holds no sound shapefile (.shp), geodatabase, GeoPackage, GeoJSON or KML.")
        raise InputError(sentences(tr(message, file=file.name), *problems[:3]))
    return layers, problems


def _unzipped(file: InputFile) -> dict[str, bytes]:
    """By their paths in small letters, with those of the archives inside it."""
    parts, archives, size = {}, [("", file)], 0
    for folder, archive in archives:
        for name, content in archive.unzipped().items():
            size += len(content)
            if name.lower().endswith((".zip", ".kmz")) and content.startswith(b"PK"):
                archives.append((f"{folder}{name}/", InputFile(file.name, content)))
            else:
                parts[f"{folder}{name}".lower()] = content
        if size > _MOST_UNZIPPED_MEGABYTES * 2**20 or len(archives) > _MOST_ARCHIVES:
            message = N_("{file} unzips to more than {limit} MB or {count} archives. Load what it holds in parts.")
            raise InputError(tr(message, file=file.name, limit=_MOST_UNZIPPED_MEGABYTES, count=_MOST_ARCHIVES))
    return parts


def _of_one(file: InputFile, title: str) -> list[Features]:
    if file.content.startswith(SHAPEFILE_MARK):
        raise InputError(
            tr("{file} is only part of a shapefile. Zip the .shp, .shx, .dbf and .prj files together.", file=file.name)
        )
    if file.content.startswith(SQLITE_MARK):
        return formats.geopackage_features(file)
    if (file.first_letter == "<" and b"<kml" not in file.content[:2000]) or file.content.startswith(_OTHER_ARCHIVES):
        refuse_unsupported(file)  # a web page, or what must be unpacked
    if reader := {"{": formats.geojson_features, "<": kml_features}.get(file.first_letter):
        return reader(file, title)
    message = N_("{file} is not GeoJSON, a GeoPackage, a zipped shapefile, KML or KMZ. Export it as one of these.")
    raise InputError(tr(message, file=file.name))


def _in_degrees(file_name: str, layer: Features) -> Array:
    shapes = np.array(layer.shapes, dtype=object)
    corners, shape = shapely.get_coordinates(shapes, return_index=True)
    shapes[shape[~np.isfinite(corners).all(axis=1)]] = None
    shapes = shapely.force_2d(shapes)
    if isinstance(layer.crs, str) and (not _CRS_TEXT.match(layer.crs) or _NAMES_A_FILE.search(layer.crs)):
        raise InputError(
            tr("{file}: its coordinate system is unknown or needs another file. Export it in WGS 84.", file=file_name)
        )
    if layer.crs not in (None, 4326, "EPSG:4326"):
        import geopandas

        shapes = geopandas.GeoSeries(shapes, crs=layer.crs).to_crs(4326).to_numpy()
    reach = np.abs(shapely.get_coordinates(shapes)).max(axis=0, initial=0)
    if (reach <= (360, 90.001)).all():
        return shapes
    if (reach <= (90, 180)).all():
        message = N_("{file} has latitudes beyond 90°. Longitude must come first.")
    elif layer.kind == "Shapefile" and layer.crs is None:
        message = N_("{file}: the coordinates are not degrees. Include the .prj file, which says what they are.")
    else:
        message = N_("{file}: the coordinates are not degrees. Give it the coordinate system (CRS) that fits them.")
    raise InputError(tr(message, file=file_name))


def _names(attributes: pd.DataFrame) -> tuple[Array, str]:
    """From the column that best tells the features apart, one called like a name if there is any."""
    texts = {
        str(column): values.dropna().astype(object).map(lambda value: tidy(value) if isinstance(value, str) else "")
        for column, values in attributes.items()
    }
    filled = {column: values[values != ""] for column, values in texts.items() if _may_name(column.lower(), values)}

    def merit(column: str) -> tuple[bool, bool, int]:
        is_name = bool(_NAME_COLUMN.search(column.lower())) and not _CODE_COLUMN.search(column.lower())
        distinct = filled[column].nunique()
        return distinct >= min(2, len(filled[column] if is_name else attributes)), is_name, distinct

    best = max(filled, key=merit, default="")
    # A feature without a name goes by a column that tells all apart, such as OpenStreetMap's ids.
    unique = (values for values in filled.values() if values.nunique() == len(attributes))
    names = next(unique, pd.Series("", attributes.index))
    return (filled[best].combine_first(names) if best else names).to_numpy(object), best


def _may_name(column: str, texts: pd.Series) -> bool:
    """Numbers, which KML holds as text, name nothing unless the column is called like a name or a code."""
    is_label = _NAME_COLUMN.search(column) or _CODE_COLUMN.search(column)
    return any(text and (is_label or any(map(str.isalpha, text))) for text in texts)
