"""The triangle's table of cases, the limit that follows from it, and a run that goes there."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.colours import BELIEF, INK
from ltviz.draw.ellipse import Window, ellipse_legend
from ltviz.draw.markup import Child, aside, at, columns, halo, line, svg, table, tag, text, vector
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, roomy, seed_fills, warning
from ltviz.draw.symbols import about, formula, prose
from ltviz.graph.examples import example
from ltviz.kernels import Floats
from ltviz.reels.bias.estimates import Estimates, estimate_picture
from ltviz.reels.reel import Picture
from ltviz.scenario.model import Scenario, Scene
from ltviz.theory.bias import Case, Cases, Limit, cases, printed_limit
from ltviz.theory.smoothness import with_weight

_WINDOW = Window(300)
_TRACK = 196
_GRID = 20
"""The star can be dragged to the multiples of one over this."""


class ByHand(Estimates):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        triangle = example("triangle")
        graph = triangle._reweighted(np.array(scenario.triangle)) if scenario.triangle else triangle
        super().__init__(scenario, Scene(graph, ("s",), "v"), ["paper"])
        self.limit = printed_limit(graph, ["s"], "v")
        self.table = _case_table(cases(graph, ["s"], "v"), graph.in_weights("v"), self.limit)

    def draw(self, position: int) -> Picture:
        bar = self.bar(position)
        (view,) = self.views(bar.position)
        plot = estimate_picture(self.graph, "v", view, int(_WINDOW.size), self._cross_and_star)
        reset = controls.link("Reset the weights", triangle=None) if self.scenario.triangle else None
        advice = aside("Drag the star, or a slider, to change the true weights.")
        middle = [self.table, tag("div", advice, reset, class_="row if-draggable")]
        right = tag("div", plot, ellipse_legend(view), data_part="estimate")
        return Picture(columns([230, 620, 360], self._triangle, middle, right), bar)

    @cached_property
    def _triangle(self) -> Markup:
        drawn = framed(self.graph, [], 250, 165)
        paint = Paint(seed_fills(self.graph, ["s"]), self.scene.focus_id, edge_labels=weight_labels(drawn))
        description = "The seed s pushes v directly, and a step later through a"
        sliders = (at(17, 42 + 68 * e, self._slider(e)) for e in range(3))
        panel = svg(230, 212, "The true weights", sliders, class_="if-draggable")
        return annotated(drawn, paint, description, clickable=False) + panel

    def _slider(self, e: int) -> Markup:
        def place(weight: float) -> controls.Place:
            weights = with_weight(self.graph, e, weight)._weights.round(12).tolist()
            return controls.Place(_TRACK * weight, 0, f"{weight:.2f}", {"triangle": weights})

        (u, v), now = self.graph._edge(e), float(self.graph._weights[e])
        label = f"Weight of {u} → {v}"
        grip = tag("circle", r=9, fill=BELIEF), text(0, 20, f"{now:.2f}", 14, class_="reading")
        return tag(
            "g",
            text(-9, -20, label, 15, "start"),
            line(0, 0, _TRACK, 0, stroke_width=4, opacity=0.2, stroke_linecap="round"),
            controls.handle(label, place(now), [place(i / 100) for i in range(101)], grip),
            **about(edges=(e,)),
        )

    @cached_property
    def _cross_and_star(self) -> Markup:
        """Where ŵ is bound to end, and a grip around the truth."""
        to_a, *truth = self.graph._weights.tolist()

        def place(x: float, y: float) -> controls.Place:
            return controls.Place(*_WINDOW.pixel(x, y), f"({x:.2f}, {y:.2f})", {"triangle": (to_a, x, y)})

        grid = [place(i / _GRID, j / _GRID) for j in range(_GRID + 1) for i in range(_GRID + 1 - j)]
        now = place(*truth)
        grip = [
            tag("circle", r=15, fill="transparent", stroke=INK, stroke_opacity=0.5, class_="if-draggable"),
            text(0, -26, now.reading, 14, class_="reading", style=halo()),
        ]
        cross = tag("path", d="M-7-7 7 7M-7 7 7-7", stroke=INK, stroke_width=1.6)
        cross += text(13, -13, "exact limit", 15, "start", style=halo())
        handle = controls.handle("The true weights into v", now, grid, grip)
        return tag("g", at(*_WINDOW.pixel(*self.limit.estimate), cross), handle)


def _case_table(found: Cases, truth: Floats, limit: Limit) -> Markup:
    """A row for each way that a round can go, and a column for each observation that line 10 can draw."""
    totals = found.totals()
    observations = [(A, y) for A in totals for y in (1, 0)]

    def chances(case: Case) -> list[str]:
        known = {(A, y): probability for A, y, probability in case.outcomes}
        return [_short(known[column]) if column in known else "" for column in observations]

    rows: list[Iterable[Child]] = [
        [
            "no" if case.arrivals[1] is None else "yes",
            f"({case.low:.3g}, {case.high:.3g}]",
            _short(case.probability),
            ", ".join(map(str, case.taus)),
            *chances(case),
        ]
        for case in found.rows
    ]
    sums = [tag("b", _short(part)) for hits, seen in totals.values() for part in (hits, seen - hits)]
    rows.append([tag("b", "Total"), "", "", "", *sums])
    header = ["a joins", formula("$θ$<sub>v</sub>"), "chance", formula("$τ$ is one of")]
    header += [formula("$A$ = {}<br>$y$ = {}", _pattern(A), y) for A, y in observations]
    means = (_mean(A, hits, seen, float(truth @ A)) for A, (hits, seen) in totals.items())
    note = aside("All exact. A marks v's active in-neighbours, in the order (s, a). D = 2.")
    return card(table(header, rows), roomy(means, _conclusion(truth, limit)), note, part="cases")


def _mean(A: tuple[int, ...], hits: float, seen: float, needed: float) -> Markup:
    return formula(
        "<div>E[$y$ | $A$ = {}] = {} / {} = <b>{}</b>, {} Lemma 1 needs $A$ᵀ$w$ = <b>{}</b></div>",
        _pattern(A),
        *map(_short, (hits, seen, hits / seen)),
        "and" if abs(hits / seen - needed) < 1e-9 else "but",
        _short(needed),
    )


def _conclusion(truth: Floats, limit: Limit) -> Markup:
    tends = tag("b", prose(f"So ŵ tends to {vector(limit.estimate)}"))
    if limit.verdict == "misled":
        return warning(tends, formula(", and not to $w$ = {}.", vector(truth)))
    reason = "a never joins" if limit.verdict == "sound" else "under these weights no error is left"
    return tag("p", tends, f". There is no bias: {reason}.")


def _pattern(A: tuple[int, ...]) -> str:
    return f"({','.join(map(str, A))})"


def _short(value: float) -> str:
    return f"{round(value, 4):zg}"
