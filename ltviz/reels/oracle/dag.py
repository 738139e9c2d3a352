"""Algorithm 5 a layer at a time, and Algorithm 4 a pick at a time."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import unpack
from ltviz.confidence.sets import Sets
from ltviz.draw import controls
from ltviz.draw.ellipse import EllipseView, edge_names, ellipse_legend, ellipse_picture
from ltviz.draw.frame import Frame, frame
from ltviz.draw.markup import (
    ACTIVE,
    BELIEF,
    HOPE,
    INK,
    Child,
    aside,
    columns,
    joined,
    marked,
    table,
    tag,
    vector,
    weight,
)
from ltviz.draw.network import Paint, network_picture, weight_labels
from ltviz.draw.parts import dead_end, node_name, node_set
from ltviz.draw.symbols import formula, symbol
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.model import Graph
from ltviz.kernels import Ints
from ltviz.oracles.pair import DEFAULT_EPSILON
from ltviz.oracles.search import TIE, Stage
from ltviz.oracles.workings import Layers, layers, quick_oracle
from ltviz.reels.oracle.sets import OnSets
from ltviz.reels.reel import Bar, Picture, Task

_MOST_ROWS = 7
_NOTE = 18


class _OnDag(OnSets):
    pace = 0.6
    opening = 20_000
    """Much earlier, the sets are so wide that every node looks sure to turn active."""

    def tasks(self, position: int) -> Sequence[Task]:
        return super().tasks(position) if self.graph._shape.acyclic else ()

    def draw(self, position: int) -> Picture:
        if self.graph._shape.acyclic:
            return super().draw(position)
        return Picture(
            dead_end(
                f"{self.graph.name} has a cycle, so its nodes cannot be put in layers, "
                "and Algorithm 5 does not apply.",
                controls.button("See which oracles do apply", optimism="contest", part=0),
                controls.button("Show it on figure1", chosen="figure1"),
            )
        )


class LayerByLayer(_OnDag):
    fields = ("layer",)

    def draw_answer(self, position: int) -> Picture:
        graph, found, seeds = self.graph, self._layers, self.graph._seed_ids(self.scene.seeds)
        last = int(found.layer.max())
        layer = min(position, last)
        v = _layer_node(graph, found, layer, self.scene.focus_id)
        too_wide = bool(layer and (found.chances[found.chances > 0] > 1 - TIE).all())
        said = formula("Each node takes the weights in its own set $C_v$ that give it the best chance $r_v$.")
        if too_wide:
            said = Markup("The sets still let every node within reach be sure to turn active.")
        elif not layer:
            said = formula(
                "The seeds {} lose their in-edges, and have $r_v$ = 1. Other sources have 0.",
                node_set(graph, seeds),
            )
        pictures = columns(
            [450, 480, 280],
            _layer_graph(graph, found, seeds, layer, v),
            _layer_numbers(graph, found, layer, v),
            _layer_ellipse(graph, self.sets, found, v),
        )
        bar = Bar(layer, range(last + 1), f"layer {layer} of {last}")
        return Picture(self.opening_line(said, too_wide=too_wide) + pictures, bar)

    @cached_property
    def _layers(self) -> Layers:
        return layers(self.graph._shape, self.sets, self.graph._seed_ids(self.scene.seeds))


class PickByPick(_OnDag):
    fields = ("pick",)

    def draw_answer(self, position: int) -> Picture:
        graph, (stages, guarantee) = self.graph, self._greedy
        pick = min(position, len(stages) - 1)
        stage, gains = stages[pick], _gains(stages, pick)
        winner = int(stage.sets[stage.winner, -1])
        ties = sum(gain >= gains[winner] - TIE for gain in gains.values())
        said = formula(
            "{} adds most{}. Now $S$ = {}, and r(S) = <b>{}</b>.",
            node_name(graph, winner),
            f", and wins a {ties:,}-way tie by lot" * (ties > 1),
            node_set(graph, stage.seeds),
            f"{stage.value:.3f}",
        )
        pictures = columns(
            [450, 776], _greedy_graph(graph, stages, pick), _greedy_numbers(graph, stages, pick, guarantee)
        )
        bar = Bar(pick, range(len(stages)), f"pick {pick + 1} of {len(stages)}")
        return Picture(self.opening_line(said) + pictures, bar)

    @cached_property
    def _greedy(self) -> tuple[Sequence[Stage], str]:
        picks = min(self.scenario.picks, len(self.graph.nodes))
        oracle = quick_oracle(self.graph._shape, picks, "greedy", self.sets, DEFAULT_EPSILON)
        return oracle.plan(self.sets, self.key), oracle.guarantee


def _layer_node(graph: Graph, found: Layers, layer: int, focus: int) -> int:
    """The node of a layer to look at closely: the one in focus, or else one that has a choice of edges."""
    nodes = np.flatnonzero(found.layer == layer)
    degrees = np.minimum(2, graph._shape.in_degrees()[nodes])
    return focus if focus in nodes else int(nodes[np.argmax(degrees * (found.chances[nodes] > 0))])


def _layer_graph(graph: Graph, found: Layers, seeds: Ints, layer: int, v: int) -> Markup:
    target = graph._shape.target
    fitted = _frame(graph, [*seeds.tolist(), v, *np.flatnonzero(found.chances)[:60].tolist()])
    solved = (found.layer <= layer) & (found.layer > 0) & (found.chances > 0)
    paint = Paint(
        dict.fromkeys(seeds.tolist(), ACTIVE),
        v if layer else None,
        {u for u in fitted.places if found.layer[u] == layer},
        {e: [HOPE] for e in fitted.edges if solved[target[e]] and found.layer[target[e]] == layer},
        {e: weight(found.weights[e]) for e in weight_labels(fitted) if solved[target[e]]},
        {u: f"{found.chances[u]:.2f}" for u in fitted.places if found.layer[u] <= layer and fitted.named},
    )
    key = "Ringed: this layer. Under a node: its r. On an edge: its optimistic weight."
    return network_picture(fitted, paint, f"Algorithm 5 at layer {layer}", below=_NOTE) + aside(
        key, " ", fitted.left_out
    )


def _layer_numbers(graph: Graph, found: Layers, layer: int, v: int) -> Markup:
    shape, nodes = graph._shape, np.flatnonzero(found.layer == layer)
    shown = sorted(nodes.tolist(), key=lambda u: (u != v or not layer, -found.chances[u]))[:_MOST_ROWS]

    def row(u: int) -> list[Child]:
        edges = shape.in_edges(u)
        c, w = found.chances[shape.source[edges]], found.weights[edges]
        cells = (vector(c, 2, most=3), vector(w, 2, most=3) if c.any() else "any") if layer else ("", "")
        return [node_name(graph, u, 7, mark=layer and u == v), *cells, f"{found.chances[u]:.2f}"]

    total, last = found.chances[found.layer <= layer].sum(), layer == found.layer.max()
    return tag(
        "div",
        tag("h3", f"Layer {layer}"),
        table(
            ["node", "in-neighbours' r" * (layer > 0), "best w" * (layer > 0), symbol("r_v")], map(row, shown)
        ),
        _rest(len(nodes), "nodes"),
        tag(
            "p",
            "The optimistic spread is the sum: r(S) = " if last else "The sum so far: ",
            tag("b", f"{total:.3f}"),
        ),
        class_="card roomy",
        data_part="solved",
        aria_live="polite",
    )


def _layer_ellipse(graph: Graph, sets: Sets, found: Layers, v: int) -> Markup:
    """v's confidence set with the point that it takes, along its two most useful in-edges."""
    shape, name = graph._shape, graph.nodes[v]
    if found.layer[v] == 0:
        return Markup("")
    c = found.chances[shape.source[shape.in_edges(v)]]
    axes = tuple(sorted(np.argsort(-c, kind="stable")[:2].tolist()))
    sketch = EllipseView(unpack(sets, v), hope=found.weights[shape.in_edges(v)] if c.any() else None)
    shadow = aside(f"A shadow of {len(c)} dimensions.") if len(c) > 2 else None
    return joined(
        [
            ellipse_picture(sketch, axes, edge_names(graph, name, axes), size=250),
            ellipse_legend(sketch),
            shadow,
        ]
    )


