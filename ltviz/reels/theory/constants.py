"""V_{S,v} and N_{S,u} on the graph, and the constants γ(G) and D of Theorem 2."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.colours import ACTIVE, FOCUS, MINT
from ltviz.draw.markup import aside, columns, dot, html, name_set, tag
from ltviz.draw.network import Paint
from ltviz.draw.parts import (
    annotated,
    card,
    figure,
    framed,
    lead,
    node_name,
    note_key,
    ringed_dot,
    roomy,
    seed_fills,
)
from ltviz.draw.symbols import formula, symbol
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.theory.relevance import Gamma, Relevance, gamma, relevance

_MOST_TERMS = 8


class Constants(Reel):
    def draw(self, position: Position) -> Picture:
        graph, seeds, v, n_seeds = self.graph, self.scene.seeds, self.scene.focus, self.scenario.n_seeds
        found = relevance(graph, seeds)
        u = int(found.counts.argmax())
        reach = "at most " * (not found.exact) + counted(int(found.counts[u]), "node")
        said = lead("An error carries furthest from node ", node_name(graph, u, 30), f": to {reach}.")
        if not found.counts[u]:
            said = lead("These seeds reach no other node, so no error can carry.")
        right = roomy(said, _constants(graph, n_seeds, gamma(graph, n_seeds)), _counts(found, v))
        return Picture(columns([640, 560], _relevance_picture(found, seeds, v), right))


def _relevance_picture(found: Relevance, seeds: Sequence[str], v: str) -> Markup:
    graph, counts = found.graph, found.counts
    related, fills = graph._seed_ids(found.related(v)).tolist(), seed_fills(graph, seeds)
    drawn = framed(graph, [graph._id(v), *fills, *related], 640, 400)
    notes = {u: f"N = {counts[u]}" for u in np.argsort(-counts, kind="stable").tolist() if u not in fills}
    paint = Paint(fills | dict.fromkeys(related, MINT), graph._id(v), set(related), node_notes=notes)
    key = [(dot(ACTIVE), "seed"), (dot(FOCUS), "v: click any node")]
    key += [(ringed_dot(MINT), formula("<div>in $V_S,v$</div>"))]
    description = "The nodes on the paths from the seeds to v, and how many nodes each is relevant to"
    return annotated(drawn, paint, description, *key, *note_key(drawn, "N", "the node's ", symbol("N_S,u")))


def _constants(graph: Graph, n_seeds: int, gamma: Gamma) -> Markup:
    def fact(name: str, value: float, exact: bool) -> Markup:
        sign, kind = ("=", "exact") if exact else ("≤", "upper bound")
        return html(
            '<h3>{} {} {} <span class="aside">{}</span></h3>', symbol(name), sign, figure(value), kind
        )

    facts = [fact("γ(G)", gamma.value, gamma.exact), fact("D", graph.diameter, graph.diameter_is_exact)]
    ceiling = (graph._shape.n - n_seeds) * graph._shape.n**0.5
    note = aside(
        f"With K = {n_seeds}. The paper's ceiling on γ(G) is (n − K)√n = {figure(ceiling)}.",
        " We find that it holds for sets of exactly K seeds only." * (gamma.value > ceiling),
    )
    return card(tag("div", facts, class_="formulas"), note, part="constants")


def _counts(found: Relevance, v: str) -> Markup:
    """One seed set's V_{S,v}, and its entry in the maximum that defines γ(G)."""
    largest = sorted(found.counts[found.counts > 0].tolist(), reverse=True)
    squares = [f"{count}²" for count in largest[:_MOST_TERMS]] + ["…"] * (len(largest) > _MOST_TERMS)
    u, norm = found.graph._id(v), figure(float(np.linalg.norm(found.counts)))
    return card(
        formula("<h4>For the seeds $S$ shown, and <var>v</var> = {}</h4>", node_name(found.graph, u, 30)),
        formula("<p>$V_S,v$ = {}</p>", name_set(found.related(v), 8)),
        tag("p", f"An error at v carries to {counted(int(found.counts[u]), 'node')}."),
        formula("<p>‖$N_S$‖ = √({}) = <b>{}</b></p>", " + ".join(squares) or 0, norm),
        aside("Exact." if found.exact else "Upper bounds: there are too many paths to follow them all."),
        part="counts",
    )
