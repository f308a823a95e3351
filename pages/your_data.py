"""Bring your own sites, weather, yields and regions."""

from engine.core.language import tr
from ui.frame import frame
from ui.views.your_data.column_editor import column_choices
from ui.views.your_data.preview import data_headline, notes, preview
from ui.views.your_data.questions import messages
from ui.views.your_data.state import follow_language
from ui.views.your_data.uploads import file_slots

page = frame(tr("Your data"))
follow_language()
data_headline(page)
messages()
notes(page)
file_slots()
preview(page)
column_choices()
if not page.dataset.technology("pv").is_supplied:
    page.note_idle_sidebar()
