"""Theorem 1: both sides of the inequality, for a w′ that the user moves."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import streamlit as st

from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.reels.theory import smoothness as views
from ltviz.scenario.model import Scene
from ltviz.theory.smoothness import Scatter, compare, counterexample, scatter, with_weight
from ltviz.ui import share, state
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.pickers import inline_seed_picker

_OPENING_SHARE = 0.8
_MOST_LISTED = 1000


def show(scene: Scene) -> None:
    broken = state.scenario().counterexample
    if broken:
        graph, _, seeds = counterexample()
        scene = Scene(graph, seeds, "v", other=broken)
    graph = scene.graph
    given = len(scene.other) == graph._shape.m
    other = graph._reweighted(np.array(scene.other) if given else _OPENING_SHARE * graph._weights)

    def move(weights: Floats) -> None:
        if broken:
            state.change(counterexample=tuple(weights.tolist()))
        else:
            state.change_scene(other=tuple(weights.tolist()))

    with st.container(horizontal=True, vertical_alignment="center"):
        if not broken:
            inline_seed_picker()
        edge = _edge_slider(scene, other, move)
        buttons = st.container(horizontal=True, width="content")
        st.toggle("Our counterexample", **state.controlled("counterexample", bool(broken), _break))
    with st.spinner("Working out both sides"):
        found, dots = compare(graph, other, scene.seeds), _scatter(graph, scene.seeds, state.scenario().rng)
    buttons.button("w′ = w", on_click=move, args=(graph._weights,))
    buttons.button(
        "Hardest dot", on_click=move, args=(dots.hardest,), help="Take the w′ that strains Theorem 1 most."
    )

    left, middle, right = st.columns([440, 370, 400], gap="medium")
    with left:
        drawn = views.terms_picture(other, graph, scene.seeds, found, edge)
        picture("terms", drawn, None if broken else state.focus_on)
    with middle:
        picture("sides", views.sides(found))
    with right:
        share.chart("Scatter", "scatter", views.scatter_rows(dots, found), views.scatter_chart())
        picture("tally", views.tally(dots))
    explain("theory/smoothness")
    with st.expander("The right side node by node, and w′ edge by edge"):
        nodes, edges = st.columns(2, gap="large")
        with nodes:
            picture("term-table", views.term_table(found))
        with edges:
            picture("edge-table", views.edge_table(other, graph))


def _edge_slider(scene: Scene, other: Graph, move: Callable[[Floats], None]) -> int:
    """Choose an edge, and set its w′. The choice starts at an edge into the node in focus."""
    graph, shape = scene.graph, scene.graph._shape
    start = max(0, shape.in_edges(scene.focus_id).stop - 1)
    listed = range(max(0, start - _MOST_LISTED // 2), min(shape.m, start + _MOST_LISTED // 2))
    edge: int = st.selectbox(
        "Edge",
        listed,
        listed.index(start),
        lambda e: "w′ of {} → {}".format(*graph._names([int(shape.source[e]), int(shape.target[e])])),
        key=f"edge.{graph._digest[:8]}.{start}",
        label_visibility="collapsed",
        width=180,
    )
    value = state.controlled(
        "other", round(float(other._weights[edge]), 2), lambda w: move(with_weight(other, edge, w)._weights)
    )
    st.slider("The edge's weight under w′", 0.0, 1.0, step=0.01, label_visibility="collapsed", **value)
    return edge


def _break(on: bool) -> None:
    state.change(counterexample=tuple(counterexample()[1]._weights.tolist()) if on else None)


@lru_cache(maxsize=8)
def _scatter(graph: Graph, seeds: tuple[str, ...], rng: int) -> Scatter:
    return scatter(graph, seeds, rng=rng)


LESSON = Lesson(
    "Smoothness",
    "How far can wrong weights move the spread?",
    "figure1",
    show,
    instead=lambda scenario: "Our counterexample" if scenario.counterexample else None,
)
