"""Positions in UTM metres, on WGS 84."""

import re

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ..parsing.fields import EASTING, LATITUDE, LONGITUDE, NORTHING, ZONE
from ..parsing.header import Header
from ..parsing.numbers import plain_number
from ..text import latin_digits, quoted
from .table import Table

_ZONE = re.compile(r"(?:UTM|zone|EPSG:?)? ?(?:32([67]))?(-?\d\d?)(?:[.,]0+)? ?(north|south|[C-X])?", re.IGNORECASE)
_BAND_S_NORTHINGS_M = (3.53e6, 4.44e6)  # 32° to 40° N, half of Iran. So far south there is hardly any land


def take_metres_as_utm(header: Header) -> None:
    """Columns such as X and Y hold degrees or metres, and their size tells which."""
    for angle, metres in ((LATITUDE, NORTHING), (LONGITUDE, EASTING)):
        if header.has(angle) and not header.has(metres):
            column = header.columns[angle, 0][0]
            may_be_utm = header.has(ZONE) or not header.columns[angle, 0][1].sureness
            sizes = [
                _metres(text) for text in header.samples(column)[:20] if not re.fullmatch(r"\d\d?\d?[.,]\d{3}", text)
            ]
            if may_be_utm and (
                any(size > 1e5 for size in sizes) or (header.has(NORTHING) and not header.has(LATITUDE))
            ):
                header.take(column, metres)


def from_utm(table: Table, wanted: Array) -> tuple[Array, Array] | None:
    header = table.header
    if not header.has_any(EASTING, NORTHING):
        return None
    titles = " ".join([*header.titles, *table.above.lines])
    in_title = re.search(r"(?:zone|utm|زون)[ _:]*(\d\d? ?[C-X]?)(?![A-Za-z\d])", latin_digits(titles), re.IGNORECASE)
    if not (table.has(EASTING) and table.has(NORTHING) and (table.has(ZONE) or in_title)):
        raise InputError(
            tr(
                "{file}: these positions are in UTM metres, which need the columns easting, northing and zone. "
                "Iran lies in zones 38 to 41.",
                file=table.name,
            )
        )
    east_m, north_m = (np.array([_metres(text) for text in table.texts(field)]) for field in (EASTING, NORTHING))
    given = np.array([bool(x or y) for x, y in zip(table.texts(EASTING), table.texts(NORTHING), strict=True)])
    zones, codes = table.texts(ZONE), np.zeros(len(wanted), dtype=int)
    for row in np.flatnonzero(wanted & given).tolist():
        if not (1e5 <= east_m[row] <= 9e5 and 0 <= north_m[row] <= 1e7):
            raise InputError(
                tr(
                    "{where}: this is no UTM position. An easting has six digits, and a northing in Iran has seven.",
                    where=table.where(row, EASTING),
                )
            )
        zone = zones[row] or (in_title[1] if in_title else "")
        codes[row] = _epsg_code(zone, north_m[row])
        if not codes[row]:
            raise InputError(
                tr(
                    "{where}: {text} is no UTM zone. Write it as 40 or 40N.",
                    where=table.where(row, ZONE),
                    text=quoted(zone),
                )
            )
    from pyproj import Transformer  # slow to load, and most tables never get here

    north, east = np.full((2, len(wanted)), np.nan)
    for code in set(codes.tolist()) - {0}:
        rows = codes == code
        to_degrees = Transformer.from_crs(code, 4326, always_xy=True)
        east[rows], north[rows] = to_degrees.transform(east_m[rows].tolist(), north_m[rows].tolist())
    return north, east


def _metres(text: str) -> float:
    """In 243.500 the point groups thousands, since no easting is that small."""
    if re.fullmatch(r"\d{1,3}(\.\d{3})+", text):
        return float(text.replace(".", ""))
    return plain_number(re.sub(r"(?<=\d)[ ,'](?=\d{3}\b)| ?m ?[EN]?$", "", latin_digits(text)))


def _epsg_code(zone: str, north_m: float) -> int:
    """0 if this is no zone. The letter is a hemisphere or a band of latitude, and 'S' can be either."""
    found = _ZONE.fullmatch(latin_digits(zone))
    if not found or not 1 <= abs(number := int(found[2])) <= 60:
        return 0
    letter = (found[3] or "N").upper()
    is_band_s = letter == "S" and _BAND_S_NORTHINGS_M[0] < north_m < _BAND_S_NORTHINGS_M[1]
    is_south = number < 0 or found[1] == "7" or letter < "N" or (letter[0] == "S" and not is_band_s)
    return (32700 if is_south else 32600) + abs(number)
