"""Figures, Latin symbols and place names within Persian text."""

import csv
import re
import string
from collections.abc import Mapping
from functools import cache
from numbers import Real

from .countries import country_facts, places_file
from .paths import DATA_DIR

# Unicode's isolates: what stands between them is laid out on its own, and cannot reorder its neighbours.
_LEFT_TO_RIGHT, _RIGHT_TO_LEFT, _END = "\u2066", "\u2067", "\u2069"

_DIGITS = str.maketrans("0123456789.,-", "۰۱۲۳۴۵۶۷۸۹٫٬−")
_NUMBER = re.compile(r"(?P<sign>(?<![\w%°])[-−+±])?(?<![A-Za-z_\d])(?P<size>[0-9]+(?:[.,][0-9]+)*)(?P<percent> ?%)?")
_BEFORE_PERCENT = re.compile("[۰-۹][۰-۹٫٬]*(?=٪)")
_POSITION = re.compile(r"([0-9.]+)° ([NS]), ([0-9.]+)° ([EW])")
_BEARINGS = {"N": "شمالی", "S": "جنوبی", "E": "شرقی", "W": "غربی"}
_ONLY_FIGURES = re.compile(r"[-−+±–×%°:.,0-9 ]+")
_NOT_PERSIAN = re.compile(r"[A-Za-z0-9Α-ω°]")
_PERSIAN_LETTER = re.compile("[\u0621-\u064a\u067e-\u06cc]")


def persian_digits(text: str) -> str:
    """Signs, ٪ among them, stay to the left of their number. Digits within a word, as in TMY3, stay Latin."""

    def written(number: re.Match[str]) -> str:
        figures = f"{number['sign'] or ''}{number['size']}".translate(_DIGITS)
        if number["percent"]:
            return f"{_RIGHT_TO_LEFT}{isolated(figures)}٪{_END}"
        return isolated(figures) if number["sign"] else figures

    return _NUMBER.sub(written, text)


def isolated(text: str) -> str:
    return f"{_RIGHT_TO_LEFT if _PERSIAN_LETTER.search(text) else _LEFT_TO_RIGHT}{text}{_END}"


def filled(template: str, values: Mapping[str, object]) -> str:
    """Like `str.format`. What the template quotes is something that was or can be typed, and so stays as it is."""
    parts = []
    for words, name, layout, _ in string.Formatter().parse(template):
        parts.append(words)
        if name is not None:
            value = values[name]
            text = format(value, layout or "")
            if words.endswith(("](", "`")):  # a link's address, or code
                parts.append(text)
            else:
                parts.append(isolated(text) if words.endswith("«") else in_persian(text, isinstance(value, Real)))
    # Left to itself, ٪ goes to the right of a number unless a Persian letter comes before it.
    return _BEFORE_PERCENT.sub(lambda figures: isolated(figures[0]), "".join(parts))


def in_persian(text: str, is_number: bool = False) -> str:
    """One value, fit to stand in a Persian sentence."""
    text = persian_digits(text) if is_number or _ONLY_FIGURES.fullmatch(text) else persian_name(text)
    return isolated(text) if _NOT_PERSIAN.search(text) else text


def persian_name(name: str) -> str:
    """Of a built-in place, or of one that is named by its position. Words say which figure is the latitude."""
    if position := _POSITION.fullmatch(name):
        latitude, north, longitude, east = position.groups()
        return persian_digits(f"{latitude} {_BEARINGS[north]}، {longitude} {_BEARINGS[east]}")
    return persian_names().get(name, name)


@cache
def persian_names() -> dict[str, str]:
    """Of the embedded countries, provinces and towns, by our English spelling. Iran's go before their namesakes."""
    abroad = (*csv.DictReader(places_file("persian.csv").splitlines()), *country_facts().values())
    names = {row["name"]: row["name_fa"] for row in abroad}
    for file, columns in (("towns", ("name", "name_fa")), ("sites", ("site", "name_fa")),
                          ("sites", ("province", "province_fa"))):  # fmt: skip
        rows = csv.DictReader((DATA_DIR / f"{file}.csv").read_text(encoding="utf-8").splitlines())
        names |= {row[columns[0]]: row[columns[1]] for row in rows if row[columns[1]]}
    return names
