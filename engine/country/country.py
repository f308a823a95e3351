"""What every country offers, whichever data stands behind it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import pandas as pd
from numpy.typing import ArrayLike

from ..core.caching import bounded_cache
from ..core.countries import country_facts
from ..core.errors import InputError
from ..core.language import PERSIAN, language, tr
from ..core.names import advice, fold
from ..core.sites import Sites
from ..geo.regions import Regions


@dataclass(frozen=True)
class Country(ABC):
    """Only its code, so that it serves as a cache key. Its data loads on demand, and is shared: never edit it."""

    code: str  # ISO 3166-1 alpha-2

    @property
    def name(self) -> str:
        """In English, for files and keys."""
        return country_facts()[self.code]["name"]

    @property
    def label(self) -> str:
        """Its name in the reader's language."""
        return country_facts()[self.code]["name_fa" if language() == PERSIAN else "name"]

    @property
    def currency(self) -> str:
        """ISO 4217."""
        return country_facts()[self.code]["currency"]

    @property
    def utc_offset_h(self) -> float:
        """Of the capital's standard time. Each site has that of its own clocks."""
        return float(country_facts()[self.code]["utc_offset_h"])

    @property
    def demand_twh(self) -> float:
        """The electricity that its grid must supply in a year, losses included."""
        return float(country_facts()[self.code]["demand_twh"])

    @property
    @abstractmethod
    def regions(self) -> Regions:
        """Its provinces, states or the like. The code calls them all provinces."""

    @property
    @abstractmethod
    def centres(self) -> Sites:
        """One town for each region."""

    @property
    @abstractmethod
    def towns(self) -> pd.DataFrame:
        """Largest first: `name`, `name_fa` ("" if unknown), `province`, `latitude`, `longitude` and `population`."""

    @property
    @abstractmethod
    def credits(self) -> tuple[str, ...]:
        """The notices that the terms of its climate, regions and towns ask every export to carry."""

    @property
    def cautions(self) -> tuple[str, ...]:
        """What a reader should know about its data as a whole, in the reader's language."""
        return ()

    @abstractmethod
    def sites_at(
        self,
        latitude: ArrayLike,
        longitude: ArrayLike,
        elevation_m: ArrayLike | None = None,
        names: Sequence[str] | None = None,
    ) -> Sites:
        """With the embedded climate. Raises `InputError` outside the country. Without names, positions name them."""

    def centre_row(self, name: str) -> int | None:
        """The row in `centres` of the one with this English or Persian name."""
        return _first_rows(self, "centres").get(fold(name))

    def place_named(self, name: str) -> Sites:
        """A centre, or else the largest town of this name. 'Town, Province' tells namesakes apart."""
        if (row := self.centre_row(name)) is not None:
            return self.centres.select([row])
        if (row := _first_rows(self, "towns").get(fold(name))) is None:
            raise InputError(
                tr(
                    "'{name}' is not a town that we know in {country}. {advice}",
                    name=name,
                    country=self.label,
                    advice=advice(name, [*self.centres.names, *self.towns["name"]]),
                )
            )
        town = self.towns.iloc[row]
        site = self.sites_at(town["latitude"], town["longitude"], names=[town["name"]])
        return replace(site, table=site.table.assign(name_fa=town["name_fa"], province=town["province"]))

    def town_at(self, latitude: float, longitude: float) -> pd.Series | None:
        """The town whose own position this is."""
        found = self.towns[(self.towns["latitude"] == latitude) & (self.towns["longitude"] == longitude)]
        return None if found.empty else found.iloc[0]


@bounded_cache(megabytes=16)
def _first_rows(country: Country, kind: str) -> dict[str, int]:
    """Of its `centres` or `towns`, by each spelling of a name, alone and with its province."""
    table = country.centres.table.rename(columns={"site": "name"}) if kind == "centres" else country.towns
    rows: dict[str, int] = {}
    for row, place in enumerate(table.itertuples()):
        for name in filter(None, (place.name, place.name_fa)):
            rows.setdefault(fold(name), row)
            rows.setdefault(fold(name + place.province), row)
    return rows
