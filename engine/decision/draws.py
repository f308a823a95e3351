"""The uncertain inputs, and seeded random errors for them."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..climate.beam import DNI_ELASTICITY
from ..climate.fields import late_summer_rain_mm
from ..climate.provenance import world_errors
from ..climate.seasons import winter_months
from ..core.arrays import Array, read_only
from ..core.caching import bounded_cache
from ..core.language import N_
from ..core.periods import Period, gregorian_month
from ..core.sites import Sites
from ..geo.kriging import EARTH_RADIUS_KM, unit_vectors
from ..settings.uncertainty import Uncertainty

_WAVES = 256  # of a random field: its correlations are then right to about 0.04
_MOST_SITE_DRAWS = 1_000_000
_DRY_TO_WET_MM = (50, 100)  # the extra error of wet places grows between these


@dataclass(frozen=True)
class UncertainInput:
    label: str
    local: bool  # it differs from site to site, and so can reorder them
    unit: str = "%"


UNCERTAIN_INPUTS = {
    "sunlight": UncertainInput(N_("Sunlight"), local=True),
    "temperature_k": UncertainInput(N_("Air temperature"), local=True, unit="K"),
    "losses_local": UncertainInput(N_("Output after local losses"), local=True),
    "costs_local": UncertainInput(N_("Local costs"), local=True),
    "losses_shared": UncertainInput(N_("Output after plant losses"), local=False),
    "costs_shared": UncertainInput(N_("Plant costs"), local=False),
    "capital_equivalent": UncertainInput(N_("Exergy of a dollar"), local=False),
    "labor_equivalent": UncertainInput(N_("Exergy of a working hour"), local=False),
    "sunlight_shared": UncertainInput(N_("Sunlight"), local=False),
    "sunlight_season": UncertainInput(N_("Winter's share of sunlight"), local=True),
    "dni_local": UncertainInput(N_("Direct share of sunlight"), local=True),
    "dni_shared": UncertainInput(N_("Direct share of sunlight"), local=False),
}

# By input, (sites or 1, draws). Temperature errors are in kelvin. The others are logarithms of a factor, which for
# losses multiplies the share of output that is kept.
Errors = Mapping[str, Array]


def standard_deviations(sites: Sites, spreads: Uncertainty, period: Period) -> dict[str, Array]:
    """By input, (sites or 1, 1)."""
    by_climate = _by_climate(sites, spreads)
    # The extra error of wet summers is that of Iran's Caspian coast.
    wetness = np.nan_to_num(np.interp(late_summer_rain_mm(sites.rain_mm), _DRY_TO_WET_MM, (0, 1)), nan=1) * ~by_climate
    extra = np.hypot(spreads.sunlight_wet * wetness, spreads.sunlight_estimated * _flag(sites, "estimated"))
    sunlight = _in_period(sites, period, spreads.sunlight_year, spreads.sunlight_month, spreads.sunlight_winter)
    deviations = {key: np.full((1, 1), getattr(spreads, key, 0.0)) for key in UNCERTAIN_INPUTS}
    deviations["sunlight"] = np.hypot(sunlight, extra)[:, None]
    if by_climate.any():
        for key, measured in _measured_deviations(sites, period).items():
            deviations[key] = np.where(np.isnan(measured[:, None]), deviations[key], measured[:, None])
    if isinstance(period, int):
        deviations["sunlight_season"] *= 0  # a single month's own spread holds it
    return deviations


def unused_spreads(sites: Sites, spreads: Uncertainty) -> set[str]:
    """The names of the settings in `Uncertainty` that have no effect at these sites."""
    if not (sites.table["climate_zone"] != "").any():
        return {"by_climate"}
    if not _by_climate(sites, spreads).all():
        return set()
    replaced = {key for key, each in _measured_deviations(sites, "year").items() if not np.isnan(each).any()}
    if "sunlight" in replaced:
        replaced |= {"sunlight_year", "sunlight_month", "sunlight_winter"}
    return (replaced - {"sunlight"}) | {"sunlight_wet", "sunlight_estimated"}


def _measured_deviations(sites: Sites, period: Period) -> dict[str, Array]:
    """By input, (sites,): the errors of the world's climate in each site's zone, and NaN where it does not serve."""
    errors = world_errors()
    zone = {name: each.to_numpy() for name, each in errors.reindex(sites.table["climate_zone"]).items()}
    year, month, winter, season, dni, dni_from_ghi = (
        zone[f"{name}_rmse_pct"] / 100
        for name in ("ghi_year", "ghi_other_month", "ghi_winter_month", "winter_share", "dni_year", "dni_from_true_ghi")
    )
    # The places of one country share part of their error, which moves their values but not their order.
    local = errors.at["world", "ghi_within_country_rmse_pct"] / errors.at["world", "ghi_year_rmse_pct"]
    shared = (1 - local**2) ** 0.5
    our_ghi, our_dni = (np.where(_flag(sites, name), 1, np.nan) for name in ("estimated", "dni_estimated"))
    beyond_ghi = np.where(_flag(sites, "estimated"), np.sqrt(dni**2 - (DNI_ELASTICITY * year) ** 2), dni_from_ghi)
    return {
        "sunlight": our_ghi * np.sqrt(_in_period(sites, period, year, month, winter) ** 2 - (shared * year) ** 2),
        "sunlight_shared": our_ghi * shared * year,
        "sunlight_season": our_ghi * season / 2**0.5,  # half of the variance is taken to be the references' own
        "temperature_k": our_ghi * zone["temperature_rmse_k"],
        "dni_local": our_dni * local * beyond_ghi,
        "dni_shared": our_dni * shared * beyond_ghi,
    }


def _by_climate(sites: Sites, spreads: Uncertainty) -> Array:
    return (sites.table["climate_zone"].to_numpy() != "") & spreads.by_climate


def _flag(sites: Sites, name: str) -> Array:
    return sites.table[name].to_numpy(bool)


def _in_period(sites: Sites, period: Period, year: ArrayLike, month: ArrayLike, winter: ArrayLike) -> Array:
    """(sites,): the spread of the year, of a month outside winter or of a winter month, whichever the period is."""
    if not isinstance(period, int):
        return np.broadcast_to(year, len(sites))
    return np.where(winter_months(sites.latitude)[:, gregorian_month(period) - 1], winter, month)


def random_errors(sites: Sites, spreads: Uncertainty, period: Period) -> Errors:
    """Very many sites get fewer draws than asked for, which bounds time and memory."""
    draws = min(spreads.draws, max(200, _MOST_SITE_DRAWS // len(sites)))
    normals = _normals(sites, draws, spreads.seed, spreads.correlation_km)
    return {
        key: sd.astype(np.float32) * normals[key] for key, sd in standard_deviations(sites, spreads, period).items()
    }


def in_one_year(errors: Errors, sites: Sites, spreads: Uncertainty, period: Period) -> Errors:
    """These errors of the long-term mean, with one year's departure from that mean added to the sunlight."""
    spread = sites.table["year_spread"].fillna(spreads.between_years).to_numpy(np.float32)[:, None]
    if isinstance(period, int):
        spread = spread * 12**0.5  # taking a year's months to vary independently
    normals = _normals(sites, errors["sunlight"].shape[1], spreads.seed, spreads.correlation_km)
    return {**errors, "sunlight": errors["sunlight"] + spread * normals["year"]}


