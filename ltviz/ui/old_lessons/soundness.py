"""Which nodes the printed update can mislead, on the chosen graph and seeds."""

from functools import lru_cache

import streamlit as st

from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.reels.bias import soundness as views
from ltviz.scenario.model import Scene
from ltviz.theory.bias import Limit, printed_limit, printed_limits
from ltviz.ui import messages, state
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.pickers import inline_focus_picker, inline_seed_picker

_all_limits = lru_cache(maxsize=8)(printed_limits)


def show(scene: Scene) -> None:
    graph, seeds, v = scene.graph, scene.seeds, scene.focus
    with st.container(horizontal=True, vertical_alignment="center"):
        inline_seed_picker()
        inline_focus_picker("Node v")
    left, right = st.columns([620, 590], gap="medium")
    with right:
        with st.spinner("Following the in-neighbours of every node"):
            try:
                limits = _all_limits(graph, seeds)
                picture("census", views.census(limits))
            except InputError as refusal:
                st.info(messages.literal(f"{refusal} Choose one node at a time."))
                limits = _one_limit(graph, seeds, v)
        picture("limit", views.limit_card(graph, v, limits.get(v)))
        explain("bias/soundness")
    with left:
        picture("verdicts", views.verdict_picture(graph, seeds, v, limits), state.focus_on)
    with st.expander("Node by node"):
        picture("verdict-table", views.verdict_table(limits))


@lru_cache(maxsize=32)
def _one_limit(graph: Graph, seeds: tuple[str, ...], v: str) -> dict[str, Limit]:
    return {v: printed_limit(graph, seeds, v)} if graph.in_neighbors(v) and v not in seeds else {}


LESSON = Lesson("Where", "When is the printed update sound?", "figure1", show)
