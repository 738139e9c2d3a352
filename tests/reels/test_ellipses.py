import re
from xml.etree import ElementTree

import numpy as np
import pytest

import ltviz
from ltviz.reels.ellipses import Ellipses
from ltviz.reels.ellipses.opening import size
from ltviz.reels.encoding import recorded, to_json
from tests.reels.support import drawn, exported, offers, reel_on, text_of
from tests.support import real_graph

FOUR = ltviz.Graph([("a", "b", 0.6), ("a", "c", 0.5), ("b", "d", 0.4), ("c", "d", 0.3)])


def first(graph, **changes):
    reel = reel_on(Ellipses, graph, **changes)
    return reel.finished(reel.position_in(reel.scenario, reel.scene))


def test_the_numbers_are_the_runs_own():
    run = ltviz.Run(ltviz.example("figure1"), ltviz.LTLinUCB(), horizon=100_000)
    run.advance(777)
    picture, ellipsoid = first("figure1", round=777), run.confidence("v7")
    said = text_of(picture.markup)
    assert "".join(f"{entry:.0f}" for entry in ellipsoid.matrix.ravel()) in said
    assert f"ρ = {ellipsoid.radius:.2f}" in said
    assert said.endswith("v1, v2v1, v5v2, v5")
    assert (picture.bar.label, picture.bar.position in picture.bar.stops) == ("t = 777", True)
    (chart,) = picture.embeds
    halves = ellipsoid.radius / np.sqrt(np.linalg.eigvalsh(ellipsoid.matrix))
    error = np.linalg.norm(ellipsoid.center - [0.2, 0.25, 0.4])
    assert list(chart.rows[-1].values()) == pytest.approx([777, halves[0], halves[-1], error], abs=1e-5)
    assert len(drawn(chart).findall(".//g[@class][path]")) >= 3


@pytest.mark.parametrize(
    ("graph", "changes"), [("rivals", {}), (FOUR, {}), ("karate", {"radius": "tight", "replan": 1.0})]
)
def test_it_opens_on_an_observed_node_with_two_in_edges_whose_ellipse_is_in_view(graph, changes):
    reel = reel_on(Ellipses, graph, **changes)
    t, v = reel.finished((None, reel.scene.focus)).bar.position
    ellipsoid = reel.run.confidence(v, t)
    assert len(reel.graph.in_neighbors(v)) == 2
    assert np.pi * ellipsoid.radius**2 / np.sqrt(np.linalg.det(ellipsoid.matrix)) < 0.51
    assert t <= 10_000


def test_a_chosen_node_or_round_is_honoured():
    quick = {"radius": "tight", "replan": 1.0}
    assert first("karate", focus="5", **quick).bar.position[1] == "5"
    assert first("karate", focused=True, **quick).bar.position[1] == "3"
    assert first("karate", round=7, **quick).bar.position == (7, "3")
    assert first("rivals", round=900, horizon=20).bar.position == (20, "x")
    assert "a has no in-edge, and so no ellipse" in text_of(first("rivals", focus="a", round=5).markup)


@pytest.mark.parametrize(
    ("graph", "changes", "why"),
    [
        ("rivals", {"horizon": 50}, "is too wide to learn in 50 rounds"),
        ("rivals", {"radius": 900}, "ρ = 900, is too wide to learn in 100,000 rounds"),
        ("rivals", {"horizon": 3000}, "the ellipse is larger than the triangle"),
        ("rivals", {"round": 3}, "No weight into x is ruled out yet"),
        ("rivals", {"pinned": True, "focus": "z", "horizon": 5000}, "z has not been observed"),
    ],
)
def test_where_nothing_is_in_view_it_says_why_and_one_click_helps(graph, changes, why):
    picture = first(graph, **changes)
    assert why in text_of(picture.markup)
    helps = next(iter(offers(picture).values()))
    assert "and so squeezes" in text_of(first(graph, **(changes | helps)).markup)


