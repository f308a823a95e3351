"""Shaded relief for any part of the world, from the tiles in data/map/."""

import io
import math
import zipfile
from itertools import product

from PIL import Image

from ...core.caching import bounded_cache
from ...core.paths import DATA_DIR
from .layers import Bounds

TILE_DEG = 10
FLAT = 128  # the grey of level ground, which leaves a colour as it is


def tile_name(west: int, north: int) -> str:
    return f"{(west + 180) % 360 - 180}_{north}.webp"


@bounded_cache(24)
def relief(bounds: Bounds, most_pixels: int) -> tuple[bytes, Bounds]:
    """A grey JPEG in even steps of latitude and longitude, and its bounds, which hold those given."""
    west, south = (math.floor(edge) for edge in bounds[:2])
    east, north = (math.floor(edge) + 1 for edge in bounds[2:])
    corners = product(range(west - west % TILE_DEG, east, TILE_DEG), range(north + -north % TILE_DEG, south, -TILE_DEG))
    with zipfile.ZipFile(DATA_DIR / "map" / "relief.zip") as archive:
        stored = set(archive.namelist())
        tiles = {at: Image.open(io.BytesIO(archive.read(tile_name(*at)))) for at in corners if tile_name(*at) in stored}
    finest = max((tile.width for tile in tiles.values()), default=TILE_DEG) // TILE_DEG
    px_per_deg = min(finest, max(1, int(math.sqrt(most_pixels / (east - west) / (north - south)))))
    picture = Image.new("L", (px_per_deg * (east - west), px_per_deg * (north - south)), FLAT)
    for (left, top), tile in tiles.items():
        fitted = tile.convert("L").resize((px_per_deg * TILE_DEG,) * 2, Image.Resampling.BILINEAR)
        picture.paste(fitted, (px_per_deg * (left - west), px_per_deg * (north - top)))
    content = io.BytesIO()
    picture.save(content, "jpeg", quality=70)
    return content.getvalue(), (west, south, east, north)
