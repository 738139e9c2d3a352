"""What a reader must know before trusting a page's numbers."""

import math
from collections.abc import Iterable

import numpy as np
from markupsafe import Markup

from ltviz.confidence.radius import rho
from ltviz.draw.markup import tag, weight
from ltviz.graph.model import Graph
from ltviz.learners.run import Run


def made_up_weights(graph: Graph) -> str:
    """A sentence if every weight is 1/in-degree, which is what a graph without weights is given."""
    degrees = graph._shape.in_degrees()[graph._shape.target]
    usual = degrees.max() > 1 and np.allclose(graph._weights * degrees, 1, atol=1e-3)
    return "The weights are made up, as 1/in-degree." if usual else ""


def least_doubt(run: Run, t: int) -> float:
    """ρ/√(1 + t): how sure LT-LinUCB is of a weight whose edge has pushed alone in each of t rounds."""
    return rho(run._beliefs_after(run.round).radius, t, 2, 0.0) / math.sqrt(1 + t)


def too_wide(run: Run, share: float = 1) -> str:
    """What to say of a radius that leaves, at the horizon, a doubt of this `share` of a typical weight."""
    doubt, typical = least_doubt(run, run.horizon), float(np.median(run._graph._weights))
    return (
        f"ρ = {doubt * math.sqrt(1 + run.horizon):,.0f}, is too wide to learn in {run.horizon:,} rounds: "
        f"no weight gets surer than about ±{weight(doubt)}, and a typical one is {weight(typical)}. "
    ) * (doubt >= share * typical)


def fine_print(sentences: Iterable[str]) -> Markup:
    """Each sentence once."""
    return tag("p", " ".join(dict.fromkeys(filter(None, sentences))), class_="aside fine-print")
