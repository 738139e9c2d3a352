"""One cascade, a step at a time, with the paper's Figure 1 filling in beside it."""

import streamlit as st

from ltviz.draw.files import cascade_page, svg_file
from ltviz.draw.moment import Moment
from ltviz.draw.snippets import cascade_snippet
from ltviz.draw.tikz import tikz_file
from ltviz.reels.diffusion.closeup import cascade_picture, focus_card
from ltviz.reels.diffusion.figure1 import figure1, whole_figure1
from ltviz.ui import share, state
from ltviz.ui.components import picture, transport
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.live import live
from ltviz.ui.pickers import focus_picker, inline_seed_picker
from ltviz.ui.text import lesson

question = "Who turns active when, and what does that tell the learner?"
scene = heading("Diffusion", question, example="figure1", needs="cascades")
scenario = state.scenario()
cascade = scenario.cascade(scene)


def draw_thresholds() -> None:
    state.change_scene(draw=scene.draw + 1, thresholds={}, step=0)


def threshold_slider() -> None:
    def choose(theta: float) -> None:
        state.change_scene(thresholds={**scene.thresholds, scene.focus: theta})

    if not scenario.hidden:
        theta = max(0.01, round(cascade.threshold(scene.focus), 2))
        st.slider("Its threshold θ", 0.01, 1.0, step=0.01, **state.controlled("theta", theta, choose))


with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    inline_seed_picker()
    st.button("New thresholds", on_click=draw_thresholds)
    st.toggle("Learner's view", **state.bound("hidden"))
    folded("Node", focus_picker, threshold_slider)


def show_step() -> None:
    moment = Moment(cascade, min(state.scene().step, cascade.last_step))
    with bar:
        label = f"τ = {moment.tau} of {cascade.last_step}"
        transport(
            "step", moment.tau, cascade.last_step, label, lambda tau: state.change_scene(step=tau), pace=0.8
        )
    left, right = st.columns([500, 720])
    with left:
        picture("cascade", cascade_picture(moment, scene.focus_id, hidden=scenario.hidden), state.focus_on)
    with right:
        picture("figure1", figure1(moment, scene.focus_id), state.focus_on)
    picture("focus", focus_card(moment, scene.focus_id, hidden=scenario.hidden))


live(show_step)
share.offer("Figure 1 as SVG", "-figure.svg", lambda: svg_file(whole_figure1(cascade, scene.focus_id)))
share.offer("Figure 1 as TikZ", "-figure.tex", lambda: tikz_file(whole_figure1(cascade, scene.focus_id)))
share.offer(
    "This cascade as a web page",
    "-cascade.html",
    lambda: cascade_page(cascade, scene.focus_id, hidden=scenario.hidden),
)
share.offer_python(
    lambda: cascade_snippet(
        scene.graph, scene.seeds, scene.thresholds, scenario.rng + scene.draw, scene.focus
    )
)

with st.expander("How to read this page"):
    lesson("diffusion")
