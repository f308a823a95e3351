"""Geometry ready to draw, for the dashboard's maps and the printed one."""

from functools import cache
from itertools import islice

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...core.arrays import Array
from ...core.caching import bounded_cache
from ...core.paths import DATA_DIR
from ...core.sites import Sites
from ...dataset import Dataset
from ...geo.kriging import unit_vectors
from ...geo.regions import Regions, surroundings
from ...geo.surface import MOST_SITES_IN_ONE_SYSTEM, SurfaceGrid, can_interpolate, outline_around, side_by_side
from .camera import Camera

_MOST_VERTICES = 6000


def paths_of(lines: shapely.Geometry) -> list:
    return _points_of(shapely.get_parts(lines))


def polygons_of(shape: shapely.Geometry) -> list[list]:
    """Each polygon as its outer ring and its holes."""
    parts = shapely.get_parts(shape)
    parts = parts[shapely.area(parts) > 0]
    rings = iter(_points_of(shapely.get_rings(parts)))
    return [list(islice(rings, 1 + holes)) for holes in shapely.get_num_interior_rings(parts)]


def _points_of(lines: Array) -> list:
    points = iter(shapely.get_coordinates(lines).round(3).tolist())
    return [list(islice(points, count)) for count in shapely.get_num_coordinates(lines)]


@bounded_cache(8)
def drawable(regions: Regions) -> Regions:
    """The regions, simplified if they hold more detail than a browser should be sent at every click."""
    west, south, east, north = regions.bounds
    shapes, tolerance_deg = regions.shapes, max(east - west, north - south) / 4000
    for _ in range(6):
        if shapely.get_num_coordinates(shapes).sum() <= _MOST_VERTICES:
            break
        shapes = tuple(shapely.simplify(shapes, tolerance_deg))
        tolerance_deg *= 2
    return Regions(regions.names, shapes)


def bounds_of(dataset: Dataset) -> tuple[float, float, float, float]:
    """West, south, east and north of the regions, or else of the sites with a margin."""
    sites = dataset.sites
    return dataset.regions.bounds if dataset.regions else outline_around(sites.latitude, _longitudes(dataset)).bounds


def _longitudes(dataset: Dataset) -> Array:
    return dataset.sites.longitude if dataset.regions else side_by_side(dataset.sites.longitude)


def shows_surroundings(camera: Camera) -> bool:
    """Whether the embedded land and seas fill the view. If not, their cut edge would look like a coast."""
    west, south, east, north = shapely.total_bounds([place.shape for place in surroundings()])
    (left, top), (right, bottom) = camera.to_pixels(west, north), camera.to_pixels(east, south)
    return left <= 0 and top <= 0 and right >= camera.width_px and bottom >= camera.height_px


def world_around(camera: Camera) -> list[tuple[str, shapely.Geometry]]:
    """The countries ("land") and the "sea" in the view and some way beyond, in no more detail than it shows."""
    reach_deg = 1.5 * max(camera.width_px, camera.height_px) / camera.px_per_deg
    east, north = camera.longitude, camera.latitude
    frame = shapely.box(east - reach_deg, max(north - reach_deg, -85), east + reach_deg, min(north + reach_deg, 85))
    countries = _countries()
    if abs(east) > 90 and abs(east) + reach_deg > 180:  # the view reaches across the date line
        countries = np.append(
            countries, shapely.transform(countries, lambda xy: np.add(xy, (np.copysign(360, east), 0)))
        )
    near = shapely.make_valid(countries[shapely.intersects(shapely.envelope(countries), frame)])
    land = shapely.make_valid(shapely.simplify(shapely.intersection(near, frame), 1.2 / camera.px_per_deg))
    land = land[shapely.area(land) > (3 / camera.px_per_deg) ** 2]
    return [("sea", frame.difference(shapely.union_all(land))), *(("land", shape) for shape in land)]


@cache
def _countries() -> Array:
    with np.load(DATA_DIR / "world.npz") as stored:
        offsets = stored["ring_starts"], stored["polygon_starts"]
        return shapely.from_ragged_array(shapely.GeometryType.POLYGON, stored["steps"].cumsum(axis=0) / 100, offsets)


def surface_of(dataset: Dataset, values: Array) -> tuple[SurfaceGrid, Array] | None:
    """The grid and the surface on it through the finite values, or None if their sites span no area.

    It has a gap (NaN) around each other site, so that it never paints a payback where there is none.
    """
    sites, known = dataset.sites, np.isfinite(values)
    grid = _grid(sites.latitude[known], _longitudes(dataset)[known], dataset.regions)
    if grid is None:
        return None
    heights = grid.interpolate(values[known])
    if not known.all():
        nodes = unit_vectors(*(axis.ravel() for axis in np.meshgrid(grid.latitudes, grid.longitudes, indexing="ij")))
        _, nearest = KDTree(unit_vectors(sites.latitude, sites.longitude)).query(nodes)
        heights[~known[nearest].reshape(heights.shape)] = np.nan
    return grid, heights


@bounded_cache(48)
def _grid(latitude: Array, longitude: Array, regions: Regions | None) -> SurfaceGrid | None:
    if not can_interpolate(latitude, longitude):
        return None
    outline = near_sites = outline_around(latitude, longitude)
    if regions:
        outline = drawable(regions).outline
        # Very many sites are kriged in small neighbourhoods, which would invent hot spots far beyond the last site.
        if len(latitude) > MOST_SITES_IN_ONE_SYSTEM and outline.intersects(near_sites):
            outline = outline.intersection(near_sites)
    grid = SurfaceGrid(latitude, longitude, outline.bounds)
    grid.outline = outline
    return grid


def region_rows(sites: Sites, regions: Regions, values: Array) -> list[Array]:
    """For each region, the rows of its sites that have a value."""
    located = _located(sites, regions)
    return [np.flatnonzero((located == name) & np.isfinite(values)) for name in regions.names]


@bounded_cache(4)
def _located(sites: Sites, regions: Regions) -> Array:
    return np.array(regions.locate(sites.latitude, sites.longitude))
