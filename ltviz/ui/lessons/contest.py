"""Every PairOracle on the current confidence sets: seeds, value, guarantee and time."""

from collections.abc import Iterator

import streamlit as st

from ltviz.oracles.workings import Answer, answers
from ltviz.reels.oracle.contest import ORACLES, contest_table
from ltviz.scenario.model import Scene
from ltviz.ui import state
from ltviz.ui.components import picture, progress
from ltviz.ui.lessons.course import Lesson, explain
from ltviz.ui.lessons.present import present, present_picker
from ltviz.ui.work import pursued, watched_round


def show(scene: Scene) -> None:
    epsilon, t = state.scenario().epsilon, watched_round()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("The net's ε", width="content")
        st.number_input(
            "ε",
            0.001,
            1.0,
            step=0.01,
            format="%g",
            label_visibility="collapsed",
            width=140,
            **state.bound("epsilon"),
        )
        st.space("stretch")
        present_picker(t)
    explain("oracle/contest")
    if not (now := present(t)):
        return

    def ask() -> Iterator[list[Answer]]:
        given = []
        for answer in answers(scene.graph._shape, now.sets(), len(now.run.optimum.seeds), epsilon, now.key):
            given.append(answer)
            yield given

    given = pursued("contest", (now, epsilon), ask)
    picture("contest", contest_table(now.run, given))
    progress("asking", len(given) / len(ORACLES))


LESSON = Lesson("Side by side", "Which oracle, at what price?", "triangle", show, "oracles")
