"""What a file says in the lines above its table."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from ...core.errors import InputError
from ...core.language import N_, tr
from ..places import Place
from ..text import latin_digits
from .column_titles import parse_heading
from .fields import ELEVATION, LATITUDE, LONGITUDE, Field
from .numbers import parse_value, plain_number
from .sheets import Row

_PART, _DEGREES = r"\d{1,2}(?:[.,]\d+)?\b", r" ?(?:°|deg(?:rees?)?\b)"
_MINUTES = rf"(?:{_DEGREES} ?|[: ]){_PART}(?: ?(?:['′’:]|min\w*))?(?: ?{_PART}(?: ?(?:[\"″”]|''|sec\w*))?)?"
_ANGLE = rf"(?:[NSEW] ?)?[+-]?\d+(?:[.,]\d+|{_MINUTES})?(?:{_DEGREES})?(?: ?(?:[NSEW]|north|south|east|west)\b)?"


class Preamble:
    """Lines of 'label: value'. A row of labels over one of values, as NSRDB and Open-Meteo have, is made into such."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.lines = [latin_digits(" ".join(row.texts)).lstrip("# ") for row in rows]
        for labels, values in pairwise(rows):
            named = {heading.field for text in labels.texts if (heading := parse_heading(text, (LATITUDE, LONGITUDE)))}
            if len(named) == 2 and not any(re.match(r"-?\d", text) for text in labels.texts):
                pairs = zip(labels.texts, values.texts, strict=False)
                self.lines = [latin_digits(f"{label}: {value}") for label, value in pairs]

    def find(self, pattern: str) -> re.Match[str] | None:
        return next(filter(None, (re.search(pattern, line[:500], re.IGNORECASE) for line in self.lines)), None)

    def text(self, label: str) -> str:
        """The rest of the line that starts with this label, a regular expression."""
        found = self.find(rf"^(?:{label}) ?: ?(.*)")
        return found[1].strip() if found else ""

    def number(self, label: str) -> float:
        """The first number after a label on the same line, or NaN."""
        found = self.find(rf"(?:{label})[^\d+-]*([+-]?\d+(?:[.,]\d+)?)")
        return plain_number(found[1]) if found else math.nan

    def place(self, file_name: str) -> Place:
        north, east = self._angle("lat(?:itude)?", LATITUDE), self._angle("lon(?:g|gitude)?|lng", LONGITUDE)
        height_m = self.number("elevation.*=" if self.find("elevation.*=") else r"\belev(?:ation)?\b|\baltitude")
        name = self.text("site name|site|city|station|station name")
        return checked(Place(name[:120], file_name, north, east, height_m))

    def _angle(self, label: str, field: Field) -> float:
        if not (found := self.find(rf"\b(?:{label})\b ?(\([^)]*\))?[ :=]*({_ANGLE})")):
            return math.nan
        heading = parse_heading(f"{field.key} {found[1] or ''}", (field,))
        with suppress(ValueError):
            return parse_value(found[2].upper(), field, heading.unit if heading else None, {".", ","})
        return plain_number(found[2])


def checked(place: Place) -> Place:
    """A header may leave the position out, but not half of it."""
    if math.isnan(place.latitude) != math.isnan(place.longitude):
        raise InputError(tr("{file}: the header gives only half a position. Correct it.", file=place.origin))
    if abs(place.utc_offset_h) > 14:
        raise InputError(tr("{file}: the header's time zone is not possible. Correct it.", file=place.origin))
    for field in (LATITUDE, LONGITUDE, ELEVATION):
        if (value := getattr(place, field.key)) < field.low or value > field.high:
            message = N_("{file}: the header's {name} of {value:g} is not possible. {cure}")
            raise InputError(tr(message, file=place.origin, name=field.key, value=value, cure=tr(field.cure)))
    return place
