import pytest
import streamlit as st

from ltviz.ui import state
from ltviz.ui.components import mount


def test_a_widget_that_streamlit_has_forgotten_changes_nothing():
    changes = []
    widget = state.controlled("lamp", "off", changes.append)
    widget["on_change"]()
    st.session_state[widget["key"]] = "on"
    widget["on_change"]()
    st.session_state.clear()
    assert changes == ["on"]


def test_a_new_value_gets_a_new_widget_even_if_streamlit_has_forgotten_the_old_one():
    keys = [state.controlled("lamp", value, print)["key"] for value in ("off", "off", "on")]
    st.session_state.clear()
    assert keys[0] == keys[1] != keys[2]


def test_an_event_whose_callback_was_stopped_is_handled_when_it_comes_again(monkeypatch):
    mounted, handled, stops = {}, [], ["b"]
    monkeypatch.setattr(st.components.v2, "component", lambda *_, **__: mounted.update)

    def handle(event):
        if event in stops:
            raise InterruptedError(stops.pop())
        handled.append(event)

    mount("player", "lamp", {}, handle)
    st.session_state["lamp"] = {"event": [[1, "a"], [2, "b"], [3, "c"]]}
    with pytest.raises(InterruptedError):
        mounted["on_event_change"]()
    mounted["on_event_change"]()
    st.session_state.clear()
    assert handled == ["a", "b", "c"]
