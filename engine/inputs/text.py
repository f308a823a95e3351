"""From bytes to text, and text as people type it."""

import codecs
import re
import unicodedata
from collections.abc import Sequence

from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.words import first_few

PERSIAN_COUNTRIES = ("IR", "AF")  # where names are spelt in Persian letters, and months may be Solar Hijri
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE_BYTES = 2**20
_ARABIC_WORD = re.compile(rb"(?<![A-Za-z])[\xc1-\xed\x81\x8d\x8e\x90\x98]{2,}(?![A-Za-z])")
_ACCENT_IN_WORD = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")
_UNSEEN = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_PERSIAN_LETTERS = str.maketrans("يىك", "ییک")
_LATIN_DIGITS = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩٫،−–٪", "01234567890123456789.,--%", "٬") | _PERSIAN_LETTERS


def decode_text(content: bytes, file_name: str) -> str:
    """UTF-8, UTF-16, Windows-1256 or Windows-1252 as text, with every line end made a newline."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = N_("{file}, line {line}: this is not text in one known encoding. Save the file as UTF-8.")
        raise InputError(tr(message, file=file_name, line=line)) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(content: bytes) -> str:
    """General detectors need more text than a few place names, so the two code pages are told apart by word shape."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    as_utf8 = content.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) >= 2 * broken:
        return "utf-8"
    sample = content[max(0, as_utf8.find("\ufffd") - 1) :][:_SAMPLE_BYTES]
    arabic_letters = sum(map(len, _ARABIC_WORD.findall(sample)))
    return "windows-1256" if arabic_letters > len(_ACCENT_IN_WORD.findall(sample)) else "windows-1252"


def code_page_notes(file_name: str, encoding: str, names: Sequence[str]) -> list[str]:
    """A file does not state its code page, so the user is shown a name to check the guess by."""
    foreign = [name for name in names if not name.isascii()] if encoding.startswith("windows") else []
    message = N_("{file} was read as {encoding}. If {name} looks wrong, save the file as UTF-8.")
    return [tr(message, file=file_name, encoding=encoding.title(), name=quoted(name)) for name in foreign[:1]]


def tidy(text: str) -> str:
    """Without stray spaces and invisible marks."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _UNSEEN.sub("", text))
    return " ".join(text.split())


def in_persian_letters(text: str) -> str:
    return text if text.isascii() else text.translate(_PERSIAN_LETTERS)


def latin_digits(text: str) -> str:
    """For interpreting, not for showing: the Arabic forms of ye and kaf become the Persian ones too."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_LATIN_DIGITS)


def site_key(name: str) -> str:
    """Equal for two spellings of one site. Punctuation counts, as plots 1.1 and 11 are different places."""
    return latin_digits(name).casefold().replace(" ", "").replace("\u200c", "").rstrip(".")


def quoted(text: object) -> str:
    words = str(text)
    return f"'{words[:60]}…'" if len(words) > 60 else f"'{words}'"


def some(names: Sequence[str]) -> str:
    """'A', 'B', 'C' and 7 more."""
    return first_few([quoted(name) for name in names])


def row_at(file_name: str, row: int) -> str:
    return tr("{file}, row {row}", file=file_name, row=row)
