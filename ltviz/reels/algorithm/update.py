"""Lines 8 to 16 of Algorithm 1 at one node, as printed and unbiased."""

from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.ellipse import EllipseView
from ltviz.draw.markup import Child, aside, entry, legend, marked, matrix, shortened, table, tag, vector
from ltviz.draw.network import EDGE_SET_KEY
from ltviz.draw.parts import node_set
from ltviz.draw.symbols import about, formula, prose, symbol
from ltviz.kernels import Floats
from ltviz.learners.steps import Step
from ltviz.learners.trace import Belief, Evidence, LinUCBTrace, NodeTrace
from ltviz.reels.algorithm.panel import Panel, facts

_MOST_EDGES = 3
_MOST_TAUS = 7


def update_panel(trace: LinUCBTrace, step: Step, v: int) -> Panel:
    graph, node, name = trace.graph, trace.node(v), trace.graph.nodes[v]
    used = sum((evidence.z for evidence in node.evidence), np.zeros(len(node.before.b)))
    edges: list[int] = np.argsort(used == 0, kind="stable").tolist()  # Those that change come first.
    rows, done = sorted(edges[:_MOST_EDGES]), step.line == 16
    now = node.after if done else node.before
    view = EllipseView(now.ellipsoid, graph.in_weights(name), [node.before.ellipsoid] * done)
    lit, caption = None, legend(*EDGE_SET_KEY)
    if not node.evidence:
        said = _nothing(trace, step, v)
        shown = [facts((symbol("τ1"), str(node.tau1)), (symbol("τ2"), str(node.tau2)))]
        shown += [sums(trace, v, node.before, None, rows, "Mbŵ")] if rows else []
    else:
        said = (_unbiased if trace.unbiased else _printed)(trace, step, v)
        shown = list(_values(trace, step, v, rows))
        if step.line > 10:
            evidence = node.evidence[step.beat]
            lit = (graph._shape.in_start[v] + np.flatnonzero(evidence.z)).tolist()
            caption = prose(f"Thick: the edges that {'first ' * trace.unbiased}push at τ = {evidence.tau}.")
    if len(edges) > len(rows):
        shown.append(aside(f"{len(rows)} of its {len(edges)} in-edges are shown."))
    title, axes = f"Node {shortened(name, 28)}", tuple(sorted(edges[:2]))
    return Panel(said, title, shown, trace.cascade.last_step, caption, lit=lit, view=view, axes=axes)


def pushers(trace: LinUCBTrace, v: int, chi: Floats, most: int = 5) -> Markup:
    """A vector of zeros and ones over v's in-edges, as χ of their sources."""
    return symbol("χ") + node_set(trace.graph, trace.graph._shape.in_neighbors(v)[chi > 0], most)


def _nothing(trace: LinUCBTrace, step: Step, v: int) -> str:
    name = shortened(trace.graph.nodes[v], 20)
    if step.line == 8:
        return f"{name} is a seed." if v in trace.seeds else f"No in-neighbour of {name} turned active."
    node = trace.node(v)
    never = f" Step {node.tau1} stands for never." * (node.tau1 > trace.graph.diameter)
    return f"With τ1 = {node.tau1} and τ2 = {node.tau2} the range is empty, so {name} teaches nothing.{never}"


def _arrival(trace: LinUCBTrace, v: int) -> Markup:
    node = trace.node(v)
    never = node.tau2 > trace.graph.diameter
    fate = "never turned active, so $τ2$ = $D$ + 1" if never else "turned active at $τ2$"
    said = "Next is {}. It was first pushed at step $τ1$ = {}, and " + fate + " = {}."
    return formula(said, shortened(trace.graph.nodes[v], 20), node.tau1, node.tau2)


