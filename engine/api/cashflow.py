"""One site's cash flow."""

from collections.abc import Mapping

import pandas as pd

from ..accounting.local import require_known_provinces
from ..assessment import assess
from ..core.errors import LOG, InputError
from ..core.language import tr
from ..country import country_of
from ..decision.investment import Investment
from ..decision.site_report import site_at
from ..inputs.gis.land_layers import read_grid
from ..inputs.input_file import InputFile
from ..siting.own_layers import OwnLayers
from ..technologies.interface import technology_named
from .arguments import File, ScenarioSource, scenario_of, warn


def cashflow(
    site: str | None = None,
    technology: str = "pv",
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    grid: File | None = None,
    preset: str | None = None,
    scenario: ScenarioSource = None,
    settings: Mapping[str, object] | None = None,
) -> pd.DataFrame:
    """A plant's money at one place, a row for each year from 0, in today's dollars."""
    plant = technology_named(technology)
    assumptions = scenario_of(preset, scenario, settings, plant, default_preset="today")
    country = country_of(assumptions)
    if site is not None and (latitude, longitude) == (None, None):
        place = country.place_named(site)
    elif site is None and latitude is not None and longitude is not None:
        place = site_at(country, latitude, longitude)
    else:
        raise InputError(tr("Name one place: a town (--site), or a position (--lat and --lon)."))
    if grid is not None:
        own_grid, notes = read_grid(InputFile.at(grid), assumptions)
        warn(notes)
        place = OwnLayers(own_grid).with_grid_km(place, assumptions)
    require_known_provinces(place, assumptions)
    assessment = assess(place, plant, assumptions)
    warn(assessment.cautions())
    investment = Investment.of(assessment)
    for sentence in filter(None, [investment.sentences()[0], *investment.reservations(), assessment.connection_note()]):
        LOG.info(sentence)
    return investment.flow.table()
