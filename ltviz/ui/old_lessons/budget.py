"""OIM-ETC's regret at the horizon, against its budget k."""

import streamlit as st

from ltviz.reels.theory import budget as views
from ltviz.scenario.model import Scene
from ltviz.theory.experiments import budget_sweep
from ltviz.ui import settings, share, state
from ltviz.ui.components import picture, progress
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.work import pursued

_HORIZONS = (100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000)


def show(scene: Scene) -> None:
    graph, n_seeds, horizon = scene.graph, state.scenario().n_seeds, state.scenario().horizon
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Horizon T", width="content")
        st.select_slider(
            "Horizon T",
            sorted({*_HORIZONS, horizon}),
            format_func="{:,}".format,
            label_visibility="collapsed",
            width=520,
            **state.bound("horizon"),
        )
        st.space("small")
        settings.inline_seed_count()

    sweep = pursued("sweep", (graph, n_seeds, horizon), lambda: budget_sweep(graph, n_seeds, horizon=horizon))
    n = len(graph.nodes)
    left, right = st.columns([700, 510], gap="medium")
    with left:
        chart = views.sweep_chart(tuple(views.named_budgets(sweep).items()), horizon / n)
        share.chart("Budget chart", "budget", views.sweep_rows(sweep), chart)
        progress("sweep", sweep.done)
    with right:
        picture("budgets", views.budget_table(sweep, n, horizon))
        explain("theory/budget")


LESSON = Lesson("Budget", "How long should OIM-ETC explore?", "rivals", show, needs="learners")