def _printed(trace: LinUCBTrace, step: Step, v: int) -> Markup:
    node, name = trace.node(v), shortened(trace.graph.nodes[v], 20)
    (tau, A, _, y), count = node.evidence[0], node.tau2 - node.tau1
    match step.line:
        case 8:
            return _arrival(trace, v)
        case 9:
            return formula("$A$ starts as zeros, one for each edge into {}, and $y$ as 0.", name)
        case 10 if count == 1:
            return formula("The range holds one step only, so $τ$ = {}.", tau)
        case 10:
            said = "Of the {} steps from {} to {}, the draw falls on $τ$ = {}."
            return formula(said, count, node.tau1, node.tau2 - 1, tau)
        case 11:
            said = "Did {} turn active at step {}, right after $τ$ = {}? {}."
            return formula(said, name, tau + 1, tau, "Yes" if y else "No")
        case 13:
            said = "{} was still inactive at step {}, so the draw is an example of a push that failed."
            return formula(said, name, tau + 1)
        case 12 | 14:
            said = "The edges that pushed at $τ$ = {} were {} to activate {}: ($A$, $y$) = ({}, {})."
            return formula(said, tau, "enough" if y else "not enough", name, pushers(trace, v, A), y)
    gain = "gains $A$. " if y else "stays, since $y$ = 0. "
    return formula("$M$ gains $A$$A$ᵀ, and $b$ " + gain) + _outcome(trace, v)


def _unbiased(trace: LinUCBTrace, step: Step, v: int) -> Markup:
    node, name = trace.node(v), shortened(trace.graph.nodes[v], 20)
    (tau, z, x, y), later = node.evidence[step.beat], node.evidence[step.beat + 1 :]
    match step.line:
        case 8:
            return _arrival(trace, v)
        case 9:
            said = "No step is drawn. We start at $τ$ = $τ1$ = {}, and use every step that brings a new push."
            return formula(said, tau)
        case 10:
            said = "$τ$ = {} is before $τ2$ = {}, so {} is still inactive, and this step counts."
            return formula(said, tau, node.tau2, name)
        case 11:
            return formula("The edges that first push at $τ$ = {} give $z$ = {}.", tau, pushers(trace, v, z))
        case 12:
            verb = "turned" if y else "did not turn"
            return formula("{} {} active at step {}, so $y$ = {}.", name, verb, tau + 1, y)
        case 13:
            why = "the earlier edges share in the success" if (x != z).any() else "the same as $z$"
            said = "$x$ = {}: " + why + ". That keeps the mean of $y$ − $x$ᵀ$w$ at 0."
            return formula(said, pushers(trace, v, x))
        case 14:
            gain = "gains $z$." if y else "stays, since $y$ = 0."
            return formula("$G$ gains $z$$x$ᵀ, $V$ gains $z$$z$ᵀ, and $b$ " + gain)
        case 15 if later:
            return formula("The next new push comes at $τ$ = {}.", later[0].tau)
        case 15:
            return formula("No new push comes before $τ2$ = {}, so the loop ends.", node.tau2)
    return _outcome(trace, v)


def _outcome(trace: LinUCBTrace, v: int) -> Markup:
    node, truth = trace.node(v), trace.graph.in_weights(trace.graph.nodes[v])
    before, after = node.before.ellipsoid, node.after.ellipsoid
    moved = np.linalg.norm(after.center - before.center)
    distance = np.format_float_positional(moved, 2, fractional=False, trim="-")
    place = f", to {vector(after.center)}" if len(truth) <= _MOST_EDGES else ""
    said = f"ŵ moves by {distance}{place}."
    if not after.contains(truth):
        verb = "has just left" if before.contains(truth) else "is outside"
        measure = f"its distance is {after._distance(truth):.3f}, and ρ = {after.radius:.3f}"
        said += f" The truth {verb} the ellipsoid: {measure}."
    return prose(said)


