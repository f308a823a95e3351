"""A smooth surface through the sites' values, sampled on a grid that covers some bounds."""

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from ..core.errors import InputError
from ..core.language import tr
from .kriging import Floats, Kriging, unit_vectors

NODES_ON_LONG_SIDE = 120
# 1 leaves a cusp at every site, and towards 2 two close sites that differ raise a peak where there is no site.
VARIOGRAM_EXPONENT = 1.2
MOST_SITES_IN_ONE_SYSTEM = 250
TILE_NODES = 5
NEIGHBOURS_PER_NODE = 24
POSITION_DECIMALS = 4  # sites within about 10 m count as one
SMALLEST_WIDTH_TO_LENGTH = 0.01
OUTLINE_MARGIN_SHARE = 0.08


class SurfaceGrid:
    """The kriging weights from sites (degrees) to the nodes of a grid, so that each new surface is one product.

    `longitudes` and `latitudes` are the grid's axes. Sites that share a position count as one, with their mean value.
    """

    def __init__(self, latitude: ArrayLike, longitude: ArrayLike, bounds: tuple[float, float, float, float]) -> None:
        if not can_interpolate(latitude, longitude):
            raise InputError(
                tr("A surface needs three or more sites that are not in a line. Add sites, or map points.")
            )
        self.longitudes, self.latitudes = _axes(*bounds)
        positions, self._position_of_site = _distinct_positions(latitude, longitude)
        nodes = np.stack(np.meshgrid(self.latitudes, self.longitudes, indexing="ij"), axis=-1)
        self._weights: Floats | csr_array
        if len(positions) <= MOST_SITES_IN_ONE_SYSTEM:
            self._weights = _weights(positions, nodes.reshape(-1, 2))
        else:
            self._weights = _tiled_weights(positions, nodes)

    def interpolate(self, values: ArrayLike) -> Floats:
        """The surface, (latitudes, longitudes), from one finite value a site. It never leaves the values' range."""
        known = np.asarray(values, dtype=float)
        if known.shape != self._position_of_site.shape or not np.isfinite(known).all():
            raise InputError(
                tr("A surface needs a finite value at each of its {count} sites.", count=len(self._position_of_site))
            )
        means = np.bincount(self._position_of_site, known) / np.bincount(self._position_of_site)
        surface = np.clip(self._weights @ means, known.min(), known.max())
        return surface.reshape(len(self.latitudes), len(self.longitudes))


def can_interpolate(latitude: ArrayLike, longitude: ArrayLike) -> bool:
    """Whether the sites span an area: three positions or more, and not in a line on the map."""
    positions, _ = _distinct_positions(latitude, longitude)
    if len(positions) < 3:
        return False
    offsets = (positions - positions.mean(axis=0)) * [1, np.cos(np.radians(positions[:, 0].mean()))]
    length, width = np.linalg.svd(offsets, compute_uv=False)
    return bool(width > SMALLEST_WIDTH_TO_LENGTH * length)


def side_by_side(longitude: ArrayLike) -> Floats:
    """Longitudes for a map. Those of neighbours across the date line go beyond ±180°, so as not to span the globe."""
    given = np.asarray(longitude, dtype=float)
    eastward = given % 360
    if np.ptp(given) <= 180 or np.ptp(eastward) >= 180:
        return given
    return eastward - 360 * (eastward.min() + eastward.max() > 360)  # a map's middle must lie within ±180°


def outline_around(latitude: ArrayLike, longitude: ArrayLike) -> shapely.Geometry:
    """The sites' convex hull with a rounded margin, to fit a map to where there are no regions."""
    hull = shapely.multipoints(np.column_stack([np.ravel(longitude), np.ravel(latitude)])).convex_hull
    west, south, east, north = hull.bounds
    extent_deg = max(east - west, north - south) or 1.0
    edge_deg = 360 if max(-west, east) > 180 else 180
    return hull.buffer(OUTLINE_MARGIN_SHARE * extent_deg).intersection(shapely.box(-edge_deg, -90, edge_deg, 90))


def _distinct_positions(latitude: ArrayLike, longitude: ArrayLike) -> tuple[Floats, NDArray[np.intp]]:
    """Rows of (latitude, longitude), and each site's row."""
    positions = np.column_stack([np.ravel(latitude), np.ravel(longitude)]).astype(float).round(POSITION_DECIMALS)
    # A pole, or a point on the date line, has several spellings.
    places = unit_vectors(*positions.T).round(12) + 0.0
    _, first, row_of_site = np.unique(places, axis=0, return_index=True, return_inverse=True)
    return positions[first], row_of_site


def _axes(west: float, south: float, east: float, north: float) -> tuple[Floats, Floats]:
    step_deg = max(east - west, north - south) / (NODES_ON_LONG_SIDE - 1)
    return (
        np.linspace(west, east, max(2, round((east - west) / step_deg) + 1)),
        np.linspace(south, north, max(2, round((north - south) / step_deg) + 1)),
    )


def _weights(positions: Floats, nodes: Floats) -> Floats:
    return Kriging(positions[:, 0], positions[:, 1], exponent=VARIOGRAM_EXPONENT).weights(nodes[:, 0], nodes[:, 1])


def _tiled_weights(positions: Floats, nodes: Floats) -> csr_array:
    """Kriges each small square of nodes from the sites nearest to them, which bounds time and memory."""
    height, width, _ = nodes.shape
    numbers, nodes = np.arange(height * width).reshape(height, width), nodes.reshape(-1, 2)
    _, nearest = KDTree(unit_vectors(*positions.T)).query(unit_vectors(*nodes.T), k=NEIGHBOURS_PER_NODE)
    rows, columns, weights = [], [], []
    for top in range(0, height, TILE_NODES):
        for left in range(0, width, TILE_NODES):
            tile = numbers[top : top + TILE_NODES, left : left + TILE_NODES].ravel()
            sites = np.unique(nearest[tile])
            rows.append(np.repeat(tile, len(sites)))
            columns.append(np.tile(sites, len(tile)))
            weights.append(_weights(positions[sites], nodes[tile]).ravel())
    entries = np.concatenate(weights), (np.concatenate(rows), np.concatenate(columns))
    return csr_array(entries, shape=(len(nodes), len(positions)))
