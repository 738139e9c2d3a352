"""Keeps the scenario in the browser's address bar, and opens the one that a link brings."""

from typing import Any

import streamlit as st

from ltviz.errors import InputError
from ltviz.scenario import links
from ltviz.ui import messages, state
from ltviz.ui.components import mount


def exchange(page: str) -> bool:
    """Hand the scenario to the address bar. False while a new visitor's browser has yet to say what it holds.

    A visitor whose connection was lost for long, or whose server was restarted, is new again.
    """
    heard = "address.heard" in st.session_state or not state.has_browser()
    mount("address", "address", {**_data(heard), "page": page, "first": True}, _hear)
    return heard


def follow(key: str) -> None:
    """Hand it over again, where it may have changed since the top of the page was drawn."""
    mount("address", f"address-{key}", _data(heard=True))


def _data(heard: bool) -> dict[str, Any]:
    return {
        "link": state.visitor().address() if heard else None,
        "heard": st.session_state.get("address.heard"),
        "presenting": state.scenario().presenting,
        "touring": state.scenario().shelved is not None,
    }


def _hear(event: dict[str, Any]) -> None:
    st.session_state["address.heard"] = event["serial"]
    if (fragment := str(event["fragment"])).startswith(links.PREFIX):
        try:
            state.open_scenario(links.from_fragment(fragment))
        except InputError as error:
            messages.say_later(error)
    if event["presenting"]:
        state.change(presenting=True)
