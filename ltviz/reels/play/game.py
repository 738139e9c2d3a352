"""The game: the board and the notes while the weights are secret, and the result once they are not."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
from markupsafe import Markup

from ltviz.draw.ellipse import Sketch, first_axes, thumbnail
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import ACTIVE, html, joined, name_set, shortened, table, tag, weight
from ltviz.draw.moment import Moment
from ltviz.draw.network import MOST_LABELLED_EDGES, Paint, network_picture, node_mark, weight_labels
from ltviz.draw.old_standings import line_keys, scoring
from ltviz.graph.model import Graph
from ltviz.learners.etc import default_budget
from ltviz.learners.run import Run
from ltviz.practice.game import ETC, PRINTED, Game, blank, undecided

_MOST_ROWS = 5
_CASCADE_SECONDS = 1.5


def board_frame(graph: Graph) -> Frame:
    return frame(graph, tuple(range(len(graph.nodes))), 600, 390)


def board(game: Game, *, peek: bool) -> Markup:
    """The graph, with the last cascade appearing step by step. A click reports a node."""
    fitted, t = board_frame(blank(game.rules.graph)), game.run.round
    labelled = peek and len(fitted.edges) <= MOST_LABELLED_EDGES
    labels = {e: f"{w:z.2f}" for e, w in game.estimates().items()} if labelled else {}
    picked = game.rules.graph._seed_ids(game.picked).tolist()
    paint = Paint(dict.fromkeys(picked, ACTIVE), ringed=picked, edge_labels=labels)
    waves = _waves(fitted, game.run, t) if t and not picked else None
    description = "The graph. Choose a node to seed it." + f" So far: {_names(game.picked)}." * bool(picked)
    return network_picture(fitted, paint, description, extra=waves)


def _waves(fitted: Frame, run: Run, t: int) -> Markup:
    cascade = run._cascade(t)
    moment, pause = Moment(cascade, cascade.last_step), min(0.35, _CASCADE_SECONDS / (cascade.last_step + 1))

    def wave(tau: int) -> Markup:
        nodes = moment.turned(tau, tau)
        notes = dict.fromkeys(nodes if fitted.sparse else (), f"τ = {tau}")
        paint = Paint(dict.fromkeys(nodes, ACTIVE), ringed=() if tau else nodes, node_notes=notes)
        # The picture is patched in place, and only a new name starts an animation again.
        style = f"animation:appear-{t % 2} 0.2s {tau * pause:.2f}s backwards"
        return tag("g", (node_mark(fitted, paint, v) for v in nodes), class_="wave", style=style)

    return tag("g", map(wave, range(cascade.last_step + 1)), pointer_events="none")


def notes(game: Game) -> Markup:
    """What the player has seen: the last cascade in words, and each seed set's record."""
    t, n_seeds = game.run.round, game.rules.n_seeds
    if not t:
        goal = (
            f"Each round, click {'a node' if n_seeds == 1 else f'{n_seeds} nodes'} to seed, and watch who "
            f"follows. Reach as many as you can in {game.rules.rounds} rounds. The weights are secret and "
            "stay the same; the thresholds are new in every round."
        )
        return tag("div", tag("h3", "You are the learner"), tag("p", goal), class_="card")
    cascade = game.run._cascade(t)
    moment = Moment(cascade, cascade.last_step)
    steps = [_names(moment.graph._names(moment.turned(tau, tau))) for tau in range(cascade.last_step + 1)]
    story = ", then ".join(steps[:_MOST_ROWS]) + ", and so on" * (len(steps) > _MOST_ROWS)
    records = game.records()
    rows = ([_names(seeds), str(rounds), f"{reach:.2f}"] for seeds, rounds, reach in records[:_MOST_ROWS])
    return tag(
        "div",
        html("<p><b>Round {} reached {}:</b> {}.</p>", t, game.run._realised[t - 1], story),
        table(["seeds" + ", the most played" * (len(records) > _MOST_ROWS), "rounds", "mean reach"], rows),
        class_="card",
        aria_live="polite",
    )


