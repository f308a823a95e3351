"""Brings locale/fa.po into step with the text in the code and its declarations: `make messages`."""

import ast
import importlib
import re
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from engine.accounting.metrics import Metric
from engine.core.language import LOCALE_DIR, PERSIAN, declared_texts
from engine.core.paths import ROOT_DIR
from engine.settings.catalog import Setting
from engine.settings.declare import FRACTION
from engine.technologies.interface import Technology

CATALOG = LOCALE_DIR / f"{PERSIAN}.po"
MessageId = str | tuple[str, str]  # one text, or its singular and plural

_SETTINGS = ROOT_DIR / "engine/settings/catalog.py"  # stands for text that is put together or read from data
_IN_TEMPLATE = re.compile(r'\btr\("([^"]+)"')
_MARKERS = {"tr": 1, "N_": 1, "ngettext": 2}  # how many of the first arguments are text


def source_files(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT_DIR / folder).rglob("*.py") if path.stem != "__main__")


def module_name(path: Path) -> str:
    return ".".join(path.relative_to(ROOT_DIR).with_suffix("").parts).removesuffix(".__init__")


def messages() -> dict[MessageId, str]:
    """Every text that a reader may see, and the first file that holds it."""
    sources = {path: path.read_text(encoding="utf-8") for path in source_files("engine", "ui", "pages")}
    found: dict[MessageId, Path] = {}
    declared: set[str] = set()
    for path, source in sources.items():
        found |= {text: path for text in _marked(source) if text not in found}
        if not path.is_relative_to(ROOT_DIR / "pages"):  # importing a page would run it
            declared.update(_declared(list(vars(importlib.import_module(module_name(path))).values())))
    for path in sorted((ROOT_DIR / "engine").rglob("*.html")):
        found |= {text: path for text in _IN_TEMPLATE.findall(path.read_text(encoding="utf-8")) if text not in found}
    for text in sorted(declared.difference({""}, found)):
        quoted = f'"{text}"'[:40]
        found[text] = next((path for path, source in sources.items() if quoted in source), _SETTINGS)
    return {text: path.relative_to(ROOT_DIR).as_posix() for text, path in found.items()}


def _marked(source: str) -> Iterator[MessageId]:
    """Babel's own extractor loses calls that stand within other calls and f-strings."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id in _MARKERS:
            texts = [str(each.value) for each in call.args[: _MARKERS[call.func.id]] if isinstance(each, ast.Constant)]
            if texts:
                yield (texts[0], texts[1]) if len(texts) > 1 else texts[0]


def _declared(value: object) -> Iterator[str]:
    if isinstance(value, list | tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _declared(item)
        return
    yield from declared_texts(value)
    if isinstance(value, Technology):
        yield from _declared(value.metrics)
    elif isinstance(value, Metric):
        yield from (value.unit, value.threshold[1] if value.threshold else "")
    elif isinstance(value, Setting):
        yield from ("" if value.unit == FRACTION else value.unit, *(source for _, source in value.presets.values()))


def read_catalog() -> Catalog:
    with CATALOG.open("rb") as file:
        return read_po(file)


def write_catalog(catalog: Catalog) -> None:
    with CATALOG.open("wb") as file:
        write_po(file, catalog, width=120, sort_by_file=True, include_lineno=False, ignore_obsolete=True)


def updated(catalog: Catalog) -> Catalog:
    template = Catalog()
    for message, file in messages().items():
        template.add(message, locations=[(file, 0)])
    catalog.update(template, no_fuzzy_matching=True, update_creation_date=False)
    for entry in catalog:
        entry.flags.discard("python-format")  # Babel takes "10 % of" for a placeholder
    return catalog


if __name__ == "__main__":
    write_catalog(updated(read_catalog()))
