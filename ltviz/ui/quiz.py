"""The questions on Play. The scene holds the answers that were checked, and the session the ticks before."""

from functools import partial

import streamlit as st

from ltviz.draw.markup import html
from ltviz.practice.questions import QUESTIONS, Question, question
from ltviz.reels.play import questions as views
from ltviz.scenario.model import MOST_DEALS
from ltviz.ui import messages, playing, state
from ltviz.ui.components import picture
from ltviz.ui.work import kept


def settings() -> None:
    with st.popover("Settings"):
        st.number_input("Number of the set", 0, MOST_DEALS, **playing.rule("deal"))


def current() -> list[Question]:
    """The questions so far. The last is on screen."""
    scene, deal = state.scene(), state.scenario().deal
    made: list[Question] = kept("questions", (scene.graph, deal), list)
    count = min(scene.asked, len(scene.answers), QUESTIONS - 1) + 1
    made += [question(scene.graph, deal, i) for i in range(len(made), count)]
    return made[:count]


def controls(questions: list[Question]) -> None:
    marks = [each.is_right(answer) for each, answer in zip(questions, state.scene().answers, strict=False)]
    score = f" · {sum(marks)} of {len(marks)} right" if marks else ""
    place = f"Set {state.scenario().deal}: question {len(questions)} of {QUESTIONS}"
    st.html(html('<p class="progress">{}{}</p>', place, score))
    playing.deal_button("New questions", type="primary" if len(marks) == QUESTIONS else "secondary")


def ask(questions: list[Question]) -> None:
    asked, index, answers = questions[-1], len(questions) - 1, state.scene().answers
    marked = index < len(answers)
    ticks: set[int] = kept("ticks", asked, set)
    chosen = set(answers[index]) if marked else ticks

    def tick(i: int, on: bool) -> None:
        if asked.kind == "tau1":
            ticks.clear()
        (ticks.add if on else ticks.discard)(i)

    def pick(option: str) -> None:
        if option in map(str, range(len(asked.options))):
            tick(int(option), int(option) not in ticks)

    def proceed() -> None:
        if marked:
            state.change_scene(asked=index + 1)
        else:
            state.change_scene(answers=(*answers, tuple(sorted(ticks))), asked=index)
            ticks.clear()

    left, right = st.columns(2, gap="medium")
    with left:
        picture("question", views.question_picture(asked, chosen, marked=marked), pick)
    with right:
        picture("prompt", views.prompt(asked))
        with st.container(key="options"):
            if marked:
                picture("marking", views.marking(asked, chosen))
            else:
                several = "Tick all that are right: there may be none."
                st.caption("Tick one." if asked.kind == "tau1" else several)
                for i, option in enumerate(asked.options):
                    ticked = state.controlled(f"option.{i}", i in ticks, partial(tick, i))
                    st.checkbox(messages.literal(option.label), **ticked)
        if not marked or index + 1 < QUESTIONS:
            st.button("Next question" if marked else "Check", key="proceed", type="primary", on_click=proceed)
