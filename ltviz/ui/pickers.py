"""Widgets that choose nodes. On a large graph they list the busiest, and take any other by name."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import streamlit as st

from ltviz.graph.model import Graph
from ltviz.ui import messages, state
from ltviz.ui.choices import beside, select

_MOST_LISTED = 300


def seed_picker(**options: Any) -> None:
    scene = state.scene()

    @messages.said_later()
    def choose(seeds: list[str]) -> None:
        if not len(scene.graph._seed_ids(seeds)):
            state.change(pinned=False)
        state.change_scene(seeds=tuple(seeds), step=0)

    choice = state.controlled(_key("seeds"), list(scene.seeds), choose)
    choice["default"] = choice.pop("value")
    st.multiselect("Seeds", **_listing(scene.graph, scene.seeds), select_all=False, **choice, **options)


def inline_seed_picker() -> None:
    """For a row of controls."""
    with beside("Seeds"):
        seed_picker(label_visibility="collapsed", width=190)


def inline_focus_picker(label: str = "Node") -> None:
    with beside(label):
        focus_picker(label_visibility="collapsed", width=150)


def focus_picker(*, blank: bool = False, **options: Any) -> None:
    """It stays `blank` on a page that picks its own node, or whose player moves the focus without a rerun."""
    scene = state.scene()

    @messages.said_later()
    def choose(node: str) -> None:
        state.focus_on(str(scene.graph._id(node)))

    choice = state.controlled(_key("focus"), None if blank else scene.focus, choose)
    listing = _listing(scene.graph, [scene.focus]) | {"placeholder": "Type any node's name"}
    select("Go to a node" if blank else "Node in focus", **listing, **choice, **options)


def _key(name: str) -> str:
    return f"{name}.{state.scene().graph._digest[:8]}"


def _listing(graph: Graph, current: Iterable[str]) -> dict[str, Any]:
    if len(graph.nodes) <= _MOST_LISTED:
        return {"options": graph.nodes, "placeholder": "Choose seeds"}
    busiest = graph._names(np.argsort(-graph._shape.out_degrees(), kind="stable")[:_MOST_LISTED])
    names = list(dict.fromkeys([*current, *busiest]))
    return {"options": names, "accept_new_options": True, "placeholder": "Type any node's name"}
