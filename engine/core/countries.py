"""The countries and territories that the atlas knows, and the files that describe them."""

import csv
import io
import math
import zipfile
from functools import cache

from .paths import DATA_DIR

HOME = "IR"  # the country of the study, and of every call, file and link that names none


@cache
def country_facts() -> dict[str, dict[str, str]]:
    """The rows of data/world/countries.csv, by ISO 3166-1 alpha-2 code."""
    lines = (DATA_DIR / "world" / "countries.csv").read_text(encoding="utf-8").splitlines()
    return {row["code"]: row for row in csv.DictReader(lines)}


def country_figure(country: str, name: str, if_unknown: float = math.nan) -> float:
    return float(country_facts()[country][name] or if_unknown)


def places_file(member: str) -> str:
    """One of the files in data/world/places.zip."""
    return _places().read(member).decode()


@cache
def _places() -> zipfile.ZipFile:
    """In memory, where threads may share it."""
    return zipfile.ZipFile(io.BytesIO((DATA_DIR / "world" / "places.zip").read_bytes()))
