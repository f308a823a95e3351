"""From what the files say to the dataset that every model and map reads: join, check, complete."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import N_, tr
from ..core.sites import Sites
from ..country import IRAN, Country, country_codes_at, country_named
from ..dataset import Dataset, embedded_dataset
from ..geo.regions import Regions
from ..geo.surface import can_interpolate
from ..settings.scenario import Scenario
from ..technologies.pv.supplied import supplied_yields
from .completion import UNUSED_AIR, embedded_sites, filled, given_sites, whole_years, with_temperature
from .input_file import MOST_HOURLY_FILES
from .joining import located, one_for_each_site
from .places import IncompleteError, Place, Reading, stacked
from .plausibility import climate_notes, position_notes, price_notes
from .text import PERSIAN_COUNTRIES, in_persian_letters, some

# Sites that span less than these shares of the country, or of their provinces, say too little to colour all of it.
_NATIONAL_SHARE, _PROVINCIAL_SHARE = 0.3, 0.1


@dataclass(frozen=True, eq=False)
class Loaded:
    dataset: Dataset
    notes: tuple[str, ...]
    country: Country  # in which most of the sites lie, which need not be the one chosen


def assemble(
    readings: Iterable[Reading], temp_air_c: Array | None = None, typed: Sequence[Place] = (), country: Country = IRAN
) -> Loaded:
    """`temp_air_c` serves the places outside Iran whose files have no temperature.

    `typed` holds positions and temperatures for single sites, which count where the files have none.
    """
    files = within_limits(readings)
    notes = [note for reading in files for note in reading.notes]
    places = one_for_each_site(files, typed, country, notes)
    if places:
        sites, codes = _checked_and_filled(places, temp_air_c, country, notes)
        sites = whole_years(places, sites, notes)
    else:
        sites, codes = country.centres, np.array([country.code])
        notes += [] if temp_air_c is None else [tr(UNUSED_AIR)]
    if not files:
        return Loaded(embedded_dataset(country), tuple(notes), country)

    if own := next((reading for reading in files if reading.regions), None):
        sites, regions = _in_own_regions(sites, own, country, notes)
    else:
        regions = _spanned_regions(sites, country.regions) if (codes == country.code).all() else None
    yields = None
    if any(reading.kind == "yields" for reading in files):
        irradiance, power = (stacked(places, name) for name in ("irradiance_kwh_m2", "power_mwh"))
        yields = supplied_yields(irradiance, power, sites.temp_air_c, Scenario())
    most = max([country.code, *np.unique(codes[codes != ""])], key=lambda code: (codes == code).sum())
    abroad = {
        place.site: str(code) for place, code in zip(places, codes, strict=False) if code not in ("", country.code)
    }
    return Loaded(Dataset(sites, regions, yields, country, abroad), tuple(notes), country_named(most))


def sites_as_given(places: Sequence[Place], temp_air_c: Array | None, country: Country, notes: list[str]) -> Sites:
    """For results that can do without a position or a whole year. What nothing gives stays NaN."""
    return _checked_and_filled(located(places, country, notes), temp_air_c, country, notes)[0]


def _checked_and_filled(
    places: Sequence[Place], temp_air_c: Array | None, country: Country, notes: list[str]
) -> tuple[Sites, Array]:
    """And the code of the country in which each lies."""
    codes = country_codes_at(stacked(places, "latitude"), stacked(places, "longitude"))
    notes += position_notes(places, codes, country)
    embedded = embedded_sites(places, codes)
    given = given_sites(places, embedded, notes)
    notes += [*climate_notes(places, given, embedded, codes), *price_notes(places)]
    if temp_air_c is not None:
        given = with_temperature(places, given, codes != IRAN.code, temp_air_c, notes)
    return filled(places, given, embedded, np.where(codes == "", country.code, codes), notes), codes


def within_limits(readings: Iterable[Reading]) -> list[Reading]:
    """Stops as soon as a limit is passed, so that the files beyond it are never read."""
    files, hourly = [], 0
    for reading in readings:
        files.append(reading)
        hourly += reading.kind == "weather" and bool(reading.places[0].recorded or reading.places[0].place_hours)
        if hourly > MOST_HOURLY_FILES:
            message = N_(
                "{file} passes the limit of {limit} hourly weather files. Load them in parts, or give monthly "
                "means in a site table."
            )
            raise InputError(tr(message, file=reading.file_name, limit=MOST_HOURLY_FILES))
    return files


def _spanned_regions(sites: Sites, regions: Regions) -> Regions | None:
    """The country, or those of its provinces that the sites span; none if all lie close together."""
    hull = shapely.multipoints(np.column_stack([regions.unwrapped(sites.longitude), sites.latitude])).convex_hull
    if not can_interpolate(sites.latitude, sites.longitude) or hull.area > _NATIONAL_SHARE * regions.outline.area:
        return regions
    holding = set(regions.locate(sites.latitude, sites.longitude))
    pairs = zip(regions.names, regions.shapes, strict=True)
    spanned = [(name, shape) for name, shape in pairs if name in holding or hull.intersects(shape)]
    provinces = Regions(*zip(*spanned, strict=True)) if spanned else None
    return provinces if provinces and hull.area > _PROVINCIAL_SHARE * provinces.outline.area else None


def _in_own_regions(sites: Sites, reading: Reading, country: Country, notes: list[str]) -> tuple[Sites, Regions | None]:
    regions = reading.regions
    assert regions
    if country.code in PERSIAN_COUNTRIES:
        regions = replace(regions, names=tuple(map(in_persian_letters, regions.names)))
    holding = regions.locate(sites.latitude, sites.longitude)
    outside = [name for name, region in zip(sites.names, holding, strict=True) if not region]
    if len(outside) == len(sites):
        message = N_(
            "{file}: none of the sites lies in these regions. Add sites or weather files that do, or "
            "check that latitude and longitude are not swapped."
        )
        raise IncompleteError(tr(message, file=reading.file_name))
    if outside:
        message = N_("{file}: outside every region, and maybe off the map, but ranked: {sites}.")
        notes.append(tr(message, file=reading.file_name, sites=some(outside)))
    provinces = [region or given for region, given in zip(holding, sites.provinces, strict=True)]
    return replace(sites, table=sites.table.assign(province=provinces)), regions
