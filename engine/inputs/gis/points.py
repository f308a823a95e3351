"""The points of a map as a table of sites."""

import numpy as np
import pandas as pd
import shapely

from ...core.errors import InputError
from ...core.language import N_, tr
from ...geo.shapes import AREAS, POINTS
from ..input_file import require_few_sites
from ..parsing.column_titles import parse_heading
from ..parsing.fields import DAY, MONTH, POSITION_FIELDS, SITE, YEAR
from .layers import Layer

# What Google Earth and GDAL add to every feature.
_STYLING = {"description", "timestamp", "begin", "end", "altitudemode", "tessellate", "extrude", "visibility", "fid"}


def point_table(layer: Layer) -> tuple[pd.DataFrame, list[str], list[str]]:
    """With the features' attributes as further columns; notes; and what was used. Plots give a site in each."""
    file_name, used, notes = layer.file_name, layer.are(POINTS), list(layer.notes)
    points, features = layer.parts[used], layer.feature[used]
    if not used.any():
        used = layer.are(AREAS)
        areas, features = layer.parts[used], layer.feature[used]
        largest_first = np.lexsort((-shapely.area(areas), features))
        features, first = np.unique(features[largest_first], return_index=True)
        points = shapely.point_on_surface(areas[largest_first[first]])
        notes.append(tr("{file} holds areas, so each site is a point in the middle of one.", file=file_name))
    if not len(points):
        raise InputError(tr("{file} holds only lines. Sites must be points or areas.", file=file_name))
    require_few_sites(len(points), file_name)
    notes += layer.said(~np.isin(layer.feature, features), N_("{file}: left out {features} of another shape."))
    east, north = shapely.get_coordinates(points).T
    east = (east + 180) % 360 - 180 if (np.abs(east) > 180).any() else east
    names = [layer.names[feature][:90] for feature in features]
    attributes = layer.attributes.iloc[features].reset_index(drop=True).replace("", None).dropna(axis=1, how="all")
    kept = [
        column
        for column in attributes
        if column not in layer.name_columns
        and str(column).lower() not in _STYLING
        and not parse_heading(str(column), (SITE, MONTH, YEAR, DAY, *POSITION_FIELDS))
    ]
    table = pd.DataFrame({"site": names, "latitude": north, "longitude": east}).join(attributes[kept[:150]])
    return table, notes, layer.said(used, N_("{file}: used {features}."))
