"""γ(G) and D: on the chosen graph, and on the six families of Table 1."""

import streamlit as st

from ltviz.reels.theory import constants as views
from ltviz.scenario.model import Scene
from ltviz.theory.families import TABLE1, measure
from ltviz.theory.relevance import gamma, relevance
from ltviz.ui import settings, share, state
from ltviz.ui.choices import select
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain, part_picker
from ltviz.ui.pickers import inline_focus_picker, inline_seed_picker


def show(scene: Scene) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if table1 := part_picker("On this graph", "Table 1"):
            select(
                "Family",
                {name: f"Family: {name}" for name in TABLE1},
                label_visibility="collapsed",
                width=190,
                **state.bound("family"),
            )
            st.toggle("Edges go both ways, as the table needs", **state.bound("two_way"))
        else:
            inline_seed_picker()
            inline_focus_picker("Node v")
        settings.inline_seed_count()
    if table1:
        _table1()
    else:
        _on_the_graph(scene)


def _on_the_graph(scene: Scene) -> None:
    graph, n_seeds = scene.graph, state.scenario().n_seeds
    left, right = st.columns([640, 560], gap="medium")
    with right:
        with st.spinner("Searching the seed sets"):
            picture("constants", views.constants(graph, n_seeds, gamma(graph, n_seeds)))
        counts = st.container()
        explain("theory/constants")
    with left:
        found = relevance(graph, scene.seeds)
        picture("relevance", views.relevance_picture(found, scene.seeds, scene.focus), state.focus_on)
    with counts:
        picture("counts", views.counts(found, scene.focus))


def _table1() -> None:
    scenario = state.scenario()
    with st.spinner("Measuring the families"):
        measured = {family: measure(family, scenario.n_seeds, two_way=scenario.two_way) for family in TABLE1}
    columns = st.columns(3)
    for i, (title, series) in enumerate(views.quantities(measured[scenario.family]).items()):
        with columns[i]:
            picture(f"growth-{i}", views.growth_title(title, series))
            share.chart(title, f"growth-{i}", views.growth_rows(series), views.growth_chart())
    with st.container(key="table1"):
        st.markdown(views.table1(measured, scenario.family))
    explain("theory/table1")


LESSON = Lesson(
    "Constants",
    "What makes one graph harder than another?",
    "figure1",
    show,
    instead=lambda scenario: "The six families" if scenario.part else None,
)
