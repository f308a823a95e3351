"""The points of a map as a table of sites."""

from collections import Counter

import numpy as np
import pandas as pd
import shapely

from ...climate.anywhere import position_name
from ...core.errors import InputError
from ...core.language import ngettext, tr
from ..input_file import require_few_sites
from ..parsing.fields import DAY, MONTH, POSITION_FIELDS, SITE, YEAR
from ..parsing.headings import parse_heading
from ..text import site_key
from .layers import AREAS, POINTS, Layer

# What Google Earth and GDAL add to every feature.
_STYLING = {"description", "timestamp", "begin", "end", "altitudemode", "tessellate", "extrude", "visibility", "fid"}


def point_table(layer: Layer, file_name: str) -> tuple[pd.DataFrame, list[str]]:
    """With the features' attributes as further columns, and notes. A map of plots gives a site in each."""
    points, features = layer.parts(POINTS)
    notes = list(layer.notes)
    if not len(points):
        areas, features = layer.parts(AREAS)
        largest_first = np.lexsort((-shapely.area(areas), features))
        features, first = np.unique(features[largest_first], return_index=True)
        points = shapely.point_on_surface(areas[largest_first[first]])
        notes.append(tr("{file} holds areas, so each site is a point in the middle of one.", file=file_name))
    if not len(points):
        raise InputError(tr("{file} holds only lines. Sites must be points or areas.", file=file_name))
    require_few_sites(len(points), file_name)
    if others := len(layer.shapes) - len(set(features)):
        notes.append(
            ngettext(
                "{file}: {count} feature of another shape was left out.",
                "{file}: {count} features of other shapes were left out.",
                others,
                file=file_name,
            )
        )
    east, north = shapely.get_coordinates(points).T
    given = [layer.names[feature][:90] for feature in features]
    uses, names = Counter(map(site_key, given)), []
    for name, position in zip(given, map(position_name, north, east), strict=True):
        names.append(position if not name else f"{name} ({position})" if uses[site_key(name)] > 1 else name)
    repeat = pd.Series(names).groupby(names).cumcount()
    names = [f"{name} {count + 1}" if count else name for name, count in zip(names, repeat, strict=True)]

    attributes = layer.attributes.iloc[features].reset_index(drop=True).replace("", None).dropna(axis=1, how="all")
    kept = [
        column
        for column in attributes
        if column not in layer.name_columns
        and str(column).lower() not in _STYLING
        and not parse_heading(str(column), (SITE, MONTH, YEAR, DAY, *POSITION_FIELDS))
    ]
    return pd.DataFrame({"site": names, "latitude": north, "longitude": east}).join(attributes[kept[:150]]), notes
