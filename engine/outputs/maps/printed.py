"""A map as HTML that needs no script, for the briefs. It has the projection and the look of the dashboard's."""

import io
import math
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from itertools import islice

import numpy as np
from markupsafe import Markup
from PIL import Image
from scipy import ndimage

from ...core.arrays import Array
from ...core.language import local_digits, quantity
from .backdrop import CREDIT, UNITS_PER_DEG, Backdrop, Frame, backdrop, frame_of, road_path, svg_path
from .layers import Areas, Arrows, Bounds, Classes, Layer, Lines, Map, Pins, Raster
from .legend import css, legend_html
from .relief import relief
from .scale import NO_VALUE

_KM_PER_DEG = 111.2
_FILL = 0.94
_SMOOTHING = 8  # a smooth raster is drawn with so many pixels for each of its own, either way
_MOST_RELIEF_PIXELS = 700_000
_MOST_PINS_AVOIDED = 150  # among more, a label would find no room
_MOST_TOWNS = 8
_FARTHEST_ROADS_KM_PER_PX = 6
_CHARACTER_WIDTH_PX, _LINE_PX = 6.4, 15

Box = tuple[float, float, float, float]  # the middle's x and y, the width and the height


@dataclass(frozen=True)
class _Paper:
    """Where positions fall on the picture, in pixels from its top left corner."""

    frame: Frame
    width: int
    height: int

    @property
    def px_per_deg(self) -> tuple[float, float]:
        """Of longitude and of latitude."""
        west, south, east, north = self.frame.focus
        narrowing = math.cos(math.radians((south + north) / 2))
        down = _FILL * min(self.width / narrowing / (east - west), self.height / (north - south))
        return down * narrowing, down

    def at(self, longitude: float, latitude: float) -> tuple[float, float]:
        (west, south, east, north), (across, down) = self.frame.focus, self.px_per_deg
        x, y = across * (longitude - (west + east) / 2), down * (latitude - (south + north) / 2)
        return round(self.width / 2 + x, 2), round(self.height / 2 - y, 2)

    def spots(self, longitude: Array, latitude: Array) -> list[tuple[float, float]]:
        return [self.at(*position) for position in self.frame.positions(longitude, latitude).tolist()]

    def path(self, steps: str, style: str) -> str:
        (across, down), (x, y) = np.divide(self.px_per_deg, UNITS_PER_DEG), self.at(0, 0)
        return f'<path transform="matrix({across} 0 0 {-down} {x} {y})" d="{steps}" {style}/>'

    def image(self, content: bytes, kind: str, bounds: Bounds, style: str) -> str:
        west, south, east, north = self.frame.beside(bounds)
        (left, top), (right, bottom) = self.at(west, north), self.at(east, south)
        return (
            f'<image x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" preserveAspectRatio="none" '
            f'href="data:image/{kind};base64,{b64encode(content).decode()}" {style}/>'
        )


def map_figure(drawn: Map, width_px: int = 520, height_px: int = 480) -> Markup:
    """With its legend. brief_style.html has the rules that it needs."""
    paper = _Paper(frame_of(drawn), width_px, height_px)
    behind = backdrop(drawn.country, drawn.regions, paper.frame.extent, _MOST_RELIEF_PIXELS**-0.5)
    picture = "".join(_parts(drawn, behind, paper))
    svg = f'<svg viewBox="0 0 {width_px} {height_px}" role="img" aria-label="{escape(drawn.title)}">{picture}</svg>'
    return Markup(f"<figure>{svg}{legend_html(drawn.scale, drawn.note, drawn.keys())}</figure>")


