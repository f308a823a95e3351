"""The rules that say which land can be built on."""

from .declare import ASSUMED, FRACTION, Section, choice, number

# The slopes, in percent, at which the embedded terrain tells land apart.
SLOPE_STEPS_PCT = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 100)


class Land(Section):
    title = "Land"

    max_slope: float = number(
        0.05, "Steepest slope",
        "Measured over 2 km. It counts in steps, rounded down: whole percents to 10, then 12, 15, 20, 30 and 100.",
        unit=FRACTION, low=0.01, high=1, step=0.01, source="NREL's reV and the World Bank's REZoning",
    )  # fmt: skip
    exclude_water: bool = choice(True, "Keep off water", "Lakes, wetlands and lasting snow.")
    exclude_towns: bool = choice(True, "Keep out of towns", "Built-up land. Villages are too small to show.")
    town_radius_km: float = number(
        0, "Distance from a town of 10,000",
        "From its centre. It grows with the cube root of the population, to 4.6 times as far for a million people.",
        unit="km", low=0, high=5, step=0.5, since=2, only_if={"land.exclude_towns": (True,)},
        presets={"today": (2, ASSUMED)},
    )  # fmt: skip
    exclude_forest: bool = choice(True, "Keep out of forest", "Land with a tree cover above 30 %.")
    woodland_is_forest: bool = choice(
        True, "Count open woodland as forest", "Land with a tree cover of 30 to 60 %, often fields among trees.",
        since=2, only_if={"land.exclude_forest": (True,)},
    )  # fmt: skip
    exclude_cropland: bool = choice(True, "Keep off cropland", "The satellite's map misses many small fields.")
    exclude_salt_flats: bool = choice(True, "Keep off salt flats", "Only the largest are mapped, and coarsely.")
    only_allowed: bool = choice(False, "Build only in your allowed areas", "It needs a file of areas to allow.")
    min_grid_kv: float = number(
        0, "Least voltage of your grid",
        "Lines and substations of your grid file below it are left out. Those that state no voltage are kept.",
        unit="kV", low=0, high=800, step=1, since=2,
        presets={"today": (60, "Assumption: sub-transmission starts at 60 to 69 kV in most grids")},
    )  # fmt: skip
    usable_share: float = number(
        0.1, "Share of buildable land to use",
        "The rest is left for owners, grazing and what the map cannot see. Areas that you allow count in full.",
        unit=FRACTION, low=0.01, high=1, step=0.01, source="IRENA's Model Supply Regions, and MapRE",
    )  # fmt: skip
