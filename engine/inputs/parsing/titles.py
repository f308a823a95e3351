"""Finding the header among a sheet's rows, and joining one that is spread over two or three."""

import re
from collections.abc import Sequence

from ...core.names import fold
from ..corrections import Corrections
from ..text import latin_digits
from .dates import MONTHS, SOLAR_HIJRI_MONTHS
from .fields import LATITUDE, LONGITUDE, SITE, Field
from .headings import parse_heading
from .sheets import Row
from .units import key_of

_ANGLE_PARTS = {"min": "min mins minute minutes ' ′ دقیقه", "sec": 'sec secs second seconds " ″ ثانیه'}


def fields_named(row: Row, fields: Sequence[Field], corrections: Corrections) -> set[Field]:
    told = {fold(title): meaning for title, meaning in corrections.columns.items()}
    titles = (told.get(fold(text), text) if told else text for text in row.texts)
    return {heading.field for title in titles if (heading := parse_heading(title, fields))}


def joined_titles(rows: Sequence[Row], index: int, fields: Sequence[Field]) -> tuple[list[str], int]:
    """The titles of the header at this index, and the index of the first row of data."""
    titles, start = _with_groups(rows[index].texts, rows[index - 1].texts if index else [], fields), index + 1
    if start < len(rows) and _is_units_row(rows[start], titles, fields):
        below = [text.strip("()[]-") for text in rows[start].texts]
        width, start = max(len(titles), len(below)), start + 1
        pairs = zip(*(texts + [""] * (width - len(texts)) for texts in (titles, below)), strict=True)
        titles = [f"{title} ({unit})" if title and unit else title or unit for title, unit in pairs]
    return _with_angles(titles), start


def is_bare_month(title: str) -> bool:
    return fold(latin_digits(title)) in MONTHS or fold(title) in SOLAR_HIJRI_MONTHS


def _with_groups(titles: list[str], above: list[str], fields: Sequence[Field]) -> list[str]:
    """Join a merged cell such as 'GHI' to the months under it."""
    joined, group = [], ""
    for column, title in enumerate(titles):
        group = (above[column] if column < len(above) else "") or group
        joined.append(
            f"{title} {group}" if is_bare_month(title) and parse_heading(f"{title} {group}", fields) else title
        )
    return joined


def _with_angles(titles: list[str]) -> list[str]:
    """A bare 'min' or 'sec' belongs to the latitude or longitude before it."""
    joined, angle = [], ""
    for title in titles:
        part = next((part for part, words in _ANGLE_PARTS.items() if title.casefold().rstrip(".") in words.split()), "")
        if not part:
            heading = parse_heading(title, (LATITUDE, LONGITUDE))
            angle = heading.field.key if heading else ""
        joined.append(f"{angle} ({part})" if part and angle else title)
    return joined


def _is_units_row(row: Row, titles: list[str], fields: Sequence[Field]) -> bool:
    pairs = [(parse_heading(title, fields), text) for title, text in zip(titles, row.texts, strict=False)]
    numeric = [(heading.field, text) for heading, text in pairs if heading and heading.field.units and text]
    has_figures = any(re.match(r"[NSEW+-]? ?[.,]?\d", latin_digits(text)) for _, text in numeric)
    has_units = any("°" in text or (key_of(text) and key_of(text) in field.units) for field, text in numeric)
    is_nameless = not any(heading and heading.field is SITE and text for heading, text in pairs)
    is_dated = any(re.match(r"\d", latin_digits(text)) for text in row.texts[:1])
    return bool(numeric) and not has_figures and (has_units or (is_nameless and not is_dated))
