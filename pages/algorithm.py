"""A debugger for Algorithms 1 and 2: any round of the run, line by line."""

import streamlit as st

from ltviz.reels.algorithm import HEADING, Algorithm
from ltviz.reels.algorithm.in_numpy import source
from ltviz.ui import settings, state
from ltviz.ui.choices import switch
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.pickers import focus_picker
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

LEARNERS = {"paper": "LT-LinUCB", "unbiased": "Unbiased (ours)", "etc": "OIM-ETC"}


def choose_learner(choice: str) -> None:
    state.change(**({"algorithm": "etc"} if choice == "etc" else {"algorithm": "linucb", "update": choice}))


def learner_picker() -> None:
    scenario = state.scenario()
    chosen = "etc" if scenario.algorithm == "etc" else scenario.update
    switch("Learner", LEARNERS, **state.controlled("learner", chosen, choose_learner))


def follow(node: str) -> None:
    """Within the loop over the nodes, a click on a node also goes to its turn."""
    state.focus_on(node)
    if state.scene().visited is not None:
        state.change_scene(visited=state.scene().focus, beat=0)


heading(*HEADING, needs="learners", contents=learner_picker)

with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    st.markdown("Step by", width="content")
    switch("Step by", ["line", "node", "round"], **state.bound("stride"))
    if state.scenario().algorithm == "etc":
        folded("Settings", focus_picker, settings.budget_settings, settings.run_settings)
    else:
        folded("Settings", focus_picker, settings.radius_picker, settings.linucb_settings)

play(Algorithm, bar, follow)
listing = st.expander("Algorithm 1 in NumPy, to copy and change", on_change="rerun")
if listing.open or not state.has_browser():  # Colouring it would hold up the first picture.
    listing.code(source())
how_to_read("algorithm")
