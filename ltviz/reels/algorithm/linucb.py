"""Algorithm 1 outside its loop over the nodes: the sets, the plan, the cascade and the score."""

from dataclasses import replace

import numpy as np

from ltviz.draw.ellipse import EllipseView, first_axes
from ltviz.draw.markup import Child, aside, marked, shortened, table, tag, vector, weight
from ltviz.draw.parts import node_name, node_set
from ltviz.draw.symbols import formula, prose, symbol
from ltviz.graph.weights import counted
from ltviz.learners.steps import Step
from ltviz.learners.trace import LinUCBTrace, Plan
from ltviz.oracles.search import TIE
from ltviz.reels.algorithm.panel import MOST_ROWS, Panel, cascade_panel, facts, more, sampled, score
from ltviz.reels.algorithm.update import pushers, sums, update_panel


def linucb_panel(trace: LinUCBTrace, step: Step, focus: int) -> Panel:
    if step.node is not None:
        return update_panel(trace, step, step.node)
    graph, node = trace.graph, trace.node(focus)
    view = EllipseView(node.before.ellipsoid, graph.in_weights(graph.nodes[focus]))
    match step.line:
        case 1 | 2 | 3:
            panel = _opening(trace, step.line, focus)
        case 4:
            panel = _confidence(trace, focus)
        case 5 if (plan := trace.plan) is not None:
            panel = _plan(trace, plan, step.beat)
            if panel.weights and plan.made_in == trace.t and focus not in trace.seeds:
                view = replace(view, hope=plan.weights[graph._shape.in_edges(focus)])
        case 5:
            seeds = node_set(graph, trace.seeds)
            said = f"The seeds are pinned to {seeds}, so no PairOracle runs. Unpin them under Settings."
            pinned = facts(("seeds", seeds), ("true spread", f"{trace.spread:.2f}{sampled(trace)}"))
            panel = Panel(said, "No plan", pinned, ringed=trace.seeds.tolist())
        case 6:
            panel = cascade_panel(trace, step.beat)
        case 7:
            panel = _pushed(trace)
        case _:
            panel = _ending(trace)
            view = replace(view, ellipsoid=node.after.ellipsoid, earlier=[view.ellipsoid])
    return replace(panel, view=view, axes=first_axes(view.ellipsoid))


def _opening(trace: LinUCBTrace, line: int, focus: int) -> Panel:
    graph, run, t = trace.graph, trace.run, trace.t
    so_far = f"{run.regret[t - 2]:z,.2f}{sampled(trace)}" if t > 1 else "0.00"
    said = {
        1: f"The learner knows the {graph._shape.n:,} nodes and {graph._shape.m:,} edges, but no weight.",
        2: "Every node starts with no observation: its estimate is 0, and its ellipsoid is a ball.",
        3: f"Round {t:,} of {run.horizon:,} begins, with a regret of {so_far} so far.",
    }[line]
    shown = [
        facts(
            (formula("nodes $n$ and edges $m$"), f"{graph._shape.n:,} and {graph._shape.m:,}"),
            (formula("longest path $D$"), "at most " * (not graph.diameter_is_exact) + f"{graph.diameter:,}"),
            (formula("seeds $K$"), str(len(trace.seeds))),
            (formula("horizon $T$"), f"{run.horizon:,}"),
        )
    ]
    belief, name = trace.node(focus).before, shortened(graph.nodes[focus])
    rows = range(min(3, len(belief.b)))
    if rows and line == 2:
        symbols = "GVb" if trace.unbiased else "Mbŵ"
        shown += [tag("h4", f"At {name}"), sums(trace, focus, belief, None, rows, symbols)]
    elif rows:
        sources, center = graph._shape.in_neighbors(focus), belief.ellipsoid.center
        truth = graph.in_weights(graph.nodes[focus])
        known = ([node_name(graph, sources[i], 18), f"{center[i]:z.2f}", weight(truth[i])] for i in rows)
        shown.append(table([f"into {name}, from", formula("estimate $ŵ$"), formula("truth $w$")], known))
    if len(belief.b) > len(rows):
        shown.append(aside(f"{len(rows)} of its {len(belief.b)} in-edges are shown."))
    hint = tag("span", "Click a node to see its ellipse.", class_="if-pickable")
    return Panel(said, f"Round {t:,}", shown, caption=hint)


