"""How a setting is declared. Sliders, `--set`, files, links and the docs all read these declarations."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field

Value = bool | int | float | str

ASSUMED = "Assumption"
FRACTION = "fraction"  # a unit: stored as 0.1, shown as 10 %


class Section(BaseModel):
    """A group of settings that share the first half of their dotted key."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    title: ClassVar[str]


@dataclass(frozen=True)
class Declaration:
    label: str
    description: str
    source: str = ASSUMED
    unit: str = ""
    low: float | None = None
    high: float | None = None
    step: float | None = None
    choices: dict[str, str] = field(default_factory=dict)  # stored value: label
    primary: bool = False  # among the sidebar's main settings
    only_if: dict[str, tuple[Value, ...]] = field(default_factory=dict)  # dotted key: values that give it an effect
    presets: dict[str, tuple[Value, str]] = field(default_factory=dict)  # those that differ: their value and its source
    shown_as: tuple[float, str] | None = None  # a factor and a unit for readers, where the stored ones would mislead
    since: int = 1  # the first scenario format that holds it; older files open with its plain default, which is neutral


def number(default: float, label: str, description: str, *, low: float, high: float, step: float, **more: Any) -> Any:
    """Declare a numeric setting. `more` holds further fields of `Declaration`."""
    declared: Any = Field(default, ge=low, le=high)
    declared.metadata.append(Declaration(label, description, low=low, high=high, step=step, **more))
    return declared


def choice(default: str | bool, label: str, description: str, **more: Any) -> Any:
    """Declare a switch, or a `Literal` setting whose `choices` give each value's label."""
    declared: Any = Field(default)
    declared.metadata.append(Declaration(label, description, **more))
    return declared
