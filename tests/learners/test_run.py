import itertools
from collections import Counter

import joblib
import numpy as np
import pytest

import ltviz
from ltviz.confidence.ellipsoid import pack
from ltviz.learners.base import Feedback, Setting
from ltviz.learners.thompson import draw_weights
from ltviz.reels.standings import scoring
from tests import brute

LEARNERS = [
    ltviz.LTLinUCB(radius="tight"),
    ltviz.LTLinUCB(2, update="unbiased", radius=0.5, replan=0.2),
    ltviz.OIMETC(2, budget=9),
    ltviz.RandomSeeds(2),
    ltviz.ThompsonSampling(replan=0.1),
]


def played(graph, learner, horizon, **options):
    run = ltviz.Run(
        ltviz.example(graph) if isinstance(graph, str) else graph, learner, horizon=horizon, **options
    )
    run.advance()
    return run


def all_seeds(run):
    return [run.seeds(t) for t in range(1, run.round + 1)]


@pytest.mark.parametrize("learner", LEARNERS)
@pytest.mark.parametrize("name", ["rivals", "florentine"])
def test_cutting_a_run_into_pieces_changes_nothing(name, learner):
    whole = played(name, learner, 300, rng=3)
    pieces = ltviz.Run(ltviz.example(name), learner, horizon=300, rng=3)
    for rounds in (1, 0, 17, 130, 2, 10**6):
        pieces.advance(rounds)
    assert all_seeds(pieces) == all_seeds(whole)
    assert pieces.regret.tolist() == whole.regret.tolist()


@pytest.mark.parametrize("learner", LEARNERS)
def test_regret_adds_up_the_gaps_in_expected_spread(learner):
    graph = ltviz.Graph([("a", "b", 0.6), ("b", "c", 0.5), ("c", "a", 0.2), ("d", "c", 0.4)])
    spreads = {s: brute.spread(graph, s) for k in (1, 2) for s in itertools.combinations(graph.nodes, k)}
    optimum = max(value for seeds, value in spreads.items() if len(seeds) == learner.n_seeds)
    run = played(graph, learner, 80, eta=0.9)
    assert run.regret == pytest.approx(np.cumsum([0.9 * optimum - spreads[s] for s in all_seeds(run)]))


@pytest.mark.parametrize("update", ["paper", "unbiased"])
def test_any_past_round_comes_back_exactly(update):
    graph, learner = ltviz.example("figure1"), ltviz.LTLinUCB(update=update)
    run, seen = ltviz.Run(graph, learner, horizon=2000), {}
    for t in (0, 1, 255, 256, 257, 900, 1999):
        run.advance(t - run.round)
        seen[t] = repr(run.confidence("v7"))
    run.advance()
    for t in (900, 1, 257, 256, 1999, 0, 255, 255):
        assert repr(run.confidence("v7", t)) == seen[t]


def test_the_compiled_loop_plays_what_the_plain_one_does():
    compiled = played("trap", ltviz.LTLinUCB(2, radius="tight", replan=0), 400)
    plain = ltviz.Run(ltviz.example("trap"), ltviz.LTLinUCB(2, radius="tight", replan=0), horizon=400)
    assert plain._policy.compiled_search
    plain._policy.compiled_search = None
    plain.advance()
    assert all_seeds(plain) == all_seeds(compiled)


def test_each_round_plays_a_set_of_the_highest_optimistic_spread():
    graph = ltviz.example("rivals")
    run = played(graph, ltviz.LTLinUCB(radius="tight"), 3000)
    for t in (1, 2, 50, 700, 3000):
        confidence = {v: run.confidence(v, t - 1) for v in graph.nodes}
        best = max(ltviz.optimistic_spread(graph, confidence, [v]) for v in graph.nodes)
        assert ltviz.optimistic_spread(graph, confidence, run.seeds(t)) == pytest.approx(best)


@pytest.mark.parametrize("radius", ["theorem2", "lemma1", "tight", 0.7])
def test_each_radius_follows_its_formula(radius):
    ellipsoid = played("figure1", ltviz.LTLinUCB(radius=radius), 400).confidence("v7", 99)
    surprise = 2 * np.log(8 * np.sqrt(400))
    expected = {
        "theorem2": np.sqrt(8 * np.log(1 + 100 * 8) + surprise) + np.sqrt(8),
        "lemma1": np.sqrt(3 * np.log(1 + 100 * 3) + surprise) + np.sqrt(3),
        "tight": np.sqrt(np.log(np.linalg.det(ellipsoid.matrix)) + surprise) / 2 + 1,
        0.7: 0.7,
    }
    assert ellipsoid.radius == pytest.approx(expected[radius])


