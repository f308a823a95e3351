"""The settings of a plant's connection, and of a plan."""

from typing import Literal

from pydantic import BaseModel

from .declare import ASSUMED, FRACTION, Section, choice, number
from .land import Land
from .load import Load

SHARE_KINDS = ("min_share", "max_share")  # of one province, in keys such as max_share.Yazd
REZONING = "The World Bank's REZoning"


class Connection(Section):
    title = "Connection"

    own: bool = choice(
        False, "Each place pays for its own connection",
        "A town, a position or a site of yours pays for its own line and road. Province centres stand for their "
        "provinces, and keep the usual allowance. Land and plans always count their own.",
        source="The study has no connection", presets={"today": (True, ASSUMED)}, since=2,
    )  # fmt: skip
    tie_in_usd_kw: float = number(
        70, "Substations", "At both ends of the plant's own line.",
        unit="USD/kW", low=0, high=500, step=1, source=REZONING,
    )  # fmt: skip
    line_usd_mw_km: float = number(
        1000, "Line, for each MW", "The part of a line's price that grows with the plant.",
        unit="USD/MW/km", low=0, high=10_000, step=50, source=REZONING,
    )  # fmt: skip
    line_usd_km: float = number(
        30_000, "Line, whatever its size", "Poles and right of way, which even a small plant pays for.",
        unit="USD/km", low=0, high=500_000, step=1000,
    )  # fmt: skip
    road_usd_km: float = number(
        40_000, "Access road", "To the nearest main road.",
        unit="USD/km", low=0, high=1_000_000, step=1000, source=REZONING,
    )  # fmt: skip
    detour: float = number(
        1.3, "Detour", "The length of a line or road, over the straight distance.",
        low=1, high=2, step=0.05, source="MapRE, for lines",
    )  # fmt: skip
    expected: bool = choice(
        False, "Allow for the error of the grid distance",
        "An estimated distance is priced at the length to be expected, which is never zero. Your own grid is exact.",
        since=2, source="The estimate as it is", presets={"today": (True, ASSUMED)},
    )  # fmt: skip
    shared: bool = choice(
        False, "One line and one road for a zone", "In a plan, a zone's plants share them. Otherwise each has its own.",
        since=2, source="Each plant on its own", presets={"today": (True, ASSUMED)},
    )  # fmt: skip
    error_km: float = number(
        7, "Error of the grid distance", "One standard deviation of the estimate.",
        unit="km", low=0, high=50, step=1, source="Against mapped lines, near the estimated grid (docs/land.md)",
    )  # fmt: skip


class Plan(Section):
    title = "Plan"

    target_mw: float = number(10_000, "Target", "The capacity to place.", unit="MW", low=1, high=100_000_000, step=100)
    objective: Literal["lcoe", "power", "psi_eea", "exergy_return", "npv", "peak_output"] = choice(
        "lcoe", "Objective", "The metric on which the plan as a whole does best.",
        choices={
            "lcoe": "Lowest cost",
            "power": "Most electricity",
            "psi_eea": "Best exergy performance",
            "exergy_return": "Best exergy return",
            "npv": "Highest present value",
            "peak_output": "Most output at the peak",
        },
    )  # fmt: skip
    budget_usd: float = number(
        0, "Budget", "The most to invest, connections included. 0 sets no limit.",
        unit="USD", low=0, high=1e15, step=1e6,
    )  # fmt: skip
    max_zone_mw: float = number(
        500, "Most in one zone", "It stands in for what the grid can take there.",
        unit="MW", low=1, high=1_000_000, step=10,
    )  # fmt: skip
    max_province_share: float = number(
        0.2, "Most in one province", "A share of the target, for each province that has none of its own.",
        unit=FRACTION, low=0, high=1, step=0.01, presets={"today": (1, "No cap: the load spreads the plan")},
    )  # fmt: skip
    min_province_share: float = number(
        0, "Least in each province", "A share of the target, for each province that has none of its own.",
        unit=FRACTION, low=0, high=0.05, step=0.001,
    )  # fmt: skip
    min_cell_mw: float = number(
        50, "Smallest useful cell", "The plan passes over cells in which less than this fits.",
        unit="MW", low=0, high=1000, step=5,
    )  # fmt: skip


class SitingSections(BaseModel):
    land: Land = Land()
    connection: Connection = Connection()
    plan: Plan = Plan()
    load: Load = Load()
