"""A page of lessons. Only the chosen one is computed."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from ltviz.scenario.model import Scenario, Scene
from ltviz.ui import state
from ltviz.ui.choices import switch
from ltviz.ui.heading import heading
from ltviz.ui.text import lesson


class Lesson(NamedTuple):
    label: str
    question: str
    example: str
    show: Callable[[Scene], None]
    needs: str = "theory"
    """A stage of `warm_up`."""
    instead: Callable[[Scenario], str | None] = lambda _: None
    """Names what the lesson is about, whenever that is not the chosen graph."""


def teach(page: str, field: str | None = None, **lessons: Lesson) -> None:
    """The scenario's `field`, by default the one called `page`, holds the name of the open lesson."""
    field = field or page
    name = getattr(state.scenario(), field)
    chosen = lessons[name]

    def contents() -> None:
        choice = state.controlled(f"lesson.{page}", name, lambda key: state.change(**{field: key, "part": 0}))
        _switch("Lesson", {key: each.label for key, each in lessons.items()}, choice)

    scene = heading(
        page.capitalize(),
        chosen.question,
        example=chosen.example,
        needs=chosen.needs,
        contents=contents,
        instead=chosen.instead(state.scenario()),
    )
    with st.container(key=f"{page}-{name}"):
        chosen.show(scene)
    with st.expander("What we claim, and the symbols" if page == "bias" else "The symbols, and what is ours"):
        lesson(f"{page}/notes")


def part_picker(*labels: str) -> int:
    """For a lesson in two parts: a switch between them, and the number of the open one."""
    _switch("Part", dict(enumerate(labels)), state.bound("part"))
    return state.scenario().part


def explain(name: str) -> None:
    """A lesson's own few sentences."""
    with st.container(key=f"explain-{name}"):
        lesson(name)


def _switch(label: str, names: Mapping[Any, str], binding: dict[str, Any]) -> None:
    switch(label, names, **binding)
