"""Algorithm 5 a layer at a time, and Algorithm 4 a pick at a time."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import unpack
from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, BELIEF, GUIDE, HOPE, PAPER
from ltviz.draw.ellipse import EllipseView, ellipse_legend, node_ellipse
from ltviz.draw.markup import Child, aside, columns, dot, marked, name_set, tag, vector, weight
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import (
    annotated,
    card,
    dead_end,
    edge_key,
    framed,
    meter,
    node_name,
    note_key,
    ringed_dot,
    roomy,
    seed_fills,
    top_rows,
)
from ltviz.draw.symbols import formula, symbol
from ltviz.oracles.pair import DEFAULT_EPSILON
from ltviz.oracles.search import TIE, Stage
from ltviz.oracles.workings import Layers, layers, quick_oracle
from ltviz.reels.oracle.sets import OnSets
from ltviz.reels.reel import Bar, Picture, Task

_MOST_ROWS = 7
_SIZE = 470, 370


class _OnDag(OnSets):
    pace = 0.6
    opening = 20_000
    """Much earlier, the sets are so wide that every node looks sure to turn active."""

    def tasks(self, position: int) -> Sequence[Task]:
        return super().tasks(position) if self.graph._shape.acyclic else ()

    def draw(self, position: int) -> Picture:
        if self.graph._shape.acyclic:
            return super().draw(position)
        reason = f"{self.graph.name} has a cycle, so it has no layers, and Algorithm 5 does not apply."
        others = controls.button("See which oracles do apply", optimism="contest", part=0)
        return Picture(dead_end(reason, others, controls.button("Show it on figure1", chosen="figure1")))


class LayerByLayer(_OnDag):
    fields = ("layer",)

    def draw_answer(self, position: int) -> Picture:
        found, last = self._found, int(self._found.layer.max())
        layer = min(position, last)
        v = self._example(layer)
        shape = self.graph._shape
        pushed = shape.target[(found.chances[shape.source] > 0) & (found.layer[shape.target] > 0)]
        too_wide = bool(layer and len(pushed) and found.chances[pushed].min() > 1 - TIE)
        said = "Node {} takes the weights in its set $C_v$ that give it the best chance: $r_v$ = {:.2f}."
        said = formula(said, node_name(self.graph, v), found.chances[v])
        if too_wide:
            said = Markup("The sets still let every node within reach be sure to turn active.")
        elif not layer:
            seeds = name_set(self.scene.seeds)
            said = formula(
                "The seeds {} lose their in-edges, and have $r_v$ = 1. Other sources have 0.", seeds
            )
        parts = self._network(layer, v), self._numbers(layer, v), self._ellipse(v) if layer else None
        bar = Bar(layer, range(last + 1), f"layer {layer} of {last}")
        return Picture(self.opening_line(said, too_wide=too_wide) + columns([470, 460, 280], *parts), bar)

    @cached_property
    def _found(self) -> Layers:
        return layers(self.graph._shape, self.sets, self.graph._seed_ids(self.scene.seeds))

    def _example(self, layer: int) -> int:
        """The node of a layer to look at closely: the one in focus, or else one with a choice of edges."""
        nodes, focus = np.flatnonzero(self._found.layer == layer), self.scene.focus_id
        degrees = np.minimum(2, self.graph._shape.in_degrees()[nodes])
        return focus if focus in nodes else int(nodes[np.argmax(degrees * (self._found.chances[nodes] > 0))])

    def _network(self, layer: int, v: int) -> Markup:
        found, target, fills = self._found, self.graph._shape.target, seed_fills(self.graph, self.scene.seeds)
        drawn = framed(self.graph, [*fills, v, *np.flatnonzero(found.chances)[:60].tolist()], *_SIZE)
        solved = (found.layer <= layer) & (found.layer > 0) & (found.chances > 0)
        done = sorted((u for u in drawn.places if found.layer[u] <= layer), key=lambda u: found.layer[u])
        paint = Paint(
            fills,
            v if layer else None,
            {u for u in done if found.layer[u] == layer},
            {e: [HOPE] for e in drawn.edges if solved[target[e]] and found.layer[target[e]] == layer},
            {e: weight(found.weights[e]) for e in weight_labels(drawn) if solved[target[e]]},
            {u: f"{found.chances[u]:.2f}" for u in done},
        )
        key = (ringed_dot(PAPER), "this layer"), edge_key(HOPE, "with its best weight")
        chances = note_key(drawn, "0.5", "the node's ", symbol("r_v"))
        return annotated(drawn, paint, f"Algorithm 5 at layer {layer}", *key, *chances)

    def _numbers(self, layer: int, v: int) -> Markup:
        shape, found = self.graph._shape, self._found

        def cells(u: int) -> list[Child]:
            c, w = found.chances[shape.in_neighbors(u)], found.weights[shape.in_edges(u)]
            choice = (vector(c, 2, most=3), vector(w, 2, most=3) if c.any() else "any") if layer else ("", "")
            return [node_name(self.graph, u, 12, mark=layer and u == v), *choice, f"{found.chances[u]:.2f}"]

        nodes = np.flatnonzero(found.layer == layer).tolist()
        nodes.sort(key=lambda u: (u != v or not layer, -found.chances[u]))
        header = ["node", "in-neighbours' r" * (layer > 0), "best w" * (layer > 0), symbol("r_v")]
        over = layer == found.layer.max()
        meaning = "The optimistic spread is the sum: r(S) = " if over else "The sum so far: "
        total = tag("p", meaning, tag("b", f"{found.chances[found.layer <= layer].sum():.3f}"))
        rows = top_rows(header, map(cells, nodes), _MOST_ROWS, len(nodes))
        return card(roomy(tag("h3", f"Layer {layer}"), rows, total), part="solved", aria_live="polite")

    def _ellipse(self, v: int) -> Child:
        """v's confidence set with the point that it takes, along its two most useful in-edges."""
        edges = self.graph._shape.in_edges(v)
        c = self._found.chances[self.graph._shape.source[edges]]
        axes = tuple(sorted(np.argsort(-c, kind="stable")[:2].tolist()))
        view = EllipseView(unpack(self.sets, v), hope=self._found.weights[edges] if c.any() else None)
        plot = node_ellipse(self.graph, v, view, axes, size=250)
        return [plot, ellipse_legend(view), aside(f"A shadow of {len(c)} dimensions.") * (len(c) > 2)]


