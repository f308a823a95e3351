"""How the numbers are made, and how far they can be trusted."""

from engine.core.language import tr
from ui.frame import frame
from ui.panels.downloads import export_ranking
from ui.text import headline
from ui.views.method import csp as method_csp
from ui.views.method import heat as method_heat
from ui.views.method.data import show_data
from ui.views.method.ledger import show_equations
from ui.views.method.study import show_study

page = frame("Method")
export_ranking(page)
headline(
    tr("Sunlight, labor and capital are put on one scale: exergy, the work that each could do."),
    tr(
        "Monthly climate becomes hourly weather, the plant is simulated hour by hour, and its output is weighed "
        "against all that went in."
    ),
)

page.show_tabs(
    {
        "equations": (tr("Equations"), show_equations),
        "data": (tr("Data and its error"), show_data),
        "study": (tr("PV against the study"), show_study),
        "trough": (tr("Parabolic trough"), method_csp.show),
        "heat": (tr("Solar heat"), method_heat.show),
    }
)
