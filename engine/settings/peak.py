"""When the grid needs power most."""

from typing import Literal

from .declare import Section, choice, number

_LOAD = "Assumption, from Tavanir's monthly peaks: Iran's load is highest on summer afternoons"


class Peak(Section):
    title = "Peak hours"

    first_month: int = number(6, "First month of the peak", "1 is January.", low=1, high=12, step=1, source=_LOAD)
    last_month: int = number(
        8,
        "Last month of the peak",
        "It counts too. The months may run across New Year.",
        low=1,
        high=12,
        step=1,
        source=_LOAD,
    )
    start_hour: float = number(
        12, "Peak begins at", "By the clock, not by the sun.", unit="h", low=0, high=24, step=0.5, source=_LOAD
    )
    end_hour: float = number(
        23, "Peak ends at", "The hours may run past midnight. The same hour as the start means all day.",
        unit="h", low=0, high=24, step=0.5, source=_LOAD,
    )  # fmt: skip
    clock: Literal["site", "iran"] = choice(
        "site", "Clock",
        "Within Iran both are UTC+3:30. Elsewhere a site has its file's zone, or else the nearest town's.",
        choices={"site": "Each site's own time zone", "iran": "Iran's clock everywhere"},
    )  # fmt: skip
