import re

import numpy as np
import pytest

import ltviz
from ltviz.diffusion.cascade import RESCALED_UNDER_IC
from ltviz.reels.theory import (
    Budgets,
    Constants,
    Smoothness,
    Table1,
    Theorem2,
    Theorem3,
    TwoCascades,
    TwoRaces,
)
from tests.reels.support import drawn, offers, parsed, part_text, reel_on, text_of
from tests.support import real_graph

BROKEN = {"counterexample": [1, 0.9, 0]}
DIAMOND = ltviz.Graph([("a", "b", 0.6), ("a", "c", 0.5), ("b", "d", 0.4), ("c", "d", 0.3)])


def still(kind, graph, **changes):
    return reel_on(kind, graph, **changes).finished(())


def raced(kind, graph, horizon, **changes):
    return reel_on(kind, graph, horizon=horizon, repetitions=1, **changes).finished(horizon)


def test_both_sides_of_theorem_1():
    same = offers(still(Smoothness, "triangle"))["w′ = w"]
    assert "|2.700 − 2.700| 0" in part_text(still(Smoothness, "triangle", **same), "sides")
    # a → v falls by 0.3. v is inactive at τ = 1 with chance 0.7, and at τ = 2 with chance 0.3.
    sides = part_text(still(Smoothness, "triangle", other=[1, 0.3, 0.1]), "sides")
    assert "|2.400 − 2.700| 0.3" in sides
    assert "as printed✓ holds 0.3" in sides
    assert "|w − w′|off scale 2.7" in sides
    assert "w′ ≤ w on every edge" in sides


def test_the_counterexample_and_the_hardest_dot_break_the_printed_bound():
    said = text_of(still(Smoothness, "figure1", **BROKEN).markup)
    assert "as printed✗ fails 0.01Repaired (ours)✓ holds 0.1" in said
    assert ", ours for 0. Exact." in said
    hardest = offers(still(Smoothness, "figure1"))["Take the hardest dot"]
    assert "✗ fails" in part_text(still(Smoothness, "figure1", **hardest), "sides")


@pytest.mark.parametrize(
    ("graph", "changes"),
    [("figure1", {}), ("figure1", BROKEN), ("triangle", {}), ("trap", {}), ("rivals", {}), (DIAMOND, {})],
)
def test_on_smoothness_no_edge_crosses_a_label(graph, changes):
    reel = reel_on(Smoothness, graph, **changes)
    terms = parsed(reel.draw(())).find(".//*[@data-part='terms']/svg")
    shafts = {shaft for path in terms.iter("path") for shaft in re.findall(r"M[^M]+Q[^M]+", path.get("d"))}
    curves = np.array([re.findall(r"-?[\d.]+", shaft) for shaft in shafts], dtype=float).reshape(-1, 3, 2)
    s = np.linspace(0, 1, 400)[:, np.newaxis]
    points = (np.hstack([(1 - s) ** 2, 2 * s * (1 - s), s**2]) @ curves).reshape(-1, 2)
    labels = list(terms.iter("text"))
    if graph != "rivals":  # Too close for two numbers at each node, so they are shaded instead.
        assert sum("|" in label.text for label in labels) == len(reel.found.terms) - (changes == BROKEN)
    for label in labels:
        x, y, size = (float(label.get(name)) for name in ("x", "y", "font-size"))
        half = np.array([0.5 * len(label.text), 1]) * size / 2
        assert not (np.abs(points - (x, y)) < half).all(axis=1).any(), label.text


@pytest.mark.parametrize("file", ["lesmis.gml", "football.gml"])
def test_on_smoothness_a_crowd_has_no_label_to_cross_and_its_leaders_are_named(file):
    reel = reel_on(Smoothness, ltviz.load_graph(real_graph(file)))
    picture = reel.draw(())
    assert not list(parsed(picture).find(".//*[@data-part='terms']/svg").iter("text"))
    leader = max(reel.found.terms, key=lambda u: reel.found.terms[u].printed)
    assert f"The largest are at {leader}, " in part_text(picture, "terms")


def test_a_bound_that_says_nothing_comes_with_a_way_to_one_that_does():
    picture = still(Smoothness, "karate")
    assert "With 34 nodes, that says nothing" in text_of(picture.markup)
    said = text_of(still(Smoothness, "karate", **offers(picture)["Change one edge only"]).markup)
    assert "differs on 1 of 156 edges" in said
    assert "says nothing" not in said


def test_the_constants_of_figure_1():
    picture = still(Constants, "figure1")
    assert "γ(G) = 6.24 exact" in part_text(picture, "constants")
    assert "{v1, v2, v3, v5, v7}" in part_text(picture, "counts")


def test_table_1_says_where_a_measurement_departs():
    picture = still(Table1, "figure1")
    rows = ["".join(row.itertext()) for row in parsed(picture).iter("tr")]
    assert [row.split("O(")[0] for row in rows if "slower" in row] == ["▸ tree"]
    assert part_text(picture, "growth-1") == "γ(G) grows like n1.19: slower"


