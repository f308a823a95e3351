"""From what the files say to the dataset that every model and map reads."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np
import pandas as pd
import shapely

from ..climate.centres import province_centres
from ..climate.recorded import with_monthly_temperature
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.provinces import province_named
from ..core.sites import Sites
from ..dataset import Dataset, embedded_dataset
from ..geo.regions import Regions, iran_provinces
from ..geo.surface import can_interpolate
from ..settings.scenario import Scenario
from ..technologies.pv.supplied import supplied_yields
from .derive_climate import settled
from .embedded import with_centre, with_embedded_climate
from .gaps import completed, with_temperature
from .input_file import MOST_HOURLY_FILES, require_few_sites
from .places import IncompleteError, Kind, Place, Reading, either
from .text import quoted, site_key, some

_SAME_SITE_DEG, _SAME_NAME_DEG = 0.02, 0.5  # how near a weather file lies to the site that it serves
# Sites that span less than these shares of Iran, or of their provinces, say too little to colour all of it.
_NATIONAL_SHARE, _PROVINCIAL_SHARE = 0.3, 0.1


@dataclass(frozen=True, eq=False)
class Loaded:
    dataset: Dataset
    notes: tuple[str, ...]


def assemble(readings: Iterable[Reading], temp_air_c: Array | None = None, typed: Sequence[Place] = ()) -> Loaded:
    """`temp_air_c` serves the places for which neither a file nor the embedded climate has a temperature.

    `typed` holds positions and temperatures for single sites, which count where the files have none.
    """
    files = within_limits(readings)
    notes = [note for reading in files for note in reading.notes]
    if not files:
        with_temperature([], temp_air_c, notes)  # notes that it is not used
        return Loaded(embedded_dataset(), tuple(notes))
    answers = {place.site: place for place in typed}
    places = [each.filled_from(answers[each.site]) if each.site in answers else each for each in _merged(files, notes)]
    if places:
        places = completed(
            with_temperature(with_embedded_climate(settled(places, notes), notes), temp_air_c, notes), notes
        )
    sites = sites_of(places) if places else province_centres()

    own = next((reading for reading in files if reading.regions), None)
    regions = own.regions if own else _iranian_regions(sites)
    if own:
        sites = _in_regions(sites, own, notes)
    yields = None
    if any(reading.kind == "yields" for reading in files):
        irradiance, power = (_stacked(places, name) for name in ("irradiance_kwh_m2", "power_mwh"))
        yields = supplied_yields(irradiance, power, sites.temp_air_c, Scenario())
    return Loaded(Dataset(sites, regions, yields), tuple(notes))


def sites_of(places: Sequence[Place]) -> Sites:
    """What is still unknown stays NaN, but for height and price levels. Iran's provinces are filled in."""
    names = ("site", "latitude", "longitude", "name_fa", "province", "elevation_m", "estimated", "dni_estimated")
    numbers = ("cost_factor", "labor_factor", "utc_offset_h", "year_spread", "wind_factor", "grid_km", "is_centre")
    table = pd.DataFrame({name: _stacked(places, name) for name in (*names, *numbers)})
    table = table.fillna({"elevation_m": 0.0, "cost_factor": 1.0, "labor_factor": 1.0, "wind_factor": 1.0})
    table["is_centre"] &= table["grid_km"].isna()
    located = iran_provinces().locate(table["latitude"], table["longitude"])
    table["province"] = [
        province_named(given) or found for given, found in zip(table["province"], located, strict=True)
    ]
    recorded = {
        row: with_monthly_temperature(weather, place.temp_air_c) if np.isnan(weather.temp_air).any() else weather
        for row, place in enumerate(places)
        if (weather := place.recorded)
    }
    ghi, temp_air, wind = (_stacked(places, name) for name in ("ghi_kwh_m2", "temp_air_c", "wind_m_s"))
    wind[np.isnan(wind).any(axis=1)] = np.nan
    more = {name: _stacked(places, name) for name in ("dni_kwh_m2", "rain_mm", "study_ghi_ratio")}
    return Sites.build(table, ghi, temp_air, wind, recorded, **more)


def _stacked(places: Sequence[Place], name: str) -> Array:
    return np.array([getattr(place, name) for place in places])


def within_limits(readings: Iterable[Reading]) -> list[Reading]:
    """Stops as soon as a limit is passed, so that the files beyond it are never read."""
    files, hourly = [], 0
    for reading in readings:
        files.append(reading)
        hourly += reading.kind == "weather" and bool(reading.places[0].recorded or reading.places[0].place_hours)
        if hourly > MOST_HOURLY_FILES:
            raise InputError(
                tr(
                    "{file} passes the limit of {limit} hourly weather files. Load them in parts, or give monthly "
                    "means in a site table.",
                    file=reading.file_name,
                    limit=MOST_HOURLY_FILES,
                )
            )
    return files


