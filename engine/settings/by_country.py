"""What a country brings to the preset `today`. Iran brings nothing, since the presets are its own."""

import math
import statistics
from collections.abc import Mapping
from functools import cache

from ..core.caching import bounded_cache
from ..core.countries import HOME, country_facts, country_figure
from ..core.language import N_
from ..core.periods import HOURS_IN_YEAR
from .common import Grid, Society
from .declare import Value

Defaults = dict[str, tuple[Value, str]]  # by dotted key: the value and its source

_HOURS_A_WORKER = 2000
_LABOR_SHARE = 0.5
_MOST_WORKERS = 2
_MOST_WAGES_USD = 60_000  # a year, at the preset's plant of 10 MW
_TROUGH_WORKERS_A_KW = 12 / 100_000
_TROUGH_UPKEEP_USD_KW, _LEAST_TROUGH_UPKEEP_USD_KW = 66, 25
_HOT_MONTH_C = 22  # Köppen's limit of a hot summer
_SEASONLESS_RANGE_K = 4
_LONG_COUNTRY_DEG = 15

_FACTBOOK = N_("The World Factbook")
_ESTIMATE = N_(
    "Estimate, from the World Factbook and the Penn World Table. Where they are silent, a worker has 2,000 hours a "
    "year and wages are half of GDP"
)
_GAS_CO2_KG_M3 = 1.9  # IPCC's 56.1 kg/GJ, at 34 MJ/m³
_TYPICAL = N_("Assumption: the median of all countries, for want of this one's own figures")
_AS_GDP = N_("Assumption: as much as the GDP")


@bounded_cache(megabytes=4)
def country_defaults(country: str) -> Defaults:
    if country == HOME:
        return {}
    return {
        **_work_and_money(country),
        **_electricity(country),
        **_peak_hours(country),
        **_angles(country),
        "land.exclude_cropland": (False, N_("Assumption: outside Iran, many solar farms stand on cropland")),
        "land.woodland_is_forest": (
            False,
            N_("Assumption: outside Iran, many solar farms stand among scattered trees"),
        ),
    }


def _work_and_money(country: str) -> Defaults:
    society = _society(country)
    figures, source = (_equivalents(society), _ESTIMATE) if society else (_typical_equivalents(), _TYPICAL)
    defaults: Defaults = {key: (_rounded(value), source) for key, value in figures.items()}
    workers = _MOST_WAGES_USD / (figures["labor.wage_usd_h"] * HOURS_IN_YEAR)
    defaults["labor.workers"] = (
        min(max(round(workers, 1), 0.1), _MOST_WORKERS),
        N_("Assumption: two, and fewer where their wages would pass 6 USD for each kW and year"),
    )
    trough_wages_usd_kw = _TROUGH_WORKERS_A_KW * HOURS_IN_YEAR * figures["labor.wage_usd_h"]
    defaults["csp_costs.upkeep_usd_kw"] = (
        round(max(_TROUGH_UPKEEP_USD_KW - trough_wages_usd_kw, _LEAST_TROUGH_UPKEEP_USD_KW)),
        N_("Assumption: SAM's upkeep less the wages that it includes, and 25 USD/kW at least"),
    )
    sources = {"population_million": _FACTBOOK, "inflow_ej": _FACTBOOK, "money_billion_usd": _AS_GDP}
    return defaults | {
        f"society.{name}": (_rounded(value), sources.get(name, _ESTIMATE))
        for name, value in society.items()
        if value > 0
    }


def _society(country: str) -> dict[str, float]:
    """By the names of `Society`. Empty if the sources lack what the equivalents need."""
    people, gdp_usd, workers, hdi = (country_figure(country, n) for n in ("population", "gdp_usd", "workers", "hdi"))
    if math.isnan(people + gdp_usd + workers + hdi):
        return {}
    return {
        "population_million": people / 1e6,
        "hdi": hdi,
        "work_billion_h": workers * country_figure(country, "hours_a_worker", _HOURS_A_WORKER) / 1e9,
        "wages_billion_usd": gdp_usd * country_figure(country, "labor_share", _LABOR_SHARE) / 1e9,
        "money_billion_usd": gdp_usd / 1e9,
        "inflow_ej": country_figure(country, "energy_ej"),
    }


