"""The load that a plan serves, and the way to it."""

from typing import Any

from .declare import ASSUMED, FRACTION, Section, choice, number


def _number(default: float, label: str, description: str, **more: Any) -> Any:
    """Each is without effect until `load.on`, and so neutral at its real value."""
    return number(default, label, description, since=2, only_if={"load.on": (True,)}, **more)


class Load(Section):
    title = "Load"

    on: bool = choice(
        False, "Serve the load",
        "The plan pays to carry electricity to where it is used, and loses what is not needed in that hour. "
        "Otherwise all of it is sold where it is made.",
        since=2, source="The study has no load", presets={"today": (True, ASSUMED)},
    )  # fmt: skip
    demand_twh: float = _number(
        0, "Demand in a year", "What the grid must supply. 0 takes the country's own figure, or your table's.",
        unit="TWh", low=0, high=50_000, step=1,
    )  # fmt: skip
    solar_share: float = _number(
        0.3, "Solar that a region takes",
        "New capacity, as a share of the region's mean load. If the target does not fit, it rises alike everywhere.",
        unit=FRACTION, low=0.01, high=10, step=0.01,
    )  # fmt: skip
    line_usd_mw_km: float = _number(
        1000, "Transport", "The price of lines to the region that uses the electricity.",
        unit="USD/MW/km", low=0, high=10_000, step=50, source="The World Bank's REZoning",
    )  # fmt: skip
    loss_1000_km: float = _number(
        0.05, "Loss in 1,000 km", "The share of the electricity that is lost on the way.",
        unit=FRACTION, low=0, high=0.3, step=0.005,
    )  # fmt: skip
    free_km: float = _number(
        100, "Reach of the local grid",
        "So far from a region's centre of population, transport is free and loses nothing.",
        unit="km", low=0, high=1000, step=10,
    )  # fmt: skip
    must_run: float = _number(
        0.3, "What other plants must run", "The share of each hour's load that solar cannot replace.",
        unit=FRACTION, low=0, high=0.9, step=0.01,
    )  # fmt: skip
    existing_solar_twh: float = _number(
        0, "Solar that exists already", "Its output in a year. It is shared like the load, and is used first.",
        unit="TWh", low=0, high=10_000, step=0.1,
    )  # fmt: skip
    peak_season: float = _number(
        1.6, "Load in the peak months", "Over that in the other months. Not used with your own hours.",
        low=1, high=3, step=0.05, source="Assumption. Tavanir's monthly peaks are 77 GW in summer and 47 in winter",
    )  # fmt: skip
    peak_hours: float = _number(
        1.2, "Load in the peak hours", "Over that in the other hours of each day. Not used with your own hours.",
        low=1, high=3, step=0.05,
    )  # fmt: skip
    night: float = _number(
        0.8, "Load at night", "From midnight to six, over that in the other hours. Not used with your own hours.",
        low=0.3, high=1, step=0.05,
    )  # fmt: skip
