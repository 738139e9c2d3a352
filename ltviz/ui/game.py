"""The game on Play. Its whole state is the scene's `clicks`, from which it is played again at each step."""

import numpy as np
import streamlit as st

from ltviz.draw.markup import html
from ltviz.draw.old_race_charts import regret_chart
from ltviz.practice.game import Game, Rules
from ltviz.reels.play import game as views
from ltviz.scenario.model import MOST_DEALS, MOST_GAME_ROUNDS, MOST_GAME_SEEDS
from ltviz.ui import playing, share, state
from ltviz.ui.choices import select
from ltviz.ui.components import picture, progress
from ltviz.ui.navigation import page_file
from ltviz.ui.pickers import pager
from ltviz.ui.work import kept, reach

_REPEATS = 5


def settings() -> None:
    with st.popover("Settings"):
        st.caption(
            "A change starts the game again. Game 0 has the graph's own weights; any other, secret ones."
        )
        st.number_input("Game number", 0, MOST_DEALS, **playing.rule("deal"))
        st.number_input("Rounds", 1, MOST_GAME_ROUNDS, step=10, **playing.rule("game_rounds"))
        st.number_input("Seeds in a round, K", 1, MOST_GAME_SEEDS, **playing.rule("game_seeds"))


def current() -> Game:
    scenario, scene = state.scenario(), state.scene()
    return Game(Rules(scene.graph, scenario.deal, scenario.game_rounds, scenario.game_seeds), scene.clicks)


def controls(game: Game) -> None:
    t, rules = game.run.round, game.rules
    stage = "over" if game.over else f"round {t + 1} of {rules.rounds}"
    st.html(html('<p class="progress">Game {}: {}</p>', rules.number, stage))
    if not game.over:
        by_name = state.controlled(f"seed.{rules.graph._digest[:8]}", None, _click)
        options = {"placeholder": "Seed…", "label_visibility": "collapsed", "width": 110, **by_name}
        select("Seed by name", rules.graph.nodes, **options)
        last = game.run.seeds(t) if t and not game.picked else ()
        again = f"Repeat ×{_REPEATS}"
        st.button(again, disabled=not last, on_click=_click, args=last * min(_REPEATS, rules.rounds - t))
        st.toggle("My ellipses", **state.bound("peek"))
    playing.deal_button("New game", type="primary" if game.over else "secondary")


def board(game: Game) -> None:
    graph, peek = game.rules.graph, state.scenario().peek

    def pick(node: str) -> None:
        if node.isdecimal() and int(node) < len(graph.nodes):
            _click(graph.nodes[int(node)])

    left, right = st.columns(2, gap="medium")
    with left:
        picture("board", views.board(game, peek=peek), pick)
    with right:
        picture("notes", views.notes(game))
        if peek:
            listeners, tiles = np.flatnonzero(graph._shape.in_degrees()).tolist(), st.container()
            shown = listeners[pager("tiles", len(listeners), 12, "nodes")]
            with tiles:
                picture("beliefs", views.ellipses(game, shown))


def result(game: Game) -> None:
    opponents = kept("opponents", game.rules, game.rules.opponents)
    if not all(reach(run, run.horizon) for run in opponents.values()):
        done = sum(run.round for run in opponents.values()) / len(opponents) / game.rules.rounds
        st.markdown("The algorithms are playing the same rounds.")
        progress("opponents", done)
        return
    runs = {"You": game.run, **opponents}
    left, right = st.columns(2, gap="medium")
    with left:
        picture("revealed", views.revealed(game))
    with right:
        rows = views.regret_rows(runs)
        chart = regret_chart(rows, list(runs), game.rules.rounds, size=(590, 240))
        share.chart("Regret", "game", rows, chart, keyed=False)
        picture("standings", views.standings(runs))
        picture("caveat", views.caveat(runs))
    onward = "See the long run on Regret" + ", under the graph's own weights" * bool(game.rules.number)
    if left.button(onward, type="tertiary", icon=":material/arrow_forward:"):
        st.switch_page(page_file("regret"))
    with st.expander("The weights, beside your estimates"):
        st.dataframe(views.weights_table(game), hide_index=True)


def _click(*nodes: str | None) -> None:
    state.change_scene(clicks=(*state.scene().clicks, *(v for v in nodes if v is not None)))
