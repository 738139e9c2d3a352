"""The regret bounds in figures: their values, and what goes into them."""

from collections.abc import Sequence

import pandas as pd
from markupsafe import Markup

from ltviz.draw.markup import aside, html, table, tag
from ltviz.draw.old_standings import scoring
from ltviz.draw.parts import card, figure
from ltviz.graph.model import Graph
from ltviz.learners.study import Trial
from ltviz.theory.regret import Gaps
from ltviz.theory.relevance import Gamma


def comparison(trials: Sequence[Trial], rows: pd.DataFrame, bounds: pd.DataFrame, t: int) -> Markup:
    """The bounds at the horizon, over the regret so far."""
    horizon = trials[0].run.horizon
    allowed = [
        (row.learner, f"{horizon:,}", f"{row.regret:z,.0f}")
        for row in bounds[bounds["round"] == horizon].itertuples()
    ]
    measured = [
        (tag("b", row.learner), f"{t:,}", tag("b", f"{row.regret:z,.0f}"))
        for row in rows[rows["round"] == t].itertuples()
    ]
    runs = len({trial.rng for trial in trials})
    note = aside(f"Measured: the mean of {runs} run{'s' * (runs > 1)}. ", scoring(trials[0].run))
    return card(table(["", "rounds", "regret"], [*allowed, *measured]), note)


def ingredients(graph: Graph, gamma: Gamma | None, gaps: Gaps | None) -> Markup:
    def known(name: str, value: float, sign: str = "=") -> Markup:
        return html("<span><var>{}</var> {} {}</span>", name, sign, figure(value))

    values = [known("n", graph._shape.n), known("m", graph._shape.m)]
    if gamma:
        values.append(known("γ(G)", gamma.value, "=" if gamma.exact else "≤"))
        values.append(known("D", graph.diameter, "=" if graph.diameter_is_exact else "≤"))
    if gaps is None:
        note = "There are too many seed sets to find the gaps Δmin and Δmax."
    else:
        sign = "=" if gaps.exact else "≈"
        values += [known("Δmin", gaps.smallest, sign), known("Δmax", gaps.largest, sign)]
        note = "Δmin and Δmax: the least and the most that a bad seed set loses in a round."
        if not gaps.exact and gaps.smallest < 3 * gaps.stderr:
            note += " This Δmin is no larger than sampling error."
    return card(
        tag("div", values, class_="formulas"), aside("= is exact, ≤ an upper bound, ≈ sampled. ", note)
    )
