"""Units as headers spell them, in Latin or Persian letters."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...core.names import fold
from ..text import latin_digits

_FILLER = re.compile(r"\b(mean|average|avg|monthly|total|in|per|of|میانگین|متوسط|ماهانه|ماهیانه|بر|در|برحسب|حسب)\b")
_SYMBOLS = {
    "گیگاوات": "gw", "مگاوات": "mw", "کیلووات": "kw", "کیلوات": "kw", "مگاژول": "mj", "کیلوژول": "kj", "ژول": "j",
    "کالری": "cal", "سانتیمترمربع": "cm2", "مترمربع": "m2", "میلیمتر": "mm", "وات": "w",
}  # fmt: skip
_IN_WORDS = re.compile(f"({'|'.join(_SYMBOLS)})(ساعت)?")


class Unit(NamedTuple):
    """Our value is theirs × scale + offset, times the days that it covers if theirs is daily."""

    label: str = ""
    scale: float = 1.0
    offset: float = 0.0
    daily: bool = False

    def per_day(self) -> "Unit":
        return self if self.daily else self._replace(label=f"{self.label}/day", daily=True)


def key_of(header: str) -> str:
    words = latin_digits(header).casefold().replace("_", " ").replace("%", " pct ")
    key = "".join(filter(str.isalnum, fold(_FILLER.sub(" ", words))))
    return key if key.isascii() else _IN_WORDS.sub(lambda word: _SYMBOLS[word[1]] + "h" * bool(word[2]), key)


def units(spellings: Mapping[str, float | tuple[float, float]], *, daily: bool = False) -> dict[str, Unit]:
    """From spellings with spaces between, of which the first is shown, to a scale and maybe an offset."""
    return {
        key_of(name): Unit(names.split()[0], *(size if isinstance(size, tuple) else (size, 0.0)), daily=daily)
        for names, size in spellings.items()
        for name in names.split()
    }


def amounts(scales: Mapping[str, float]) -> dict[str, Unit]:
    """Each for the row's own period, or for a day."""
    periods = {"": False, "month": False, "mo": False, "mth": False, "mois": False, "ماه": False}
    periods |= dict.fromkeys(("day", "d", "day-1", "d-1", "jour", "روز"), True)
    return {
        key + key_of(period): unit.per_day() if daily else unit
        for key, unit in units(scales).items()
        for period, daily in periods.items()
    }


_DEGREES = "° d deg degree degrees dd decimal decimaldegrees wgs84 dms درجه"
DEGREES_NORTH = units({f"{_DEGREES} N degN north degreesnorth شمالی": 1, "°S degS south": -1})
DEGREES_EAST = units({f"{_DEGREES} E degE east degreeseast شرقی": 1, "°W degW west": -1})
LENGTHS = units({"m masl metres meters متر": 1, "ft feet": 0.3048, "km": 1000})
DISTANCES = units({"km kilometres kilometers کیلومتر": 1, "m metres meters متر": 1e-3, "mi miles": 1.609344})
FACTORS = units({"× x": 1, "%": 0.01})
LIGHT = amounts({
    "kWh/m² kWh kW-hr/m2 kWh/sqm": 1, "Wh/m²": 1e-3, "MJ/m² MJ": 1 / 3.6, "kJ/m²": 1 / 3600, "J/m²": 1 / 3.6e6,
    "J/cm²": 1 / 360, "cal/cm² langley": 0.011622,
}) | units({"W/m² W/sqm Wh/m2/h": 0.024, "kW/m²": 24, "MJ/m²/h MJ/m2/hr MJ/hr": 24 / 3.6}, daily=True)  # fmt: skip
ENERGY = amounts({"MWh": 1, "kWh kWhac": 1e-3, "Wh": 1e-6, "GWh": 1e3})
POWERS = units({"MW": 24, "kW": 0.024, "W": 2.4e-5}, daily=True)
RAINFALL = amounts({"mm kg/m2": 1, "cm": 10, "m": 1000, "inch inches": 25.4}) | units(
    {"mm/h mm/hr mm/hour": 24}, daily=True
)
TEMPERATURES = units({
    "°C degC celsius oC degreesC degreecelsius سلسیوس درجه‌سلسیوس سانتیگراد درجه‌سانتیگراد": 1,
    "K kelvin کلوین": (1, -273.15),
    "°F degF fahrenheit": (5 / 9, -160 / 9),
    "0.1°C": 0.1,
})  # fmt: skip
SPEEDS = units({
    "m/s ms-1 mps مترثانیه متربرثانیه": 1, "km/h kph کیلومترساعت": 1 / 3.6, "knots kn kt نات": 0.5144, "mph": 0.44704,
})  # fmt: skip
