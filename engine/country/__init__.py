"""A country as one value: its regions, centres, towns, clock, currency and credits."""

from ..core.countries import HOME, country_code, country_facts
from ..settings.scenario import Scenario
from .country import Country
from .iran import Iran

__all__ = ["IRAN", "Country", "countries", "country_named", "country_of"]

IRAN: Country = Iran(HOME)


def country_named(code_or_name: str) -> Country:
    """Raises `InputError` for a name that no country has."""
    return Iran(country_code(code_or_name))


def country_of(scenario: Scenario) -> Country:
    return country_named(scenario.country)


def countries() -> list[Country]:
    """All of them, in the order of their English names. None has loaded its data yet."""
    return sorted(map(country_named, country_facts()), key=lambda country: country.name)
