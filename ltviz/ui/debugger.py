"""The Algorithm page's controls: where in the run it stands, how it moves, and "run until"."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from ltviz.draw.markup import shortened
from ltviz.learners import until
from ltviz.learners.etc import OIMETC
from ltviz.learners.run import Run
from ltviz.learners.steps import FIRST_STEP, LAST_STEP, Step, node_ends
from ltviz.scenario.model import example_scene
from ltviz.ui import messages, state
from ltviz.ui.components import transport
from ltviz.ui.work import kept, time_slice

_FIGURE_1_WITHIN = 300


class Goal(NamedTuple):
    wording: str
    search: until.Search


def wanted_step() -> Step:
    scene = state.scene()
    return Step(scene.line, scene.graph._ids.get(scene.visited or ""), scene.beat)


def go_to(t: int, step: Step | None = None) -> None:
    """Move to round t. Without a `step`, stay at the same line and node."""
    st.session_state.pop("goal", None)
    state.change_scene(round=t)
    if step:
        step_to(step)


def step_to(step: Step) -> None:
    """Move within the round. Other pages share the scene's round, so one that nobody chose stays unchosen."""
    st.session_state.pop("goal", None)
    visited = None if step.node is None else state.scene().graph.nodes[step.node]
    state.change_scene(line=step.line, visited=visited, beat=step.beat)


def wanted_round(run: Run) -> int:
    """The scene's round. Left to the page, it is the first that shows Figure 1's cascade, or else 1."""

    def opening() -> int:
        event, rounds = _figure_1(run), range(1, min(run.horizon, _FIGURE_1_WITHIN) + 1)
        return next((t for t in rounds if run._reach(t) and event(t)), 1) if event else 1

    t = state.scene().round
    return kept("opening", run, opening) if t is None else min(max(1, t), run.horizon)


def stepping_bar(run: Run, t: int, steps: list[Step], at: int) -> None:
    """The transport, over the round's lines, its nodes, or all the rounds. It runs on into the next round."""
    stride = state.scenario().stride
    if stride == "round":
        transport("rounds", t - 1, run.horizon - 1, f"line {steps[at].line}", lambda i: go_to(i + 1), pace=2)
        return
    stops = list(range(len(steps))) if stride == "line" else sorted({*node_ends(steps), at})

    def move(i: int) -> None:
        if 0 <= i < len(stops):
            step_to(steps[stops[i]])
        else:
            go_to(*((t - 1, LAST_STEP) if i < 0 else (t + 1, FIRST_STEP)))

    label, beyond = f"line {steps[at].line}", (t > 1, t < run.horizon)
    transport(f"{stride}s", stops.index(at), len(stops) - 1, label, move, pace=0.7, beyond=beyond)


def waiting_bar(reached: int, target: int, on_stop: Callable[[], None]) -> None:
    """The transport while the run is catching up. It keeps asking for slices, and any button stops it."""
    transport("waiting", target, target, f"t = {reached:,}…", lambda _: on_stop(), pace=1, on_halt=on_stop)


def until_menu(run: Run, t: int) -> None:
    scene = state.scene()
    events: dict[str, Callable[[], until.Event | None]] = {
        "the seed set changes": partial(until.seeds_change, run),
        f"{shortened(scene.focus)} is updated": partial(until.node_updated, run, scene.focus_id),
    }
    if isinstance(run._learner, OIMETC):
        events["it commits"] = partial(until.commits, run)
    else:
        events["the truth leaves an ellipse"] = partial(until.truth_leaves, run)
    if _figure_1(run):
        events["the cascade is Figure 1's"] = partial(_figure_1, run)
    labels = {messages.literal(wording): wording for wording in events}

    def start() -> None:
        wording = labels.get(st.session_state["until"])
        if wording and (event := events[wording]()):
            st.session_state["goal"] = Goal(wording, until.Search(run, event, t))

    st.menu_button("Run until", list(labels), key="until", on_click=start)


def pursue(run: Run) -> tuple[until.Search | None, str]:
    """Give "run until" one slice of time. Returns the search if it goes on, and what there is to say."""
    goal: Goal | None = st.session_state.pop("goal", None)
    if goal is None or goal.search.run is not run:
        return None, ""
    wording, search = goal
    with time_slice() as deadline:
        search.resume(deadline)
    if not search.over:
        st.session_state["goal"] = goal
        return search, f"Running until {wording}: not by round {search.checked:,}. Pause gives up."
    if search.found is None:
        return (
            None,
            f"From here to the horizon, T = {run.horizon:,}, there is no later round in which {wording}.",
        )
    go_to(search.checked, search.found)
    return None, ""


def _figure_1(run: Run) -> until.Event | None:
    scene = example_scene("figure1")
    if run._graph != scene.graph or isinstance(run._learner, OIMETC):
        return None
    return until.cascade_is(run, state.scenario().cascade(scene))