@bounded_cache(60)
def _normals(sites: Sites, draws: int, seed: int, correlation_km: float) -> dict[str, Array]:
    """Standard normal draws. Each comes with its mirror image, so that no site is luckier than another."""
    random = np.random.default_rng(seed)
    waves = _waves(sites, correlation_km, random)
    normals = {}
    for key, local in ({key: each.local for key, each in UNCERTAIN_INPUTS.items()} | {"year": True}).items():
        half = random.standard_normal((2 * _WAVES if local else 1, -(-draws // 2)), dtype=np.float32)
        half = waves @ half if local else half
        normals[key] = read_only(np.hstack([half, -half])[:, :draws])
    return normals


def _waves(sites: Sites, correlation_km: float, random: np.random.Generator) -> Array:
    """(sites, waves), whose random sums correlate as exp(−distance / correlation_km), with no sites × sites matrix.

    These are random Fourier features: that correlation's spectrum is the multivariate Cauchy distribution.
    """
    direction = unit_vectors(sites.latitude, sites.longitude)
    frequency = random.standard_normal((3, _WAVES)) / np.abs(random.standard_normal(_WAVES))
    phase = EARTH_RADIUS_KM / correlation_km * direction @ frequency
    return np.hstack([np.cos(phase), np.sin(phase)], dtype=np.float32) / np.float32(_WAVES**0.5)
