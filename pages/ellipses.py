"""Every node's confidence ellipsoid, shrinking as LT-LinUCB plays."""

import streamlit as st

from ltviz.reels.ellipses import HEADING, Ellipses
from ltviz.ui import settings, state
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.pickers import focus_picker
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

# A link from when this page opened on the triangle has its round there, and names no graph.
was_on_triangle = state.scenario().scene("triangle").round is not None
heading(*HEADING._replace(example="triangle") if was_on_triangle else HEADING, needs="learners")

with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    settings.update_picker()
    settings.radius_picker()
    st.toggle("Zoom", **state.bound("zoom"))
    folded("Settings", settings.linucb_settings, lambda: focus_picker(blank=True))

play(Ellipses, bar)
how_to_read("ellipses")
