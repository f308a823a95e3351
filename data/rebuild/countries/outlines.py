"""Outlines for GeoNames's regions, cut from Natural Earth's, which are older. The towns say which is which."""

from collections import defaultdict

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from engine.geo.regions import COASTAL_TOLERANCE_DEG
from engine.geo.world import STEP_DEG

from ..sources import debian_package_file

Pieces = list[tuple[str, shapely.Geometry]]  # each with the code of its region

_CLAIM_SHARE = 0.15  # of an outline's towns, with which a second region gets a part of it
_FARTHEST_TOWN_DEG = 3.0  # an islet, or land of no country, is left out beyond this
_ISLET_DEG2 = 0.1
_PATCH_DEG = 0.03  # the land that is drawn around a town which the outlines miss


def region_outlines(towns: pd.DataFrame) -> dict[str, shapely.Geometry]:
    """By region code. Those of one country fit without gap or overlap, and do not break at 180°."""
    towns = towns.assign(point=shapely.points(towns["longitude"], towns["latitude"]))
    pieces = _with_stray_towns(_allotted(_natural_earth(towns), towns), towns)
    by_country: dict[str, Pieces] = defaultdict(list)
    for region, shape in pieces:
        by_country[region[:2]] += [(region, part) for part in shapely.get_parts(shape) if part.area > 0]
    outlines: dict[str, shapely.Geometry] = {}
    for country, own in towns.groupby("country"):
        outlines |= _mosaic(_without_lone_islets(_unbroken(by_country[str(country)]), own["point"].to_numpy()))
    return outlines


def _natural_earth(towns: pd.DataFrame) -> gpd.GeoDataFrame:
    """An island whose towns are another country's comes away from its outline."""
    path = debian_package_file("qgis-common", "usr/share/qgis/resources/data/world_map.gpkg")
    parts = gpd.read_file(path, layer="states_provinces").explode().reset_index(names="outline")
    parts = parts[parts["iso_a2"] != "AQ"].reset_index(drop=True)
    parts["geometry"] = parts.geometry.transform(_to_the_date_line).make_valid()
    held = towns.assign(part=_holders(parts.geometry.array, towns["point"])).query("part >= 0")
    parts["country"] = held.groupby("part")["country"].agg(lambda each: each.mode()[0])
    largest = parts.assign(size=shapely.area(parts.geometry.array)).sort_values("size").groupby("outline")["country"]
    parts["country"] = parts["country"].fillna(largest.transform("last")).fillna(parts["iso_a2"])
    return parts.dissolve(["outline", "country"], as_index=False)


def _to_the_date_line(points: np.ndarray) -> np.ndarray:
    """The source stops a tenth of a degree short of it, on either side."""
    east = points[:, 0]
    return np.column_stack([np.where(np.abs(east) > 179.899, 180 * np.sign(east), east), points[:, 1]])


def _holders(shapes: np.ndarray, points: pd.Series) -> np.ndarray:
    """For each point, the shape that holds it or lies just beside it, or −1."""
    rows, spots = np.full(len(points), -1), points.to_numpy()
    shape, point = shapely.STRtree(spots).query(shapes, "intersects")
    rows[point] = shape
    left = np.flatnonzero(rows < 0)
    point, shape = shapely.STRtree(shapes).query_nearest(spots[left], COASTAL_TOLERANCE_DEG, all_matches=False)
    rows[left[point]] = shape
    return rows


def _allotted(outlines: gpd.GeoDataFrame, towns: pd.DataFrame) -> Pieces:
    """Each outline goes to the region with most towns in it, or is shared with those that have a claim."""
    towns = towns[towns["region"] != ""]
    voters = towns.assign(outline=_holders(outlines.geometry.array, towns["point"]))
    voters = voters[voters["country"].to_numpy() == outlines["country"].reindex(voters["outline"]).to_numpy()]
    inside = dict(list(voters.groupby("outline")))
    winners = {own["region"].mode()[0] for own in inside.values()}
    seats = voters.sort_values("is_capital", ascending=False, kind="stable").drop_duplicates("region")
    pieces: Pieces = []
    for row, outline in enumerate(outlines.itertuples()):
        if row not in inside:
            pieces += _to_nearest_town(outline.geometry, outline.country, towns)
            continue
        counts = inside[row]["region"].value_counts()
        claims = {inside[row]["region"].mode()[0], *counts.index[counts >= max(3, _CLAIM_SHARE * counts.sum())]}
        claims |= set(seats.loc[seats["outline"] == row, "region"]) - winners
        pieces += _shared(outline.geometry, inside[row][inside[row]["region"].isin(claims)])
    return pieces


