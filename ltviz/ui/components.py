"""Our browser components: a picture that updates in place, the transport bar, and a progress bar."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from markupsafe import Markup

from ltviz.draw import scripts
from ltviz.paths import web_asset
from ltviz.ui import crowd, state

_LOADER = """export default (component) => {{
  const script = import(new URL("_ltviz/app.js?{edition}", location.href));
  script.then(({{ components }}) => components.{name}(component));
}};"""


def mount(
    name: str,
    key: str,
    data: dict[str, Any],
    on_event: Callable[[Any], None] | None = None,
    *,
    using: str | None = None,
) -> None:
    """Show a component of `assets/components`. What it sends with setTriggerValue goes to `on_event`."""

    def deliver() -> None:
        event = st.session_state.get(key, {}).get("event")  # It is gone if its page was left meanwhile.
        if on_event and event is not None:
            on_event(event)

    script = _LOADER.format(edition=scripts.edition(), name=name)
    if using:
        script = web_asset(f"{using}.js").replace("export default", f"const {using} =") + web_asset(
            f"{name}.js"
        )
    st.components.v2.component(name, js=script, isolate_styles=False)(
        key=key, data=data, on_event_change=deliver
    )


def picture(key: str, markup: Markup, on_pick: Callable[[str], None] | None = None) -> None:
    """HTML or SVG from Python. Only what differs from the last one is touched, so nothing flickers."""
    mount("picture", key, {"markup": str(markup)}, on_pick and (lambda event: on_pick(str(event))))


def transport(
    key: str,
    position: float,
    last: int,
    label: str,
    on_move: Callable[[int], None],
    *,
    pace: float,
    on_halt: Callable[[], None] | None = None,
    autoplay: bool = False,
    beyond: tuple[bool, bool] = (False, False),
) -> None:
    """First, back, play, forward, last, a scrubber and a speed, over the positions 0 to `last`.

    The browser asks for one position at a time and waits for the answer, so a slow server is never flooded,
    and a closed tab asks for nothing. `pace` is positions a second. A page that is still working towards its
    position passes `on_halt`: the browser then asks again at once, for the next slice of the work, until the
    user pauses. `beyond` lets a step back ask for −1, and a step forward for `last` + 1, where there is more
    before and after.
    """
    least, most = -int(beyond[0]), last + beyond[1]
    opened = state.openings()
    subject = f"{state.scene().graph._digest[:12]}.{opened}"

    def move(event: dict[str, Any]) -> None:
        repeated = event["serial"] == st.session_state.get(f"{key}.answered")
        st.session_state.update({f"{key}.answered": event["serial"], "bar.moved": True})
        if repeated or opened != state.openings() or event.get("subject", subject) != subject:
            return
        with state.quietly():
            if "position" in event:
                on_move(min(max(least, int(event["position"])), most))
            elif on_halt and event.get("halt"):
                on_halt()

    data = {
        "position": position,
        "working": on_halt is not None,
        "last": last,
        "least": least,
        "most": most,
        "label": label,
        "pace": pace,
        "rest": crowd.rest(),
        "autoplay": autoplay,
        "answered": st.session_state.get(f"{key}.answered"),
        "subject": subject,
    }
    mount("transport", key, data, move, using="leaving")


def bar_has_moved() -> bool:
    """Whether a transport bar has asked for a position since this was last called."""
    return bool(st.session_state.pop("bar.moved", False))


def progress(key: str, done: float) -> None:
    """Until `done` is 1, the browser asks for the page again, and so for another slice of work."""
    mount("progress", key, {"done": done}, using="leaving")
