"""The dashboard's one map, which map.js draws on a canvas. docs/methods.md says why no library does."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from engine.cells.lattice import wrapped
from engine.core.arrays import Array
from engine.core.caching import bounded_cache
from engine.core.language import PERSIAN, language, quantity, tr
from engine.country import Country
from engine.geo.regions import Regions
from engine.outputs.maps.backdrop import CREDIT, Frame, backdrop, frame_of, road_path, svg_path
from engine.outputs.maps.layers import Areas, Arrows, Bounds, Classes, Layer, Lines, Map, Pins, Raster
from engine.outputs.maps.legend import legend_html
from engine.outputs.maps.relief import relief
from engine.outputs.maps.scale import NO_VALUE, Scale

from ..navigation import go_to
from ..state import change_view

_HERE = Path(__file__).parent
_LOADER = """let script;
export default async (map) =>
  (await (script ??= import(new URL(`.${map.data.script.file}`, location)))).default(map)"""
_HTML = (
    '<div class="atlas-map"><canvas role="img" tabindex="0"></canvas><nav><button name="closer">+</button>'
    '<button name="farther">−</button><button name="reset">↺</button></nav>'
    '<div class="bar"></div><div class="credit"></div><div class="tip" hidden></div></div>'
)
_MEDIA_TYPES = {"script": "text/javascript", "jpeg": "image/jpeg"}
_MOST_ENCLOSED_BYTES = 60_000
_MOST_RELIEF_PIXELS = 6_000_000


@dataclass(frozen=True)
class Click:
    latitude: float
    longitude: float
    site: str | None  # the listed site whose pin it was


def choose_place(click: Click) -> None:
    if click.site is None:
        change_view(lat=click.latitude, lon=click.longitude, zone=False)
    else:
        change_view(site=click.site, lat=None, lon=None, zone=False)


def show_map(
    drawn: Map,
    *,
    key: str,
    height_px: int = 430,
    on_click: Callable[[Click], None] | None = choose_place,
    opens_site: bool = False,
    legend: bool = True,
) -> None:
    """It fills its column's width, and is lower than `height_px` in a narrow one. `on_click` runs before the page."""

    def clicked() -> None:
        if on_click and (spot := st.session_state[key].get("click")):
            on_click(Click(round(spot["latitude"], 4), round(float(wrapped(spot["longitude"])), 4), spot["site"]))

    invitation = tr("Click to open on Site") if opens_site else tr("Click to choose")
    data = _described(drawn) | {"height_px": height_px, "invitation": invitation if on_click else ""}
    # Registered on every run, since the registry belongs to the server and this module may outlive it.
    mount = st.components.v2.component("map", html=_HTML, css=_source("map.css"), js=_LOADER, isolate_styles=False)
    if mount(key=key, data=_served(data, key), on_click_change=clicked).get("click") and opens_site:
        go_to("site")
    if legend and (drawn.scale or drawn.keys()):
        st.html(legend_html(drawn.scale, drawn.note, drawn.keys()))


def show_legend(scale: Scale, note: str = "") -> None:
    st.html(legend_html(scale, note))


@dataclass(frozen=True)
class _File:
    """A large part of a map. The browser fetches it by an address made from its content, and so only once."""

    content: bytes
    kind: str  # how map.js reads it
    is_zipped: bool = False

    @classmethod
    def of(cls, content: bytes, kind: str) -> "_File":
        is_large = len(content) > _MOST_ENCLOSED_BYTES
        return cls(zlib.compress(content, 1) if is_large else content, kind, is_large)


def _served(part: Any, place: str) -> Any:
    """With addresses for files. Streamlit drops a file when no visitor's page has it in any place.

    A small file that is new to its place comes along, or the map would wait for it until the whole page is drawn.
    """
    if isinstance(part, _File):
        media_type = _MEDIA_TYPES.get(part.kind, "application/octet-stream")
        address = st.runtime.get_instance().media_file_mgr.add(part.content, media_type, place)
        reference = {"file": address, "kind": part.kind, "is_zipped": part.is_zipped}
        sent = st.session_state.setdefault("map_files", {})
        if sent.get(place) != address and not (part.is_zipped or part.kind in _MEDIA_TYPES):
            reference["enclosed"] = b64encode(part.content).decode()
        sent[place] = address
        return reference
    if isinstance(part, dict):
        return {name: _served(value, f"{place}.{name}") for name, value in part.items()}
    return [_served(each, f"{place}.{row}") for row, each in enumerate(part)] if isinstance(part, list) else part