def _to_nearest_town(shape: shapely.Geometry, country: str, towns: pd.DataFrame) -> Pieces:
    own = towns[towns["country"] == country]
    candidates = towns if own.empty else own
    apart_deg = shapely.distance(shape.centroid, candidates["point"].to_numpy())
    is_nobodys = own.empty and apart_deg.min() > _FARTHEST_TOWN_DEG
    return [] if is_nobodys else [(candidates["region"].iloc[apart_deg.argmin()], shape)]


def _shared(shape: shapely.Geometry, towns: pd.DataFrame) -> Pieces:
    """Every spot goes to the region of its nearest town."""
    if towns["region"].nunique() == 1:
        return [(towns["region"].iloc[0], shape)]
    towns = towns.drop_duplicates(["latitude", "longitude"])
    cells = shapely.voronoi_polygons(shapely.multipoints(towns["point"].to_numpy()), extend_to=shape, ordered=True)
    nearest = pd.Series(shapely.get_parts(cells)).groupby(towns["region"].to_numpy())
    return [(str(region), shapely.union_all(own.to_numpy()).intersection(shape)) for region, own in nearest]


def _with_stray_towns(pieces: Pieces, towns: pd.DataFrame) -> Pieces:
    """A generalised map leaves out islets, and puts some border towns abroad. Each such town gets a patch of land."""
    regions, shapes = np.array([region for region, _ in pieces]), np.array([shape for _, shape in pieces])
    holder, points = _holders(shapes, towns["point"]), towns["point"].to_numpy()
    is_abroad = (holder >= 0) & (regions[holder].astype("U2") != towns["country"].to_numpy())
    has_no_land = ~towns["region"].isin(regions).to_numpy()
    everyone, land, patches = shapely.STRtree(points), shapely.STRtree(shapes), []
    for row in np.flatnonzero((towns["region"] != "").to_numpy() & ((holder < 0) | is_abroad | has_no_land)):
        town = towns.iloc[row]
        near = everyone.query(town["point"], "dwithin", 2 * _PATCH_DEG)
        others = near[towns["region"].to_numpy()[near] != town["region"]]
        radius = np.min(shapely.distance(town["point"], points[others]) / 2, initial=_PATCH_DEG)
        patch = town["point"].buffer(max(radius, 2 * STEP_DEG), quad_segs=2)
        for under in land.query(patch):
            shapes[under] = shapes[under].difference(patch)
        patches.append((town["region"], patch))
    return [*patches, *zip(regions.tolist(), shapes, strict=True)]


def _unbroken(parts: Pieces) -> Pieces:
    """Each part moves by whole turns, to lie nearest to the country's largest."""
    middle = max((part for _, part in parts), key=shapely.area).centroid.x
    return [
        (region, shapely.affinity.translate(part, 360 * round((middle - part.centroid.x) / 360)))
        for region, part in parts
    ]


def _without_lone_islets(parts: Pieces, towns: np.ndarray) -> Pieces:
    """Nobody builds on them, and Bouvet would stretch Norway's map to the Antarctic."""
    turned = [shapely.affinity.translate(shapely.multipoints(towns), turn) for turn in (-360, 0, 360)]
    company = shapely.STRtree([*shapely.get_parts(turned), *(part for _, part in parts if part.area > _ISLET_DEG2)])
    return [(region, part) for region, part in parts if company.query(part, "dwithin", _FARTHEST_TOWN_DEG).size]


def _mosaic(pieces: Pieces) -> dict[str, shapely.Geometry]:
    """Cuts the country along every border, on the grid that is stored. A sliver joins the nearest region."""
    regions, shapes = np.array([region for region, _ in pieces]), np.array([shape for _, shape in pieces])
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(shapely.boundary(shapes), grid_size=STEP_DEG)]))
    (face, shape), apart_deg = shapely.STRtree(shapes).query_nearest(
        shapely.point_on_surface(faces), all_matches=False, return_distance=True
    )
    is_thin = shapely.area(faces[face]) < STEP_DEG / 2 * shapely.length(faces[face])
    is_land = (apart_deg == 0) | is_thin
    owned = pd.Series(faces[face][is_land]).groupby(regions[shape][is_land])
    return {str(region): shapely.union_all(own.to_numpy()) for region, own in owned}
