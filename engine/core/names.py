"""Matching names the way people type them."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import cache

from .countries import country_facts
from .errors import InputError
from .language import tr

LEAST_LIKENESS = 0.6  # of a name that is worth suggesting, by difflib's ratio
_PLAIN_LETTERS = str.maketrans("يىكةۀıøØłŁđĐħĦə", "ییکههioOlLdDhHa")


def fold(name: str) -> str:
    """A key that ignores case, accents, spacing, punctuation and Arabic forms of Persian letters."""
    letters = unicodedata.normalize("NFKD", name.translate(_PLAIN_LETTERS)).translate(_PLAIN_LETTERS)
    key = "".join(letter for letter in letters.casefold() if letter.isalnum() and letter != "ـ")
    return key or name.strip()


def advice(name: str, known: Iterable[str]) -> str:
    """What to type instead of an unknown name: the nearest known one, or the first few."""
    by_key = {fold(candidate): candidate for candidate in known}
    if nearest := difflib.get_close_matches(fold(name), by_key, n=1, cutoff=LEAST_LIKENESS):
        return tr("Did you mean '{name}'?", name=by_key[nearest[0]])
    choices = list(by_key.values())
    if len(choices) > 20:
        return tr("Choose from: {names}, …", names=", ".join(choices[:20]))
    return tr("Choose from: {names}.", names=", ".join(choices))


def country_code(code_or_name: str) -> str:
    """From a code of two or three letters, or a name in English or Persian."""
    name = str(code_or_name)
    if name in country_facts():
        return name
    if (code := _codes_by_spelling().get(fold(name))) is None:
        raise InputError(tr("Unknown country '{name}'. {advice}", name=name, advice=_country_advice(fold(name))))
    return code


def _country_advice(key: str) -> str:
    """Among so many names, only one that holds what was typed, or is very like it, is worth offering."""
    spellings = _codes_by_spelling()
    holders = [each for each in spellings if len(key) > 3 and key in each]
    alike = holders or difflib.get_close_matches(key, spellings, n=1, cutoff=0.8)
    names = sorted({country_facts()[spellings[each]]["name"] for each in alike})
    if len(names) == 1:
        return tr("Did you mean '{name}'?", name=names[0])
    return advice("", names) if names else tr("Give its English or Persian name, or its ISO code, such as TR.")


@cache
def _codes_by_spelling() -> dict[str, str]:
    return {
        fold(spelling): code
        for code, row in country_facts().items()
        for spelling in (code, row["name"], row["name_fa"], *row["aliases"].split("|"))
        if spelling
    }
