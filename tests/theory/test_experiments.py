import numpy as np
import pytest

import ltviz
from ltviz.theory.bias import printed_limit
from ltviz.theory.experiments import _etc_regret, budget_sweep, coverage
from tests.support import graph_of, reference

TRIANGLE = ltviz.example("triangle")
LOOP = graph_of(reference("printed_update")[4])


@pytest.mark.parametrize("case", reference("printed_update"))
def test_long_runs_reach_the_limit_or_the_truth(case):
    graph, seeds, v = graph_of(case), case["seeds"], case["node"]
    limit = printed_limit(graph, seeds, v)
    for update, expected in (("paper", limit.estimate), ("unbiased", graph.in_weights(v))):
        run = ltviz.Run(graph, ltviz.LTLinUCB(update=update, seeds=seeds), horizon=300_000, rng=1)
        run.advance()
        assert run.confidence(v).center == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize(
    ("graph", "seed", "v"),
    [
        (TRIANGLE, "s", "v"),
        (LOOP, "s", "a"),
        (ltviz.generate("complete", 5, two_way=True, weights="in-degree"), "1", "2"),
        (ltviz.example("florentine"), "Strozzi", "Medici"),
    ],
)
def test_unbiased_sets_keep_their_promise(graph, seed, v):
    learner = ltviz.LTLinUCB(update="unbiased", radius="tight", delta=0.1, seeds=[seed])
    *_, found = coverage(graph, learner, v, horizon=10_000, runs=40)
    assert found.never_left[-1] >= found.promised == 0.9


def test_printed_sets_lose_the_truth():
    *_, found = coverage(TRIANGLE, ltviz.LTLinUCB(seeds=["s"]), "v", horizon=20_000, runs=20)
    assert found.promised > 0.99
    assert (found.inside[0], found.inside[-1], found.never_left[-1]) == (1, 0, 0)


def test_the_best_budget_lies_between_the_extremes():
    graph = ltviz.example("rivals")
    *_, sweep = budget_sweep(graph, 1, horizon=5000)
    first, last = sweep.budgets[0], sweep.budgets[-1]
    assert {sweep.gap_free, sweep.gap_dependent} <= {budget.k for budget in sweep.budgets}
    assert min(budget.regret for budget in sweep.budgets) < 0.5 * min(first.regret, last.regret)
    # A learner that never commits plays every node in turn.
    mean_gap = 3.34 - np.mean([ltviz.spread(graph, [v]).mean for v in graph.nodes])
    assert (last.regret, last.exploring) == pytest.approx((5000 * mean_gap,) * 2)
    assert first.exploring == pytest.approx(len(graph.nodes) * mean_gap)


def test_a_budgets_regret_is_that_of_runs_played_to_the_end():
    graph = ltviz.example("rivals")
    first = next(sweep.budgets[0] for sweep in budget_sweep(graph, 1, horizon=500) if sweep.budgets)
    runs = [ltviz.Run(graph, ltviz.OIMETC(budget=first.k), horizon=500, rng=rng) for rng in range(first.runs)]
    for run in runs:
        run.advance()
    assert first.regret == pytest.approx(np.mean([run.regret[-1] for run in runs]))
    assert first.stderr > 0


def test_coverage_reports_after_every_run():
    steps = list(coverage(TRIANGLE, ltviz.LTLinUCB(seeds=["s"]), "v", horizon=10, runs=4))
    assert [(step.runs, step.done) for step in steps] == [(1, 0.25), (2, 0.5), (3, 0.75), (4, 1)]


def test_long_runs_on_a_dense_graph_are_left_early_but_keep_the_horizons_delta():
    graph = ltviz.generate("complete", 30, two_way=True, weights="in-degree")
    found = next(coverage(graph, ltviz.LTLinUCB(seeds=["1"]), "2", horizon=1_000_000))
    assert 1000 <= found.rounds[-1] <= 10_000
    assert found.promised == pytest.approx(1 - 1 / 30_000)


def test_endless_experiments_are_refused():
    with pytest.raises(ltviz.InputError, match="too long"):
        next(budget_sweep(ltviz.example("karate"), 1, horizon=10**7))
    with pytest.raises(ltviz.InputError, match="too long"):
        next(coverage(TRIANGLE, ltviz.LTLinUCB(seeds=["s"]), "v", runs=10**6))
    with pytest.raises(ltviz.InputError, match="pinned"):
        next(coverage(TRIANGLE, ltviz.LTLinUCB(), "v"))


@pytest.mark.parametrize(("k", "rng"), [(3, 0), (1, 2)])
def test_the_rounds_after_a_commit_are_scored_as_carefully_as_a_whole_run_scores_them(k, rng):
    graph, learner = ltviz.example("karate"), ltviz.OIMETC(2, budget=k)
    run = ltviz.Run(graph, learner, horizon=20_000, rng=rng)
    run.advance()
    _, regret, *error = _etc_regret(graph, learner, 20_000, rng)
    assert regret == pytest.approx(run.regret[-1], abs=run.regret_stderr[-1])
    assert error == pytest.approx([run.regret_stderr[-1]], rel=0.1)


def test_a_budget_that_never_commits_has_the_sampling_error_of_its_run():
    graph = ltviz.example("karate")
    *_, sweep = budget_sweep(graph, 1, horizon=30)
    run = ltviz.Run(graph, ltviz.OIMETC(budget=sweep.budgets[-1].k), horizon=30)
    run.advance()
    assert sweep.budgets[-1].stderr == pytest.approx(run.regret_stderr[-1])
    assert run.regret_stderr[-1] > 0