def _described(drawn: Map) -> dict[str, Any]:
    frame, is_persian = frame_of(drawn), language() == PERSIAN
    words = {"closer": tr("Zoom in"), "farther": tr("Zoom out"), "reset": tr("Back to the first view")}
    words["no_value"] = tr("No value")
    words |= {"km": quantity("#", "km"), "comma": "، " if is_persian else ", ", "language": language()}
    return {
        "script": _script(),
        **background(drawn.country, drawn.regions, frame.extent, language()),
        "layers": [_layer(layer, frame) for layer in drawn.layers],
        "focus": frame.focus,
        "title": drawn.title,
        "credit": CREDIT,
        "credits": "\n".join(drawn.country.credits),
        "words": words | {"direction": "rtl" if is_persian else "ltr"},
    }


@bounded_cache(48)
def background(country: Country, regions: Regions | None, extent: Bounds, _language: str) -> dict[str, Any]:
    behind = backdrop(country, regions, extent)
    picture, bounds = relief(behind.shaded, _MOST_RELIEF_PIXELS)
    return {
        "base": {"more": _json(vars(behind))},
        "relief": {"picture": _File(picture, "jpeg"), "bounds": bounds},
        "roads": {"more": _json({"path": road_path(country, extent)})},
    }


def _layer(layer: Layer, frame: Frame) -> dict[str, Any]:
    match layer:
        case Raster(scale=scale):
            opacity = None if layer.opacity is None else _binary((255 * layer.opacity).astype(np.uint8))
            words = {"quantity": quantity("#", scale.unit), "note": layer.note, "if_infinite": scale.metric.if_infinite}
            look = {"levels": scale.levels, "colors": (*scale.colors, NO_VALUE), "decimals": scale.metric.decimals}
            image = _image(layer.values.astype(np.float32), frame.beside(layer.bounds))
            return image | words | look | {"smooth": layer.smooth, "opacity": opacity}
        case Classes(colors=colors):
            image = _image(layer.codes.astype(np.uint8), frame.beside(layer.bounds))
            return image | {"labels": tuple(colors), "colors": tuple(colors.values())}
        case Areas():
            paths = _json({"paths": [svg_path(frame.moved(shape)) for shape in layer.shapes]})
            return {"more": paths, "colors": tuple(layer.colors), "tips": tuple(layer.tips)}
        case Lines():
            path = _json({"path": svg_path(frame.moved(layer.shapes))})
            return {"more": path, "color": layer.color, "halo": layer.halo, "width_px": layer.width_px}
        case Arrows():
            ends = {name: frame.positions(*np.reshape(vars(layer)[name], (-1, 2)).T) for name in ("starts", "ends")}
            return {"more": _json(vars(layer) | ends)}
        case Pins():
            fields = {name: value for name, value in vars(layer).items() if name not in ("latitude", "longitude")}
            fields |= {"labels": list(layer.labels.items()), "radius_px": np.atleast_1d(layer.radius_px)}
            return {"more": _json(fields | {"at": frame.positions(layer.longitude, layer.latitude)})}


def _image(values: Array, bounds: Bounds) -> dict[str, Any]:
    return {"image": _binary(values), "height": values.shape[0], "width": values.shape[1], "bounds": bounds}


@bounded_cache(16)
def _binary(values: Array) -> _File:
    return _File.of(values.tobytes(), values.dtype.name)


def _json(fields: dict[str, Any]) -> _File:
    text = json.dumps(fields, separators=(",", ":"), ensure_ascii=False, default=lambda array: array.tolist())
    return _File.of(text.encode(), "json")


@cache
def _script() -> _File:
    """The modules as one, since a served file cannot import another by name."""
    joined = "".join(_source(name) for name in ("camera.js", "paint.js", "map.js"))
    return _File(re.sub(r"(?m)^import .*", "", joined).encode(), "script")


@cache
def _source(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")
