"""What a map says of each feature of a power grid, in OpenStreetMap's tags or the columns of a utility's export."""

import re

import numpy as np
import pandas as pd

from ..text import latin_digits
from .layers import Layer

_MINOR_KV = 33  # assumed for a part of the distribution grid that states no voltage
_MOST_KV = 1500  # a number above it is in volts

# All are matched in small letters, with a space for "_".
_LINE = re.compile(r"(minor )?(line|cable)")
_YARD = re.compile(r"(sub ?)?station|switchgear|converter|transformer")
_MINOR = re.compile(r"minor (line|cable|distribution)|transformer|(medium|low)( voltage)?|[ml]v")
_OTHER = re.compile(
    r"\b(pole|tower|pylon|portal|generator|plant|switch|insulator|catenary mast|road|highway|street|rail(way|road)?"
    r"|river|waterway|pipe(line)?|coast(line)?|border|boundar(y|ie)|contour|جاده|رودخانه|دکل|نیروگاه)s?\b"
)
_UNBUILT = re.compile(
    r"planned|propos|constructi|future|cancel|disused|abandon|demolish|removed|razed|dismantl|decommis|retired"
    r"|inactive|(not in|out of) (service|use)|پیشنهادی|(در دست|در حال) (ساخت|احداث|اجرا)|\bآتی"
)
_GRID_TITLE = re.compile(r"power|grid|electr|transmi|line|cable|station|\bhv\b|برق|خط|پست|شبکه")
_VOLTAGE_KEY = re.compile(r"^(?!.*(class|design|code|id$)).*(volt(?!aic)|kv\b|\btension|spannung|v nom|ولتاژ)")
_KIND_KEY = re.compile(r"type|kind|class|category|^substation$|^layer$|نوع")
_STATUS_KEY = re.compile(r"^power$|statu[st]|stage|وضعیت")
_ROUTE_KEY = re.compile(r"^(highway|railway|waterway)$")
_KILOVOLTS = r"(?:kv(?![a-z])|kilovolt|کیلو.?ولت)"


def grid_facts(layer: Layer) -> pd.DataFrame:
    """For each feature its `kind` (line, yard, other, or "" if unstated), `is_unbuilt` and `kv` (NaN if unstated)."""
    has_layers = len(set(layer.titles)) > 1  # the title of an only layer says nothing: the user chose it
    titles = np.array([_words(title) * has_layers for title in layer.titles])
    keys = (_VOLTAGE_KEY, _KIND_KEY, _STATUS_KEY, _ROUTE_KEY, _UNBUILT, re.compile("other tags"))
    table = layer.attributes.rename(columns=_words).astype(object)
    table = table.loc[:, [any(key.search(column) for key in keys) for column in table]].fillna("").astype(str)
    in_names = [" ".join(re.findall(rf"[\d.,/]+[ -]?{_KILOVOLTS}", _words(name))) for name in layer.names]
    rows = list(zip(map(tuple, table.to_numpy()), in_names, titles, strict=True))
    known = {row: _facts(_tags(list(table), row[0]), *row[1:]) for row in set(rows)}
    facts = pd.DataFrame([known[row] for row in rows], columns=["kind", "is_unbuilt", "is_minor", "kv", "bare"])

    highest_bare = facts["bare"].groupby(layer.layer_index).transform("max")
    in_volts = (highest_bare > _MOST_KV) | (facts["is_minor"] & (facts["bare"] > 100))
    kv = facts["kv"].fillna(facts["bare"] / np.where(in_volts, 1000, 1))
    kv = kv.mask(kv.isna() & facts["is_minor"], _MINOR_KV)
    # Beside features or layers that are marked as a grid, one that shows no sign of it is something else.
    is_tagged, is_unstated = facts["kind"].isin(["line", "yard"]), facts["kind"] == ""
    is_marked = is_tagged | (is_unstated & kv.notna())
    fits = is_marked.groupby(titles).transform("any") | (is_unstated & pd.Series(titles).str.contains(_GRID_TITLE))
    is_stray = is_tagged.groupby([layer.layer_index, titles]).transform("any") | (~fits & fits.any())
    return facts.assign(kind=facts["kind"].mask(is_stray & ~is_marked, "other"), kv=kv)


def _words(text: object) -> str:
    return latin_digits(str(text)).lower().replace("_", " ").strip()


def _tags(columns: list[str], row: tuple[str, ...]) -> dict[str, str]:
    """GDAL packs those of OpenStreetMap's tags that have no column into `other_tags`."""
    tags = {column: _words(text) for column, text in zip(columns, row, strict=True) if text}
    return dict(re.findall(r'"([^"]*)"=>"([^"]*)"', tags.pop("other tags", ""))) | tags


def _facts(tags: dict[str, str], in_name: str, title: str) -> tuple[str, bool, bool, float, float]:
    """Kind, whether it is unbuilt or minor, the kV where the unit is stated, and a voltage without its unit."""
    power, kinds = tags.get("power", ""), [text for key, text in tags.items() if _KIND_KEY.search(key)]
    voltages = {key: text for key, text in tags.items() if _VOLTAGE_KEY.search(key)}
    kv = bare = np.nan
    for key, text in voltages.items():
        if re.search(_KILOVOLTS, f"{key} {text}"):
            kv = np.fmax(kv, _highest(text) / (1000 if _highest(text) > _MOST_KV else 1))
        elif re.search(r"(\d ?|\()v(olts?)?\b", f"{key} {text}"):
            kv = np.fmax(kv, _highest(text) / 1000)
        else:
            bare = np.fmax(bare, _highest(text))
    if np.isnan([kv, bare]).all():
        kv = _highest(in_name or " ".join(re.findall(rf"[\d.,/]+[ -]?{_KILOVOLTS}", title)))
    lacks_voltage = np.isnan([kv, bare]).all()
    is_other = (
        (_OTHER.search(power) and (power != "tower" or lacks_voltage))
        or any(map(_ROUTE_KEY.search, tags))
        or (lacks_voltage and (_OTHER.search(title) or any(map(_OTHER.fullmatch, kinds))))
    )
    kind = "line" if _LINE.fullmatch(power) else "yard" if _YARD.fullmatch(power) else "other" if is_other else ""
    stages = [title, *(text for key, text in tags.items() if _STATUS_KEY.search(key))]
    stages += [key for key, text in tags.items() if text == "yes" or _LINE.fullmatch(text) or _YARD.fullmatch(text)]
    is_minor = any(map(_MINOR.fullmatch, [power, *kinds, *voltages.values()]))
    return kind, any(map(_UNBUILT.search, stages)), is_minor, kv, bare


def _highest(text: str) -> float:
    """Of '400000;230000', '132/33 kV', '13,800' or '0,4'. Zero and -999999 stand for unknown."""
    plain = re.sub(r"(?<=\d),(?=\d\d?\b)", ".", re.sub(r"(?<=\d)(,(?=\d00(?!\d))| (?=000))|^-[\d.]+", "", text))
    return max(map(float, re.findall(r"\d+(?:\.\d+)?", plain)), default=0) or np.nan
