"""Whole runs of the learners, from a new `Run` to its horizon, with Opt worked out afresh each time."""

import time
from collections.abc import Iterator

import numpy as np

import ltviz
from benchmarks.measure import Row, duration, graph_file, race
from ltviz.learners.base import Learner
from ltviz.learners.judge import judge

AUTHORS = {
    "er9": (3, 11_000),
    "er12": (3, 6_000),
    "bipartite_20_10": (3, 30_000),
    "bipartite_100_100": (5, 22_000),
}
"""K and T of the four experiments that the paper's authors publish."""


class Idle:
    """A user's learner that does no work, so that all of a round's cost is ours."""

    def __init__(self, *_: object) -> None:
        pass

    def choose(self) -> list[str]:
        return ["a"]

    def observe(self, activations: object) -> None:
        pass


def play(graph: ltviz.Graph, learner: Learner, horizon: int) -> ltviz.Run:
    judge.cache_clear()
    run = ltviz.Run(graph, learner, horizon=horizon)
    run.advance()
    return run


def timed(graph: ltviz.Graph, learner: Learner, horizon: int) -> tuple[float, ltviz.Run]:
    return race({"run": lambda: play(graph, learner, horizon)}, repeats=3)["run"]


def rows() -> Iterator[Row]:
    yield from _rivals()
    each = timed(ltviz.example("rivals"), ltviz.Custom(Idle), 20_000)[0] / 20_000
    yield Row(
        "Our part of a Custom learner's round, on rivals", "100 µs", f"{each * 1e6:.0f} µs", each <= 1e-4
    )
    tight = ltviz.LTLinUCB(update="unbiased", radius="tight")
    seconds, run = timed(ltviz.example("karate"), tight, 20_000)
    late = (run.regret[-1] - run.regret[9_999]) / 10_000
    yield Row(
        "LT-LinUCB on karate: K = 1, 20,000 rounds, unbiased, tight",
        "20 s; under 1.5 a round in the second half",
        f"{duration(seconds)}; {late:.2f}",
        seconds <= 20 and late < 1.5,
    )

    network = ltviz.generate("barabasi-albert", 1_000, two_way=True, rng=0)
    for name, graph, n_seeds, horizon, target in (
        ("karate", ltviz.example("karate"), 2, 20_000, 5),
        ("two-way Barabási–Albert, 1,000 nodes", network, 5, 1_000, 60),
    ):
        for radius in ("theorem2", "tight"):
            seconds = timed(graph, ltviz.LTLinUCB(n_seeds, radius=radius), horizon)[0]
            work = f"LT-LinUCB on {name}: K = {n_seeds}, {horizon:,} rounds, {radius}"
            yield Row(work, f"{target} s", duration(seconds), seconds <= target)

    for name, (n_seeds, horizon) in AUTHORS.items():
        graph = ltviz.load_graph(graph_file(f"authors/{name}.graphml"))
        seconds, run = timed(graph, ltviz.LTLinUCB(n_seeds, radius="tight"), horizon)
        share = run.regret[-1] / play(graph, ltviz.RandomSeeds(n_seeds), horizon).regret[-1]
        yield Row(
            f"The authors' {name}: K = {n_seeds}, {horizon:,} rounds, tight",
            "5 s; under 50% of random seeds' regret",
            f"{duration(seconds)}; {share:.0%}",
            seconds <= 5 and share < 0.5,
        )

    graph = ltviz.load_graph(graph_file("NetHEPT.txt"))
    seconds, run = timed(graph, ltviz.OIMETC(50, budget=5), 5 * len(graph.nodes) + 1)
    assert len(run.seeds(run.round)) == 50
    yield Row("OIM-ETC on NetHEPT: K = 50, budget 5, to its commit", "20 s", duration(seconds), seconds <= 20)


def _rivals() -> Iterator[Row]:
    graph, horizon = ltviz.example("rivals"), 1_000_000
    seconds, run = timed(graph, ltviz.LTLinUCB(), horizon)
    assert "every round" in run.notes[-1]
    rate = horizon / seconds
    yield Row(
        "LT-LinUCB on rivals, planning every round",
        "200,000 rounds/s",
        f"{round(rate, -3):,.0f}",
        rate >= 2e5,
    )

    slowest = 0.0
    for t in np.random.default_rng(0).integers(horizon, size=200).tolist():
        start = time.perf_counter()
        run.confidence(graph.nodes[-1], t)
        slowest = max(slowest, time.perf_counter() - start)
    yield Row("The slowest of 200 past rounds, out of 10⁶", "50 ms", duration(slowest), slowest <= 0.05)
