"""A cascade as far as step τ. Pictures ask this, and so cannot give a later step away."""

from dataclasses import dataclass

import numpy as np

from ltviz.diffusion.cascade import Cascade
from ltviz.draw.colours import ACTIVE
from ltviz.draw.network import EDGE_SETS, Paint
from ltviz.graph.excerpt import drawn_nodes
from ltviz.graph.model import Graph


@dataclass(frozen=True)
class Moment:
    cascade: Cascade
    tau: int

    @property
    def graph(self) -> Graph:
        return self.cascade._graph

    @property
    def over(self) -> bool:
        return self.tau >= self.cascade.last_step

    def turned(self, first: int, last: int) -> list[int]:
        """The nodes that turned active in the steps `first` to `last`, by step and then by number.

        The order in which the simulation met them would tell of their thresholds.
        """
        active = self.cascade._active
        steps = self.cascade._step[active]
        wanted = (steps >= first) & (steps <= min(last, self.tau))
        return list(map(int, active[wanted][np.lexsort((active[wanted], steps[wanted]))]))

    def tau1(self, v: int) -> int | None:
        """τ1(v), or None while it is not known."""
        return self._once_known(self.cascade.tau1(self.graph.nodes[v]))

    def tau2(self, v: int) -> int | None:
        """τ2(v), or None while it is not known."""
        return self._once_known(self.cascade.tau2(self.graph.nodes[v]))

    def edges(self, v: int, tau: int) -> list[int]:
        """E_τ(v), in the order in which their sources turned active."""
        shape = self.graph._shape
        steps = self.cascade._step[shape.in_neighbors(v)]
        order = np.argsort(steps, kind="stable")
        return list(map(int, shape.in_start[v] + order[steps[order] <= min(tau, self.tau)]))

    def first_edges(self, v: int) -> list[int] | None:
        """E_τ1(v), or None while it is not known."""
        tau1 = self.tau1(v)
        return None if tau1 is None else self.edges(v, tau1)

    def last_edges(self, v: int) -> list[int] | None:
        """E_τ2−1(v), or None while it is not known."""
        tau2 = self.tau2(v)
        return None if tau2 is None else self.edges(v, tau2 - 1)

    def edge_sets(self, v: int) -> dict[int, list[str]]:
        """The symbols of the sets that each edge is known to be in."""
        found: dict[int, list[str]] = {}
        for name, edges in (("E_τ1", self.first_edges(v)), ("E_τ2−1", self.last_edges(v))):
            for e in edges or ():
                found.setdefault(e, []).append(name)
        return found

    def sources(self, edges: list[int]) -> tuple[str, ...]:
        return self.graph._names(sorted(self.graph._shape.source[edges]))

    def in_neighbors(self, v: int) -> list[int]:
        return list(map(int, self.graph._shape.in_neighbors(v)))

    def shown(self, focus: int) -> tuple[int, ...]:
        """The nodes to draw. They are the same at every step, and tell nothing of where the cascade goes."""
        return drawn_nodes(self.graph, [focus, *self.turned(0, 0)[:10], *self.in_neighbors(focus)])

    def working_edges(self, tau: int) -> list[int]:
        """E_τ2−1 of all the nodes that turned active at step `tau`."""
        return [e for v in self.turned(tau, tau) for e in self.edges(v, tau - 1)]

    def paint(self, focus: int, edge_labels: dict[int, str]) -> Paint:
        """Active nodes yellow and the newest ringed; the focus node's E_τ1 blue and its E_τ2−1 red."""
        lit = {e: [EDGE_SETS[name] for name in sets] for e, sets in self.edge_sets(focus).items()}
        fills = dict.fromkeys(self.turned(0, self.tau), ACTIVE)
        return Paint(fills, focus, set(self.turned(self.tau, self.tau)), lit, edge_labels)

    def _once_known(self, step: int) -> int | None:
        return step if step <= self.tau or self.over else None
