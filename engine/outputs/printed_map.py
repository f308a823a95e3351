"""What the plan's brief still draws with, until it uses maps/printed.py."""

from .maps.camera import Camera


def svg_path(polygons: list, camera: Camera) -> str:
    rings = ([camera.to_pixels(*point) for point in ring] for polygon in polygons for ring in polygon)
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in ring) + "Z" for ring in rings)
