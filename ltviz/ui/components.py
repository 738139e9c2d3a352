"""Our browser components. They are all in one script, which the browser fetches once."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from markupsafe import Markup

from ltviz.draw import scripts

_LOADER = """export default (component) => {{
  const script = import(new URL("_ltviz/app.js?{edition}", location.href));
  script.then(({{ components }}) => components.{name}(component));
}};"""


def mount(name: str, key: str, data: dict[str, Any], on_event: Callable[[Any], None] | None = None) -> None:
    """Show a component of `assets/components`. What it sends with setTriggerValue goes to `on_event`."""

    def deliver() -> None:
        event = st.session_state.get(key, {}).get("event")  # It is gone if its page was left meanwhile.
        if on_event and event is not None:
            on_event(event)

    script = _LOADER.format(edition=scripts.edition(), name=name)
    component = st.components.v2.component(name, js=script, isolate_styles=False)
    component(key=key, data=data, on_event_change=deliver)


def picture(key: str, markup: Markup, on_pick: Callable[[str], None] | None = None) -> None:
    """HTML or SVG from Python. Only what differs from the last one is touched, so nothing flickers."""
    mount("picture", key, {"markup": str(markup)}, on_pick and (lambda event: on_pick(str(event))))
