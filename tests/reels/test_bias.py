import json
import re

import pytest

from ltviz.reels.bias import ByHand, ManyRuns, Soundness, Trap, TwoUpdates
from tests.reels.support import offers, parsed, part_text, reel_on, text_of


def dragged(picture, label, reading):
    """The changes that a handle makes at the place with this reading."""
    track = parsed(picture).find(f".//*[@aria-label='{label}']/*[@data-track]").get("data-track")
    return next(changes for _, _, shown, changes in json.loads(track) if shown == reading)


def by_hand(t=0, **changes):
    return reel_on(ByHand, "triangle", **changes).finished(t)


def test_the_table_of_cases_and_the_run_agree():
    picture = by_hand(10_000)
    assert "= 0.3 / 0.6 = 0.5, but Lemma 1 needs Aᵀw = 0.3" in part_text(picture, "cases")
    assert "tends to (0.500, 0.000), and not to w = (0.300, 0.400)" in part_text(picture, "cases")
    assert "The truth is outside" in part_text(picture, "estimate")
    assert picture.bar.label == "t = 10,000"


def test_the_weights_are_dragged():
    picture = by_hand()
    assert dragged(picture, "Weight of s → v", "0.90") == {"triangle": [1, 0.9, 0.1]}
    assert dragged(picture, "The true weights into v", "(0.15, 0.85)") == {"triangle": [1, 0.15, 0.85]}
    cut_off = by_hand(**dragged(picture, "Weight of s → a", "0.00"))
    assert "There is no bias: a never joins" in part_text(cut_off, "cases")
    assert offers(cut_off)["Reset the weights"] == {"triangle": None}


@pytest.mark.parametrize("weights", [(0, 0, 0), (1, 1, 0), (1, 0, 1), (0.5, 0, 0), (0.01, 0.99, 0.01)])
def test_the_weights_can_go_to_their_ends(weights):
    assert "So ŵ tends to" in part_text(by_hand(10, triangle=weights), "cases")


def test_pictures_are_the_same_in_any_order():
    reel = reel_on(TwoUpdates, "triangle", rng=11)
    early, late = reel.finished(37).markup, reel.finished(900).markup
    assert early == reel.finished(37).markup != late


def test_only_the_unbiased_update_keeps_the_truth():
    tally = part_text(reel_on(ManyRuns, "triangle", horizon=5000).finished(()), "kept")
    assert "As printed0 of 100 runsUnbiased (ours)100 of 100 runs" in tally
    picture = reel_on(TwoUpdates, "triangle", horizon=5000).finished(10_000)
    assert "outside" in part_text(picture, "estimate-paper")
    assert "inside" in part_text(picture, "estimate-unbiased")


@pytest.mark.parametrize("changes", [{"focus": "s"}, {"seeds": []}])
def test_where_nothing_is_observed_one_click_leads_to_an_ellipse(changes):
    picture = reel_on(TwoUpdates, "triangle", **changes).finished(10)
    assert "Nothing is observed at" in text_of(picture.markup)
    (way_out,) = offers(picture).values()
    assert "The truth is inside" in text_of(reel_on(TwoUpdates, "triangle", **way_out).finished(10).markup)


def test_a_promise_is_not_rounded_to_certainty():
    tally = part_text(reel_on(ManyRuns, "triangle", horizon=10, delta=1e-6).draw(()), "kept")
    assert "at most one run in 1,000,000 loses it" in tally


def test_ellipses_that_are_out_of_view_come_with_a_tighter_radius():
    picture = reel_on(TwoUpdates, "karate").finished(300)
    assert "too wide to be seen" in text_of(picture.markup)
    tight = reel_on(TwoUpdates, "karate", **offers(picture)["Take the tight radius"])
    assert "too wide to be seen" not in text_of(tight.finished(300).markup)


def test_the_trap_costs_the_printed_update_its_optimism():
    reel = reel_on(Trap, "trap", horizon=20_000, repetitions=1, radius="tight")
    hopes = part_text(reel.finished(20_000), "hopes")
    assert re.search(r"As printed3\.\d\d⚠ below the truthUnbiased \(ours\)4\.\d\doptimistic", hopes)


def test_curves_are_called_the_same_only_while_all_their_runs_agree():
    """On karate the first runs of the two updates part later than the others."""
    reel = reel_on(Trap, "karate")
    said = ["one curve hides the other" in text_of(reel.finished(t).markup) for t in (334, 13_000)]
    assert said == [True, False]


def test_a_graph_without_a_trap_leads_to_ours():
    picture = reel_on(Trap, "rivals", horizon=100, repetitions=1).finished(100)
    assert offers(picture)["Show our trap"] == {"chosen": "trap", "n_seeds": 1}


def test_the_misled_nodes_are_named():
    picture = reel_on(Soundness, "figure1", focus="v1").draw(())
    assert "6 sound, 1 can be misled" in text_of(picture.markup)
    assert offers(picture) == {"Look at v7": {"focus": "v7"}}
    assert ", 0 can be misled" in text_of(reel_on(Soundness, "rivals").draw(()).markup)


def test_the_way_to_a_trap_mends_the_settings_that_would_hide_it():
    hidden = reel_on(Soundness, "trap", seeds=["r"])
    way = offers(hidden.draw(()))["Show a case where one can"]
    scenario = hidden.scenario.with_plain("rivals", way)
    assert "1 can be misled" in text_of(Soundness(scenario, scenario.scene(scenario.chosen)).draw(()).markup)
    assert "Show our trap" in offers(reel_on(Trap, "trap", n_seeds=2, horizon=5).finished(5))


def test_no_radius_is_blamed_at_a_node_that_the_seeds_cannot_reach():
    picture = reel_on(TwoUpdates, "trap", seeds=["r"], focus="v").finished(10)
    assert "Nothing is observed at v" in text_of(picture.markup)