def _equivalents(figures: Mapping[str, float]) -> dict[str, float]:
    society = Society.model_construct(None, **figures)
    work_h, wages_usd = 1e9 * society.work_billion_h, 1e9 * society.wages_billion_usd
    return {
        "labor.wage_usd_h": wages_usd / work_h,
        "exergy.labor_mj_h": society.used_mj / work_h,
        "exergy.capital_mj_usd": society.used_mj / wages_usd,
    }


@cache
def _typical_equivalents() -> dict[str, float]:
    known = [_equivalents(society) for society in map(_society, country_facts()) if society]
    return {key: statistics.median(each[key] for each in known) for key in known[0]}


def _electricity(country: str) -> Defaults:
    """The plan's target is a quarter of the mean load, as Iran's is."""
    target_mw = _round_down(country_figure(country, "demand_twh", 0) * 1e6 / HOURS_IN_YEAR / 4)
    co2, solar_twh = country_figure(country, "co2_kg_kwh"), country_figure(country, "solar_twh")
    defaults: Defaults = {
        "plan.target_mw": (target_mw, N_("Assumption: up to a quarter of the country's mean load")),
        "plan.min_cell_mw": (min(50, target_mw / 20), N_("Assumption: a twentieth of the target, and 50 MW at most")),
        "plan.max_zone_mw": (
            max(500, target_mw / 20),
            N_("Assumption: a twentieth of the target, and at least 500 MW"),
        ),
        "grid.co2_kg_kwh": (_typical_co2(), _TYPICAL)
        if math.isnan(co2)
        else (_rounded(co2), N_("Ember: the mean of the country's generation, over its life cycle")),
    }
    if (gas_m3_kwh := float(defaults["grid.co2_kg_kwh"][0]) / _GAS_CO2_KG_M3) < Grid().gas_m3_kwh:
        source = N_("Assumption: no more gas than would emit the CO₂ of the country's electricity")
        defaults["grid.gas_m3_kwh"] = (round(gas_m3_kwh, 3), source)
    return defaults if math.isnan(solar_twh) else defaults | {"load.existing_solar_twh": (solar_twh, "Ember")}


@cache
def _typical_co2() -> float:
    known = (country_figure(code, "co2_kg_kwh") for code in country_facts())
    return _rounded(statistics.median(co2 for co2 in known if not math.isnan(co2)))


def _peak_hours(country: str) -> Defaults:
    """From the warmest and the coldest month where its people live."""
    warmest_c, coldest_c = country_figure(country, "warmest_c"), country_figure(country, "coldest_c")
    if warmest_c - coldest_c < _SEASONLESS_RANGE_K:
        first, last, hours, season = 1, 12, (18, 22), 1.0
        source = N_("Assumption: with no marked seasons, the load peaks every evening")
    elif warmest_c >= _HOT_MONTH_C:
        (first, last), hours, season = _months_around(country_figure(country, "warmest_month")), (13, 21), 1.2
        source = N_("Assumption: with hot summers, the load peaks from afternoon to evening in the warmest months")
    else:
        (first, last), hours, season = _months_around(country_figure(country, "coldest_month")), (17, 21), 1.2
        source = N_("Assumption: with mild summers, the load peaks on the evenings of the coldest months")
    keys = ("peak.first_month", "peak.last_month", "peak.start_hour", "peak.end_hour", "load.peak_season")
    return {key: (value, source) for key, value in zip(keys, (first, last, *hours, season), strict=True)}


def _angles(country: str) -> Defaults:
    """From the latitude at which its people live."""
    latitude, source = country_figure(country, "latitude"), N_("Assumption, from the country's latitude")
    is_long = country_figure(country, "north") - country_figure(country, "south") > _LONG_COUNTRY_DEG
    return {
        "pv.tilt": (round(min(max(0.8 * abs(latitude) + 2, 10), 35)), source),
        "pv.best_tilt": (is_long, N_("Assumption: on where a country spans too many latitudes for one tilt")),
        "heat.tilt": (round(min(abs(latitude) + 13, 60)), source),
        "shading.bearing": (135 if latitude >= 0 else 45, source),
    }


def _months_around(month: float) -> tuple[int, int]:
    return (int(month) - 2) % 12 + 1, int(month) % 12 + 1


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _round_down(megawatts: float) -> float:
    """To 1, 2 or 5 times a power of ten, and at least 1."""
    power = 10 ** math.floor(math.log10(max(megawatts, 1)))
    return max((step * power for step in (2, 5) if step * power <= megawatts), default=power)
