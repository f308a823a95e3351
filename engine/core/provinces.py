"""The names of a country's provinces, however they are spelt."""

import csv
import re

from .caching import bounded_cache
from .countries import HOME, places_file
from .errors import InputError
from .language import tr
from .names import advice, fold
from .paths import DATA_DIR

_GENERIC_WORD = re.compile(r"^(استان|ostane?|provinceof)|province$")


def province_named(name: str, country: str) -> str:
    """One of the country's provinces in our spelling, so that its local factors apply. Other names stay as they are."""
    spellings, key = _spellings(country), fold(name)
    return spellings.get(key) or spellings.get(_GENERIC_WORD.sub("", key), name)


def known_province(name: str, country: str) -> str:
    """Like `province_named`, but it refuses other names."""
    province, known = province_named(name, country), sorted(province_names(country))
    if province not in known:
        raise InputError(tr("Unknown province '{name}'. {advice}", name=name, advice=advice(name, known)))
    return province


def province_key(name: str, country: str) -> str:
    """Equal for two spellings of one province or region."""
    return fold(province_named(name, country))


def province_names(country: str) -> dict[str, str]:
    """The Persian name of each ("" if unknown), by our English spelling."""
    return {row["name"]: row["name_fa"] for row in _provinces(country)}


@bounded_cache(megabytes=8)
def _provinces(country: str) -> list[dict[str, str]]:
    if country != HOME:
        return list(csv.DictReader(places_file(f"{country}/regions.csv").splitlines()))
    return [
        {
            "name": row["province"],
            "name_fa": row["province_fa"],
            "aliases": row["aliases"] if row["site"] == row["province"] else "",  # it is named after its centre
        }
        for row in csv.DictReader((DATA_DIR / "sites.csv").read_text(encoding="utf-8").splitlines())
    ]


@bounded_cache(megabytes=8)
def _spellings(country: str) -> dict[str, str]:
    """A province's own name goes before another's alias."""
    rows = _provinces(country)
    others = {fold(name): row["name"] for row in rows for name in (row["name_fa"], *row["aliases"].split("|")) if name}
    return others | {fold(row["name"]): row["name"] for row in rows}
