"""What the first screen needs, made ready before its first visitor asks."""

from engine.accounting.metrics import PSI_EEA
from engine.assessment import Simulate
from engine.dataset import embedded_dataset
from engine.decision.uncertainty import tiers_alone
from engine.geo.regions import iran_provinces
from engine.outputs.maps.drawing import drawable, surface_of
from engine.settings.scenario import Scenario

from . import frame  # noqa: F401
from .cache import ahead_of_visitors
from .maps.layers import border_layers
from .panels import downloads  # noqa: F401
from .process import tune_process
from .views.atlas import centres, months, terrain  # noqa: F401


def warm_up() -> None:
    tune_process()
    ahead_of_visitors(_first_screen)


def _first_screen(simulate: Simulate) -> None:
    dataset = embedded_dataset()
    assessment = dataset.assess("pv", Scenario.from_preset("today"), simulate)
    surface_of(dataset, assessment.values(PSI_EEA, "year"))
    border_layers(drawable(iran_provinces()))
    tiers_alone(assessment, PSI_EEA, "year", simulate)
