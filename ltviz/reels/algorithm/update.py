"""Lines 8 to 16 of Algorithm 1 at one node, as printed and unbiased."""

from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from ltviz.draw.ellipse import Sketch
from ltviz.draw.markup import (
    FIRST,
    LAST,
    Child,
    aside,
    entry,
    html,
    legend,
    line,
    marked,
    matrix,
    shortened,
    table,
    tag,
    vector,
)
from ltviz.kernels import Floats
from ltviz.learners.steps import Step
from ltviz.learners.trace import Belief, Evidence, LinUCBTrace, NodeTrace
from ltviz.reels.algorithm.panel import Panel, names
from ltviz.reels.diffusion.closeup import E_FIRST, E_LAST

_MOST_EDGES = 3
_MOST_TAUS = 7
_TWO_SETS = legend(
    (line(0, 8, 22, 8, FIRST, stroke_width=4), E_FIRST),
    (line(0, 8, 22, 8, LAST, stroke_width=4), E_LAST),
    (
        [
            line(0, 8, 22, 8, FIRST, stroke_width=4),
            line(0, 8, 22, 8, LAST, stroke_width=4, stroke_dasharray=6),
        ],
        "both",
    ),
)


def update_panel(trace: LinUCBTrace, step: Step, v: int) -> Panel:
    graph, node, name = trace.graph, trace.node(v), trace.graph.nodes[v]
    used = sum((evidence.z for evidence in node.evidence), np.zeros(len(node.before.b)))
    edges: list[int] = np.argsort(used == 0, kind="stable").tolist()  # Those that change come first.
    rows, done = sorted(edges[:_MOST_EDGES]), step.line == 16
    sketch = Sketch(
        (node.after if done else node.before).ellipsoid,
        graph.in_weights(name),
        [node.before.ellipsoid] * done,
    )
    lit, caption = None, tag("div", _TWO_SETS)
    if not node.evidence:
        said, shown = _nothing(trace, step, v), [_sums(node.before, None, rows, "Mbŵ")] if rows else []
    else:
        said = (_unbiased if trace.unbiased else _printed)(trace, step, v)
        shown = list(_values(trace, step, v, rows))
        if step.line > 10:
            evidence = node.evidence[step.beat]
            lit = (graph._shape.in_start[v] + np.flatnonzero(evidence.z)).tolist()
            caption = tag(
                "div", f"Thick: the edges that {'first ' * trace.unbiased}push at τ = {evidence.tau}."
            )
    if len(edges) > len(rows):
        shown.append(aside(f"{len(rows)} of its {len(edges)} in-edges are shown."))
    title, axes = f"Node {shortened(name)}", tuple(sorted(edges[:2]))
    return Panel(said, title, shown, trace.cascade.last_step, caption, lit=lit, sketch=sketch, axes=axes)


def pushers(trace: LinUCBTrace, v: int, chi: Floats, most: int = 5) -> str:
    """A vector of zeros and ones over v's in-edges, as χ of their sources."""
    return "χ" + names(trace.graph, trace.cascade._in_neighbors(trace.graph.nodes[v])[chi > 0], most)


def _nothing(trace: LinUCBTrace, step: Step, v: int) -> str:
    name = shortened(trace.graph.nodes[v])
    if step.line == 8:
        return f"{name} is a seed." if v in trace.seeds else f"No in-neighbour of {name} turned active."
    node = trace.node(v)
    return f"With τ1 = {node.tau1} and τ2 = {node.tau2} the range is empty, so nothing is learned at {name}."


def _arrival(trace: LinUCBTrace, v: int) -> str:
    node, name = trace.node(v), shortened(trace.graph.nodes[v])
    fate = f"turned active at τ2 = {node.tau2}"
    if node.tau2 > trace.graph.diameter:
        fate = f"never turned active, so τ2 = D + 1 = {node.tau2}"
    return f"Next is {name}. It was first pushed at step τ1 = {node.tau1}, and {fate}."


def _printed(trace: LinUCBTrace, step: Step, v: int) -> str:
    node, name = trace.node(v), shortened(trace.graph.nodes[v])
    tau, A, _, y = node.evidence[0]
    count, pair = node.tau2 - node.tau1, f"(A, y) = ({pushers(trace, v, A)}, {y})"
    drawn = f"Of the {count} steps from {node.tau1} to {node.tau2 - 1}, the draw falls on τ = {tau}."
    return {
        8: _arrival(trace, v),
        9: f"A starts as zeros, one for each edge into {name}, and y as 0.",
        10: drawn if count > 1 else f"The range holds one step only, so τ = {tau}.",
        11: f"Did {name} turn active at step {tau + 1}, right after τ = {tau}? {'Yes' if y else 'No'}.",
        12: f"The edges that pushed at τ = {tau} were enough to activate {name}: {pair}.",
        13: f"{name} was still inactive at step {tau + 1}, so the draw is an example of a push that failed.",
        14: f"The edges that pushed at τ = {tau} were not enough to activate {name}: {pair}.",
        16: f"M gains AAᵀ, and b {'gains A' if y else 'stays, since y = 0'}. {_outcome(trace, v)}",
    }[step.line]


