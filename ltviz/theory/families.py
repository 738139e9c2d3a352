"""Table 1: D and γ(G) measured on the paper's six families of graphs, against the orders that it prints."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ltviz.errors import one_of, whole_number
from ltviz.graph.generators import generate
from ltviz.theory.relevance import gamma

SIZES = (9, 16, 25, 36, 49, 64, 100)
"""Squares, so that the grids are whole."""

_FITTED = 4
_TOLERANCE = 0.15  # Of a fitted exponent: at these sizes, lower-order terms still show.


class Order(NamedTuple):
    """n^power, times √K and log n where marked."""

    power: float
    root_k: bool = False
    log_n: bool = False

    def at(self, n: int, n_seeds: int) -> float:
        return (
            math.pow(n, self.power)
            * math.sqrt(n_seeds if self.root_k else 1)
            * (math.log(n) if self.log_n else 1)
        )


class Printed(NamedTuple):
    """A row of Table 1. The three regret bounds leave out their factors in T."""

    diameter: Order
    gamma: Order
    lt_linucb: Order
    imlinucb: Order
    cucb: Order
    """IMLinUCB and CUCB are for IC with edge-level feedback. Their orders are quoted, not measured."""


TABLE1 = {
    "bar": Printed(Order(0), Order(0, True), Order(1.5, True), Order(1, True), Order(0.5, True)),
    "star": Printed(Order(0), Order(1, True), Order(2.5, True), Order(2, True), Order(2)),
    "ray": Printed(Order(0.5), Order(1.25, True), Order(3.25, True), Order(2.25, True), Order(2)),
    "tree": Printed(Order(0, log_n=True), Order(1.5), Order(3, log_n=True), Order(2.5), Order(2)),
    "grid": Printed(Order(1), Order(1.5), Order(4), Order(2.5), Order(2)),
    "complete": Printed(Order(1), Order(1.5), Order(4.5), Order(4), Order(3)),
}


VERDICTS = {
    "agrees": "The slope agrees with the printed order.",
    "slower": "The slope is below the printed order, which holds but may be loose.",
    "steeper": "The slope is above the printed order at these sizes, where lower-order terms still count. "
    "That does not contradict an order, which speaks of large n.",
    "unknown": "Too few values are exact to fit a slope.",
}
"""None says that an order fails: no slope at small n can show that."""


class Series(NamedTuple):
    """One quantity at each of `SIZES`."""

    values: tuple[float, ...]
    exact: tuple[bool, ...]
    """False: that value is an upper bound."""
    order: Order
    reference: tuple[float, ...]
    """The printed order, scaled to meet the last fitted value."""
    exponent: float | None
    """The slope against n on log–log axes, over the largest exact sizes. None if too few are exact."""
    verdict: str
    """A key of `VERDICTS`."""


class Measured(NamedTuple):
    edges: tuple[int, ...]
    diameter: Series
    gamma: Series
    lt_linucb: Series
    """γ(G) D n √m, the part of Theorem 2's order that depends on the graph."""


def measure(family: str, n_seeds: int = 1, *, two_way: bool = True) -> Measured:
    """One row of Table 1. Its orders are those of graphs whose edges go both ways."""
    whole_number("The number of seeds K", n_seeds, least=1, most=SIZES[0])
    return _measure(one_of("The family", family, TABLE1), n_seeds, two_way)


@lru_cache(maxsize=64)
def _measure(family: str, n_seeds: int, two_way: bool) -> Measured:
    graphs = [generate(family, n, two_way=two_way, weights="in-degree") for n in SIZES]
    edges, printed = tuple(graph._shape.m for graph in graphs), TABLE1[family]
    diameters = [(float(graph.diameter), graph.diameter_is_exact) for graph in graphs]
    gammas = [(found.value, found.exact) for found in (gamma(graph, n_seeds) for graph in graphs)]
    products = [
        (g * d * n * math.sqrt(m), g_exact and d_exact)
        for n, m, (d, d_exact), (g, g_exact) in zip(SIZES, edges, diameters, gammas, strict=True)
    ]
    return Measured(
        edges,
        _series(diameters, printed.diameter),
        _series(gammas, printed.gamma),
        _series(products, printed.lt_linucb),
    )


def _series(measured: list[tuple[float, bool]], order: Order) -> Series:
    values, exact = zip(*measured, strict=True)
    expected = np.array([order.at(n, 1) for n in SIZES])
    fitted = np.flatnonzero(exact)[-_FITTED:]
    anchor = fitted[-1] if len(fitted) else -1
    reference = tuple((expected * values[anchor] / expected[anchor]).tolist())
    if len(fitted) < _FITTED:
        return Series(values, exact, order, reference, None, "unknown")
    slope, printed = np.polyfit(
        np.log(SIZES)[fitted], np.log(np.column_stack([values, expected]))[fitted], 1
    )[0]
    verdict = "agrees" if abs(slope - printed) <= _TOLERANCE else "slower" if slope < printed else "steeper"
    return Series(values, exact, order, reference, float(slope), verdict)
