"""The paper's theorems, each as an experiment that a student can try to break."""

from typing import Any

import streamlit as st

from ltviz.reels.theory import LESSONS
from ltviz.reels.theory.bounds import Theorem2, Theorem3
from ltviz.reels.theory.budget import Budgets
from ltviz.reels.theory.constants import Constants
from ltviz.reels.theory.features import SharedEllipse
from ltviz.reels.theory.models import TwoCascades, TwoRaces
from ltviz.reels.theory.smoothness import Smoothness, first_edge, subject
from ltviz.reels.theory.table1 import Table1
from ltviz.theory.smoothness import counterexample, with_weight
from ltviz.ui import settings, state
from ltviz.ui.folding import folded
from ltviz.ui.lessons import teach
from ltviz.ui.pickers import inline_focus_picker, inline_seed_picker

HORIZONS = (100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000)
MOST_LISTED = 1000


def smoothness_widgets() -> dict[str, int]:
    """Choose an edge, and set its w′."""
    scene, other, field = subject(state.scenario(), state.scene())
    graph, start = scene.graph, first_edge(scene)
    broken = field == "counterexample"
    if not broken:
        inline_seed_picker()
    listed = range(max(0, start - MOST_LISTED // 2), min(graph._shape.m, start + MOST_LISTED // 2))
    edge: int = st.selectbox(
        "Edge",
        listed,
        listed.index(start),
        lambda e: "w′ of {} → {}".format(*graph._edge(e)),
        key=f"edge.{graph._digest[:8]}.{start}",
        label_visibility="collapsed",
        width=240,
    )

    def move(weight: float) -> None:
        change = state.change if broken else state.change_scene
        change(**{field: tuple(with_weight(other, edge, weight)._weights.tolist())})

    def show_counterexample(on: bool) -> None:
        state.change(counterexample=tuple(counterexample()[1]._weights.tolist()) if on else None)

    slider = state.controlled("other", round(float(other._weights[edge]), 2), move)
    st.slider("The edge's weight under w′", 0.0, 1.0, step=0.01, label_visibility="collapsed", **slider)
    st.toggle("Our counterexample", **state.controlled("counterexample", broken, show_counterexample))
    return {"edge": edge}


def constants_widgets() -> None:
    inline_seed_picker()
    inline_focus_picker("Node v")
    settings.inline_seed_count()


def table1_widgets() -> None:
    st.toggle("Edges go both ways, as the table needs", **state.bound("two_way"))
    settings.inline_seed_count()


def bounds_widgets() -> None:
    folded("Settings", settings.run_settings)


def budget_widgets() -> None:
    horizons = sorted({*HORIZONS, state.scenario().horizon})
    look: dict[str, Any] = {"format_func": "{:,}".format, "label_visibility": "collapsed", "width": 520}
    st.markdown("Horizon T", width="content")
    st.select_slider("Horizon T", horizons, **look, **state.bound("horizon"))
    st.space("small")
    settings.inline_seed_count()


def cascade_widgets() -> None:
    inline_seed_picker()
    st.button("New draw", on_click=lambda: state.change_scene(draw=state.scene().draw + 1, thresholds={}))


def race_widgets() -> None:
    st.toggle("LT-LinUCB too", **state.bound("both_learners"))
    folded("Settings", settings.budget_settings, settings.run_settings)


def feature_widgets() -> None:
    st.toggle("The weights depart from the features", **state.bound("departs"))


teach(
    LESSONS,
    {
        Smoothness: smoothness_widgets,
        Constants: constants_widgets,
        Table1: table1_widgets,
        Theorem2: bounds_widgets,
        Theorem3: bounds_widgets,
        Budgets: budget_widgets,
        TwoCascades: cascade_widgets,
        TwoRaces: race_widgets,
        SharedEllipse: feature_widgets,
    },
)
