"""The countries and territories that the atlas knows, by code and by name."""

import csv
from functools import cache

from .errors import InputError
from .language import tr
from .names import advice, fold
from .paths import DATA_DIR

HOME = "IR"  # the country of the study, and of every call, file and link that names none


@cache
def country_facts() -> dict[str, dict[str, str]]:
    """The rows of data/world/countries.csv, by ISO 3166-1 alpha-2 code."""
    lines = (DATA_DIR / "world" / "countries.csv").read_text(encoding="utf-8").splitlines()
    return {row["code"]: row for row in csv.DictReader(lines)}


def country_code(code_or_name: str) -> str:
    """From a code of two or three letters, or a name in English or Persian."""
    name = str(code_or_name)
    if name in country_facts():
        return name
    if (code := _codes_by_spelling().get(fold(name))) is None:
        known = [row["name"] for row in country_facts().values()]
        raise InputError(tr("Unknown country '{name}'. {advice}", name=name, advice=advice(name, known)))
    return code


@cache
def _codes_by_spelling() -> dict[str, str]:
    return {
        fold(spelling): code
        for code, row in country_facts().items()
        for spelling in (code, row["name"], row["name_fa"], *row["aliases"].split("|"))
        if spelling
    }
