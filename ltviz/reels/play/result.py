"""The end of a game: the weights, and the player's regret beside the algorithms'."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.charts import Chart
from ltviz.draw.colours import ACTIVE
from ltviz.draw.markup import aside, columns, html, joined, name_set, table, tag, weight
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, folded_away, note_key, ringed_dot
from ltviz.draw.race_charts import regret_spec
from ltviz.draw.strokes import line_keys
from ltviz.draw.symbols import prose
from ltviz.graph.model import Graph
from ltviz.learners.etc import default_budget
from ltviz.learners.judge import Judge
from ltviz.learners.run import Run
from ltviz.practice.game import ETC, PRINTED, Game, lucky, undecided
from ltviz.reels.play.board import board_frame
from ltviz.reels.reel import Picture
from ltviz.reels.standings import scoring


def result(game: Game, opponents: Mapping[str, Run]) -> Picture:
    runs = {"You": game.run, **opponents}
    chart = _regret_chart(game, runs)
    onward = "See the long run on Regret" + ", under the graph's own weights" * bool(game.rules.number)
    left = [
        tag("h3", f"Game {game.rules.number + 1} is over. These were the weights."),
        tag("div", _revealed(game.run._graph, game.run._judge), data_part="revealed"),
        controls.link(onward, page="regret"),
    ]
    right = [
        chart.slot,
        card(_standings(runs), part="standings"),
        tag("p", _luck(opponents), _caveat(opponents), data_part="caveat"),
    ]
    weights = folded_away("The weights, beside your estimates", _weights(game))
    return Picture(joined([columns([1, 1], left, right), weights]), embeds=[chart])


@lru_cache(maxsize=4)
def _revealed(graph: Graph, judge: Judge) -> Markup:
    """The weights, the best seeds, and what each node is worth alone: the same however the game went."""
    best = judge.optimum
    fitted, seeds = board_frame(graph), graph._seed_ids(best.seeds).tolist()
    spreads = judge.spreads(np.arange(len(graph.nodes)).reshape(-1, 1))
    sign = "=" if best.exact else "≈"
    worth = {v: f"r {sign} {r:.2f}" for v, r in enumerate(spreads)}
    paint = Paint(
        dict.fromkeys(seeds, ACTIVE), ringed=seeds, edge_labels=weight_labels(fitted), node_notes=worth
    )
    key = (ringed_dot(ACTIVE), "best"), *note_key(fitted, "r", "expected spread as the only seed")
    drawing = annotated(fitted, paint, "The graph with its true weights", *key, clickable=False)
    return drawing + aside(prose(scoring(best)))


def _weights(game: Game) -> Markup:
    graph = game.run._graph
    estimates = {graph._edge(e): f"{w:z.2f}" for e, w in game.estimates().items()}
    rows = ((u, v, weight(w), estimates.get((u, v), "never seen")) for u, v, w in graph.edges)
    return tag("div", table(["from", "to", "weight", "your estimate"], rows), class_="scrolls", tabindex=0)


def _regret_chart(game: Game, runs: Mapping[str, Run]) -> Chart:
    rows = [
        {"learner": label, "round": t, "regret": regret, "low": regret, "high": regret}
        for label, run in runs.items()
        for t, regret in enumerate([0.0, *run.regret.tolist()])
    ]
    caption = f"Game {game.rules.number + 1} on {game.rules.graph.name}. Lower and flatter is better."
    caption += " Spreads are sampled." * (not game.run.optimum.exact)
    return Chart("game", "Regret", regret_spec(tuple(runs), size=(600, 240)), rows, caption)


def _standings(runs: Mapping[str, Run]) -> Markup:
    rows = (
        [
            key,
            [tag("b", f"{run.regret[-1]:z.1f}"), " (lucky)" * (label != "You" and lucky(run))],
            f"{run._realised.sum():,}",
            name_set(run.seeds(run.round)),
        ]
        for key, (label, run) in zip(line_keys(list(runs)), runs.items(), strict=True)
    )
    return table(["lower is better", "regret", "nodes reached", "last seeds"], rows)


def _luck(opponents: Mapping[str, Run]) -> Markup | None:
    if not any(map(lucky, opponents.values())):
        return None
    return html("<b>A lucky learner</b> guessed the best seeds before it had seen anything, and kept them. ")


def _caveat(runs: Mapping[str, Run]) -> Markup:
    """How far the algorithms had got with exploring."""
    shape, rounds = runs[ETC]._graph._shape, runs[ETC].horizon
    exploring = min(rounds, shape.n * default_budget(shape.n, rounds))
    return html(
        "<b>{} rounds are too few to rank learners.</b> As printed, LT-LinUCB has ruled out nothing at "
        "{} of {} nodes with in-edges. OIM-ETC spent {} rounds exploring. Radius 1 is bolder, and has "
        "no guarantee.",
        *(rounds, undecided(runs[PRINTED]), np.count_nonzero(shape.in_degrees()), exploring),
    )