def _confidence(trace: LinUCBTrace, focus: int) -> Panel:
    graph = trace.graph
    listeners = np.flatnonzero(graph._shape.in_degrees()).tolist()
    shown = (listeners[:MOST_ROWS] + [focus] * (focus in listeners[MOST_ROWS:]))[-MOST_ROWS:]

    def row(v: int) -> list[Child]:
        belief, name = trace.node(v).before, graph.nodes[v]
        ellipsoid = belief.ellipsoid
        inside = "yes" if ellipsoid.contains(graph.in_weights(name)) else "⚠ no"
        center, radius = vector(ellipsoid.center, 2, most=3), f"{ellipsoid.radius:.2f}"
        return [node_name(graph, v, 10, mark=v == focus), f"{belief.observed:,}", center, radius, inside]

    name, belief = shortened(graph.nodes[focus]), trace.node(focus).before
    said = f"Each node with in-edges gets an ellipsoid of plausible weights. {name} has no in-edge."
    if focus in listeners:
        seen, center = counted(belief.observed, "observation"), vector(belief.ellipsoid.center, 2, most=4)
        said = (
            f"Each node gets an ellipsoid of plausible weights. After {seen}, that of {name} has the centre "
            f"ŵ = {center} and the radius ρ = {belief.ellipsoid.radius:.2f}."
        )
    sets = table(map(formula, ["node", "seen", "centre $ŵ$", "$ρ$", "holds $w$?"]), map(row, shown))
    cut = aside("We cut each set to weights that sum to at most 1.")
    return Panel(said, "The confidence sets", [sets, more(len(listeners), "nodes"), cut])


def _plan(trace: LinUCBTrace, plan: Plan, pick: int) -> Panel:
    graph, stage, picks = trace.graph, plan.stages[pick], len(plan.stages)
    order = np.argsort(-stage.values, kind="stable")
    leaders = np.array([stage.winner, *order[order != stage.winner][: MOST_ROWS - 1]])

    def row(i: int, true: float) -> list[Child]:
        cells = node_set(graph, stage.sets[i], 3), f"{stage.values[i]:.2f}", f"{true:.2f}"
        return [marked(cell, i == stage.winner) for cell in cells]

    opening = f"Greedy's pick {pick + 1} of {picks}: of" if picks > 1 else "Of"
    ties = int((stage.values >= stage.value - TIE).sum())
    said = (
        f"{opening} {counted(len(order), 'candidate')}, "
        f"{node_set(graph, stage.seeds)} has the largest optimistic spread, {stage.value:.2f}"
        f"{f'; it wins a {ties:,}-way tie by lot' if ties > 1 else ''}."
    )
    if plan.made_in < trace.t:
        said = f"To save time, this round reuses the plan of round {plan.made_in:,}. {said}"
    truth = "true spread" if trace.run.optimum.exact else "true (sampled)"
    rows = map(row, leaders, trace.true_spreads(stage.sets[leaders]))
    shown = [
        table(["seeds", "optimistic", truth], rows),
        more(len(order), "candidates"),
        aside(plan.oracle.guarantee),
    ]
    weights = ("the optimistic weights", plan.weights) if pick + 1 == picks else None  # Those of all K seeds.
    title, seeds = "The PairOracle's candidates", stage.seeds.tolist()
    return Panel(said, title, shown, -1, "Yellow: the seeds.", weights, ringed=seeds)


def _pushed(trace: LinUCBTrace) -> Panel:
    graph, pushed = trace.graph, trace.pushed
    said = (
        f"A node teaches something only if it was pushed while inactive. That holds for {len(pushed):,} of "
        f"{graph._shape.n:,}: {node_set(graph, pushed, most=7)}. The loop passes over the rest."
    )
    rows = (
        [node_name(graph, v), *map(str, trace.cascade._tau_range(graph.nodes[v]))] for v in pushed[:MOST_ROWS]
    )
    shown = [
        table(map(prose, ["node", "first pushed, τ1", "turned active, τ2"]), rows),
        more(len(pushed), "nodes"),
        aside(formula("$D$ + 1 = {} stands for never.", f"{graph.diameter + 1:,}")),
    ]
    if not pushed:
        shown = [facts(("seeds", node_set(graph, trace.seeds)), ("pushed", "nobody"))]
    return Panel(said, "Who was pushed", shown, trace.cascade.last_step, "Ringed: pushed.", ringed=pushed)


def _ending(trace: LinUCBTrace) -> Panel:
    seen = [(v, evidence) for v in trace.pushed for evidence in trace.evidence(v)]
    rows = (
        [node_name(trace.graph, v), str(each.tau), pushers(trace, v, each.z, 3), str(each.y)]
        for v, each in seen[:MOST_ROWS]
    )
    header = ["node", *map(symbol, "τzy" if trace.unbiased else "τAy")]
    shown = [table(header, rows), more(len(seen), "observations")]
    if not seen:
        shown = [facts(("seeds", node_set(trace.graph, trace.seeds)), ("observations", "0"))]
    return Panel(score(trace), f"What round {trace.t:,} taught", shown, trace.cascade.last_step)
