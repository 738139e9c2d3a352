"""The printed update's verdict at each node, and one node's limit edge by edge."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import fine_print, made_up_weights
from ltviz.draw.markup import FOCUS, PAPER, WARNING, aside, columns, dot, joined, shortened, table, tag
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import (
    MINT,
    SEED_KEY,
    annotated,
    card,
    folded_away,
    framed,
    lead,
    legible,
    node_name,
    ringed_dot,
    seed_fills,
)
from ltviz.draw.symbols import about, formula
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.theory.bias import Limit, printed_limit, printed_limits

_all_limits = lru_cache(maxsize=8)(printed_limits)
_MOST_EDGES, _MOST_ROWS = 4, 200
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
        right = [
            said,
            _limit_card(graph, v, limits.get(v)),
            folded_away("Node by node", _verdict_table(graph, limits)),
            fine_print([made_up_weights(graph)]),
        ]
        return Picture(columns([600, 610], _verdict_picture(graph, seeds, v, limits), right))


def _verdict_picture(graph: Graph, seeds: Sequence[str], v: str, limits: Mapping[str, Limit]) -> Markup:
    fills = seed_fills(graph, seeds)
    misled = {
        graph._id(u): f"off {limit.bias:.2g}"
        for u, limit in _worst_first(limits)
        if limit.verdict == "misled"
    }
    sound = [graph._id(u) for u, limit in limits.items() if limit.verdict == "sound"]
    drawn = framed(graph, [graph._id(v), *fills, *misled], 600, 410)
    fills |= dict.fromkeys(sound, MINT) | dict.fromkeys(misled, WARNING)
    paint = Paint(
        fills, graph._id(v), misled, edge_labels=weight_labels(drawn), node_notes=legible(drawn, misled)
    )
    return annotated(
        drawn,
        paint,
        "The nodes that the printed update can mislead",
        SEED_KEY,
        (dot(MINT), "sound"),
        (ringed_dot(WARNING), "can be misled"),
        (dot(PAPER), "neither"),
        (dot(FOCUS), "in focus: click any node"),
    )


def _census(limits: Mapping[str, Limit], v: str) -> Markup:
    """With the way to a node that is misled, unless v is one."""
    count = Counter(limit.verdict for limit in limits.values())
    rest = len(limits) - count["sound"] - count["misled"]
    offer = None
    if not count["misled"]:
        offer = controls.button("Show a graph where one can", quiet=True, chosen="trap")
    elif v not in limits or limits[v].verdict != "misled":
        worst = next(u for u, limit in _worst_first(limits) if limit.verdict == "misled")
        offer = controls.button(f"Look at {shortened(worst)}", quiet=True, focus=worst)
    return lead(
        f"The seeds reach {counted(len(limits), 'node')}: ",
        tag("b", f"{count['sound']:,} sound, {count['misled']:,} can be misled"),
        f", {rest:,} neither. " if rest else ". ",
        offer,
    )


def _limit_card(graph: Graph, v: str, limit: Limit | None) -> Markup:
    """The in-edges with the largest errors first."""
    if limit is None:
        return card(
            tag("h4", f"Node {shortened(v)}"),
            tag("p", "Nothing is observed here: it is a seed, or out of reach."),
            part="limit",
        )
    sources, truth = graph.in_neighbors(v), graph.in_weights(v)
    first = graph._shape.in_edges(graph._id(v)).start
    order = np.argsort(-np.abs(limit.estimate - limit.target).round(9), kind="stable")[:_MOST_EDGES]
    rows = [
        (
            tag("span", shortened(sources[i]), **about(edges=(first + int(i),))),
            f"{truth[i]:.3f}",
            f"{limit.target[i]:z.3f}",
            tag("b", f"{limit.estimate[i]:z.3f}"),
        )
        for i in order
    ]
    notes = ["Exact." if limit.exact else "Sampled, so small errors are uncertain."]
    if not graph.diameter_is_exact:
        notes.append("D is the upper bound that the learner uses.")
    if len(sources) > len(rows):
        notes.append(f"The {len(rows)} worst of {len(sources):,} in-edges.")
    if np.abs(limit.target - truth).max() > 1e-6:
        notes.append("Some edges are never seen, or never apart, so no update could find w.")
    return card(
        tag("p", tag("b", "Node ", node_name(graph, graph._id(v), 30), ". "), _REASONS[limit.verdict]),
        table(["edge from", formula("true $w$"), "limit without bias", "limit as printed"], rows),
        aside(" ".join(notes)),
        part="limit",
    )


def _verdict_table(graph: Graph, limits: Mapping[str, Limit]) -> Markup:
    rows = [
        (
            node_name(graph, graph._id(u), 30),
            f"{limit.bias:.4f}",
            "exact" if limit.exact else "sampled",
            _REASONS[limit.verdict],
        )
        for u, limit in _worst_first(limits)[:_MOST_ROWS]
    ]
    more = aside(f"The worst {len(rows)} of {len(limits):,}.") if len(limits) > len(rows) else None
    return joined([table(["node", "largest error on an edge", "", ""], rows), more])


def _worst_first(limits: Mapping[str, Limit]) -> list[tuple[str, Limit]]:
    return sorted(limits.items(), key=lambda item: -item[1].bias)
