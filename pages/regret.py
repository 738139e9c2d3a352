"""Learners side by side on the same thresholds, with their regret growing live."""

from functools import partial

import streamlit as st

from ltviz.reels.regret import HEADING, Regret
from ltviz.scenario.model import RACERS
from ltviz.scenario.own_learners import OWN_LEARNERS, own_label
from ltviz.ui import settings, state
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

heading(*HEADING, needs="learners")


def enter(name: str, racing: bool) -> None:
    racers = state.scenario().racers
    state.change(racers=tuple(key for key in RACERS if (racing if key == name else key in racers)))


def enter_own(name: str, racing: bool) -> None:
    others = [other for other in state.scenario().own_racers if other != name]
    state.change(own_racers=(*others, *[name] * racing))


def racer_picker() -> None:
    for name in OWN_LEARNERS:
        racing, label = name in state.scenario().own_racers, own_label(name).replace("_", r"\_")
        st.checkbox(label, **state.controlled(f"own_racer.{name}", racing, partial(enter_own, name)))
    for name, racer in RACERS.items():
        racing = name in state.scenario().racers
        st.checkbox(racer.label, **state.controlled(f"racer.{name}", racing, partial(enter, name)))


def race_settings() -> None:
    st.slider("Repetitions", 1, 10, **state.bound("repetitions"))
    st.toggle("Measure against αβ·Opt, as the paper does", **state.bound("scaled"))


with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    folded("Learners", racer_picker, settings.budget_settings)
    folded("Settings", settings.run_settings, race_settings, settings.planning_settings)
    st.toggle("Bounds", help="The paper's regret bounds, on log–log axes.", **state.bound("bounds"))

play(Regret, bar)
how_to_read("regret")
