"""What LT-LinUCB believes after some rounds: the nodes at a glance, one node's numbers, and the verdict."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from ltviz.draw.ellipse import Axes, Sketch, first_axes, thumbnail
from ltviz.draw.frame import frame
from ltviz.draw.markup import (
    ACTIVE,
    BELIEF,
    aside,
    entry,
    html,
    joined,
    matrix,
    name_set,
    pickable,
    shortened,
    tag,
)
from ltviz.draw.network import Paint, network_picture
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.weights import counted
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.watch import Glimpse, Watch

_EARLIER, _APART = 4, 8


def sketch_of(watch: Watch, v: int, trail: Sequence[Glimpse]) -> Sketch:
    earlier = [glimpse.ellipsoid for glimpse in trail[:-1][::_APART][-_EARLIER:]]
    path = [glimpse.ellipsoid.center for glimpse in trail]
    truth, hope = watch.graph.in_weights(watch.graph.nodes[v]), watch.optimistic_point(v, trail[-1].round)
    return Sketch(trail[-1].ellipsoid, truth, earlier, path, hope)


def whereabouts(watch: Watch, v: int, t: int, axes: Axes, *, pinned: bool) -> Markup:
    """The graph, with the next seeds, v, and the edges along which its ellipse is drawn."""
    graph, seeds = watch.graph, watch.next_seeds(t).tolist()
    edges = [graph._shape.in_edges(v).start + i for i in axes]
    drawn = frame(graph, drawn_nodes(graph, [v, *graph._shape.source[edges].tolist()]), 290, 175, 11)
    paint = Paint(dict.fromkeys(seeds, ACTIVE), focus=v, lit={e: [BELIEF] for e in edges})
    names = name_set([shortened(u, 10) for u in graph._names(seeds)], most=4)
    caption = f"Seeds: {names}, {'pinned' if pinned else 'its own choice'}. {drawn.left_out}"
    return network_picture(drawn, paint, "The graph, with the ellipse's edges lit") + aside(caption)


def gallery(watch: Watch, nodes: Iterable[int], t: int, focus: int) -> Markup:
    """Each node along its first two in-edges. A click reports the node."""

    def tile(v: int) -> Markup:
        name = watch.graph.nodes[v]
        sketch = Sketch(watch.run.confidence(name, t), watch.graph.in_weights(name))
        d = len(sketch.ellipsoid.center)
        title = shortened(name, 10) + (f" ({d}-D)" if d > 2 else "")
        return thumbnail(sketch, first_axes(sketch.ellipsoid), title, chosen=v == focus, **pickable(v, name))

    return tag("div", map(tile, nodes), class_="tiles")


def shadows(sketch: Sketch, neighbors: Sequence[str], pairs: Iterable[Axes], chosen: Axes) -> Markup:
    """The ellipsoid along each of `pairs`. A click reports the pair, as "i j"."""
    bare, tiles = Sketch(sketch.ellipsoid, sketch.truth), []
    for i, j in pairs:
        title = f"{shortened(neighbors[i], 7)}, {shortened(neighbors[j], 7)}"
        tiles.append(thumbnail(bare, (i, j), title, chosen=(i, j) == chosen, **pickable(f"{i} {j}", title)))
    return tag("div", tiles, class_="tiles")


def numbers(watch: Watch, v: int, t: int, axes: Axes) -> Markup:
    """M, b, ŵ and ρ. Past three in-edges, only the rows and columns of `axes`."""
    name, beliefs = watch.graph.nodes[v], watch.run._beliefs_after(t)
    ellipsoid, b = watch.run.confidence(name, t), beliefs.sums.b[watch.graph._shape.in_edges(v)]
    d = len(b)
    rows = range(d) if d <= 3 else axes
    neighbors = name_set([shortened(watch.graph.in_neighbors(name)[i], 8) for i in rows])[1:-1]
    return html(
        '<div class="card"><h3>Node {} <span class="aside">· {} · from {}{}</span></h3>'
        '<div class="formulas"><span><var>M</var> = {}</span><span><var>b</var> = {}</span></div>'
        '<div class="formulas"><span><var>ŵ</var> = ({})</span><span><var>w</var> = ({})</span>'
        "<span><var>ρ</var> = {}</span></div></div>",
        shortened(name),
        counted(beliefs.sums.observed[v], "observation"),
        neighbors,
        f" (2 of {d})" if d > 3 else "",
        matrix([[entry(ellipsoid.matrix[i, j]) for j in rows] for i in rows]),
        matrix([[entry(b[i])] for i in rows]),
        ", ".join(f"{ellipsoid.center[i]:z.2f}" for i in rows),
        ", ".join(f"{watch.graph.in_weights(name)[i]:.2f}" for i in rows),
        f"{ellipsoid.radius:.2f}",
    )


def verdict(watch: Watch, learner: LTLinUCB, v: int, t: int, lost: Sequence[int]) -> Markup:
    """Whether the truth is still inside, and if not, why."""
    graph, name = watch.graph, watch.graph.nodes[v]
    ellipsoid = watch.run.confidence(name, t)
    distance = ellipsoid._distance(graph.in_weights(name))
    measure = html(
        "‖<var>w</var> − <var>ŵ</var>‖<sub><var>M</var></sub> = {} {} <var>ρ</var> = {}",
        f"{distance:.2f}",
        ">" if v in lost else "≤",
        f"{ellipsoid.radius:.2f}",
    )
    if v in lost:
        opening = html("<b>The truth has left {}'s ellipse:</b> {}. ", shortened(name), measure)
    else:
        opening = html("<b>The truth is inside:</b> {}. ", measure)
    if not lost:
        return tag("p", opening, _progress(watch, v, t))
    others = name_set([shortened(u) for u in graph._names(lost)], most=4)
    elsewhere = None if v in lost else tag("b", f"But it has left the ellipses of {others}. ")
    return tag("p", opening, elsewhere, _cause(watch, learner, lost), class_="warning")


def bias_is_suspect(watch: Watch, learner: LTLinUCB, lost: Sequence[int]) -> bool:
    """The printed update cannot be biased at a node with one in-edge."""
    return learner.update == "paper" and bool((watch.graph._shape.in_degrees()[list(lost)] > 1).any())


def _cause(watch: Watch, learner: LTLinUCB, lost: Sequence[int]) -> Markup:
    causes = []
    if not isinstance(learner.radius, str):
        causes.append("A constant radius promises nothing.")
    if bias_is_suspect(watch, learner, lost):
        causes.append(
            "As printed, the update draws τ from a range that depends on the node's own threshold. Where "
            "in-neighbours arrive at different steps, that biases ŵ (our finding, not the paper's)."
        )
    return joined(" ".join(causes) or "That is the bad luck that δ allows for.")


def _progress(watch: Watch, v: int, t: int) -> str:
    if not watch.run._beliefs_after(t).sums.observed[v]:
        return "Nothing is known yet: a node teaches only in rounds where it is pushed while inactive."
    if watch.run.confidence(watch.graph.nodes[v], t)._holds_all_weights():
        return "The ellipse still covers every possible weight: ρ is large, and M is small."
    return "Each observation A adds AAᵀ to M, and so squeezes the ellipse along A."
