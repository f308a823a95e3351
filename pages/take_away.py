"""Files to keep or pass on."""

import streamlit as st

from engine.core.language import tr
from engine.decision.uncertainty import tiers_alone
from engine.decision.verdict import leader_sentence
from ui.cache import simulated
from ui.frame import frame
from ui.panels.downloads import export_ranking
from ui.text import headline
from ui.views.take_away.files import changed_settings, open_scenario

page = frame("Take away")
page.choose_ranking()
tiers = tiers_alone(page.assessment, page.metric, page.period, simulated)
headline(tr("Take this ranking with you."), leader_sentence(page.assessment, page.metric, page.period, tiers))
export_ranking(page)
st.caption(
    tr("To share the live view, copy the address from your browser: it holds every setting, but not your own data.")
)

st.subheader(tr("Your scenario"), anchor=False)
left, right = st.columns(2)
with left:
    open_scenario()
with right:
    changed_settings(page)
