"""Theorems 2 and 3, over the regret of learners that are set up as each theorem asks."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from ltviz.draw.old_race_charts import regret_chart
from ltviz.draw.old_standings import summary
from ltviz.learners.base import Learner
from ltviz.learners.linucb import LTLinUCB
from ltviz.reels.theory import bounds as views
from ltviz.scenario.model import Scene
from ltviz.scenario.racers import learner_of
from ltviz.theory.regret import gaps
from ltviz.theory.relevance import gamma
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain, part_picker
from ltviz.ui.race import play, race_of

_ETC = {
    "gap-free": "OIM-ETC, gap-free k",
    "gap-dependent": "OIM-ETC, gap-dependent k",
    "default": "OIM-ETC, our k",
}


def show(scene: Scene) -> None:
    scenario, graph = state.scenario(), scene.graph
    with st.container(horizontal=True, vertical_alignment="center"):
        theorem = 2 + part_picker("Theorem 2", "Theorem 3")
        bar = st.container()
        with st.popover("Settings"):
            settings.run_settings()

    found = gaps(graph, scenario.n_seeds)
    learners: dict[str, Learner] = {"LT-LinUCB": LTLinUCB(scenario.n_seeds)}
    if theorem == 3:
        budgets = ["gap-free", *["gap-dependent"] * (found is not None), "default"]
        learners = {_ETC[k]: learner_of("etc", replace(scenario, budget=k), graph) for k in budgets}
    race = race_of(learners)
    with bar:
        t = play(race)

    rows = summary(race.readings(t))
    left, right = st.columns([660, 550], gap="medium")
    with left:
        chart = regret_chart(rows, list(learners), race.horizon, bounds=race.bounds, size=(660, 380))
        share.chart("Bounds chart", "bounds", pd.concat([rows, race.bounds]), chart)
    with right:
        picture("comparison", views.comparison(race.trials, rows, race.bounds, t))
        constant = gamma(graph, scenario.n_seeds) if theorem == 2 else None
        picture("ingredients", views.ingredients(graph, constant, found))
        messages.caption(*(f"{label}: {' '.join(race.first_run(label).notes)}" for label in learners))
    explain(f"theory/theorem{theorem}")


LESSON = Lesson("Bounds", "How much regret do the theorems allow?", "rivals", show)
