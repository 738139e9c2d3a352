"""The paper's symbols, each with its meaning. Pointing at one explains it, and lights what it stands for."""

import re
from typing import Any

from markupsafe import Markup, escape

from ltviz.draw.markup import tag

MEANINGS = {
    "n": "the number of nodes",
    "m": "the number of edges",
    "D": "the number of edges on the longest path that repeats no node",
    "K": "how many seeds may be chosen in a round",
    "S": "the seeds: the nodes that are active from the start",
    "S_t": "the seeds of round t",
    "t": "a round: the learner picks seeds, and watches one cascade",
    "T": "the horizon: how many rounds there are",
    "τ": "a step of one cascade; the seeds are active at step 0",
    "τ1": "the first step at which the node has an active in-neighbour",
    "τ2": "the step at which the node turns active, or D + 1 if it never does",
    "E_τ": "the node's in-edges from the nodes that are active at step τ",
    "E_τ1": "the in-edges that push the node first",
    "E_τ2−1": "the in-edges that push the node just before it turns active",
    "θ": "the node's threshold: it turns active once the push reaches this",
    "χ": "a vector with a 1 for each of these in-edges, and a 0 for the others",
    "A": "an observation's in-edges: 1 for each that pushed",
    "y": "an observation's outcome: 1 if the push worked, and 0 if not",
    "w": "the true weights, which the learner never sees",
    "w′": "other weights, which might be the true ones",
    "w_t": "the most favourable weights that the learner cannot rule out in round t",
    "ŵ": "the learner's estimate of the weights, around which LT-LinUCB draws its ellipse",
    "M": "the larger it is, the smaller the ellipse; as printed, it counts which in-edges were seen together",
    "b": "how often each in-edge was observed in a push that worked (our update: as a new pusher)",
    "ρ": "the radius: how far from its estimate the learner allows the truth to be",
    "C_v": "the node's confidence set: all weights that cannot be ruled out",
    "r": "the spread: how many nodes end up active, on average",
    "r_v": "the largest chance that the node turns active, under any weights in the confidence sets",
    "c": "a direction: the chance that each in-neighbour is active",
    "δ": "the chance that an ellipse may ever lose the truth",
    "V_S,v": "the nodes on the paths from the seeds to v",
    "N_S,u": "how many nodes lie beyond u on a path from the seeds, u included",
    "R_u": "u, and the nodes that it reaches without passing a seed (our repair)",
    "γ(G)": "how far errors can carry in this graph: the largest ‖N‖ of at most K seeds",
    "Δmin": "the least that a seed set which is not the best loses in a round",
    "Δmax": "the most that a seed set loses in a round",
    "Opt": "the largest spread that any K seeds have",
    "η": "the share of Opt that regret is measured against",
    "k": "OIM-ETC's budget: how often it seeds each node before it commits",
    "X_s": "what an edge did in pass s: 1 if its target followed at once, and 0 if not",
    "Ŝ": "the seeds that OIM-ETC commits to",
    "I": "the identity matrix: ones on the diagonal, and zeros elsewhere",
    "z": "the in-edges that first push at this step (our update)",
    "x": "z, with the earlier in-edges too if the push worked (our update)",
    "G": "the sum of zxᵀ, from which ŵ is solved (our update)",
    "V": "the sum of zzᵀ (our update)",
    "R": "regret: how many nodes the learner has lost so far, against the best seeds",
    "N_S": "the vector of every node's N: how far an error there can carry",
    "α": "the share of the best value that the oracle guarantees",
    "β": "the chance that the oracle keeps its guarantee",
    "ε": "how far any weights may lie from the nearest point of the net",
    "d": "the number of features of an edge",
    "φ": "an edge's features: numbers that the learner knows from the start",
    "shared:θ": "here no threshold, but how much each feature adds to an edge's weight",
}
"""What comes before a colon is not shown. It tells two senses of one letter apart."""

_IN_PROSE = re.compile(r"(?<![\w&#;])(τ1|τ2|τ|θ|χ|ŵ|ρ|η|Opt)(?!\w)")


def symbol(name: str) -> Markup:
    """What follows an underscore is a subscript. A symbol without a meaning is only set in italics.

    >>> symbol("u"), symbol("S_0")
    (Markup('<var>u</var>'), Markup('<var>S<sub>0</sub></var>'))
    """
    main, _, subscript = name.split(":")[-1].partition("_")
    return tag("var", main, tag("sub", subscript) if subscript else None, **explained(name))


def explained(name: str) -> dict[str, Any]:
    """Attributes with which an element stands for this symbol, if that has a meaning."""
    if name not in MEANINGS:
        return {}
    written = name.split(":")[-1].replace("_", "")
    return {"data_meaning": f"{written}: {MEANINGS[name]}", "tabindex": 0, **about(name)}


def formula(template: str, *values: object) -> Markup:
    """Our own HTML, with $symbols$, and with escaped `values` in its {} slots."""
    typeset = re.sub(r"\$([^$]+)\$", lambda found: symbol(found[1]), template)
    return Markup(typeset).format(*values)


def prose(sentence: str) -> Markup:
    """Plain text, which may hold names. The symbols that no word can be taken for are explained."""
    return Markup(_IN_PROSE.sub(lambda found: symbol(found[1]), escape(sentence)))


def about(*symbols: str, node: int | None = None, edges: tuple[int, ...] = ()) -> dict[str, str]:
    """An attribute that says what an element stands for. Pointing at it lights all that share its first."""
    things = [
        *(f"edge:{e}" for e in edges),
        *([] if node is None else [f"node:{node}"]),
        *(f"symbol:{name}" for name in symbols),
    ]
    return {"data_about": " ".join(things)} if things else {}
