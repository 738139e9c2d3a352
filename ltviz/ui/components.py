"""Our browser components. They are all in one script, which the browser fetches once."""

from collections import Counter
from collections.abc import Callable
from typing import Any

import streamlit as st
from markupsafe import Markup

from ltviz.draw import scripts

_LOADER = """export default (component) => {{
  import(new URL("_ltviz/app.js?{edition}", location.href)).then(({{ mount }}) => mount("{name}", component));
}};"""


def mount(name: str, key: str, data: dict[str, Any], on_event: Callable[[Any], None] | None = None) -> None:
    """Show a component of `assets/components`. Each event that it sends reaches `on_event`, in order.

    A newer click can stop `on_event` wherever it uses the session's state. The event then comes again, so
    whatever must not happen twice belongs at its very end.
    """
    heard = st.session_state.setdefault("heard", Counter())

    def deliver() -> None:
        # Its state is gone if its page was left meanwhile.
        for serial, event in st.session_state.get(key, {}).get("event") or ():
            if on_event and serial > heard[key]:
                on_event(event)
                heard[key] = serial

    script = _LOADER.format(edition=scripts.edition(), name=name)
    component = st.components.v2.component(name, js=script, isolate_styles=False)
    component(key=key, data={**data, "heard": heard[key]}, on_event_change=deliver)


def picture(key: str, markup: Markup, on_pick: Callable[[str], None] | None = None) -> None:
    """HTML or SVG from Python. Only what differs from the last one is touched, so nothing flickers."""
    mount("picture", key, {"markup": str(markup)}, on_pick and (lambda event: on_pick(str(event))))