def test_where_plans_are_slow_it_opens_at_once_and_one_click_brings_an_ellipse_into_view():
    graph = ltviz.load_graph(real_graph("football.gml"))
    reel = reel_on(Ellipses, graph)
    picture = reel.finished((None, reel.scene.focus))
    assert reel.run.round <= 2
    assert "zoomed out to ±" in text_of(picture.markup)
    rested = reel.fields_at(picture.bar.position)
    quicker = reel_on(
        Ellipses, graph, **rested | offers(picture)["Plan less often, with the tight radius (ours)"]
    )
    t, v = quicker.finished((None, quicker.scene.focus)).bar.position
    assert size(quicker.run.confidence(v, t), (0, 1)) <= 0.4
    assert quicker.run._policy.schedule.plans(quicker.run.round) <= 17


def test_the_sentence_gives_each_weight_with_the_most_that_it_can_be_off():
    reel = reel_on(Ellipses, "rivals")
    said, ellipsoid = text_of(reel.finished((9000, "x")).markup), reel.run.confidence("x", 9000)
    for u, centre, direction in zip(("m1", "m2"), ellipsoid.center, np.eye(2), strict=True):
        most = ellipsoid.maximize(direction, feasible=False)[0]
        assert f"from {u} at {centre:.2f}\u00a0±\u00a0{most - centre:.2f}" in said
    assert "zoomed out" not in said


def test_the_ellipse_closes_on_the_wrong_point_until_one_click():
    def estimate(picture):
        found = re.search(r"ŵ = \((.*?), (.*?)\)", text_of(picture.markup).replace("−", "-"))
        return [float(value) for value in found.groups()]

    biased = first("triangle", pinned=True, round=100_000)
    assert "The truth has left v's ellipse" in text_of(biased.markup)
    assert estimate(biased) == pytest.approx([0.5, 0], abs=0.011)
    mended = first("triangle", pinned=True, round=100_000, **offers(biased)["Use the unbiased update"])
    assert "The truth is inside" in text_of(mended.markup)
    assert estimate(mended) == pytest.approx([0.3, 0.4], abs=0.011)


def test_a_constant_radius_is_blamed_where_the_update_cannot_be_biased():
    picture = first(ltviz.Graph([("a", "b", 0.5)]), radius=0.01, round=1000)
    assert "The truth has left b's ellipse" in text_of(picture.markup)
    assert "A constant radius promises nothing" in text_of(picture.markup)
    assert "Use the unbiased update" not in offers(picture)


def test_what_the_learner_refuses_is_refused():
    with pytest.raises(ltviz.InputError, match="K = 9 seeds were asked for, but the graph has 3 nodes"):
        first("triangle", n_seeds=9)
    with pytest.raises(ltviz.InputError, match="d reaches 899"):
        first(ltviz.generate("star", 900, two_way=True, rng=0))


def test_the_legend_names_every_mark_and_the_file_stands_alone():
    picture = first("karate", round=50, replan=1.0)
    file = exported(picture, "The ellipse as SVG")
    assert not re.search(rb"var\(|currentColor", file)
    slide = " ".join(ElementTree.fromstring(file).itertext())
    assert "Node 3 of karate, after 50 rounds" in slide
    for words in (
        "still possible",
        "ruled out",
        "the ellipse",
        "earlier ellipses",
        "path of ŵ",
        "weight of 0 → 3",
        "made up",
    ):
        assert words in slide
        assert words in text_of(picture.markup)
    assert "It plans afresh when t has grown by 100%" in text_of(picture.markup)


def test_an_entry_of_m_stands_for_its_two_edges_as_the_axes_do():
    reel = reel_on(Ellipses, "rivals", pinned=True)
    markup = reel.finished((100, "x")).markup
    one, other = (re.search(rf'data-about="(edge:\d+)"[^>]*>weight of {u} ', markup)[1] for u in ("m1", "m2"))
    both = re.findall(rf'data-about="{one} {other} symbol:M">(\d+)<', markup)
    assert both == [f"{reel.run.confidence('x', 100).matrix[0, 1]:.0f}"]


