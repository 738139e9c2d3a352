"""The way from a round on Ellipses or Regret to that very round on Algorithm."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ltviz.learners.steps import FIRST_STEP
from ltviz.scenario.model import RACERS
from ltviz.ui import debugger, state
from ltviz.ui.folding import folded
from ltviz.ui.navigation import page_file


def inspect_watched(t: int) -> None:
    """For the LT-LinUCB run that Ellipses shares with Algorithm."""
    _round_picker(t, {"LT-LinUCB": {"algorithm": "linucb"}})


def inspect_racer(t: int) -> None:
    """For the first repetition of any racer that is one of the paper's two algorithms."""
    learners: dict[str, dict[str, Any]] = {}
    for name in state.scenario().racers:
        label, update, radius = RACERS[name]
        if update:
            learners[label] = {"algorithm": "linucb", "update": update, "radius": radius, "pinned": False}
        elif name == "etc":
            learners[label] = {"algorithm": "etc"}
    _round_picker(t, learners, "It opens the first repetition, of LT-LinUCB or OIM-ETC.")


def _round_picker(t: int, learners: Mapping[str, Mapping[str, Any]], note: str = "") -> None:
    """`learners` holds, for each label, the changes to the scenario that make Algorithm play it."""
    if learners:
        folded("Inspect a round", lambda: _round_form(max(1, t), learners, note))


def _round_form(t: int, learners: Mapping[str, Mapping[str, Any]], note: str) -> None:
    with st.form("inspect", border=False):
        label = st.selectbox("Whose round", learners) if note else next(iter(learners))
        chosen = st.number_input(
            "Round to inspect", 1, state.scenario().horizon, None, placeholder=str(t), key="inspected"
        )
        if note:
            st.caption(note)
        if st.form_submit_button("Open it line by line", type="primary"):
            state.change(chosen=state.scene_key(), **learners[label])
            debugger.go_to(chosen or t, FIRST_STEP)
            st.switch_page(page_file("algorithm"))
