"""Local price levels: a site's own factors times those of its province."""

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.names import advice
from ..core.provinces import province_key, province_names
from ..core.sites import Sites
from ..core.words import first_few
from ..settings.scenario import Scenario


def local_factors(sites: Sites, scenario: Scenario) -> tuple[Array, Array]:
    """The cost and the labor factor of each site, (sites, 1)."""
    factors = {
        "local_cost": np.array(sites.table["cost_factor"], dtype=float),
        "local_labor": np.array(sites.table["labor_factor"], dtype=float),
    }
    if scenario.local_factors:
        provinces, province_of_site = np.unique(sites.provinces, return_inverse=True)
        keys = np.array([province_key(province, scenario.country) for province in provinces])
        for key, factor in scenario.local_factors:
            kind, _, province = key.partition(".")
            factors[kind][(keys == province_key(province, scenario.country))[province_of_site]] *= factor
    return factors["local_cost"][:, None], factors["local_labor"][:, None]


def require_known_provinces(sites: Sites, scenario: Scenario) -> None:
    """Refuse a factor for a misspelt province, which would otherwise do nothing in silence."""
    known = sorted({*sites.provinces, *province_names(scenario.country)} - {""})
    for key, _ in scenario.local_factors:
        province = key.partition(".")[2]
        if province_key(province, scenario.country) not in (province_key(each, scenario.country) for each in known):
            raise InputError(
                tr(
                    "Unknown province '{name}' in {key}. {advice}",
                    name=province,
                    key=key,
                    advice=advice(province, known),
                )
            )


def idle_factor_notes(sites: Sites, scenario: Scenario) -> list[str]:
    """A site's province may go by a name that we do not know, and then its factor misses it."""
    present = {province_key(province, scenario.country) for province in set(sites.provinces)}
    idle = [
        key for key, _ in scenario.local_factors if province_key(key.partition(".")[2], scenario.country) not in present
    ]
    return (
        [tr("No site lies in the province of {names}, so that has no effect.", names=first_few(idle))] if idle else []
    )
