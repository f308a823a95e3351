"""The grid cells that touch Iran, and the area that each has in each province."""

from pathlib import Path

import numpy as np
import shapely

from engine.climate.elevation import terrain_elevation_m
from engine.geo.regions import Regions

STEP_DEG = 0.25
KM_PER_DEG = 111.195  # on a sphere of the Earth's mean radius


def write_cells(path: Path, provinces: Regions) -> None:
    west, south, east, north = provinces.bounds
    longitude, latitude = (axis.ravel() for axis in np.meshgrid(_centres(west, east), _centres(south, north)))
    half = STEP_DEG / 2
    squares = shapely.box(longitude - half, latitude - half, longitude + half, latitude + half)
    area_deg2 = np.column_stack([shapely.area(shapely.intersection(squares, shape)) for shape in provinces.shapes])
    area_km2 = (area_deg2 * KM_PER_DEG**2 * np.cos(np.radians(latitude))[:, None]).round(1)

    kept = area_km2.any(axis=1)
    centres = shapely.points(longitude[kept], latitude[kept])
    inland = shapely.point_on_surface(shapely.intersection(squares[kept], provinces.outline))
    points = shapely.get_coordinates(np.where(shapely.contains(provinces.outline, centres), centres, inland)).round(3)
    np.savez_compressed(
        path,
        step_deg=STEP_DEG,
        centre_latitude=latitude[kept],
        centre_longitude=longitude[kept],
        latitude=points[:, 1],
        longitude=points[:, 0],
        elevation_m=terrain_elevation_m(points[:, 1], points[:, 0]).astype(np.int16),
        provinces=np.array(provinces.names),
        area_km2=area_km2[kept],
    )


def _centres(low: float, high: float) -> np.ndarray:
    return (np.arange(np.floor(low / STEP_DEG), np.ceil(high / STEP_DEG)) + 0.5) * STEP_DEG
