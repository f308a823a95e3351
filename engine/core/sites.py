"""Places, and the monthly climate at each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from .arrays import Array, read_only
from .caching import fingerprint, lazy
from .weather import Weather

MONTHLY = ("ghi_kwh_m2", "temp_air_c", "wind_m_s", "dni_kwh_m2", "rain_mm", "study_ghi_ratio")
_OPTIONAL_COLUMNS = {
    "name_fa": "",
    "province": "",
    "elevation_m": 0.0,
    "estimated": False,  # the sunshine is interpolated, not given for this place
    "dni_estimated": False,  # the direct sunlight is ours, not the user's
    "climate_zone": "",  # the kind of climate, where the world's data serves; it sets the errors and cautions
    "wind_factor": 1.0,  # where the wind is unknown, it is this times the scenario's
    "is_centre": False,  # it stands for its province, and so for no one plot of land
    "grid_km": np.nan,  # to the grid, where the user gave it or a map of it
    "cost_factor": 1.0,
    "labor_factor": 1.0,
    "utc_offset_h": np.nan,  # of the clocks there, if a file says
    "year_spread": np.nan,  # of yearly sunshine between the years in a file, as a relative standard deviation
    # A supposed error of a site's recorded hours, applied when they are used so that they are never copied.
    "recorded_light_factor": 1.0,
    "recorded_warming_k": 0.0,
    "recorded_winter_error": 0.0,
    "dni_factor": 1.0,  # likewise, a supposed error of any site's direct light alone
}


@dataclass(frozen=True, eq=False)
class Sites:
    """Treat as read-only: equal content makes equal cache keys. Build with `Sites.build`."""

    table: pd.DataFrame  # site, latitude, longitude and the optional columns above
    ghi_kwh_m2: Array  # (sites, 12)
    temp_air_c: Array  # (sites, 12)
    wind_m_s: Array  # (sites, 12), NaN where unknown
    dni_kwh_m2: Array  # (sites, 12), NaN where unknown
    rain_mm: Array  # (sites, 12), NaN where unknown
    study_ghi_ratio: Array  # (sites, 12): the study's irradiation over ours; 1 where the user gave it
    recorded: Mapping[int, Weather] = field(default_factory=dict)  # a user's hourly year, by row

    @classmethod
    def build(
        cls,
        table: pd.DataFrame,
        ghi_kwh_m2: Array,
        temp_air_c: Array,
        wind_m_s: Array | None = None,
        recorded: Mapping[int, Weather] | None = None,
        *,
        dni_kwh_m2: Array | None = None,
        rain_mm: Array | None = None,
        study_ghi_ratio: Array | None = None,
    ) -> Self:
        missing = {name: default for name, default in _OPTIONAL_COLUMNS.items() if name not in table}
        whole = table.assign(**missing)[["site", "latitude", "longitude", *_OPTIONAL_COLUMNS]].reset_index(drop=True)
        unknown, given = np.full(np.shape(ghi_kwh_m2), np.nan), (ghi_kwh_m2, temp_air_c, wind_m_s, dni_kwh_m2, rain_mm)
        ghi, temp_air, wind, dni, rain = (unknown if each is None else np.asarray(each, dtype=float) for each in given)
        study_ratio = np.nan_to_num(unknown if study_ghi_ratio is None else study_ghi_ratio, nan=1.0)
        return cls(whole, ghi, temp_air, wind, dni, rain, read_only(study_ratio), recorded or {})

    def __len__(self) -> int:
        return len(self.table)

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sites) and self.fingerprint == other.fingerprint

    @lazy
    def fingerprint(self) -> str:
        hourly = (f"{row} {weather.fingerprint}" for row, weather in sorted(self.recorded.items()))
        return fingerprint(self.table.to_csv(), *(getattr(self, name) for name in MONTHLY), *hourly)

    @lazy
    def names(self) -> list[str]:
        return self.table["site"].tolist()

    @lazy
    def provinces(self) -> list[str]:
        return self.table["province"].tolist()

    @lazy
    def latitude(self) -> Array:
        return self.table["latitude"].to_numpy(float)

    @lazy
    def longitude(self) -> Array:
        return self.table["longitude"].to_numpy(float)

    @lazy
    def elevation_m(self) -> Array:
        return self.table["elevation_m"].to_numpy(float)

    def with_recorded(self, recorded: Mapping[int, Weather]) -> Self:
        errors = ("recorded_light_factor", "recorded_warming_k", "recorded_winter_error", "dni_factor")
        return replace(
            self, table=self.table.assign(**{name: _OPTIONAL_COLUMNS[name] for name in errors}), recorded=recorded
        )

    def select(self, rows: Sequence[int]) -> Self:
        picked = list(rows)
        months: dict[str, Any] = {name: getattr(self, name)[picked] for name in MONTHLY}
        return replace(
            self,
            table=self.table.iloc[picked].reset_index(drop=True),
            **months,
            recorded={new: self.recorded[old] for new, old in enumerate(picked) if old in self.recorded},
        )