def _merged(files: Sequence[Reading], notes: list[str]) -> list[Place]:
    """Weather files join the table's site that they belong to, or add one. With yields, only their sites remain."""

    def of_kind(kind: Kind) -> list[Place]:
        return [place for reading in files if reading.kind == kind for place in reading.places]

    listed = _by_name([with_centre(place) for place in of_kind("sites")])
    places, unserved = dict(listed), dict(listed)
    for weather in of_kind("weather"):
        if key := _site_served(weather, unserved):
            site = unserved.pop(key)
            places[key] = replace(
                weather, site=site.site, utc_offset_h=either(site.utc_offset_h, weather.utc_offset_h)
            ).filled_from(site)
            continue
        if site_key(weather.site) in places:
            weather = replace(weather, site=f"{weather.site} ({PurePath(weather.origin).stem})")
        if site_key(weather.site) in places:
            raise InputError(tr("{file} is a duplicate: it was given before. Leave it out.", file=weather.origin))
        places[site_key(weather.site)] = with_centre(weather)

    if supplied := of_kind("yields"):
        keys = [_key_among(place, places) for place in supplied]
        if left_out := [places[key].site for key in sorted(places.keys() - set(keys))]:
            notes.append(
                tr("There are no yields for {sites}, so only the sites with yields are ranked.", sites=some(left_out))
            )
        joined = [
            replace(places[key], origin=place.origin).filled_from(place) if key in places else with_centre(place)
            for place, key in zip(supplied, keys, strict=True)
        ]
        places = _by_name(joined)
    require_few_sites(len(places), tr("These files together"))
    return list(places.values())


def _by_name(places: Sequence[Place]) -> dict[str, Place]:
    named: dict[str, Place] = {}
    for place in places:
        if (earlier := named.setdefault(site_key(place.site), place)) is not place:
            raise InputError(
                tr(
                    "{where}: {site} is a duplicate of {earlier}. Spell each site one way, and give it once.",
                    where=place.origin,
                    site=quoted(place.site),
                    earlier=earlier.origin,
                )
            )
    return named


def _key_among(place: Place, places: dict[str, Place]) -> str:
    return site_key(place.site) if site_key(place.site) in places else site_key(with_centre(place).site)


def _site_served(weather: Place, sites: dict[str, Place]) -> str | None:
    """The site named like the file or its header, or else one at the same position."""

    def apart_deg(key: str) -> float:
        east_deg = (sites[key].longitude - weather.longitude + 180) % 360 - 180
        return max(abs(sites[key].latitude - weather.latitude), abs(east_deg))

    for key in (site_key(PurePath(weather.origin).stem), site_key(weather.site)):
        if key in sites and not apart_deg(key) > _SAME_NAME_DEG:
            return key
    return min((key for key in sites if apart_deg(key) <= _SAME_SITE_DEG), key=apart_deg, default=None)


def _iranian_regions(sites: Sites) -> Regions | None:
    """Iran, or those of its provinces that the sites span; none if a site lies outside, or all lie close together."""
    iran = iran_provinces()
    located = set(iran.locate(sites.latitude, sites.longitude))
    if "" in located:
        return None
    hull = shapely.multipoints(np.column_stack([sites.longitude, sites.latitude])).convex_hull
    if not can_interpolate(sites.latitude, sites.longitude) or hull.area > _NATIONAL_SHARE * iran.outline.area:
        return iran
    spanned = [
        pair for pair in zip(iran.names, iran.shapes, strict=True) if pair[0] in located or hull.intersects(pair[1])
    ]
    provinces = Regions(*zip(*spanned, strict=True))
    return provinces if hull.area > _PROVINCIAL_SHARE * provinces.outline.area else None


def _in_regions(sites: Sites, reading: Reading, notes: list[str]) -> Sites:
    assert reading.regions
    located = reading.regions.locate(sites.latitude, sites.longitude)
    outside = [name for name, region in zip(sites.names, located, strict=True) if not region]
    if len(outside) == len(sites):
        raise IncompleteError(
            tr(
                "{file}: none of the sites lies in these regions. Add sites or weather files that do, or "
                "check that latitude and longitude are not swapped.",
                file=reading.file_name,
            )
        )
    if outside:
        notes.append(
            tr(
                "{file}: outside every region, and maybe off the map, but ranked: {sites}.",
                file=reading.file_name,
                sites=some(outside),
            )
        )
    provinces = [region or given for region, given in zip(located, sites.provinces, strict=True)]
    return replace(sites, table=sites.table.assign(province=provinces))
