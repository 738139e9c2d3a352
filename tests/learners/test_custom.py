import pickle
import traceback
from functools import partial

import networkx as nx
import numpy as np
import pytest

import ltviz
from tests.learners.support import Guesser, entered

RIVALS = ltviz.example("rivals")


@pytest.mark.parametrize(("name", "n_seeds", "model"), [("rivals", 1, "lt"), ("figure1", 2, "ic")])
def test_it_is_scored_by_the_spreads_of_its_seeds_and_shown_what_followed(name, n_seeds, model):
    graph = ltviz.example(name)
    run, mine = entered(Guesser, graph, n_seeds, horizon=300, model=model)
    run.advance()
    assert [set(seeds) for seeds in mine.chosen] == [set(run.seeds(t)) for t in range(1, 301)]
    assert mine.seen == [run.cascade(t).activations for t in range(1, 301)]
    gaps = [run.optimum.value - ltviz.spread(graph, seeds, model=model).mean for seeds in mine.chosen]
    assert run.regret == pytest.approx(np.cumsum(gaps))


def test_it_meets_the_thresholds_that_our_learners_meet():
    class Stubborn(Guesser):
        def choose(self):
            return "a"

    (run, mine), ours = (
        entered(Stubborn, RIVALS, 2, rng=4),
        ltviz.Run(RIVALS, ltviz.LTLinUCB(seeds="a"), rng=4),
    )
    for each in (run, ours):
        each.advance(100)
    assert mine.seen == [ours.cascade(t).activations for t in range(1, 101)]
    assert run.seeds(100) == ("a",)


def test_it_is_asked_once_for_each_round_however_the_run_is_cut_or_read():
    (whole, _), (cut, mine) = (entered(Guesser, ltviz.example("karate"), horizon=600) for _ in range(2))
    whole.advance()
    for rounds in (1, 0, 299, 1000):
        cut.advance(rounds)
        cut.cascade(1)
        with pytest.raises(ltviz.InputError, match="no estimate"):
            cut.estimate(1)
    assert (len(mine.chosen), len(mine.seen)) == (600, 600)
    assert cut.regret.tolist() == whole.regret.tolist()


def test_nothing_that_it_is_handed_tells_of_weights_or_thresholds():
    edges = [(u, v) for u, v, _ in RIVALS.edges]
    (run, mine), (_, other) = (
        entered(Guesser, g, rng=3) for g in (RIVALS, ltviz.Graph(edges, nodes=RIVALS.nodes))
    )
    assert pickle.dumps(vars(mine)) == pickle.dumps(vars(other))
    assert b"ltviz" not in pickle.dumps(vars(mine))
    assert (type(mine.network), mine.network.graph) == (nx.DiGraph, {"diameter": RIVALS.diameter})
    assert list(mine.network.edges(data=True)) == [(u, v, {}) for u, v in edges]
    assert all(tuple(mine.network.pred[v]) == RIVALS.in_neighbors(v) for v in RIVALS.nodes)
    key = run._setting.key
    assert abs(mine.rng.bit_generator.seed_seq.entropy - key) > 2**64
    assert key not in mine.rng.integers(2**62, size=100)


def test_the_order_of_one_steps_nodes_does_not_say_who_tipped_them():
    graph = ltviz.Graph([("a", "x", 0.5), ("b", "x", 0.5), ("a", "y", 0.5), ("b", "y", 0.5)])
    for thresholds in ({"x": 0.1, "y": 0.9}, {"x": 0.9, "y": 0.1}):
        activations = ltviz.diffuse(graph, ["a", "b"], thresholds=thresholds).activations
        assert list(activations.items()) == [("a", 0), ("b", 0), ("x", 1), ("y", 1)]


def test_what_it_does_to_its_network_and_its_cascades_is_its_own_affair():
    class Untidy(Guesser):
        def observe(self, activations):
            activations.clear()
            self.network.clear_edges()

    table = ltviz.compare(RIVALS, {"a": ltviz.Custom(Untidy), "b": ltviz.Custom(Guesser)}, horizon=50)
    first, second = (rows["regret"].tolist() for _, rows in table.groupby("learner"))
    assert first == second


@pytest.mark.parametrize(
    ("seeds", "cause"),
    [
        (["nobody"], "“nobody” is not in the graph"),
        (["a", "b"], "at most K = 1"),
        ([], "at least 1"),
        (None, "list"),
    ],
)
def test_bad_seeds_are_refused_by_round_and_the_rounds_before_are_kept(seeds, cause):
    class Slips(Guesser):
        def choose(self):
            return seeds if len(self.seen) == 6 else super().choose()

    run = ltviz.Run(RIVALS, ltviz.Custom(Slips))
    with pytest.raises(ltviz.InputError, match=f"In round 7, Slips chose .*{cause}"):
        run.advance()
    assert len(run.regret) == 6
    with pytest.raises(ltviz.InputError, match="failed in round 7"):
        run.advance()


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_its_own_exception_reaches_its_author(n_jobs):
    class Divides(Guesser):
        def observe(self, activations):
            return 1 / (3 - len(self.chosen))

    with pytest.raises(ZeroDivisionError) as raised:
        ltviz.compare(RIVALS, {"mine": ltviz.Custom(Divides)}, n_jobs=n_jobs)
    told = "".join(traceback.format_exception(raised.value))
    assert "1 / (3 - len(self.chosen))" in told
    assert "Divides raised this in round 3." in told


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: ltviz.Custom(Guesser(None, 1, 1, None)), "class itself"),
        (lambda: ltviz.Custom(Guesser, 0), "at least 1"),
        (lambda: ltviz.Run(RIVALS, Guesser), r"ltviz\.Custom\(Mine\)"),
        (lambda: ltviz.Run(RIVALS, ltviz.Custom(lambda *given: given)), "no method choose"),
    ],
)
def test_what_is_no_learner_is_refused(attempt, cause):
    with pytest.raises(ltviz.InputError, match=cause):
        attempt()


def test_threads_change_nothing():
    learners = {"mine": ltviz.Custom(partial(Guesser), n_seeds=2), "ours": ltviz.OIMETC(2)}
    alone, together = (ltviz.compare(RIVALS, learners, horizon=300, n_jobs=jobs) for jobs in (1, 4))
    assert alone.equals(together)
    assert alone.query("learner == 'mine' and round == 300")["regret"].nunique() == 5
