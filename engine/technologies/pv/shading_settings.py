"""The settings of a shaded string."""

from typing import Any, Literal

from ...core.periods import MONTH_LABELS, MONTH_NAMES
from ...settings.declare import FRACTION, Section, choice, number

KESKIN = "Keskin (2023)"
MEASURED_FIELDS = tuple(f"measured_{label.lower()}" for label in MONTH_LABELS)

_SHADED = {"shading.source": ("obstacle", "measured")}


def _obstacle(default: float, label: str, description: str, **more: Any) -> Any:
    return number(default, label, description, only_if={"shading.source": ("obstacle",)}, **more)


def _measured(month: int) -> Any:
    name = MONTH_NAMES[month - 1]
    return number(
        0, name, f"The share of the string's area in shade, as a mean over the daylight hours of {name}.",
        unit=FRACTION, low=0, high=1, step=0.00005, only_if={"shading.source": ("measured",)},
    )  # fmt: skip


class Shading(Section):
    title = "Shading"

    source: Literal["none", "obstacle", "measured"] = choice(
        "none", "Shade on the plant", "What the atlas and the exports count, at every site alike.",
        choices={"none": "None", "obstacle": "An obstacle", "measured": "Measured monthly ratios"},
    )  # fmt: skip
    height_m: float = _obstacle(
        4, "Height", "Of the obstacle's top, above the middle of the modules.", unit="m", low=0, high=60, step=0.5
    )
    width_m: float = _obstacle(8, "Width", "Of the side that faces the string.", unit="m", low=0, high=200, step=0.5)
    distance_m: float = _obstacle(
        8, "Distance", "From the middle of the string to the middle of that side.", unit="m", low=1, high=200, step=0.5
    )
    bearing: float = _obstacle(
        135, "Bearing", "Where the obstacle stands, seen from the string: 0 is north, 90 east, 180 south, 270 west.",
        unit="°", low=0, high=360, step=5,
    )  # fmt: skip
    modules: int = number(
        20, "Modules in the string", "They stand upright, side by side in one row, and are wired in series.",
        low=1, high=120, step=1, only_if=_SHADED,
    )  # fmt: skip
    bypass_diodes: int = number(
        3, "Bypass diodes in a module", "Each lets the current pass round one lengthwise block of shaded cells.",
        low=1, high=6, step=1, only_if=_SHADED,
    )  # fmt: skip
    strings: int = number(
        1, "Strings shaded alike", "How many of the plant's strings lie in such shade; at most all of them count.",
        low=1, high=20_000, step=1, only_if=_SHADED,
    )  # fmt: skip
    measured_jan: float = _measured(1)
    measured_feb: float = _measured(2)
    measured_mar: float = _measured(3)
    measured_apr: float = _measured(4)
    measured_may: float = _measured(5)
    measured_jun: float = _measured(6)
    measured_jul: float = _measured(7)
    measured_aug: float = _measured(8)
    measured_sep: float = _measured(9)
    measured_oct: float = _measured(10)
    measured_nov: float = _measured(11)
    measured_dec: float = _measured(12)

    @property
    def measured(self) -> list[float]:
        return [getattr(self, name) for name in MEASURED_FIELDS]


class StringCost(Section):
    title = "Life-cycle cost of a string"

    basis: Literal["computed", "typed"] = choice(
        "computed", "Life-cycle cost", "Divides the string's loss rates, R_en and R_ex.",
        choices={"computed": "From the plant's costs", "typed": "Typed in"},
    )  # fmt: skip
    salvage_share: float = number(
        0.05, "Salvage value", "What the string is worth at the end of its life, as a share of its price.",
        unit=FRACTION, low=0, high=0.5, step=0.01, source=KESKIN,
        only_if={"string_cost.basis": ("computed",)},
    )  # fmt: skip
    typed_usd: float = number(
        100_000, "Cost of the string", "Over its whole life, in today's money.",
        unit="USD", low=1, high=10_000_000, step=100, source=f"{KESKIN}, Table 2",
        only_if={"string_cost.basis": ("typed",)},
    )  # fmt: skip
