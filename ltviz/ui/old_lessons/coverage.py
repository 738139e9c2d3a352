"""The two updates on the same cascades: one run of each, and how often each keeps the truth."""

from functools import partial

import streamlit as st

from ltviz.errors import InputError
from ltviz.learners.linucb import LTLinUCB
from ltviz.reels.bias import coverage as views
from ltviz.scenario.model import Scene
from ltviz.theory.experiments import coverage
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture, progress
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.pickers import inline_focus_picker, seed_picker
from ltviz.ui.watching import watch_of, watch_together
from ltviz.ui.work import pursued, run_of


def show(scene: Scene) -> None:
    scenario, graph, v = state.scenario(), scene.graph, scene.focus
    with st.container(horizontal=True, vertical_alignment="center"):
        bar = st.container()
        inline_focus_picker("Node v")
        settings.radius_picker()
        with st.popover("Settings"):
            seed_picker()
            settings.constant_radius()
            settings.failure_chance()
            settings.run_settings()
    if v in scene.seeds or not graph.in_neighbors(v):
        raise InputError(f"Nothing is observed at {v}. Choose a node that has in-edges and is not a seed.")

    learners = {
        update: LTLinUCB(update=update, radius=scenario.radius, delta=scenario.delta, seeds=scene.seeds)
        for update in views.UPDATES
    }
    runs = [run_of(learner) for learner in learners.values()]
    with bar:
        t = watch_together(*runs)
    *plots, right = st.columns([365, 365, 470], gap="medium")
    for column, (update, title), run in zip(plots, views.UPDATES.items(), runs, strict=True):
        with column:
            st.markdown(f"**{title}**")
            picture(f"estimate-{update}", views.estimate_picture(watch_of(run), v, t, size=285))
    explain("bias/coverage")
    with right:
        try:
            _many_runs(scene, learners)
        except InputError as refusal:
            messages.error(refusal)


def _many_runs(scene: Scene, learners: dict[str, LTLinUCB]) -> None:
    graph, v, horizon = scene.graph, scene.focus, state.scenario().horizon
    experiment = partial(coverage, graph, v=v, horizon=horizon)
    pair = pursued(
        "coverage",
        (graph, v, horizon, *learners.values()),
        lambda: zip(*map(experiment, learners.values()), strict=True),
    )
    found = dict(zip(learners, pair, strict=True))
    share.chart("Coverage chart", "coverage", views.coverage_rows(found), views.coverage_chart(horizon))
    progress("coverage", pair[0].done)
    picture("kept", views.coverage_table(found))


LESSON = Lesson(
    "Two updates", "How often does the ellipse keep the truth?", "triangle", show, needs="learners"
)