def ellipses(game: Game, nodes: Iterable[int]) -> Markup:
    """The player's confidence sets, without the truth."""
    graph = game.rules.graph

    def tile(v: int) -> Markup:
        ellipsoid, name = game.ellipsoid(v), graph.nodes[v]
        sources = ", ".join(shortened(u, 5) for u in graph.in_neighbors(name)[:2])
        estimate = "ŵ = " + ", ".join(f"{w:z.2f}" for w in ellipsoid.center[:2])
        title = f"{sources} → {shortened(name, 5)}"
        return thumbnail(Sketch(ellipsoid), first_axes(ellipsoid), title, aria_description=estimate)

    key = (
        "Dots and edge labels are your estimates ŵ. Green is what still looks plausible for the first "
        "in-edge (across) and the second (up), by Algorithm 1's update with radius 1: our choice, "
        "with no guarantee."
    )
    return joined([tag("div", map(tile, nodes), class_="tiles"), tag("p", key, class_="aside")])


def revealed(game: Game) -> Markup:
    """The weights, the best seeds, and what each node is worth alone."""
    graph, best = game.run._graph, game.run.optimum
    fitted, seeds = board_frame(graph), graph._seed_ids(best.seeds).tolist()
    spreads = game.run._judge.spreads(np.arange(len(graph.nodes)).reshape(-1, 1))
    sign = "=" if best.exact else "≈"
    worth = {v: f"r {sign} {r:.2f}" for v, r in enumerate(spreads) if fitted.sparse}
    paint = Paint(
        dict.fromkeys(seeds, ACTIVE), ringed=seeds, edge_labels=weight_labels(fitted), node_notes=worth
    )
    key = "Yellow: Opt's seeds." + " r is a node's expected spread as the only seed." * bool(worth)
    drawing = network_picture(fitted, paint, "The graph with its true weights", clickable=False)
    return joined([drawing, tag("p", key, " ", scoring(game.run), class_="aside board-key")])


def weights_table(game: Game) -> pd.DataFrame:
    estimates = game.estimates()
    rows = (
        (u, v, weight(w), f"{estimates[e]:z.2f}" if e in estimates else "never seen")
        for e, (u, v, w) in enumerate(game.run._graph.edges)
    )
    return pd.DataFrame(rows, columns=["from", "to", "weight", "your estimate"])


def regret_rows(runs: Mapping[str, Run]) -> pd.DataFrame:
    """Rows for `regret_chart`. A single run has a band of no width."""
    rows = [
        (label, t, regret, regret, regret)
        for label, run in runs.items()
        for t, regret in enumerate([0.0, *run.regret.tolist()])
    ]
    return pd.DataFrame(rows, columns=["learner", "round", "regret", "low", "high"])


def standings(runs: Mapping[str, Run]) -> Markup:
    rows = (
        [
            key,
            tag("b", f"{run.regret[-1]:z.1f}"),
            f"{run._realised.sum():,}",
            _names(run.seeds(run.round)),
        ]
        for key, run in zip(line_keys(list(runs)), runs.values(), strict=True)
    )
    return tag("div", table(["", "regret", "nodes reached", "last seeds"], rows), class_="card")


def caveat(runs: Mapping[str, Run]) -> Markup:
    """How far the algorithms had got with exploring."""
    shape, rounds = runs[ETC]._graph._shape, runs[ETC].horizon
    exploring = min(rounds, shape.n * default_budget(shape.n, rounds))
    return html(
        "<p><b>{} rounds are too few to rank learners.</b> As printed, LT-LinUCB has ruled out nothing at "
        "{} of {} nodes with in-edges. OIM-ETC spent {} rounds exploring. Radius 1 is bolder, and has "
        "no guarantee.</p>",
        *(rounds, undecided(runs[PRINTED]), np.count_nonzero(shape.in_degrees()), exploring),
    )


def _names(names: Iterable[str]) -> str:
    return name_set([shortened(v, 10) for v in names], most=4)
