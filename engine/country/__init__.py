"""A country as one value: its regions, centres, towns, clock, currency and credits."""

from ..core.countries import HOME, country_facts
from ..core.names import country_code
from ..geo.world import country_codes_at
from ..settings.scenario import Scenario
from .abroad import Abroad
from .country import Country
from .iran import Iran

__all__ = ["IRAN", "Country", "countries", "country_at", "country_codes_at", "country_named", "country_of"]

IRAN: Country = Iran(HOME)


def country_named(code_or_name: str) -> Country:
    """Raises `InputError` for a name that no country has."""
    code = country_code(code_or_name)
    return IRAN if code == HOME else Abroad(code)


def country_at(latitude: float, longitude: float) -> Country | None:
    """None at sea. `country_codes_at` takes many positions at once."""
    (code,) = country_codes_at(latitude, longitude)
    return country_named(code) if code else None


def country_of(scenario: Scenario) -> Country:
    return country_named(scenario.country)


def countries() -> list[Country]:
    """All of them, in the order of their English names. None has loaded its data yet."""
    return sorted(map(country_named, country_facts()), key=lambda country: country.name)