def test_the_unbiased_update_follows_its_definition():
    graph = ltviz.example("florentine")
    run = played(graph, ltviz.LTLinUCB(update="unbiased", seeds=["Strozzi"]), 200)
    neighbors = graph.in_neighbors("Medici")
    G, V, b = np.eye(len(neighbors)), np.eye(len(neighbors)), np.zeros(len(neighbors))
    for t in range(1, 201):
        cascade = run.cascade(t)
        history = [set(), *brute.steps(graph, ["Strozzi"], {v: cascade.threshold(v) for v in graph.nodes})]
        for before, now, then in zip(history, history[1:], [*history[2:], history[-1]], strict=False):
            if "Medici" not in now:
                z, y = np.isin(neighbors, list(now - before)) * 1.0, "Medici" in then
                G += np.outer(z, z + y * np.isin(neighbors, list(before)))
                V += np.outer(z, z)
                b += y * z
    ellipsoid = run.confidence("Medici")
    assert ellipsoid.center == pytest.approx(np.linalg.solve(G, b))
    assert ellipsoid.matrix == pytest.approx(G.T @ np.linalg.solve(V, G))


@pytest.mark.parametrize(("update", "limit"), [("paper", [0.5, 0]), ("unbiased", [0.3, 0.4])])
def test_where_the_ellipse_closes_on_the_triangle(update, limit):
    ellipsoid = played("triangle", ltviz.LTLinUCB(update=update, seeds=["s"]), 100_000).confidence("v")
    assert ellipsoid.center == pytest.approx(limit, abs=0.01)
    assert ellipsoid.contains([0.3, 0.4]) == (update == "unbiased")


@pytest.mark.parametrize(
    ("name", "learner", "about"),
    [
        ("rivals", ltviz.LTLinUCB(), 9_700),
        ("rivals", ltviz.LTLinUCB(radius="tight"), 920),
        ("rivals", ltviz.RandomSeeds(), 160_000),
        ("trap", ltviz.LTLinUCB(radius="tight"), 29_000),
        ("trap", ltviz.LTLinUCB(radius="tight", update="unbiased"), 690),
    ],
)
def test_regret_is_of_the_size_that_an_independent_program_found(name, learner, about):
    assert about / 1.6 < played(name, learner, 100_000).regret[-1] < about * 1.6


def test_the_ascent_learns_the_karate_club():
    regret = played("karate", ltviz.LTLinUCB(update="unbiased", radius="tight"), 20_000).regret
    assert (regret[-1] - regret[9_999]) / 10_000 < 1.5


def test_learners_meet_the_same_thresholds():
    graph = ltviz.example("rivals")
    first, second = (played(graph, learner, 30, rng=5) for learner in LEARNERS[:3:2])
    for v in graph.nodes:
        assert first.cascade(30).threshold(v) == second.cascade(30).threshold(v)
        assert first.cascade(1).threshold(v) == ltviz.diffuse(graph, [], rng=5).threshold(v)


def test_a_learner_is_given_no_weights():
    given = (*Setting._fields, *Feedback._fields, *ltviz.example("trap")._shape._fields)
    assert not [name for name in given if "weight" in name or "threshold" in name or "graph" in name]


def test_etc_counts_the_first_step_only_and_commits_to_the_best():
    run = played("triangle", ltviz.OIMETC(budget=5000), 15_010)
    assert all_seeds(run)[:4] == [("s",), ("a",), ("v",), ("s",)]
    assert run._policy.memory.estimate() == pytest.approx([1, 0.3, 0.4], abs=0.02)
    assert all_seeds(run)[-11:] == [("v",), *[("s",)] * 10]


@pytest.mark.parametrize("horizon", [9, 17, 100, 10_000])
def test_the_default_budget_commits(horizon):
    assert "then commits" in ltviz.Run(ltviz.example("figure1"), ltviz.OIMETC(), horizon=horizon).notes[0]


