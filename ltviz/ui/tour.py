"""The tour: a banner above the real pages, and the shelf on which the user's own scenario waits."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from ltviz.errors import InputError
from ltviz.paths import web_asset
from ltviz.scenario import links
from ltviz.scenario.model import OWN, Scenario
from ltviz.scenario.stops import Stop, read_stop, stop_files
from ltviz.ui import messages, state

_MOST_SHELVED = links.MOST_CHARACTERS * 2 // 5
"""The user's graph is in the link twice: on the shelf, and as a scene."""


def invitation() -> None:
    """Home's buttons, to start or to resume."""
    scenario = state.scenario()
    if scenario.shelved is not None:
        return
    try:
        count = len(stop_files())
    except InputError as error:
        messages.error(error)
        return
    resumable = 0 < scenario.stop < count
    with st.container(horizontal=True):
        if resumable:
            label = f"Resume the tour, at stop {scenario.stop + 1} of {count}"
            st.button(label, type="primary", on_click=_go, args=(scenario.stop,))
        label = "Start again" if resumable else f"Take the tour: {count} short stops"
        st.button(label, type="secondary" if resumable else "primary", on_click=_go, args=(0,))


def banner(pages: Iterable[StreamlitPage], shown: StreamlitPage) -> None:
    if (wanted := st.session_state.pop("tour.page", None)) not in (None, _name(shown)):
        for page in pages:
            if _name(page) == wanted:
                st.switch_page(page)
    # The container is always there, so that the page keeps its place and is not drawn anew.
    with st.container(horizontal=True, vertical_alignment="center", key="tour"):
        if state.scenario().shelved is None:
            return
        st.html(f"<style>{web_asset('tour.css')}</style>")
        at, count, stop = state.scenario().stop, 0, None
        try:
            files = stop_files()
            at, count = min(at, len(files) - 1), len(files)
            stop = read_stop(files[at])
        except InputError as error:
            messages.error(error)
        done = stop is not None and _speak(stop, at, count)
        with st.container(horizontal=True, width="content", gap="xsmall"):
            if stop and stop.page != _name(shown):
                st.button("Show me", on_click=_go, args=(at,))
            st.button("Back", key="tour-back", disabled=at == 0, on_click=_go, args=(at - 1,))
            last = at + 1 >= count
            st.button(
                "Finish" if last else "Next",
                key="tour-next",
                type="primary" if done else "secondary",
                on_click=lambda: _leave(0) if last else _go(at + 1),
            )
            st.button("Leave tour", type="tertiary", on_click=_leave, args=(at,))


def _speak(stop: Stop, at: int, count: int) -> bool:
    """Say what to look at and what to do. Returns whether it has been done, now or earlier."""
    if stop.is_done(state.scenario()):
        st.session_state["tour.done"] = at
    done = st.session_state.get("tour.done") == at
    action = f":green[**✓ Done.**] {stop.action}" if done else f"**▸ Your turn.** {stop.action}"
    st.markdown(f"**{at + 1}/{count} · {stop.title}** {stop.text}\n\n{action}", width="stretch")
    return bool(done)


def _go(at: int) -> None:
    now = state.scenario()
    shelved = _shelve(now) if now.shelved is None else now.shelved
    scenario = now
    with suppress(InputError):  # The banner names the cause, and leads past a broken stop.
        files = stop_files()
        stop = read_stop(files[min(at, len(files) - 1)])
        scenario, st.session_state["tour.page"] = stop.scenario, stop.page
    st.session_state.pop("tour.done", None)
    state.open_scenario(replace(scenario, stop=at, shelved=shelved, presenting=now.presenting))


def _shelve(own: Scenario) -> str:
    """The session keeps the scenario itself. The link keeps a copy, for a reload."""
    fragment = links.to_fragment(own)
    if fragment == links.TOO_LARGE or len(fragment) > _MOST_SHELVED:
        # A large graph stays among the scenes, where the tour leaves it alone.
        examples = {key: scene for key, scene in own.scenes.items() if key != OWN}
        fragment = links.to_fragment(
            replace(own, scenes=examples, chosen=None if own.chosen == OWN else own.chosen)
        )
    st.session_state["tour.shelf"] = {fragment: own}
    return fragment


def _leave(bookmark: int) -> None:
    now = state.scenario()
    if now.shelved is None:  # A second click
        return
    own = st.session_state.pop("tour.shelf", {}).get(now.shelved)
    try:
        own = own or (links.from_fragment(now.shelved) if now.shelved else Scenario())
    except InputError as error:
        own = now
        messages.say_later(error)
    state.open_scenario(replace(own, stop=bookmark, shelved=None, presenting=now.presenting))
    st.session_state["tour.page"] = "home"


def _name(page: StreamlitPage) -> str:
    return page.url_path or "home"
