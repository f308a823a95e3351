"""A frozen, validated set of assumptions."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, Self

from pydantic import ValidationError

from ..core.caching import bounded_cache
from ..core.calendars import CALENDARS, GREGORIAN, Calendar
from ..core.countries import HOME, country_facts
from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.names import advice, country_code
from ..core.provinces import known_province, province_key, province_named, province_names
from .by_country import Defaults, country_defaults
from .catalog import SETTINGS
from .declare import Value
from .priorities import PRIORITY_KINDS, checked_priority
from .sections import Sections
from .siting import SHARE_KINDS

LOCAL_KINDS = ("local_cost", "local_labor")  # keys such as local_cost.Yazd
LOCAL_FACTOR_RANGE = (0.1, 10.0)
_OF_ONE_COUNTRY = ("society.", "load.demand_twh", "load.existing_solar_twh")
_IN_LOCAL_CURRENCY = (
    "money.currency",
    "money.rials_per_usd",
    "money.local_per_usd",
    "money.drift",
    "loan.currency",
    "tariff.currency",
    "tariff.price_local_kwh",
    "tariff.local_inflation",
)


# Each setting declares its own values under these.
PRESETS = {"today": N_("Today"), "designed": N_("As designed"), "study": N_("As published")}


class Scenario(Sections):
    """Every assumption behind a result. Start from a preset, and change it with `with_settings`.

    Parameters
    ----------
    preset : "today", "designed" or "study".
    country : An ISO code or a name. Under "today" it brings its own wage, equivalents, peak hours and the like.

    Examples
    --------
    >>> Scenario("today", "Chile").with_settings({"pv.mount": "single_axis"}).changes()
    {'pv.mount': 'single_axis'}
    """

    preset: str = "designed"
    country: str = HOME  # ISO 3166-1 alpha-2
    local_factors: tuple[tuple[str, float], ...] = ()
    province_shares: tuple[tuple[str, float], ...] = ()  # of a plan
    priorities: tuple[tuple[str, Value], ...] = ()

    def __init__(self, preset: str = "designed", country: str = HOME, **stored: Any) -> None:
        """`stored` is how pydantic hands back the rest of a `model_dump`."""
        if preset not in PRESETS:
            raise InputError(tr("Unknown preset '{name}'. {advice}", name=preset, advice=advice(preset, PRESETS)))
        country = country_code(country)
        declared = {key: each.presets[preset] for key, each in SETTINGS.items() if preset in each.presets}
        sections = by_section({key: value for key, (value, _) in (declared | _brought(preset, country)).items()})
        for name, values in stored.items():
            sections[name] = sections.get(name, {}) | values if isinstance(values, dict) else values
        super().__init__(**{"preset": preset, "country": country, **sections})

    @classmethod
    def from_preset(cls, name: str = "designed", country: str = HOME) -> "Scenario":
        """`country` is a code or a name."""
        return _preset(name, country_code(country))

    def with_settings(self, settings: Mapping[str, object]) -> Self:
        """A copy with these dotted keys changed. Values may be text, as on the command line."""
        sections: dict[str, dict[str, Any]] = {}
        local = {self._local_slot(key): (key, factor) for key, factor in self.local_factors}
        shares: dict[str, float | None] = dict(self.province_shares)
        priorities = dict(self.priorities)
        for key, value in settings.items():
            section, _, name = key.partition(".")
            if section in LOCAL_KINDS and name:
                local[self._local_slot(key)] = (key, _local_factor(key, value))
            elif section in PRIORITY_KINDS:
                priorities[key] = checked_priority(key, value)
            elif section in SHARE_KINDS and name:
                shares[f"{section}.{known_province(name, self.country)}"] = _share(key, value)
            else:
                _require_known(key)
                sections.setdefault(section, {})[name] = _tidy(key, value)
        update: dict[str, Any] = {name: self._revised(name, values) for name, values in sections.items()}
        update["local_factors"] = tuple(sorted((key, factor) for key, factor in local.values() if factor != 1))
        update["province_shares"] = tuple(sorted((key, share) for key, share in shares.items() if share is not None))
        update["priorities"] = tuple(sorted((key, value) for key, value in priorities.items() if value != 1))
        return self.model_copy(update=update)

    def settings(self) -> dict[str, Value]:
        """Every setting by its dotted key."""
        return {key: self.value(key) for key in SETTINGS} | dict(
            self.local_factors + self.province_shares + self.priorities
        )

    def value(self, key: str) -> Value:
        section, _, name = key.partition(".")
        if section in (*LOCAL_KINDS, *PRIORITY_KINDS):
            return dict(self.local_factors + self.priorities).get(key, 1.0)
        if section in SHARE_KINDS:
            general = self.plan.min_province_share if section == "min_share" else self.plan.max_province_share
            return dict(self.province_shares).get(key, general)
        return getattr(getattr(self, section), name)

    def changes(self) -> dict[str, Value]:
        """The settings that differ from the preset."""
        base = self.from_preset(self.preset, self.country)
        return {
            f"{section}.{name}": value
            for section in Sections.model_fields
            for name, value in vars(getattr(self, section)).items()
            if value != getattr(getattr(base, section), name)
        } | dict(self.local_factors + self.province_shares + self.priorities)

    def with_preset(self, name: str) -> "Scenario":
        """The same changes on top of another preset."""
        return self.from_preset(name, self.country).with_settings(self.changes())

    def with_country(self, country: str) -> "Scenario":
        """The same changes elsewhere, but for those about the old country's provinces, people, load or currency."""
        moved = self.from_preset(self.preset, country)
        if moved.country == self.country:
            return self
        keeps_currency = len({country_facts()[each.country]["currency"] for each in (self, moved)}) == 1
        has_local_loan = self.tariff.currency != "usd" and self.loan.currency == "contract"
        in_currency = (*_IN_LOCAL_CURRENCY, "loan.rate") if has_local_loan else _IN_LOCAL_CURRENCY
        left = _OF_ONE_COUNTRY if keeps_currency else _OF_ONE_COUNTRY + in_currency
        return moved.with_settings(
            {
                key: value
                for key, value in self.changes().items()
                if not (key.startswith(left) or self._names_a_province(key))
            }
        )

    def source_of(self, key: str) -> str:
        """Where the value that a setting starts from comes from, in the reader's language."""
        brought = _brought(self.preset, self.country)
        return tr(brought[key][1]) if key in brought else SETTINGS[key].source_under(self.preset)

    def only(self, sections: Iterable[str]) -> "Scenario":
        """A scenario that keeps these sections and has defaults elsewhere: the cache key of what reads only them.

        It has no country either, since physics finds all that it needs of one on `Sites`.
        """
        return _preset("designed", HOME).model_copy(update={name: getattr(self, name) for name in sections})

    @property
    def calendar(self) -> Calendar:
        return CALENDARS[self.climate.calendar]

    def in_gregorian(self) -> Self:
        return self if self.calendar is GREGORIAN else self.with_settings({"climate.calendar": "gregorian"})

    def gives_effect_to(self, key: str) -> bool:
        """Whether the other settings let this one matter."""
        conditions = SETTINGS[key].only_if if key in SETTINGS else {}
        return all(self.value(other) in values for other, values in conditions.items())

    def _local_slot(self, key: str) -> tuple[str, str]:
        """A province has one factor of each kind, so a later spelling of its name replaces an earlier one."""
        kind, _, province = key.partition(".")
        return kind, province_key(province, self.country)

    def _names_a_province(self, key: str) -> bool:
        kind, _, name = key.partition(".")
        is_known = province_named(name, self.country) in province_names(self.country)
        return kind in (*LOCAL_KINDS, *SHARE_KINDS) and is_known

    def _revised(self, section: str, values: Mapping[str, Any]) -> Any:
        current = getattr(self, section)
        try:
            return type(current).model_validate({**vars(current), **values})
        except ValidationError as error:
            problem = error.errors()[0]
            if problem["type"] == "value_error":
                raise InputError(str(problem["ctx"]["error"])) from None
            raise _refusal(f"{section}.{problem['loc'][0]}", problem["input"]) from None


