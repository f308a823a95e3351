"""Regions from the areas of a map file."""

from collections import defaultdict

import shapely

from ...core.errors import InputError
from ...core.language import tr
from ...geo.regions import Regions
from ..input_file import MOST_SITES, InputFile
from ..places import Reading
from .layers import AREAS, read_layer


def read_region_file(file: InputFile) -> Reading:
    layer = read_layer(file)
    polygons, features = layer.parts(AREAS)
    if not len(polygons):
        raise InputError(tr("{file} holds no areas. Regions must be polygons, not points or lines.", file=file.name))
    notes, first = list(layer.notes), layer.layer_index[features[0]]
    in_first = layer.layer_index[features] == first
    if not in_first.all():
        notes.append(tr("{file} holds several layers of areas, and only the first was read.", file=file.name))
    polygons, features, column = polygons[in_first], features[in_first], layer.name_columns[first]
    names = layer.names
    if len(set(features)) > 1 and len({names[feature] for feature in features}) == 1 and names[features[0]]:
        notes.append(
            tr(
                "{file}: every area is named '{name}', so they were numbered instead. To name them, add an attribute "
                "'name'. To make them one region, merge them.",
                file=file.name,
                name=names[features[0]][:60],
            )
        )
        names, column = ("",) * len(names), ""
    pieces = defaultdict(list)
    for polygon, feature in zip(polygons, features, strict=True):
        pieces[names[feature] or f"Region {feature - features[0] + 1}"].append(polygon)
    if len(pieces) > MOST_SITES:
        raise InputError(
            tr(
                "{file} holds {count:,} areas, more than the limit of {limit:,}. Merge them into larger regions.",
                file=file.name,
                count=len(pieces),
                limit=MOST_SITES,
            )
        )
    regions = Regions(tuple(pieces), tuple(shapely.union_all(polygons) for polygons in pieces.values()))
    if column:
        description = tr("{format}, named by {column}", format=layer.kind, column=column)
    else:
        description = tr("{format}, numbered", format=layer.kind)
    return Reading("regions", file.name, description, regions=regions, notes=tuple(notes))
