"""Optimism on the current DAG: Algorithm 5 layer by layer, and Algorithm 4 pick by pick."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ltviz.oracles.pair import DEFAULT_EPSILON
from ltviz.oracles.workings import layers, quick_oracle
from ltviz.reels.oracle import dag as views
from ltviz.scenario.model import MOST_PICKS, Scene
from ltviz.ui import state
from ltviz.ui.components import picture, transport
from ltviz.ui.lessons.course import Lesson, explain, part_picker
from ltviz.ui.lessons.present import Present, present, present_picker
from ltviz.ui.pickers import seed_picker
from ltviz.ui.work import kept, watched_round

_OPENING = 20_000
"""Much earlier, the sets are so wide that every node looks sure to turn active."""


def show(scene: Scene) -> None:
    if not scene.graph._shape.acyclic:
        st.info(
            "This graph has a cycle, so its nodes cannot be put in layers, and Algorithm 5 does not apply. "
            "“Side by side” shows what does."
        )
        st.button("Show it on figure1", on_click=lambda: state.change(chosen="figure1"))
        return
    t = watched_round(_OPENING)
    with st.container(horizontal=True, vertical_alignment="center"):
        greedy = part_picker("Algorithm 5: layer by layer", "Algorithm 4: pick by pick")
        st.space("stretch")
        present_picker(t)
    explain("oracle/greedy" if greedy else "oracle/layers")
    with st.container(horizontal=True, vertical_alignment="center"):
        bar = st.container()
        st.markdown("Picks K" if greedy else "Seeds S", width="content")
        if greedy:
            st.number_input(
                "Picks K", 1, MOST_PICKS, label_visibility="collapsed", width=140, **state.bound("picks")
            )
        else:
            seed_picker(label_visibility="collapsed", width=260)
    if now := present(t):
        (_picks if greedy else _layers)(scene, now, bar)


def _layers(scene: Scene, now: Present, bar: DeltaGenerator) -> None:
    graph, seeds = scene.graph, scene.graph._seed_ids(scene.seeds)
    sets = kept("sets", now, now.sets)
    found = kept("layers", (now, scene.seeds), lambda: layers(graph._shape, sets, seeds))
    last = int(found.layer.max())
    layer = min(scene.layer, last)
    with bar:
        transport(
            "layer", layer, last, f"layer {layer} of {last}", lambda i: state.change_scene(layer=i), pace=0.6
        )
    v = views.layer_node(graph, found, layer, scene.focus_id)
    left, middle, right = st.columns([450, 480, 280])
    with left:
        picture("layers", views.layer_graph(graph, found, seeds, layer, v), state.focus_on)
    with middle:
        picture("solved", views.layer_numbers(graph, found, seeds, layer, v))
    with right:
        picture("best", views.layer_ellipse(graph, sets, found, v))


def _picks(scene: Scene, now: Present, bar: DeltaGenerator) -> None:
    graph, sets = scene.graph, kept("sets", now, now.sets)
    picks = min(state.scenario().picks, graph._shape.n)
    oracle = kept(
        "greedy", (now, picks), lambda: quick_oracle(graph._shape, picks, "greedy", sets, DEFAULT_EPSILON)
    )
    stages = kept("stages", oracle, lambda: oracle.plan(sets, now.key))
    pick = min(scene.pick, picks - 1)
    with bar:
        transport(
            "pick",
            pick,
            picks - 1,
            f"pick {pick + 1} of {picks}",
            lambda i: state.change_scene(pick=i),
            pace=0.6,
        )
    left, right = st.columns([450, 776])
    with left:
        picture("picked", views.greedy_graph(graph, stages, pick))
    with right:
        picture("gains", views.greedy_numbers(graph, stages, pick, oracle.guarantee))


LESSON = Lesson("On a DAG", "When is optimism easy?", "figure1", show, "learners")
