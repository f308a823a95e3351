"""Every setting by its dotted key, for anything that lists, shows or checks them."""

from dataclasses import dataclass
from typing import Any

from ..core.language import quantity, tr, translates
from .declare import FRACTION, Declaration, Value
from .sections import Sections


@translates("label", "description", "source", "choices", "section_title")
@dataclass(frozen=True, kw_only=True)
class Setting(Declaration):
    """Its words come in the reader's language. `unit` does not, since code reads it: show it with `with_unit`."""

    key: str
    section: str
    section_title: str
    default: Value
    whole: bool

    @property
    def allowed(self) -> str:
        """The values it takes, to finish the sentence 'must be …'."""
        if self.choices:
            return tr("one of {choices}", choices=", ".join(self.choices))
        if self.low is None or self.high is None:
            return tr("true or false")
        low, high = f"{self.low:.10g}", f"{self.high:.10g}"
        if self.unit == FRACTION:
            return tr("a fraction from {low} to {high} (0.1 means 10 %)", low=low, high=high)
        if self.whole:
            return tr("a whole number from {low} to {high}", low=low, high=quantity(high, self.unit))
        return tr("a number from {low} to {high}", low=low, high=quantity(high, self.unit))

    def source_under(self, preset: str) -> str:
        return tr(self.presets[preset][1]) if preset in self.presets else self.source

    def show(self, value: Value) -> str:
        """The value as a reader would say it."""
        if isinstance(value, bool):
            return tr("on") if value else tr("off")
        if isinstance(value, str):
            return self.choices[value]
        if self.unit == FRACTION:
            return quantity(f"{100 * value:.6g}", "%")
        factor, unit = self.shown_as or (1, self.unit)
        return quantity(f"{factor * value:,.10g}", unit)


def _collect() -> dict[str, Setting]:
    settings = {}
    for section, section_field in Sections.model_fields.items():
        model: Any = section_field.annotation
        for name, field in model.model_fields.items():
            declared = next(item for item in field.metadata if isinstance(item, Declaration))
            key = f"{section}.{name}"
            settings[key] = Setting(
                **vars(declared),
                key=key,
                section=section,
                section_title=model.title,
                default=field.default,
                whole=field.annotation is int,
            )
    return settings


SETTINGS = _collect()
