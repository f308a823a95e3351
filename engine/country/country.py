"""What every country offers, whichever data stands behind it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..climate.anywhere import position_name
from ..core.caching import bounded_cache
from ..core.countries import country_facts, country_figure
from ..core.errors import InputError, argument
from ..core.language import PERSIAN, language, tr
from ..core.names import LEAST_LIKENESS, advice, fold
from ..core.sites import Sites
from ..geo.regions import Regions
from ..geo.world import country_codes_at

_ARABIC_ARTICLE = "ال"  # Persian drops it from most names
_LIKENESS_A_DECADE = 0.06  # what ten times the population is worth, where the same spelling counts 1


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
        return country_figure(self.code, "utc_offset_h")

    @property
    def demand_twh(self) -> float:
        """The electricity that its grid must supply in a year, losses included. NaN if unknown."""
        return country_figure(self.code, "demand_twh")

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

    @abstractmethod
    def sites_near(
        self,
        latitude: ArrayLike,
        longitude: ArrayLike,
        elevation_m: ArrayLike | None = None,
        names: Sequence[str] | None = None,
    ) -> Sites:
        """Like `sites_at`, for cells: the middle of one may lie just across the border."""

    def sites_at(
        self,
        latitude: ArrayLike,
        longitude: ArrayLike,
        elevation_m: ArrayLike | None = None,
        names: Sequence[str] | None = None,
    ) -> Sites:
        """With the embedded climate. Raises `InputError` outside the country. Without names, positions name them."""
        north, east = (np.ravel(axis).astype(float) for axis in np.broadcast_arrays(latitude, longitude))
        codes = country_codes_at(north, east)
        for row in np.flatnonzero(codes != self.code)[:1]:
            raise self._refusal(north[row], east[row], codes[row], "" if names is None else names[row])
        return self.sites_near(north, east - 360 * np.round(east / 360), elevation_m, names)

    def centre_row(self, name: str) -> int | None:
        """The row in `centres` of the one with this English or Persian name."""
        return _first_rows(self, "centres").get(fold(name))

    def place_named(self, name: str) -> Sites:
        """A centre, or else the largest town of this name. 'Town, Province' tells namesakes apart."""
        for spelling in (name, name.strip().removeprefix(_ARABIC_ARTICLE)):
            if (row := self.centre_row(spelling)) is not None:
                return self.centres.select([row])
            if (row := _first_rows(self, "towns").get(fold(spelling))) is not None:
                break
        else:
            raise InputError(
                tr(
                    "'{name}' is not a town that we know in {country}. {advice} For a town elsewhere, give {argument}.",
                    name=name,
                    argument=argument("country"),
                    country=self.label,
                    advice=self._advice(name),
                )
            )
        town = self.towns.iloc[row]
        site = self.sites_near([town["latitude"]], [town["longitude"]], names=[town["name"]])
        return replace(site, table=site.table.assign(name_fa=town["name_fa"], province=town["province"]))

    def town_at(self, latitude: float, longitude: float) -> pd.Series | None:
        """The town whose own position this is."""
        found = self.towns[(self.towns["latitude"] == latitude) & (self.towns["longitude"] == longitude)]
        return None if found.empty else found.iloc[0]

    def _advice(self, name: str) -> str:
        """Of two towns that are spelt about as much like the name, the larger is more likely meant."""
        towns, typed = self.towns.drop_duplicates("name"), fold(name)
        likeness = np.array([SequenceMatcher(None, fold(town), typed).ratio() for town in towns["name"]])
        odds = (likeness + _LIKENESS_A_DECADE * np.log10(1 + towns["population"]))[likeness >= LEAST_LIKENESS]
        return advice(name, self.centres.names if odds.empty else [towns["name"][odds.idxmax()]])

    def _refusal(self, latitude: float, longitude: float, found: str, name: str) -> InputError:
        if not (abs(latitude) <= 90 and abs(longitude) <= 360):
            return InputError(
                tr(
                    "{latitude:g}, {longitude:g} is not a position. Latitude runs from −90 to 90, and longitude from "
                    "−180 to 180.",
                    latitude=latitude,
                    longitude=longitude,
                )
            )
        position = position_name(latitude, longitude)
        names = {"place": f"{name} ({position})" if name else position, "country": self.name}
        if found:
            return InputError(
                tr("{place} is outside {country}: it lies in {other}.", other=country_facts()[found]["name"], **names)
            )
        return InputError(tr("{place} lies at sea, or beyond our data.", **names))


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
