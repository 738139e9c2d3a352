"""The player's place on a page. The script only names the reel: the player fetches its pictures."""

from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ltviz.reels.reel import Reel
from ltviz.ui import messages, refusal, share, state
from ltviz.ui.components import mount
from ltviz.ui.navigation import PAGES, page_file
from ltviz.ui.server.shared_reel import shared_reel


def play(
    kind: type[Reel],
    bar: DeltaGenerator | None = None,
    on_pick: Callable[[str], None] = state.focus_on,
    **options: Hashable,
) -> None:
    """Show the reel of this page's scene, with its transport in the container `bar`.

    `options` go to the reel's constructor, for what the scenario does not hold.
    """
    if page := st.session_state.pop("player.page", None):
        st.switch_page(page_file(page))
    name, key = kind.__name__, state.scene_key()
    scenario, scene = state.scenario(), state.scene()
    shared = shared_reel(kind, scenario, scene, **options)
    viewer = state.visitor().viewer(kind, key, shared)

    def act(event: dict[str, Any]) -> None:
        if event.get("pick") == refusal.CUT:
            refusal.cut()
        elif "pick" in event:
            on_pick(str(event["pick"]))
        elif "set" in event:
            _apply(dict(event["set"]), key)

    if bar:
        with bar:
            mount("bar", f"bar-{name}", {"name": name})
    data = {
        "name": name,
        "reel": shared.name,
        "token": viewer.token,
        "cue": viewer.cue,
        "position": kind.position_in(scenario, scene),
        "stem": share.stem(),
        "wayOut": str(refusal.way_out()),
    }
    mount("player", f"player-{name}", data, act)


def _apply(changes: dict[str, Any], key: str) -> None:
    """Those of `draw.controls.setting`. Going to another page keeps the graph."""
    if (page := changes.pop("page", None)) in PAGES:
        st.session_state["player.page"], changes["chosen"] = page, changes.get("chosen", key)
    with messages.said_later():
        state.visitor().change(lambda scenario: scenario.with_plain(key, changes), changes)
