"""Algorithm 2, line by line: whose turn it is, the counts, and the commit."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ltviz.draw.markup import Child, aside, marked, shortened, table, weight
from ltviz.draw.parts import node_set
from ltviz.draw.symbols import formula
from ltviz.learners.steps import Step
from ltviz.learners.trace import ETCTrace, Tally
from ltviz.reels.algorithm.panel import MOST_ROWS, Panel, cascade_panel, edge_name, facts, more, score


def etc_panel(trace: ETCTrace, step: Step) -> Panel:
    graph, t, horizon = trace.graph, trace.t, trace.run.horizon
    budget = f"{trace.budget:,}"
    match step.line:
        case 1:
            given = facts(
                (formula("nodes $n$"), f"{graph._shape.n:,}"),
                (formula("budget $k$"), budget),
                (formula("rounds of exploring, $n$$k$"), f"{trace.explore_rounds:,}"),
                (formula("horizon $T$"), f"{horizon:,}"),
            )
            unless = ", but $T$ is too short for that" * (trace.explore_rounds > horizon)
            said: str = formula("Each node is to be the only seed $k$ = {} times" + unless + ".", budget)
            return Panel(said, "What it is given", given)
        case 2 | 3 | 4 | 5:
            return _turn(trace, step)
        case 6:
            said = formula(
                "Exploring is over. An edge's $ŵ$ is its share of successes in $k$ = {} tries.", budget
            )
            return Panel(
                said, "The estimates", _counts(trace, trace.after), weights=("ŵ", trace.after.estimate)
            )
        case 7:
            return _commit(trace)
        case 8:
            said = f"Round {t:,} of {horizon:,}. It has committed, and learns nothing more. {score(trace)}"
            return replace(
                etc_panel(trace, step._replace(line=6)), sentence=said, title="The estimates, for good"
            )
    return cascade_panel(trace, step.beat)


def _turn(trace: ETCTrace, step: Step) -> Panel:
    graph, shape, u = trace.graph, trace.graph._shape, int(trace.seeds[0])
    name, edges = shortened(graph.nodes[u]), shape.out_edges(u)
    counted = edges[: 0 if step.line < 4 else len(edges)]
    if step.node is not None:
        counted = edges[shape.target[edges] <= step.node]
    now = np.isin(np.arange(shape.m), counted)
    tally = Tally(*(np.where(now, new, old) for new, old in zip(trace.after, trace.before, strict=True)))
    lit = counted[-1:].tolist() if step.line == 4 else []

    if step.line == 2:
        turn = (trace.t - 1) // shape.n + 1
        template = "Round {:,} is in pass {:,} of $k$ = {:,}, and it is the turn of {}."
        said: str = formula(template, trace.t, turn, trace.budget, name)
    elif step.line == 3:
        said = f"{name} is the only seed, so whoever turns active at step 1 was activated by one known edge."
        said += "" if len(edges) else " It has no out-edge, so this round teaches nothing."
    elif step.line == 4:
        (e,), target = lit, shortened(graph.nodes[shape.target[lit[0]]])
        followed = trace.after.hits[e] - trace.before.hits[e]
        verb = "turned" if followed else "did not turn"
        said = formula("{} {} active at step 1, so $X_s$ = {}. ", target, verb, followed)
        said += f"{name} → {target} has now succeeded in {tally.hits[e]:,} of {tally.turns[e]:,} tries."
    else:
        said = f"Later steps are ignored. {score(trace)}"
    first = int(shape.out_start[u]) + max(0, len(counted) - MOST_ROWS)
    tau = {2: -1, 3: 0, 4: 1, 5: trace.cascade.last_step}[step.line]
    shown = _counts(trace, tally, first, counted.tolist())
    return Panel(said, f"The turn of {name}", shown, tau, "", ("ŵ so far", tally.estimate), lit, [u])


def _counts(trace: ETCTrace, tally: Tally, first: int = 0, changed: Collection[int] = ()) -> Child:
    """The edges in the order of their sources, from about the `first`."""
    graph, shape = trace.graph, trace.graph._shape

    def row(e: int) -> list[Child]:
        cells = f"{tally.hits[e]:,} of {tally.turns[e]:,}", f"{tally.estimate[e]:.3f}"
        counts = (marked(cell, e in changed) for cell in cells)
        return [edge_name(graph, int(e)), *counts, weight(graph._weights[e])]

    edges = shape.out_edge[max(0, min(first, shape.m - MOST_ROWS)) :][:MOST_ROWS]
    header = map(formula, ["edge", "followed", "$ŵ$", "true\u00a0$w$"])
    return [table(header, map(row, edges)), more(shape.m, "edges")]


def _commit(trace: ETCTrace) -> Panel:
    graph, stage, best = trace.graph, trace.commitment, trace.run.optimum
    said = (
        f"Under ŵ the Oracle picks Ŝ = {node_set(graph, trace.seeds)}, with a spread of {stage.value:.2f}, "
        f"for all the {trace.run.horizon - trace.explore_rounds:,} rounds that remain."
    )
    found = zip(("Ŝ", "Opt"), stage.sets, stage.values, trace.true_spreads(stage.sets), strict=False)
    rows = (
        [name, node_set(graph, seeds, 3), f"{hope:.2f}", f"{true:.2f}"] for name, seeds, hope, true in found
    )
    shown = [
        table(["", "seeds", "under ŵ", "true spread"], rows),
        aside("These are the seeds of Opt too.") if len(stage.sets) == 1 else None,
        aside(f"The Oracle is {trace.policy.method}. Spreads are {'exact' if best.exact else 'sampled'}."),
        aside("Where a node's estimates sum to more than 1, we scale them down first."),
    ]
    weights = "ŵ", trace.policy.question()[0]
    return Panel(said, "The commit", shown, -1, "Yellow: Ŝ.", weights, ringed=trace.seeds.tolist())
