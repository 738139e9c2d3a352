"""Every node's confidence ellipsoid, shrinking as LT-LinUCB plays."""

from itertools import combinations

import numpy as np
import streamlit as st

from ltviz.draw.ellipse import edge_names, ellipse_legend, ellipse_picture, first_axes
from ltviz.draw.files import svg_file
from ltviz.draw.snippets import run_snippet
from ltviz.reels.ellipses import beliefs
from ltviz.reels.ellipses.size_chart import size_chart, size_rows
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.inspecting import inspect_watched
from ltviz.ui.live import live
from ltviz.ui.pickers import focus_picker, pager
from ltviz.ui.text import lesson
from ltviz.ui.watching import watch_bar, watch_of
from ltviz.ui.work import reach, run_of, watched_round

question = "What does the learner know about each node's in-weights?"
scene = heading("Ellipses", question, example="triangle", needs="learners")

# The settings come first, so that they are there to be changed if the learner refuses them.
with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    settings.update_picker()
    settings.radius_picker()
    st.toggle("Zoom", **state.bound("zoom"))
    folded("Settings", settings.linucb_settings, focus_picker)

scenario, graph = state.scenario(), scene.graph
learner = scenario.linucb(scene)
run = run_of(learner)
watch = watch_of(run)
plot, facts, overview = st.columns([500, 420, 290], gap="medium")


def show_round() -> None:
    wanted = watched_round()
    t = wanted if reach(run, wanted + 1) else run.round - 1
    with bar:
        watch_bar(run, wanted, t)

    listeners = np.flatnonzero(graph._shape.in_degrees()).tolist()
    v = scene.focus_id if graph.in_neighbors(scene.focus) else listeners[0]
    neighbors = graph.in_neighbors(graph.nodes[v])
    trail = watch.trail(v, t)
    sketch = beliefs.sketch_of(watch, v, trail)
    axes = first_axes(sketch.ellipsoid)
    if len(set(scene.axes) & set(neighbors)) == 2:
        axes = tuple(neighbors.index(u) for u in scene.axes)
    lost = watch.lost(t)

    def choose_axes(pair: str) -> None:
        state.change_scene(axes=tuple(neighbors[int(i)] for i in pair.split()))

    with plot:
        drawn = ellipse_picture(sketch, axes, edge_names(graph, graph.nodes[v], axes), zoom=scenario.zoom)
        picture("ellipse", drawn + ellipse_legend(sketch))
        share.offer("The ellipse as SVG", "-ellipse.svg", lambda: svg_file(drawn))
    with facts:
        picture("numbers", beliefs.numbers(watch, v, t, axes))
        sizes = size_rows(trail)
        share.chart("Size chart", "size", sizes, size_chart(sizes, run.horizon))
        picture("verdict", beliefs.verdict(watch, learner, v, t, lost))
        if beliefs.bias_is_suspect(watch, learner, lost):
            st.button(
                "Use the unbiased update", type="primary", on_click=lambda: state.change(update="unbiased")
            )
    with overview:
        gallery = st.container()
        shown = listeners[pager("gallery", len(listeners), 8, "nodes")]
        with gallery:
            whereabouts = beliefs.whereabouts(watch, v, t, axes, pinned=scenario.pinned)
            picture("gallery", whereabouts + beliefs.gallery(watch, shown, t, v), state.focus_on)

    if len(neighbors) > 2:
        st.markdown(
            f"**This ellipsoid has {len(neighbors)} axes.** Its exact shadow on each pair of in-edges:"
        )
        pairs = list(combinations(range(len(neighbors)), 2))
        picture(
            "shadows",
            beliefs.shadows(sketch, neighbors, pairs[pager("pairs", len(pairs), 24, "pairs")], axes),
            choose_axes,
        )
    share.offer_python(lambda: run_snippet(run, scenario.rng, t, graph.nodes[v]))


live(show_round)
with overview:
    inspect_watched(min(watched_round(), run.round))
messages.caption(*run.notes)
with st.expander("How to read this page"):
    lesson("ellipses")
