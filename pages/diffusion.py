"""One cascade, a step at a time, with the paper's Figure 1 filling in beside it."""

import streamlit as st

from ltviz.reels.diffusion import HEADING, Diffusion
from ltviz.ui import state
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.pickers import focus_picker, inline_seed_picker
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

scene = heading(*HEADING, needs="cascades")


def draw_thresholds() -> None:
    state.change_scene(draw=scene.draw + 1, thresholds={}, step=0)


with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    inline_seed_picker()
    st.button("New thresholds", on_click=draw_thresholds)
    st.toggle("Learner's view", **state.bound("hidden"))
    folded("Node", focus_picker)

play(Diffusion, bar)
how_to_read("diffusion")
