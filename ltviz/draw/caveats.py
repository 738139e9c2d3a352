"""What a reader must know before trusting a page's numbers."""

import math
from collections.abc import Iterable

import numpy as np
from markupsafe import Markup

from ltviz.confidence.radius import rho
from ltviz.draw.markup import tag, weight
from ltviz.graph.model import Graph
from ltviz.graph.weights import counted
from ltviz.learners.run import Run
from ltviz.oracles.offline import BestSeeds


def made_up_weights(graph: Graph) -> str:
    """A sentence if every weight is 1/in-degree, which is what a graph without weights is given."""
    degrees = graph._shape.in_degrees()[graph._shape.target]
    usual = degrees.max() > 1 and np.allclose(graph._weights * degrees, 1, atol=1e-3)
    return "The weights are made up, as 1/in-degree." if usual else ""


def found_opt(best: BestSeeds) -> str:
    """A sentence unless Opt comes from trying every set."""
    return f"Opt was found by {best.method}, so it can be beaten." * (best.method != "exhaustive")


def least_doubt(run: Run, t: int, in_degree: int = 2) -> float:
    """ρ/√(1 + t): how sure LT-LinUCB is of a weight whose edge has pushed alone in each of t rounds."""
    return rho(run._beliefs_after(run.round).radius, t + 1, in_degree, 0.0) / math.sqrt(1 + t)


def too_wide(run: Run, share: float = 1) -> str:
    """What to say of a radius that leaves, at the horizon, a doubt of this `share` of a typical weight."""
    shape, weights = run._graph._shape, run._graph._weights
    doubt = least_doubt(run, run.horizon, int(shape.in_degrees()[shape.target].min()))
    if not weights.any() or doubt < share * (typical := float(np.median(weights[weights > 0]))):
        return ""
    radius = doubt * math.sqrt(1 + run.horizon)
    size = f"= {radius:,.0f}" if radius >= 10 else f"= {radius:.2g}"
    if getattr(run._learner, "radius", None) in ("lemma1", "tight"):  # These differ from node to node.
        size = f"≥ {math.floor(10 * radius) / 10:g}"
    return (
        f"ρ {size}, is too wide to learn in {counted(run.horizon, 'round')}: "
        f"no weight gets surer than about ±{weight(doubt)}, and a typical one is {weight(typical)}. "
    )


def fine_print(sentences: Iterable[str]) -> Markup:
    """Each sentence once."""
    return tag("p", " ".join(dict.fromkeys(filter(None, sentences))), class_="aside fine-print")
