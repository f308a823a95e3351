"""Rewrites every generated file in data/."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from engine.climate.elevation import save_terrain
from engine.climate.fields import ClimateFields
from engine.core.paths import DATA_DIR
from engine.geo.regions import iran_provinces

from .basemap import write_basemap
from .borders import write_borders
from .climate import build_climate
from .countries.writing import write_countries
from .districts import read_districts, write_districts
from .fields import build_fields
from .land.writing import write_land
from .sites import build_sites
from .terrain import globe_terrain, within
from .towns import build_towns
from .world_climate import write_world_climate


def write_places() -> None:
    districts = read_districts()
    towns = build_towns(districts)
    towns.to_csv(DATA_DIR / "towns.csv", index=False, lineterminator="\n")
    write_districts(DATA_DIR / "districts.geojson", districts)
    with TemporaryDirectory() as downloads:
        write_borders(DATA_DIR, districts, Path(downloads))


def write_climate() -> None:
    terrain, iran = globe_terrain(), iran_provinces()
    save_terrain(DATA_DIR / "terrain.npz", within(terrain, iran.outline))
    build_fields(terrain, iran.outline).save(DATA_DIR / "climate_grid.npz")
    # Read back, so that the centres get the very numbers that a look-up at their position gets.
    fields = ClimateFields.load(DATA_DIR / "climate_grid.npz")
    published = pd.read_csv(DATA_DIR / "study" / "tables.csv").query("metric == 'irradiance'").set_index("site")
    sites = build_sites(fields, published.index)
    sites.to_csv(DATA_DIR / "sites.csv", index=False, lineterminator="\n")
    build_climate(sites, published, fields).to_csv(DATA_DIR / "climate.csv", index=False, lineterminator="\n")


def main() -> None:
    """In this order, since each part may read what the earlier ones wrote."""
    write_places()
    write_climate()
    write_world_climate()
    write_countries(DATA_DIR / "world")
    write_land(DATA_DIR / "land")
    write_basemap(DATA_DIR / "map")


if __name__ == "__main__":
    main()
