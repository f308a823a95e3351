"""What a ranking is about: the embedded centres, or what a user brought."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .assessment import Assessment, Simulate, assess, simulate
from .cells.provenance import file_credits
from .core.caching import bounded_cache, fingerprint, lazy
from .core.language import N_, tr
from .core.sites import Sites
from .core.timeline import FULL_YEAR
from .core.words import first_few
from .core.yields import MonthlyYield
from .country import IRAN, Country, country_named
from .geo.regions import Regions
from .settings.scenario import Scenario
from .technologies.interface import Technology, technology_named
from .technologies.pv.supplied import SUPPLIED_PV, supplied_yields


@dataclass(frozen=True, eq=False)
class Dataset:
    sites: Sites
    regions: Regions | None  # None: the map fits the sites
    pv_yields: MonthlyYield | None = None  # simulated or measured elsewhere; they stand in for our PV physics
    country: Country = IRAN  # the one chosen; a user's sites may lie elsewhere
    abroad: Mapping[str, str] = field(default_factory=dict)  # by site, the code of the country of each that does

    @property
    def countries(self) -> list[Country]:
        """Whose data it holds, the chosen one first."""
        return [self.country, *map(country_named, sorted(set(self.abroad.values())))]

    @property
    def credits(self) -> list[str]:
        return file_credits(*self.countries)

    def abroad_note(self) -> str:
        """Each site has the climate of its own place, but all have the chosen country's prices."""
        note = N_("The prices and equivalents of {country} apply to these sites abroad too: {names}.")
        return tr(note, country=self.country.label, names=first_few(list(self.abroad))) if self.abroad else ""

    def technology(self, key: str) -> Technology:
        """The one place that decides whether PV comes from supplied yields."""
        return SUPPLIED_PV if key == SUPPLIED_PV.key and self.pv_yields is not None else technology_named(key)

    def assess(self, key: str, scenario: Scenario, run: Simulate = simulate) -> Assessment:
        technology = self.technology(key)
        if technology.is_supplied and (given := self.pv_yields):
            # The plant's size, and so its area, is the scenario's.
            flows = given.flows
            yields = supplied_yields(flows["irradiance_kwh_m2"], flows["power_mwh"], given.temp_air_c, scenario)
        else:
            yields = run(self.sites, technology, scenario, FULL_YEAR)
        return assess(self.sites, technology, scenario, yields)

    def only(self, row: int) -> "Dataset":
        return replace(self, sites=self.sites.select([row]), pv_yields=self.pv_yields and self.pv_yields.rows([row]))

    @lazy
    def fingerprint(self) -> str:
        supplied = (*self.pv_yields.flows.values(), self.pv_yields.temp_air_c) if self.pv_yields else ()
        regions = self.regions.fingerprint if self.regions else ""
        return fingerprint(self.country.code, self.sites.fingerprint, regions, *supplied)


@bounded_cache(megabytes=32)
def embedded_dataset(country: Country = IRAN) -> Dataset:
    return Dataset(country.centres, country.regions, country=country)