def test_a_steep_slope_is_not_said_to_refute_an_order():
    said = part_text(still(Table1, "figure1", family="ray", n_seeds=3), "table1")
    assert "steeper" in said
    assert "does not contradict" in said
    assert not re.search("✗|fails|not hold", said)


def test_the_bounds_stand_over_the_learners_that_they_are_for():
    picture = raced(Theorem3, "rivals", 1000)
    rows = part_text(picture, "comparison")
    assert "T · Opt1,0003,340" in rows
    assert "Theorem 3, gap-dependent1,0002,340" in rows  # T·Δmax
    assert f"Theorem 3, gap-free1,000{3.9 * 130 ** (4 / 3) * 100 + 1:,.0f}" in rows
    assert "Δmin = 0.53Δmax = 2.34" in part_text(picture, "ingredients")


def test_theorem_2_is_drawn_only_where_it_applies():
    picture = raced(Theorem2, "rivals", 100, n_seeds=2)
    assert "The bound is not drawn. With K = 2" in text_of(picture.markup)
    assert {row["learner"] for row in picture.embeds[0].rows} == {"T · Opt", "LT-LinUCB"}
    covered = reel_on(Theorem2, "rivals", **offers(picture)["Show a case that it covers"])
    assert "Theorem 2's bound" in part_text(covered.draw(0), "comparison")


def test_the_theorems_budgets_are_marked():
    rows = part_text(still(Budgets, "figure1", horizon=10_000), "budgets")
    assert "gap-free8,472never" in rows
    assert "gap-dependent3,209never" in rows
    assert "The best that was tried" in rows


def test_a_sweep_that_would_take_too_long_offers_a_shorter_horizon():
    picture = still(Budgets, ltviz.generate("complete", 30, two_way=True), horizon=1_000_000)
    assert offers(picture) == {"Take T = 100,000": {"horizon": 100_000}}


def test_the_two_models_spread_differently():
    said = text_of(reel_on(TwoCascades, "triangle").draw(0).markup)
    assert re.findall(r"spread (\S+) exact", said) == ["2.700", "2.700", "2.580"]


def test_all_three_cascades_show_the_true_weights_and_a_threshold_shows_once_it_is_pushed():
    reel = reel_on(TwoCascades, "rivals")
    said = text_of(reel.draw(0).markup)
    assert said.count("0.80") == 3
    assert [len(re.findall(r"θ \d", text_of(reel.draw(tau).markup))) for tau in (0, 1)] == [2, 4]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("kind", [TwoCascades, TwoRaces])
def test_independent_cascades_are_not_rescaled_in_silence(kind, tmp_path):
    (tmp_path / "heavy.csv").write_text("source,target,weight\na,c,0.9\nb,c,0.8\n")
    assert RESCALED_UNDER_IC in text_of(raced(kind, ltviz.load_graph(tmp_path / "heavy.csv"), 10).markup)
    assert RESCALED_UNDER_IC not in text_of(raced(kind, "triangle", 10).markup)


def test_lt_linucb_is_refused_under_independent_cascades():
    picture = raced(TwoRaces, "triangle", 100, both_learners=True)
    assert "LT-LinUCB" in part_text(picture, "race-lt")
    assert "Opt = 2.58" in part_text(picture, "race-ic")
    assert "not linear" in text_of(picture.markup)


def test_a_gamma_above_the_papers_ceiling_is_explained():
    chain = ltviz.Graph([("a", "b"), ("b", "c")])
    below, above = (part_text(still(Constants, chain, n_seeds=k), "constants") for k in (1, 2))
    assert "γ(G) = 2.24" in above
    assert "= 1.73. We find that it holds for sets of exactly K seeds only" in above
    assert below.endswith("= 3.46.")


def test_the_scatter_keeps_values_that_are_too_small_for_its_axes():
    same = offers(still(Smoothness, "figure1"))["w′ = w"]
    (chart,) = still(Smoothness, "figure1", **same).embeds
    assert {(row["left"], row["right"]) for row in chart.rows if row["yours"]} == {(0, 0)}
    places = [mark.get("transform", "") for mark in drawn(chart).iterfind(".//path[@transform]")]
    assert len(places) >= len(chart.rows)
    assert not [place for place in places if "NaN" in place or "Infinity" in place]


def test_a_horizon_that_no_budget_fits_is_named_and_one_click_mends_it():
    short = still(Budgets, "figure1", horizon=8)
    assert "k makes no difference" in text_of(short.markup)
    assert "loses least" in text_of(still(Budgets, "figure1", **offers(short)["Take T = 80"]).markup)


def test_only_exact_dots_are_said_to_fail():
    exact, sampled = (text_of(still(Smoothness, name).markup) for name in ("figure1", "karate"))
    assert ("a bound fails" in exact, "a bound seems to fail" in sampled) == (True, True)


def test_a_small_sampling_error_is_not_shown_as_none():
    assert re.search(r"never\d+ ± 0\.[1-9]", part_text(still(Budgets, "karate", horizon=30), "budgets"))
