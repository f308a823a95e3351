"""Scenarios as versioned TOML."""

import tomllib
from collections.abc import Mapping
from typing import Any

import tomli_w

from ..core.errors import InputError
from ..core.language import tr
from ..settings.catalog import SETTINGS
from ..settings.scenario import Scenario, by_section
from ..technologies import TECHNOLOGY_KEYS
from ..technologies.interface import technology_named
from .text import decode_text

FORMAT_VERSION = 2
VIEW_KEYS = ("technology", "metric", "month")  # what the dashboard shows on opening the file
_TODAY_IN_FORMAT_1 = [("pv.dc_ac_ratio", 1.3), ("plan.max_province_share", 0.2)]  # defaults then, so no user's change


def scenario_to_toml(scenario: Scenario, **view: str | int) -> str:
    """Every setting is written, so the file keeps its meaning even if a default changes. `view` has `VIEW_KEYS`."""
    head = {"format_version": FORMAT_VERSION, "preset": scenario.preset, "country": scenario.country}
    return tomli_w.dumps({**head, **view, **by_section(scenario.settings())})


def scenario_from_toml(content: bytes, file_name: str, preset: str | None = None) -> Scenario:
    """`preset` replaces the one that the file names, and keeps the file's changes to that one."""
    document = {key: value for key, value in _document(content, file_name).items() if key not in VIEW_KEYS}
    own_preset, version = str(document.pop("preset", preset or "designed")), document.pop("format_version")
    try:
        base = Scenario.from_preset(own_preset).with_country(str(document.pop("country", "IR")))
        stored = _dotted(document)
        if preset not in (None, own_preset) and (own_preset, version) == ("today", 1):
            stored = {key: value for key, value in stored.items() if (key, value) not in _TODAY_IN_FORMAT_1}
        scenario = base.with_settings(stored).with_preset(preset) if preset else base.with_settings(stored)
        # A file keeps its meaning: settings that came after its format stay at the values that do nothing.
        later = {key: each.default for key, each in SETTINGS.items() if each.since > version and key not in stored}
        return scenario.with_settings(later)
    except InputError as error:
        raise InputError(f"{file_name}: {error}") from None


def view_from_toml(content: bytes, file_name: str) -> dict[str, str]:
    """Files of release 1.0 name no technology. Theirs is taken to be the one that most of their changes affect."""
    view = {key: str(value) for key, value in _document(content, file_name).items() if key in VIEW_KEYS}
    changes = scenario_from_toml(content, file_name).changes()
    changed = {key for key in changes if key in SETTINGS and SETTINGS[key].since == 1}
    counts = {key: len(changed & technology_named(key).setting_keys) for key in TECHNOLOGY_KEYS}
    guess = {"technology": max(counts, key=counts.__getitem__)} if len(set(counts.values())) > 1 else {}
    return guess | view


def _document(content: bytes, file_name: str) -> dict[str, Any]:
    try:
        document = tomllib.loads(decode_text(content, file_name))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(tr("{file} is not a scenario file in TOML: {reason}.", file=file_name, reason=error)) from None
    version = document.get("format_version")
    names = {"file": file_name, "line": f"format_version = {FORMAT_VERSION}"}
    if version is None:
        raise InputError(tr("{file} has no format version. Add the first line: {line}", **names))
    if type(version) is not int:
        raise InputError(tr("{file}: write the version as a plain whole number: {line}", **names))
    if not 1 <= version <= FORMAT_VERSION:
        raise InputError(
            tr(
                "{file} has format version {version}, and this release reads versions 1 to {known}. Open it with the "
                "release that saved it, or a newer one.",
                file=file_name,
                version=version,
                known=FORMAT_VERSION,
            )
        )
    return document


def _dotted(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in table.items():
        flat |= _dotted(value, f"{prefix}{name}.") if isinstance(value, dict) else {f"{prefix}{name}": value}
    return flat
