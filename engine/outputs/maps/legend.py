"""A map's legend as HTML, for the dashboard and the briefs. Their style sheets have the rules for `.legend`."""

import html
from collections.abc import Mapping

from ...core.words import with_unit
from .scale import Color, Scale

_SYMBOLS = {
    "area": "background:{0}",
    "dot": "background:{0};border:2px solid {1};border-radius:50%;outline:1px solid #8886",
    "line": "background:{0};height:3px;width:16px;vertical-align:5px;outline:1px solid {1}",
}


def legend_html(scale: Scale | None, note: str = "", keys: Mapping[str, tuple[str, Color, Color]] | None = None) -> str:
    """`keys` are a `Map`'s."""
    parts = {}
    if scale:
        title = html.escape(with_unit(scale.title, scale.unit) + (f". {note}" if note else ""))
        parts["swatches"] = "".join(f'<span style="background:{css(color)}"></span>' for color in scale.colors)
        parts["ticks"] = "".join(f"<span>{text}</span>" for text in scale.sparse_tick_labels)
        parts["title"] = title.replace("ψ_EEA", "ψ<sub>EEA</sub>")
    if keys:
        parts["keys"] = "".join(
            f'<span><i style="{_SYMBOLS[kind].format(css(color), css(edge))}"></i>{html.escape(label)}</span>'
            for label, (kind, color, edge) in keys.items()
        )
    rows = "".join(f'<div class="{name}">{content}</div>' for name, content in parts.items())
    return f'<div class="legend">{rows}</div>'


def css(color: Color) -> str:
    return f"#{bytes(color).hex()}"
