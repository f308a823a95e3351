"""What each publisher's table of times means beyond its titles. Anything else is a plain table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..parsing.dates import utc_offset_h
from ..parsing.numbers import plain_number
from ..parsing.preamble import Preamble, checked
from ..parsing.sheets import Row
from ..places import Place
from .fixed_formats import TIME_OFFSET
from .series import END, MIDDLE, START

_ZONE = r"(?:UTC|GMT) ?([+-] ?\d\d?(?:[:.]\d+)?)"


def _stated_zone_h(above: Preamble) -> float:
    found = above.find(_ZONE)
    return utc_offset_h(found[1] if found else above.text("time ?zone|tz"))


@dataclass(frozen=True)
class Layout:
    name: str
    mark: str  # a pattern for its titles, folded and joined by commas, or for a line above them
    labels: tuple[float, ...]  # what its stamps may stand for, the likeliest first
    # Likewise their offsets from UTC. NaN leaves it to the sun.
    zones_h: Callable[[Preamble, Place], Sequence[float]] = lambda above, place: [_stated_zone_h(above)]
    sunshine: str = "GHI"  # what the publisher calls it
    fill_value: float = np.nan  # where it is a possible value
    instant_h: Callable[[Preamble], float | None] = lambda above: None


# fmt: off
LAYOUTS = (
    Layout("TMY3", r"^datemmddyyyy,timehhmm", (END,), lambda above, place: [place.utc_offset_h]),
    Layout(
        "PVGIS", r"^time(utc)?,.*\b(gh|gi|gbi)\b", (MIDDLE,), lambda above, place: [0.0],
        instant_h=lambda above: float(np.clip(np.nan_to_num(above.number(TIME_OFFSET)), -2, 2)),
    ),
    # Its local solar time is that of a zone 15° wide.
    Layout(
        "NASA POWER", r"NASA/POWER|allskysfcswdwn", (START,),
        lambda above, place: [0.0] if above.find(r"\bUTC\b") else
        [float(np.round(place.longitude / 15)), place.longitude / 15, 0.0],
        "ALLSKY_SFC_SW_DWN",
    ),
    Layout(
        "Open-Meteo", r"^utc_offset_seconds", (END, MIDDLE),
        lambda above, place: [above.number("utc_offset_seconds") / 3600], "shortwave_radiation",
    ),
    Layout("Solargis", r"solargis|^(date|day),time,ghi,dni,dif\b", (MIDDLE, START, END), fill_value=-9),
    Layout("NSRDB/SAM", r"^(location id|loc_id): ", (MIDDLE, START, END)),
)
# fmt: on
PLAIN = Layout("", "", (START, MIDDLE, END))


def layout_of(folded_titles: str, above: Preamble) -> Layout:
    lines = Preamble([Row(0, [folded_titles])])
    return next((each for each in LAYOUTS if lines.find(each.mark) or above.find(each.mark)), PLAIN)


def place_of(file_name: str, layout: Layout, rows_above: Sequence[Row], above: Preamble) -> Place:
    """With the zone of the clocks there, which need not be that of the stamps."""
    if layout.name == "TMY3" and rows_above:
        station = rows_above[-1]
        figures = [value for cell in station.cells[2:] if not np.isnan(value := plain_number(cell))]
        zone_h, north, east, height_m = [*figures, *[np.nan] * 4][:4]
        name = station.texts[1].title() if len(station.cells) > 1 else ""
        return checked(Place(name, file_name, north, east, height_m, utc_offset_h=zone_h))
    stated = [utc_offset_h(above.text(label)) for label in ("local time zone", "time ?zone|tz")]
    zones_h = [zone_h for zone_h in (*stated, _stated_zone_h(above)) if not np.isnan(zone_h)]
    return replace(above.place(file_name), utc_offset_h=zones_h[0] if zones_h else np.nan)
