"""Questions about cascades on any graph. `Cascade` and `possible_observations` say what is right."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from ltviz.confidence.observations import possible_observations
from ltviz.diffusion.cascade import Cascade, diffuse
from ltviz.graph.model import Graph

QUESTIONS = 8
"""In one set."""
MOST_OPTIONS = 6
_TRIES = 6
_MOST_TERMS = 4

Item = TypeVar("Item")


class Option(NamedTuple):
    """`node` is the one that it is about, or the source of its edge."""

    label: str
    right: bool
    reason: str
    node: str | None = None


@dataclass(frozen=True)
class Question:
    """It shows `cascade` as far as step `tau`. Any number of options may be right, unless it is "tau1"."""

    kind: str
    cascade: Cascade
    tau: int
    node: str | None
    prompt: str
    options: tuple[Option, ...]
    rule: str

    def is_right(self, chosen: Collection[int]) -> bool:
        return set(chosen) == {i for i, option in enumerate(self.options) if option.right}


@lru_cache(maxsize=8 * QUESTIONS)
def question(graph: Graph, number: int, index: int) -> Question:
    """The `index`-th question of set `number`. The four kinds take turns.

    >>> from ltviz import example
    >>> question(example("triangle"), 0, 1).prompt
    'What is τ1(v)?'
    """
    random = np.random.default_rng([number, index, 2])
    cascade, v = _telling_case(graph, random)
    kinds: Sequence[Callable[..., Question]] = (_who_is_next, _first_push, _last_edges, _pairs)
    return kinds[index % len(kinds)](cascade, v, random)


def _telling_case(graph: Graph, random: np.random.Generator) -> tuple[Cascade, str]:
    """Of a few cascades, one with a node that was pushed, and if possible at several steps."""
    shape, cases = graph._shape, []
    for attempt in range(_TRIES):
        # The first try has one seed with an out-edge, so some node is sure to be pushed.
        seeds = graph._names(random.choice(shape.source, 1 + attempt % 2))
        thresholds = dict(zip(graph.nodes, (random.integers(1, 17, shape.n) / 20).tolist(), strict=True))
        cascade = diffuse(graph, seeds, thresholds=thresholds, rng=0)
        for v in graph.nodes:
            if cascade.tau1(v) < cascade.tau2(v):
                arrivals = {step for step in _steps(cascade, v).values() if step is not None}
                interest = min(3, len(arrivals)) + (cascade.tau1(v) > 0) + 0.4 * min(3, cascade.last_step)
                crowded = len(graph.in_neighbors(v)) > MOST_OPTIONS
                cases.append((interest - 3 * crowded + random.random(), cascade, v))
    return max(cases, key=lambda case: case[0])[1:]


def _who_is_next(cascade: Cascade, v: str, random: np.random.Generator) -> Question:
    graph = cascade._graph
    tau = possible_observations(cascade, v)[-1].taus.start
    active, following = cascade.active(tau), cascade.active(tau + 1)
    waiting = [u for u in graph.nodes if u not in active]
    pushed = [u for u in waiting if cascade.active_edges(u, tau)]
    # A node whose in-neighbours are only about to turn active tempts one to run two steps together.
    tempting = [u for u in waiting if u not in pushed and cascade.active_edges(u, tau + 1)]
    legible = [u for u in [*pushed, *tempting[:2]] if len(graph.in_neighbors(u)) <= _MOST_TERMS]

    def option(u: str) -> Option:
        weights = dict(zip(graph.in_neighbors(u), graph.in_weights(u).tolist(), strict=True))
        pushes = {source: w for source, w in weights.items() if source in active}
        theta, push = cascade.threshold(u), sum(pushes.values())
        digits = _digits(pushes.values(), theta, u in following)
        listed = weights if len(weights) <= _MOST_TERMS else pushes
        given = ", ".join(f"{w:.{digits}g} from {source}" for source, w in listed.items())
        given += ", the rest inactive" if len(listed) < len(weights) else ""
        outcome = "reaches" if u in following else "falls short of"
        reason = f"The push from {_braces(pushes)} is {push:.{digits}g}, which {outcome} {theta:g}."
        reason = reason if pushes else f"No in-neighbour is active at τ = {tau}."
        return Option(f"{u}: θ = {theta:g}; weights {given}", u in following, reason, u)

    return Question(
        "next",
        cascade,
        tau,
        None,
        f"This is step τ = {tau}. Which of these turn active at τ = {tau + 1}?",
        tuple(map(option, _some(legible or [v], random))),
        "A node turns active one step after the weights from its active in-neighbours reach its threshold θ.",
    )


def _first_push(cascade: Cascade, v: str, random: np.random.Generator) -> Question:
    tau1, steps = cascade.tau1(v), _steps(cascade, v)
    start = max(0, tau1 - int(random.integers(4)))

    def option(tau: int) -> Option:
        pushers = _braces([u for u, step in steps.items() if step is not None and step <= tau])
        reason = f"The first push, from {pushers}." if tau == tau1 else f"It was pushed before τ = {tau}."
        return Option(f"τ1 = {tau}", tau == tau1, "No in-neighbour is active yet." if tau < tau1 else reason)

    rule = f"τ1({v}) is the first step at which an in-neighbour of {v} is active."
    options = tuple(map(option, range(start, start + 4)))
    return Question("tau1", cascade, cascade.last_step, v, f"What is τ1({v})?", options, rule)


def _last_edges(cascade: Cascade, v: str, random: np.random.Generator) -> Question:
    tau2, steps = cascade.tau2(v), _steps(cascade, v)
    edges = cascade.active_edges(v, tau2 - 1)

    def option(u: str) -> Option:
        right = (u, v) in edges
        when = f"{u} is active from τ = {steps[u]}: {'in time' if right else 'too late'}."
        return Option(f"{u} → {v}", right, f"{u} never turns active." if steps[u] is None else when, u)

    return Question(
        "edges",
        cascade,
        cascade.last_step,
        v,
        f"Which of these edges are in E_τ2−1({v})?",
        tuple(map(option, _some(list(steps), random))),
        f"{_fate(cascade, v)} The set holds the edges from in-neighbours that are active at τ = {tau2 - 1}.",
    )


def _pairs(cascade: Cascade, v: str, random: np.random.Generator) -> Question:
    drawn = {(pair.sources, pair.y): pair.taus for pair in possible_observations(cascade, v)}
    steps, seen = _steps(cascade, v), list(dict.fromkeys(sources for sources, _ in drawn))
    in_the_end = tuple(u for u, step in steps.items() if step is not None)
    newest = tuple(u for u in seen[-1] if u not in seen[0])
    decoys = [sources for sources in dict.fromkeys([in_the_end, newest, tuple(steps)]) if sources not in seen]
    sets = _some([*seen, *[sources for sources in decoys if sources][:1]], random, MOST_OPTIONS // 2)

    def option(sources: tuple[str, ...], y: int) -> Option:
        if taus := drawn.get((sources, y)):
            reason = f"Drawn if τ = {taus[0]}." if len(taus) == 1 else f"Drawn if {taus[0]} ≤ τ ≤ {taus[-1]}."
        elif sources not in seen:
            reason = "At no step before τ2 are just these active."
        else:
            reason = f"{v} {'does not turn' if y else 'turns'} active in the step after this push."
        return Option(f"A = χ{_braces(sources)}, y = {y}", bool(taus), reason)

    return Question(
        "pairs",
        cascade,
        cascade.last_step,
        v,
        f"Which of these pairs (A, y) can Algorithm 1 draw for {v}?",
        tuple(option(sources, y) for sources in sets for y in (0, 1)),
        f"{_fate(cascade, v)} It draws τ from τ1 = {cascade.tau1(v)} to τ2 − 1. "
        f"A marks the in-neighbours that are active at τ, and y = 1 if {v} turns active at τ + 1.",
    )


def _steps(cascade: Cascade, v: str) -> dict[str, int | None]:
    """When each in-neighbour of v turned active."""
    active = cascade.active(cascade.last_step)
    return {u: cascade.tau2(u) if u in active else None for u in cascade._graph.in_neighbors(v)}


def _fate(cascade: Cascade, v: str) -> str:
    if v in cascade.active(cascade.last_step):
        return f"{v} turns active at τ2 = {cascade.tau2(v)}."
    return f"{v} never turns active, so τ2 = D + 1 = {cascade.tau2(v)}."


def _digits(pushes: Collection[float], theta: float, reached: bool) -> int:
    """Enough significant digits that the weights, as printed, lead to the right answer."""

    def agrees(digits: int) -> bool:
        totals = sum(float(f"{w:.{digits}g}") for w in pushes), float(f"{sum(pushes):.{digits}g}")
        return all((total >= theta - 1e-12) == reached for total in totals)

    return next(filter(agrees, range(3, 13)), 13)


def _some(items: Sequence[Item], random: np.random.Generator, most: int = MOST_OPTIONS) -> list[Item]:
    return [items[i] for i in sorted(random.permutation(len(items))[:most])]


def _braces(names: Collection[str]) -> str:
    return "{" + ", ".join(names) + "}"