def test_pictures_do_not_depend_on_the_order_or_on_the_slices():
    places = [(300, "x"), (17, "y"), (None, "x"), (0, "x"), (2000, "y")]
    reel = reel_on(Ellipses, "rivals", horizon=2000, radius="tight")
    expected = [reel.finished(at).markup for at in places]
    del reel
    reel = reel_on(Ellipses, "rivals", horizon=2000, radius="tight", replan=0.0)
    for at, markup in zip(places[::-1], expected[::-1], strict=True):
        while tasks := reel.tasks(at):
            assert reel.draw(at).bar.label.endswith("…")
            tasks[0](0)
        assert reel.draw(at).markup == markup


def test_the_whole_reel_is_light_and_its_ellipse_turns_without_a_jump():
    reel = reel_on(Ellipses, "rivals")
    stops = reel.finished((0, "x")).bar.stops
    sent = to_json(recorded(reel, stops))
    assert len(sent) < 1_000_000
    assert len(stops) / reel.pace > 5
    turns = [
        re.search(r'rotate\(([-\d.]+)\)" class="glides"', reel.draw(at).markup)[1] for at in stops[60::9]
    ]
    assert np.abs(np.diff(np.array(turns, dtype=float))).max() < 45


@pytest.mark.parametrize("changes", [{"n_seeds": 3}, {"pinned": True, "seeds": ["c"]}])
def test_it_opens_on_a_node_with_an_in_edge_even_if_nothing_is_ever_observed(changes):
    picture = first(ltviz.Graph([("a", "b", 0.5), ("b", "c", 0.5)]), horizon=2000, **changes)
    assert picture.bar.position[1] in "bc"


@pytest.mark.parametrize("radius", ["theorem2", "lemma1", "tight", 2.5])
def test_what_is_said_of_a_radius_that_is_too_wide_holds_at_every_node(radius):
    graph = ltviz.Graph([*((u, "v", 0.02) for u in "abcdef"), ("a", "z", 0.03)])
    reel = reel_on(Ellipses, graph, radius=radius, horizon=100, pinned=True, seeds=["a"])
    said = text_of(reel.finished((100, "v")).markup)
    sign, rho, doubt = re.search(r"reaches ρ (.) ([\d.]+), .*? about ±([\d.]+),", said).groups()
    wide, narrow = (reel.run.confidence(v) for v in "vz")
    if sign == "=":
        assert [wide.radius, narrow.radius] == pytest.approx([float(rho)] * 2, rel=0.05)
    else:
        assert float(rho) <= narrow.radius <= wide.radius
    assert float(doubt) <= narrow.radius / np.sqrt(narrow.matrix[0, 0]) + 0.005


def test_the_radius_that_is_too_wide_is_the_one_on_the_card():
    said = text_of(first("triangle", horizon=1, round=1).markup)
    assert ("reaches ρ = 4.6," in said, "ρ = 4.57" in said) == (True, True)


def test_weights_of_zero_do_not_make_every_radius_too_wide():
    graph = ltviz.Graph([("a", "b", 0), ("a", "c", 0), ("a", "d", 0.5)])
    assert "too wide" not in text_of(first(graph, radius="tight", round=1, focus="d").markup)


def test_the_seeds_are_named_as_the_next_rounds():
    reel = reel_on(Ellipses, "rivals", radius="tight", horizon=2000)
    assert "Last seeds" in text_of(reel.finished((2000, "x")).markup)
    t = next(t for t in range(1, 2000) if reel.run.seeds(t) != reel.run.seeds(t + 1))
    assert f"Next seeds: {{{reel.run.seeds(t + 1)[0]}}}" in text_of(reel.finished((t, "x")).markup)


@pytest.mark.parametrize(
    ("graph", "t", "state"),
    [("triangle", 0, "is outside"), (ltviz.Graph([("a", "v", 0.5), ("b", "v", 0.4)]), 50, "has left")],
)
def test_the_update_is_not_blamed_before_it_has_run_or_where_it_is_sound(graph, t, state):
    picture = first(graph, radius=0.01, round=t, focus="v")
    assert f"The truth {state} v's ellipse" in text_of(picture.markup)
    assert "Use the unbiased update" not in offers(picture)


def test_an_interval_is_not_compared_with_a_triangle():
    said = text_of(first(ltviz.Graph([("a", "b", 0.9)]), radius="tight", horizon=30, round=30).markup)
    assert "After 30 observations the interval is still wide" in said
