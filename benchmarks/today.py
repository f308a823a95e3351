"""Today's PV plant beside SAM's PVWatts v8, and beside the World Bank's mean for Iran: `python -m benchmarks.today`."""

from typing import Any

import pandas as pd

from engine.assessment import assess
from engine.climate.centres import centre_named
from engine.climate.synthesis import hourly_weather
from engine.core.weather import Weather
from engine.country import IRAN
from engine.settings.scenario import Scenario
from engine.technologies.pv.mounts import ground_cover
from engine.technologies.pv.power import delivered_share
from engine.technologies.pv.technology import SPECIFIC_YIELD, TECHNOLOGY

from .pvwatts import SITES, our_mwh, pvwatts_model
from .world_pv import WORLD_BANK_PLANT, even_sample

WORLD_BANK_KWH_KWP_DAY = 4.92
PREMIUM_MODULE = {"pv.temp_coefficient": -0.0035}  # PVWatts takes no other


def pvwatts_today(weather: Weather, row: int, scenario: Scenario) -> Any:
    """With clean modules, up to the inverters' output."""
    pv, model = scenario.pv, pvwatts_model(weather, row, scenario)
    kept = (1 - pv.wiring_loss) * (1 - pv.mismatch_loss) * (1 - pv.quality_loss)
    design = {
        "module_type": 1,
        "bifaciality": pv.bifaciality,
        "gcr": ground_cover(scenario),
        "losses": 100 * (1 - kept),
    }
    model.SystemDesign.assign(design)
    return model


def beside_pvwatts(site: str, mount: str, bifaciality: float) -> tuple[float, float, float]:
    """PVWatts's MWh, and our difference in % with its temperature coefficient and with our own."""
    scenario = Scenario("today").with_settings({"pv.mount": mount, "pv.bifaciality": bifaciality})
    weather = hourly_weather(centre_named(site), scenario.climate)
    model = pvwatts_today(weather, 0, scenario)
    model.execute()
    theirs = model.Outputs.ac_annual / 1000 * delivered_share(scenario.pv)
    matched, own = (our_mwh(weather, 0, each) for each in (scenario.with_settings(PREMIUM_MODULE), scenario))
    return theirs, 100 * (matched / theirs - 1), 100 * (own / theirs - 1)


def national_kwh_kwp_day(scenario: Scenario, places: int = 1000) -> float:
    """The mean over Iran's area."""
    return float(assess(even_sample(IRAN, places), TECHNOLOGY, scenario).values(SPECIFIC_YIELD, "year").mean()) / 365


if __name__ == "__main__":
    cases = [(site, mount, back) for site in SITES for mount in ("fixed", "single_axis") for back in (0, 0.8)]
    columns = ["site", "mount", "bifaciality", "pvwatts_mwh", "difference_pct", "own_module_pct"]
    print(pd.DataFrame([(*case, *beside_pvwatts(*case)) for case in cases], columns=columns).round(1).to_string())
    for name, plant in {
        "World Bank's plant": Scenario().with_settings(WORLD_BANK_PLANT),
        "today": Scenario("today"),
    }.items():
        print(f"{name}: {national_kwh_kwp_day(plant):.2f} kWh/kWp a day, against {WORLD_BANK_KWH_KWP_DAY}")