def _values(trace: LinUCBTrace, step: Step, v: int, rows: Sequence[int]) -> Iterator[Markup]:
    node = trace.node(v)
    evidence = node.evidence[step.beat]
    yield _range(node, evidence.tau if step.line >= (9 if trace.unbiased else 10) else None)
    yield _observation(trace, step, v, rows, evidence)
    earlier = [node.before, *node.between][step.beat]
    if step.line == 16:
        yield sums(trace, v, node.before, node.after, rows, "Mbŵ")
    elif trace.unbiased:
        yield sums(trace, v, earlier, node.between[step.beat] if step.line >= 14 else None, rows, "GVb")
    else:
        yield sums(trace, v, node.before, None, rows, "Mbŵ")


def _range(node: NodeTrace, tau: int | None) -> Markup:
    """τ1, …, τ2 − 1, with the chosen step marked."""
    taus = range(node.tau1, node.tau2)
    kept = taus if len(taus) <= _MOST_TAUS else sorted({taus[0], taus[-1], taus[0] if tau is None else tau})
    chips: list[Child] = []
    for previous, step in zip([taus[0] - 1, *kept], kept, strict=False):
        chips += ["…"] * (step > previous + 1) + [tag("span", marked(str(step), step == tau), class_="chip")]
    return formula("<p>$τ1$, …, $τ2$ − 1:  {}</p>", tag("span", chips))


def _observation(trace: LinUCBTrace, step: Step, v: int, rows: Sequence[int], evidence: Evidence) -> Markup:
    """The observation's vectors, one column for each in-edge, as far as the code has got."""
    number, blank = step.line, np.zeros_like(evidence.z)
    if trace.unbiased:
        vectors = {"z": evidence.z if number >= 11 else None, "x": evidence.x if number >= 13 else None}
        y = str(evidence.y) if number >= 12 else "·"
    else:
        known = number in (12, 14, 16)
        vectors = {"A": evidence.z if known else blank if number >= 9 else None}
        y = str(evidence.y * known) if number >= 9 else "·"
    sources, first = trace.graph.in_neighbors(trace.graph.nodes[v]), int(trace.graph._shape.in_start[v])

    def cell(content: Child, i: int, *symbols: str) -> Markup:
        return tag("span", content, **about(*symbols, edges=(first + i,)))

    def row(name: str, chi: Floats | None, last: Child) -> list[Child]:
        entries = (cell("·" if chi is None else marked(f"{chi[i]:g}", chi[i] > 0), i, name) for i in rows)
        return [symbol(name), *entries, last]

    lasts = formula("$y$ = {}", y), ""
    body = (row(*pair, last) for pair, last in zip(vectors.items(), lasts, strict=False))
    head = ["edge from", *(cell(shortened(sources[i], 24 // len(rows)), i) for i in rows), ""]
    return table(head, body, class_="figures observation")


def sums(
    trace: LinUCBTrace, v: int, before: Belief, after: Belief | None, rows: Sequence[int], symbols: str
) -> Markup:
    """Some of v's M, G, V, b and ŵ, before and after, with the entries that changed marked."""
    first = int(trace.graph._shape.in_start[v])

    def shown(belief: Belief, name: str) -> Markup:
        new, old = _array(belief, name), _array(before, name)

        def cell(*place: int) -> Markup:
            written = f"{new[place]:z.3f}" if name == "ŵ" else entry(new[place])
            edges = tuple(first + i for i in dict.fromkeys(place))
            changed = abs(new[place] - old[place]) > 1e-9
            return tag("span", marked(written, changed), **about(name, edges=edges))

        return matrix([[cell(i, j) for j in rows] for i in rows] if new.ndim == 2 else [map(cell, rows)])

    style = "figures sums long" if (after or before).V.max() >= 1000 else "figures sums"
    body = ([symbol(s), shown(before, s), shown(after, s) if after else ""] for s in symbols)
    return table(["", "before" if after else "now", "after" if after else ""], body, class_=style)


def _array(belief: Belief, name: str) -> Floats:
    ellipsoid = belief.ellipsoid
    return {"M": ellipsoid.matrix, "G": belief.G, "V": belief.V, "b": belief.b, "ŵ": ellipsoid.center}[name]