def test_random_seeds_are_uniform():
    counts = Counter(all_seeds(played(ltviz.generate("chain", 4), ltviz.RandomSeeds(2), 6000)))
    assert list(counts.values()) == pytest.approx([1000] * 6, abs=100)


def test_thompson_draws_from_the_posterior_and_learns():
    graph, matrix = ltviz.Graph([("a", "v"), ("b", "v")]), np.array([[400.0, 300], [300, 500]])
    sets = pack(graph, {"v": ltviz.Ellipsoid([0.3, 0.3], matrix, 0)})
    draws = np.array([draw_weights(sets, key) for key in range(3000)])
    assert np.cov(draws.T) == pytest.approx(0.36 * np.linalg.inv(matrix), rel=0.1)
    assert played("rivals", ltviz.ThompsonSampling(), 10_000).regret[-1] < 1000


def test_a_comparison_holds_the_runs_own_values_on_any_number_of_threads():
    graph, learners = ltviz.example("rivals"), {"ucb": LEARNERS[0], "etc": LEARNERS[2]}
    table = ltviz.compare(graph, learners, horizon=500, rngs=[4, 7], n_jobs=2)
    with joblib.parallel_config(backend="sequential"):
        assert table.equals(ltviz.compare(graph, learners, horizon=500, rngs=[4, 7]))
    rows = table.query("learner == 'ucb' and rng == 7")
    assert (
        rows["regret"].tolist() == played(graph, LEARNERS[0], 500, rng=7).regret[rows["round"] - 1].tolist()
    )
    assert rows["round"].max() == 500


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: ltviz.LTLinUCB(0), "at least 1"),
        (lambda: ltviz.LTLinUCB(radius="wide"), "radius"),
        (lambda: ltviz.LTLinUCB(delta=1), "δ"),
        (lambda: ltviz.OIMETC(budget=0.5), "budget"),
        (lambda: played("triangle", ltviz.LTLinUCB(4), 5), "K = 4"),
        (lambda: played("triangle", ltviz.LTLinUCB(seeds=["x"]), 5), "“x”"),
        (lambda: played("triangle", ltviz.OIMETC(), 5).confidence("v"), "Only LTLinUCB"),
        (lambda: played("triangle", ltviz.LTLinUCB(), 5).seeds(6), "Round 6 has not been played"),
        (lambda: played(ltviz.generate("star", 900, two_way=True), ltviz.LTLinUCB(), 5), "d reaches 899"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ltviz.InputError, match=cause):
        attempt()


@pytest.mark.parametrize(("n_seeds", "method", "exact"), [(1, "exhaustive", True), (20, "greedy", False)])
def test_regret_is_called_exact_only_against_the_true_optimum(n_seeds, method, exact):
    graph, learner = ltviz.generate("layered", 60, rng=0), ltviz.RandomSeeds(n_seeds)
    run = ltviz.Run(graph, learner, horizon=3)
    assert (run.optimum.method, run.optimum.exact) == (method, True)
    assert set(ltviz.compare(graph, {"random": learner}, horizon=3, rngs=[0])["exact"]) == {exact}
    assert ("regrets, are exact" in scoring(run.optimum)) == exact


def test_highest_degree_keeps_one_draw_among_the_nodes_with_most_out_edges():
    graph = ltviz.Graph([("a", "x"), ("a", "y"), ("a", "z"), ("b", "x"), ("b", "y"), ("c", "x"), ("c", "z")])
    plays = {tuple(all_seeds(played(graph, ltviz.HighestDegree(2), 3, rng=rng))) for rng in range(12)}
    assert plays == {(("a", "b"),) * 3, (("a", "c"),) * 3}


@pytest.mark.parametrize(("name", "sampled"), [("karate", True), ("florentine", False)])
def test_a_run_says_what_is_not_exact(name, sampled):
    run = played(name, ltviz.RandomSeeds(), 50)
    assert any("D = 33 is an upper bound" in note for note in run.notes) == sampled
    assert (run.optimum.stderr > 0, run.regret_stderr.any(), len(run.regret_stderr)) == (sampled, sampled, 50)
    table = ltviz.compare(ltviz.example(name), {"random": ltviz.RandomSeeds()}, horizon=50, rngs=[0])
    assert table["regret_stderr"].tolist() == run.regret_stderr.tolist()
