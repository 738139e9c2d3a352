"""Where the page opens if the user has not said: at the first round in which a node's ellipse is in view."""

import math
import time

import numpy as np

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.confidence.radius import rho
from ltviz.draw.ellipse import Axes, first_axes, shadow
from ltviz.graph.examples import EXAMPLES
from ltviz.graph.model import Graph
from ltviz.learners.run import Run
from ltviz.learners.watch import log_rounds
from ltviz.scenario.model import example_scene, new_scene

IN_VIEW = 0.4
"""The radius of a circle that is as large as the triangle of weights."""
_WEIGHED = 6
_EARLY = 10


class Opening:
    """A search that can be done in slices. With `free`, a node that shows more may take `focus`'s place."""

    def __init__(self, run: Run, focus: int, *, free: bool) -> None:
        self.run, self._focus, self._free = run, focus, free
        self.node, self.round = focus, 0
        last = min(run.horizon, _EARLY) if too_wide(run) else run.horizon
        self._to_try = log_rounds(last, 6)[1:]

    @property
    def over(self) -> bool:
        return not self._to_try

    def resume(self, deadline: float) -> None:
        while self._to_try and self.run._reach(self._to_try[0], deadline):
            self.round = self._to_try.pop(0)
            graph, run = self.run._graph, self.run
            sizes = {v: size(run.confidence(graph.nodes[v], self.round)) for v in self._candidates()}
            # With two in-edges, the node in focus has a head start: an example's was chosen with care.
            favourite = self._focus if graph._shape.in_degrees()[self._focus] == 2 else None
            self.node = min(sizes, key=lambda v: sizes[v] / (2 if v == favourite else 1))
            if sizes[self.node] <= IN_VIEW and self._observed()[self.node]:
                self._to_try = []
            if time.monotonic() > deadline:
                break

    def _candidates(self) -> list[int]:
        """The most observed nodes with two in-edges, or else with more, or else with one."""
        degrees, observed = self.run._graph._shape.in_degrees(), self._observed()
        kinds = (degrees == 2, degrees > 2, degrees == degrees.max()) if self._free else ()
        for kind in kinds:
            if len(nodes := np.flatnonzero(kind & (observed > 0))):
                busiest: list[int] = nodes[np.argsort(-observed[nodes], kind="stable")[:_WEIGHED]].tolist()
                return busiest + [self._focus] * (self._focus in nodes)
        return [self._focus]

    def _observed(self) -> np.ndarray:
        return self.run._beliefs_after(self.round).sums.observed


def size(ellipsoid: Ellipsoid, axes: Axes = ()) -> float:
    """The radius of a circle that is as large as the ellipsoid's shadow."""
    long, short, _ = shadow(ellipsoid, axes or first_axes(ellipsoid))
    return math.sqrt(long * short)


def last_radius(run: Run) -> float:
    """The least that ρ can be at the horizon, at a node with two in-edges."""
    return rho(run._beliefs_after(run.round).radius, run.horizon, 2, 0.0)


def too_wide(run: Run) -> bool:
    """Whether even a node that is observed in every round could hardly rule out any weight by the horizon."""
    return last_radius(run) > math.sqrt(run.horizon)


def usual_focus(graph: Graph) -> str:
    """The node that is in focus on this graph before anybody has chosen one."""
    example = example_scene(graph.name) if graph.name in EXAMPLES else None
    return (example if example and example.graph == graph else new_scene(graph)).focus
