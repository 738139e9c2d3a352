"""What the bias can cost: LT-LinUCB with each update, free to choose its seeds."""

import streamlit as st

from ltviz.draw.old_race_charts import regret_chart
from ltviz.draw.old_standings import standings, summary
from ltviz.learners.base import Learner
from ltviz.learners.linucb import LTLinUCB
from ltviz.reels.bias.coverage import UPDATES
from ltviz.reels.bias.trap import hopes, rivals_picture
from ltviz.scenario.model import Scene
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture
from ltviz.ui.old_lessons.course import Lesson, explain
from ltviz.ui.race import play, race_of
from ltviz.ui.watching import watch_of


def show(scene: Scene) -> None:
    scenario = state.scenario()
    with st.container(horizontal=True, vertical_alignment="center"):
        bar = st.container()
        settings.radius_picker()
        with st.popover("Settings"):
            settings.constant_radius()
            settings.run_settings()
    learners: dict[str, Learner] = {
        label: LTLinUCB(scenario.n_seeds, update=update, radius=scenario.radius, delta=scenario.delta)
        for update, label in UPDATES.items()
    }
    race = race_of(learners)
    with bar:
        t = play(race)

    rows, runs = summary(race.readings(t)), {label: race.first_run(label) for label in learners}
    left, right = st.columns([720, 490], gap="medium")
    with left:
        chart = regret_chart(rows, list(learners), race.horizon, size=(720, 285))
        share.chart("Regret chart", "regret", rows, chart)
        picture("standings", standings(race.trials, rows, t))
    with right:
        first = race.trials[0].run
        picture("rivals", rivals_picture(first, t))
        picture("hopes", hopes({label: watch_of(run) for label, run in runs.items()}, t))
    explain("bias/trap")
    messages.caption(*first.notes)


LESSON = Lesson("The trap", "Can the bias make regret linear?", "trap", show, needs="learners")
