"""The printed update's verdict at each node, and one node's limit edge by edge."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.markup import FOCUS, PAPER, WARNING, aside, dot, joined, shortened, table, tag
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import MINT, SEED_KEY, annotated, card, framed, legible, ringed_dot, seed_fills
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.theory.bias import Limit

_MOST_EDGES, _MOST_ROWS = 4, 200
_REASONS = {
    "sound": "Its active in-neighbours always arrive in one step.",
    "misled": "Its in-neighbours can arrive at different steps.",
    "lucky": "Its in-neighbours can arrive at different steps, but these weights leave no error.",
    "unknown": "Its in-neighbours arrived together in every sample, which proves nothing.",
}


def verdict_picture(graph: Graph, seeds: Sequence[str], v: str, limits: Mapping[str, Limit]) -> Markup:
    fills = seed_fills(graph, seeds)
    misled = {
        graph._id(u): f"off {limit.bias:.2g}"
        for u, limit in _worst_first(limits)
        if limit.verdict == "misled"
    }
    sound = [graph._id(u) for u, limit in limits.items() if limit.verdict == "sound"]
    drawn = framed(graph, [graph._id(v), *fills, *misled], 620, 490)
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


def census(limits: Mapping[str, Limit]) -> Markup:
    count = Counter(limit.verdict for limit in limits.values())
    rest = len(limits) - count["sound"] - count["misled"]
    return tag(
        "p",
        f"The seeds reach {counted(len(limits), 'node')}: ",
        tag("b", f"{count['sound']:,} sound, {count['misled']:,} can be misled"),
        f", {rest:,} neither." if rest else ".",
    )


def limit_card(graph: Graph, v: str, limit: Limit | None) -> Markup:
    """The in-edges with the largest errors first."""
    if limit is None:
        return card(
            tag("h4", f"Node {shortened(v)}"),
            tag("p", "Nothing is observed here: it is a seed, or out of reach."),
        )
    sources, truth = graph.in_neighbors(v), graph.in_weights(v)
    order = np.argsort(-np.abs(limit.estimate - limit.target).round(9), kind="stable")[:_MOST_EDGES]
    rows = [
        (
            shortened(sources[i]),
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
        tag("p", tag("b", f"Node {shortened(v)}. "), _REASONS[limit.verdict]),
        table(["edge from", "true w", "limit without bias", "limit as printed"], rows),
        aside(" ".join(notes)),
    )


def verdict_table(limits: Mapping[str, Limit]) -> Markup:
    rows = [
        (
            shortened(u, 30),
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
