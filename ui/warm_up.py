"""What the first screen needs, made ready before its first visitor asks."""

from engine.accounting.metrics import PSI_EEA
from engine.assessment import Simulate
from engine.core.language import ENGLISH
from engine.country import IRAN
from engine.dataset import embedded_dataset
from engine.decision.uncertainty import tiers_alone
from engine.outputs.maps.sites import ranking_map
from engine.settings.scenario import Scenario

from . import frame  # noqa: F401
from .cache import ahead_of_visitors
from .maps.component import background
from .panels import downloads  # noqa: F401
from .process import tune_process
from .views.atlas import centres, certainty, compare, months, priorities, terrain  # noqa: F401


def warm_up() -> None:
    tune_process()
    ahead_of_visitors(_first_screen)


def _first_screen(simulate: Simulate) -> None:
    dataset = embedded_dataset(IRAN)
    assessment = dataset.assess("pv", Scenario.from_preset("today"), simulate)
    ranking_map(dataset, assessment, PSI_EEA, "year", "surface", None, labelled=0)
    background(IRAN, IRAN.regions, IRAN.regions.bounds, ENGLISH)
    tiers_alone(assessment, PSI_EEA, "year", simulate)
