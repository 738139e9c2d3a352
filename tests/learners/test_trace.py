import math

import numpy as np
import pytest

import ltviz
from ltviz.learners import until
from ltviz.learners.steps import FIRST_STEP, LAST_STEP, Step, nearest, node_ends, steps_of
from ltviz.learners.trace import trace

CYCLE = ltviz.Graph([("a", "b", 0.5), ("b", "c", 0.4), ("c", "a", 0.6), ("a", "c", 0.3), ("c", "b", 0.4)])
GRAPHS = {"cycle": CYCLE, **{name: ltviz.example(name) for name in ("figure1", "trap", "florentine")}}
ROUNDS = [300, 1, 257, 2, 256, 299, 17]  # Out of order, and on both sides of a checkpoint.


def played(graph, learner, horizon=300, rng=3):
    run = ltviz.Run(graph, learner, horizon=horizon, rng=rng)
    run.advance()
    return run


def assert_same(one, other):
    assert np.array_equal(one.center, other.center)
    assert np.array_equal(one.matrix, other.matrix)
    assert one.radius == other.radius


@pytest.mark.parametrize("radius", ["theorem2", "tight"])
@pytest.mark.parametrize("update", ["paper", "unbiased"])
@pytest.mark.parametrize("name", GRAPHS)
def test_a_round_leads_from_one_confidence_set_to_the_next(name, update, radius):
    graph = GRAPHS[name]
    run = played(graph, ltviz.LTLinUCB(update=update, radius=radius, replan=0.2))
    for t in ROUNDS:
        opened = trace(run, t)
        for v, node_name in enumerate(graph.nodes):
            node = opened.node(v)
            assert_same(node.before.ellipsoid, run.confidence(node_name, t - 1))
            assert_same(node.after.ellipsoid, run.confidence(node_name, t))
            assert bool(node.evidence) == (v in opened.pushed)
            if node.evidence:
                assert_same(node.between[-1].ellipsoid, node.after.ellipsoid)
                G = node.before.G + sum(np.outer(seen.z, seen.x) for seen in node.evidence)
                b = node.before.b + sum(seen.y * seen.z for seen in node.evidence)
                assert np.linalg.solve(G, b) == pytest.approx(node.after.ellipsoid.center)


@pytest.mark.parametrize(
    ("name", "learner"),
    [
        ("trap", ltviz.LTLinUCB(radius="tight")),
        ("figure1", ltviz.LTLinUCB(3, oracle="greedy", update="unbiased")),
        ("cycle", ltviz.LTLinUCB(replan=0.3)),
        ("cycle", ltviz.LTLinUCB(oracle="epsilon-net", epsilon=0.5, replan=0.3)),
        ("florentine", ltviz.LTLinUCB(2, radius="tight", replan=0.3)),
    ],
)
def test_the_plans_winner_is_what_the_run_played(name, learner):
    graph = GRAPHS[name]
    run = played(graph, learner)
    for t in ROUNDS:
        opened = trace(run, t)
        assert graph._names(opened.plan.stages[-1].seeds) == run.seeds(t)
        assert len(opened.plan.stages) == opened.picks
        assert {run.seeds(s) for s in range(opened.plan.made_in, t + 1)} == {run.seeds(t)}


def test_a_reused_plan_is_weighed_on_the_sets_of_its_own_round():
    graph = GRAPHS["trap"]
    run = played(graph, ltviz.LTLinUCB(radius="tight", replan=1))
    plan = trace(run, 300).plan
    assert plan.made_in == 256
    confidence = {v: run.confidence(v, 255) for v in graph.nodes}
    expected = [ltviz.optimistic_spread(graph, confidence, [v]) for v in graph.nodes]
    assert plan.stages[0].values == pytest.approx(expected)


def test_pinned_seeds_have_no_plan():
    assert trace(played(CYCLE, ltviz.LTLinUCB(seeds=["a"]), 5), 5).plan is None


