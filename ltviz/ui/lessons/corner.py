"""Figure 2, live: observations thin the ellipse, and the corner of per-edge upper bounds stays outside."""

import streamlit as st

from ltviz.draw.files import svg_file
from ltviz.oracles.workings import figure2
from ltviz.reels.oracle import corner as views
from ltviz.scenario.model import MOST_SEEN, Scenario, Scene
from ltviz.ui import share, state
from ltviz.ui.components import picture, transport
from ltviz.ui.lessons.course import Lesson, explain

_DEGREES = 5
_AT_ONCE = 50


def show(_: Scene) -> None:
    seen, angle = state.scenario().seen, state.scenario().angle
    ellipse, first = figure2(seen), figure2(Scenario.seen)
    left, right = st.columns([520, 700], gap="medium")
    with left:
        drawn, key = views.corner_picture(ellipse, first, angle)
        picture("figure2", drawn + key)
        share.offer("Figure 2 as SVG", "-figure2.svg", lambda: svg_file(drawn))
    with right:
        explain("oracle/corner")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"Add {_AT_ONCE} observations of", width="content")
            for kind, label in enumerate(("edge 1", "edge 2", "both edges")):
                st.button(
                    label, on_click=_observe, args=(kind,), type="primary" if kind == 2 else "secondary"
                )
            st.button("Start again", on_click=lambda: state.change(seen=Scenario.seen))
        label = f"direction {angle}°"
        transport("angle", angle // _DEGREES, 90 // _DEGREES, label, _turn, pace=5)
        picture("corner", views.corner_numbers(ellipse, first, seen, angle))


def _observe(kind: int) -> None:
    seen = state.scenario().seen
    state.change(seen=tuple(min(MOST_SEEN, count + _AT_ONCE * (i == kind)) for i, count in enumerate(seen)))


def _turn(position: int) -> None:
    state.change(angle=position * _DEGREES)


LESSON = Lesson(
    "Figure 2",
    "Why is optimism hard here?",
    "triangle",
    show,
    "learners",
    instead=lambda _: "Two edges into v",
)
