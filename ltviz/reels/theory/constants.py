"""V_{S,v} and N_{S,u} on the graph, and the constants γ(G) and D of Theorem 2."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.markup import FOCUS, aside, columns, dot, html, name_set, shortened, tag, text
from ltviz.draw.network import Paint
from ltviz.draw.parts import (
    MINT,
    SEED_KEY,
    annotated,
    card,
    figure,
    framed,
    lead,
    legible,
    node_name,
    ringed_dot,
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
        said = lead(
            "No error carries further than one at ",
            node_name(graph, u),
            ": to " + "at most " * (not found.exact),
            f"{counted(int(found.counts[u]), 'node')}.",
        )
        right = [
            said if found.counts[u] else lead("These seeds reach no other node, so no error can carry."),
            _constants(graph, n_seeds, gamma(graph, n_seeds)),
            _counts(found, v),
        ]
        return Picture(
            columns([640, 560], _relevance_picture(found, seeds, v), tag("div", right, class_="roomy"))
        )


def _relevance_picture(found: Relevance, seeds: Sequence[str], v: str) -> Markup:
    graph, counts = found.graph, found.counts
    related, fills = graph._seed_ids(found.related(v)).tolist(), seed_fills(graph, seeds)
    drawn = framed(graph, [graph._id(v), *fills, *related], 640, 400)
    notes = {u: f"N = {counts[u]}" for u in np.argsort(-counts, kind="stable").tolist() if u not in fills}
    paint = Paint(
        fills | dict.fromkeys(related, MINT), graph._id(v), set(related), node_notes=legible(drawn, notes)
    )
    return annotated(
        drawn,
        paint,
        "The nodes on the paths from the seeds to v, and the number of nodes that each is relevant to",
        SEED_KEY,
        (dot(FOCUS), "v: click any node"),
        (ringed_dot(MINT), formula("<div>in $V_S,v$</div>")),
        (text(11, 8, "N", 14, font_weight=600), formula("<div>the node's $N_S,u$</div>")),
    )


def _constants(graph: Graph, n_seeds: int, gamma: Gamma) -> Markup:
    def fact(name: str, value: str, exact: bool) -> Markup:
        sign, kind = ("=", "exact") if exact else ("≤", "upper bound")
        return html('<h3>{} {} {} <span class="aside">{}</span></h3>', symbol(name), sign, value, kind)

    n = graph._shape.n
    facts = (
        fact("γ(G)", figure(gamma.value), gamma.exact),
        fact("D", f"{graph.diameter:,}", graph.diameter_is_exact),
    )
    ceiling = (
        f"With K = {n_seeds}. The paper's ceiling on γ(G) is (n − K)√n = {figure((n - n_seeds) * n**0.5)}."
    )
    return card(tag("div", facts, class_="formulas"), aside(ceiling), part="constants")


def _counts(found: Relevance, v: str) -> Markup:
    """One seed set's V_{S,v}, and its entry in the maximum that defines γ(G)."""
    largest = sorted(found.counts[found.counts > 0].tolist(), reverse=True)
    squares = [f"{count}²" for count in largest[:_MOST_TERMS]] + ["…"] * (len(largest) > _MOST_TERMS)
    related = name_set([shortened(u) for u in found.related(v)], most=8)
    norm = figure(float(np.linalg.norm(found.counts)))
    return card(
        tag("h4", formula("For the seeds $S$ in the picture")),
        formula(
            "<p>$V_S,v$ = {}, for <var>v</var> = {}</p>", related, node_name(found.graph, found.graph._id(v))
        ),
        html("<p>‖<var>N</var><sub>S</sub>‖ = √({}) = <b>{}</b></p>", " + ".join(squares) or 0, norm),
        aside("Exact." if found.exact else "Upper bounds: there are too many paths to follow them all."),
        part="counts",
    )
