"""The tour's stops say what their pictures show, in words that they have explained."""

import re
from dataclasses import replace

import numpy as np
import pytest

from ltviz.reels.algorithm import Algorithm
from ltviz.reels.bias.trap import Trap
from ltviz.reels.ellipses import Ellipses
from ltviz.reels.regret import Regret
from ltviz.reels.tour import stop_banner
from ltviz.scenario.stops import read_stop, stop_files
from tests.reels.support import offers, text_of

STOPS = {path.stem[3:]: read_stop(path) for path in stop_files()}
TERMS = [
    "seed",
    "in-neighbour",
    "weight",
    "threshold",
    "cascade",
    "learner",
    "round",
    "spread",
    "ellipse",
    "regret",
]
NAMES = ["$M$", "$ρ$", "LT-LinUCB", "PairOracle", "OIM-ETC"]


def at_the_end(kind, name):
    """The stop's reel, and its picture once the action is done."""
    stop = STOPS[name]
    scene = stop.scenario.scene(stop.scenario.chosen)
    reel, done = kind(stop.scenario, scene), replace(scene, **stop.until, **stop.at_least)
    return reel, reel.finished(kind.position_in(stop.scenario, done))


@pytest.mark.parametrize("term", TERMS + NAMES)
def test_a_term_is_bold_and_explained_where_it_is_first_used(term):
    word = rf"(?<![a-z]){re.escape(term)}s?(?![a-z])"
    first = next(stop for stop in STOPS.values() if re.search(word, repr(stop).split(", page=")[0], re.I))
    assert (
        re.search(word, first.text, re.I).start() - 2
        == re.search(rf"\*\*{word}\*\*", first.text, re.I).start()
    )


def test_stops_dim_the_rest_and_name_the_buttons_and_the_last_is_a_recap():
    *stops, recap = STOPS.values()
    for stop in stops:
        assert stop.about
        assert stop.answer
        assert stop.action.startswith("Click")
        assert stop.guess or stop.page == "play"
    assert stop_banner(recap, 11, 12).count("<li>") == 5


def test_the_ellipse_is_in_view_and_gets_three_times_narrower():
    reel, _ = at_the_end(Ellipses, "ellipse")
    ellipses = (reel.run.confidence("x", t) for t in (reel.scene.round, 10 * reel.scene.round))
    before, after = (each.radius / np.sqrt(np.linalg.eigvalsh(each.matrix)) for each in ellipses)
    assert before.max() < 0.35
    assert before / after == pytest.approx([3, 3], abs=0.2)


def test_optimism_leaves_b_for_a():
    reel, end = at_the_end(Ellipses, "optimism")
    assert "Next seeds: {b}" in text_of(reel.finished((reel.scene.round, "y")).markup)
    assert "Last seeds: {a}" in text_of(end.markup)


def test_one_entry_of_a_2_by_2_matrix_grows_within_four_presses():
    reel, end = at_the_end(Algorithm, "algorithm")
    start = reel.finished(reel.position_in(reel.scenario, reel.scene)).bar
    assert 0 < start.stops.index(end.bar.position) - start.stops.index(start.position) <= 4
    before, after = (reel.run.confidence("x", t).matrix for t in (reel.scene.round - 1, reel.scene.round))
    assert (reel.graph.in_neighbors("x"), (after - before).tolist()) == (("m1", "m2"), [[0, 0], [0, 1]])


def test_etc_commits_to_a_at_round_1000():
    reel, _ = at_the_end(Regret, "explore-then-commit")
    run = reel.race.first_run("OIM-ETC")
    assert (reel.race.commit, run.seeds(1001)) == (1000, ("a",))
    assert run.regret[-1] == pytest.approx(run.regret[999])


def test_linucb_leads_at_first_then_bends_but_loses():
    reel, _ = at_the_end(Regret, "regret")
    linucb, etc = (reel.race.first_run(label).regret for label in reel.race.labels)
    assert reel.scene.raced < reel.race.commit
    assert linucb[reel.scene.raced] < etc[reel.scene.raced]
    assert linucb[-1] > etc[-1]
    assert 0 < linucb[-1] - linucb[-10_000] < linucb[10_000] / 4


def test_the_printed_update_closes_beside_the_truth_and_is_trapped():
    reel, end = at_the_end(Ellipses, "our-finding")
    assert "and so squeezes" in text_of(reel.finished((reel.scene.round, "v")).markup)
    assert reel.run.confidence("v").center == pytest.approx([0.5, 0], abs=0.02)
    assert offers(end)["Use the unbiased update"]["update"] == "unbiased"
    reel, _ = at_the_end(Trap, "the-trap")
    assert np.diff(reel.race.first_run("As printed").regret[-50_000:]).mean() == pytest.approx(0.3, abs=0.01)


def test_a_lecturer_s_words_stay_text_and_ask_nothing_of_the_outside():
    words = r"<script>x</script> ![a](http://example.org/a.png) $\theta_v < 1$ $\text{<img src=x>}$ $\left($"
    markup = stop_banner(replace(STOPS["threshold"], text=words), 0, 1)
    assert not re.search("<script|<img", markup)
    assert "<msub>" in markup
