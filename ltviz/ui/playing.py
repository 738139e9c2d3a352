"""What the two halves of Play share: the number of the game or set, starting afresh, and the class link."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ltviz.scenario import links
from ltviz.scenario.model import MOST_DEALS, Scenario, Scene
from ltviz.ui import state
from ltviz.ui.components import mount


def start_afresh(**rules: Any) -> None:
    """Moves and answers mean nothing under other rules, so those on every graph go."""
    scenes = state.scenario().scenes
    state.change(
        scenes={key: replace(scenes[key], clicks=(), answers=(), asked=0) for key in scenes}, **rules
    )


def rule(name: str) -> dict[str, Any]:
    """Arguments that tie a widget to one of the rules."""
    value = getattr(state.scenario(), name)
    return state.controlled(f"rule.{name}", value, lambda new: start_afresh(**{name: new}))


def deal_button(label: str, **options: Any) -> None:
    st.button(label, on_click=lambda: start_afresh(deal=state.scenario().deal % MOST_DEALS + 1), **options)


def for_class(scenario: Scenario, key: str) -> Scenario:
    """The same game or questions on the graph `key`, with no move, no answer, and nothing else."""
    graph = scenario.scene(key).graph
    rules = {name: getattr(scenario, name) for name in ("play", "deal", "game_rounds", "game_seeds")}
    return Scenario(key, {key: Scene(graph, graph.nodes[:1], graph.nodes[-1])}, **rules)


def class_link() -> None:
    fragment = links.to_fragment(for_class(state.scenario(), state.scene_key()))
    with st.container(width=150):
        if fragment == links.TOO_LARGE:
            st.button("Copy class link", disabled=True, help=links.USE_THE_FILE)
        else:
            mount("copy_link", "class_link", {"label": "Copy class link", "fragment": fragment})