def _parts(drawn: Map, behind: Backdrop, paper: _Paper) -> Iterator[str]:
    """From the bottom up."""
    km_per_px, outline = _KM_PER_DEG / paper.px_per_deg[1], behind.outline or ""
    trimmed = 'clip-path="url(#land)"' if outline else ""
    yield f'<clipPath id="land">{paper.path(outline, "")}</clipPath><rect width="100%" height="100%" fill="#d6e6f2"/>'
    yield from (paper.path(each["path"], 'fill="#eceded" stroke="#c6cacd"') for each in behind.countries)
    yield paper.path(outline, 'fill="#dcdfdc"')
    yield from (f"<g {trimmed}>{_fill(layer, paper)}</g>" for layer in drawn.layers)
    shade, bounds = relief(behind.shaded, _MOST_RELIEF_PIXELS)
    yield paper.image(shade, "jpeg", bounds, f'{trimmed} opacity="0.5" style="mix-blend-mode:hard-light"')
    borders = "".join(each["path"] for each in behind.regions)
    yield paper.path(borders, 'stroke="#28323c30" stroke-width="1.5"') + paper.path(
        borders, 'stroke="#fffa" stroke-width="0.6"'
    )
    yield paper.path(behind.lakes, 'fill="#d6e6f2"')
    if km_per_px < _FARTHEST_ROADS_KM_PER_PX:
        roads = paper.path(road_path(drawn.country, behind.extent), 'stroke="#50280f50" stroke-width="0.4"')
        yield f"<g {trimmed}>{roads}</g>"
    yield paper.path(outline, 'stroke="#69737d" stroke-width="0.7"')
    for layer in drawn.layers:
        yield from _marks(layer, paper)
    yield from _names(drawn, behind, paper)

    power = 10.0 ** math.floor(math.log10(90 * km_per_px))
    km = power * next(size for size in (5, 2, 1) if size * power <= 90 * km_per_px)
    yield f'<path d="M10 {paper.height - 24}v5h{km / km_per_px}v-5" stroke="#1c2630"/>'
    yield _text(quantity(local_digits(f"{km:,g}"), "km"), 10 + km / km_per_px / 2, paper.height - 28, "town")
    yield f'<text class="credit" x="{paper.width - 4}" y="{paper.height - 7}">{CREDIT}</text>'


def _fill(layer: Layer, paper: _Paper) -> str:
    if isinstance(layer, Areas):
        paths = (svg_path(paper.frame.moved(shape)) for shape in layer.shapes)
        return "".join(
            paper.path(path, f'fill="{css(color)}"') for path, color in zip(paths, layer.colors, strict=True)
        )
    if isinstance(layer, Classes):
        picture = _indexed(layer.codes, list(layer.colors.values()))
    elif isinstance(layer, Raster):
        values, colors = _enlarged(layer.values) if layer.smooth else layer.values, [*layer.scale.colors, NO_VALUE]
        picture = _indexed(np.where(np.isnan(values), 255, layer.scale.band_of(values) % len(colors)), colors)
        if layer.opacity is not None:
            picture = picture.convert("RGBA")
            picture.putalpha(Image.fromarray(255 * layer.opacity).resize(picture.size).convert("L"))
    else:
        return ""
    content = io.BytesIO()
    picture.save(content, "png")
    return paper.image(content.getvalue(), "png", layer.bounds, 'style="image-rendering:pixelated"')


def _enlarged(values: Array) -> Array:
    with np.errstate(invalid="ignore"):
        smooth, blocks = (
            ndimage.zoom(values, _SMOOTHING, order=each, mode="nearest", grid_mode=True) for each in (1, 0)
        )
    return np.where(np.isfinite(smooth), smooth, blocks)


def _indexed(codes: Array, colors: list) -> Image.Image:
    picture = Image.fromarray(np.minimum(codes, len(colors)).astype(np.uint8))
    picture.putpalette([channel for color in [*colors, (0, 0, 0, 0)] for channel in (*color, 255)[:4]], "RGBA")
    return picture


def _marks(layer: Layer, paper: _Paper) -> Iterator[str]:
    if isinstance(layer, Lines):
        steps = svg_path(paper.frame.moved(layer.shapes))
        yield paper.path(steps, f'stroke="{css(layer.halo)}" stroke-width="{layer.width_px + 1}" opacity="0.75"')
        yield paper.path(steps, f'stroke="{css(layer.color)}" stroke-width="{0.7 * layer.width_px}"')
    elif isinstance(layer, Arrows):
        ends = (paper.spots(*np.reshape(each, (-1, 2)).T) for each in (layer.starts, layer.ends))
        for start, end, width in zip(*ends, layer.width_px, strict=True):
            steps = _arrow(complex(*start), complex(*end), width)
            yield f'<path d="{steps}" stroke="#fffb" stroke-width="{0.7 * width + 1.5}"/>'
            yield f'<path d="{steps}" stroke="{css(layer.color)}" stroke-width="{0.7 * width}"/>'
    elif isinstance(layer, Pins):
        spots = paper.spots(layer.longitude, layer.latitude)
        radii, ring = (
            np.resize(layer.radius_px, len(spots)),
            f'stroke="{css(layer.ring)}" stroke-width="{layer.ring_px}"',
        )
        for row, (x, y) in reversed(list(enumerate(spots))):
            fill = css(layer.fills[row % len(layer.fills)])
            yield f'<circle cx="{x}" cy="{y}" r="{radii[row]:.1f}" fill="{fill}" {ring}/>'
        if (chosen := layer.selected_row) is not None:
            yield f'<circle class="ring" cx="{spots[chosen][0]}" cy="{spots[chosen][1]}" r="{radii[chosen] + 5}"/>'


