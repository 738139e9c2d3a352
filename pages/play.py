"""Practice: a game in the learner's place, and questions made from the graph."""

from typing import Any

import streamlit as st

from ltviz.graph.excerpt import MOST_DRAWN
from ltviz.reels.play import HEADINGS
from ltviz.reels.play.game import GameReel
from ltviz.reels.play.questions import Questions, after_pick
from ltviz.scenario import links
from ltviz.scenario.model import MOST_DEALS, MOST_GAME_ROUNDS, MOST_GAME_SEEDS, Scenario, Scene
from ltviz.ui import state
from ltviz.ui.choices import select, switch
from ltviz.ui.components import mount
from ltviz.ui.folding import folded
from ltviz.ui.heading import heading
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

scenario = state.scenario()
gaming = scenario.play == "game"
graph = heading(*HEADINGS[scenario.play], needs="learners" if gaming else "cascades").graph


def set_rules(**rules: int) -> None:
    state.visitor().change(lambda old: old.with_rules(**rules))


def game_settings() -> None:
    def rule(name: str, shift: int = 0) -> dict[str, Any]:
        value = getattr(scenario, name) + shift
        return state.controlled(f"rule.{name}", value, lambda new: set_rules(**{name: new - shift}))

    st.caption("A change starts the game again. Game 1 has the graph's own weights, and others secret ones.")
    st.number_input("Game number", 1, MOST_DEALS + 1, **rule("deal", shift=1))
    st.number_input("Rounds", 1, MOST_GAME_ROUNDS, step=10, **rule("game_rounds"))
    st.number_input("Seeds in a round, K", 1, MOST_GAME_SEEDS, **rule("game_seeds"))


def question_settings() -> None:
    number = state.controlled(
        "rule.set", scenario.set_number + 1, lambda new: set_rules(question_set=new - 1)
    )
    st.number_input("Number of the set", 1, MOST_DEALS + 1, **number)


def seed(*nodes: str | None) -> None:
    state.change_scene(clicks=(*state.scene().clicks, *(v for v in nodes if v is not None)))


def seed_by_number(pick: str) -> None:
    nodes = state.scene().graph.nodes
    seed(*(nodes[int(v)] for v in pick.split() if v.isdecimal() and int(v) < len(nodes)))


def class_link() -> None:
    """The same game and questions on this graph, with no move, no answer, and nothing else."""
    names = "play", "deal", "question_set", "game_rounds", "game_seeds"
    key, rules = state.scene_key(), {name: getattr(scenario, name) for name in names}
    fragment = links.to_fragment(
        Scenario(key, {key: Scene(graph, graph.nodes[:1], graph.nodes[-1])}, **rules)
    )
    if fragment == links.TOO_LARGE:
        st.button("Copy class link", disabled=True, help=links.USE_THE_FILE)
    else:
        mount("copy_link", "class_link", {"label": "Copy class link", "fragment": fragment})


with st.container(horizontal=True, vertical_alignment="center"):
    switch("Activity", {"game": "Game", "questions": "Questions"}, **state.bound("play"))
    st.space("stretch")
    if gaming:
        by_name = state.controlled(f"seed.{graph._digest[:8]}", None, seed)
        look = {"placeholder": "Seed…", "label_visibility": "collapsed", "width": 130}
        select("Seed by name", graph.nodes[:MOST_DRAWN], **look, **by_name)
        st.toggle("My ellipses", **state.bound("peek"))
        st.button("New game", on_click=lambda: set_rules(deal=scenario.deal % MOST_DEALS + 1))
    else:
        st.button(
            "New questions", on_click=lambda: set_rules(question_set=scenario.set_number % MOST_DEALS + 1)
        )
    folded("Settings", game_settings if gaming else question_settings)
    with st.container(width=150):
        class_link()

if gaming:
    play(GameReel, on_pick=seed_by_number)
else:
    play(Questions, on_pick=lambda pick: state.change_scene(**after_pick(state.scene(), pick)))
how_to_read("play")
