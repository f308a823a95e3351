"""Rewrites every generated file in data/."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from engine.climate.elevation import save_terrain
from engine.climate.fields import ClimateFields
from engine.core.paths import DATA_DIR
from engine.geo.regions import iran_provinces

from .borders import write_borders
from .cells import write_cells
from .climate import build_climate
from .districts import read_districts, write_districts
from .fields import build_fields
from .land.writing import write_land
from .sites import build_sites
from .terrain import globe_terrain, within
from .towns import build_towns
from .world import write_world


def write_places() -> None:
    districts = read_districts()
    towns = build_towns(districts)
    towns.to_csv(DATA_DIR / "towns.csv", index=False, lineterminator="\n")
    write_districts(DATA_DIR / "districts.geojson", districts, towns)
    with TemporaryDirectory() as downloads:
        write_borders(DATA_DIR, districts, Path(downloads))
        write_world(DATA_DIR / "world.npz", Path(downloads))


def write_climate() -> None:
    terrain, iran = globe_terrain(), iran_provinces()
    save_terrain(DATA_DIR / "terrain.npz", within(terrain, iran.outline))
    write_cells(DATA_DIR / "terrain_cells.npz", iran)
    build_fields(terrain, iran.outline).save(DATA_DIR / "climate_grid.npz")
    # Read back, so that the centres get the very numbers that a look-up at their position gets.
    fields = ClimateFields.load(DATA_DIR / "climate_grid.npz")
    published = pd.read_csv(DATA_DIR / "study" / "tables.csv").query("metric == 'irradiance'").set_index("site")
    sites = build_sites(fields, published.index)
    sites.to_csv(DATA_DIR / "sites.csv", index=False, lineterminator="\n")
    build_climate(sites, published, fields).to_csv(DATA_DIR / "climate.csv", index=False, lineterminator="\n")


def main() -> None:
    write_places()
    write_climate()
    write_land(DATA_DIR / "land")


if __name__ == "__main__":
    main()
