"""How the answer changes with the metric, the scenario, the month and the technology."""

from engine.core.language import tr
from ui.frame import frame
from ui.views.compare.metrics import compare_metrics
from ui.views.compare.scenarios import compare_scenarios
from ui.views.compare.sides import compare_months
from ui.views.compare.technologies import compare_technologies

page = frame("Compare")
page.show_tabs(
    {
        "metrics": (tr("Metrics"), compare_metrics),
        "scenarios": (tr("Scenarios"), compare_scenarios),
        "months": (tr("Months"), compare_months),
        "technologies": (tr("Technologies"), compare_technologies),
    }
)
