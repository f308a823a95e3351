"""What about my own sites, weather, yields and prices?"""

from engine.core.language import tr
from ui.frame import frame
from ui.panels.downloads import export_ranking
from ui.views.your_data.local_costs import show_local_costs
from ui.views.your_data.preview import data_headline
from ui.views.your_data.scenarios import show_scenarios
from ui.views.your_data.uploads import show_files

page = frame("Your data")
export_ranking(page)
data_headline(page)
page.show_tabs(
    {
        "files": (tr("Files"), show_files),
        "local_costs": (tr("Local costs"), show_local_costs),
        "scenarios": (tr("Scenarios"), show_scenarios),
    }
)
