"""What files say about places, before the gaps are filled."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.weather import Weather
from ..geo.regions import Regions
from .corrections import Column
from .text import quoted, some

Kind = Literal["sites", "weather", "yields", "regions"]
Need = Literal["position", "temperature", "file"]

SAME_PLACE_DEG = 0.01
_unknown_months = partial(np.full, 12, np.nan)


@dataclass(frozen=True, eq=False)
class Place:
    """NaN, "" and None stand for what the file does not say. Arrays hold twelve months."""

    site: str
    origin: str  # the file and row, for messages
    latitude: float = np.nan
    longitude: float = np.nan
    elevation_m: float = np.nan
    name_fa: str = ""
    province: str = ""
    cost_factor: float = np.nan
    labor_factor: float = np.nan
    grid_km: float = np.nan
    is_centre: bool = False  # as in `Sites`
    utc_offset_h: float = np.nan
    year_spread: float = np.nan
    ghi_kwh_m2: Array = field(default_factory=_unknown_months)
    temp_air_c: Array = field(default_factory=_unknown_months)
    wind_m_s: Array = field(default_factory=_unknown_months)
    dni_kwh_m2: Array = field(default_factory=_unknown_months)
    dhi_kwh_m2: Array = field(default_factory=_unknown_months)
    rain_mm: Array = field(default_factory=_unknown_months)
    irradiance_kwh_m2: Array = field(default_factory=_unknown_months)  # on the modules, with supplied yields
    station_rain_mm: Array = field(default_factory=_unknown_months)  # used only if it fits the embedded climate
    power_mwh: Array = field(default_factory=_unknown_months)
    recorded: Weather | None = None
    yearly: Mapping[str, float] = field(default_factory=dict)  # totals or means that have no months, by array
    # Makes `recorded` from hours that wait for a position, and adds to the notes.
    place_hours: "Callable[[Place, list[str]], Place] | None" = None

    def filled_from(self, other: "Place") -> "Place":
        """This place, with the other's values where it has none."""
        return Place(**{name: either(value, getattr(other, name)) for name, value in vars(self).items()})


def either(given: Any, fallback: Any) -> Any:
    """What is given, or else the fallback; month by month for arrays."""
    if isinstance(given, np.ndarray):
        return np.where(np.isnan(given), fallback, given)
    return fallback if (np.isnan(given) if isinstance(given, float) else not given) else given


@dataclass(frozen=True, eq=False)
class Reading:
    """What was understood of one file."""

    kind: Kind
    file_name: str
    description: str  # "EPW, hourly"
    places: tuple[Place, ...] = ()
    regions: Regions | None = None
    notes: tuple[str, ...] = ()  # what may be wrong
    facts: tuple[str, ...] = ()  # what is only worth knowing
    columns: tuple[Column, ...] = ()  # of a table
    is_published: bool = False  # in a publisher's own layout, whose columns leave no doubt
    stamps: str = ""  # of `STAMPS`: what its time stamps were taken for, where the user may say otherwise


class IncompleteError(InputError):
    """The files are sound, but something more is needed for these sites: a figure, or another file."""

    def __init__(self, message: str, needs: Need = "file", sites: Sequence[str] = (), option: str = "") -> None:
        """`option` says how to answer where there is no form to fill in."""
        super().__init__(f"{message} {option}".strip())
        self.problem, self.needs, self.sites = message, needs, sites


def is_whole(months: Array) -> Array:
    """For each site of (sites, 12)."""
    return np.asarray(~np.isnan(months).any(axis=1))


def stacked(places: Sequence[Place], name: str) -> Array:
    return np.array([getattr(place, name) for place in places])


def degrees_apart(latitude: Array, longitude: Array, others: pd.DataFrame) -> Array:
    """(places, others): along the axis on which they lie farther apart."""
    north, east = (others[name].to_numpy() for name in ("latitude", "longitude"))
    return np.maximum(np.abs(latitude[:, None] - north), np.abs(longitude[:, None] - east))


def about(places: Sequence[Place], marked: ArrayLike, message: str, **figures: Any) -> list[str]:
    """One message about the marked places, or none. Of a figure by place, it gives the first one's.

    The message has a {where} and the {sites}, or a {site} that says both.
    """
    rows = np.flatnonzero(marked).tolist()
    if not rows:
        return []
    first, names = places[rows[0]], some([places[row].site for row in rows])
    site = f"{first.origin}: {quoted(first.site)}"
    site = tr("{site} (like {count:,} more)", site=site, count=len(rows) - 1) if len(rows) > 1 else site
    firsts = {name: each[rows[0]] if isinstance(each, np.ndarray) else each for name, each in figures.items()}
    return [tr(message, where=first.origin, sites=names, site=site, **firsts)]
