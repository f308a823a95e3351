"""The nearest point of a network of lines and points."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from scipy.spatial import KDTree

from ..core.arrays import Array, ratio
from .kriging import EARTH_RADIUS_KM, unit_vectors

_PIECE_DEG = 0.008  # under a pixel, so that the pieces also draw an unbroken line
_MOST_PIECES = 600_000  # a longer network is cut into longer pieces, which bounds time and memory
_CANDIDATES = 8


@dataclass(frozen=True, eq=False)
class Nearest:
    km: Array
    latitude: Array
    longitude: Array  # within ±180
    shape: Array  # its index in the network


@dataclass(frozen=True, eq=False)
class Pieces:
    """A network cut into short straight pieces. A point is a piece without length."""

    start: Array  # (pieces, 2): longitude and latitude
    end: Array
    shape: Array

    @classmethod
    def of(cls, shapes: Array, piece_deg: float = _PIECE_DEG) -> Self:
        """`shapes` are single points and lines. One that crosses 180° must run on past it."""
        piece_deg = max(piece_deg, shapely.length(shapes).sum() / _MOST_PIECES)
        corners, shape = shapely.get_coordinates(shapes, return_index=True)
        goes_on = np.append(shape[1:] == shape[:-1], False)
        step = np.where(goes_on[:, None], np.roll(corners, -1, axis=0) - corners, 0)
        is_point = np.bincount(shape)[shape] == 1
        counts = np.maximum(np.ceil(np.hypot(*step.T) / piece_deg), 1).astype(int) * (goes_on | is_point)
        corner = np.repeat(np.arange(len(corners)), counts)
        turn = np.arange(len(corner)) - (np.cumsum(counts) - counts)[corner]
        stride = step[corner] / counts[corner, None]
        start = corners[corner] + turn[:, None] * stride
        return cls(start, start + stride, shape[corner])

    def nearest(self, latitude: Array, longitude: Array) -> Nearest:
        """The few pieces whose middles are nearest are measured exactly."""
        places = unit_vectors(latitude, longitude)
        middles = KDTree(_vectors((self.start + self.end) / 2), balanced_tree=False)
        _, near = middles.query(places, range(1, min(_CANDIDATES, len(self.shape)) + 1))
        start, end = _vectors(self.start[near]), _vectors(self.end[near])
        along, to_place = end - start, places[:, None] - start
        share = ratio((to_place * along).sum(axis=-1), (along**2).sum(axis=-1)).clip(0, 1)
        chord = np.linalg.norm(to_place - share[..., None] * along, axis=-1)
        best = np.arange(len(places)), chord.argmin(axis=1)
        piece = near[best]
        east, north = (self.start[piece] + share[best][:, None] * (self.end[piece] - self.start[piece])).T
        east -= 360 * np.round(east / 360)
        return Nearest(2 * EARTH_RADIUS_KM * np.arcsin(chord[best] / 2), north, east, self.shape[piece])


def _vectors(positions: Array) -> Array:
    return unit_vectors(positions[..., 1], positions[..., 0]).reshape(*positions.shape[:-1], 3)
