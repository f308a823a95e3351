"""Iran's provinces from its districts, fitted to Natural Earth's neighbours and seas without gaps or overlaps."""

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from .geojson import write_features
from .sources import npm_package_file

Shapes = dict[str, shapely.Geometry]

FRAME = shapely.box(36, 18, 72, 46)
DECIMALS = 2  # about 1 km, a third of a pixel on a 700 px map of Iran
PROVINCE_TOLERANCE_DEG = 0.06
SLIVER_DEG = 0.01  # half the width of the gaps between districts, which were simplified one by one
SMALLEST_ISLAND_DEG2 = 0.001
LAKE_URMIA = shapely.Point(45.5, 37.7)
NOTICE = "geoBoundaries, from OpenStreetMap contributors: Open Database License 1.0."
SMALLEST_FOREIGN_AREA_DEG2 = 0.04
# Natural Earth's countries leave the water unnamed. Each sea is the water inside its rough ring, in this order.
SEAS = {
    "Caspian Sea": shapely.box(46, 36, 55.5, 46),
    "Black Sea": shapely.box(36, 40, 43, 46),
    "Mediterranean Sea": shapely.box(36, 34, 37, 38),
    "Red Sea": shapely.box(36, 18, 43, 28),
    "Persian Gulf": shapely.Polygon([(47, 23), (55.5, 23), (56.2, 25.95), (57.5, 25.8), (57.5, 31.5), (47, 31.5)]),
    "Gulf of Oman": shapely.Polygon([(55, 22.5), (59.78, 22.5), (61.75, 25.05), (61.75, 27), (55, 27)]),
    "Arabian Sea": shapely.box(55, 18, 72, 27),
}


def write_borders(folder: Path, districts: pd.DataFrame, downloads: Path) -> None:
    provinces = _provinces(districts)
    world = _world(npm_package_file("world-atlas@2.0.2", "countries-10m.json", downloads))
    mosaic = _simplify(_mosaic(provinces | world), PROVINCE_TOLERANCE_DEG)
    inside = [({"province": name}, mosaic[name]) for name in provinces]
    write_features(folder / "provinces.geojson", inside, DECIMALS, NOTICE)


def _provinces(districts: pd.DataFrame) -> Shapes:
    provinces = {}
    for name, own in districts.groupby("province"):
        grown = shapely.union_all(shapely.buffer(own["shape"].to_numpy(), SLIVER_DEG, join_style="mitre"))
        parts = shapely.get_parts(grown.buffer(-SLIVER_DEG, join_style="mitre"))
        whole = [shapely.Polygon(part.exterior) for part in parts if part.area >= SMALLEST_ISLAND_DEG2]
        provinces[str(name)] = shapely.union_all(whole)
    return _with_lake(provinces)


def _with_lake(provinces: Shapes) -> Shapes:
    """No district covers Lake Urmia. Its two provinces grow into it until they meet."""
    shores = ("West Azerbaijan", "East Azerbaijan")
    land = shapely.union_all([provinces[name].buffer(SLIVER_DEG) for name in shores])
    holes = (shapely.Polygon(ring) for part in shapely.get_parts(land) for ring in part.interiors)
    lake = min(holes, key=LAKE_URMIA.distance).buffer(2 * SLIVER_DEG)
    grown = dict(provinces)
    for reach_deg in np.arange(0.02, 0.4, 0.02):
        for name in shores:
            taken = lake.intersection(provinces[name].buffer(reach_deg))
            grown[name], lake = grown[name].union(taken), lake.difference(taken)
    return grown


def _world(path: Path) -> Shapes:
    source = gpd.read_file(path, layer="countries")
    countries = dict(zip(source["name"], shapely.intersection(source.make_valid().array, FRAME), strict=True))
    water = FRAME.difference(shapely.union_all(list(countries.values())))
    del countries["Iran"], countries["Baikonur"]  # the cosmodrome then joins Kazakhstan, which surrounds it
    for name, ring in SEAS.items():
        countries[name], water = water.intersection(ring), water.difference(ring)
    large = {
        name: [part for part in shapely.get_parts(shape) if part.area >= SMALLEST_FOREIGN_AREA_DEG2]
        for name, shape in countries.items()
    }
    return {name: shapely.MultiPolygon(parts) for name, parts in large.items() if parts}


def _mosaic(shapes: Shapes) -> Shapes:
    """Cuts the frame along every border, and gives each piece to the first shape that holds it.

    A piece that no shape holds (a sliver between the two sources, a dropped islet) joins the neighbour with which it
    shares most border.
    """
    borders = shapely.union_all(shapely.boundary([FRAME, *shapes.values()]), grid_size=10.0**-DECIMALS)
    pieces = shapely.get_parts(shapely.polygonize([borders]))
    holds = np.array([shapely.intersects(shape, shapely.point_on_surface(pieces)) for shape in shapes.values()])
    owners = np.where(holds.any(axis=0), holds.argmax(axis=0), -1)
    index = shapely.STRtree(pieces)
    while (owners < 0).any():
        for orphan in np.flatnonzero(owners < 0):
            touching = index.query(pieces[orphan], "touches")
            touching = touching[owners[touching] >= 0]
            shared = shapely.length(shapely.intersection(pieces[orphan], pieces[touching]))
            if shared.any():
                owners[orphan] = owners[touching[shared.argmax()]]
    return {name: shapely.union_all(pieces[owners == owner]) for owner, name in enumerate(shapes) if owner in owners}


def _simplify(shapes: Shapes, tolerance_deg: float) -> Shapes:
    simplified = shapely.coverage_simplify(list(shapes.values()), tolerance_deg, simplify_boundary=False)
    return dict(zip(shapes, simplified, strict=True))
