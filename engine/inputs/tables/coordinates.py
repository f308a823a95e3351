"""Each row's latitude and longitude, from degrees, degrees and minutes, one cell for both, or UTM on WGS 84."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import N_, tr
from ..parsing import fields
from ..parsing.column_titles import resembles
from ..parsing.fields import EASTING, LATITUDE, LONGITUDE, NORTHING, POSITION, SITE, ZONE, Field
from ..parsing.header import Header
from ..parsing.numbers import plain_number
from ..parsing.sheets import read_each, text_of
from ..parsing.units import key_of
from ..text import latin_digits, quoted
from ..typed import parse_position
from .table import Table

_ANGLE_WORDS = re.compile(r"(lat|lon)(itude|gitude|g)?|.*(min|دقیقه).*|عرض|طول|جغرافیایی?", re.IGNORECASE)
_ZONE = re.compile(r"(?:UTM|zone|EPSG:?)? ?(?:32([67]))?(-?\d\d?)(?:[.,]0+)? ?(north|south|[C-X])?", re.IGNORECASE)
_BAND_S_NORTHINGS_M = (3.53e6, 4.44e6)  # 32° to 40° N
_METRES_A_DEGREE = 1e7 / 90


def row_positions(table: Table) -> tuple[Array, Array]:
    """NaN where a row gives none."""
    header = table.header
    take_metres_as_utm(header)
    if table.has(LATITUDE) != table.has(LONGITUDE) and not table.has(POSITION):
        absent = LONGITUDE if table.has(LATITUDE) else LATITUDE
        header.refuse_lookalikes(absent, absent.key)
        header.require([absent], "site, latitude, longitude")
    north, east = _degrees(table, LATITUDE, fields.NORTH_PARTS), _degrees(table, LONGITUDE, fields.EAST_PARTS)
    for other_form in (_from_one_cell, from_utm):
        if (lost := np.isnan(north) & np.isnan(east)).any() and (found := other_form(table, lost)) is not None:
            north, east = np.where(lost, found, (north, east))
    if not header.has_any(fields.EASTING, fields.NORTHING):
        header.leave_out(fields.ZONE, for_good=False)
    if np.isnan(north).all():
        _refuse_unread(table)
    else:
        _refuse_unread_rows(table, np.flatnonzero(np.isnan(north)).tolist())
    return north, east


def _degrees(table: Table, angle: Field, parts: Sequence[Field]) -> Array:
    degrees, header = table.numbers(angle), table.header
    if not table.has(angle):
        return degrees
    column, is_decimal = header.columns[angle, 0][0], np.nan_to_num(degrees % 1) > 0
    has_minutes = np.array([bool(text) for text in table.texts(parts[0])], dtype=bool)
    is_range = any(key_of(header.titles[other]).endswith("max") for other in header.unused)  # 'lat_min', 'lat_max'
    if (is_decimal & has_minutes).any() or is_range:
        header.leave_out(*parts[:2], for_good=False)
    elif not table.has(parts[0]) and not is_decimal.any():
        for other in header.unused:  # whole degrees, beside what may be their minutes
            title, figures = header.titles[other], [plain_number(text) for text in header.samples(other)]
            is_related = resembles(title, angle) or key_of(title) in ("min", "minutes", "دقیقه")
            is_next = other == column + 1 and title.startswith("#")
            is_other_place = re.search(r"[^\W\d_]{4}", _ANGLE_WORDS.sub("", title))  # 'substation_lat'
            if (is_related or is_next) and not is_other_place and figures and all(0 <= x <= 60 for x in figures):
                raise header.unclear(other, parts[0], parts[0].key)
    size = np.abs(degrees)
    for part, per_degree in zip(parts[:2], (60, 3600), strict=True):
        for row, text in enumerate(table.texts(part) if table.has(part) else ()):
            if not 0 <= (value := plain_number(text.strip("'′\"″") or 0.0)) <= 60:
                raise table.error(row, part, N_("{where}: {text} is not a number from 0 to 60."), text=quoted(text))
            size[row] += value / per_degree
    is_negative = [text.startswith(("s", "S", "w", "W", "جنوب", "غرب")) for text in table.texts(parts[2])]
    return np.where(np.signbit(degrees) | is_negative, -1, 1) * np.minimum(size, angle.high)


def _from_one_cell(table: Table, wanted: Array) -> Array | None:
    header = table.header
    if not header.has_any(*fields.POSITION_FIELDS):
        named = [header.columns[SITE, 0][0]] if table.has(SITE) and not header.unused else []
        for column in [column for column in header.unused + named if _holds_positions(header.samples(column))][:1]:
            header.take(column, POSITION)
    if not table.has(POSITION):
        return None
    column, heading = header.columns[POSITION, 0]
    if not any(re.search(r"\d\D+\d", latin_digits(text)) for text in header.samples(column)):  # 'roof', '3'
        del header.columns[POSITION, 0]
        return None
    texts, east_first = np.where(wanted, table.texts(POSITION), "").tolist(), heading.name.startswith(("lon", "lng"))
    positions = read_each(
        texts,
        lambda text: parse_position(text, east_first=east_first) if text else (np.nan, np.nan),
        lambda row: table.where(row, POSITION),
    )
    return np.transpose(positions)


def _holds_positions(texts: Sequence[str]) -> bool:
    return bool(texts) and 2 * sum(map(_is_position, texts[:9])) >= len(texts[:9])


def _is_position(text: str) -> bool:
    with suppress(InputError):
        return len(re.findall(r"\d[.٫]\d|°", text)) > 1 and bool(parse_position(text))
    return False


def _refuse_unread_rows(table: Table, rows: Sequence[int]) -> None:
    """These rows have no position that was read, though others have."""
    header = table.header
    for column in header.unused:
        texts = [text for row in rows if re.search(r"\d", text := text_of(table.cells[column][row]))]
        if texts and (resembles(header.titles[column], LATITUDE) or _holds_positions(texts)):
            raise header.unclear(column, LATITUDE, LATITUDE.key)


def _refuse_unread(table: Table) -> None:
    """Otherwise a site named like a province centre would take that city's position."""
    header = table.header
    for (field, _), (column, _) in header.columns.items():
        if field in (*fields.NORTH_PARTS, *fields.EAST_PARTS) and header.samples(column):
            raise header.unclear(column, LATITUDE, LATITUDE.key)
    header.refuse_lookalikes(LATITUDE, LATITUDE.key)
    figures = {column: np.array([plain_number(text) for text in header.samples(column)]) for column in header.unused}
    west, south, east_deg, north_deg = table.corrections.country.regions.bounds
    # Figures may be positions, whatever their title, if they fit the country in degrees or in UTM.
    northings_m = sorted(_METRES_A_DEGREE * edge % 1e7 for edge in (south - 1, north_deg + 1))
    for pair in (((south, north_deg), (west, east_deg)), (northings_m, (1e5, 9e5))):
        north, east = (
            [column for column, each in figures.items() if each.size and ((each > low) & (each < high)).all()]
            for low, high in pair
        )
        if north and {*east} - {north[0]} and (figures[north[0]] % 1 != 0).any() | (pair[0][0] > 90):
            raise header.unclear(north[0], LATITUDE, LATITUDE.key)
    for column in header.unused:
        if any(re.search(r"\d ?° ?(\d|[NSEW]\b)", text) for text in header.samples(column)):
            raise header.unclear(column, LATITUDE, LATITUDE.key)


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


