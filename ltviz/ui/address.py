"""Keeps the scenario in the browser's address bar, and opens the one that a link brings."""

from typing import Any

import streamlit as st

from ltviz.scenario import links
from ltviz.scenario.model import Scenario
from ltviz.ui import messages, state
from ltviz.ui.components import mount


def exchange(page: str) -> None:
    """Hand the scenario to the address bar, or else ask a new visitor's browser what that holds."""
    mount("address", "address", {**_data(), "page": page, "first": True}, _hear)


def is_heard() -> bool:
    """A visitor whose connection was lost for long, or whose server was restarted, is new again."""
    return "address.heard" in st.session_state or not state.has_browser()


def follow(key: str) -> None:
    """Hand it over again, where it may have changed since the top of the page was drawn."""
    mount("address", f"address-{key}", _data())


def _data() -> dict[str, Any]:
    return {
        "link": state.visitor().address() if is_heard() else None,
        "presenting": state.scenario().presenting,
        "touring": state.scenario().shelved is not None,
    }


def _hear(event: dict[str, Any]) -> None:
    st.session_state["address.heard"] = True
    if (fragment := str(event["fragment"])).startswith(links.PREFIX):
        with messages.said_later():
            state.open_scenario(links.from_fragment(fragment))
    elif not fragment and event.get("pasted"):  # Back, to an address that held nothing.
        state.open_scenario(Scenario())
    if event["presenting"]:
        state.change(presenting=True)
