"""Figures, Latin symbols and place names within Persian text."""

import csv
import re
import string
from collections.abc import Mapping
from functools import cache
from numbers import Real

from .countries import HOME, country_facts, places_file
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


def filled(template: str, values: Mapping[str, object], country: str) -> str:
    """Like `str.format`. What the template quotes is something that was or can be typed, and so stays as it is."""
    parts = []
    for words, name, layout, _ in string.Formatter().parse(template):
        parts.append(words)
        if name is not None:
            value = values[name]
            text = format(value, layout or "")
            if words.endswith(("](", "`")):  # a link's address, or code
                parts.append(text)
            elif words.endswith("«"):
                parts.append(isolated(text))
            else:
                parts.append(in_persian(text, country, isinstance(value, Real)))
    # Left to itself, ٪ goes to the right of a number unless a Persian letter comes before it.
    return _BEFORE_PERCENT.sub(lambda figures: isolated(figures[0]), "".join(parts))


def in_persian(text: str, country: str, is_number: bool = False) -> str:
    """One value, fit to stand in a Persian sentence."""
    text = persian_digits(text) if is_number or _ONLY_FIGURES.fullmatch(text) else persian_name(text, country)
    return isolated(text) if _NOT_PERSIAN.search(text) else text


def persian_name(name: str, country: str) -> str:
    """Of a built-in place, or of one that is named by its position. Words say which figure is the latitude."""
    if position := _POSITION.fullmatch(name):
        latitude, north, longitude, east = position.groups()
        return persian_digits(f"{latitude} {_BEARINGS[north]}، {longitude} {_BEARINGS[east]}")
    return persian_names(country).get(name, name)


@cache
def persian_names(country: str) -> dict[str, str]:
    """Of all countries, and of this one's towns and provinces, by our English spelling.

    Another country's places are left out, since their namesakes, such as Punjab or Western, may be called otherwise.
    """
    if country == HOME:
        towns, sites = ((DATA_DIR / f"{name}.csv").read_text(encoding="utf-8") for name in ("towns", "sites"))
        tables = [(towns, "name", "name_fa"), (sites, "site", "name_fa"), (sites, "province", "province_fa")]
    else:
        tables = [(places_file(f"{country}/{name}.csv"), "name", "name_fa") for name in ("towns", "regions")]
    names = {row["name"]: row["name_fa"] for row in country_facts().values()}
    for text, english, persian in tables:
        names |= {row[english]: row[persian] for row in csv.DictReader(text.splitlines()) if row[persian]}
    return names
