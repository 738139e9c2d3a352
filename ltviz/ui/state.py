"""This visitor's scenario, and widgets that are bound to it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from ltviz.scenario.model import Scenario, Scene
from ltviz.ui.server.visitor import Visitor


def visitor() -> Visitor:
    if "visitor" not in st.session_state:
        st.session_state["visitor"] = Visitor()
    current: Visitor = st.session_state["visitor"]
    return current


def scenario() -> Scenario:
    return visitor().scenario


def open_scenario(new: Scenario) -> None:
    visitor().open(new)


def change(**changes: Any) -> None:
    visitor().change(lambda old: replace(old, **changes), changes)


def open_on(example: str) -> None:
    """Name the example that this page shows until the user chooses a graph."""
    st.session_state["page_example"] = example


def scene_key() -> str:
    return scenario().chosen or str(st.session_state.get("page_example", "figure1"))


def scene() -> Scene:
    """The scene on this page."""
    return scenario().scene(scene_key())


def change_scene(**changes: Any) -> None:
    visitor().change(lambda old: old.with_scene(scene_key(), **changes), changes)


def focus_on(node: str) -> None:
    """Take a click on a picture, which reports a node's number."""
    nodes = scene().graph.nodes
    if node.isdecimal() and int(node) < len(nodes):
        change_scene(focus=nodes[int(node)], focused=True)


def controlled(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments for a widget that always shows `value`, and that hands the user's change to `on_change`.

    A value that came from elsewhere gets a new widget, which has it as its default. Streamlit would send
    it to the old widget only once, and one in a closed popover would miss it.
    """
    editions = st.session_state.setdefault("editions", Counter())

    def current() -> str:
        return f"{key}.{editions[key]}" if editions[key] else key

    # Streamlit may have forgotten a widget that the browser still shows, with the value that it last had.
    last_shown = st.session_state.setdefault("last_shown", {})
    if st.session_state.get(current(), last_shown.get(key, value)) != value:
        editions[key] += 1
    last_shown[key] = value
    widget, opened = current(), visitor().openings

    def deliver() -> None:
        # A widget that was replaced can report its old value once more, even after Streamlit forgot it.
        echo = widget not in st.session_state or (widget != current() and st.session_state[widget] == value)
        if opened == visitor().openings and not echo:
            on_change(st.session_state[widget])

    return {"key": widget, "value": value, "on_change": deliver}


def has_browser() -> bool:
    """False under Streamlit's AppTest."""
    return st.context.url is not None


def bound(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to the scenario's field `name`."""
    return controlled(f"scenario.{name}", getattr(scenario(), name), lambda value: change(**{name: value}))
