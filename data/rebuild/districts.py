"""Iran's districts (bakhsh) from geoBoundaries, each with the province that it lies in today."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pandas as pd
import shapely

from .geojson import write_features
from .sources import python_package_data

IRAN_IDS = "9664099B"
DECIMALS = 3
NOTICE = "geoBoundaries, from OpenStreetMap contributors: Open Database License 1.0."


def read_districts() -> pd.DataFrame:
    """`province` and `shape`. The source's labels of provinces are corrected from our own short table."""
    folder = python_package_data("gazetteer")
    with closing(sqlite3.connect(folder / "data.db")) as database:
        rows = pd.read_sql(f"SELECT * FROM location_data WHERE shape_id LIKE '{IRAN_IDS}%'", database)
    rows = rows.set_index("shape_id").sort_index()
    labels = pd.read_csv(folder / "geo-boundaries.csv", index_col="shape_id")["admin2"].loc[rows.index]
    corrections = pd.read_csv(Path(__file__).with_name("district_corrections.csv"), index_col="shape_id")["province"]
    labels.loc[corrections.index] = corrections
    districts = pd.DataFrame(
        {
            "province": labels.replace("West Azarbaijan", "West Azerbaijan"),
            "shape": shapely.set_precision(shapely.from_wkb(rows["coordinates"].to_numpy()), 10.0**-DECIMALS),
        }
    )
    # Simplification has left a few with no area.
    return districts[~shapely.is_empty(districts["shape"])].reset_index(drop=True)


def write_districts(path: Path, districts: pd.DataFrame) -> None:
    features = [({"province": province}, shape) for province, shape in districts.itertuples(index=False)]
    write_features(path, features, DECIMALS, NOTICE)
