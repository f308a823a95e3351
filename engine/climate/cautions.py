"""Where the world's embedded climate is known to be poor. The evidence is in docs/climate.md."""

from collections.abc import Mapping

import numpy as np

from ..core.arrays import Array
from ..core.language import N_, tr
from ..core.sites import Sites
from ..core.words import first_few
from .provenance import world_errors

_CHECKED_UP_TO_DEG = 60
# Rough, model-labelled bounds: south, north, west and east in degrees, then the lowest and highest ground in metres.
_HAZY = {
    "Sichuan basin": (27.5, 32.5, 102.5, 109, -500, 2000),
    "Tarim basin": (36, 42.5, 75, 90, -500, 2500),
    "Ganges plain": (23.5, 32.5, 73.5, 91, -500, 300),
}
_FOGGY = {
    "Ecuador and northern Peru": (-10, 1, -82, -78.3, -500, 800),
    "Southern Peru": (-18, -10, -78.5, -72.5, -500, 250),
    "Northern Chile": (-31, -18, -72, -70, -500, 500),
}
_CLEAR = {"Atacama": (-28, -18, -72, -67, 1000, 9000), "Central Australia": (-30, -19, 118, 143, -500, 9000)}

_TEXTS = {
    "dni": N_(
        "Direct sunlight at {sites} is a rough estimate, typically {dni:.0f} % off. Bring a weather file before "
        "you rely on a trough there."
    ),
    "dni_from_ghi": N_(
        "Direct sunlight at {sites} is estimated from your total sunlight, and is typically {dni_from_ghi:.0f} % "
        "off. A trough depends on it alone."
    ),
    "haze": N_("Our data misses much of the haze at {sites}, so sunlight there may be a fifth too high."),
    "fog": N_("Our data misses coastal fog, so sunlight at {sites} may be a fifth too high."),
    "clear": N_("The air at {sites} is clearer than our data knows, so sunlight there may be a tenth too low."),
    "mountain": N_("In high mountains, as at {sites}, our sunlight is typically {mountain:.0f} % off."),
    "island": N_("On small islands, as at {sites}, our sunlight is typically {island:.0f} % off."),
    "north": N_("Our sunlight is hardly checked north of {latitude}° N, as at {sites}."),
    "snow": N_("Snow on the collectors is not modelled, so winter's output at {sites} may be too high."),
}


def climate_cautions(sites: Sites, *, concentrates: bool = False, has_plant: bool = True) -> list[str]:
    """A sentence for each weakness that touches some site. Iran's climate and a user's own weather bring none.

    `concentrates` is for a plant that can use only direct sunlight.
    """
    zone = sites.table["climate_zone"].to_numpy()
    if not (zone != "").any():
        return []
    ours, our_dni = ((zone != "") & sites.table[name].to_numpy(bool) for name in ("estimated", "dni_estimated"))
    errors = world_errors()
    figures = {
        "dni": errors.at["world", "dni_year_rmse_pct"],
        "dni_from_ghi": errors.at["world", "dni_from_true_ghi_rmse_pct"],
        "mountain": errors.at["mountain", "ghi_year_rmse_pct"],
        "island": errors.at["island", "ghi_year_rmse_pct"],
        "latitude": _CHECKED_UP_TO_DEG,
    }
    touched = {
        "dni": ours & our_dni & concentrates,
        "dni_from_ghi": ~ours & our_dni & concentrates,
        "haze": ours & _within(sites, _HAZY),
        "fog": ours & _within(sites, _FOGGY),
        "clear": ours & _within(sites, _CLEAR),
        "mountain": ours & (zone == "mountain"),
        "island": ours & (zone == "island"),
        "north": ours & (sites.latitude > _CHECKED_UP_TO_DEG),
        "snow": ours & (sites.temp_air_c.min(axis=1) < 0) & has_plant,
    }
    return [tr(_TEXTS[key], sites=named(sites, rows), **figures) for key, rows in touched.items() if rows.any()]


def _within(sites: Sites, areas: Mapping[str, tuple[float, ...]]) -> Array:
    position = np.column_stack([sites.latitude, sites.longitude, sites.elevation_m])[:, None]
    bounds = np.array(list(areas.values()))
    return np.any(np.all((position >= bounds[:, ::2]) & (position <= bounds[:, 1::2]), axis=2), axis=1)


def named(sites: Sites, rows: Array) -> str:
    """The first few of the sites where `rows` is true. Cells of land have no names."""
    names = [name for row in np.flatnonzero(rows).tolist() if (name := sites.names[row])]
    return first_few(names) if names else tr("some of these places")
