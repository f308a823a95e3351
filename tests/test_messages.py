"""Every message has a Persian translation that fits it."""

import re
import subprocess
import sys

import pytest

from docs.messages import messages, module_name, read_catalog, source_files
from engine.core.language import PERSIAN, ngettext, speaking, tr
from engine.core.paths import ROOT_DIR

ENTRIES = [entry for entry in read_catalog() if entry.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    """Ours, with their formats, and Plotly's."""
    return set(re.findall(r"%?\{+[^{}]*\}+", text))


def test_the_catalog_holds_exactly_the_messages_of_the_code():
    assert {entry.id for entry in ENTRIES} == set(messages()), "Run: make messages"


def test_every_message_is_translated():
    assert not [entry.id for entry in ENTRIES if entry.fuzzy or not all(forms(entry.string))]


def test_no_sentence_is_merely_copied():
    copied = [entry.id for entry in ENTRIES if entry.id == entry.string]
    assert not [text for text in copied if re.search(r"\b[a-z]{3,} [a-z]{3,}\b", text)]


def test_translations_keep_their_placeholders():
    differing = [
        entry.id
        for entry in ENTRIES
        if any(placeholders(text) != placeholders(forms(entry.id)[-1]) for text in forms(entry.string))
    ]
    assert not differing


@pytest.mark.parametrize("mark", ["**", "`", "$", "<b>", "<br>", "<extra>"])
def test_translations_keep_their_markup(mark):
    assert not [entry.id for entry in ENTRIES if forms(entry.id)[0].count(mark) != forms(entry.string)[0].count(mark)]


def test_translations_use_persian_and_not_arabic_letters():
    assert not [entry.id for entry in ENTRIES if re.search("[يكة٠-٩]", "".join(forms(entry.string)))]


@pytest.mark.parametrize(
    "avoided",
    [
        "سایت",
        "سهموی(?! خطی)",
        "نرخ (خرید|فروش)",
        r"\bقطعی\b",
        r"\bبهای?\b",
        "سود وام",
        "برگزینید",
        "[۰-۹}] درصد",
        "kWh/",
    ],
)
def test_translations_keep_to_the_glossary(avoided):
    """A symbol in brackets within an error is a header to type, and stays Latin."""
    texts = (text.replace("(kWh/m2/day)", "") for entry in ENTRIES for text in forms(entry.string))
    assert not [text for text in texts if re.search(avoided, text)]


def test_the_catalog_is_what_readers_get():
    with speaking(PERSIAN):
        assert not [entry.id for entry in ENTRIES if not entry.pluralizable and tr(entry.id) != entry.string]
        assert ngettext("{count:,} site", "{count:,} sites", 1200) == "۱٬۲۰۰ ساختگاه"


def test_no_module_keeps_the_language_of_the_visitor_who_first_needs_it():
    """Modules are imported within some visitor's run, and then serve everyone."""
    script = """
import importlib, sys
from engine.core import language
def refuse(code):
    raise AssertionError("Text is translated on import")
language._catalog = refuse
for name in sys.argv[1:]:
    importlib.import_module(name)
"""
    modules = map(module_name, source_files("engine", "ui"))
    subprocess.run([sys.executable, "-c", script, *modules], cwd=ROOT_DIR, check=True)
