"""The table of cases behind the printed update's limit, on the triangle."""

from collections.abc import Iterable

from markupsafe import Markup

from ltviz.draw.markup import Child, aside, html, joined, table, tag, vector
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, seed_fills
from ltviz.graph.model import Graph
from ltviz.kernels import Floats
from ltviz.theory.bias import Case, Cases, Limit


def triangle_picture(graph: Graph) -> Markup:
    drawn = framed(graph, [], 250, 165)
    paint = Paint(seed_fills(graph, ["s"]), graph._id("v"), edge_labels=weight_labels(drawn))
    return annotated(
        drawn, paint, "The seed s pushes v directly, and a step later through a", clickable=False
    )


def case_table(found: Cases, truth: Floats, limit: Limit) -> Markup:
    """A row for each way that a round can go, and a column for each observation that line 10 can draw."""
    totals = found.totals()
    columns = [(A, y) for A in totals for y in (1, 0)]

    def chances(case: Case) -> list[str]:
        known = {(A, y): probability for A, y, probability in case.outcomes}
        return [_short(known[column]) if column in known else "" for column in columns]

    rows: list[Iterable[Child]] = [
        [
            "no" if case.arrivals[1] is None else "yes",
            f"({case.low:.3g}, {case.high:.3g}]",
            _short(case.probability),
            ", ".join(map(str, case.taus)),
            *chances(case),
        ]
        for case in found.rows
    ]
    sums = [tag("b", _short(part)) for hits, seen in totals.values() for part in (hits, seen - hits)]
    rows.append([tag("b", "Total"), "", "", "", *sums])
    header = ["a joins", html("θ<sub>v</sub>"), "chance", "τ is one of"]
    header += [html("A = {}<br>y = {}", _pattern(A), y) for A, y in columns]
    means = (_mean(A, hits, seen, float(truth @ A)) for A, (hits, seen) in totals.items())
    return card(table(header, rows), tag("div", means, style="margin:0.5rem 0"), _conclusion(truth, limit))


def _mean(A: tuple[int, ...], hits: float, seen: float, needed: float) -> Markup:
    return html(
        "<div>E[<var>y</var> | <var>A</var> = {}] = {} / {} = <b>{}</b>, "
        "{} Lemma 1 needs <var>A</var>ᵀ<var>w</var> = <b>{}</b></div>",
        _pattern(A),
        *map(_short, (hits, seen, hits / seen)),
        "and" if abs(hits / seen - needed) < 1e-9 else "but",
        _short(needed),
    )


def _conclusion(truth: Floats, limit: Limit) -> Markup:
    tends = tag("b", f"So ŵ tends to {vector(limit.estimate)}")
    if limit.verdict == "misled":
        sentence = tag("p", tends, f", and not to w = {vector(truth)}.", class_="warning")
    else:
        reason = "a never joins" if limit.verdict == "sound" else "under these weights no error is left"
        sentence = tag("p", tends, f". There is no bias: {reason}.")
    return joined(
        [sentence, aside("All exact. A marks v's active in-neighbours, in the order (s, a). D = 2.")]
    )


def _pattern(A: tuple[int, ...]) -> str:
    return f"({','.join(map(str, A))})"


def _short(value: float) -> str:
    return f"{round(value, 4):zg}"