def _arrow(start: complex, end: complex, width: float) -> str:
    """It bends to its right, so that two opposite arrows stay apart."""
    control = (start + end) / 2 + 0.15j * (end - start)
    barbs = end - (5 + 1.5 * width) * np.exp(1j * (np.angle(end - control) + np.array([0.5, -0.5])))
    points = (start, control, end, barbs[0], end, barbs[1])
    return "".join(f"{verb}{each.real:.1f} {each.imag:.1f}" for verb, each in zip("MQ MLL", points, strict=True))


def _names(drawn: Map, behind: Backdrop, paper: _Paper) -> Iterator[str]:
    """Pins' labels choose their places first, then the neighbours and seas, and then the largest towns."""
    taken: list[Box] = [(paper.width / 2, paper.height - 7, paper.width, 14), (55, paper.height - 26, 110, 24)]
    labels: list[tuple[str, tuple[float, float], float]] = []
    for layer in (each for each in drawn.layers if isinstance(each, Pins)):
        spots = paper.spots(layer.longitude, layer.latitude)
        reach = np.resize(layer.radius_px, len(spots)) + 1 + 6 * (np.arange(len(spots)) == layer.selected_row)
        if len(spots) <= _MOST_PINS_AVOIDED:
            taken += [(x, y, 2 * each, 2 * each) for (x, y), each in zip(spots, reach, strict=True)]
        labels += [(text, spots[row], reach[row] + 1) for row, text in layer.labels.items()]

    def written(text: str, spot: tuple[float, float], gap_px: float, kind: str) -> str:
        if (box := _free_box(text, spot, gap_px, taken, paper)) is None:
            return ""
        taken.append(box)
        return _text(text, box[0], box[1], kind)

    yield from (written(*label, "label") for label in labels)
    for each in behind.names:
        spots = [paper.at(east, north) for east, north, room in each["spots"] if room * paper.px_per_deg[1] > 11]
        yield next(filter(None, (written(each["name"], spot, 0, "sea" * each["is_sea"]) for spot in spots)), "")
    towns = ((name, paper.at(*at)) for name, *at in behind.towns if not any(name in text for text, *_ in labels))
    seen = ((name, (x, y)) for name, (x, y) in towns if 0 < x < paper.width and 0 < y < paper.height)
    for name, (x, y) in islice(seen, _MOST_TOWNS):
        has_pin = any(math.dist((x, y), box[:2]) < 3 for box in taken)
        if text := written(name, (x, y), 6, "town"):
            yield text if has_pin else f'<circle cx="{x}" cy="{y}" r="1.6" fill="#1c2630"/>{text}'


def _free_box(text: str, spot: tuple[float, float], gap_px: float, taken: list[Box], paper: _Paper) -> Box | None:
    """The first place for the text that is on the paper and clear: beside the spot or, without a gap, on it."""
    width = _CHARACTER_WIDTH_PX * len(text) + 4
    across, down = width / 2 + gap_px, _LINE_PX / 2 + gap_px
    sides = [(across, 0), (-across, 0), (0, -down), (0, down), *((a, b) for b in (-12, 12) for a in (across, -across))]
    for x, y in np.add(spot, sides if gap_px else [(0, 0)]).tolist():
        is_on_paper = width / 2 < x < paper.width - width / 2 and _LINE_PX / 2 < y < paper.height - _LINE_PX / 2
        if is_on_paper and not any(
            abs(x - box[0]) < (width + box[2]) / 2 and abs(y - box[1]) < (_LINE_PX + box[3]) / 2 for box in taken
        ):
            return x, y, width, _LINE_PX
    return None


def _text(text: str, x: float, y: float, kind: str) -> str:
    return f'<text class="{kind}" x="{x:.1f}" y="{y:.1f}">{escape(text)}</text>'
