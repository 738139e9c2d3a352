"""The best seeds, and what each learner still hopes of them."""

from collections.abc import Mapping

from markupsafe import Markup

from ltviz.draw.markup import ACTIVE, PAPER, aside, dot, name_set, shortened, table, tag
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, ringed_dot, seed_fills
from ltviz.learners.run import Run
from ltviz.learners.watch import Watch


def rivals_picture(printed: Run, t: int) -> Markup:
    """The best seeds, and those that the learner with the printed update plays in round t."""
    graph = printed._graph
    best = graph._seed_ids(printed.optimum.seeds).tolist()
    fills = seed_fills(graph, printed.seeds(t) if t else ())
    drawn = framed(graph, [*best, *fills], 490, 285)
    paint = Paint(
        fills, ringed=best, edge_labels=weight_labels(drawn), node_notes=dict.fromkeys(best, "best")
    )
    key = (dot(ACTIVE), "played now by the printed update"), (ringed_dot(PAPER), "best")
    return annotated(drawn, paint, "The best seeds, and the seeds that are played", *key, clickable=False)


def hopes(watches: Mapping[str, Watch], t: int) -> Markup:
    """Optimism works only while the best seeds look at least as good as they are."""
    first = next(iter(watches.values()))
    best, graph = first.run.optimum, first.graph
    rows = []
    for label, watch in watches.items():
        hope = watch.optimistic_spread(graph._seed_ids(best.seeds), t)
        rows.append(
            (
                label,
                tag("b", f"{hope:.2f}"),
                "⚠ below the truth" if hope < best.value - 1e-9 else "optimistic",
            )
        )
    names = name_set([shortened(v, 10) for v in best.seeds], most=2)
    accuracy = "exact" if graph._shape.acyclic and best.exact else "approximate"
    note = aside(f"The true spread is {best.value:.2f}. The first run of each; {accuracy}.")
    return card(table(["", f"its best hope for {names}", ""], rows), note)
