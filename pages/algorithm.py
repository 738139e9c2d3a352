"""A debugger for Algorithms 1 and 2: any round of the run, line by line."""

from dataclasses import replace

import streamlit as st

from ltviz.draw.snippets import run_snippet
from ltviz.learners.steps import Step, nearest, steps_of
from ltviz.learners.trace import ETCTrace, trace
from ltviz.reels.algorithm import panel as views
from ltviz.reels.algorithm.etc import etc_panel
from ltviz.reels.algorithm.linucb import linucb_panel
from ltviz.reels.algorithm.listing import listing
from ltviz.scenario.racers import learner_of
from ltviz.ui import debugger, settings, share, state
from ltviz.ui.choices import switch
from ltviz.ui.components import picture
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.live import live
from ltviz.ui.pickers import focus_picker
from ltviz.ui.text import lesson
from ltviz.ui.work import kept, reach, run_of

LEARNERS = {"paper": "LT-LinUCB", "unbiased": "Unbiased (ours)", "etc": "OIM-ETC"}

heading("Algorithm", "What does the learner do, line by line?", example="figure1", needs="learners")
scenario = state.scenario()
etc = scenario.algorithm == "etc"


def choose_learner(choice: str) -> None:
    state.change(**({"algorithm": "etc"} if choice == "etc" else {"algorithm": "linucb", "update": choice}))


# The settings come first, so that they are there to be changed if the learner refuses them.
with st.container(horizontal=True, vertical_alignment="center"):
    bar = st.container()
    st.markdown("Step by", width="content")
    strides = ["line", "node", "round"]
    switch("Step by", strides, **state.bound("stride"))
    jump = st.container(horizontal=True, vertical_alignment="center", width="content")
    if etc:
        folded("Settings", focus_picker, settings.budget_settings, settings.run_settings)
    else:
        folded("Settings", focus_picker, settings.radius_picker, settings.linucb_settings)
code, beside = st.columns([400, 816])
with code:
    switch(
        "Learner", LEARNERS, **state.controlled("learner", "etc" if etc else scenario.update, choose_learner)
    )


def show_step() -> None:
    scene = state.scene()
    graph = scene.graph
    run = run_of(learner_of("etc", scenario, graph) if etc else scenario.linucb(scene))
    search, news = debugger.pursue(run)
    wanted = debugger.wanted_round(run)
    t = wanted if reach(run, wanted) else run.round
    played = kept("trace", (run, t), lambda: trace(run, t))
    steps = steps_of(played, scene.focus_id)
    at = nearest(steps, debugger.wanted_step()) if t == wanted else 0
    step = steps[at]
    v = scene.focus_id if step.node is None else step.node

    with bar:
        if search:
            debugger.waiting_bar(search.checked, run.horizon, lambda: debugger.go_to(t))
        elif t < wanted:
            news = f"Playing up to round {wanted:,}. Pause stops where it has got to."
            debugger.waiting_bar(t, wanted, lambda: debugger.go_to(t))
        else:
            debugger.stepping_bar(run, t, steps, at)
    with jump:
        st.markdown("Round", width="content")
        chosen_round = state.controlled("t", wanted, debugger.go_to)
        st.number_input("Round", 1, run.horizon, label_visibility="collapsed", width=140, **chosen_round)
        debugger.until_menu(run, t)

    def pick_line(line: str) -> None:
        there = [other for other in steps if str(other.line) == line]
        debugger.step_to(next((other for other in there if other.node == v), there[0] if there else step))

    def pick_node(node: str) -> None:
        state.focus_on(node)
        if step.node is not None:
            debugger.step_to(Step(step.line, state.scene().focus_id))

    panel = (
        etc_panel(played, step)
        if isinstance(played, ETCTrace)
        else linucb_panel(played, step, scene.focus_id)
    )
    with code:
        passed = {other.line for other in steps if step.node is None or other.node in (None, v)}
        picture("listing", listing(played, step.line, passed), pick_line)
    with beside:
        picture("sentence", views.sentence(replace(panel, sentence=news) if news else panel))
        pictures, numbers = st.columns([380, 420])
        with pictures:
            picture("network", views.graph_picture(played, panel, v), pick_node)
            picture("ellipse", views.ellipse(graph, panel, v))
        with numbers:
            picture("values", views.values(panel))

    share.offer_python(lambda: run_snippet(run, scenario.rng, t, graph.nodes[v]))


live(show_step)
with st.expander("How to read this page"):
    lesson("algorithm")
