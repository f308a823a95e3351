"""Regions from the areas of a map."""

from collections import defaultdict

import numpy as np
import shapely

from ...core.errors import InputError
from ...core.language import N_, tr
from ...geo.regions import Regions
from ...geo.shapes import AREAS
from ..input_file import MOST_SITES
from ..places import Reading
from ..text import quoted
from .layers import MapSource, read_layer


def read_region_file(source: MapSource) -> Reading:
    layer = read_layer(source)
    file, is_area, index = layer.file_name, layer.are(AREAS), layer.layer_index[layer.feature]
    if not is_area.any():
        raise InputError(tr("{file} holds no areas. Regions must be polygons, not points or lines.", file=file))
    used = is_area & (index == index[is_area][0])
    features, names, column = layer.feature[used], layer.names, layer.name_columns[index[is_area][0]]
    is_other = ~np.isin(layer.feature, layer.feature[is_area])
    notes = [
        *layer.notes,
        *layer.said(is_other, N_("{file}: left out {features} of another shape.")),
        *layer.said(is_area & ~used, N_("{file}: left out {features}, since only the first layer of areas is read.")),
    ]
    if len(set(features)) > 1 and len(set(names[features])) == 1 and names[features[0]]:
        message = N_(
            "{file}: every area is named {name}, so they were numbered instead. To name them, add an attribute "
            "'name'. To make them one region, merge them."
        )
        notes.append(tr(message, file=file, name=quoted(names[features[0]])))
        names, column = np.full(len(names), ""), ""
    pieces = defaultdict(list)
    for polygon, feature in zip(layer.parts[used], features, strict=True):
        pieces[names[feature] or f"Region {feature - features[0] + 1}"].append(polygon)
    if len(pieces) > MOST_SITES:
        message = N_("{file} holds {count:,} areas, more than the limit of {limit:,}. Merge them into larger regions.")
        raise InputError(tr(message, file=file, count=len(pieces), limit=MOST_SITES))
    regions = Regions(tuple(pieces), tuple(shapely.union_all(polygons) for polygons in pieces.values()))
    naming = N_("{format}, named by {column}") if column else N_("{format}, numbered")
    facts = layer.said(used, N_("{file}: used {features}."))
    description = tr(naming, format=layer.kind, column=column)
    return Reading("regions", file, description, regions=regions, notes=tuple(notes), facts=tuple(facts))
