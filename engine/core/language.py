"""Text in the reader's language.

Write whole sentences with named placeholders, `tr("{site} leads.", site=name)`, and never glue them from parts. Text
that is declared before any reader is known is marked with `N_`, and passed to `tr` where it is shown. In Persian,
`tr` writes numbers in Persian digits and built-in places by their Persian names, unless the sentence quotes them.
"""

import gettext
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, NamedTuple, TypeVar

from .countries import HOME
from .paths import ROOT_DIR
from .persian import filled, in_persian, isolated, persian_digits, persian_name

LOCALE_DIR = ROOT_DIR / "locale"
ENGLISH = "en"
PERSIAN = "fa"
LANGUAGES = {ENGLISH: "English", PERSIAN: "فارسی"}

_Class = TypeVar("_Class", bound=type)


class Reader(NamedTuple):
    language: str = ENGLISH
    country: str = HOME  # whose places the text names


_fixed: ContextVar[Reader | None] = ContextVar("reader", default=None)
_ask_host: Callable[[], Reader] = Reader


def ask_for_reader(host: Callable[[], Reader]) -> None:
    """A server says here how to learn whom the running thread is serving. Without that, all text is English."""
    global _ask_host
    _ask_host = host


def reader() -> Reader:
    return _fixed.get() or _ask_host()


def language() -> str:
    return reader().language


@contextmanager
def speaking(code: str, country: str = HOME) -> Iterator[None]:
    """For work done away from the visitor's own thread."""
    token = _fixed.set(Reader(code, country))
    try:
        yield
    finally:
        _fixed.reset(token)


def tr(message: str, /, **values: object) -> str:
    """Text that the catalog lacks, such as text already translated, comes back as it is."""
    code = language()
    text = _catalog(code).gettext(message) if message else ""
    return _fill(text, values, code) if values else text


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The form that fits the count, which either may show as `{count}`."""
    code = language()
    return _fill(_catalog(code).ngettext(singular, plural, int(count)), {"count": count, **values}, code)


def N_(message: str) -> str:
    return message


def local_digits(text: str) -> str:
    """Formatted numbers in the reader's digits and separators. Not for keys, or for users' names."""
    return persian_digits(text) if language() == PERSIAN else text


def local_value(text: str) -> str:
    """A figure, a name or a symbol, as `tr` would set it in a sentence."""
    return in_persian(text, reader().country) if language() == PERSIAN else text


def quantity(number: str, unit: str = "") -> str:
    """A formatted number and its unit, which keep their order in text of either direction."""
    if language() != PERSIAN:
        return f"{number}{'' if unit in ('', '°') else ' '}{unit}"
    if unit in ("", "%"):
        return persian_digits(number + unit)
    return isolated(f"{persian_digits(number)}{'' if unit == '°' else ' '}{tr(unit)}")


def place_name(name: str) -> str:
    """A built-in centre, town or province, or a position, as the reader calls it. Other names stay as they are."""
    return persian_name(name, reader().country) if language() == PERSIAN else name


def translates(*fields: str) -> Callable[[_Class], _Class]:
    """Above `@dataclass`: these fields are declared in English, and read in the reader's language."""

    def decorate(cls: _Class) -> _Class:
        for name in fields:
            setattr(cls, name, _TranslatedField(name))
        return cls

    return decorate


def declared_texts(declaration: object) -> list[str]:
    """The English behind the fields that `translates` names."""
    fields = [name for name, field in vars(type(declaration)).items() if isinstance(field, _TranslatedField)]
    values = [vars(declaration)[name] for name in fields]
    return [text for value in values for text in (value.values() if isinstance(value, dict) else [value])]


class _Translation(str):
    """It remembers its English, so that a copy made by `dataclasses.replace` still serves every reader."""

    english: str


class _TranslatedField:
    def __init__(self, name: str) -> None:
        self.name = name

    def __set__(self, instance: object, value: Any) -> None:
        vars(instance)[self.name] = value.english if isinstance(value, _Translation) else value

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None:
            return self
        english = vars(instance)[self.name]
        if language() == ENGLISH:
            return english
        if isinstance(english, dict):
            return {key: tr(label) for key, label in english.items()}
        text = _Translation(tr(english))
        text.english = english
        return text


def _fill(template: str, values: dict[str, object], code: str) -> str:
    return filled(template, values, reader().country) if code == PERSIAN else template.format(**values)


@cache
def _catalog(code: str) -> gettext.NullTranslations:
    """Compiled on first use, so that a corrected .po file needs no build step."""
    if code == ENGLISH:
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with (LOCALE_DIR / f"{code}.po").open("rb") as source:
        write_mo(compiled, read_po(source), use_fuzzy=False)
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
