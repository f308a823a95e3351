"""Iran's towns. The table is shared: never edit it."""

from functools import cache

import pandas as pd

from ..core.paths import DATA_DIR


@cache
def iran_towns() -> pd.DataFrame:
    """Largest first: `name`, `name_fa` ("" if unknown), `province`, `latitude`, `longitude` and `population`."""
    return pd.read_csv(DATA_DIR / "towns.csv", keep_default_na=False)
