"""The triangle's table of cases, the limit that follows from it, and a run that goes there."""

from functools import partial

import numpy as np
import streamlit as st

from ltviz.graph.examples import example
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.reels.bias import cases as views
from ltviz.reels.bias.coverage import estimate_picture
from ltviz.scenario.model import Scene
from ltviz.theory.bias import cases, printed_limit
from ltviz.theory.smoothness import with_weight
from ltviz.ui import settings, state
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.watching import watch_of, watch_together
from ltviz.ui.work import kept


def show(scene: Scene) -> None:
    scenario, triangle = state.scenario(), example("triangle")
    graph = triangle._reweighted(np.array(scenario.triangle)) if scenario.triangle else triangle
    learner = LTLinUCB(radius=scenario.radius, delta=scenario.delta, seeds=["s"])
    run = kept(
        "triangle",
        (graph, learner, scenario.horizon, scenario.rng),
        lambda: Run(graph, learner, horizon=scenario.horizon, rng=scenario.rng),
    )
    explain("bias/one")
    with st.container(horizontal=True, vertical_alignment="center"):
        t = watch_together(run)
        settings.radius_picker()
        with st.popover("Settings"):
            settings.constant_radius()
            settings.run_settings()
        st.button("Reset the weights", on_click=lambda: state.change(triangle=None))

    limit = printed_limit(graph, ["s"], "v")
    left, middle, right = st.columns([230, 620, 360], gap="medium")
    with left:
        picture("triangle", views.triangle_picture(graph))
        for e, (u, v, weight) in enumerate(graph.edges):
            value = state.controlled(f"triangle.{e}", round(weight, 2), partial(_move, graph, e))
            st.slider(f"Weight of {u} → {v}", 0.0, 1.0, step=0.01, **value)
    with middle:
        picture("cases", views.case_table(cases(graph, ["s"], "v"), graph.in_weights("v"), limit))
    with right:
        picture("estimate", estimate_picture(watch_of(run), "v", t, limit, size=300))
    explain("bias/cases")


def _move(graph: Graph, e: int, weight: float) -> None:
    state.change(triangle=tuple(with_weight(graph, e, weight)._weights.tolist()))


LESSON = Lesson(
    "By hand",
    "Does the ellipse close on the truth?",
    "triangle",
    show,
    needs="learners",
    instead=lambda _: "The triangle",
)
