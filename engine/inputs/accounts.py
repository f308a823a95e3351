"""A user's yield table with the exergy ledger added."""

import numpy as np
import pandas as pd

from ..accounting.local import idle_factor_notes, local_factors, require_known_provinces
from ..core.arrays import Array
from ..core.language import tr
from ..settings.scenario import Scenario
from ..technologies.pv.supplied import account_rows, size_cautions
from .assemble import sites_of
from .derive_climate import settled
from .embedded import with_centre, with_embedded_climate
from .gaps import lacks_temperature, with_temperature
from .tables.yield_table import YieldTable
from .text import some

ASSUMED_TEMP_AIR_C = 20.0


def accounts_of(
    yields: YieldTable, scenario: Scenario, temp_air_c: Array | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """The user's rows with the ledger's columns, and notes. No position is needed."""
    notes = list(yields.reading.notes)
    places = with_embedded_climate(settled([with_centre(place) for place in yields.reading.places], notes), notes)
    places = with_temperature(places, temp_air_c, notes)
    if cold := [place for place in places if lacks_temperature(place)]:
        notes.append(
            tr(
                "{where}: there is no air temperature for {sites}, so {assumed:g} °C is assumed; 10 K move the exergy "
                "by 0.25 %. Add a temp_air_c column or a position in Iran, or give --temp-air.",
                where=cold[0].origin,
                sites=some([place.site for place in cold]),
                assumed=ASSUMED_TEMP_AIR_C,
            )
        )
        places = with_temperature(places, np.full(12, ASSUMED_TEMP_AIR_C), notes)
    sites, row = sites_of(places), yields.place_of_row
    require_known_provinces(sites, scenario)
    temp_air = sites.temp_air_c[row, yields.rows["month"].to_numpy() - 1]
    rows = yields.rows.assign(site=np.array(sites.names)[row], temp_air_c=temp_air)
    accounts, ledger = account_rows(rows, row, scenario, local_factors(sites, scenario))
    return accounts, [*notes, *idle_factor_notes(sites, scenario), *size_cautions(ledger, sites.names)]
