"""What a reader must know before trusting a page's numbers."""

from collections.abc import Iterable

import numpy as np
from markupsafe import Markup

from ltviz.draw.markup import tag
from ltviz.graph.model import Graph


def made_up_weights(graph: Graph) -> str:
    """A sentence if every weight is 1/in-degree, which is what a graph without weights is given."""
    degrees = graph._shape.in_degrees()[graph._shape.target]
    usual = degrees.max() > 1 and np.allclose(graph._weights * degrees, 1, atol=1e-3)
    return "The weights are made up, as 1/in-degree." if usual else ""


def fine_print(sentences: Iterable[str]) -> Markup:
    """Each sentence once."""
    return tag("p", " ".join(dict.fromkeys(filter(None, sentences))), class_="aside fine-print")
