"""Learners side by side on the same thresholds, with their regret growing live."""

from functools import partial

import pandas as pd
import streamlit as st

from ltviz.draw import standings as views
from ltviz.draw.race_charts import error_chart, regret_chart, seeds_chart, spread_chart
from ltviz.draw.snippets import race_snippet
from ltviz.learners.study import seed_shares
from ltviz.scenario.racers import RACERS
from ltviz.ui import messages, settings, share, state
from ltviz.ui.components import picture
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.inspecting import inspect_racer
from ltviz.ui.live import live
from ltviz.ui.race import current_race, play
from ltviz.ui.text import lesson

heading("Regret", "What does learning cost?", example="rivals", needs="learners")
scenario = state.scenario()


def enter(name: str, racing: bool) -> None:
    state.change(
        racers=tuple(key for key in RACERS if (racing if key == name else key in state.scenario().racers))
    )


def racer_picker() -> None:
    for name, racer in RACERS.items():
        st.checkbox(
            racer.label, **state.controlled(f"racer.{name}", name in scenario.racers, partial(enter, name))
        )


def race_settings() -> None:
    st.slider("Repetitions", 1, 10, **state.bound("repetitions"))
    st.toggle("Measure against αβ·Opt, as the paper does", **state.bound("scaled"))


# The settings come first, so that they are there to be changed if a learner refuses them.
controls = st.container(horizontal=True, vertical_alignment="center")
with controls:
    bar = st.container()
    folded("Learners", racer_picker, settings.budget_settings)
    folded("Settings", settings.run_settings, race_settings, settings.planning_settings)
    st.toggle("Bounds", help="The paper's regret bounds, on log–log axes.", **state.bound("bounds"))

race = current_race()
labels = tuple(race.learners)
progress = st.container()
left, right = st.columns([11, 9], gap="medium")
with right, st.container(horizontal=True):
    kinds = {"spread": "Spread", "seeds": "Seeds", "error": "Error of ŵ"}
    st.segmented_control(
        "Chart",
        list(kinds),
        format_func=kinds.__getitem__,
        required=True,
        label_visibility="collapsed",
        **state.bound("chart"),
    )
    if scenario.chart == "seeds":
        whose = st.selectbox("Learner", labels, label_visibility="collapsed", on_change=state.touch)


def show_race() -> None:
    with bar:
        t = play(race)
    progress.progress(race.progress)
    rows = views.summary(race.readings(t))
    with left:
        bounds = race.bounds if scenario.bounds else None
        chart = regret_chart(rows, labels, race.horizon, commit=race.commit, bounds=bounds)
        share.chart("Regret chart", "regret", rows if bounds is None else pd.concat([rows, bounds]), chart)
    with right:
        if scenario.chart == "seeds":
            shares = seed_shares(
                race.first_run(whose), [*(r for r in race.rounds if r < t), t], most_nodes=12
            )
            share.chart("Seeds chart", "seeds", shares, seeds_chart(shares, race.horizon))
        elif scenario.chart == "error":
            share.chart("Error chart", "error", rows, error_chart(rows, labels, race.horizon), keyed=False)
        else:
            chart = spread_chart(rows, labels, race.horizon, race.trials[0].run.optimum.value, race.commit)
            share.chart("Spread chart", "spread", rows, chart, keyed=False)
    picture("standings", views.standings(race.trials, rows, t))
    race.work_on()


live(show_race)
with controls:
    inspect_racer(race.shown)
    st.download_button(
        "CSV",
        lambda: race.csv(race.shown),
        "regret.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )
runs = {label: race.first_run(label) for label in labels}
for label, run in runs.items():
    scaling = [f"Its regret is against {run._eta:.3g}·Opt."] if scenario.scaled else []
    if run.notes or scaling:
        messages.caption(f"{label}:", *run.notes, *scaling)
share.offer_python(lambda: race_snippet(runs, dict.fromkeys(trial.rng for trial in race.trials), race.shown))
with st.expander("How to read this page"):
    lesson("regret")