def _greedy_graph(graph: Graph, stages: Sequence[Stage], pick: int) -> Markup:
    stage, gains = stages[pick], _gains(stages, pick)
    fitted = _frame(
        graph, [*stages[-1].seeds.tolist(), *stages[0].sets[np.argsort(-stages[0].values)[:40], 0].tolist()]
    )
    notes = {v: f"{gains[v]:+z.2f}" for v in fitted.places if v in gains and fitted.named}
    paint = Paint(
        dict.fromkeys(stage.seeds.tolist(), ACTIVE),
        None,
        [int(stage.sets[stage.winner, -1])],
        node_notes=notes,
    )
    key = "Yellow: chosen. Ringed: this pick. Under a node: its gain."
    drawn = network_picture(fitted, paint, f"Greedy's pick {pick + 1}", clickable=False, below=_NOTE)
    return drawn + aside(key, " ", fitted.left_out)


def _greedy_numbers(graph: Graph, stages: Sequence[Stage], pick: int, guarantee: str) -> Markup:
    stage, gains = stages[pick], _gains(stages, pick)
    winner, earlier = int(stage.sets[stage.winner, -1]), _gains(stages, pick - 1) if pick else {}

    def row(v: int) -> list[Child]:
        share = max(0.0, gains[v]) / max(TIE, gains[winner])
        bar = tag(
            "div",
            class_="gain",
            style=f"width:{14 * share:.2f}rem;background:{BELIEF if v == winner else INK}",
        )
        before = f"{earlier[v]:z.3f}" if earlier else ""
        return [
            node_name(graph, v, mark=v == winner),
            marked(f"{gains[v]:z.3f}", v == winner),
            bar,
            before,
        ]

    leaders = sorted(gains, key=lambda v: (v != winner, -gains[v]))[:_MOST_ROWS]
    header = ["node u", "gain r(S ∪ {u}) − r(S)", "", "a pick earlier" * (pick > 0)]
    shown = [table(header, map(row, leaders)), _rest(len(gains), "candidates"), tag("p", guarantee)]
    return tag(
        "div",
        tag("h3", f"Pick {pick + 1}"),
        shown,
        class_="card roomy",
        data_part="gains",
        aria_live="polite",
    )


def _gains(stages: Sequence[Stage], pick: int) -> dict[int, float]:
    stage, before = stages[pick], stages[pick - 1].value if pick else 0.0
    return dict(zip(stage.sets[:, -1].tolist(), (stage.values - before).tolist(), strict=True))


def _frame(graph: Graph, wanted: Sequence[int]) -> Frame:
    return frame(graph, drawn_nodes(graph, wanted), 450, 335, 16)


def _rest(count: int, noun: str) -> Markup | None:
    return aside(f"{_MOST_ROWS} of {count:,} {noun} are shown.") if count > _MOST_ROWS else None
