"""The tour: a banner above the real pages, and the shelf on which the user's own scenario waits."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st

from ltviz.errors import InputError
from ltviz.reels.tour import broken_banner, sorted_json, stop_banner
from ltviz.scenario import links
from ltviz.scenario.model import Scenario
from ltviz.scenario.stops import read_stop, stop_files
from ltviz.ui import messages, state
from ltviz.ui.components import mount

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


def banner(pages: Iterable[st.Page], shown: st.Page) -> None:
    if (wanted := st.session_state.pop("tour.page", None)) not in (None, _name(shown)):
        for page in pages:
            if _name(page) == wanted:
                st.switch_page(page)
    # The container is always there, so that the page keeps its place and is not drawn anew.
    with st.container(key="tour"):
        if (now := state.scenario()).shelved is not None:
            mount("tour", "tour-banner", _banner_data(now, _name(shown)), follow)


def _banner_data(now: Scenario, page: str) -> dict[str, Any]:
    at, count = now.stop, 0
    try:
        files = stop_files()
        at, count = min(at, len(files) - 1), len(files)
        stop = read_stop(files[at])
    except InputError as error:
        markup, fields = broken_banner(str(error), at, count), {}
    else:
        there = stop.is_shown(page, now)
        markup, fields = stop_banner(stop, at, count, there=there), stop.watched(now) if there else {}
    return {"markup": str(markup), "fields": sorted_json(fields), "visit": state.visitor().openings}


def follow(where: str) -> None:
    """Go where a button of the banner leads."""
    if where.isdecimal():
        _go(int(where))
    else:
        _leave(0 if where == "finish" else state.scenario().stop)


def _go(at: int) -> None:
    now = state.scenario()
    shelved = _shelve(now) if now.shelved is None else now.shelved
    scenario = now
    with suppress(InputError):  # The banner names the cause, and leads past a broken stop.
        files = stop_files()
        stop = read_stop(files[min(at, len(files) - 1)])
        scenario, st.session_state["tour.page"] = stop.scenario, stop.page
    state.open_scenario(replace(scenario, stop=at, shelved=shelved, presenting=now.presenting))


def _shelve(own: Scenario) -> str:
    """The session keeps the scenario itself. The link keeps a copy, for a reload."""
    fragment = links.to_fragment(own)
    if fragment == links.TOO_LARGE or len(fragment) > _MOST_SHELVED:
        # A large graph stays among the scenes, where the tour leaves it alone.
        fragment = links.to_fragment(own.without_own())
    st.session_state["tour.shelf"] = {fragment: own}
    return fragment


def _leave(bookmark: int) -> None:
    now = state.scenario()
    if now.shelved is None:  # A second click
        return
    own = st.session_state.pop("tour.shelf", {}).get(now.shelved)
    with messages.said_later():
        own = own or (links.from_fragment(now.shelved) if now.shelved else Scenario())
    state.open_scenario(replace(own or now, stop=bookmark, shelved=None, presenting=now.presenting))
    st.session_state["tour.page"] = "home"


def _name(page: st.Page) -> str:
    return page.url_path or "home"
