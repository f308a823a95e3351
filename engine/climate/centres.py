"""Iran's 31 province centres and their embedded climate."""

from functools import cache

import pandas as pd

from ..core.arrays import read_only
from ..core.errors import InputError
from ..core.language import tr
from ..core.names import advice, fold
from ..core.paths import DATA_DIR
from ..core.sites import Sites


@cache
def _table() -> pd.DataFrame:
    return pd.read_csv(DATA_DIR / "sites.csv", keep_default_na=False)


@cache
def province_centres() -> Sites:
    monthly = pd.read_csv(DATA_DIR / "climate.csv").pivot(index="site", columns="month").loc[_table()["site"]]
    columns = ("ghi_kwh_m2", "dni_kwh_m2", "temp_air_c", "rain_mm", "study_ghi_kwh_m2")
    ghi, dni, temp_air, rain, study_ghi = (read_only(monthly[column].to_numpy(float)) for column in columns)
    table = _table().assign(dni_estimated=True, is_centre=True)
    return Sites.build(table, ghi, temp_air, dni_kwh_m2=dni, rain_mm=rain, study_ghi_ratio=read_only(study_ghi / ghi))


@cache
def _rows_by_spelling() -> dict[str, int]:
    return {
        fold(spelling): row
        for row, centre in enumerate(_table().itertuples())
        for spelling in (centre.site, centre.name_fa, *centre.aliases.split("|"))
        if spelling
    }


def centre_row(name: str) -> int | None:
    """The row of the centre with this English or Persian name, in any common spelling."""
    return _rows_by_spelling().get(fold(name))


def centre_named(name: str) -> Sites:
    row = centre_row(name)
    if row is None:
        raise InputError(
            tr(
                "'{name}' is not one of the 31 province centres. {advice}",
                name=name,
                advice=advice(name, province_centres().names),
            )
        )
    return province_centres().select([row])