def test_looking_back_does_not_change_the_run():
    learner = ltviz.LTLinUCB(2, radius="tight", replan=0.2)
    run = ltviz.Run(GRAPHS["florentine"], learner, horizon=40, rng=3)
    for t in range(1, 41):
        run.advance(1)
        assert trace(run, max(1, t - 3)).plan
    assert np.array_equal(run.regret, played(GRAPHS["florentine"], learner, 40).regret)


def test_etc_counts_first_steps_and_commits_to_the_best_under_its_estimates():
    graph = GRAPHS["trap"]
    n, ends = len(graph.nodes), list(zip(graph._shape.source, graph._shape.target, strict=True))
    run, hits = played(graph, ltviz.OIMETC(budget=4), 4 * n + 2), np.zeros(len(ends))
    for t in range(1, 4 * n + 1):
        opened = trace(run, t)
        assert np.array_equal(opened.before.hits, hits)
        hits += [u == (t - 1) % n and graph.nodes[v] in opened.cascade.active(1) for u, v in ends]
        assert np.array_equal(opened.after.hits, hits)
    opened = trace(run, 4 * n + 1)
    assert opened.after.estimate == pytest.approx(hits / 4)
    assert opened.commitment.value == pytest.approx(ltviz.best_seeds(graph._reweighted(hits / 4), 1).value)
    assert [step.line for step in steps_of(opened, 0)][:4] == [6, 7, 8, 9]
    assert steps_of(trace(run, 4 * n + 2), 0)[0] == Step(8)


def test_the_steps_follow_the_branch_that_was_taken():
    run = played(GRAPHS["figure1"], ltviz.LTLinUCB(), 20)
    for t in range(1, 21):
        opened = trace(run, t)
        steps = steps_of(opened, 0)
        assert [nearest(steps, step) for step in steps] == list(range(len(steps)))
        assert (nearest(steps, FIRST_STEP), nearest(steps, LAST_STEP)) == (0, len(steps) - 1)
        assert [steps[i].line for i in sorted(node_ends(steps))][2:] == [16] * len(opened.pushed) + [18]
        for v in opened.pushed:
            lines = {step.line for step in steps if step.node == v}
            grew = opened.node(v).after.b.sum() > opened.node(v).before.b.sum()
            assert lines & {12, 14} == {12 if grew else 14}


def search(graph, learner, event, after, horizon=3000, deadline=math.inf):
    run = ltviz.Run(graph, learner, horizon=horizon, rng=3)
    run.advance(after)
    found = until.Search(run, event(run), after)
    while not found.over:
        found.resume(deadline)
    return run, found.checked if found.found else None


@pytest.mark.parametrize("deadline", [0, math.inf])
def test_until_the_seeds_change(deadline):
    run, t = search(
        ltviz.example("rivals"), ltviz.LTLinUCB(radius="tight"), until.seeds_change, 900, 3000, deadline
    )
    assert {run.seeds(s) for s in range(900, t)} == {run.seeds(900)} != {run.seeds(t)}


def test_until_the_truth_leaves():
    graph = ltviz.example("triangle")
    run, t = search(graph, ltviz.LTLinUCB(radius="tight", seeds=["s"]), until.truth_leaves, 1)
    inside = [run.confidence("v", s).contains(graph.in_weights("v")) for s in range(1, t + 1)]
    assert inside == [True] * (t - 1) + [False]


@pytest.mark.parametrize("learner", [ltviz.LTLinUCB(), ltviz.OIMETC(budget=9)])
def test_until_a_node_is_updated(learner):
    graph = GRAPHS["figure1"]
    run, t = search(graph, learner, lambda run: until.node_updated(run, graph._id("v6")), 6)
    pushed = ["v4" in run.cascade(s).active(9 * isinstance(learner, ltviz.LTLinUCB)) for s in range(7, t + 1)]
    assert pushed == [False] * (t - 7) + [True]
    assert search(graph, learner, lambda run: until.node_updated(run, graph._id("s")), 6, 200)[1] is None


@pytest.mark.parametrize(("horizon", "after", "expected"), [(99, 1, 73), (72, 1, None), (99, 73, None)])
def test_until_etc_commits(horizon, after, expected):
    assert search(GRAPHS["figure1"], ltviz.OIMETC(budget=9), until.commits, after, horizon)[1] == expected
