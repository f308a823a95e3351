"""One site's cash flow."""

from collections.abc import Mapping
from numbers import Real

import pandas as pd

from ..accounting.local import require_known_provinces
from ..assessment import assess
from ..core.errors import LOG, InputError, argument
from ..core.language import tr
from ..country import country_of
from ..decision.investment import Investment
from ..decision.site_report import connection_sentence, site_at
from ..inputs.gis.land_layers import read_grid
from ..siting.own_layers import OwnLayers
from ..technologies.interface import technology_named
from .arguments import Map, ScenarioSource, map_of, recorded, scenario_of, warn


def cashflow(
    site: str | None = None,
    technology: str = "pv",
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    grid: Map | None = None,
    country: str | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
) -> pd.DataFrame:
    """A plant's money at one place, a row for each year from 0, in today's dollars.

    Parameters
    ----------
    site : A province centre or any town, in English or Persian. "Town, Province" tells namesakes apart.
    technology : "pv", "pv_battery", "csp" or "heat"
    latitude, longitude : A position in degrees north and east, in place of a name.
    grid : A map of lines or substations, in place of our estimate: a path, a GeoDataFrame or a shapely geometry.
    country : An ISO code or a name. Without one it is the scenario's, or Iran.
    preset : "today", "designed" or "study". Without one it is the scenario's, or "today".
    scenario : A `Scenario`, or the path of a TOML file.
    settings : Changes on top of it, by dotted key, such as {"tariff.price_usd_kwh": 0.06}.

    Returns
    -------
    The years. Each row repeats the NPV, the IRR and the owner's results, and `attrs` is as for `rank`.

    Examples
    --------
    >>> cashflow("Tabas", settings={"loan.share": 0.7})[["year", "owner_cash_usd", "debt_cover"]].head()
    """
    plant = technology_named(technology)
    assumptions = scenario_of(preset, scenario, settings, plant, default_preset="today", country=country)
    if isinstance(site, str) and latitude is None and longitude is None:
        place = country_of(assumptions).place_named(site)
    elif site is None and isinstance(latitude, Real) and isinstance(longitude, Real):
        place = site_at(country_of(assumptions), float(latitude), float(longitude))
    else:
        names = {name: argument(name) for name in ("site", "latitude", "longitude")}
        raise InputError(tr("Name one place: a town ({site}), or a position ({latitude} and {longitude}).", **names))
    if grid is not None and not plant.feeds_grid:
        warn([tr("{key} has no effect on this {technology} result.", key=argument("grid"), technology=plant.key)])
    elif grid is not None:
        own_grid, notes = read_grid(map_of(grid, "grid"), assumptions)
        layers = OwnLayers(own_grid)
        warn([*notes, *layers.idle_grid_notes(place, assumptions)])
        place = layers.with_grid_km(place, assumptions)
    require_known_provinces(place, assumptions)
    assessment = assess(place, plant, assumptions)
    warn(assessment.cautions())
    investment = Investment.of(assessment)
    verdict = [investment.sentences()[0], connection_sentence(assessment), *investment.reservations()]
    for sentence in filter(None, verdict):
        LOG.info(sentence)
    return recorded(investment.flow.table(), assumptions)
