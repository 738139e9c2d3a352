"""Every PairOracle's answer to one question, in a table."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.markup import Child, aside, table, tag
from ltviz.learners.run import Run
from ltviz.oracles.workings import Answer
from ltviz.reels.algorithm.panel import names

ORACLES = {
    "exhaustive": "Every seed set (Algorithm 5)",
    "greedy": "Greedy (Algorithm 4)",
    "edge-ucb": "Per-edge upper bounds",
    "epsilon-net": "ε-net (Algorithm 3)",
    "ascent": "Ascent (our heuristic)",
}


def contest_table(run: Run, answers: Sequence[Answer]) -> Markup:
    def row(answer: Answer) -> list[Child]:
        name = tag("b", ORACLES[answer.method])
        if answer.seeds is None:
            return [name, "–", "–", "–", "–", tag("i", answer.remark)]
        true = run._judge.table.spreads(answer.seeds[np.newaxis])[0]
        seconds = f"{1000 * answer.seconds:,.2f} ms"
        return [
            name,
            names(run._graph, answer.seeds, 3),
            f"{answer.value:.3f}",
            f"{true:.3f}",
            seconds,
            answer.remark,
        ]

    header = [
        "oracle",
        "seeds",
        "optimistic",
        "true spread",
        "time",
        "its guarantee here, or why it does not run",
    ]
    note = (
        f"K = {len(run.optimum.seeds)}. True spreads are {'exact' if run.optimum.exact else 'sampled'}. "
        "Each time is that of one call. Optimism can fall below the truth once the truth has left a set."
    )
    return tag(
        "div", table(header, map(row, answers), class_="figures contest"), aside(note), class_="card roomy"
    )