def _unbiased(trace: LinUCBTrace, step: Step, v: int) -> str:
    node, name = trace.node(v), shortened(trace.graph.nodes[v])
    tau, z, x, y = node.evidence[step.beat]
    later = node.evidence[step.beat + 1 :]
    return {
        8: _arrival(trace, v),
        9: f"No step is drawn. We start at τ = τ1 = {tau}, and use every step that brings a new push.",
        10: f"τ = {tau} is before τ2 = {node.tau2}, so {name} is still inactive, and this step counts.",
        11: f"The edges that first push at τ = {tau} give z = {pushers(trace, v, z)}.",
        12: f"{name} {'turned' if y else 'did not turn'} active at step {tau + 1}, so y = {y}.",
        13: f"x = {pushers(trace, v, x)}: "
        + ("the earlier edges share in the success." if (x != z).any() else "the same as z.")
        + " That keeps the mean of y − xᵀw at 0.",
        14: f"G gains zxᵀ, V gains zzᵀ, and b {'gains z' if y else 'stays, since y = 0'}.",
        15: f"The next new push comes at τ = {later[0].tau}."
        if later
        else f"No new push comes before τ2 = {node.tau2}, so the loop ends.",
        16: _outcome(trace, v),
    }[step.line]


def _outcome(trace: LinUCBTrace, v: int) -> str:
    node, truth = trace.node(v), trace.graph.in_weights(trace.graph.nodes[v])
    before, after = node.before.ellipsoid, node.after.ellipsoid
    distance = np.format_float_positional(
        np.linalg.norm(after.center - before.center), 2, fractional=False, trim="-"
    )
    place = f", to {vector(after.center)}" if len(truth) <= _MOST_EDGES else ""
    said = f"ŵ moves by {distance}{place}."
    if after.contains(truth):
        return said
    verb = "has just left" if before.contains(truth) else "is outside"
    measure = f"its distance is {after._distance(truth):.3f}, and ρ = {after.radius:.3f}"
    return f"{said} The truth {verb} the ellipsoid: {measure}."


def _values(trace: LinUCBTrace, step: Step, v: int, rows: Sequence[int]) -> Iterator[Markup]:
    node = trace.node(v)
    evidence = node.evidence[step.beat]
    yield _range(node, evidence.tau if step.line >= (9 if trace.unbiased else 10) else None)
    yield _observation(trace, step, v, rows, evidence)
    earlier = [node.before, *node.between][step.beat]
    if step.line == 16:
        yield _sums(node.before, node.after, rows, "Mbŵ")
    elif trace.unbiased:
        yield _sums(earlier, node.between[step.beat] if step.line >= 14 else None, rows, "GVb")
    else:
        yield _sums(node.before, None, rows, "Mbŵ")


def _range(node: NodeTrace, tau: int | None) -> Markup:
    """τ1, …, τ2 − 1, with the chosen step marked."""
    taus = range(node.tau1, node.tau2)
    kept = taus if len(taus) <= _MOST_TAUS else sorted({taus[0], taus[-1], taus[0] if tau is None else tau})
    chips: list[Child] = []
    for previous, step in zip([taus[0] - 1, *kept], kept, strict=False):
        chips += ["…"] * (step > previous + 1) + [tag("span", marked(str(step), step == tau), class_="chip")]
    return html("<p><var>τ<sub>1</sub></var>, …, <var>τ<sub>2</sub></var> − 1:  {}</p>", tag("span", chips))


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
    sources = trace.graph.in_neighbors(trace.graph.nodes[v])
    body = (
        [tag("var", symbol), *("·" if chi is None else marked(f"{chi[i]:g}", chi[i] > 0) for i in rows), last]
        for (symbol, chi), last in zip(vectors.items(), (html("<var>y</var> = {}", y), ""), strict=False)
    )
    return table(
        ["edge from", *(shortened(sources[i], 7) for i in rows), ""], body, class_="figures observation"
    )


def _sums(before: Belief, after: Belief | None, rows: Sequence[int], symbols: str) -> Markup:
    """Some of M, G, V, b and ŵ, before and after, with the entries that changed marked."""

    def cells(belief: Belief, symbol: str) -> Floats:
        squares = {"M": belief.ellipsoid.matrix, "G": belief.G, "V": belief.V}
        if symbol in squares:
            return squares[symbol][np.ix_(rows, rows)]
        return (belief.b if symbol == "b" else belief.ellipsoid.center)[np.newaxis, rows]

    def shown(belief: Belief, symbol: str) -> Markup:
        write = "{:z.3f}".format if symbol == "ŵ" else entry
        pairs = zip(cells(belief, symbol), cells(before, symbol), strict=True)
        return matrix(
            [marked(write(new), abs(new - old) > 1e-9) for new, old in zip(*pair, strict=True)]
            for pair in pairs
        )

    style = "figures sums long" if (after or before).V.max() >= 1000 else "figures sums"
    body = ([tag("var", s), shown(before, s), shown(after, s) if after else ""] for s in symbols)
    return table(["", "before" if after else "now", "after" if after else ""], body, class_=style)
