"""A user's yield table with the exergy ledger added."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..accounting.local import idle_factor_notes, require_known_provinces
from ..assessment import assess
from ..core.arrays import Array
from ..core.errors import argument
from ..core.language import N_
from ..core.sites import Sites
from ..country import country_of
from ..settings.scenario import Scenario
from ..technologies.pv.supplied import SUPPLIED_PV, size_cautions, table_yields, with_accounts
from .assemble import sites_as_given
from .completion import lacks_temperature
from .places import about, either
from .tables.yield_table import YieldTable

ASSUMED_TEMP_AIR_C = 20.0
_ASSUMED = N_(
    "{where}: there is no air temperature for {sites}, so {assumed:g} °C is assumed; 10 K move the exergy by 0.25 %. "
    "Add a temp_air_c column or a position on land, or give {option}."
)


def accounts_of(
    yields: YieldTable, scenario: Scenario, temp_air_c: Array | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """The user's rows with the ledger's columns, and notes. No position is needed."""
    places, notes, row = yields.reading.places, list(yields.reading.notes), yields.place_of_row
    sites = sites_as_given(places, temp_air_c, country_of(scenario), notes)
    is_cold = lacks_temperature(places, sites)
    notes += about(places, is_cold, _ASSUMED, assumed=ASSUMED_TEMP_AIR_C, option=argument("temp_air"))
    sites = replace(sites, temp_air_c=either(sites.temp_air_c, ASSUMED_TEMP_AIR_C))
    require_known_provinces(sites, scenario)
    temp_air = sites.temp_air_c[row, yields.rows["month"].to_numpy() - 1]
    rows = yields.rows.assign(site=np.array(sites.names)[row], temp_air_c=temp_air)
    accounts, cautions = accounted(rows, row, sites, scenario)
    return accounts, [*notes, *idle_factor_notes(sites, scenario), *cautions]


def accounted(
    rows: pd.DataFrame, site_of_row: Array, sites: Sites, scenario: Scenario
) -> tuple[pd.DataFrame, list[str]]:
    """And what speaks against the plant's size."""
    ledger = assess(sites, SUPPLIED_PV, scenario, table_yields(rows, site_of_row, scenario)).ledger
    return with_accounts(rows, site_of_row, ledger), size_cautions(ledger, sites.names)
