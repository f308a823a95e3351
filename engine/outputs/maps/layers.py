"""What a map shows. One description serves the dashboard and the printed briefs, and its text is never markup."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

import shapely

from ...core.arrays import Array
from ...country import Country
from ...geo.regions import Regions
from .scale import Color, Scale

Bounds = tuple[float, float, float, float]  # west, south, east and north; longitudes may run on past ±180

INK: Color = (24, 32, 40)
WHITE: Color = (255, 255, 255)


@dataclass(frozen=True, eq=False)
class Raster:
    """An image of values in even steps of latitude and longitude, north first. NaN is clear, and infinity grey."""

    values: Array
    bounds: Bounds  # of its pixels' outer edges
    scale: Scale
    note: str = ""  # under the value, where the pointer is
    smooth: bool = False  # interpolated between the middles of its pixels
    opacity: Array | None = None  # an image like `values`, from 0 to 1


@dataclass(frozen=True, eq=False)
class Classes:
    """An image like a `Raster`, of indices into `colors`. Any higher index, up to 255, is clear."""

    codes: Array
    bounds: Bounds
    colors: Mapping[str, Color]  # by label. A fourth channel is opacity, and lets the layers below show


@dataclass(frozen=True, eq=False)
class Areas:
    shapes: Sequence[shapely.Geometry]
    colors: Sequence[Color]
    tips: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Lines:
    """Lines, the outlines of polygons, and small dots for points, on a halo."""

    shapes: Sequence[shapely.Geometry] | Array
    color: Color
    width_px: float = 1.5
    halo: Color = WHITE
    key: str = ""  # its entry in the legend


@dataclass(frozen=True, eq=False)
class Arrows:
    starts: Array  # rows of longitude and latitude
    ends: Array
    width_px: Array
    tips: Sequence[str]
    color: Color = INK
    key: str = ""


@dataclass(frozen=True, eq=False)
class Pins:
    latitude: Array
    longitude: Array
    tips: Sequence[str]  # the first line of each is its heading
    labels: Mapping[int, str] = field(default_factory=dict)  # by row, most important first
    fills: Sequence[Color] = (WHITE,)  # one for all, or one each
    radius_px: Array | float = 3.5
    ring: Color = INK
    ring_px: float = 1.1
    selected_row: int | None = None
    sites: Sequence[str] = ()  # the names that a click reports, if the pins are listed sites
    key: str = ""


Layer = Raster | Classes | Areas | Lines | Arrows | Pins


@dataclass(frozen=True, eq=False)
class Map:
    """Rasters, classes and areas lie under the relief, roads and borders, and the other layers over them."""

    country: Country
    layers: Sequence[Layer]
    _: KW_ONLY
    regions: Regions | None  # their borders are drawn, and their outline trims the colours. None: the map fits the pins
    title: str  # for a reader who cannot see it
    scale: Scale | None = None  # of the legend
    note: str = ""  # after the legend's title
    focus: Bounds | None = None  # the first view, if not the whole

    def keys(self) -> dict[str, tuple[str, Color, Color]]:
        """What the scale does not explain, by label: the kind of layer, its colour and that of its edge."""
        keys: dict[str, tuple[str, Color, Color]] = {}
        for layer in self.layers:
            if isinstance(layer, Classes):
                keys |= {label: ("area", color, color) for label, color in layer.colors.items()}
            elif isinstance(layer, Pins) and layer.key:
                keys[layer.key] = ("dot", layer.fills[0], layer.ring)
            elif isinstance(layer, Lines | Arrows) and layer.key:
                keys[layer.key] = ("line", layer.color, layer.halo if isinstance(layer, Lines) else WHITE)
        return keys
