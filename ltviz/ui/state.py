"""This visitor's scenario, and widgets that are bound to it."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ltviz.scenario.model import OWN, Scenario, Scene


def scenario() -> Scenario:
    current: Scenario = st.session_state.setdefault("scenario", Scenario())
    return current


def set_scenario(new: Scenario) -> None:
    st.session_state["scenario"] = new
    touch()


def touch() -> None:
    """Note a change for which the whole page must be drawn again."""
    st.session_state["touched"] = True


def was_touched() -> bool:
    """Whether there was such a change since this was last called."""
    return bool(st.session_state.pop("touched", False))


@contextmanager
def quietly() -> Iterator[None]:
    """Changes made within do not count as a touch."""
    before = was_touched()
    try:
        yield
    finally:
        st.session_state["touched"] = before


def open_scenario(new: Scenario) -> None:
    """Take a scenario from a file or a link. The user's own graph stays, unless that brings another."""
    own = {key: scene for key, scene in scenario().scenes.items() if key == OWN}
    set_scenario(replace(new, scenes={**own, **new.scenes}))
    st.session_state["openings"] = openings() + 1


def openings() -> int:
    """How many scenarios were opened. What a browser says late, about an earlier one, must not touch this."""
    return int(st.session_state.get("openings", 0))


def change(**changes: Any) -> None:
    set_scenario(replace(scenario(), **changes))


def open_on(example: str) -> None:
    """Name the example that this page shows until the user chooses a graph."""
    st.session_state["page_example"] = example


def scene_key() -> str:
    return scenario().chosen or str(st.session_state.get("page_example", "figure1"))


def scene() -> Scene:
    """The scene on this page."""
    return scenario().scene(scene_key())


def change_scene(**changes: Any) -> None:
    set_scenario(scenario().with_scene(scene_key(), **changes))


def focus_on(node: str) -> None:
    """Take a click on a picture, which reports a node's number."""
    nodes = scene().graph.nodes
    if node.isdecimal() and int(node) < len(nodes):
        change_scene(focus=nodes[int(node)])


def controlled(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments for a widget that always shows `value`, and that hands the user's change to `on_change`.

    Streamlit sends a value from Python once. A widget that is not drawn just then, as in a closed popover,
    misses it, and later reports its default or its old value as the user's change. So the value is sent until
    the browser has reported the widget, and a value that changes after that gets a new widget.
    """
    editions = st.session_state.setdefault("editions", Counter())

    def current() -> str:
        return f"{key}.{editions[key]}" if editions[key] else key

    if _reported(current()) and st.session_state.get(current(), value) != value:
        editions[key] += 1
    widget = current()
    if widget not in st.session_state or not _reported(widget):
        st.session_state[widget] = value
    opened = openings()

    def deliver() -> None:
        # A widget that was replaced can report its old value once more.
        echo = widget != current() and st.session_state[widget] == value
        if opened == openings() and not echo:
            on_change(st.session_state[widget])

    return {"key": widget, "on_change": deliver}


def has_browser() -> bool:
    """False under Streamlit's AppTest."""
    return st.context.url is not None


def _reported(key: str) -> bool:
    context = get_script_run_ctx()
    widgets = context.session_state.get_widget_states() if context and has_browser() else []
    return any(widget.id.endswith(f"-{key}") for widget in widgets)


def bound(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to the scenario's field `name`."""
    return controlled(f"scenario.{name}", getattr(scenario(), name), lambda value: change(**{name: value}))
