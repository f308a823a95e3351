"""What each publisher's table of times means beyond its titles. Anything else is a plain table."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...core.errors import InputError
from ...core.language import tr
from ...core.names import fold
from ..parsing.dates import MONTHS, utc_offset_h
from ..parsing.numbers import plain_number
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Cell, Row, Sheet, text_of
from ..places import Place, either

TIME_OFFSET = r"irradiance time offset(?: \(h\))?"
_ZONE = r"(?:UTC|GMT) ?([+-] ?\d\d?(?:[:.]\d+)?)"


def _stated_zone_h(above: Preamble) -> float:
    found = above.find(_ZONE)
    return utc_offset_h(found[1] if found else above.text("time ?zone|tz"))


@dataclass(frozen=True)
class Layout:
    name: str
    mark: str  # a pattern for its titles, folded and joined by commas, or for a line above them
    moments: tuple[str, ...]  # of `STAMPS`: what its stamps may stand for, the likeliest first
    # Likewise their offsets from UTC. NaN leaves it to the sun.
    zones_h: Callable[[Preamble, Place], Sequence[float]] = lambda above, place: [_stated_zone_h(above)]
    sunshine: str = "GHI"  # what the publisher calls it
    titles: Mapping[str, str] = field(default_factory=dict)  # ours, by its own folded ones
    fill_value: float = np.nan  # where it is a possible value


def _utc(above: Preamble, place: Place) -> list[float]:
    return [0.0]


# fmt: off
PVGIS = Layout(
    "PVGIS", rf"^time(utc)?,.*\b(gh|gi|gbi)\b|^year,+month,.*\b(hhm|hioptm|hbnm|kd)\b|^{TIME_OFFSET}", ("instant",),
    _utc, "H(h)_m / G(h)",
    {"gi": "ghi (W/m2)", "gbi": "bhi (W/m2)", "gdi": "dhi (W/m2)", "hhm": "ghi (kWh/m2)", "hbnm": "dni (kWh/m2)"},
)
TMY3 = Layout(
    "TMY3", r"^(?=.*\btimehhmm\b).*\bdatemmddyyyy\b", ("end",), lambda above, place: [place.utc_offset_h],
    titles={"lprecipdepthmm": "rain (mm)"},
)
_LAYOUTS = (
    TMY3,
    PVGIS,
    # Its local solar time is that of a zone 15° wide.
    Layout(
        "NASA POWER", r"NASA/POWER|allskysfcswdwn", ("start",),
        lambda above, place: [0.0] if above.find(r"\bUTC\b") else
        [float(np.round(place.longitude / 15)), place.longitude / 15, 0.0],
        "ALLSKY_SFC_SW_DWN",
    ),
    Layout(
        "Open-Meteo", r"^utc_offset_seconds", ("end", "middle"),
        lambda above, place: [above.number("utc_offset_seconds") / 3600], "shortwave_radiation",
    ),
    Layout("Solargis", r"solargis|^(date|day),time,ghi,dni,dif\b", ("middle", "start", "end"), fill_value=-9),
    Layout("NSRDB/SAM", r"^(location id|loc_id): ", ("middle", "start", "end")),
    Layout(
        "Renewables.ninja", r"^Renewables\.ninja", ("start",), _utc, "Ground-level solar irradiance",
        dict.fromkeys(("radiationsurface", "irradiancesurface"), "ghi (W/m2)")
        | dict.fromkeys(("precipitation", "prectotland"), "rain (mm/h)"),
    ),
    # Light and rain add up over the hour that ends at the stamp.
    Layout(
        "ERA5", r"^(?=.*\bvalidtime\b).*\bssrd\b", ("end",), _utc, "ssrd",
        {"ssrd": "ghi (J/m2)", "fdir": "bhi (J/m2)", "tp": "rain (m)"},
    ),
    Layout(
        "CAMS", r"\bobservationperiod\b", ("start",),
        lambda above, place: [place.longitude / 15 if above.find("^time reference.*solar") else 0.0], "all-sky GHI",
        {name: f"{name} (Wh/m2)" for name in ("ghi", "bhi", "dhi", "bni")},
    ),
)
# fmt: on
PLAIN = Layout("", "", ("start", "middle", "end"))


def layout_of(titles: Sequence[str], above: Preamble) -> Layout:
    folded = ",".join(map(fold, titles))
    return next((each for each in _LAYOUTS if re.search(each.mark, folded) or above.find(each.mark)), PLAIN)


def place_of(file_name: str, layout: Layout, rows_above: Sequence[Row], above: Preamble) -> Place:
    """With the zone of the clocks there, which need not be that of the stamps."""
    for station in rows_above if layout is TMY3 else ():
        if len(figures := [value for cell in station.cells[2:] if not np.isnan(value := plain_number(cell))]) > 2:
            zone_h, north, east, height_m = [*figures, np.nan][:4]
            return checked(Place(station.texts[1].title(), file_name, north, east, height_m, utc_offset_h=zone_h))
    if found := above.find(r"^Renewables\.ninja.*? - (-?[\d.]+),? (-?[\d.]+)"):
        return checked(Place("", file_name, plain_number(found[1]), plain_number(found[2])))
    local_h, named_h = (utc_offset_h(above.text(label)) for label in ("local time zone", "time ?zone|tz"))
    return replace(above.place(file_name), utc_offset_h=either(local_h, either(named_h, _stated_zone_h(above))))


def power_months_in_rows(sheet: Sheet, start: int) -> Sheet:
    """NASA POWER prints a row for each parameter and year. This has a row for each month instead."""
    rows = sheet.rows()
    titles = [fold(title) for title in rows[start].texts]
    if "lat" in titles:
        raise InputError(tr("{file} covers a region. Download a single point from NASA POWER.", file=sheet.name))
    years: dict[Cell, dict[str, Row]] = {}
    for row in rows[start + 1 :]:
        row.require_within(len(titles), sheet.name)
        if len(row.cells) > 2:
            year = row.cell(titles.index("year")) if "year" in titles else "2001"
            years.setdefault(year, {})[text_of(row.cell(titles.index("parameter"))).upper()] = row
    names = list(dict.fromkeys(name for given in years.values() for name in given))

    def records() -> Iterator[tuple[int, Sequence[Cell]]]:
        yield from rows[:start]
        yield rows[start].number, ["YEAR", "MO", *names]
        for year, given in years.items():
            for column, month in ((column, title) for column, title in enumerate(titles) if title in MONTHS):
                cells = (given[name].cell(column) if name in given else "" for name in names)
                yield next(iter(given.values())).number, [year, month, *cells]

    return Sheet(sheet.name, records)
