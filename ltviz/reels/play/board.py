"""The game while the weights are secret: the graph, the player's notes, and the player's ellipses."""

import numpy as np
from markupsafe import Markup

from ltviz.diffusion.cascade import Cascade
from ltviz.draw.colours import ACTIVE
from ltviz.draw.ellipse import EllipseView, first_axes, thumbnail
from ltviz.draw.frame import Frame
from ltviz.draw.markup import Child, aside, columns, html, joined, name_set, shortened, table, tag
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, node_mark, weight_labels
from ltviz.draw.notes import Notes
from ltviz.draw.parts import annotated, card, framed
from ltviz.draw.symbols import about, prose
from ltviz.errors import InputError
from ltviz.graph.excerpt import MOST_DRAWN
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.practice.game import Game, blank

_MOST_ROWS = 5
_REPEATS = 5
_TILE_LETTERS = 13
_CASCADE_SECONDS = 1.5


def require_drawable(graph: Graph) -> None:
    if (n := len(graph.nodes)) > MOST_DRAWN:
        raise InputError(f"Play draws every node, so it takes up to {MOST_DRAWN}. This graph has {n:,}.")


def board_frame(graph: Graph) -> Frame:
    return framed(graph, (), 620, 420, 19)


def board(game: Game, *, peek: bool) -> Markup:
    """A click reports the numbers of the nodes to seed, with spaces between them."""
    rules = game.rules
    progress = tag("h3", f"Game {rules.number + 1}: round {game.run.round + 1} of {rules.rounds}")
    right = [
        tag("div", progress, _repeat(game), class_="row progress", data_part="progress"),
        card(_notes(game), part="notes", aria_live="polite"),
        tag("div", _ellipses(game), data_part="beliefs") if peek else None,
    ]
    return columns([1, 1], tag("div", _network(game, peek=peek), data_part="board"), right)


def _network(game: Game, *, peek: bool) -> Markup:
    """The graph, with the last cascade appearing step by step."""
    fitted, t = board_frame(blank(game.rules.graph)), game.run.round
    labels = {e: f"{w:z.2f}" for e, w in game.estimates().items()} if peek and weight_labels(fitted) else {}
    picked = game.rules.graph._seed_ids(game.picked).tolist()
    paint = Paint(dict.fromkeys(picked, ACTIVE), ringed=picked, edge_labels=labels)
    cascade = _step_by_step(fitted, game.run.cascade(t), t) if t and not picked else None
    so_far = f" So far: {name_set(game.picked)}." if picked else ""
    return annotated(fitted, paint, f"The graph. Choose a node to seed it.{so_far}", extra=cascade)


def _step_by_step(fitted: Frame, cascade: Cascade, t: int) -> Markup:
    notes = Notes(fitted, weight_labels(fitted))
    moment, pause = Moment(cascade, cascade.last_step), min(0.35, _CASCADE_SECONDS / (cascade.last_step + 1))

    def step(tau: int) -> Markup:
        nodes, earlier = moment.turned(tau, tau), len(notes.drawing)
        notes.at_nodes(dict.fromkeys(nodes if fitted.sparse else (), f"τ = {tau}"))
        paint = Paint(dict.fromkeys(nodes, ACTIVE), ringed=() if tau else nodes)
        style = f"animation:appear 0.2s {tau * pause:.2f}s backwards"
        return tag("g", (node_mark(fitted, paint, v) for v in nodes), notes.drawing[earlier:], style=style)

    return tag("g", map(step, range(cascade.last_step + 1)), pointer_events="none", data_key=t)


def _repeat(game: Game) -> Markup | None:
    t, rules = game.run.round, game.rules
    if not t or game.picked:
        return None
    seeds = rules.graph._seed_ids(game.run.seeds(t)).tolist()
    times = min(_REPEATS, rules.rounds - t)
    return tag("button", f"Repeat ×{times}", class_="action", data_pick=" ".join(map(str, seeds * times)))


def _notes(game: Game) -> Child:
    """What the player has seen: the last cascade in words, and each seed set's record."""
    t, n_seeds = game.run.round, game.rules.n_seeds
    missing = n_seeds - len(game.picked)
    waiting = html("<p>You have chosen {}. Choose {} more.</p>", name_set(game.picked), missing)
    if not t:
        goal = html(
            "<p><b>You are the learner.</b> In each round, click {} to make active, and watch who follows. "
            "Reach as many nodes as you can in {} rounds.</p><p>The arrows' weights are secret, and stay the "
            "same. The thresholds are new in every round, so one try proves little.</p>",
            *("one node, the seed," if n_seeds == 1 else f"{n_seeds} nodes, the seeds,", game.rules.rounds),
        )
        return [goal, waiting if game.picked else None]
    cascade = game.run.cascade(t)
    moment = Moment(cascade, cascade.last_step)
    steps = [name_set(moment.graph._names(moment.turned(tau, tau))) for tau in range(cascade.last_step + 1)]
    story = ", then ".join(steps[:_MOST_ROWS]) + ", and so on" * (len(steps) > _MOST_ROWS)
    records = game.records()
    rows = ([name_set(seeds), str(rounds), f"{mean:.2f}"] for seeds, rounds, mean in records[:_MOST_ROWS])
    most = ", the most played" * (len(records) > _MOST_ROWS)
    header = [f"seeds{most}", "rounds", "nodes reached, on average"]
    reached = counted(int(game.run._realised[t - 1]), "node")
    said = html("<p><b>Round {} reached {}:</b> {}.</p>", t, reached, story)
    return [said, table(header, rows), waiting if game.picked else None]


def _ellipses(game: Game) -> Markup:
    """The player's confidence sets, without the truth."""
    graph = game.rules.graph

    def tile(v: int) -> Markup:
        ellipsoid, name = game.ellipsoid(v), graph.nodes[v]
        title = f"{', '.join(graph.in_neighbors(name)[:2])} → {name}"
        estimate = "ŵ = " + ", ".join(f"{w:z.2f}" for w in ellipsoid.center[:2])
        short = title if len(title) <= _TILE_LETTERS else shortened(name, _TILE_LETTERS)
        hints = {"data_meaning": f"{title}: {estimate}", "aria_description": estimate, **about(node=v)}
        return thumbnail(EllipseView(ellipsoid), first_axes(ellipsoid), short, chosen=False, **hints)

    key = (
        "Dots and edge labels are your estimates ŵ. Green is what looks plausible for a node's first "
        "in-edge (across) and the second (up), by Algorithm 1's update with radius 1: our choice, "
        "with no guarantee."
    )
    tiles = map(tile, np.flatnonzero(graph._shape.in_degrees()).tolist())
    return joined([tag("div", tiles, class_="tiles scrolls", tabindex=0), aside(prose(key))])
