"""A page of lessons: the switch between them, and the open one's widgets, reel and text."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

import streamlit as st

from ltviz.reels.lesson import Lessons
from ltviz.reels.reel import Reel
from ltviz.ui import state, text
from ltviz.ui.choices import switch
from ltviz.ui.heading import heading
from ltviz.ui.player import play

Widgets = Callable[[], Mapping[str, Hashable] | None]
"""Fills the row over a reel, and may return options for it."""


def teach(lessons: Lessons, widgets: Mapping[type[Reel], Widgets]) -> None:
    scenario = state.scenario()
    lesson = lessons.open_in(scenario)
    part = lesson.part(scenario)

    def contents() -> None:
        def choose(name: str) -> None:
            state.change(**{lessons.field: name, "part": 0})

        choice = state.controlled(f"lesson.{lessons.field}", getattr(scenario, lessons.field), choose)
        switch("Lesson", {name: each.label for name, each in lessons.by_name.items()}, **choice)

    heading(
        lessons.title,
        lesson.question,
        example=lesson.example,
        needs=lesson.needs,
        contents=contents,
        instead=part.subject(scenario),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        if len(lesson.parts) > 1:
            switch("Part", {i: each.label for i, each in enumerate(lesson.parts)}, **state.bound("part"))
        bar = st.container() if part.reel.fields else None
        options: Mapping[str, Any] = widgets.get(part.reel, dict)() or {}
    places = st.columns([730, 470]) if part.beside else [st.container()]
    with places[0]:
        play(part.reel, bar, **options)
    if part.beside:
        with places[1]:
            play(part.beside)
    text.lesson(part.text)
    with st.expander("The symbols, and what is ours"):
        text.lesson(lessons.notes)
