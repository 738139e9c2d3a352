import re
from itertools import pairwise

import pytest

import ltviz
from ltviz.draw.colours import FIRST
from ltviz.reels import diffusion
from ltviz.reels.diffusion import Diffusion
from ltviz.scenario.model import Scenario, new_scene
from tests.pages.test_diffusion_page import AWKWARD
from tests.reels.support import exported, offers, reel_on, text_of
from tests.support import real_graph

LARGE = ltviz.generate("barabasi-albert", 400, two_way=True, weights="in-degree", rng=0)


def shown(step, graph="figure1", **changes):
    return text_of(reel_on(Diffusion, graph, **changes).draw(step).markup)


def web_page(graph, **changes):
    return exported(reel_on(Diffusion, graph, **changes).draw(0), "This cascade as a web page").decode()


def test_later_steps_are_not_given_away():
    assert "τ2 = not yet" in shown(2)
    assert "v5 has joined: the push is now 0.85, against θ = 0.60" in shown(2)
    assert "χ{v1, v2, v5}" not in shown(2)


def test_the_pairs_that_algorithm_1_may_draw():
    assert "1χ{v1, v2}01/22χ{v1, v2, v5}11/2" in shown(3)


@pytest.mark.parametrize("hidden", [False, True])
def test_the_learners_view_hides_weights_and_thresholds(hidden):
    assert ("0.25" in shown(2, hidden=hidden)) != hidden
    assert ("0.60" in shown(2, hidden=hidden)) != hidden


def test_names_stay_text():
    text = shown(0, ltviz.Graph([(name, "hub", 0.1) for name in AWKWARD]))
    assert all(name in text for name in AWKWARD)


def test_a_large_graph_is_drawn_in_part():
    assert "of 400 nodes" in shown(0, LARGE, view="close")


@pytest.mark.parametrize("view", ["whole", "close"])
def test_two_cascades_look_the_same_until_they_part(view):
    cascade = reel_on(Diffusion, LARGE).cascade
    stopped = dict.fromkeys(set(LARGE.nodes) - cascade.active(4), 1)
    one, other = (reel_on(Diffusion, LARGE, view=view, thresholds=t, hidden=True) for t in ({}, stopped))
    assert one.cascade.active(99) != other.cascade.active(99)
    assert one.draw(2).markup == other.draw(2).markup
    assert [e.data() for e in one.draw(2).embeds] == [e.data() for e in other.draw(2).embeds]


def test_a_crowded_graph_opens_on_the_whole_network_with_a_switch():
    small, large = reel_on(Diffusion, "karate").draw(0), reel_on(Diffusion, LARGE).draw(0)
    assert ([e.kind for e in small.embeds], [e.kind for e in large.embeds]) == ([], ["network"])
    assert offers(small)["Whole network"] == {"view": "whole"}
    assert offers(large)["Figure 1"] == {"view": "close"}
    assert all("The weights are made up" in each.markup for each in (small, large))


def test_the_whole_network_gets_the_papers_cascade():
    reel = reel_on(Diffusion, "figure1", view="whole")
    reel.draw(3)
    names, data = reel.graph.nodes, reel.draw(2).embeds[0].data()
    assert [{names[v] for v in step["nodes"]} for step in data["steps"]] == [
        {"s"},
        {"v1", "v2", "v3"},
        {"v5"},
    ]
    assert [(names[u], names[v]) for u, v in data["steps"][2]["edges"]] == [("v3", "v5")]
    assert {names[e["source"]]: e["colours"] for e in data["pushes"]} == {
        "v1": [FIRST],
        "v2": [FIRST],
        "v5": [],
    }


def test_the_close_up_names_every_pusher_of_a_hub_and_offers_it_as_a_seed():
    star = ltviz.Graph([(f"follower number {i}", "hub") for i in range(60)])
    picture = reel_on(Diffusion, star, seeds=["follower number 59"], focus="hub").draw(0)
    close_up = text_of(picture.markup.partition('data-part="in-edges"')[2].partition("</svg>")[0])
    assert "26 of the 60 edges into hub" in close_up
    assert "follower number 59" in close_up
    assert offers(picture)["Add it to the seeds"] == {"seeds": ["follower number 59", "hub"], "step": 0}


@pytest.mark.parametrize("name", ["lesmis.gml", "football.gml", "CA-GrQc.txt"])
def test_a_real_file_opens_on_a_cascade_worth_watching(name):
    scene = new_scene(ltviz.load_graph(real_graph(name)))
    cascade = Scenario().cascade(scene)
    assert len(cascade.active(99)) >= 20
    assert cascade.tau1(scene.focus) + 2 <= cascade.tau2(scene.focus) <= cascade.last_step


def test_a_seed_that_was_picked_for_its_cascade_is_said_to_be():
    picked = "The seed was picked for a large cascade"
    assert picked in shown(0, LARGE)
    others = [shown(0, LARGE, draw=1), shown(0, LARGE, seeds=["399"]), shown(0, "karate")]
    assert not any(picked in text for text in others)


def test_activation_runs_along_the_edges_that_worked_and_the_bar_fills():
    markups = [reel_on(Diffusion, "figure1").draw(step).markup for step in range(4)]
    assert [markup.count('class="running"') for markup in markups] == [0, 3, 1, 3]
    widths = [float(re.search(r'width="([\d.]+)"[^>]*glides push', markup)[1]) for markup in markups]
    assert widths == pytest.approx([420 * push for push in (0, 0.45, 0.85, 0.85)])


def test_the_web_page_keeps_names_inert():
    page = web_page(ltviz.Graph(pairwise(AWKWARD), name="</script>"))
    assert (page.count("</script>"), "<b>x</b>" in page, "holds the steps" in page) == (1, False, False)


def test_the_web_page_has_no_control_that_needs_the_server():
    pictures = web_page("figure1", view="whole").partition("const recorded")[2]
    assert "threshold θ = 0.60" in pictures
    assert ("data-set" in pictures, "data-track" in pictures) == (False, False)


def test_the_threshold_mark_is_dark_in_every_theme():
    assert re.search(r'<path[^>]* fill="#111"[^>]*"symbol:θ"', reel_on(Diffusion, "figure1").draw(3).markup)


def test_the_web_page_says_when_it_is_cut(monkeypatch):
    chain = ltviz.Graph(pairwise(AWKWARD))
    most = len(web_page(chain).encode()) - 1000
    monkeypatch.setattr(diffusion, "MOST_EXPORTED_BYTES", most)
    assert len(web_page(chain).encode()) <= most
    assert "holds the steps up to" in web_page(chain)
    monkeypatch.setattr(diffusion, "MOST_EXPORTED_STEPS", 3)
    assert "holds the steps up to τ = 2" in web_page(chain)


@pytest.mark.parametrize(("hidden", "numbers"), [(False, {"0.73", "0.41"}), (True, set())])
def test_the_web_page_of_the_learners_view_holds_no_weight_or_threshold(hidden, numbers):
    page = web_page(ltviz.Graph([("a", "b", 0.73)]), thresholds={"b": 0.41}, hidden=hidden)
    assert set(re.findall(r"\b0\.(?:73|41)\b(?!\\)", page.partition("const recorded")[2])) == numbers


def test_a_seed_that_is_pushed_has_the_edge_set_that_the_paper_defines():
    words = shown(1, ltviz.Graph([("s", "a", 1.0), ("a", "s", 0.5)]), seeds=["s"], focus="s")
    assert "τ1 = 1Eτ1 from {a}" in words
    assert "There is none" in words