def by_section(settings: Mapping[str, Value]) -> dict[str, dict[str, Value]]:
    """Dotted keys as one table for each section."""
    sections: dict[str, dict[str, Value]] = {}
    for key, value in settings.items():
        section, _, name = key.partition(".")
        sections.setdefault(section, {})[name] = value
    return sections


@bounded_cache(megabytes=8)
def _preset(name: str, country: str) -> Scenario:
    return Scenario(name, country)


def _brought(preset: str, country: str) -> Defaults:
    return country_defaults(country) if preset == "today" else {}


def _refusal(key: str, value: object) -> InputError:
    return InputError(
        tr("{key} must be {allowed}, not '{value}'.", key=key, allowed=SETTINGS[key].allowed, value=value)
    )


def _require_known(key: str) -> None:
    if key not in SETTINGS:
        same_name = [known for known in SETTINGS if known.endswith(f".{key.rpartition('.')[2]}")]
        hint = tr("Did you mean '{name}'?", name=same_name[0]) if len(same_name) == 1 else advice(key, SETTINGS)
        raise InputError(tr("Unknown setting '{key}'. {advice}", key=key, advice=hint))


def _tidy(key: str, value: object) -> object:
    if isinstance(value, bool) and SETTINGS[key].low is not None:  # pydantic would read true as 1
        raise _refusal(key, value)
    return value.strip().lower() if isinstance(value, str) else value


def _local_factor(key: str, value: object) -> float:
    low, high = LOCAL_FACTOR_RANGE
    factor = _number(value)
    if not low <= factor <= high:
        raise InputError(
            tr(
                "{key} must be a factor from {low:g} to {high:g} (1 is the national level), not '{value}'.",
                key=key,
                low=low,
                high=high,
                value=value,
            )
        )
    return factor


def _share(key: str, value: object) -> float | None:
    """Nothing takes a province's own share away."""
    if value in (None, ""):
        return None
    if not 0 <= (share := _number(value)) <= 1:
        raise InputError(
            tr("{key} must be a fraction from 0 to 1 (0.1 means 10 %), not '{value}'.", key=key, value=value)
        )
    return share


def _number(value: object) -> float:
    try:
        return float(str(value))
    except ValueError:
        return math.nan
