"""The uncertainty analysis's settings."""

from typing import Any

from .declare import FRACTION, Section, choice, number

_STATIONS = "RMSE of the embedded climate against weather stations (docs/climate.md)"
_STUDY_STATIONS = "RMSE of the study's irradiation against weather stations (docs/climate.md)"
_THREE_WAYS = "Triple collocation of the embedded climate, stations and satellite data (docs/uncertainty.md)"
_SATELLITE = "The embedded DNI against the Global Solar Atlas (docs/climate.md)"
_YIELD_STUDY = "Thevenard and Pelland (2011)"


def _spread(default: float, label: str, description: str, high: float, **more: Any) -> Any:
    step = 0.001 if high <= 0.2 else 0.01
    return number(default, label, description, unit=FRACTION, low=0, high=high, step=step, **more)


class Uncertainty(Section):
    """Each spread is one standard deviation."""

    title = "Uncertainty"

    by_climate: bool = choice(
        True, "Errors of each place's climate",
        "Where the world's embedded climate serves, use the errors measured for that kind of climate. Switch it off to "
        "use the errors of weather that you set here, which otherwise hold for Iran and for your own weather.",
        source="The world's climate against satellite data and monthly normals (docs/climate.md)",
        since=2,
    )  # fmt: skip
    sunlight_year: float = _spread(
        0.021, "Sunlight over the year", "Error of a dry site's yearly irradiation, less what all sites share.", 0.2,
        source=_THREE_WAYS, presets={"study": (0.053, _STUDY_STATIONS)},
    )  # fmt: skip
    sunlight_month: float = _spread(
        0.059, "Sunlight in one month", "Used when a single month outside winter is shown.", 0.2,
        source=_STATIONS, presets={"study": (0.08, _STUDY_STATIONS)},
    )  # fmt: skip
    sunlight_winter: float = _spread(
        0.096, "Sunlight in one winter month",
        "Used for December to February; south of the equator, for June to August.", 0.2,
        source=_STATIONS, presets={"study": (0.125, _STUDY_STATIONS)},
    )  # fmt: skip
    sunlight_wet: float = _spread(
        0.056, "Extra where summers are wet",
        "A further error where July to October bring over 100 mm of rain, as by the Caspian, or the rain is unknown.",
        0.2, source="RMSE of such places against satellite data (docs/climate.md)",
    )  # fmt: skip
    sunlight_estimated: float = _spread(
        0.012, "Extra where sunlight is estimated", "A further error at places between the published centres.", 0.2,
        source="A third of the kriging's leave-one-out RMSE, as it is a third of the blend (docs/climate.md)",
        presets={"study": (0.039, "A little above the leave-one-out RMSE of the kriging (docs/climate.md)")},
    )  # fmt: skip
    sunlight_shared: float = _spread(0.03, "Sunlight at all sites", "Error of the country's level of irradiation.", 0.2)
    sunlight_season: float = _spread(
        0.044, "Winter's share of sunlight", "Error of a site's winter sunlight, made up for in summer.", 0.2,
        source="Half of the variance against weather stations (docs/uncertainty.md)",
    )  # fmt: skip
    dni_local: float = _spread(
        0.061, "Direct share of sunlight", "Error of a site's direct sunlight (DNI), beyond that of its total.", 0.2,
        source=_SATELLITE,
    )  # fmt: skip
    dni_shared: float = _spread(
        0.081, "Direct share at all sites", "The same error, where it is alike at all sites.", 0.2, source=_SATELLITE
    )
    between_years: float = _spread(
        0.022, "Sunlight from year to year",
        "Counts only in the P90 of a single year. A weather file of many years brings its own.", 0.2,
    )  # fmt: skip
    temperature_k: float = number(
        1.1, "Air temperature", "Error of a site's mean air temperature.",
        unit="K", low=0, high=4, step=0.1, source=_STATIONS,
    )  # fmt: skip
    losses_local: float = _spread(
        0.02, "Local losses", "Output gained or lost at one site, as through dust.", 0.1,
        source=f"{_YIELD_STUDY}, for the soiling of PV; assumed for the other technologies",
    )  # fmt: skip
    costs_local: float = _spread(0.05, "Local costs", "How far one site's investment may be from the rest.", 0.5)
    losses_shared: float = _spread(
        0.03, "Plant losses", "Output gained or lost by the plant's design, at all sites alike.", 0.1,
        source=f"{_YIELD_STUDY}, for the rating of PV modules; assumed for the other technologies",
    )  # fmt: skip
    costs_shared: float = _spread(0.10, "Plant costs", "Error of the investment, at all sites alike.", 0.5)
    capital_equivalent: float = _spread(0.20, "Exergy of a dollar", "Error of this equivalent.", 0.5)
    labor_equivalent: float = _spread(0.20, "Exergy of a working hour", "Error of this equivalent.", 0.5)
    correlation_km: float = number(
        200, "Reach of local errors", "Two sites this far apart have local errors that correlate by 0.37.",
        unit="km", low=10, high=2000, step=10,
    )  # fmt: skip
    tier_confidence: float = number(
        0.9, "Confidence between tiers", "How often a tier's best site must beat each site of the tiers below.",
        unit=FRACTION, low=0.6, high=0.99, step=0.01,
    )  # fmt: skip
    draws: int = number(
        2000, "Draws", "How often the ranking is redone with random errors. Very many sites get fewer.",
        low=200, high=10_000, step=100,
    )  # fmt: skip
    seed: int = number(1, "Random seed", "The same seed gives the same draws.", low=0, high=1_000_000, step=1)
