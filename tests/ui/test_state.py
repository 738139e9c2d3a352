import streamlit as st

from ltviz.ui import state


def test_a_widget_that_streamlit_has_forgotten_changes_nothing():
    changes = []
    widget = state.controlled("lamp", "off", changes.append)
    widget["on_change"]()
    st.session_state[widget["key"]] = "on"
    widget["on_change"]()
    st.session_state.clear()
    assert changes == ["on"]
