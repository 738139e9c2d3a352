"""The printed update's verdict at each node, and one node's limit edge by edge."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, FOCUS, MINT, PAPER, WARNING
from ltviz.draw.markup import Child, aside, columns, dot, shortened, tag
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import (
    annotated,
    card,
    folded_away,
    framed,
    lead,
    node_name,
    ringed_dot,
    seed_fills,
    top_rows,
)
from ltviz.draw.symbols import about, formula
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import example_scene
from ltviz.theory.bias import Limit, printed_limit, printed_limits

_all_limits = lru_cache(maxsize=8)(printed_limits)
_MOST_EDGES, _MOST_ROWS = 8, 200
_REASONS = {
    "sound": "Its active in-neighbours always arrive in one step.",
    "misled": "Its in-neighbours can arrive at different steps.",
    "lucky": "Its in-neighbours can arrive at different steps, but these weights leave no error.",
    "unknown": "Its in-neighbours arrived together in every sample, which proves nothing.",
}


class Soundness(Reel):
    def draw(self, position: Position) -> Picture:
        graph, seeds, v = self.graph, self.scene.seeds, self.scene.focus
        try:
            limits = _all_limits(graph, seeds)
            said = _census(limits, v)
        except InputError as refusal:
            observed = graph.in_neighbors(v) and v not in seeds
            limits = {v: printed_limit(graph, seeds, v)} if observed else {}
            said = lead(f"{refusal} Click one node at a time.")
        every_node = folded_away("Node by node", _verdict_table(graph, limits))
        right = said, _limit_card(graph, v, limits.get(v)), every_node, self.caveats()
        return Picture(columns([600, 610], _verdict_picture(graph, seeds, v, limits), right))


def _verdict_picture(graph: Graph, seeds: Sequence[str], v: str, limits: Mapping[str, Limit]) -> Markup:
    fills = seed_fills(graph, seeds)
    off = {graph._id(u): f"off {limits[u].bias:.2g}" for u in _misled(limits)}
    sound = [graph._id(u) for u, limit in limits.items() if limit.verdict == "sound"]
    drawn = framed(graph, [graph._id(v), *fills, *off], 600, 400)
    fills |= dict.fromkeys(sound, MINT) | dict.fromkeys(off, WARNING)
    paint = Paint(fills, graph._id(v), off, edge_labels=weight_labels(drawn), node_notes=off)
    key = [(dot(ACTIVE), "seed"), (dot(MINT), "sound"), (ringed_dot(WARNING), "can be misled")]
    key += [(dot(PAPER), "no verdict"), (dot(FOCUS), "in focus: click any node")]
    return annotated(drawn, paint, "The nodes that the printed update can mislead", *key)


def _census(limits: Mapping[str, Limit], v: str) -> Markup:
    """With the way to a node that is misled, unless v is one."""
    count = Counter(limit.verdict for limit in limits.values())
    rest = len(limits) - count["sound"] - count["misled"]
    offer = None
    if not count["misled"]:
        trap = example_scene("trap")
        offer = controls.link("Show a case where one can", chosen="trap", seeds=trap.seeds, focus=trap.focus)
    elif v not in limits or limits[v].verdict != "misled":
        worst = _misled(limits)[0]
        offer = controls.link(f"Look at {shortened(worst)}", focus=worst)
    tally = tag("b", f"{count['sound']:,} sound, {count['misled']:,} can be misled")
    others = f", {rest:,} neither" * (rest > 0)
    return lead(f"The seeds reach {counted(len(limits), 'node')}: ", tally, others, ". ", offer)


def _limit_card(graph: Graph, v: str, limit: Limit | None) -> Markup:
    """The in-edges with the largest errors first."""
    name = tag("b", "Node ", node_name(graph, graph._id(v), 30), ". ")
    if limit is None:
        return card(tag("p", name, "Nothing is observed here: it is a seed, or out of reach."), part="limit")
    sources, truth = graph.in_neighbors(v), graph.in_weights(v)
    first = graph._shape.in_edges(graph._id(v)).start
    values = np.column_stack([truth, limit.target, limit.estimate])
    order = np.argsort(-np.abs(limit.estimate - limit.target).round(9), kind="stable").tolist()

    def cells(i: int) -> list[Child]:
        w, target, printed = (f"{value:z.3f}".replace("-", "−") for value in values[i])
        return [tag("span", sources[i], **about(edges=(first + i,))), w, target, tag("b", printed)]

    notes = ["Exact." if limit.exact else "Sampled, so small errors are uncertain."]
    if not graph.diameter_is_exact:
        notes.append("D is the upper bound that the learner uses.")
    if np.abs(limit.target - truth).max() > 1e-6:
        notes.append("Some edges are never seen, or never apart, so no update could find w.")
    header = ["edge from, worst first", formula("true $w$"), "limit without bias", "limit as printed"]
    edges = top_rows(header, map(cells, order), _MOST_EDGES, len(order))
    return card(tag("p", name, _REASONS[limit.verdict]), edges, aside(" ".join(notes)), part="limit")


def _verdict_table(graph: Graph, limits: Mapping[str, Limit]) -> Markup:
    rows = (
        [node_name(graph, graph._id(u)), "≈ " * (not each.exact) + f"{each.bias:.4f}", _REASONS[each.verdict]]
        for u, each in _worst_first(limits)
    )
    return top_rows(["node", "largest error (≈ sampled)", ""], rows, _MOST_ROWS, len(limits))


def _misled(limits: Mapping[str, Limit]) -> list[str]:
    return [u for u, limit in _worst_first(limits) if limit.verdict == "misled"]


def _worst_first(limits: Mapping[str, Limit]) -> list[tuple[str, Limit]]:
    return sorted(limits.items(), key=lambda item: -item[1].bias)
