"""Linear thresholds beside independent cascades: one draw of each, and OIM-ETC under both."""

from functools import lru_cache

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ltviz.diffusion.live import live_edges
from ltviz.diffusion.spread import Spread, spread
from ltviz.draw.moment import Moment
from ltviz.draw.old_race_charts import regret_chart
from ltviz.draw.old_standings import standings, summary
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.reels.theory.models import cascade_panel
from ltviz.scenario.model import RACERS, Scene
from ltviz.scenario.racers import learner_of
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture, transport
from ltviz.ui.old_lessons.course import Lesson, explain, part_picker
from ltviz.ui.pickers import inline_seed_picker
from ltviz.ui.race import play, race_of

_MODELS = {"lt": "Linear threshold", "ic": "Independent cascade"}


def show(scene: Scene) -> None:
    controls = st.container(horizontal=True, vertical_alignment="center")
    with controls:
        learning = part_picker("One cascade", "Learning")
    (_learning if learning else _cascades)(scene, controls)


def _cascades(scene: Scene, controls: DeltaGenerator) -> None:
    graph, seeds, scenario = scene.graph, scene.seeds, state.scenario()
    lt, ic = (live_edges(graph, seeds, scenario.rng + scene.draw, model=model) for model in _MODELS)
    panels = {
        "LT, by thresholds": (scenario.cascade(scene), None, "lt"),
        "LT, by live edges": (lt.cascade, lt.kept, "lt"),
        "IC, a coin for each edge": (ic.cascade, ic.kept, "ic"),
    }
    last = max(cascade.last_step for cascade, _, _ in panels.values())
    tau = min(scene.step, last)
    with controls:
        transport(
            "step", tau, last, f"τ = {tau} of {last}", lambda tau: state.change_scene(step=tau), pace=0.8
        )
        inline_seed_picker()
        st.button("New draw", on_click=lambda: state.change_scene(draw=scene.draw + 1, thresholds={}))
    for i, (column, (title, (cascade, kept, model))) in enumerate(
        zip(st.columns(3), panels.items(), strict=True)
    ):
        with column:
            expected = _spread(graph, seeds, model)
            picture(f"model-{i}", cascade_panel(title, graph, seeds, Moment(cascade, tau), kept, expected))
    explain("theory/models")


def _learning(scene: Scene, controls: DeltaGenerator) -> None:
    scenario, graph = state.scenario(), scene.graph
    with controls:
        bar = st.container()
        st.toggle("LT-LinUCB too", **state.bound("both_learners"))
        with st.popover("Settings"):
            settings.budget_settings()
            settings.run_settings()
    shared = {RACERS[name].label: learner_of(name, scenario, graph) for name in ("etc", "random")}
    linucb = {"LT-LinUCB": LTLinUCB(scenario.n_seeds)} if scenario.both_learners else {}
    with st.spinner("Finding the best seeds under each model"):
        races = race_of(shared | linucb), race_of(shared, model="ic")
    with bar:
        t = play(*races)
    for column, (model, title), race in zip(st.columns(2, gap="medium"), _MODELS.items(), races, strict=True):
        rows = summary(race.readings(t))
        with column:
            st.markdown(f"**{title}**")
            chart = regret_chart(rows, list(race.learners), race.horizon, commit=race.commit, size=(590, 215))
            share.chart(title, f"regret-{model}", rows, chart, keyed=False)
            picture(f"standings-{model}", standings(race.trials, rows, t))
    try:
        for learner in linucb.values():
            Run(graph, learner, model="ic")
    except InputError as refusal:
        st.info(messages.literal(refusal), icon=":material/block:")
    explain("theory/learning")


@lru_cache(maxsize=16)
def _spread(graph: Graph, seeds: tuple[str, ...], model: str) -> Spread:
    return spread(graph, seeds, rng=0, model=model)


LESSON = Lesson("Two models", "What changes if every edge tosses a coin?", "figure1", show)