def from_utm(table: Table, wanted: Array) -> Array | None:
    header = table.header
    if not header.has_any(EASTING, NORTHING):
        return None
    titles = " ".join([*header.titles, *table.above.lines])
    in_title = re.search(r"(?:zone|utm|زون)[ _:]*(\d\d? ?[C-X]?)(?![A-Za-z\d])", latin_digits(titles), re.IGNORECASE)
    if not (table.has(EASTING) and table.has(NORTHING) and (table.has(ZONE) or in_title)):
        message = N_(
            "{file}: these positions are in UTM metres, which need the columns easting, northing and zone. "
            "{country} lies in zones {first} to {last}."
        )
        first, last = (int((edge + 180) % 360 // 6 + 1) for edge in table.corrections.country.regions.bounds[::2])
        raise InputError(tr(message, file=table.name, country=table.corrections.country.label, first=first, last=last))
    east_m, north_m = (np.array([_metres(text) for text in table.texts(field)]) for field in (EASTING, NORTHING))
    given = np.array([bool(x or y) for x, y in zip(table.texts(EASTING), table.texts(NORTHING), strict=True)])
    zones, codes = table.texts(ZONE), np.zeros(len(wanted), dtype=int)
    for row in np.flatnonzero(wanted & given).tolist():
        if not (1e5 <= east_m[row] <= 9e5 and 0 <= north_m[row] <= 1e7):
            message = N_("{where}: this is no UTM position. An easting has six digits, and a northing up to seven.")
            raise table.error(row, EASTING, message)
        zone = zones[row] or (in_title[1] if in_title else "")
        codes[row] = _epsg_code(zone, north_m[row], table.usual_latitude)
        if not codes[row]:
            raise table.error(
                row, ZONE, N_("{where}: {text} is no UTM zone. Write it as 40 or 40N."), text=quoted(zone)
            )
    from pyproj import Transformer  # slow to load, and most tables never get here

    north, east = np.full((2, len(wanted)), np.nan)
    for code in set(codes.tolist()) - {0}:
        rows = codes == code
        to_degrees = Transformer.from_crs(code, 4326, always_xy=True)
        east[rows], north[rows] = to_degrees.transform(east_m[rows].tolist(), north_m[rows].tolist())
    return np.array([north, east])


def _metres(text: str) -> float:
    """In 243.500 the point groups thousands, since no easting is that small."""
    if re.fullmatch(r"\d{1,3}(\.\d{3})+", text):
        return float(text.replace(".", ""))
    return plain_number(re.sub(r"(?<=\d)[ ,'](?=\d{3}\b)| ?m ?[EN]?$", "", latin_digits(text)))


def _epsg_code(zone: str, north_m: float, usual_latitude: float) -> int:
    """0 if this is no zone. Without a letter, or with an S that may be a band, the country decides the hemisphere."""
    found = _ZONE.fullmatch(latin_digits(zone))
    if not found or not 1 <= abs(number := int(found[2])) <= 60:
        return 0
    letter = (found[3] or "").upper()
    is_open = (not letter and not found[1]) or (
        letter == "S" and _BAND_S_NORTHINGS_M[0] < north_m < _BAND_S_NORTHINGS_M[1]
    )
    fits_south = usual_latitude < north_m / _METRES_A_DEGREE - 45  # the two readings lie 90° apart
    is_south = number < 0 or found[1] == "7" or (fits_south if is_open else "" < letter < "N" or letter[:1] == "S")
    return (32700 if is_south else 32600) + abs(number)
