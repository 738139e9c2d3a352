"""A graph in words: its size, what keeps a sketch from being one, and how a file was understood."""

from collections.abc import Sequence

from markupsafe import Markup

from ltviz.draw.caveats import made_up_weights
from ltviz.draw.markup import html, joined, shortened, table, tag
from ltviz.draw.parts import warning
from ltviz.draw.symbols import symbol
from ltviz.graph.formats import Reading
from ltviz.graph.model import Graph
from ltviz.graph.sketch import Sketch
from ltviz.graph.weights import counted

_MOST_TERMS = 5
_MOST_COLUMNS = 8


def facts(graph: Graph) -> Markup:
    """n, m and D."""
    sign, kind = ("=", "exact") if graph.diameter_is_exact else ("≤", "an upper bound")
    rows = (
        ("n", "=", graph._shape.n, "nodes"),
        ("m", "=", graph._shape.m, "directed edge" + "s" * (graph._shape.m > 1)),
        ("D", sign, graph.diameter, f"longest simple path, {kind}"),
    )
    fact = '<span><b>{} {} {:,}</b> <span class="aside">{}</span></span> '
    figures = (html(fact, symbol(name), *rest) for name, *rest in rows)
    return tag("p", figures, tag("span", made_up_weights(graph), class_="aside"), class_="facts")


def obstacle(sketch: Sketch, meanwhile: Graph) -> Markup:
    """Why the other pages do not show this sketch yet."""
    if not sketch.overfull:
        steps = (
            "Drag a node onto another"
            if len(sketch.places) > 1
            else "Add two nodes, then drag one onto the other"
        )
        return tag(
            "p", f"{steps} to make an edge. Until then, other pages keep {shortened(meanwhile.name, 30)}."
        )
    (node, total), *others = sketch.overfull.items()
    terms = [f"{w:.5g}" for (_, v), w in sketch.weights.items() if v == node]
    added = f"{' + '.join(terms)} = " if 1 < len(terms) <= _MOST_TERMS else ""
    also = f" (and pass 1 at {counted(len(others), 'more node')})" if others else ""
    return warning(
        tag("b", f"The in-weights of {shortened(node, 30)} would sum to {added}{total:.5g}{also}. "),
        "Their sum is a probability, so it is at most 1. Rescale them, lower one, or undo.",
        role="alert",
    )


def sentences(title: str, notes: Sequence[str]) -> Markup:
    return joined([tag("h4", title), tag("ul", (tag("li", note) for note in notes))] if notes else None)


def understood(reading: Reading) -> Markup:
    """The format, the direction, the first rows with each column's role, and every guess."""
    shape = reading.graph._shape
    roles = {reading.source: "from", reading.target: "to", reading.weight: "weight"}
    kept = [i for i, name in enumerate(reading.columns) if i < _MOST_COLUMNS or name in roles]
    header = (
        [shortened(name, 20), " ", tag("mark", roles[name]) if name in roles else "(unused)"]
        for name in (reading.columns[i] for i in kept)
    )
    rows = ([shortened(row[i], 24) if i < len(row) else "" for i in kept] for row in reading.rows)
    encoding = f", in {reading.encoding}" if reading.encoding else ""
    return tag(
        "div",
        tag("h3", f"{counted(shape.n, 'node')} and {counted(shape.m, 'directed edge')}"),
        tag(
            "p",
            f"Read as {reading.format}{encoding}. Direction: {reading.direction}. {reading.direction_reason}",
        ),
        table(header, rows),
        sentences("Guessed or changed", reading.guesses) or tag("p", "Nothing was guessed or changed."),
        class_="card understood",
    )
