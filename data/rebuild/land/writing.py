"""Writes the three files of data/land/."""

import io
import zipfile
from pathlib import Path

import numpy as np

from engine.core.arrays import Array
from engine.geo.distance import Pieces
from engine.geo.places import iran_towns
from engine.geo.regions import iran_provinces
from engine.land import lattice
from engine.settings.land import SLOPE_STEPS_PCT

from ..terrain import globe_terrain
from .cover import build_cover
from .network import main_roads, spanning_tree
from .zones import zone_of_cells, zone_table

_SMALLEST_WIRED_TOWN = 5000  # people


def write_land(folder: Path) -> None:
    provinces = iran_provinces()
    shares = [lattice.pixels_in([shape]) for shape in provinces.shapes]
    in_iran = np.any(shares, axis=0)
    touched = lattice.by_cell(in_iran).sum(axis=-1) > 0
    row, column = np.nonzero(touched)
    largest_share = np.argmax([lattice.by_cell(share)[row, column].sum(axis=-1) for share in shares], axis=0)
    province = np.array(provinces.names)[largest_share]
    latitude, longitude = lattice.middle_of(row, column, lattice.by_cell(in_iran)[row, column])

    towns = iran_towns().query(f"population > {_SMALLEST_WIRED_TOWN}")
    tree = spanning_tree(towns["latitude"].to_numpy(), towns["longitude"].to_numpy())
    road_km, tree_km = (Pieces.of(lines).nearest(latitude, longitude).km for lines in (main_roads(), tree))
    zone = zone_of_cells(row, column, province)

    folder.mkdir(exist_ok=True)
    kept = touched.repeat(lattice.SIDE, axis=0).repeat(lattice.SIDE, axis=1)
    _save(folder / "ground.npz", slope=_slope_steps() * kept, cover=build_cover() * kept)
    _save(
        folder / "cells.npz",
        in_iran=np.packbits(in_iran),
        zone=zone.astype(np.uint16),
        road_km=road_km.round().astype(np.uint16),
        grid_km=((road_km + tree_km) / 2).round().astype(np.uint16),
    )
    zone_table(zone, latitude, longitude, province).to_csv(folder / "zones.csv", index=False, lineterminator="\n")


def _slope_steps() -> Array:
    """From the heights of each pixel's four neighbours."""
    latitude = lattice.latitude_of(np.arange(-1, lattice.PIXELS[0] + 1))[:, None]
    longitude = lattice.longitude_of(np.arange(-1, lattice.PIXELS[1] + 1))
    north, east = np.broadcast_arrays(latitude, longitude)
    height_m = globe_terrain().at(north.ravel(), east.ravel()).round().reshape(north.shape)
    down, across = np.gradient(height_m, 1000 * lattice.PIXEL_KM)
    slope_pct = 100 * np.hypot(down, across / np.cos(np.radians(latitude)))[1:-1, 1:-1]
    return np.searchsorted(SLOPE_STEPS_PCT[:-1], slope_pct).astype(np.uint8)


def _save(path: Path, **arrays: Array) -> None:
    """As numpy's .npz, but packed tighter, and the same to the byte on every run."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, values in arrays.items():
            content = io.BytesIO()
            np.save(content, values)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), content.getvalue(), zipfile.ZIP_LZMA)
