"""A country's towns under the names that people search for."""

import pandas as pd

from ..core.caching import bounded_cache
from ..core.language import PERSIAN, language
from ..core.provinces import province_names
from .country import Country


@bounded_cache(megabytes=16)
def towns_by_label(country: Country) -> dict[str, tuple[float, float]]:
    """Positions, the largest town first. A label holds the town and its province, in both scripts."""
    towns = country.towns
    labels = pd.Series(search_labels(country, towns["name"], towns["name_fa"], towns["province"])).drop_duplicates()
    positions = list(zip(towns["latitude"], towns["longitude"], strict=True))
    return {label: positions[row] for row, label in labels.items()}


def search_labels(country: Country, names: pd.Series, names_fa: pd.Series, provinces: pd.Series) -> list[str]:
    """'Shiraz, Fars · شیراز، فارس'."""
    persian = province_names(country.code)
    return [
        _joined(" · ", _joined(", ", name, province), name_fa and _joined("، ", name_fa, persian.get(province, "")))
        for name, name_fa, province in zip(names, names_fa, provinces, strict=True)
    ]


def for_reader(label: str) -> str:
    """One of `search_labels`, with the reader's own script first."""
    return " · ".join(reversed(label.rsplit(" · ", 1))) if language() == PERSIAN else label


def _joined(mark: str, *parts: str) -> str:
    return mark.join(filter(None, dict.fromkeys(parts)))
