"""The top of every page: its title, its question, and the graph that it is about."""

from collections.abc import Callable

import streamlit as st

from ltviz.draw.markup import html, shortened
from ltviz.graph.examples import EXAMPLES
from ltviz.scenario.model import OWN, Scene
from ltviz.ui import compiling, messages, share, state
from ltviz.ui.choices import select
from ltviz.ui.navigation import ensure_navigation


def heading(
    title: str,
    question: str,
    example: str,
    *,
    needs: str | None = None,
    contents: Callable[[], None] | None = None,
    instead: str | None = None,
) -> Scene:
    """Open a page on `example`, or on the user's choice, once the kernels that it `needs` are ready.

    `contents` draws a switch between the page's lessons. `instead` names a subject other than that graph.
    """
    ensure_navigation()
    state.open_on(example)
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.html(html("<h1>{}</h1><p>{}</p>", title, question))
        if contents:
            contents()
        if instead:
            st.selectbox("Graph", [instead], disabled=True, label_visibility="collapsed", width=230)
        else:
            _graph_picker()
        share.menu()
    messages.say_pending()
    scene = state.scene()
    with st.container():
        if needs:
            compiling.wait_for(needs, scene.graph)
    return scene


def _graph_picker() -> None:
    own = state.scenario().scenes.get(OWN)
    labels = {name: f"Graph: {name}" for name in EXAMPLES}
    if own:
        labels[OWN] = f"Yours: {shortened(own.graph.name, 24)}"
    # The browser remembers a choice by its label, so a new label needs a new widget.
    widget = f"graph.{labels[OWN]}" if own else "graph"
    choice = state.controlled(widget, state.scene_key(), _choose)
    select("Graph", labels, label_visibility="collapsed", width=230, **choice)


def _choose(key: str) -> None:
    state.change(chosen=key)
    state.change_scene()  # A scene that is listed is saved with its D.