class PickByPick(_OnDag):
    fields = ("pick",)

    def draw_answer(self, position: int) -> Picture:
        stages = self._greedy[0]
        pick = min(position, len(stages) - 1)
        stage, gains = stages[pick], self._gains(pick)
        winner = int(stage.sets[stage.winner, -1])
        ties = sum(gain >= gains[winner] - TIE for gain in gains.values())
        lot, chosen = f", and wins a {ties:,}-way tie by lot" * (ties > 1), self.graph._names(stage.seeds)
        said = "Node {} adds most{}. Now $S$ = {}, and r(S) = <b>{:.3f}</b>."
        said = formula(said, node_name(self.graph, winner), lot, name_set(chosen), stage.value)
        pictures = columns([470, 756], self._network(pick, winner), self._numbers(pick, winner))
        bar = Bar(pick, range(len(stages)), f"pick {pick + 1} of {len(stages)}")
        return Picture(self.opening_line(said) + pictures, bar)

    @cached_property
    def _greedy(self) -> tuple[Sequence[Stage], str]:
        picks = min(self.scenario.picks, len(self.graph.nodes))
        oracle = quick_oracle(self.graph._shape, picks, "greedy", self.sets, DEFAULT_EPSILON)
        return oracle.plan(self.sets, self.key), oracle.guarantee

    def _gains(self, pick: int) -> dict[int, float]:
        """By node, the largest first."""
        stages = self._greedy[0]
        gains = stages[pick].values - (stages[pick - 1].value if pick else 0.0)
        order = np.argsort(-gains, kind="stable")
        return dict(zip(stages[pick].sets[order, -1].tolist(), gains[order].tolist(), strict=True))

    def _network(self, pick: int, winner: int) -> Markup:
        stages = self._greedy[0]
        drawn = framed(self.graph, [*stages[-1].seeds.tolist(), *list(self._gains(0))[:40]], *_SIZE)
        notes = {v: f"{gain:+z.2f}" for v, gain in self._gains(pick).items()}
        paint = Paint(dict.fromkeys(stages[pick].seeds.tolist(), ACTIVE), ringed=[winner], node_notes=notes)
        key = (dot(ACTIVE), "chosen"), (ringed_dot(ACTIVE), "this pick"), *note_key(drawn, "+1", "gain")
        return annotated(drawn, paint, f"Greedy's pick {pick + 1}", *key, clickable=False)

    def _numbers(self, pick: int, winner: int) -> Markup:
        gains, earlier = self._gains(pick), self._gains(pick - 1) if pick else {}

        def cells(v: int) -> list[Child]:
            won = v == winner
            bar = meter(gains[v] / max(TIE, gains[winner]), BELIEF if won else GUIDE)
            before = f"{earlier[v]:z.3f}" if earlier else ""
            return [node_name(self.graph, v, mark=won), marked(f"{gains[v]:z.3f}", won), bar, before]

        header = ["node u", "gain r(S ∪ {u}) − r(S)", "", "a pick earlier" * (pick > 0)]
        rows = top_rows(header, map(cells, dict.fromkeys([winner, *gains])), _MOST_ROWS, len(gains))
        shown = roomy(tag("h3", f"Pick {pick + 1}"), rows, tag("p", self._greedy[1]))
        return card(shown, part="gains", aria_live="polite")
